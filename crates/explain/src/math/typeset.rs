//! Lays a formula out as a row of pieces, with the places where a line may end. LaTeX and MathML both start from it.
//!
//! Nothing that cannot be broken grows wider than `WIDEST`: a long fraction or root is set in line instead.

use super::{Above, Level, Math, MathFunction, MathSymbol};
use pepcert_method::Fold;

/// In letters of average width.
const WIDEST: usize = 56;
/// A longer part of a formula may be broken: in the text, and in a cell of a table.
pub const IN_TEXT: usize = 36;
pub const IN_CELL: usize = 14;
const LONGEST_NUMBER: usize = 20;

pub type TypesetRow = Vec<Piece>;

#[derive(Clone, Debug)]
pub enum Piece {
    Digits(String),
    Italic(String),
    Upright(String),
    /// An operator or a relation, with space on both sides.
    Infix(char),
    Mark(char),
    /// Whether it opens, and its size from 0 to 2.
    Bracket(char, bool, usize),
    Fraction(TypesetRow, TypesetRow),
    Root(TypesetRow),
    /// The base, the subscript and the superscript.
    Scripts(Box<Piece>, TypesetRow, TypesetRow),
    /// A large operator, with what is under and over it.
    Large(Fold, TypesetRow, TypesetRow),
    /// With its variable.
    Argmin(TypesetRow),
    /// A nabla with a tilde.
    Subgradient,
    Space,
    /// A line may end here; the lower the number, the better the place.
    Break(usize),
}

fn width(row: &[Piece]) -> usize {
    let of = |piece: &Piece| match piece {
        Piece::Digits(text) | Piece::Italic(text) | Piece::Upright(text) => text.chars().count(),
        Piece::Infix(_) => 2,
        Piece::Fraction(above, below) => 1 + width(above).max(width(below)),
        Piece::Root(inner) => 2 + width(inner),
        Piece::Scripts(base, low, high) => width(std::slice::from_ref(base)) + width(low).max(width(high)) * 3 / 4 + 1,
        Piece::Large(_, low, high) => 3.max(width(low).max(width(high)) * 3 / 4),
        Piece::Argmin(_) => 6,
        Piece::Space | Piece::Break(_) => 0,
        _ => 1,
    };
    row.iter().map(of).sum()
}

/// The size of the brackets that go round it.
fn height(row: &[Piece]) -> usize {
    let of = |piece: &Piece| match piece {
        Piece::Fraction(..) | Piece::Large(..) => 2,
        Piece::Root(inner) => height(inner).max(1),
        Piece::Scripts(base, ..) => height(std::slice::from_ref(base)),
        Piece::Bracket(_, _, size) => *size.max(&1),
        _ => 0,
    };
    row.iter().map(of).max().unwrap_or(0)
}

fn unbroken(mut row: TypesetRow) -> TypesetRow {
    row.retain(|piece| !matches!(piece, Piece::Break(_)));
    row
}

fn bracketed(open: char, inner: TypesetRow, close: char) -> TypesetRow {
    let size = height(&inner);
    let deeper = |piece| if let Piece::Break(cost) = piece { Piece::Break(cost + 2) } else { piece };
    let inner = inner.into_iter().map(deeper);
    [Piece::Bracket(open, true, size)].into_iter().chain(inner).chain([Piece::Bracket(close, false, size)]).collect()
}

fn parenthesized(inner: TypesetRow) -> TypesetRow {
    bracketed('(', inner, ')')
}

fn list(items: &[Math]) -> TypesetRow {
    items.iter().map(row).collect::<Vec<_>>().join(&[Piece::Mark(','), Piece::Break(1)][..])
}

/// Hangs a superscript on the last piece.
fn raised(mut base: TypesetRow, exponent: TypesetRow) -> TypesetRow {
    let exponent = unbroken(exponent);
    match base.pop() {
        Some(Piece::Scripts(last, low, high)) if high.is_empty() => base.push(Piece::Scripts(last, low, exponent)),
        last => base.extend(last.map(|last| Piece::Scripts(Box::new(last), Vec::new(), exponent))),
    }
    base
}

fn lowered(base: Piece, low: TypesetRow) -> Piece {
    Piece::Scripts(Box::new(base), unbroken(low), Vec::new())
}

