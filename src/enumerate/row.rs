//! A row of a table as one value, and the portable way to work on it.

/// A set of elements, or of lanes.
pub type Mask = u32;

/// The elements `0..count`.
#[inline(always)]
pub fn first(count: usize) -> Mask {
    (1 << count) - 1
}

#[inline(always)]
pub fn members(mut set: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let x = (set != 0).then(|| set.trailing_zeros() as usize % 32);
        set &= set.wrapping_sub(1);
        x
    })
}

/// A map from elements to elements, one in each lane. Lanes past the order hold leftovers, which callers mask out.
pub trait Row: Copy {
    fn from_fn(value: impl Fn(usize) -> u8) -> Self;
    fn splat(value: usize) -> Self;
    fn get(&self, lane: usize) -> usize;
    /// This map, with one lane changed.
    fn with(self, lane: usize, value: usize) -> Self;
    /// The composition `x ↦ self[inner[x]]`.
    fn after(self, inner: Self) -> Self;
    fn equal(self, other: Self) -> Mask;
    fn less(self, other: Self) -> Mask;
    /// Calls `work`, compiled for the instructions that this kind of row needs. Recursion must pass through here.
    fn enter<T>(work: impl FnOnce() -> T) -> T;
}

/// Work that can be done with any kind of row.
pub trait Job {
    type Output;
    fn run<R: Row>(self) -> Self::Output;
}

/// Runs `job` with the fastest rows that hold `order` elements. `BCKCAT_PORTABLE=1` rules out vector instructions.
pub fn run_fastest<J: Job>(order: usize, job: J) -> J::Output {
    #[cfg(target_arch = "x86_64")]
    let job = {
        static PORTABLE: std::sync::LazyLock<bool> =
            std::sync::LazyLock::new(|| std::env::var_os("BCKCAT_PORTABLE").is_some_and(|value| value != "0"));
        match if *PORTABLE { Err(job) } else { super::vector::run(order, job) } {
            Ok(output) => return output,
            Err(job) => job,
        }
    };
    if order <= 16 { job.run::<Portable<2>>() } else { job.run::<Portable<4>>() }
}

/// Eight lanes to a word. Lanes hold less than 128, so arithmetic on a word never carries from one to the next.
#[derive(Clone, Copy)]
pub struct Portable<const WORDS: usize>([u64; WORDS]);

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x80 * ONES;

impl<const WORDS: usize> Portable<WORDS> {
    /// The lanes whose high bit `test` sets.
    #[inline(always)]
    fn lanes_where(self, other: Self, test: impl Fn(u64, u64) -> u64) -> Mask {
        // The product gathers the eight high bits into its top byte.
        let gather = |word: u64| ((word & HIGH_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56) as Mask;
        (0..WORDS).fold(0, |mask, i| mask | gather(test(self.0[i], other.0[i])) << (8 * i))
    }
}

impl<const WORDS: usize> Row for Portable<WORDS> {
    fn from_fn(value: impl Fn(usize) -> u8) -> Self {
        Self(std::array::from_fn(|i| u64::from_le_bytes(std::array::from_fn(|lane| value(8 * i + lane)))))
    }

    #[inline(always)]
    fn splat(value: usize) -> Self {
        Self([value as u64 * ONES; WORDS])
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> usize {
        (self.0[lane / 8 % WORDS] >> (lane % 8 * 8)) as u8 as usize
    }

    #[inline(always)]
    fn with(self, lane: usize, value: usize) -> Self {
        Self(std::array::from_fn(|i| {
            let chosen = if lane / 8 == i { 0xFF << (lane % 8 * 8) } else { 0 };
            self.0[i] & !chosen | (value as u64 * ONES) & chosen
        }))
    }

    #[inline(always)]
    fn after(self, inner: Self) -> Self {
        let bytes = self.0.map(u64::to_le_bytes);
        let at = |index: u64| u64::from(bytes.as_flattened()[index as usize % (8 * WORDS)]);
        Self(inner.0.map(|word| (0..8).fold(0, |result, lane| result | at(word >> (8 * lane)) << (8 * lane))))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Mask {
        self.lanes_where(other, |a, b| HIGH_BITS - (a ^ b))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Mask {
        self.lanes_where(other, |a, b| !((a | HIGH_BITS) - b))
    }

    #[inline(always)]
    fn enter<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
}
