//! Columns of words that stand for numbers: booleans, and the names of two classes.

use std::collections::BTreeSet;
use std::fmt;

use super::number::{is_infinite, is_missing, is_number};
use super::{ReadResult, excerpt};

/// True and false, in any case, as programs and the translations of spreadsheets write them.
const BOOLEANS: [[&str; 2]; 9] = [
    ["true", "false"],
    ["yes", "no"],
    ["t", "f"],
    ["y", "n"],
    ["wahr", "falsch"],
    ["vrai", "faux"],
    ["verdadero", "falso"],
    ["verdadeiro", "falso"],
    ["vero", "falso"],
];
const LISTED_CLASSES: usize = 5;

/// The numbers for the two words of a column.
pub enum Code {
    /// 1 and 0
    Boolean([&'static str; 2]),
    /// +1 and -1
    Classes([String; 2]),
}

impl Code {
    /// The cell is one of those that the code was made from.
    pub fn value(&self, cell: &str) -> f64 {
        match self {
            Self::Boolean([truth, _]) => f64::from(cell.eq_ignore_ascii_case(truth)),
            Self::Classes([positive, _]) if cell == positive => 1.0,
            Self::Classes(_) => -1.0,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean([truth, falsehood]) => write!(formatter, "`{truth}` is read as 1 and `{falsehood}` as 0"),
            Self::Classes([positive, negative]) => {
                write!(formatter, "the class `{}` is +1 and `{}` is -1", excerpt(positive, 40), excerpt(negative, 40))
            }
        }
    }
}

pub fn is_boolean(cell: &str) -> bool {
    BOOLEANS.as_flattened().iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether the cell can name a class. A number with a sign such as `%` or `$` cannot.
pub fn is_label(cell: &str) -> bool {
    let is_word = cell.contains(char::is_alphabetic) && !(is_number(cell) || is_missing(cell) || is_infinite(cell));
    is_word || cell == "+" || cell == "-"
}

/// The code of cells that all spell true and false in one way.
pub fn booleans<'c>(cells: impl Iterator<Item = &'c str> + Clone) -> Option<Code> {
    let spells = |pair: &[&str; 2]| {
        let occurs = |word: &&str| cells.clone().any(|cell| cell.eq_ignore_ascii_case(word));
        // A letter alone, such as F, may mean anything.
        let needed = if pair[0].len() == 1 { 2 } else { 1 };
        cells.clone().all(|cell| pair.iter().any(|word| cell.eq_ignore_ascii_case(word)))
            && pair.iter().copied().filter(occurs).count() >= needed
    };
    BOOLEANS.into_iter().find(spells).map(Code::Boolean)
}

/// The code of cells that name two classes. The later one in the order of characters is +1, but `+` always is.
pub fn classes<'c>(cells: impl Iterator<Item = &'c str>) -> ReadResult<Code> {
    let names: Vec<&str> = cells.collect::<BTreeSet<_>>().into_iter().collect();
    let is_class = |name: &&str| is_label(name) && *name != "-";
    match names[..] {
        ["+", "-"] => Ok(Code::Classes(["+".into(), "-".into()])),
        [negative, positive] if names.iter().all(is_class) => Ok(Code::Classes([positive.into(), negative.into()])),
        _ => {
            let listed: Vec<_> =
                names.iter().take(LISTED_CLASSES).map(|name| format!("`{}`", excerpt(name, 20))).collect();
            let more = if names.len() > LISTED_CLASSES { ", …" } else { "" };
            Err(format!("a target of words must name two classes, but its words are {}{more}", listed.join(", ")))
        }
    }
}
