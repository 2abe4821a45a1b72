//! Products of Wajsberg chains, and the passages between bounded commutative BCK-, MV- and Wajsberg algebras.

use serde::Serialize;

use super::{
    Algebra, Table, ZERO,
    axioms::{self, Model, Violation},
    law,
    reading::{Presented, Reading},
};

/// The other operations of a bounded commutative BCK-algebra.
#[derive(Clone, Debug, Serialize)]
pub struct Operations {
    pub negation: Vec<usize>,
    pub wajsberg: Table,
    pub sum: Table,
    pub product: Table,
}

/// The product of the Wajsberg chains of these sizes as a BCK-algebra, with its elements in lexicographic order.
pub fn product_of_chains(sizes: &[usize]) -> Algebra {
    let wajsberg = sizes.iter().fold(Table::from_fn(1, |_, _| 0), |rest, &size| {
        let chain = |x: usize, y: usize| (size - 1 - x + y).min(size - 1);
        Table::from_fn(rest.order() * size, |x, y| rest.op(x / size, y / size) * size + chain(x % size, y % size))
    });
    Algebra::trusted(difference_of_wajsberg(&wajsberg, ZERO))
}

/// `x * y = (x ∘ y)′`, where `x′ = x ∘ 0`.
fn difference_of_wajsberg(wajsberg: &Table, zero: usize) -> Table {
    Table::from_fn(wajsberg.order(), |x, y| wajsberg.op(wajsberg.op(x, y), zero))
}

/// The BCK-algebra of a Wajsberg table on the same elements, or a witness for each Wajsberg axiom that fails.
pub fn from_wajsberg(table: &Table) -> Result<Presented, Vec<Violation>> {
    let (n, one) = (table.order(), Reading::Implication.constant(table));
    let zero = (0..n).max_by_key(|&x| (0..n).filter(|&y| table.op(x, y) == one).count()).unwrap_or(one);
    let negation = (0..n).map(|x| table.op(x, zero)).collect();
    let violations = Model::with_negation(table, one, negation).violations(axioms::WAJSBERG);
    if violations.is_empty() {
        Ok(Presented::trusted(&difference_of_wajsberg(table, zero), zero))
    } else {
        Err(violations)
    }
}

/// The only negation that can make `sum` an MV-algebra: `x′` is the least `y` with `x ⊕ y = 1`.
pub fn negation_of_sum(sum: &Table) -> Vec<usize> {
    let elements = || 0..sum.order();
    let one = elements().max_by_key(|&x| elements().filter(|&y| sum.op(x, y) == x).count()).unwrap_or(0);
    let complements = |x| elements().filter(move |&y| sum.op(x, y) == one);
    // The smaller an element, the fewer complete it to 1.
    let size: Vec<_> = elements().map(|x| complements(x).count()).collect();
    elements().map(|x| complements(x).min_by_key(|&y| size[y]).unwrap_or(one)).collect()
}

impl Algebra {
    /// `1 * x` for each `x`, if the algebra is bounded.
    pub(crate) fn complements(&self) -> Option<Vec<usize>> {
        self.top().map(|top| self.elements().map(|x| self.op(top, x)).collect())
    }

    pub(crate) fn is_mv(&self) -> bool {
        self.top().is_some() && law::COMMUTATIVE.holds(self)
    }

    pub(crate) fn mv_operations(&self) -> Option<Operations> {
        let not = self.complements().filter(|_| self.is_mv())?;
        let sum = Table::from_fn(self.order(), |x, y| not[self.op(not[x], y)]);
        let product = Table::from_fn(self.order(), |x, y| not[sum.op(not[x], not[y])]);
        let wajsberg = Table::from_fn(self.order(), |x, y| sum.op(not[x], y));
        Some(Operations { negation: not, wajsberg, sum, product })
    }

    /// The sizes, ascending, of the chains whose product this is, if it is bounded and commutative.
    pub(crate) fn chain_sizes(&self) -> Option<Vec<usize>> {
        if !self.is_mv() {
            return None;
        }
        let is_atom = |a| self.elements().filter(|&x| self.le(x, a)).count() == 2;
        let atoms: Vec<_> = self.elements().filter(|&a| is_atom(a)).collect();
        // An atom's chain consists of the elements that are above no other atom.
        let size = |a| self.elements().filter(|&x| atoms.iter().all(|&b| b == a || !self.le(b, x))).count();
        let mut sizes: Vec<_> = atoms.iter().map(|&a| size(a)).collect();
        sizes.sort_unstable();
        Some(sizes)
    }

    /// The orders of the cyclic groups, each dividing the next, whose product is the group of minimal elements.
    pub(crate) fn group_invariants(&self) -> Vec<usize> {
        let mut group = self.on(&self.minimal_elements().to_vec());
        let mut invariants = Vec::new();
        // A cyclic subgroup of the largest order is a direct factor.
        while let Some(cyclic) = group.elements().skip(1).map(|x| group.ideal_generated_by(x)).max() {
            invariants.insert(0, cyclic.len());
            group = group.quotient(&cyclic);
        }
        invariants
    }
}
