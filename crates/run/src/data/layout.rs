//! Finding a table's delimiter, and cutting its text into cells.

use super::number::is_number;
use super::words::is_boolean;

/// In order of preference. A space stands for any run of white space.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
/// The delimiter of a table with one column.
pub const NONE: u8 = 0;
const SAMPLE_ROWS: usize = 100;

/// A row that is not blank, and the line of the file on which it starts.
pub struct TextRow {
    pub line: usize,
    /// Whether the first cell stands in double quotes.
    pub starts_quoted: bool,
    cells: csv::StringRecord,
}

impl TextRow {
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(clean)
    }

    /// The cell at this position, which is empty beyond the end of the row.
    pub fn cell(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", clean)
    }

    /// The number of cells, empty ones included.
    pub fn length(&self) -> usize {
        self.cells.len()
    }

    /// The position after the last cell that is not empty.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&position| !self.cell(position).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn has_number(&self) -> bool {
        self.cells().any(is_number)
    }

    pub fn has_only_booleans(&self) -> bool {
        self.cells().take(self.width()).all(is_boolean)
    }

    pub fn is_comment(&self) -> bool {
        let first = self.cell(0);
        // A spreadsheet's error values, such as #N/A and #DIV/0!, are cells.
        let is_error_value =
            first.eq_ignore_ascii_case("#n/a") || (first.ends_with(['!', '?']) && !first.contains(' '));
        first.starts_with('#') && !is_error_value
    }

    pub fn text(&self) -> String {
        super::excerpt(self.cells().collect::<Vec<_>>().join(" ").trim(), 60)
    }
}

/// Removes padding, quotes that follow a space, and the ways in which spreadsheets mark a number as text.
fn clean(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}');
    let unquoted = cell.strip_prefix("=\"").or_else(|| cell.strip_prefix('"')).and_then(|rest| rest.strip_suffix('"'));
    unquoted.or_else(|| cell.strip_prefix('\'').map(|rest| rest.trim_end_matches('\''))).map_or(cell, str::trim)
}

/// The cells between runs of white space. One in double quotes may hold spaces, as R's names do.
fn spaced_cells(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_ascii_start();
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.find('"')).map_or(0, |end| end + 2);
        let end = rest[quoted..].find(|c: char| c.is_ascii_whitespace()).map_or(rest.len(), |end| quoted + end);
        let cell;
        (cell, rest) = rest.split_at(end);
        Some(cell).filter(|cell| !cell.is_empty())
    })
}

/// The rows that are not blank.
pub fn rows(text: &str, delimiter: u8) -> Box<dyn Iterator<Item = TextRow> + '_> {
    let is_filled = |row: &TextRow| row.width() > 0;
    if delimiter == b' ' {
        let split = |(line, text): (usize, &str)| TextRow {
            line,
            starts_quoted: text.trim_start().starts_with('"'),
            cells: spaced_cells(text).collect(),
        };
        return Box::new((1..).zip(text.lines()).map(split).filter(is_filled));
    }
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let located = std::iter::from_fn(move || {
        // Reading cannot fail: the text is valid UTF-8 in memory, and rows may differ in length.
        reader.read_record(&mut record).ok().filter(|&found| found)?;
        // A clone would take the room of the widest row so far.
        let mut cells = csv::StringRecord::with_capacity(record.as_slice().len(), record.len());
        cells.extend(&record);
        // A record's position lies before the empty lines that precede it.
        let (line, offset) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let empty_lines = text.as_bytes()[offset..].iter().take_while(|&&byte| byte == b'\n').count();
        let starts_quoted = text.as_bytes().get(offset + empty_lines) == Some(&b'"');
        Some(TextRow { line: line + empty_lines, starts_quoted, cells })
    });
    Box::new(located.filter(is_filled))
}

/// The delimiter that cuts most rows and leaves the greatest share of numbers and booleans.
pub fn delimiter(text: &str) -> u8 {
    let share = |delimiter: u8| {
        let sample: Vec<TextRow> = rows(text, delimiter).filter(|row| !row.is_comment()).take(SAMPLE_ROWS).collect();
        let has_digit = |row: &TextRow| row.cells().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        let with_values = || sample.iter().filter(|row| has_digit(row) || row.has_only_booleans());
        let cut = with_values().filter(|row| row.length() > 1).count();
        let cells = || sample.iter().flat_map(TextRow::cells).filter(|cell| !cell.is_empty());
        let share = cells().filter(|cell| is_number(cell) || is_boolean(cell)).count() as f64 / cells().count() as f64;
        (cut > 0 && 2 * cut >= with_values().count()).then_some((delimiter, share))
    };
    // A later candidate must be clearly better: commas cut `1,5;2,5` too, and spaces cut `1,\t2`.
    let candidates = DELIMITERS.into_iter().filter_map(share);
    candidates
        .reduce(|best, next| if next.1 > best.1 + 0.2 { next } else { best })
        .map_or(NONE, |(delimiter, _)| delimiter)
}
