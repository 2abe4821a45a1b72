//! The changes of one cell that make a faulty table valid.

use super::{
    Table,
    axioms::{Model, Violation},
    reading::Reading,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Repair {
    pub row: usize,
    pub column: usize,
    pub value: usize,
}

impl Repair {
    pub fn applied_to(self, table: &Table) -> Table {
        let mut repaired = table.clone();
        repaired.set(self.row, self.column, self.value);
        repaired
    }
}

/// Every repair of a table that is invalid in this reading, in the order of the cells.
pub fn repairs(table: &Table, reading: Reading) -> Vec<Repair> {
    search(table, reading, |constant| suspects(table, reading, constant))
}

/// Every value that makes the table valid when put into `cell`, whatever is there now.
pub fn fillings(table: &Table, reading: Reading, cell: (usize, usize)) -> Vec<Repair> {
    search(table, reading, |_| vec![cell])
}

/// A repair must change one of the cells that any one violation rests on.
fn suspects(table: &Table, reading: Reading, constant: usize) -> Vec<(usize, usize)> {
    let model = reading.model(table, constant);
    match model.first_violation(reading.axioms()) {
        // The negation rests on the whole table. But the sum has passed as commutative, and must stay so.
        Some(violation) if violation.axiom.uses_negation() => (0..table.order()).map(|x| (x, x)).collect(),
        Some(violation) => model.cells_behind(violation),
        None => Vec::new(),
    }
}

fn search(table: &Table, reading: Reading, suspects: impl Fn(usize) -> Vec<(usize, usize)>) -> Vec<Repair> {
    let n = table.order();
    let mut found = Vec::new();
    let mut trial = table.clone();
    // One cell counts at most twice in the evidence, which is complete for the constant of a valid table.
    for constant in (0..n).filter(|&constant| reading.evidence(table, constant) + 2 >= 2 * n) {
        // What refuted one trial is likely to refute the next, and saves the full O(n³) check.
        let mut refutations: Vec<Violation> = Vec::new();
        for (row, column) in suspects(constant) {
            for value in 0..n {
                trial.set(row, column, value);
                let plain = Model::new(&trial, constant);
                if refutations.iter().any(|v| !plain.holds(v.axiom, v.at))
                    || !holds_near(&plain, reading, n, row, column)
                {
                    continue;
                }
                match reading.model(&trial, constant).first_violation(reading.axioms()) {
                    None => found.push(Repair { row, column, value }),
                    Some(violation) if violation.axiom.uses_negation() => {}
                    Some(violation) => refutations.push(violation),
                }
            }
            trial.set(row, column, table.op(row, column));
        }
    }
    found.sort_unstable();
    found
}

/// Whether the axioms hold wherever `a` and `b` are two of the variables. Takes O(n) steps.
fn holds_near(model: &Model, reading: Reading, order: usize, a: usize, b: usize) -> bool {
    reading.axioms().iter().filter(|axiom| !axiom.uses_negation()).all(|axiom| {
        (0..order).all(|c| [[a, b, c], [a, c, b], [c, a, b], [c, b, a]].into_iter().all(|at| model.holds(axiom, at)))
    })
}