fn name(symbol: &MathSymbol, indices: &[Math]) -> TypesetRow {
    let mut low = if symbol.starred { vec![Piece::Mark('⋆')] } else { unbroken(list(indices)) };
    low.extend(symbol.below.map(|number| Piece::Digits(number.to_string())));
    let (letters, mut high) = (Piece::Italic(symbol.letters.clone()), vec![Piece::Mark('′'); symbol.primes]);
    high.extend(symbol.above.iter().map(|above| match above {
        Above::Transpose => Piece::Mark('⊤'),
        Above::Word(word) => Piece::Upright(word.clone()),
    }));
    let own = if low.is_empty() && high.is_empty() { letters } else { Piece::Scripts(letters.into(), low, high) };
    let prefix = Some(symbol.prefix.clone()).filter(|prefix| !prefix.is_empty());
    prefix.map(Piece::Upright).into_iter().chain([own]).collect()
}

fn at(math: &Math, least: Level) -> TypesetRow {
    if math.level() < least { parenthesized(row(math)) } else { row(math) }
}

/// Whether it reaches over all that follows it in a product.
fn is_open_ended(math: &Math) -> bool {
    matches!(math, Math::Fold(..) | Math::Apply(MathFunction::Derivative, _))
}

fn product(factors: &[Math]) -> TypesetRow {
    let mut pieces = TypesetRow::new();
    for (position, factor) in factors.iter().enumerate() {
        let is_followed = position + 1 < factors.len();
        let own =
            if is_followed && is_open_ended(factor) { parenthesized(row(factor)) } else { at(factor, Level::Product) };
        let starts_with_digits = match own.first() {
            Some(Piece::Scripts(base, ..)) => matches!(**base, Piece::Digits(_)),
            first => matches!(first, Some(Piece::Digits(_) | Piece::Fraction(..))),
        };
        if position > 0 {
            pieces.extend([Piece::Break(3), if starts_with_digits { Piece::Infix('⋅') } else { Piece::Space }]);
        }
        pieces.extend(own);
    }
    pieces
}

fn fraction([above, below]: &[Math; 2]) -> TypesetRow {
    let (top, bottom) = (row(above), row(below));
    let limit = if matches!((above, below), (Math::Number(_), Math::Number(_))) { LONGEST_NUMBER } else { WIDEST };
    if width(&top).max(width(&bottom)) <= limit {
        return vec![Piece::Fraction(unbroken(top), unbroken(bottom))];
    }
    let top = if above.level() < Level::Product || is_open_ended(above) { parenthesized(top) } else { top };
    let bottom = if below.level() < Level::Power || is_open_ended(below) { parenthesized(bottom) } else { bottom };
    // The brackets keep a factor that follows out of the denominator.
    bracketed('[', [top, vec![Piece::Break(0), Piece::Mark('/')], bottom].concat(), ']')
}

fn apply(function: &MathFunction, arguments: &[Math]) -> TypesetRow {
    let call = |head: TypesetRow, arguments: &[Math]| [head, parenthesized(list(arguments))].concat();
    let stepped = |head: Piece, symbol: &MathSymbol| {
        let scaled = Math::product([arguments[0].clone(), Math::Name(symbol.clone(), Vec::new(), Vec::new())]);
        call(vec![lowered(head, row(&scaled))], &arguments[1..])
    };
    match function {
        MathFunction::Sqrt => match list(arguments) {
            inner if width(&inner) <= WIDEST - 2 => vec![Piece::Root(unbroken(inner))],
            inner => raised(parenthesized(inner), vec![Piece::Digits("1/2".into())]),
        },
        MathFunction::Floor => bracketed('⌊', list(arguments), '⌋'),
        MathFunction::NormSquared => raised(bracketed('‖', list(arguments), '‖'), row(&Math::count(2))),
        MathFunction::Inner => bracketed('⟨', list(arguments), '⟩'),
        MathFunction::Word(word) => call(vec![Piece::Upright(word.to_string())], arguments),
        MathFunction::Gradient(symbol) => call([vec![Piece::Mark('∇')], name(symbol, &[])].concat(), arguments),
        MathFunction::Subgradient(symbol) => call([vec![Piece::Subgradient], name(symbol, &[])].concat(), arguments),
        MathFunction::Prox(symbol) => stepped(Piece::Upright("prox".into()), symbol),
        MathFunction::Resolvent(symbol) => stepped(Piece::Upright("J".into()), symbol),
        MathFunction::Argmin => [vec![Piece::Argmin(row(&arguments[0]))], parenthesized(row(&arguments[1]))].concat(),
        MathFunction::Derivative => {
            let d = vec![Piece::Upright("d".into())];
            let operator = Piece::Fraction(d.clone(), [d, row(&arguments[1])].concat());
            [vec![operator, Piece::Space], at(&arguments[0], Level::Product)].concat()
        }
    }
}

