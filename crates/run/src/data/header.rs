//! The rows above a table's data: titles, names and units.

use super::first_row::{self, Doubt, RowGuess};
use super::layout::TextRow;
use super::number::{is_infinite, is_missing, is_number};

/// More rows than this above the data are not listed one by one, nor looked for above a table of words.
const FEW_ROWS: usize = 10;

/// What most rows of a table look like.
pub struct RowPattern {
    pub width: usize,
    pub is_spaced: bool,
    /// Whether the data are booleans or the names of classes, with no number beside them.
    pub is_words: bool,
}

fn filled(row: &TextRow) -> usize {
    row.cells().filter(|cell| !cell.is_empty()).count()
}

/// How many rows of text stand above a table of numbers.
fn rows_above_numbers(rows: &[TextRow], width: usize) -> usize {
    // A row with a number in it is data, and so an error if it has text too, unless it is too short to be data.
    let is_text = |row: &TextRow| {
        let is_word = |cell: &str| !(is_missing(cell) || is_number(cell) || is_infinite(cell) || cell.starts_with('#'));
        let starts_with_word = row.cells().find(|cell| !cell.is_empty()).is_some_and(is_word);
        row.is_comment()
            || if row.has_number() { starts_with_word && row.width() < width } else { row.cells().any(is_word) }
    };
    let mut above = rows.iter().take_while(|row| is_text(row)).count();
    // Where spaces delimit, or a title is padded, it may be as wide as the data; a header below it gives it away.
    let is_names =
        |row: &TextRow| filled(row) >= width.max(2) && !row.is_comment() && !row.has_number() && is_text(row);
    if rows.get(above + 1).is_some_and(is_names)
        && !is_number(rows[above].cell(0))
        && !rows[..above].iter().any(is_names)
    {
        above += 1 + rows[above + 1..].iter().take_while(|row| is_text(row)).count();
    }
    above
}

/// How many rows stand above a table of words, and are unlike it.
fn rows_above_words(rows: &[TextRow]) -> usize {
    let is_above = |&at: &usize| {
        let row = &rows[at];
        row.is_comment() || (0..row.width()).any(|column| first_row::stands_out(row, column, &rows[at + 1..]))
    };
    (0..FEW_ROWS.min(rows.len() - 1)).take_while(is_above).count()
}

/// Removes the rows above the data. Returns the one that names the columns, and any doubt about the first row.
pub fn take_header(
    rows: &mut Vec<TextRow>,
    &RowPattern { width, is_spaced, is_words }: &RowPattern,
    forced: Option<bool>,
    notes: &mut Vec<String>,
) -> (Option<TextRow>, Option<Doubt>) {
    let mut above = if is_words { rows_above_words(rows) } else { rows_above_numbers(rows, width) };
    let has_quoted_labels = rows.get(above).is_some_and(|row| row.starts_quoted);
    let fits = |row: &TextRow| {
        let names = row.width() - usize::from(row.cell(0) == "#");
        // Where spaces delimit, a title has any number of cells. Elsewhere more names mean that cells are missing.
        let most = if is_spaced || row.is_comment() { width } else { usize::MAX };
        // R does not name its column of row names. A single word is a title, unless it has R's quotes.
        let least = if row.starts_quoted && has_quoted_labels { 1 } else { width.min(2) };
        ((width - 1).max(least)..=most).contains(&names)
    };
    let mut header = rows[..above].iter().rposition(fits).filter(|_| forced != Some(false));
    // A row of units may follow the names.
    while let Some(earlier) = header.filter(|&at| at > 0 && rows[at - 1].width() == rows[at].width()).map(|at| at - 1) {
        if filled(&rows[earlier]) < filled(&rows[earlier + 1]).max(2) || rows[earlier].is_comment() {
            break;
        }
        header = Some(earlier);
    }
    let mut doubt = None;
    if let Some((first, below)) = rows[above..].split_first().filter(|_| header.is_none()) {
        let guess = match forced {
            Some(true) => RowGuess::Names,
            Some(false) => RowGuess::Data,
            None => first_row::guess(first, below, notes),
        };
        let is_header = matches!(guess, RowGuess::Names | RowGuess::LikelyNames);
        if matches!(guess, RowGuess::LikelyNames | RowGuess::LikelyData) {
            doubt = Some(Doubt { line: first.line, is_header });
        }
        if is_header {
            header = Some(above);
            above += 1;
        }
    }
    let mut found = None;
    for (position, row) in rows.drain(..above).enumerate() {
        let role = if Some(position) == header { "read as the header" } else { "skipped as a title" };
        if position < FEW_ROWS {
            notes.push(format!("row {} is {role}: `{}`", row.line, row.text()));
        }
        found = if Some(position) == header { Some(row) } else { found };
    }
    if above > FEW_ROWS {
        notes.push(format!("{} more rows of text above the data are skipped", above - FEW_ROWS));
    }
    (found, doubt)
}

pub fn column_names(header: &TextRow, width: usize) -> Vec<String> {
    let cells = header.cells().take(header.width()).skip(usize::from(header.cell(0) == "#" && header.width() > width));
    cells.map(|name| name.trim_start_matches('#').trim().to_owned()).collect()
}
