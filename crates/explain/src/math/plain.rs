//! Formulas in the method language. An expression reads back to the same value.

use super::{Level, Math, MathFunction};
use std::fmt::{Display, Formatter, Result};

fn at(math: &Math, least: Level) -> String {
    if math.level() < least { format!("({math})") } else { math.to_string() }
}

fn list(items: &[Math]) -> String {
    items.iter().map(Math::to_string).collect::<Vec<_>>().join(", ")
}

fn tight(text: String) -> String {
    text.replace(" + ", "+").replace(" - ", "-")
}

impl Display for Math {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Math::Number(digits) => out.write_str(digits),
            Math::Name(symbol, indices, arguments) => {
                out.write_str(&symbol.written)?;
                if !indices.is_empty() {
                    write!(out, "[{}]", tight(list(indices)))?;
                }
                if arguments.is_empty() { Ok(()) } else { write!(out, "({})", list(arguments)) }
            }
            Math::Sum(terms) => terms.iter().enumerate().try_for_each(|(position, (negative, term))| {
                let sign = [["", "-"], [" + ", " - "]][usize::from(position > 0)][usize::from(*negative)];
                write!(out, "{sign}{}", at(term, Level::Product))
            }),
            Math::Product(factors) => {
                let factors: Vec<_> = factors.iter().map(|factor| at(factor, Level::Product)).collect();
                let is_short = factors.iter().all(|factor| !factor.contains(['(', '/']));
                out.write_str(&factors.join(if is_short { "*" } else { " * " }))
            }
            Math::Fraction(parts) => write!(out, "{}/{}", at(&parts[0], Level::Product), at(&parts[1], Level::Power)),
            Math::Power(parts) => write!(out, "{}^{}", at(&parts[0], Level::Atom), at(&parts[1], Level::Atom)),
            Math::Apply(function, arguments) => {
                let arguments = list(arguments);
                match function {
                    MathFunction::Sqrt => write!(out, "sqrt({arguments})"),
                    MathFunction::Floor => write!(out, "floor({arguments})"),
                    MathFunction::NormSquared => write!(out, "norm({arguments})^2"),
                    MathFunction::Inner => write!(out, "inner({arguments})"),
                    MathFunction::Derivative => write!(out, "derivative({arguments})"),
                    MathFunction::Argmin => write!(out, "argmin({arguments})"),
                    MathFunction::Word(word) => write!(out, "{word}({arguments})"),
                    MathFunction::Gradient(f) | MathFunction::Subgradient(f) => {
                        write!(out, "grad({}, {arguments})", f.written)
                    }
                    MathFunction::Prox(f) => write!(out, "prox({}, {arguments})", f.written),
                    MathFunction::Resolvent(f) => write!(out, "resolvent({}, {arguments})", f.written),
                }
            }
            Math::Fold(fold, variable, parts) => {
                write!(out, "{}({} = {} to {}, {})", fold.word(), variable.written, parts[0], parts[1], parts[2])
            }
            Math::Chain(first, links) => {
                write!(out, "{first}")?;
                links.iter().try_for_each(|(relation, next)| write!(out, " {relation} {next}"))
            }
            Math::Range(variable, ends) => {
                write!(out, "{} = {}, ..., {}", variable.written, tight(list(&ends[..1])), tight(list(&ends[1..])))
            }
            Math::Tuple(coordinates) => write!(out, "({})", list(coordinates)),
        }
    }
}
