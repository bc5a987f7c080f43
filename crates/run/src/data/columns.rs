//! Finding a column by its name or its number.

use super::{ReadResult, excerpt};

/// What the columns of a matrix are called in its file.
pub struct Columns {
    /// Empty if there is no header.
    pub names: Vec<String>,
    /// Counted from 0. The file may have other columns, which were left out.
    pub positions: Vec<usize>,
}

impl Columns {
    pub fn unnamed(count: usize) -> Self {
        Self { names: Vec::new(), positions: (0..count).collect() }
    }

    fn like(&self, wanted: &str) -> Option<usize> {
        self.names.iter().position(|name| name.to_lowercase() == wanted.trim().to_lowercase())
    }

    /// The column with this name, or else with this number in the file.
    pub fn find(&self, wanted: &str) -> ReadResult<usize> {
        if self.names.iter().filter(|name| *name == wanted).count() > 1 {
            return Err(format!("several columns are named `{wanted}`; give the number of one"));
        }
        let numbered = || self.positions.iter().position(|position| wanted.parse() == Ok(position + 1));
        let found = self.names.iter().position(|name| name == wanted).or_else(|| self.like(wanted)).or_else(numbered);
        found.ok_or_else(|| match (&self.names[..], self.positions.last()) {
            ([], Some(last)) => {
                format!("it has no column `{wanted}`: there is no header, and the last column is number {}", last + 1)
            }
            _ => format!("it has no column `{wanted}`; the columns are {}", excerpt(&self.names.join(", "), 300)),
        })
    }

    /// The column that the user asks for, or else the usual one.
    pub fn target(&self, wanted: Option<&str>) -> ReadResult<usize> {
        wanted.map_or_else(|| Ok(self.usual_target()), |wanted| self.find(wanted))
    }

    fn usual_target(&self) -> usize {
        // Beside `x` and `z`, a column `y` is a coordinate.
        let y = self.like("y").filter(|_| self.like("x").is_none() || self.like("z").is_none());
        self.like("target").or_else(|| self.like("label")).or(y).unwrap_or(self.positions.len() - 1)
    }

    /// Its number in the file, and its name.
    pub fn describe(&self, column: usize) -> String {
        let name = self.names.get(column).filter(|name| !name.is_empty());
        let name = name.map_or(String::new(), |name| format!(" (`{}`)", excerpt(name, 40)));
        format!("column {}{name}", self.positions[column] + 1)
    }
}
