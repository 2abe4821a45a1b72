//! The plain search, written from the definitions. The tests' oracle, and the benchmark's baseline.

pub type Rows = Vec<Vec<usize>>;

const UNKNOWN: usize = usize::MAX;

/// The cells of the word, in order.
fn cells(order: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..order).flat_map(|k| (0..k).map(move |x| (x, k)).chain((1..k).map(move |y| (k, y))))
}

/// The BCI axioms, as far as the cells are known.
pub fn may_be_bci(t: &Rows) -> bool {
    let n = t.len();
    let op = |x: usize, y: usize| if x == UNKNOWN || y == UNKNOWN { UNKNOWN } else { t[x][y] };
    let zero = |x| x == 0 || x == UNKNOWN;
    (0..n).rev().all(|x| {
        zero(op(x, x))
            && (0..n).rev().all(|y| {
                zero(op(op(x, op(x, y)), y))
                    && (x == y || op(x, y) != 0 || op(y, x) != 0)
                    && (0..n).all(|z| zero(op(op(op(x, y), op(x, z)), op(z, y))))
            })
    })
}

/// Calls `visit` on each numbering that starts with 0 and never puts an element before a smaller one.
fn numberings(t: &Rows, placed: &mut Vec<usize>, visit: &mut impl FnMut(&[usize]) -> bool) -> bool {
    if placed.len() == t.len() {
        return visit(placed);
    }
    (0..t.len()).all(|x| {
        if placed.contains(&x) || (0..t.len()).any(|y| y != x && t[y][x] == 0 && !placed.contains(&y)) {
            return true;
        }
        placed.push(x);
        let go_on = numberings(t, placed, visit);
        placed.pop();
        go_on
    })
}

fn word(t: &Rows, numbering: &[usize]) -> impl Iterator<Item = usize> {
    cells(t.len()).map(|(x, y)| numbering.iter().position(|&z| z == t[numbering[x]][numbering[y]]).unwrap())
}

fn is_canonical(t: &Rows) -> bool {
    numberings(t, &mut vec![0], &mut |numbering| word(t, numbering).ge(cells(t.len()).map(|(x, y)| t[x][y])))
}

fn fill(t: &mut Rows, open: &[(usize, usize)], bck: bool, found: &mut Vec<Rows>) {
    let Some((&(x, y), rest)) = open.split_first() else { return found.extend(is_canonical(t).then(|| t.clone())) };
    // An element comes after all that is below it. In a BCK-algebra, x*y ≤ x.
    for value in usize::from(x > y)..if bck { x + 1 } else { t.len() } {
        t[x][y] = value;
        if may_be_bci(t) {
            fill(t, rest, bck, found);
        }
    }
    t[x][y] = UNKNOWN;
}

/// The canonical tables that start with `start`, in label order.
fn completions(start: &Rows, order: usize, bck: bool) -> Vec<Rows> {
    let known = |x: usize, y: usize| start.get(x).and_then(|row| row.get(y)).copied();
    let cell = |x, y| {
        known(x, y).unwrap_or(if x == y {
            0
        } else if y == 0 {
            x
        } else {
            UNKNOWN
        })
    };
    let mut table: Rows = (0..order).map(|x| (0..order).map(|y| cell(x, y)).collect()).collect();
    let open: Vec<_> = cells(order).filter(|&(x, y)| table[x][y] == UNKNOWN).collect();
    let mut found = Vec::new();
    fill(&mut table, &open, bck, &mut found);
    found
}

pub fn bck_algebras(order: usize) -> Vec<Rows> {
    (2..=order).fold(vec![vec![vec![0]]], |parents, n| parents.iter().flat_map(|t| completions(t, n, true)).collect())
}

pub fn bci_algebras(order: usize) -> Vec<Rows> {
    completions(&vec![vec![0]], order, false)
}
