//! Whether a first row that holds numbers is a header. pandas names unnamed columns 0, 1, 2, ...

use std::collections::BTreeSet;
use std::fmt;

use super::layout::TextRow;
use super::number::is_number;
use super::row_labels::{counts_up, is_made_up};
use super::words::{booleans, is_boolean, is_label};

/// A row such as `0,1,2` could well be data, and one that counts this far hardly is.
const LONG_COUNT: usize = 4;
/// From this many rows on, a pattern in a column is not taken for chance.
const MANY_ROWS: usize = 5;

#[derive(Clone, Copy)]
pub enum RowGuess {
    Names,
    LikelyNames,
    LikelyData,
    Data,
}

/// How a row was read that can be read in both ways.
pub struct Doubt {
    pub line: usize,
    pub is_header: bool,
}

impl fmt::Display for Doubt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let advice = match self.is_header {
            true => "and is unlike the rows below; if it is data, pass --no-header",
            false => "but is read as data; if it holds names, pass --header",
        };
        write!(formatter, "row {} counts as the header of pandas does, {advice}", self.line)
    }
}

fn cells_in(column: usize, rows: &[TextRow]) -> impl Iterator<Item = &str> + Clone {
    rows.iter().filter(|row| !row.is_comment()).map(move |row| row.cell(column))
}

/// Whether the cell is written without a decimal mark or an exponent, as pandas never writes a float.
fn is_whole(cell: &str) -> bool {
    cell.parse::<i64>().is_ok()
}

/// Whether a cell of the row is of another kind than those below it.
pub fn stands_out(row: &TextRow, column: usize, below: &[TextRow]) -> bool {
    let cell = row.cell(column);
    let others = || cells_in(column, below);
    if others().any(|other| other == cell) {
        return false;
    }
    let kinds = others().collect::<BTreeSet<_>>().len();
    if is_number(cell) {
        !others().any(is_whole) || (kinds == 2 && below.len() >= MANY_ROWS)
    } else {
        let is_above_booleans = others().all(is_boolean) && booleans(others().chain([cell])).is_none();
        kinds >= 2 || is_above_booleans || others().all(is_number)
    }
}

/// How far the numbers count from 0. They may start again once, where a table and its target were joined.
fn longest_count(numbers: &[&str]) -> Option<usize> {
    let restart = numbers.iter().rposition(|&number| number == "0")?;
    let (first, second) = numbers.split_at(restart);
    let counts = |run: &[&str]| run.iter().enumerate().all(|(expected, cell)| *cell == expected.to_string());
    let longest = first.len().max(second.len());
    (counts(first) && counts(second) && (first.is_empty() || longest > 1)).then_some(longest)
}

pub fn guess(row: &TextRow, below: &[TextRow], notes: &mut Vec<String>) -> RowGuess {
    if cells_in(0, below).next().is_none() {
        return RowGuess::Data;
    }
    // Above its row labels pandas leaves the header empty.
    let corner = row.cells().take_while(|cell| cell.is_empty()).count();
    let labels = || cells_in(corner.saturating_sub(1), below);
    let has_corner = corner > 0 && labels().all(|label| !label.is_empty());
    let has_default_labels = has_corner && below.len() > 1 && labels().next() == Some("0") && counts_up(labels());
    // A whole number needs no quotes, so they mark it as a name.
    let is_quoted = row.starts_quoted && is_whole(row.cell(0)) && !below.iter().any(|other| other.starts_quoted);
    if has_default_labels || is_quoted || row.cells().any(is_made_up) {
        return RowGuess::Names;
    }
    let (numbered, named): (Vec<usize>, Vec<usize>) = (corner..row.width()).partition(|&at| is_number(row.cell(at)));
    let numbers: Vec<&str> = numbered.iter().map(|&column| row.cell(column)).collect();
    let Some(count) = longest_count(&numbers) else {
        remark_on_whole_numbers(row, &numbered, below, notes);
        return RowGuess::Data;
    };
    if !named.iter().all(|&column| is_label(row.cell(column)) && stands_out(row, column, below)) {
        return RowGuess::Data;
    }
    if has_corner || (count >= LONG_COUNT && count == numbers.len()) || (count > 1 && !named.is_empty()) {
        return RowGuess::Names;
    }
    // A writer that drops the `.0` of a float may have done so in the first row too.
    let is_mixed = |&column: &usize| cells_in(column, below).any(is_whole) && !cells_in(column, below).all(is_whole);
    if !numbered.iter().any(is_mixed) && numbered.iter().any(|&column| stands_out(row, column, below)) {
        RowGuess::LikelyNames
    } else if named.is_empty() {
        RowGuess::LikelyData
    } else {
        RowGuess::Data
    }
}

/// Other numbers, such as years, may be names too.
fn remark_on_whole_numbers(row: &TextRow, columns: &[usize], below: &[TextRow], notes: &mut Vec<String>) {
    let is_unlike = |&column: &usize| is_whole(row.cell(column)) && !cells_in(column, below).any(is_whole);
    if columns.len() > 1 && below.len() >= MANY_ROWS && columns.iter().all(is_unlike) {
        let line = row.line;
        notes.push(format!("only row {line} has whole numbers, and is read as data; if it holds names, pass --header"));
    }
}
