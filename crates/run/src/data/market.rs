//! The Matrix Market format: coordinate or array, general or symmetric.

use super::{ReadResult, excerpt, from_triplets, number};
use crate::Matrix;
use crate::matrix::check_shape;

const BANNER: &str = "%matrixmarket";

fn is_banner(line: &str) -> bool {
    line.contains('%') && line.to_lowercase().contains(BANNER)
}

pub fn recognises(text: &str) -> bool {
    text.lines().filter(|line| !line.trim().is_empty()).take(5).any(is_banner)
}

struct Banner {
    is_sparse: bool,
    is_pattern: bool,
    /// A vector is one column, and its lines leave the column out.
    is_vector: bool,
    /// The factor from an entry to its mirror image, if only one triangle is stored.
    mirror: Option<f64>,
}

fn header(banner: &str) -> ReadResult<Banner> {
    let banner = banner.to_lowercase();
    let words: Vec<_> = banner.split_whitespace().skip(1).collect();
    let [object @ ("matrix" | "vector"), layout @ ("coordinate" | "array"), field, symmetry] = words[..] else {
        return Err("the first line must read `%%MatrixMarket matrix coordinate|array FIELD SYMMETRY`".into());
    };
    // `unsigned-integer` is SciPy's extension.
    if !matches!((layout, field), (_, "real" | "double" | "integer" | "unsigned-integer") | ("coordinate", "pattern")) {
        return Err(format!("the entries are `{}`, and only real ones can be used", excerpt(field, 20)));
    }
    let mirror = match symmetry {
        "general" => None,
        "symmetric" | "hermitian" => Some(1.0),
        "skew-symmetric" if field == "unsigned-integer" => {
            return Err("unsigned entries have no negatives, so they cannot be skew-symmetric".into());
        }
        "skew-symmetric" => Some(-1.0),
        _ => return Err(format!("the symmetry `{}` is not known", excerpt(symmetry, 20))),
    };
    Ok(Banner {
        is_sparse: layout == "coordinate",
        is_pattern: field == "pattern",
        is_vector: object == "vector",
        mirror,
    })
}

/// Takes the text, to free it before the matrix is built.
pub fn read(text: String, notes: &mut Vec<String>) -> ReadResult<Matrix> {
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let header = loop {
        match lines.next().ok_or("the banner is missing")? {
            (_, line) if is_banner(line) => break header(line)?,
            (at, line) => notes.push(format!("line {at} is skipped as a title: `{}`", excerpt(line, 60))),
        }
    };
    let mut lines = lines.filter(|(_, line)| !line.starts_with(['%', '#']));
    let (at, size_line) = lines.next().ok_or("the line with the size is missing")?;
    let mut sizes: Option<Vec<usize>> = size_line.split_whitespace().map(|token| token.parse().ok()).collect();
    if let Some(sizes) = sizes.as_mut().filter(|_| header.is_vector) {
        sizes.insert(1, 1);
    }
    let (rows, columns, count) = match (sizes.as_deref(), header.is_sparse) {
        (Some(&[rows, columns, count]), true) => (rows, columns, count),
        (Some(&[rows, columns]), false) => (rows, columns, 0),
        _ if header.is_vector => return Err(format!("line {at}: expected the size of the vector")),
        (_, true) => return Err(format!("line {at}: expected the numbers of rows, columns and entries")),
        (_, false) => return Err(format!("line {at}: expected the numbers of rows and columns")),
    };
    check_shape(rows, columns).map_err(|error| error.to_string())?;
    if header.mirror.is_some() && rows != columns {
        return Err(format!("line {at}: a symmetric matrix is square, but this is {rows} x {columns}"));
    }
    if !header.is_sparse {
        return array(lines, rows, columns, header.mirror);
    }
    let triplets = coordinates(lines, (rows, columns), count, &header)?;
    drop(text);
    from_triplets(rows, columns, triplets, notes)
}

fn coordinates<'t>(
    lines: impl Iterator<Item = (usize, &'t str)>,
    (rows, columns): (usize, usize),
    count: usize,
    header: &Banner,
) -> ReadResult<Vec<(u32, u32, f64)>> {
    let (mut triplets, mut found) = (Vec::new(), 0);
    for (at, line) in lines {
        let mut tokens = line.split_whitespace();
        let mut index = |what: &str, bound: usize| {
            let token = tokens.next().unwrap_or_default();
            let index = token.parse::<u32>().ok().filter(|&index| (1..=bound).contains(&(index as usize)));
            index.ok_or_else(|| {
                format!("line {at}: the {what} `{}` is not a number from 1 to {bound}", excerpt(token, 20))
            })
        };
        let i = index("row", rows)?;
        let j = if header.is_vector { 1 } else { index("column", columns)? };
        let value =
            value(if header.is_pattern { "1" } else { tokens.next().unwrap_or_default() }, at, i as usize, j as usize)?;
        if let Some(extra) = tokens.next().filter(|token| !token.starts_with('%')) {
            return Err(format!("line {at} (row {i}, column {j}): `{}` follows the entry", excerpt(extra, 20)));
        }
        triplets.push((i - 1, j - 1, value));
        triplets.extend(header.mirror.filter(|_| i != j).map(|factor| (j - 1, i - 1, factor * value)));
        found += 1;
    }
    if found != count {
        return Err(format!("the header announces {count} entries, but the file has {found}"));
    }
    Ok(triplets)
}

fn value(token: &str, at: usize, row: usize, column: usize) -> ReadResult<f64> {
    number::parse_ungrouped(token)
        .ok_or_else(|| format!("line {at} (row {row}, column {column}): {}", number::complaint(token)))
}

/// The values come column after column; with a symmetry, only from the diagonal down.
fn array<'t>(
    lines: impl Iterator<Item = (usize, &'t str)>,
    rows: usize,
    columns: usize,
    mirror: Option<f64>,
) -> ReadResult<Matrix> {
    let tokens: Vec<_> = lines.flat_map(|(at, line)| line.split_whitespace().map(move |token| (at, token))).collect();
    let first_row = |j: usize| mirror.map_or(0, |factor| j + usize::from(factor < 0.0));
    let count: usize = (0..columns).map(|j| rows - first_row(j)).sum();
    if tokens.len() != count {
        return Err(format!("the header announces {count} entries, but the file has {}", tokens.len()));
    }
    let mut entries = vec![0.0; rows * columns];
    let places = (0..columns).flat_map(|j| (first_row(j)..rows).map(move |i| (i, j)));
    for ((i, j), (at, token)) in places.zip(tokens) {
        entries[i * columns + j] = value(token, at, i + 1, j + 1)?;
        if let Some(factor) = mirror {
            entries[j * columns + i] = factor * entries[i * columns + j];
        }
    }
    Matrix::from_rows(rows, columns, entries).map_err(|error| error.to_string())
}