fn relation(text: &str) -> Piece {
    Piece::Infix(match text {
        "<=" => '≤',
        ">=" => '≥',
        "!=" => '≠',
        "~" => '≈',
        "in" => '∈',
        _ => text.chars().next().unwrap_or('='),
    })
}

fn row(math: &Math) -> TypesetRow {
    match math {
        Math::Number(digits) if digits.len() <= LONGEST_NUMBER => vec![Piece::Digits(digits.clone())],
        Math::Number(digits) => {
            let group = |digits: &[u8]| [Piece::Digits(String::from_utf8_lossy(digits).into()), Piece::Break(4)];
            digits.as_bytes().chunks(10).flat_map(group).collect()
        }
        Math::Name(symbol, indices, arguments) if arguments.is_empty() => name(symbol, indices),
        Math::Name(symbol, indices, arguments) => [name(symbol, indices), parenthesized(list(arguments))].concat(),
        Math::Sum(terms) => {
            let term = |(position, (negative, term)): (usize, &(bool, Math))| {
                let sign = match (position, negative) {
                    (0, false) => Vec::new(),
                    (0, true) => vec![Piece::Mark('−')],
                    _ => vec![Piece::Break(1), Piece::Infix(if *negative { '−' } else { '+' })],
                };
                [sign, at(term, Level::Product)].concat()
            };
            terms.iter().enumerate().flat_map(term).collect()
        }
        Math::Product(factors) => product(factors),
        Math::Fraction(parts) => fraction(parts),
        Math::Power(parts) => {
            let is_plain = match &parts[0] {
                Math::Name(symbol, ..) => symbol.primes == 0,
                Math::Number(digits) => digits.len() <= LONGEST_NUMBER,
                _ => false,
            };
            raised(if is_plain { row(&parts[0]) } else { parenthesized(row(&parts[0])) }, row(&parts[1]))
        }
        Math::Apply(function, arguments) => apply(function, arguments),
        Math::Fold(fold, variable, parts) => {
            let (variable, low, high) = (name(variable, &[]), row(&parts[0]), row(&parts[1]));
            let (under, over) = match fold {
                Fold::Sum | Fold::Product => ([variable, vec![relation("=")], low].concat(), high),
                Fold::Min | Fold::Max => ([low, variable, high].join(&relation("<=")), TypesetRow::new()),
            };
            [vec![Piece::Large(*fold, unbroken(under), unbroken(over))], at(&parts[2], Level::Product)].concat()
        }
        Math::Chain(first, links) => {
            let link = |(text, next): &(&str, Math)| {
                let cost = if next.is("0") { 5 } else { 0 };
                [vec![Piece::Break(cost), relation(text)], row(next)].concat()
            };
            row(first).into_iter().chain(links.iter().flat_map(link)).collect()
        }
        Math::Range(variable, ends) => {
            let parts = [row(&ends[0]), vec![Piece::Mark('…')], row(&ends[1])].join(&Piece::Mark(','));
            unbroken([name(variable, &[]), vec![relation("=")], parts].concat())
        }
        Math::Tuple(coordinates) => parenthesized(list(coordinates)),
    }
}

/// Keeps only the best breaks that bring each part down to `widest`.
fn pruned(pieces: &[Piece], widest: usize) -> TypesetRow {
    let cost = |piece: &Piece| if let Piece::Break(cost) = piece { Some(*cost) } else { None };
    match pieces.iter().filter_map(cost).min() {
        Some(best) if width(pieces) > widest => {
            let parts: Vec<TypesetRow> =
                pieces.split(|piece| cost(piece) == Some(best)).map(|part| pruned(part, widest)).collect();
            parts.join(&Piece::Break(best))
        }
        _ => unbroken(pieces.to_vec()),
    }
}

/// The row of a whole formula.
pub fn formula(math: &Math, widest: usize) -> TypesetRow {
    pruned(&row(math), widest)
}
