//! The columns that only label a table's rows, as pandas and R write them.

use std::collections::HashSet;

use super::excerpt;
use super::layout::TextRow;
use super::number::is_number;

/// From this many rows on, a column that counts them is worth a note.
const COUNTED_ROWS: usize = 5;

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
pub fn counts_up<'c>(cells: impl Iterator<Item = &'c str>) -> bool {
    let mut cells = cells.peekable();
    let first = u32::from(cells.peek().is_none_or(|cell| cell.parse() != Ok(0.0)));
    cells.zip(first..).all(|(cell, expected)| cell.parse() == Ok(f64::from(expected)))
}

/// Whether the name is the stem, or the stem with a suffix such as `.1` that tells it from an earlier column.
fn is_copy_of(stem: &str, name: &str) -> bool {
    let is_suffix = |rest: &str| rest.strip_prefix('.').is_some_and(|digits| digits.parse::<u32>().is_ok());
    name.strip_prefix(stem).is_some_and(|rest| rest.is_empty() || is_suffix(rest))
}

/// Whether pandas or readr gave this name to the unnamed first column of a file that they read.
pub fn is_made_up(name: &str) -> bool {
    is_copy_of("unnamed: 0", &name.to_ascii_lowercase()) || name == "...1"
}

fn is_label(cell: &str) -> bool {
    cell.parse::<u64>().is_ok() || !is_number(cell)
}

fn are_distinct_labels<'c>(mut cells: impl Iterator<Item = &'c str>) -> bool {
    let mut seen = HashSet::new();
    cells.all(|cell| !cell.is_empty() && is_label(cell) && seen.insert(cell))
}

/// Whether the words start with a capital and go on without one, as those of a title do.
fn is_sentence(row: &TextRow) -> bool {
    let is_plain_word = |cell: &str| cell.len() > 1 && cell.chars().all(char::is_lowercase);
    row.cell(0).starts_with(char::is_uppercase) && row.cells().any(is_plain_word)
}

/// Whether a header with one name too few leaves out the column of row names, as that of R's `write.table` does.
pub fn are_omitted(header: &TextRow, rows: &[TextRow]) -> bool {
    let firsts = || rows.iter().map(|row| row.cell(0));
    let is_quoted = header.starts_quoted && rows.iter().all(|row| row.starts_quoted);
    let is_short = !header.is_comment() && header.length() < rows[0].length();
    let may_be_title = is_sentence(header) && firsts().all(is_number);
    counts_up(firsts()) || (is_short && (is_quoted || (!may_be_title && are_distinct_labels(firsts()))))
}

pub struct Grid<'t> {
    pub rows: &'t [TextRow],
    /// Empty if there is no header.
    pub names: &'t [String],
    pub width: usize,
    /// Whether the first column is known to hold R's row names.
    pub has_row_names: bool,
    /// Whether a single column of data is expected.
    pub is_vector: bool,
}

impl Grid<'_> {
    fn name(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str)
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    fn counts_rows(&self, column: usize) -> bool {
        self.rows.len() > 1 && counts_up(self.cells(column))
    }

    /// All columns but the empty ones at the left and those that label the rows.
    pub fn data_columns(&self, notes: &mut Vec<String>) -> Vec<usize> {
        let is_empty =
            |&column: &usize| self.name(column).is_none_or(str::is_empty) && self.cells(column).all(str::is_empty);
        let empty = (0..self.width - 1).take_while(is_empty).count();
        if empty > 0 {
            notes.push(format!("{empty} empty columns at the left are skipped"));
        }
        let first = (empty..self.width - 1).find(|&column| !self.labels_rows(column, column > empty));
        let first = first.unwrap_or(self.width - 1);
        // Tables that were joined or rearranged have such columns in the middle.
        let is_stray = |column: usize| match self.name(column) {
            Some("") => column + 1 < self.width && self.counts_rows(column),
            name => name.is_some_and(is_made_up),
        };
        let (labels, data): (Vec<usize>, Vec<usize>) = (empty..self.width).partition(|&at| at < first || is_stray(at));
        for column in labels {
            let what = match self.name(column).unwrap_or_default() {
                "" => "has no name and".into(),
                name => format!("(`{}`)", excerpt(name, 40)),
            };
            notes.push(format!("column {} {what} labels the rows, so it is skipped", column + 1));
        }
        if data.len() > 1 && data[0] == first {
            self.remark_on(first, notes);
        }
        data
    }

    /// Whether a column that has no data to its left labels the rows.
    fn labels_rows(&self, column: usize, follows_labels: bool) -> bool {
        let remaining = self.width - column - 1;
        let leaves_enough = self.is_vector || remaining >= 2;
        let is_unique = || leaves_enough && are_distinct_labels(self.cells(column));
        match self.name(column) {
            _ if self.has_row_names && column == 0 => true,
            _ if self.is_vector && remaining == 1 && self.counts_rows(column) => true,
            Some("") => (!follows_labels || leaves_enough) && self.cells(column).all(is_label),
            Some(name) if is_made_up(name) => true,
            // The names that pandas gives in `reset_index`, and R in `read.csv`, may be those of features too.
            Some("index" | "level_0") => (follows_labels || self.counts_rows(column)) && is_unique(),
            Some(name) if is_copy_of("X", name) => {
                (follows_labels || name != "X") && !self.names.iter().any(|name| name == "Y") && is_unique()
            }
            _ => false,
        }
    }

    fn remark_on(&self, column: usize, notes: &mut Vec<String>) {
        let reason = match self.name(column) {
            Some("") => "has no name",
            Some("index" | "level_0") => "has a name that pandas gives to row labels",
            _ if self.rows.len() >= COUNTED_ROWS && counts_up(self.cells(column)) => "counts the rows",
            _ => return,
        };
        let number = column + 1;
        notes.push(format!("column {number} {reason}, and is used as data; --ignore-column {number} leaves it out"));
    }
}
