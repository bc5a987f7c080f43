//! A document, before it has a format. Every string in it is plain text, which each format escapes.

use crate::math::Math;

pub type TextLine = Vec<Inline>;

#[derive(Clone, Debug, PartialEq)]
pub enum Inline {
    Text(String),
    Strong(String),
    /// A name from the user's file.
    Code(String),
    /// The name of the claim at this position.
    Reference(usize, String),
    Math(Math),
}

#[derive(Clone, Debug)]
pub enum Block {
    Heading(String),
    Paragraph(TextLine),
    /// A comment in the method's file, which nothing has checked.
    Comment(String),
    Formula(Math),
    /// The lines of an algorithm, or a list: set without space between them.
    Item(TextLine),
    Indented(Vec<Block>),
    /// With the position of its claim, if references may lead here.
    Statement(Option<usize>, Vec<Block>),
    Proof(Vec<Block>),
    /// What a first reading may skip, under a title.
    Aside(String, Vec<Block>),
    /// The head and the rows.
    Table(Vec<TextLine>, Vec<Vec<TextLine>>),
}

/// Ready to be written as text, LaTeX or HTML.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) title: String,
    pub(crate) blocks: Vec<Block>,
    /// For an index: the first comment, and the main statements.
    pub(crate) summary: String,
    pub(crate) results: Vec<Block>,
}

/// What can stand in `words!`.
pub trait Words {
    fn words(self) -> TextLine;
}

impl Words for &str {
    fn words(self) -> TextLine {
        vec![Inline::Text(self.into())]
    }
}

impl Words for String {
    fn words(self) -> TextLine {
        vec![Inline::Text(self)]
    }
}

impl Words for Math {
    fn words(self) -> TextLine {
        vec![Inline::Math(self)]
    }
}

impl Words for Inline {
    fn words(self) -> TextLine {
        vec![self]
    }
}

impl Words for TextLine {
    fn words(self) -> TextLine {
        self
    }
}

/// Joins text, formulas and lines into one line.
macro_rules! words {
    ($($part:expr),* $(,)?) => { [$($crate::document::Words::words($part)),*].concat() };
}

/// A paragraph of `words!`.
macro_rules! say {
    ($($part:expr),* $(,)?) => { $crate::document::Block::Paragraph($crate::document::words![$($part),*]) };
}

pub(crate) use {say, words};

pub fn strong(text: impl Into<String>) -> Inline {
    Inline::Strong(text.into())
}

pub fn code(text: &str) -> Inline {
    Inline::Code(text.into())
}

/// `a, b and c`
pub fn listed<T: Words>(items: impl IntoIterator<Item = T>) -> TextLine {
    let items: Vec<TextLine> = items.into_iter().map(Words::words).collect();
    let count = items.len();
    let separated = |(at, item): (usize, TextLine)| match at {
        0 => item,
        _ => words![if at + 1 == count { " and " } else { ", " }, item],
    };
    items.into_iter().enumerate().flat_map(separated).collect()
}

/// With its first letter as a capital, if that is text.
pub fn capitalized(mut line: TextLine) -> TextLine {
    if let Some(Inline::Text(text)) = line.iter_mut().find(|part| !matches!(part, Inline::Text(own) if own.is_empty()))
        && let Some(first) = text.get_mut(..1)
    {
        first.make_ascii_uppercase();
    }
    line
}
