//! Splits a text into tokens, and decides which line ends finish a statement.

use crate::Limit;
use crate::Span;
use crate::resolve::SEPARATOR;
use crate::source::{Result, fail};
use pepcert_algebra::budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Number,
    Quoted,
    Mark,
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub class: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

/// Longer marks come first.
const MARKS: [&str; 21] =
    ["<=", ">=", "==", "!=", "**", "<", ">", "=", "+", "-", "*", "/", "^", ":", ",", "(", "[", "{", ")", "]", "}"];

/// Marks pasted from a paper or from Python, and what they stand for.
const PASTED: [(&str, &str); 11] = [
    ("**", "^"),
    ("\u{2212}", "-"),
    ("\u{2013}", "-"),
    ("≤", "<="),
    ("⩽", "<="),
    ("≥", ">="),
    ("⩾", ">="),
    ("≠", "!="),
    ("×", "*"),
    ("·", "*"),
    ("⋅", "*"),
];

/// Greek letters that look like Latin ones, each before its twin.
const TWINS: &str = "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοo";

/// Two names must not look alike, and none may pass for a sign or turn the direction of its line.
fn check_letters(name: &str, span: Span) -> Result<()> {
    if name.len() > Limit::NAME_BYTES {
        return fail(span, format!("past the limit on the length of a name, {} bytes", Limit::NAME_BYTES));
    }
    let is_plain = |c: &char| match c {
        'ı' | 'Ĳ' | 'ĳ' | 'ĸ' | 'Đ' | 'Ŀ' | 'ŀ' | 'ŉ' => false,
        '\0'..='z' | 'À'..='ž' | 'ℓ' | 'µ' | 'ϑ' | 'ϕ' | 'ϖ' | 'ϱ' | 'ϵ' => true,
        _ => ('Α'..='ώ').contains(c) && !TWINS.contains(*c),
    };
    let Some(letter) = name.chars().find(|c| !is_plain(c)) else { return Ok(()) };
    let advice = match TWINS.chars().skip_while(|&c| c != letter).nth(1) {
        Some(twin) => format!("it looks like the Latin `{twin}`, so write that"),
        None => "names take Latin and Greek letters".into(),
    };
    fail(span, format!("{letter:?} (U+{:04X}) cannot stand in a name: {advice}", u32::from(letter)))
}

fn length_while(text: &str, keep: impl Fn(char) -> bool) -> usize {
    text.find(|c| !keep(c)).unwrap_or(text.len())
}

/// A name may hold dots, as in `first.x`, and two colons, as in `fgm::V`.
fn name_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        end += length_while(&text[end..], |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_' || c == '\'');
        match text[end..].strip_prefix('.').or_else(|| text[end..].strip_prefix(SEPARATOR)) {
            Some(rest) if rest.starts_with(char::is_alphabetic) => end = text.len() - rest.len(),
            _ => return end,
        }
    }
}

fn number_length(text: &str) -> usize {
    let end = length_while(text, |c| c.is_ascii_digit() || c == '.');
    let Some(exponent) = text[end..].strip_prefix(['e', 'E']) else { return end };
    let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    match length_while(digits, |c| c.is_ascii_digit()) {
        0 => end,
        count => text.len() - digits.len() + count,
    }
}

pub fn tokens(text: &str, file: usize) -> Result<Vec<Token<'_>>> {
    if text.len() > Limit::SOURCE_BYTES {
        return fail(Span::NONE, format!("past the limit on the size of a text, {} bytes", Limit::SOURCE_BYTES));
    }
    budget::charge(text.len());
    let mut tokens: Vec<Token> = Vec::new();
    let mut open: Vec<Span> = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let span = |length: usize| Span { file, start, end: start + length };
        let whole = |class: TokenKind, length: usize| (Some((class, &rest[..length])), length);
        let (token, length) = match first {
            '#' => (None, length_while(rest, |c| c != '\n' && c != '\r')),
            '\n' | '\r' => {
                let continues = |last: &Token| last.class == TokenKind::Mark && !"{)]}".contains(last.text);
                let ends = open.is_empty() && !tokens.last().is_some_and(continues);
                (ends.then_some((TokenKind::LineEnd, "")), 1)
            }
            '"' => match rest[1..].find(['"', '\n']).filter(|&end| rest[1 + end..].starts_with('"')) {
                Some(end) => (Some((TokenKind::Quoted, &rest[1..=end])), end + 2),
                None => return fail(span(1), "this quotation mark is not closed"),
            },
            _ if first.is_whitespace() || (start == 0 && first == '\u{feff}') => (None, first.len_utf8()),
            _ if first.is_alphabetic() || first == '_' => whole(TokenKind::Name, name_length(rest)),
            _ if first.is_ascii_digit() || first == '.' => whole(TokenKind::Number, number_length(rest)),
            _ => match PASTED.into_iter().chain(MARKS.map(|mark| (mark, mark))).find(|m| rest.starts_with(m.0)) {
                Some((written, mark)) => (Some((TokenKind::Mark, mark)), written.len()),
                None => {
                    let message = format!("unexpected character {first:?} (U+{:04X})", u32::from(first));
                    return fail(span(first.len_utf8()), message);
                }
            },
        };
        if let Some((class, text)) = token {
            match (class, text) {
                (TokenKind::Mark, "(" | "[") => open.push(span(length)),
                (TokenKind::Mark, ")" | "]") => drop(open.pop()),
                (TokenKind::Name, _) => check_letters(text, span(length))?,
                _ => {}
            }
            budget::charge(300);
            tokens.push(Token { class, text, span: span(length) });
        }
        start += length;
    }
    if let Some(&bracket) = open.first() {
        return fail(bracket, "this bracket is not closed");
    }
    tokens.push(Token { class: TokenKind::End, text: "", span: Span { file, start, end: start } });
    Ok(tokens)
}
