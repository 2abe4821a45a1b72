//! The BCI, BCK, MV and Wajsberg axioms, each with a witness when it fails.

use std::cell::RefCell;

use super::Table;

/// An axiom in the variables x, y and z. In its formula, `0` or `1` stands for the constant.
#[derive(Debug)]
pub struct Axiom {
    pub formula: &'static str,
    pub variables: usize,
    holds: fn(&Model, usize, usize, usize) -> bool,
}

const fn axiom(formula: &'static str, variables: usize, holds: fn(&Model, usize, usize, usize) -> bool) -> Axiom {
    Axiom { formula, variables, holds }
}

// Each list starts with its cheapest axioms, so that a wrong table is refused early.

pub const BCK: &[Axiom] = &[
    axiom("0*x = 0", 1, |m, x, _, _| m.op(m.constant, x) == m.constant),
    axiom("x*x = 0", 1, |m, x, _, _| m.op(x, x) == m.constant),
    axiom("(x*(x*y))*y = 0", 2, |m, x, y, _| m.op(m.op(x, m.op(x, y)), y) == m.constant),
    axiom("x*y = y*x = 0 ⇒ x = y", 2, antisymmetric),
    axiom("((x*y)*(x*z))*(z*y) = 0", 3, |m, x, y, z| m.op(m.op(m.op(x, y), m.op(x, z)), m.op(z, y)) == m.constant),
];

pub const BCI: &[Axiom] = BCK.split_at(1).1;

/// The BCK axioms with `y → x` for `x * y`.
pub const DUAL_BCK: &[Axiom] = &[
    axiom("x→1 = 1", 1, |m, x, _, _| m.op(x, m.constant) == m.constant),
    axiom("x→x = 1", 1, |m, x, _, _| m.op(x, x) == m.constant),
    axiom("x→((x→y)→y) = 1", 2, |m, x, y, _| m.op(x, m.op(m.op(x, y), y)) == m.constant),
    axiom("x→y = y→x = 1 ⇒ x = y", 2, antisymmetric),
    axiom("(x→y)→((y→z)→(x→z)) = 1", 3, transitive),
];

pub const DUAL_BCI: &[Axiom] = DUAL_BCK.split_at(1).1;

pub const WAJSBERG: &[Axiom] = &[
    axiom("1∘x = x", 1, |m, x, _, _| m.op(m.constant, x) == x),
    axiom("(x∘y)∘y = (y∘x)∘x", 2, |m, x, y, _| m.op(m.op(x, y), y) == m.op(m.op(y, x), x)),
    axiom("(x′∘y′)∘(y∘x) = 1", 2, |m, x, y, _| m.op(m.op(m.not(x), m.not(y)), m.op(y, x)) == m.constant),
    axiom("(x∘y)∘((y∘z)∘(x∘z)) = 1", 3, transitive),
];

pub const MV: &[Axiom] = &[
    axiom("x⊕0 = x", 1, |m, x, _, _| m.op(x, m.constant) == x),
    axiom("x⊕y = y⊕x", 2, |m, x, y, _| m.op(x, y) == m.op(y, x)),
    axiom("x′′ = x", 1, |m, x, _, _| m.not(m.not(x)) == x),
    axiom("x⊕0′ = 0′", 1, |m, x, _, _| m.op(x, m.not(m.constant)) == m.not(m.constant)),
    axiom("(x′⊕y)′⊕y = (y′⊕x)′⊕x", 2, |m, x, y, _| {
        m.op(m.not(m.op(m.not(x), y)), y) == m.op(m.not(m.op(m.not(y), x)), x)
    }),
    axiom("(x⊕y)⊕z = x⊕(y⊕z)", 3, |m, x, y, z| m.op(m.op(x, y), z) == m.op(x, m.op(y, z))),
];

fn antisymmetric(m: &Model, x: usize, y: usize, _: usize) -> bool {
    x == y || m.op(x, y) != m.constant || m.op(y, x) != m.constant
}

fn transitive(m: &Model, x: usize, y: usize, z: usize) -> bool {
    m.op(m.op(x, y), m.op(m.op(y, z), m.op(x, z))) == m.constant
}

impl Axiom {
    pub fn uses_negation(&self) -> bool {
        self.formula.contains('′')
    }
}

/// An axiom, with values of x, y and z at which it fails.
#[derive(Clone, Copy, Debug)]
pub struct Violation {
    pub axiom: &'static Axiom,
    pub at: [usize; 3],
}

impl Violation {
    pub fn assignment(&self) -> impl Iterator<Item = (char, usize)> + use<> {
        ['x', 'y', 'z'].into_iter().zip(self.at).take(self.axiom.variables)
    }
}

/// A table with a chosen constant and, for the MV and Wajsberg axioms, a negation.
pub struct Model<'a> {
    table: &'a Table,
    pub constant: usize,
    negation: Vec<usize>,
    cells_read: Option<RefCell<Vec<(usize, usize)>>>,
}

impl<'a> Model<'a> {
    pub fn new(table: &'a Table, constant: usize) -> Self {
        Self::with_negation(table, constant, Vec::new())
    }

    pub fn with_negation(table: &'a Table, constant: usize, negation: Vec<usize>) -> Self {
        Self { table, constant, negation, cells_read: None }
    }

    #[inline]
    pub fn op(&self, x: usize, y: usize) -> usize {
        if let Some(cells) = &self.cells_read {
            cells.borrow_mut().push((x, y));
        }
        self.table.op(x, y)
    }

    pub fn not(&self, x: usize) -> usize {
        self.negation[x]
    }

    pub fn holds(&self, axiom: &Axiom, [x, y, z]: [usize; 3]) -> bool {
        (axiom.holds)(self, x, y, z)
    }

    /// The lexicographically first place where `axiom` fails.
    pub fn violation(&self, axiom: &'static Axiom) -> Option<Violation> {
        let values = |variable| if variable < axiom.variables { self.table.order() } else { 1 };
        for x in 0..values(0) {
            for y in 0..values(1) {
                if let Some(z) = (0..values(2)).find(|&z| !self.holds(axiom, [x, y, z])) {
                    return Some(Violation { axiom, at: [x, y, z] });
                }
            }
        }
        None
    }

    pub fn first_violation(&self, axioms: &'static [Axiom]) -> Option<Violation> {
        axioms.iter().find_map(|axiom| self.violation(axiom))
    }

    /// One witness for each axiom that fails.
    pub fn violations(&self, axioms: &'static [Axiom]) -> Vec<Violation> {
        axioms.iter().filter_map(|axiom| self.violation(axiom)).collect()
    }

    /// The cells that a violation rests on.
    pub fn cells_behind(mut self, violation: Violation) -> Vec<(usize, usize)> {
        self.cells_read = Some(RefCell::default());
        self.holds(violation.axiom, violation.at);
        let mut cells = self.cells_read.unwrap_or_default().into_inner();
        cells.sort_unstable();
        cells.dedup();
        cells
    }
}
