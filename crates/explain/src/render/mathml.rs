//! Formulas as MathML. Browsers do not break a formula, so each part between two possible breaks is its own element.

use super::printable;
use crate::math::Math;
use crate::math::typeset::{IN_TEXT, Piece, formula};
use pepcert_method::Fold;

pub fn escape(text: &str) -> String {
    let letter = |letter: char| match letter {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(letter)),
        _ => letter.into(),
    };
    printable(text).map(letter).collect()
}

fn tight(sign: char, attributes: &str) -> String {
    format!("<mo lspace=\"0\" rspace=\"0\"{attributes}>{}</mo>", escape(&sign.to_string()))
}

fn scripted(tags: [&str; 3], base: String, low: &[Piece], high: &[Piece]) -> String {
    let script = |pieces: &[Piece]| if pieces.is_empty() { String::new() } else { row(pieces, true) };
    let tag = if high.is_empty() { tags[0] } else { tags[2 - usize::from(low.is_empty())] };
    format!("<{tag}>{base}{}{}</{tag}>", script(low), script(high))
}

fn piece(own: &Piece, small: bool) -> String {
    match own {
        Piece::Digits(digits) => format!("<mn>{}</mn>", escape(digits)),
        Piece::Italic(letters) if letters.chars().count() == 1 => format!("<mi>{}</mi>", escape(letters)),
        Piece::Italic(letters) => format!("<mi class=\"word\">{}</mi>", escape(letters)),
        Piece::Upright(letters) => format!("<mi mathvariant=\"normal\">{}</mi>", escape(letters)),
        Piece::Infix(sign) if small => tight(*sign, ""),
        Piece::Infix(sign) => format!("<mo form=\"infix\">{}</mo>", escape(&sign.to_string())),
        Piece::Mark(',') => "<mo>,</mo>".into(),
        Piece::Mark(sign) | Piece::Bracket(sign, _, 0 | 1) => tight(*sign, " stretchy=\"false\""),
        Piece::Bracket(sign, ..) => {
            tight(*sign, " stretchy=\"true\" symmetric=\"true\" minsize=\"2em\" maxsize=\"2em\"")
        }
        Piece::Fraction(above, below) => format!("<mfrac>{}{}</mfrac>", row(above, small), row(below, small)),
        Piece::Root(inner) => format!("<msqrt>{}</msqrt>", row(inner, small)),
        Piece::Scripts(base, low, high) => {
            // A bracket is stretched by the row that holds it, which this one must have for itself.
            let base = match **base {
                Piece::Bracket(_, _, 2..) => format!("<mrow>{}<mspace></mspace><mi></mi></mrow>", piece(base, small)),
                _ => piece(base, small),
            };
            scripted(["msub", "msup", "msubsup"], base, low, high)
        }
        Piece::Large(fold, low, high) => {
            let sign = match fold {
                Fold::Sum => "∑",
                Fold::Product => "∏",
                _ => fold.word(),
            };
            let base = format!("<mo movablelimits=\"true\" lspace=\"0\" rspace=\"0.17em\">{sign}</mo>");
            scripted(["munder", "mover", "munderover"], base, low, high)
        }
        Piece::Argmin(variable) => {
            let base = "<mo movablelimits=\"true\" lspace=\"0\" rspace=\"0.17em\">arg\u{2009}min</mo>";
            scripted(["munder", "mover", "munderover"], base.into(), variable, &[])
        }
        Piece::Subgradient => "<mover accent=\"true\"><mi mathvariant=\"normal\">∇</mi><mo>~</mo></mover>".into(),
        Piece::Space => "<mspace width=\"0.17em\"></mspace>".into(),
        Piece::Break(_) => String::new(),
    }
}

fn row(pieces: &[Piece], small: bool) -> String {
    format!("<mrow>{}</mrow>", pieces.iter().map(|own| piece(own, small)).collect::<String>())
}

/// `large` sets fractions and sums at full size.
pub fn math(math: &Math, large: bool) -> String {
    let element = |part: &[Piece]| format!("<math displaystyle=\"{large}\">{}</math>", row(part, false));
    formula(math, IN_TEXT)
        .split(|piece| matches!(piece, Piece::Break(_)))
        .map(element)
        .collect::<Vec<_>>()
        .join("<wbr>")
}
