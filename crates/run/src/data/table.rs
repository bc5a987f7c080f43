//! Delimited text: which of its rows and columns are data.

use super::cells::{Cells, codes, decimal_mark};
use super::columns::Columns;
use super::content::FilePurpose;
use super::first_row::Doubt;
use super::header::{RowPattern, column_names, take_header};
use super::layout::{self, TextRow};
use super::number::is_number;
use super::row_labels::{self, counts_up};
use super::{ReadOptions, ReadResult};
use crate::Matrix;

pub struct DataTable {
    pub matrix: Matrix,
    pub columns: Columns,
    pub doubt: Option<Doubt>,
}

pub fn read(text: &str, options: &ReadOptions, role: FilePurpose, notes: &mut Vec<String>) -> ReadResult<DataTable> {
    // Excel's first line `sep=;` names the delimiter. Its line end stays, so that the row numbers are right.
    let declared = text.strip_prefix("sep=").filter(|rest| rest.as_bytes().get(1) == Some(&b'\n'));
    let (text, declared) = declared.map_or((text, None), |rest| (&rest[1..], Some(rest.as_bytes()[0])));
    let mut delimiter = options.delimiter.or(declared).unwrap_or_else(|| layout::delimiter(text));
    let mut decimal = options.decimal;
    let is_vector = role == FilePurpose::Target && options.target_column.is_none();
    if is_vector && delimiter == b',' && options.delimiter.is_none() && is_one_column_with_commas(text) {
        notes.push("the commas are read as decimal marks".into());
        (delimiter, decimal) = (layout::NONE, Some(','));
    }
    let mut rows: Vec<TextRow> = layout::rows(text, delimiter).collect();
    let shape = shape(&rows, delimiter, role);
    let (header, doubt) = take_header(&mut rows, &shape, options.header, notes);
    let comments: Vec<TextRow> = rows.extract_if(.., |row| row.is_comment()).collect();
    if let Some(first) = comments.first() {
        notes.push(format!("{} comment lines are skipped, the first in row {}", comments.len(), first.line));
    }
    if rows.is_empty() {
        return Err("it has no rows of numbers, and is none of LIBSVM, Matrix Market, CSV, TSV, .npy and .npz".into());
    }
    let mut names = header.as_ref().map_or_else(Vec::new, |header| column_names(header, shape.width));
    let has_row_names =
        names.len() + 1 == shape.width && header.is_some_and(|header| row_labels::are_omitted(&header, &rows));
    if has_row_names {
        names.insert(0, String::new());
    }
    let width = names.len().max(shape.width);
    let grid = row_labels::Grid { rows: &rows, names: &names, width, has_row_names, is_vector };
    let positions = used_columns(grid.data_columns(notes), width, &names, options, notes)?;
    if !names.is_empty() {
        names = positions.iter().map(|&column| names.get(column).cloned().unwrap_or_default()).collect();
    }
    let columns = Columns { names, positions };
    remark_on_blanks(&rows, width, notes);
    let decimal = decimal.map_or_else(|| decimal_mark(&rows, &columns.positions, delimiter, notes), Ok)?;
    let target = match role {
        FilePurpose::Features => None,
        FilePurpose::Target if is_vector && columns.positions.len() > 1 => None,
        _ => Some(columns.target(options.target_column.as_deref())?),
    };
    let codes = codes(&rows, &columns, target, notes)?;
    let matrix = Cells { rows: &rows, columns: &columns, width, delimiter, decimal, target }.matrix(&codes)?;
    Ok(DataTable { matrix, columns, doubt })
}

/// Those of the columns that the user does not ask to leave out.
fn used_columns(
    mut columns: Vec<usize>,
    width: usize,
    names: &[String],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Vec<usize>> {
    let all = Columns { names: names.to_vec(), positions: (0..width).collect() };
    let ignored: Vec<usize> = options.ignored_columns.iter().map(|name| all.find(name)).collect::<ReadResult<_>>()?;
    notes.extend(ignored.iter().map(|column| format!("column {} is left out, as asked", column + 1)));
    columns.retain(|column| !ignored.contains(column));
    if columns.is_empty() {
        return Err("no column of data is left".into());
    }
    Ok(columns)
}

/// A blank may be a missing value where it fills a whole row or a whole column.
fn remark_on_blanks(rows: &[TextRow], width: usize, notes: &mut Vec<String>) {
    if let Some(two) = rows.windows(2).find(|two| width == 1 && two[1].line > two[0].line + 1) {
        notes.push(format!("row {} has no value, and is skipped", two[0].line + 1));
    }
    if rows.iter().all(|row| row.cells().count() > width) {
        notes.push(format!("column {} is empty in every row, and is skipped", width + 1));
    }
}

/// Whether lines such as `1,5` are single numbers, rather than a row number and a value.
fn is_one_column_with_commas(text: &str) -> bool {
    let rows: Vec<TextRow> = layout::rows(text, b',').filter(|row| !row.is_comment()).collect();
    let (numeric, textual): (Vec<&TextRow>, Vec<&TextRow>) = rows.iter().partition(|row| is_number(row.cell(0)));
    numeric.len() > 1
        && textual.last().is_none_or(|header| header.width() == 1)
        && numeric.iter().all(|row| row.width() <= 2 && !row.cell(0).contains('.'))
        && numeric.iter().all(|row| row.cell(1).starts_with(|c: char| c.is_ascii_digit()) || row.width() == 1)
        && numeric.iter().all(|row| !row.cell(1).contains('.'))
        && !counts_up(numeric.iter().map(|row| row.cell(0)))
}

/// The width is the most frequent one among the rows that may be data; the greater one in a tie.
fn shape(rows: &[TextRow], delimiter: u8, role: FilePurpose) -> RowPattern {
    let rows = || rows.iter().filter(|row| !row.is_comment());
    // The first row may be a header of numbers.
    let is_words = !rows().skip(1).any(TextRow::has_number)
        && rows().skip(1).last().is_some_and(|last| role == FilePurpose::Target || last.has_only_booleans());
    let mut widths: Vec<usize> = rows().filter(|row| is_words || row.has_number()).map(TextRow::width).collect();
    widths.sort_unstable();
    let width = widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(1, |same| same[0]);
    RowPattern { width, is_spaced: delimiter == b' ', is_words }
}
