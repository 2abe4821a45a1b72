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
    fn bytes(&self) -> &[u8];
    /// This map, with one lane changed.
    fn with(self, lane: usize, value: usize) -> Self;
    /// The composition `x ↦ self[inner[x]]`.
    fn after(self, inner: Self) -> Self;
    fn equal(self, other: Self) -> Mask;
    fn less(self, other: Self) -> Mask;
    /// Calls `work`, compiled for the instructions that this kind of row needs. Recursion must pass through here.
    fn enter<T>(work: impl FnOnce() -> T) -> T;

    #[inline(always)]
    fn get(&self, lane: usize) -> usize {
        self.bytes()[lane].into()
    }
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
    if order <= 16 { job.run::<Portable<16>>() } else { job.run::<Portable<32>>() }
}

#[derive(Clone, Copy)]
pub struct Portable<const LANES: usize>([u8; LANES]);

impl<const LANES: usize> Portable<LANES> {
    #[inline(always)]
    fn lanes_where(self, other: Self, test: impl Fn(u8, u8) -> bool) -> Mask {
        let flags: [u8; LANES] = std::array::from_fn(|lane| test(self.0[lane], other.0[lane]).into());
        // The product gathers the low bits of eight bytes into its top byte.
        let gather = |bytes| (u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56) as Mask;
        flags.as_chunks().0.iter().enumerate().fold(0, |mask, (i, &bytes)| mask | gather(bytes) << (8 * i))
    }
}

impl<const LANES: usize> Row for Portable<LANES> {
    fn from_fn(value: impl Fn(usize) -> u8) -> Self {
        Self(std::array::from_fn(value))
    }

    #[inline(always)]
    fn splat(value: usize) -> Self {
        Self([value as u8; LANES])
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        &self.0
    }

    #[inline(always)]
    fn with(mut self, lane: usize, value: usize) -> Self {
        self.0[lane % LANES] = value as u8;
        self
    }

    #[inline(always)]
    fn after(self, inner: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[usize::from(inner.0[lane]) % LANES]))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Mask {
        self.lanes_where(other, |a, b| a == b)
    }

    #[inline(always)]
    fn less(self, other: Self) -> Mask {
        self.lanes_where(other, |a, b| a < b)
    }

    #[inline(always)]
    fn enter<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
}
