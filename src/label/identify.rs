//! From an algebra to its labels.

use std::cell::LazyCell;

use super::{Label, Structure, lookup};
use crate::{
    algebra::{Algebra, MAX_ORDER, Subset},
    enumerate::Family,
    memo::Memo,
};

/// The same small subalgebras and quotients turn up in entry after entry.
const REMEMBERED_ORDER: usize = 7;
const REMEMBERED: usize = 28_000;
/// With these, the cells of such a table fit into 128 bits.
const CELL_BITS: usize = 3;

/// The labels in reach, the preferred one first. Lazy, since each can take a walk.
fn labels(algebra: &Algebra) -> impl Iterator<Item = Label> {
    let order = algebra.order();
    let word = LazyCell::new(|| algebra.canonical_word());
    let in_reach =
        Family::ALL.into_iter().filter(move |&family| order <= family.label_reach() && family.contains(algebra));
    in_reach.filter_map(move |family| match family {
        Family::Mv => algebra.chain_sizes().map(|sizes| Label::mv(sizes.into_iter().map(|size| size as u64).collect())),
        _ => Some(Label::numbered(family, order, lookup::number(family, order, &word))),
    })
}

/// Anything longer than three extensions would be no name to cite.
fn as_extension(algebra: &Algebra) -> Option<Label> {
    let bases = std::iter::successors(algebra.iseki_base(), Algebra::iseki_base).take(3);
    bases.enumerate().find_map(|(more, base)| (0..=more).try_fold(labels(&base).next()?, |label, _| label.iseki()))
}

/// Every label of an algebra that is in reach: the `bck-` one first, if there is one.
///
/// An `iseki-` label is given only where there is no other.
pub fn labels_of(algebra: &Algebra) -> Vec<Label> {
    let labels: Vec<_> = labels(algebra).collect();
    if labels.is_empty() { as_extension(algebra).into_iter().collect() } else { labels }
}

/// The first of [`labels_of`].
pub fn label_of(algebra: &Algebra) -> Option<Label> {
    remembered(algebra.order(), |x, y| algebra.op(x, y), || first_label(algebra))
}

/// That of the subalgebra on this set, whose table is seldom built.
pub fn label_on(algebra: &Algebra, set: &Subset) -> Option<Label> {
    // An Iseki extension can have one element more than the limit.
    let (mut elements, mut position) = ([0; REMEMBERED_ORDER], [0u8; MAX_ORDER + 1]);
    for (i, x) in set.iter().enumerate().take(REMEMBERED_ORDER) {
        (elements[i], position[x]) = (x, i as u8);
    }
    let op = |x: usize, y: usize| position[algebra.op(elements[x], elements[y])].into();
    remembered(set.len(), op, || first_label(&algebra.on(&set.to_vec())))
}

fn first_label(algebra: &Algebra) -> Option<Label> {
    labels(algebra).next().or_else(|| as_extension(algebra))
}

/// What `find` gives for the algebra with this operation.
fn remembered(order: usize, op: impl Fn(usize, usize) -> usize, find: impl FnOnce() -> Option<Label>) -> Option<Label> {
    static LABELS: Memo<u128, Option<Label>, REMEMBERED> = Memo::new();
    if order > REMEMBERED_ORDER {
        return find();
    }
    // After a leading 1 come the columns but that of 0, which is the same in every algebra.
    let column = |y| (0..order).fold(0, |cells: u32, x| cells << CELL_BITS | op(x, y) as u32);
    let key = (1..order).fold(1, |key: u128, y| key << (CELL_BITS * order) | u128::from(column(y)));
    LABELS.get(key, |_| find())
}

/// The label of `extension`, the Iseki extension of the algebra called `base`: its number, or else `iseki-BASE`.
/// Where `base` is an expression, so is the answer.
pub fn label_of_extension(extension: &Algebra, base: Option<&Label>) -> Option<Label> {
    if extension.order() <= Family::Bck.label_reach() {
        labels(extension).next()
    } else if base?.structure().is_some() {
        (extension.order() <= MAX_ORDER).then(|| Label::built(Structure::of(extension)))
    } else {
        base?.iseki()
    }
}

impl Label {
    /// The catalogue's table for an algebra that has this label. Unlike [`Label::algebra`], it needs no walk.
    pub(crate) fn table_of(&self, algebra: &Algebra) -> Option<Algebra> {
        match self.family() {
            None | Some(Family::Mv) => self.algebra().ok(),
            Some(_) => Some(Algebra::from_word(&algebra.canonical_word())),
        }
    }
}
