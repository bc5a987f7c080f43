//! The sparse matrices that `scipy.sparse.save_npz` writes: CSR, CSC, BSR, COO and DIA.

use std::collections::BTreeMap;

use super::npy::Array;
use super::{ReadResult, excerpt, from_triplets, number};
use crate::Matrix;
use crate::matrix::check_shape;

type Arrays<'a> = BTreeMap<&'a str, Array>;

/// The entries found so far, each inside the matrix and finite.
struct Entries {
    rows: usize,
    columns: usize,
    /// An array with one dimension is stored as a row, and read as a column.
    is_vector: bool,
    triplets: Vec<(u32, u32, f64)>,
}

impl Entries {
    fn push(&mut self, row: usize, column: usize, value: f64) -> ReadResult<()> {
        if row >= self.rows || column >= self.columns {
            return Err(format!("an entry lies outside the {} x {} matrix", self.rows, self.columns));
        }
        let (i, j) = if self.is_vector { (column, row) } else { (row, column) };
        self.triplets.push((i as u32, j as u32, number::finite(value, i, j)?));
        Ok(())
    }
}

pub fn read(arrays: &Arrays<'_>, notes: &mut Vec<String>) -> ReadResult<Matrix> {
    let shape = indices(arrays, "shape")?;
    let (rows, columns) = match shape[..] {
        [length] => (1, length),
        [rows, columns] => (rows, columns),
        _ => return Err(format!("the sparse array has {} dimensions, and 1 or 2 are needed", shape.len())),
    };
    check_shape(rows, columns).map_err(|error| error.to_string())?;
    let mut entries = Entries { rows, columns, is_vector: shape.len() == 1, triplets: Vec::new() };
    let data = named(arrays, "data")?;
    let values = data.numbers()?;
    let format = named(arrays, "format")?.texts().unwrap_or_default().concat();
    match (format.as_str(), data.shape()) {
        ("csr", [_]) => compressed(arrays, rows, values.len(), |i, j, at| entries.push(i, j, values[at]))?,
        ("csc", [_]) => compressed(arrays, columns, values.len(), |j, i, at| entries.push(i, j, values[at]))?,
        ("bsr", &[_, height, width]) => blocks(arrays, &values, height, width, &mut entries)?,
        ("coo", [_]) => coordinates(arrays, &values, &mut entries)?,
        ("dia", &[_, length]) => diagonals(arrays, &values, length, &mut entries)?,
        ("csr" | "csc" | "bsr" | "coo" | "dia", _) => return Err(misfit("data")),
        _ => return Err(format!("the sparse format `{}` is none of csr, csc, bsr, coo and dia", excerpt(&format, 20))),
    }
    drop(values);
    let (rows, columns) = if entries.is_vector { (columns, rows) } else { (rows, columns) };
    from_triplets(rows, columns, entries.triplets, notes)
}

fn named<'a>(arrays: &'a Arrays<'_>, name: &str) -> ReadResult<&'a Array> {
    arrays.get(name).ok_or_else(|| format!("the sparse matrix lacks its array `{name}`"))
}

fn misfit(name: &str) -> String {
    format!("the array `{name}` does not fit the rest of the sparse matrix")
}

fn integers<T: TryFrom<i64>>(arrays: &Arrays<'_>, name: &str) -> ReadResult<Vec<T>> {
    let whole = |value: f64| T::try_from(value as i64).ok().filter(|_| value.fract() == 0.0);
    let integers: Option<_> = named(arrays, name)?.numbers()?.into_iter().map(whole).collect();
    integers.ok_or_else(|| format!("the array `{name}` holds a number that is no index"))
}

fn indices(arrays: &Arrays<'_>, name: &str) -> ReadResult<Vec<usize>> {
    integers(arrays, name)
}

/// Calls `visit(line, index, place in the data)`. A line is a row, a column or a row of blocks.
fn compressed(
    arrays: &Arrays<'_>,
    lines: usize,
    stored: usize,
    mut visit: impl FnMut(usize, usize, usize) -> ReadResult<()>,
) -> ReadResult<()> {
    let starts = indices(arrays, "indptr")?;
    let others = indices(arrays, "indices")?;
    if others.len() != stored {
        return Err(misfit("indices"));
    }
    if starts.len() != lines + 1 || starts[0] != 0 || !starts.is_sorted() || starts[lines] > stored {
        return Err(misfit("indptr"));
    }
    for line in 0..lines {
        (starts[line]..starts[line + 1]).try_for_each(|at| visit(line, others[at], at))?;
    }
    Ok(())
}

fn blocks(arrays: &Arrays<'_>, values: &[f64], height: usize, width: usize, entries: &mut Entries) -> ReadResult<()> {
    // No positive number is a multiple of 0.
    if !entries.rows.is_multiple_of(height) || !entries.columns.is_multiple_of(width) {
        return Err(misfit("data"));
    }
    let size = height * width;
    compressed(arrays, entries.rows / height, values.len() / size, |block_row, block_column, at| {
        for (place, &value) in values[at * size..][..size].iter().enumerate() {
            let column = block_column.saturating_mul(width).saturating_add(place % width);
            entries.push(block_row * height + place / width, column, value)?;
        }
        Ok(())
    })
}

/// The places are in `row` and `col`, or in `coords`, which has one row for each dimension.
fn coordinates(arrays: &Arrays<'_>, values: &[f64], entries: &mut Entries) -> ReadResult<()> {
    let (rows, columns) = if !arrays.contains_key("coords") {
        (indices(arrays, "row")?, indices(arrays, "col")?)
    } else if entries.is_vector {
        (vec![0; values.len()], indices(arrays, "coords")?)
    } else {
        let mut rows = indices(arrays, "coords")?;
        let columns = rows.split_off(rows.len() / 2);
        (rows, columns)
    };
    if rows.len() != values.len() || columns.len() != values.len() {
        return Err(misfit("data"));
    }
    (0..values.len()).try_for_each(|at| entries.push(rows[at], columns[at], values[at]))
}

/// `data[k, j]` is the entry in row `j - offsets[k]` and column j. What falls outside the matrix is padding.
fn diagonals(arrays: &Arrays<'_>, values: &[f64], length: usize, entries: &mut Entries) -> ReadResult<()> {
    let offsets: Vec<isize> = integers(arrays, "offsets")?;
    if offsets.len().checked_mul(length) != Some(values.len()) {
        return Err(misfit("offsets"));
    }
    for (diagonal, offset) in offsets.into_iter().enumerate() {
        for column in 0..length.min(entries.columns) {
            if let Some(row) = column.checked_sub_signed(offset).filter(|&row| row < entries.rows) {
                entries.push(row, column, values[diagonal * length + column])?;
            }
        }
    }
    Ok(())
}
