//! From a table's cells to numbers.

use super::ReadResult;
use super::columns::Columns;
use super::layout::TextRow;
use super::number::{self, is_missing, is_number};
use super::words::{self, Code};
use crate::Matrix;

/// Indicator variables come by the hundred, and only so many get a note each.
const LISTED_BOOLEANS: usize = 3;

/// For each column of words, the numbers that they stand for. Only the target may name classes.
pub fn codes(
    rows: &[TextRow],
    columns: &Columns,
    target: Option<usize>,
    notes: &mut Vec<String>,
) -> ReadResult<Vec<Option<Code>>> {
    let mut codes = Vec::new();
    let mut booleans = Vec::new();
    for (column, &position) in columns.positions.iter().enumerate() {
        let cells = || rows.iter().map(|row| row.cell(position));
        let mut code = words::booleans(cells());
        if let Some(code) = &code {
            booleans.push(format!("in {}, {code}", columns.describe(column)));
        } else if target == Some(column) && cells().all(words::is_label) {
            let classes = words::classes(cells()).map_err(|message| {
                let hint = match columns.positions.len() {
                    1 => "",
                    _ => "; if it is not the target, choose that with --target-column, or leave this out with --ignore-column",
                };
                format!("{}: {message}{hint}", columns.describe(column))
            })?;
            notes.push(format!("in {}, {classes}", columns.describe(column)));
            code = Some(classes);
        }
        codes.push(code);
    }
    let unlisted = booleans.len().saturating_sub(LISTED_BOOLEANS);
    notes.extend(booleans.into_iter().take(LISTED_BOOLEANS));
    if unlisted > 0 {
        notes.push(format!("{unlisted} more columns of booleans are read as 1 and 0"));
    }
    Ok(codes)
}

/// The data of a table, once its layout is known.
pub struct Cells<'t> {
    pub rows: &'t [TextRow],
    pub columns: &'t Columns,
    pub width: usize,
    pub delimiter: u8,
    pub decimal: char,
    pub target: Option<usize>,
}

impl Cells<'_> {
    pub fn matrix(&self, codes: &[Option<Code>]) -> ReadResult<Matrix> {
        let mut entries = Vec::new();
        for row in self.rows {
            if row.width() > self.width {
                return Err(self.too_wide(row));
            }
            for (column, (&position, code)) in self.columns.positions.iter().zip(codes).enumerate() {
                let cell = row.cell(position);
                entries.push(match code {
                    Some(code) => code.value(cell),
                    None => number::parse(cell, self.decimal).ok_or_else(|| self.complaint(row, column))?,
                });
            }
        }
        Matrix::from_rows(self.rows.len(), codes.len(), entries).map_err(|error| error.to_string())
    }

    fn too_wide(&self, row: &TextRow) -> String {
        let found = row.width();
        let hint = if self.delimiter == b',' { "; numbers with decimal commas need quotes or semicolons" } else { "" };
        format!("row {}, column {found}: the row has {found} cells, but the table has {}{hint}", row.line, self.width)
    }

    /// What is wrong with a column whose cell in this row is no number.
    fn complaint<'r>(&'r self, mut row: &'r TextRow, column: usize) -> String {
        let position = self.columns.positions[column];
        let number = position + 1;
        let cells = || self.rows.iter().map(|row| row.cell(position));
        let is_text = self.rows.len() > 1 && !cells().any(is_number);
        let is_target = self.target == Some(column);
        // Among words that could be read, the fault lies with the cell that is none.
        let is_readable = is_target || words::booleans(cells().filter(|cell| words::is_label(cell))).is_some();
        let hint = if is_text && is_readable {
            row = self.rows.iter().find(|row| !words::is_label(row.cell(position))).unwrap_or(row);
            String::new()
        } else if is_text && self.target.is_some() && words::classes(cells()).is_ok() {
            format!(
                "; if this column is the target, pass --target-column {number}, and if it is not data, --ignore-column {number}"
            )
        } else if is_text && self.width > 2 {
            format!("; if this column is not data, pass --ignore-column {number}")
        } else if self.columns.names.is_empty() && row.line == self.rows[0].line && !is_missing(row.cell(position)) {
            "; if this row holds names, pass --header".into()
        } else {
            String::new()
        };
        format!("row {}, {}: {}{hint}", row.line, self.columns.describe(column), number::complaint(row.cell(position)))
    }
}

/// The mark that most cells need. Cells such as `1,234` fit both.
pub fn decimal_mark(rows: &[TextRow], columns: &[usize], delimiter: u8, notes: &mut Vec<String>) -> ReadResult<char> {
    let (mut points, mut commas) = (0, 0);
    let mut ambiguous: Option<(usize, usize, &str)> = None;
    // A header may name far more columns than the rows have.
    let cells = rows.iter().flat_map(|row| {
        let present = &columns[..columns.partition_point(|&column| column < row.length())];
        present.iter().map(move |&column| (row.line, column + 1, row.cell(column)))
    });
    for (line, column, cell) in cells.filter(|(_, _, cell)| cell.contains(['.', ','])) {
        match (number::parse(cell, '.'), number::parse(cell, ',')) {
            (Some(_), None) => points += 1,
            (None, Some(_)) => commas += 1,
            (Some(_), Some(_))
                if ambiguous.is_none_or(|(_, _, earlier)| cell.contains(',') && !earlier.contains(',')) =>
            {
                ambiguous = Some((line, column, cell));
            }
            _ => {}
        }
        if points + commas >= 1000 {
            break;
        }
    }
    match ambiguous {
        Some((_, _, cell)) if points + commas == 0 && delimiter == b';' => {
            notes.push(format!("`{cell}` is read with a decimal mark, not as thousands; --decimal changes this"));
            Ok(if cell.contains(',') { ',' } else { '.' })
        }
        Some((line, column, cell)) if points + commas == 0 && cell.contains(',') => Err(format!(
            "row {line}, column {column}: the comma in `{cell}` may mark decimals or thousands; \
             pass --decimal , or --decimal ."
        )),
        _ => Ok(if commas > points { ',' } else { '.' }),
    }
}
