//! Tables with headers: they are operation tables when rows and columns name the same elements, in any order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Cell, Printed,
    grid::{Found, Row},
};
use crate::{algebra::MAX_ORDER, words::counted};

type Lines<'r, 'a> = [&'r [Cell<'a>]];

/// The header and as many rows as could belong to it, less the first `skip` cells of each.
fn lines<'r, 'a>(rows: &'r [Row<'a>], skip: usize) -> Vec<&'r [Cell<'a>]> {
    rows.iter().take(rows[0].len() + 2).map(|row| row.cells.get(skip..).unwrap_or_default()).collect()
}

/// The largest `n` for which the header's first `n` names, after `corner` cells, are those of the next `n` rows.
fn order(lines: &Lines, corner: usize) -> Option<usize> {
    let header = lines.first()?.get(corner..)?;
    let first = lines.get(1)?.first()?;
    if !header.iter().any(|name| name.text == first.text) {
        return None;
    }
    let (mut columns, mut rows) = (FxHashSet::default(), FxHashSet::default());
    let (mut matched, mut shortest, mut order) = (0, usize::MAX, None);
    for (n, (column, line)) in (1..=MAX_ORDER).zip(header.iter().zip(&lines[1..])) {
        shortest = shortest.min(line.len());
        if shortest <= n || !columns.insert(&*column.text) || !rows.insert(&*line[0].text) {
            break;
        }
        matched += usize::from(rows.contains(&*column.text));
        matched += usize::from(line[0].text != column.text && columns.contains(&*line[0].text));
        if matched == n {
            order = Some(n);
        }
    }
    order
}

pub fn table<'a>(rows: &[Row<'a>]) -> Option<Found<'a>> {
    let lines = lines(rows, 0);
    [1, 0].into_iter().find_map(|corner| table_in(&lines, corner))
}

/// A table to the right of a few other columns, such as those of a negation.
pub fn after_other_columns<'a>(rows: &[Row<'a>]) -> Option<Found<'a>> {
    if rows[0].len() < 4 || rows.get(1)?.len().abs_diff(rows[0].len()) > 1 {
        return None;
    }
    // Otherwise a faulty table could pass for the smaller one inside it.
    let named_alike = |skip: usize| {
        let mut body = rows[1..].iter().take((rows[0].len() - skip).saturating_sub(1));
        body.all(|row| {
            let first = &row.cells[0].text;
            row.cells.get(skip).is_some_and(|name| name.text == *first)
                || rows[0].cells.iter().all(|cell| cell.text != *first)
        })
    };
    let found = (1..=3).filter(|&skip| named_alike(skip)).find_map(|skip| table_in(&lines(rows, skip), 1));
    found.filter(|found| matches!(found, Found::Table(table, ..) if table.names.len() > 1 && table.strays.len() < 2))
}

fn table_in<'a>(lines: &Lines<'_, 'a>, corner: usize) -> Option<Found<'a>> {
    let n = order(lines, corner)?;
    let (header, body) = (&lines[0][corner..corner + n], &lines[1..=n]);
    let left = beside(lines, corner, n)?;
    let row_named: FxHashMap<_, _> = body.iter().map(|line| (&*line[0].text, *line)).collect();
    let body: Vec<_> = header.iter().map(|name| row_named[&*name.text]).collect();
    let names = header.iter().map(|name| name.text.to_string()).collect();
    let symbol = if corner == 1 { &*lines[0][0].text } else { "" };
    let table = Printed::new(lines[0][0].span().start, symbol, names, |x, y| &body[x][1 + y]);
    if 2 * table.strays.len() > n * n {
        let cause = format!("most of its entries, such as `{}`, are not among its headers", table.strays[0].text);
        let (x, y) = table.strays[0].cell;
        return (n > 2).then(|| Found::Other(cause, table.span(x, y), n + 1));
    }
    if n == 1 && (symbol.starts_with(char::is_alphanumeric) || !left.iter().all(Vec::is_empty)) {
        return None;
    }
    let another_row =
        |line: &&&[Cell]| line.len() == n + 1 && line.iter().all(|cell| row_named.contains_key(&*cell.text));
    if let Some(line) = lines.get(n + 1).filter(another_row) {
        return Some(Found::NearMiss(format!("the row `{}` is repeated", line[0].text), line[0].span(), n + 2));
    }
    Some(Found::Table(table, n + 1, left))
}

