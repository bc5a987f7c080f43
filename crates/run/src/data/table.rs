//! Delimited text: its cells, its row names and its decimal mark.

use super::columns::Columns;
use super::header::{column_names, counts_up, take_header};
use super::layout::{self, Row};
use super::number::{self, is_missing, is_number};
use super::{ReadOptions, Reading, excerpt};
use crate::Matrix;

/// The numbers of a table, and what its columns are called.
pub fn read(text: &str, options: &ReadOptions, is_vector: bool, notes: &mut Vec<String>) -> Reading<(Matrix, Columns)> {
    // Excel's first line `sep=;` names the delimiter. Its line end stays, so that the row numbers are right.
    let declared = text.strip_prefix("sep=").filter(|rest| rest.as_bytes().get(1) == Some(&b'\n'));
    let (text, declared) = declared.map_or((text, None), |rest| (&rest[1..], Some(rest.as_bytes()[0])));
    let mut delimiter = options.delimiter.or(declared).unwrap_or_else(|| layout::delimiter(text));
    let mut decimal = options.decimal;
    if is_vector && delimiter == b',' && options.delimiter.is_none() && is_one_column_with_commas(text) {
        notes.push("the commas are read as decimal marks".into());
        (delimiter, decimal) = (layout::NONE, Some(','));
    }
    let mut rows: Vec<Row> = layout::rows(text, delimiter).collect();
    let width = usual_width(&rows);
    let header = take_header(&mut rows, width, delimiter == b' ', options.header, notes);
    let comments: Vec<Row> = rows.extract_if(.., |row| row.is_comment()).collect();
    if let Some(first) = comments.first() {
        notes.push(format!("{} comment lines are skipped, the first in row {}", comments.len(), first.line));
    }
    if rows.is_empty() {
        return Err("it has no rows of numbers, and is none of LIBSVM, Matrix Market, CSV, TSV and .npy".into());
    }
    let mut names = header.map_or_else(Vec::new, |header| column_names(&header, &rows, width));
    let width = names.len().max(width);
    let skipped = leading_columns(&rows, &names, width, notes);
    let columns = used_columns(skipped..width, &names, options, notes)?;
    remark_on_blanks(&rows, width, notes);
    let decimal = decimal.map_or_else(|| decimal_mark(&rows, &columns, delimiter, notes), Ok)?;

    let mut entries = Vec::new();
    for row in &rows {
        if row.width() > width {
            let (line, found) = (row.line, row.width());
            let hint = if delimiter == b',' { "; numbers with decimal commas need quotes or semicolons" } else { "" };
            return Err(format!(
                "row {line}, column {found}: the row has {found} cells, but the table has {width}{hint}"
            ));
        }
        for &column in &columns {
            entries.push(number::parse(row.cell(column), decimal).ok_or_else(|| {
                let name =
                    names.get(column).filter(|name| !name.is_empty()).map(|name| format!(" (`{}`)", excerpt(name, 40)));
                let may_be_header = names.is_empty() && row.line == rows[0].line && !is_missing(row.cell(column));
                let hint = if rows.len() > 1 && width > 2 && !rows.iter().any(|row| is_number(row.cell(column))) {
                    format!("; if this column is not data, pass --ignore-column {}", column + 1)
                } else {
                    if may_be_header { "; if this row holds names, pass --header" } else { "" }.into()
                };
                let complaint = number::complaint(row.cell(column));
                format!("row {}, column {}{}: {complaint}{hint}", row.line, column + 1, name.unwrap_or_default())
            })?);
        }
    }
    if !names.is_empty() {
        names = columns.iter().map(|&column| names.get(column).cloned().unwrap_or_default()).collect();
    }
    let matrix = Matrix::from_rows(rows.len(), columns.len(), entries).map_err(|error| error.to_string())?;
    Ok((matrix, Columns { names, positions: columns }))
}

/// The columns of `range` that the user does not ask to leave out.
fn used_columns(
    range: std::ops::Range<usize>,
    names: &[String],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Reading<Vec<usize>> {
    let all = Columns { names: names.to_vec(), positions: (0..range.end).collect() };
    let ignored: Vec<usize> = options.ignored_columns.iter().map(|name| all.find(name)).collect::<Reading<_>>()?;
    notes.extend(ignored.iter().map(|column| format!("column {} is left out, as asked", column + 1)));
    Ok(range.filter(|column| !ignored.contains(column)).collect())
}

/// A blank may be a missing value where it fills a whole row or a whole column.
fn remark_on_blanks(rows: &[Row], width: usize, notes: &mut Vec<String>) {
    if let Some(two) = rows.windows(2).find(|two| width == 1 && two[1].line > two[0].line + 1) {
        notes.push(format!("row {} has no value, and is skipped", two[0].line + 1));
    }
    if rows.iter().all(|row| row.cells().count() > width) {
        notes.push(format!("column {} is empty in every row, and is skipped", width + 1));
    }
}

/// Whether lines such as `1,5` are single numbers, rather than a row number and a value.
fn is_one_column_with_commas(text: &str) -> bool {
    let rows: Vec<Row> = layout::rows(text, b',').filter(|row| !row.is_comment()).collect();
    let (numeric, textual): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| is_number(row.cell(0)));
    numeric.len() > 1
        && textual.last().is_none_or(|header| header.width() == 1)
        && numeric.iter().all(|row| row.width() <= 2 && !row.cell(0).contains('.'))
        && numeric.iter().all(|row| row.cell(1).starts_with(|c: char| c.is_ascii_digit()) || row.width() == 1)
        && numeric.iter().all(|row| !row.cell(1).contains('.'))
        && !counts_up(numeric.iter().map(|row| row.cell(0)))
}

/// The most frequent width of the rows that have a number; the greater one in a tie.
fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> =
        rows.iter().filter(|row| !row.is_comment() && row.cells().any(is_number)).map(Row::width).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(1, |same| same[0])
}

/// How many columns at the left are empty or only number the rows.
fn leading_columns(rows: &[Row], names: &[String], width: usize, notes: &mut Vec<String>) -> usize {
    let name = |column: usize| names.get(column).map(String::as_str);
    let is_empty =
        |&column: &usize| name(column).is_none_or(str::is_empty) && rows.iter().all(|row| row.cell(column).is_empty());
    let empty = (0..width - 1).take_while(is_empty).count();
    if empty > 0 {
        notes.push(format!("{empty} empty columns at the left are skipped"));
    }
    let is_index = empty + 1 < width && matches!(name(empty), Some("" | "Unnamed: 0"));
    if is_index && rows.iter().all(|row| row.cell(empty).parse::<u64>().is_ok() || !is_number(row.cell(empty))) {
        notes.push(format!("column {} has no name and labels the rows, so it is skipped", empty + 1));
        return empty + 1;
    }
    if name(empty).is_some() && rows.len() >= 5 && counts_up(rows.iter().map(|row| row.cell(empty))) {
        notes.push(format!("column {} counts the rows, and is used as data", empty + 1));
    }
    empty
}

/// The mark that most cells need. Cells such as `1,234` fit both.
fn decimal_mark(rows: &[Row], columns: &[usize], delimiter: u8, notes: &mut Vec<String>) -> Reading<char> {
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
