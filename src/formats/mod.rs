//! Text to raw tables with their positions, and tables to text.
//!
//! A reader only cuts its format into rows of [`Cell`]s. One path, in [`grid`], turns rows into operation tables.

mod csv;
mod grid;
mod headed;
mod html;
mod json;
mod latex;
mod lists;
mod mace4;
mod matrix;
mod plain;
mod recognise;
pub mod symbols;
#[cfg(test)]
mod tests;
mod tex_cell;
mod uacalc;
pub mod write;

use std::{borrow::Cow, ops::Range, path::Path};

use unicode_normalization::UnicodeNormalization;

use crate::{
    algebra::{MAX_ORDER, Table},
    error::{Error, Result},
    source::Source,
    words::grouped,
};

const MAX_TABLES: usize = 500_000;
const MAX_CELLS: usize = 4_000_000;
const MAX_NESTING: usize = 64;
const MAX_MESSAGES: usize = 100;

/// What `check` says that it looked for.
pub const LOOKED_FOR: &str = "an operation table is a square whose row and column headers name the same elements, \
    or a square of numbers without headers,\nin LaTeX, Markdown, HTML, plain text, CSV or TSV, a nested list, \
    Mace4 output, a UACalc file, or bckcat's flat or JSON;\nfrom a PDF, use `pdftotext -layout`";

/// The extensions of the files that are read under a folder.
pub const EXTENSIONS: &[&str] = &[
    "tex", "ltx", "latex", "md", "markdown", "html", "htm", "xhtml", "txt", "text", "dat", "flat", "csv", "tsv", "tab",
    "g", "gap", "py", "sage", "out", "mace4", "model", "models", "interps", "ua", "xml", "json", "jsonl",
];

/// An operation table as it stands in a file, with rows and columns in the order of its column headers.
#[derive(Clone, Debug)]
pub struct Printed {
    /// The byte at which it starts.
    pub start: usize,
    /// What stands in its corner.
    pub symbol: String,
    pub names: Vec<String>,
    /// A stray cell holds 0 here.
    pub table: Table,
    spans: Vec<Range<u32>>,
    pub strays: Vec<Stray>,
}

/// A cell whose entry is not one of the elements.
#[derive(Clone, Debug)]
pub struct Stray {
    pub cell: (usize, usize),
    pub text: String,
}

impl Printed {
    /// The table with `cell(x, y)` in row `x` and column `y`.
    pub fn new<'a>(
        start: usize,
        symbol: &str,
        names: Vec<String>,
        cell: impl Fn(usize, usize) -> &'a Cell<'a>,
    ) -> Self {
        let index: rustc_hash::FxHashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
        let (mut spans, mut strays) = (Vec::with_capacity(names.len().pow(2)), Vec::new());
        let table = Table::from_fn(names.len(), |x, y| {
            let cell = cell(x, y);
            spans.push(cell.span.clone());
            index.get(&*cell.text).copied().unwrap_or_else(|| {
                strays.push(Stray { cell: (x, y), text: cell.text.to_string() });
                0
            })
        });
        Self { start, symbol: symbol.to_owned(), names, table, spans, strays }
    }

    pub fn span(&self, x: usize, y: usize) -> Range<usize> {
        let span = &self.spans[x * self.names.len() + y];
        span.start as usize..span.end as usize
    }

    /// The entry as it is printed.
    pub fn text(&self, x: usize, y: usize) -> &str {
        match self.strays.binary_search_by_key(&(x, y), |stray| stray.cell) {
            Ok(stray) => &self.strays[stray].text,
            Err(_) => &self.names[self.table.op(x, y)],
        }
    }

    /// The same table with its elements in the order of `names`, if those are its elements.
    pub fn reordered(&self, names: &[String]) -> Option<Self> {
        let position = |name| self.names.iter().position(|own| own == name);
        let old = names.iter().map(position).collect::<Option<Vec<_>>>().filter(|old| old.len() == self.names.len())?;
        let cell = |(x, y): (usize, usize)| Cell::new(self.text(old[x], old[y]), self.span(old[x], old[y]));
        let cells: Vec<_> = self.table.pairs().map(cell).collect();
        Some(Self::new(self.start, &self.symbol, names.to_vec(), |x, y| &cells[x * names.len() + y]))
    }
}

