//! Laws with premises, such as `x*y = x ⇒ y*x = y`: one object to print and to test.

use std::{cell::Cell, fmt, ops::Mul, sync::LazyLock};

use super::{Algebra, ZERO};

pub const MAX_VARIABLES: usize = 8;
pub const MAX_OPERATIONS: usize = 200;

const X: Term = Term::Variable('x');
const Y: Term = Term::Variable('y');
const Z: Term = Term::Variable('z');
const O: Term = Term::Zero;

pub static COMMUTATIVE: LazyLock<Law> = LazyLock::new(|| Law::identity(X * (X * Y), Y * (Y * X)));
pub static POSITIVE_IMPLICATIVE: LazyLock<Law> = LazyLock::new(|| Law::identity((X * Y) * Z, (X * Z) * (Y * Z)));
pub static IMPLICATIVE: LazyLock<Law> = LazyLock::new(|| Law::identity(X * (Y * X), X));
pub static INVOLUTIVE: LazyLock<Law> = LazyLock::new(|| Law::identity(Term::Top * (Term::Top * X), X));
pub static BCK: LazyLock<Law> = LazyLock::new(|| Law::identity(O * X, O));
pub static P_SEMISIMPLE: LazyLock<Law> = LazyLock::new(|| Law::identity(O * (O * X), X));

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Zero,
    Top,
    Variable(char),
    Op(Box<Term>, Box<Term>),
    /// `x′`, which is `1*x`.
    Complement(Box<Term>),
}

impl Mul for Term {
    type Output = Self;
    fn mul(self, right: Self) -> Self {
        Self::Op(Box::new(self), Box::new(right))
    }
}

impl Term {
    pub fn for_each(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match self {
            Self::Op(left, right) => [left, right].into_iter().for_each(|term| term.for_each(visit)),
            Self::Complement(term) => term.for_each(visit),
            _ => {}
        }
    }

    /// The value straight from the definition. `None` if the term needs a top and there is none.
    pub fn value(&self, algebra: &Algebra, at: &[(char, usize)]) -> Option<usize> {
        Some(match self {
            Self::Zero => ZERO,
            Self::Top => algebra.top()?,
            Self::Variable(name) => at.iter().find(|(variable, _)| variable == name)?.1,
            Self::Op(left, right) => algebra.op(left.value(algebra, at)?, right.value(algebra, at)?),
            Self::Complement(term) => algebra.op(algebra.top()?, term.value(algebra, at)?),
        })
    }

