//! Text and formulas for TeX. Only ASCII comes out, and nothing from a user's file is read as a command.

use super::printable;
use crate::math::typeset::{Piece, formula};
use crate::math::{Math, greek_name};
use pepcert_method::Fold;

/// Letters with an accent that every TeX has: the accent, the letters, and the same without it.
const ACCENTS: [(&str, &str, &str); 7] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚ", "aeiouycnszAEIOU"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("v", "čěňřšžČŘŠŽ", "cenrszCRSZ"),
    ("c", "çşÇŞ", "csCS"),
];
/// A word may break after each run of this many letters.
const LONGEST_WORD: usize = 32;

fn math_command(letter: char) -> Option<&'static str> {
    Some(match letter {
        'ε' => "varepsilon",
        'φ' => "varphi",
        'ϵ' => "epsilon",
        'ϕ' => "phi",
        '≤' => "le",
        '≥' => "ge",
        '≠' => "ne",
        '≈' => "approx",
        '⋅' | '·' => "cdot",
        '×' => "times",
        '⋆' => "star",
        '′' => "prime",
        '∇' => "nabla",
        '∞' => "infty",
        '∈' => "in",
        '⊤' => "top",
        '→' => "to",
        '…' => "ldots",
        '⟨' => "langle",
        '⟩' => "rangle",
        '⌊' => "lfloor",
        '⌋' => "rfloor",
        '‖' => "Vert",
        _ => return greek_name(letter),
    })
}

fn escaped(letter: char) -> String {
    let accented = ACCENTS.iter().find_map(|(accent, letters, bases)| {
        let base = bases.chars().zip(letters.chars()).find(|pair| pair.1 == letter)?.0;
        Some(format!("\\{accent}{{{base}}}"))
    });
    match letter {
        '#' | '%' | '&' => format!("\\{letter}"),
        // The typewriter font has these in their ASCII places.
        '\\' | '{' | '}' | '$' | '^' | '_' | '~' | '<' | '>' | '|' | '"' | '`' => {
            format!("{{\\upshape\\ttfamily\\char{}}}", u32::from(letter))
        }
        '[' | ']' | '*' => format!("{{{letter}}}"),
        '−' | '–' | '—' => "{--}".into(),
        '‘' | '’' => "'".into(),
        '“' | '”' => "''".into(),
        'ß' => "{\\ss}".into(),
        'ø' => "{\\o}".into(),
        _ if letter.is_ascii() => letter.into(),
        _ => accented
            .or_else(|| math_command(letter).map(|command| format!("\\ensuremath{{\\{command}}}")))
            .unwrap_or_else(|| format!("{{[U+{:04X}]}}\\allowbreak{{}}", u32::from(letter))),
    }
}

pub fn text(text: &str) -> String {
    let mut run = 0;
    let letter = |letter: char| {
        run = if letter == ' ' { 0 } else { run + 1 };
        escaped(letter) + if run > 0 && run % LONGEST_WORD == 0 { "\\allowbreak{}" } else { "" }
    };
    printable(text).map(letter).collect()
}

fn mark(letter: char) -> String {
    match math_command(letter) {
        Some(command) => format!("\\{command} "),
        None => letter.to_string().replace('−', "-"),
    }
}

fn name(font: &str, letters: &str) -> String {
    let letter = |letter: char| match letter {
        _ if letter.is_ascii_alphanumeric() || letter == '.' || math_command(letter).is_some() => mark(letter),
        _ => format!("\\text{{{}}}", text(&letter.to_string())),
    };
    let inner: String = letters.chars().map(letter).collect();
    if font == "mathit" && letters.chars().count() == 1 { inner } else { format!("\\{font}{{{inner}}}") }
}

fn script(sign: char, pieces: &[Piece]) -> String {
    if pieces.is_empty() { String::new() } else { format!("{sign}{{{}}}", row(pieces).trim_end()) }
}

fn piece(own: &Piece) -> String {
    match own {
        Piece::Digits(digits) => digits.clone(),
        Piece::Italic(letters) => name("mathit", letters),
        Piece::Upright(letters) => name("mathrm", letters),
        Piece::Infix(sign) => format!(" {} ", mark(*sign).trim_end()),
        Piece::Mark(sign) => mark(*sign),
        Piece::Bracket('‖', opens, 0) => if *opens { "\\lVert " } else { "\\rVert " }.into(),
        Piece::Bracket(sign, _, 0) => mark(*sign),
        Piece::Bracket(sign, opens, size) => {
            format!("\\{}{}{}", if *size == 1 { "big" } else { "Big" }, if *opens { 'l' } else { 'r' }, mark(*sign))
        }
        Piece::Fraction(above, below) => format!("\\frac{{{}}}{{{}}}", row(above), row(below)),
        Piece::Root(inner) => format!("\\sqrt{{{}}}", row(inner)),
        Piece::Scripts(base, low, high) => piece(base).trim_end().to_string() + &script('_', low) + &script('^', high),
        Piece::Large(fold, low, high) => {
            let command = if *fold == Fold::Product { "prod" } else { fold.word() };
            format!("\\{command}{}{} ", script('_', low), script('^', high))
        }
        Piece::Argmin(variable) => format!("\\operatorname*{{arg\\,min}}{} ", script('_', variable)),
        Piece::Subgradient => "\\tilde\\nabla ".into(),
        Piece::Space => "\\,".into(),
        Piece::Break(cost) => format!("\\pepbreak{}", cost.min(&9)) + "\n",
    }
}

fn row(pieces: &[Piece]) -> String {
    pieces.iter().map(piece).collect()
}

/// Without the dollar signs.
pub fn math(math: &Math, widest: usize) -> String {
    row(&formula(math, widest))
}