/// An entry or a header, with its markup removed.
#[derive(Clone, Debug)]
pub struct Cell<'a> {
    text: Cow<'a, str>,
    span: Range<u32>,
}

impl<'a> Cell<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>, span: Range<usize>) -> Self {
        let mut text = text.into();
        if !text.is_ascii() {
            // Text from a PDF mixes 𝑎 with a. Other compatible forms, such as x₁, are names of their own.
            let styled = |c: char| matches!(c, '\u{1D400}'..='\u{1D7FF}' | '\u{FF10}'..='\u{FF5A}' | 'ℎ');
            text = text
                .chars()
                .map(|c| if styled(c) { c.nfkd().next().unwrap_or(c) } else { c })
                .nfc()
                .collect::<String>()
                .into();
        }
        Self { text, span: span.start as u32..span.end as u32 }
    }

    /// The cell whose raw text is `raw`, a slice of `whole`, and whose name is `clean(raw)`.
    fn of(whole: &'a str, raw: &'a str, clean: impl FnOnce(&'a str) -> Cow<'a, str>) -> Self {
        let raw = raw.trim_matches(is_space);
        let start = offset(whole, raw);
        let plain = raw.bytes().all(|byte| byte.is_ascii_alphanumeric());
        Self::new(if plain { raw.into() } else { clean(raw) }, start..start + raw.len())
    }

    fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    fn number(&self) -> Option<usize> {
        self.text.starts_with(|c: char| c.is_ascii_digit()).then(|| self.text.parse().ok())?
    }
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{200B}'
}

/// Where the slice `part` starts in `whole`.
fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

/// What a file holds.
pub struct Scan<'s> {
    source: &'s Source,
    pub tables: Vec<Printed>,
    /// A message for each of the first things that are almost operation tables, and the number of them all.
    pub near_misses: Vec<Error>,
    pub near_miss_count: usize,
    /// The number of tables of other kinds.
    pub passed_over: usize,
    /// A message for each of the first of those that have the headers of an operation table.
    pub lookalikes: Vec<Error>,
}

impl<'s> Scan<'s> {
    fn new(source: &'s Source) -> Self {
        Self {
            source,
            tables: Vec::new(),
            near_misses: Vec::new(),
            near_miss_count: 0,
            passed_over: 0,
            lookalikes: Vec::new(),
        }
    }

    /// Reads every operation table, in file order. The name of the source hints at its format.
    pub fn of(source: &'s Source) -> Result<Self> {
        let extension =
            Path::new(source.name()).extension().map(|e| e.to_string_lossy().to_lowercase()).unwrap_or_default();
        let delimited = matches!(&*extension, "csv" | "tsv" | "tab");
        let attempts: [&dyn Fn() -> Result<Self>; 2] =
            [&|| csv::read(source), &|| Self::of_document(source, &extension)];
        let mut scan = attempts[usize::from(!delimited)]()?;
        if scan.tables.is_empty() && !matches!(&*extension, "tex" | "md" | "html" | "json" | "jsonl" | "ua") {
            let other = attempts[usize::from(delimited)]()?;
            if other.worth() > scan.worth() {
                scan = other;
            }
        }
        scan.tables.sort_by_key(|table| table.start);
        scan.drop_ignored();
        Ok(scan)
    }

    /// Of several ways to cut a file into cells, the right one finds the most.
    fn worth(&self) -> (usize, usize) {
        (self.tables.iter().map(|table| table.spans.len() - table.strays.len()).sum(), self.near_miss_count)
    }

    /// One document can hold several formats. Each reader takes its own stretches, and leaves the rest to the next.
    fn of_document(source: &'s Source, extension: &str) -> Result<Self> {
        let mut scan = Self::new(source);
        if json::read(&mut scan)? || uacalc::read(&mut scan)? {
            return Ok(scan);
        }
        let is_tex =
            matches!(extension, "tex" | "ltx" | "latex") || source.text().trim_start().starts_with("\\documentclass");
        let mut text = Cow::from(source.text());
        if is_tex {
            let comments = latex::comments(&text);
            blank(&mut text, comments);
        }
        let readers: [Reader; 4] = [html::read, latex::read, mace4::read, lists::read];
        for read in readers {
            let taken = read(&text, &mut scan)?;
            blank(&mut text, taken);
        }
        plain::read(&text, matches!(extension, "md" | "markdown"), &mut scan)?;
        Ok(scan)
    }