/// What is left of the lines to the right of a table of order `n`, or `None` if that suggests a larger, faulty table.
fn beside<'a>(lines: &Lines<'_, 'a>, corner: usize, n: usize) -> Option<Vec<Vec<Cell<'a>>>> {
    let width = |i: usize| {
        if i == 0 {
            corner + n
        } else if i <= n {
            1 + n
        } else {
            0
        }
    };
    let rest: Vec<_> = lines.iter().enumerate().map(|(i, line)| &line[width(i)..]).collect();
    let (header, body) = (rest[0], &rest[1..=n]);
    // The negation is often given in one more column, headed by something like `x'`.
    let unary = header.len() <= 3
        && header.iter().all(|cell| {
            !cell.text.chars().all(char::is_alphanumeric) && !cell.text.contains(['_', '/', '.', ','])
                || ["neg", "not"].contains(&&*cell.text)
        });
    if unary && body.iter().all(|line| line.len() == header.len()) {
        return Some(Vec::new());
    }
    if [1, 0].into_iter().any(|corner| order(&rest, corner).is_some_and(|n| n > 1)) {
        return Some(rest[..=n].iter().map(|line| line.to_vec()).collect());
    }
    // Several operations can share one column of row headers.
    let named: Vec<_> = (0..=n).map(|i| [&lines[i][..i.min(1)], rest[i]].concat()).collect();
    let slices: Vec<_> = named.iter().map(Vec::as_slice).collect();
    (n > 1 && [0, 1].into_iter().any(|corner| order(&slices, corner) == Some(n))).then_some(named)
}

/// Rows that are mostly made of the header's names, and yet are no table.
pub fn near_miss<'a>(rows: &[Row<'a>]) -> Option<Found<'a>> {
    let header = &rows[0].cells;
    if header.len() < 3 || rows.get(1)?.len() > 2 * header.len() {
        return None;
    }
    let known: FxHashSet<_> = header.iter().map(|cell| &*cell.text).collect();
    let belongs = |row: &&Row| {
        row.len() <= 2 * header.len()
            && 5 * row.cells.iter().filter(|cell| known.contains(&*cell.text)).count() >= 3 * row.len()
    };
    let body: Vec<_> = rows[1..].iter().take(header.len()).take_while(belongs).collect();
    let as_wide = body.iter().filter(|row| row.len().abs_diff(header.len()) <= 2).count();
    if 2 * known.len() <= header.len() || as_wide < 2 {
        return None;
    }
    let in_body = |name: &Cell| body.iter().any(|row| row.cells.iter().any(|cell| cell.text == name.text));
    let names = &header[usize::from(!in_body(&header[0]))..];
    if names.len() > MAX_ORDER {
        return Some(Found::TooLarge(names.len()));
    }
    // Rows of numbers as long as the first are a matrix without headers.
    if rows[0].numbers.is_some() && names.len() == header.len() && body.iter().all(|row| row.len() <= header.len()) {
        return None;
    }
    let body = &body[..body.len().min(names.len())];
    let (cause, cell) = fault(names, body)?;
    Some(Found::NearMiss(cause, cell.span(), 1 + body.len()))
}

fn fault<'r, 'a>(names: &'r [Cell<'a>], body: &[&'r Row<'a>]) -> Option<(String, &'r Cell<'a>)> {
    let among = |cells: &[Cell], cell: &Cell| cells.iter().any(|other| other.text == cell.text);
    if let Some(i) = (0..names.len()).find(|&i| among(&names[..i], &names[i])) {
        return Some((format!("the column header `{}` is repeated", names[i].text), &names[i]));
    }
    let mut seen = Vec::new();
    for row in body {
        let name = &row.cells[0];
        let cause = if row.len() != names.len() + 1 {
            format!("has {} for {}", counted(row.len() - 1, "entry"), counted(names.len(), "column"))
        } else if !among(names, name) {
            "is not among the column headers".into()
        } else if among(&seen, name) {
            "is repeated".into()
        } else {
            seen.push(name.clone());
            continue;
        };
        return Some((format!("the row `{}` {cause}", name.text), name));
    }
    names.iter().find(|name| !among(&seen, name)).map(|name| (format!("there is no row for `{}`", name.text), name))
}
