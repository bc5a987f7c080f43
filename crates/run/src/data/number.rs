//! Numbers as people write them: a decimal point or comma, and thousands in groups.

const GROUP_MARKS: [char; 8] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '\u{2019}'];
const MISSING: [&str; 12] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-", ".", "missing", "<na>"];

/// A finite number whose decimal mark is `decimal`.
pub fn parse(cell: &str, decimal: char) -> Option<f64> {
    let plain = if decimal == '.' || !cell.contains('.') { cell.parse().ok() } else { None };
    plain.or_else(|| normalised(cell, decimal)?.parse().ok()).filter(|value: &f64| value.is_finite())
}

/// A number in a format that has no thousands, so that a comma can only be a decimal mark.
pub fn parse_ungrouped(token: &str) -> Option<f64> {
    parse(token, if token.contains(',') { ',' } else { '.' })
}

/// The cell in Rust's syntax, if its groups are well formed.
fn normalised(cell: &str, decimal: char) -> Option<String> {
    // The typographic minus, and Fortran's exponent.
    let cell = cell.replace(['\u{2212}', '\u{2013}'], "-").replace(['d', 'D'], "e");
    let (sign, digits) = cell.split_at(usize::from(cell.starts_with(['+', '-'])));
    let (whole, rest) = digits.split_at(digits.find([decimal, 'e', 'E']).unwrap_or(digits.len()));
    let mut groups = whole.split(GROUP_MARKS);
    let first = groups.next()?;
    let is_grouped = first.len() < whole.len();
    if is_grouped
        && !((1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|group| group.len() == 3))
    {
        return None;
    }
    if decimal == ',' && rest.contains('.') {
        return None;
    }
    Some(format!("{sign}{}{}", whole.replace(GROUP_MARKS, ""), rest.replacen(decimal, ".", 1)))
}

/// Whether the cell is a number under either decimal mark.
pub fn is_number(cell: &str) -> bool {
    parse(cell, '.').or_else(|| parse(cell, ',')).is_some()
}

/// Whether the cell is empty, or a usual way to say so.
pub fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn is_infinite(cell: &str) -> bool {
    cell.parse::<f64>().is_ok_and(f64::is_infinite)
}

/// An entry of a binary file, whose row and column count from 0.
pub fn finite(value: f64, row: usize, column: usize) -> super::ReadResult<f64> {
    if value.is_finite() {
        return Ok(value);
    }
    Err(format!("row {}, column {}: {}", row + 1, column + 1, complaint(&value.to_string())))
}

/// What is wrong with a cell that does not parse.
pub fn complaint(cell: &str) -> String {
    let shown = super::excerpt(cell, 40);
    match cell {
        "" => "the value is missing".into(),
        _ if is_missing(cell) => format!("the value is missing (`{shown}`)"),
        _ if is_infinite(cell) => format!("`{shown}` is not a finite number"),
        _ if is_number(cell) => format!("`{shown}` has another decimal mark than the rest of the file"),
        _ => format!("`{shown}` is not a number"),
    }
}