    fn tally(&self) -> (usize, usize, usize) {
        (self.tables.len(), self.near_miss_count, self.passed_over)
    }

    /// Drops the first table, or near miss, at or after each line that says `bckcat: ignore`.
    fn drop_ignored(&mut self) {
        let source = self.source;
        let marks: Vec<_> = source.text().match_indices("bckcat: ignore").map(|(at, _)| source.line(at)).collect();
        if marks.is_empty() {
            return;
        }
        let mut lines: Vec<_> = self.tables.iter().map(|table| source.line(table.start)).collect();
        lines.extend(self.near_misses.iter().chain(&self.lookalikes).filter_map(Error::line));
        lines.sort_unstable();
        let ignored: Vec<_> =
            marks.iter().filter_map(|mark| lines.get(lines.partition_point(|line| line < mark))).collect();
        let (tables, near_misses) = (self.tables.len(), self.near_misses.len());
        let is_kept = |line: usize| ignored.binary_search(&&line).is_err();
        self.tables.retain(|table| is_kept(source.line(table.start)));
        [&mut self.near_misses, &mut self.lookalikes]
            .into_iter()
            .for_each(|messages| messages.retain(|m| m.line().is_none_or(is_kept)));
        self.near_miss_count -= near_misses - self.near_misses.len();
        self.passed_over += tables - self.tables.len() + near_misses - self.near_misses.len();
    }

    fn error(&self, message: impl Into<String>, span: Range<usize>) -> Error {
        Error::new(message).at(self.source, span)
    }

    fn add(&mut self, table: Printed) -> Result<()> {
        if self.tables.len() == MAX_TABLES {
            let message = format!("this file has more than the limit of {} tables", grouped(MAX_TABLES));
            return Err(self.error(message, table.start..table.start).help("split it into several files"));
        }
        self.tables.push(table);
        Ok(())
    }

    fn near_miss(&mut self, cause: &str, span: Range<usize>) {
        self.near_miss_count += 1;
        if self.near_misses.len() < MAX_MESSAGES {
            self.near_misses.push(self.error(format!("this is almost an operation table, but {cause}"), span));
        }
    }

    fn pass_over(&mut self, cause: &str, span: Range<usize>) {
        self.passed_over += 1;
        if self.lookalikes.len() < MAX_MESSAGES {
            self.lookalikes.push(self.error(format!("this table is passed over: {cause}"), span));
        }
    }

    fn too_large(&self, order: usize, span: Range<usize>) -> Error {
        self.error(format!("this table has order {order}, and the limit is {MAX_ORDER}"), span)
    }

    /// Bounds the memory of a reader that must hold a table until it ends.
    fn check_cells(&self, held: usize, at: usize) -> Result<()> {
        if held > MAX_CELLS {
            Err(self.error(format!("this table has more than {} cells", grouped(MAX_CELLS)), at..at + 1))
        } else {
            Ok(())
        }
    }

    fn check_nesting(&self, depth: usize, at: usize) -> Result<()> {
        if depth > MAX_NESTING {
            Err(self.error(format!("this is nested more than {MAX_NESTING} deep"), at..at + 1))
        } else {
            Ok(())
        }
    }
}

/// Finds the tables of one format, and returns the stretches of text that it has dealt with.
type Reader = fn(&str, &mut Scan) -> Result<Vec<Range<usize>>>;

/// Overwrites stretches with spaces, which keeps every other position.
fn blank(text: &mut Cow<str>, stretches: Vec<Range<usize>>) {
    if stretches.is_empty() {
        return;
    }
    let mut bytes = std::mem::take(text).into_owned().into_bytes();
    for stretch in stretches {
        bytes[stretch].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    *text = String::from_utf8(bytes).expect("stretches end between characters").into();
}
