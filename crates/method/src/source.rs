//! Source texts, places in them, and errors that point at a place.

use crate::resolve::{Names, Scope};
use pepcert_algebra::TooLarge;
use pepcert_core::Span;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// One `.pep` text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Source {
    /// For messages only.
    pub name: String,
    pub text: String,
    /// For each import, as it is written, the position of its text in `Sources`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub imports: BTreeMap<String, usize>,
}

/// A method's text, followed by every text that it imports.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sources(pub Vec<Source>);

impl Sources {
    /// A method that imports nothing.
    pub fn single(name: &str, text: &str) -> Sources {
        Sources(vec![Source { name: name.into(), text: text.into(), imports: BTreeMap::new() }])
    }

    /// The text at a place; empty for text that is in no file.
    pub fn text(&self, span: Span) -> &str {
        self.0.get(span.file).and_then(|file| file.text.get(span.start..span.end)).unwrap_or("")
    }
}

/// A message may quote text of any length.
const MAX_MESSAGE_BYTES: usize = 20_000;

/// What is wrong with a method, and where.
#[derive(Clone, Debug)]
pub struct Error {
    pub span: Span,
    pub message: String,
    pub unknown: Option<Box<UnknownName>>,
    pub kind: ErrorKind,
}

/// The causes that a caller may act on. The wording of a message is only for people.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The arithmetic could not show what was needed of a number. More precision may do.
    Undecided,
    /// The value of this parameter or tunable lies outside its range.
    OutOfRange(crate::Name),
    Other,
}

/// A name that is not known.
#[derive(Clone, Debug)]
pub struct UnknownName {
    pub name: String,
    pub wanted: Wanted,
}

/// What could stand in the place of an unknown name.
#[derive(Clone, Debug)]
pub enum Wanted {
    Statement,
    Proof,
    Fold,
    Step,
    Parameter,
    Value { names: Names, scope: Scope, is_called: bool },
    OneOf(Vec<String>),
}

impl PartialEq for Error {
    fn eq(&self, other: &Error) -> bool {
        self.span == other.span && self.message == other.message
    }
}

impl Eq for Error {}

impl Error {
    pub fn new(span: Span, message: impl Into<String>) -> Error {
        let mut message = message.into();
        if message.len() > MAX_MESSAGE_BYTES {
            message = format!("{} ...", &message[..message.floor_char_boundary(MAX_MESSAGE_BYTES)]);
        }
        Error { span, message, unknown: None, kind: ErrorKind::Other }
    }

    pub fn undecided(span: Span, message: impl Into<String>) -> Error {
        Error { kind: ErrorKind::Undecided, ..Error::new(span, message) }
    }

    pub fn unknown(span: Span, what: &str, name: &str, wanted: Wanted) -> Error {
        let unknown = Some(Box::new(UnknownName { name: name.into(), wanted }));
        Error { unknown, ..Error::new(span, format!("unknown {what} `{name}`")) }
    }

    pub fn past(limit: TooLarge) -> Error {
        Error::new(Span::NONE, limit.to_string())
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

pub type Result<T> = std::result::Result<T, Error>;

pub fn fail<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Error::new(span, message))
}

/// Text from a stranger, fit for a screen: `?` stands for each character that is not seen, but moves or reorders others.
/// Line feeds and tabs stay.
pub fn printable(text: &str) -> String {
    let is_hidden = |c: char| matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}');
    text.replace(|c: char| (c.is_control() && c != '\n' && c != '\t') || is_hidden(c), "?")
}

/// The text of a file in UTF-8 or UTF-16, without a byte-order mark and with `\n` for every kind of line end.
pub fn decode(bytes: &[u8]) -> std::result::Result<String, String> {
    let wide = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16(&units)
            .ok()
            .filter(|_| bytes.len().is_multiple_of(2))
            .ok_or("it is damaged UTF-16".to_string())
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => wide(u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => wide(u16::from_be_bytes)?,
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let line = 1 + bytes[..error.utf8_error().valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
            format!("line {line} is not UTF-8; save the file as UTF-8")
        })?,
    };
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}
