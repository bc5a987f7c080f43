//! The three formats.

mod html;
mod latex;
mod mathml;
mod tex_math;
mod text;

pub use html::{SitePage, index};

/// Without control characters, or marks that turn the direction of the text.
fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|letter| match letter {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if letter.is_control() => '\u{fffd}',
        _ => letter,
    })
}

/// Stands before each comment from the method's file.
const COMMENT_LABEL: &str = "Author's note:";
