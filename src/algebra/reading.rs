//! The ways in which a table can present an algebra.

use std::cmp::Reverse;

use serde::Serialize;

use super::{
    Algebra, Table,
    axioms::{self, Axiom, Model, Violation},
    mv,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Reading {
    /// The operation x*y of a BCK- or BCI-algebra
    Difference,
    /// The operation y→x of a Wajsberg, Hilbert or dual BCK-algebra
    Implication,
    /// The operation x⊕y of an MV-algebra
    Sum,
}

/// An algebra read from a table. Its element `i` is the table's `elements[i]`, so that the constant comes first.
#[derive(Clone, Debug)]
pub struct Presented {
    pub algebra: Algebra,
    pub elements: Vec<usize>,
}

impl Presented {
    /// `difference` must satisfy the BCI axioms with the constant `zero`.
    pub(super) fn trusted(difference: &Table, zero: usize) -> Self {
        let elements: Vec<_> = std::iter::once(zero).chain((0..difference.order()).filter(|&x| x != zero)).collect();
        Self { algebra: Algebra::trusted(difference.on(&elements)), elements }
    }
}

impl Reading {
    pub const ALL: [Self; 3] = [Self::Difference, Self::Implication, Self::Sum];

    pub fn axioms(self) -> &'static [Axiom] {
        match self {
            Self::Difference => axioms::BCI,
            Self::Implication => axioms::DUAL_BCI,
            Self::Sum => axioms::MV,
        }
    }

    pub fn model(self, table: &Table, constant: usize) -> Model<'_> {
        match self {
            Self::Sum => Model::with_negation(table, constant, mv::negation_of_sum(table)),
            _ => Model::new(table, constant),
        }
    }

    /// The algebra that the table presents, if it passes the axioms of this reading.
    pub fn algebra(self, table: &Table) -> Option<Presented> {
        let model = self.model(table, self.constant(table));
        if model.first_violation(self.axioms()).is_some() {
            return None;
        }
        let difference = match self {
            Self::Difference => table.clone(),
            Self::Implication => table.transposed(),
            Self::Sum => Table::from_fn(table.order(), |x, y| model.not(model.op(model.not(x), y))),
        };
        Some(Presented::trusted(&difference, model.constant))
    }

    /// The element that behaves most like the constant.
    pub fn constant(self, table: &Table) -> usize {
        (0..table.order()).max_by_key(|&constant| (self.evidence(table, constant), Reverse(constant))).unwrap_or(0)
    }

    /// How many of the 2n cells that the constant alone decides are as they should be.
    pub fn evidence(self, table: &Table, constant: usize) -> usize {
        let cells = |x| match self {
            Self::Difference => [table.op(x, x) == constant, table.op(x, constant) == x],
            Self::Implication => [table.op(x, x) == constant, table.op(constant, x) == x],
            Self::Sum => [table.op(x, constant) == x, table.op(constant, x) == x],
        };
        (0..table.order()).flat_map(cells).filter(|&right| right).count()
    }

    /// One witness for each axiom that fails. With `bck`, the axiom that sets BCK apart from BCI counts too.
    pub fn violations(self, table: &Table, bck: bool) -> Vec<Violation> {
        self.model(table, self.constant(table)).violations(match self {
            Self::Difference if bck => axioms::BCK,
            Self::Implication if bck => axioms::DUAL_BCK,
            _ => self.axioms(),
        })
    }
}