    fn write_operand(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if matches!(self, Self::Op(..)) { write!(f, "({self})") } else { write!(f, "{self}") }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Zero => f.write_str("0"),
            Self::Top => f.write_str("1"),
            Self::Variable(name) => write!(f, "{name}"),
            Self::Op(left, right) => {
                left.write_operand(f)?;
                f.write_str("*")?;
                right.write_operand(f)
            }
            Self::Complement(term) => {
                term.write_operand(f)?;
                f.write_str("′")
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    AtMost,
    Less,
    AtLeast,
    Greater,
}

impl Relation {
    /// Whether `a` and `b` are so related in the order `le`.
    #[inline]
    pub fn holds<T: PartialEq + Copy>(self, a: T, b: T, le: impl Fn(T, T) -> bool) -> bool {
        match self {
            Self::Equal => a == b,
            Self::Unequal => a != b,
            Self::AtMost => le(a, b),
            Self::Less => a != b && le(a, b),
            Self::AtLeast => le(b, a),
            Self::Greater => a != b && le(b, a),
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "=",
            Self::Unequal => "≠",
            Self::AtMost => "≤",
            Self::Less => "<",
            Self::AtLeast => "≥",
            Self::Greater => ">",
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atom {
    pub left: Term,
    pub relation: Relation,
    pub right: Term,
}

impl Atom {
    pub fn holds(&self, algebra: &Algebra, at: &[(char, usize)]) -> bool {
        let sides = self.left.value(algebra, at).zip(self.right.value(algebra, at));
        sides.is_some_and(|(left, right)| self.relation.holds(left, right, |x, y| algebra.le(x, y)))
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.left, self.relation, self.right)
    }
}

/// For all values of the variables, the premises give the conclusions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Law {
    pub premises: Vec<Atom>,
    pub conclusions: Vec<Atom>,
    pub variables: Vec<char>,
    pub uses_top: bool,
    /// Stage `k` holds the work that can be done once `k` variables have values.
    stages: Vec<Stage>,
    slots_used: usize,
}

/// Where a value is kept while a law is tested: 0, the top, the variables, then the products.
type Slot = u8;
type Slots = [u16; 256];
const TOP_SLOT: usize = 1;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Stage {
    products: Vec<[Slot; 3]>,
    premises: Vec<(Slot, Relation, Slot)>,
    conclusions: Vec<(Slot, Relation, Slot)>,
}

impl Law {
    fn identity(left: Term, right: Term) -> Self {
        Self::new(Vec::new(), vec![Atom { left, relation: Relation::Equal, right }])
    }

    /// The atoms must keep within [`MAX_VARIABLES`] and [`MAX_OPERATIONS`].
    pub fn new(premises: Vec<Atom>, conclusions: Vec<Atom>) -> Self {
        let (mut variables, mut uses_top) = (Vec::new(), false);
        for side in premises.iter().chain(&conclusions).flat_map(|atom| [&atom.left, &atom.right]) {
            side.for_each(&mut |term| match term {
                Term::Variable(name) => variables.push(*name),
                Term::Top | Term::Complement(_) => uses_top = true,
                _ => {}
            });
        }
        variables.sort_unstable();
        variables.dedup();
        let last = variables.len();
        let stages = vec![Stage::default(); last + 1];
        let slots_used = TOP_SLOT + 1 + last;
        let mut law = Self { premises: Vec::new(), conclusions: Vec::new(), variables, uses_top, stages, slots_used };
        for atom in &premises {
            let (left, right) = (law.compile(&atom.left), law.compile(&atom.right));
            law.stages[left.1.max(right.1)].premises.push((left.0, atom.relation, right.0));
        }
        for atom in &conclusions {
            let (left, right) = (law.compile(&atom.left), law.compile(&atom.right));
            law.stages[last].conclusions.push((left.0, atom.relation, right.0));
        }
        Self { premises, conclusions, ..law }
    }

    /// The slot of a term, and the stage that fills it.
    fn compile(&mut self, term: &Term) -> (Slot, usize) {
        let (left, right) = match term {
            Term::Zero => return (0, 0),
            Term::Top => return (TOP_SLOT as Slot, 0),
            Term::Variable(name) => {
                let stage = 1 + self.variables.partition_point(|variable| variable < name);
                return ((TOP_SLOT + stage) as Slot, stage);
            }
            Term::Op(left, right) => (self.compile(left), self.compile(right)),
            Term::Complement(term) => (self.compile(&Term::Top), self.compile(term)),
        };
        let (slot, stage) = (self.slots_used as Slot, left.1.max(right.1));
        self.slots_used += 1;
        self.stages[stage].products.push([slot, left.0, right.0]);
        (slot, stage)
    }

    /// A law that uses the top is false in an unbounded algebra.
    pub fn holds(&self, algebra: &Algebra) -> bool {
        // A search asks about one similar algebra after another, so the last failure is the likeliest.
        thread_local!(static LAST_FAILURE: Cell<[u16; MAX_VARIABLES]> = const { Cell::new([0; MAX_VARIABLES]) });
        let Some(mut slots) = self.slots(algebra) else { return false };
        let last = LAST_FAILURE.get();
        let again =
            |variable: usize| Some(usize::from(last[variable - 1])).filter(|&x| x < algebra.order()).into_iter();
        if self.fails(algebra, &again, 0, &mut slots) {
            return false;
        }
        // Laws seldom fail at 0, so the largest elements come first.
        let fails = self.fails(algebra, &|_| algebra.elements().rev(), 0, &mut slots);
        if fails {
            LAST_FAILURE.set(std::array::from_fn(|i| slots[TOP_SLOT + 1 + i]));
        }
        !fails
    }

    /// The lexicographically first values at which the law fails, if it has the top that it needs.
    pub fn counterexample(&self, algebra: &Algebra) -> Option<Vec<(char, usize)>> {
        let mut slots = self.slots(algebra)?;
        let found = self.fails(algebra, &|_| algebra.elements(), 0, &mut slots);
        found.then(|| self.variables.iter().zip(&slots[TOP_SLOT + 1..]).map(|(&x, &value)| (x, value.into())).collect())
    }

    fn slots(&self, algebra: &Algebra) -> Option<Slots> {
        let mut slots = [0; 256];
        if self.uses_top {
            slots[TOP_SLOT] = algebra.top()? as u16;
        }
        Some(slots)
    }

    /// Whether the law fails for some values of the variables after the first `known`, which are left in `slots`.
    #[inline(always)]
    fn fails<I: Iterator<Item = usize>>(
        &self,
        algebra: &Algebra,
        values: &impl Fn(usize) -> I,
        known: usize,
        slots: &mut Slots,
    ) -> bool {
        let stage = &self.stages[known];
        let get = |slots: &Slots, slot: Slot| usize::from(slots[usize::from(slot)]);
        for &[slot, left, right] in &stage.products {
            slots[usize::from(slot)] = algebra.op(get(slots, left), get(slots, right)) as u16;
        }
        let holds = |&(left, relation, right): &(Slot, Relation, Slot)| {
            relation.holds(get(slots, left), get(slots, right), |x, y| algebra.le(x, y))
        };
        stage.premises.iter().all(holds)
            && if known == self.variables.len() {
                !stage.conclusions.iter().all(holds)
            } else {
                self.fails_for_some(algebra, values, known + 1, slots)
            }
    }

    fn fails_for_some<I: Iterator<Item = usize>>(
        &self,
        algebra: &Algebra,
        values: &impl Fn(usize) -> I,
        variable: usize,
        slots: &mut Slots,
    ) -> bool {
        values(variable).any(|value| {
            slots[TOP_SLOT + variable] = value as u16;
            self.fails(algebra, values, variable, slots)
        })
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.premises.is_empty() {
            write!(f, "{} ⇒ ", crate::words::joined(&self.premises, " and "))?;
        }
        f.write_str(&crate::words::joined(&self.conclusions, " and "))
    }
}
