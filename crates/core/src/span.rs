//! Places in the text of a method. They serve messages, and no meaning depends on one.

/// A range of bytes in one of the source texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The place of text that is in no file, such as evidence.
    pub const NONE: Span = Span { file: usize::MAX, start: 0, end: 0 };

    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }
}
