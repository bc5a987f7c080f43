//! Formulas in the method language. An expression reads back to the same value.

use super::{Function, Level, Math};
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
                    Function::Sqrt => write!(out, "sqrt({arguments})"),
                    Function::Floor => write!(out, "floor({arguments})"),
                    Function::NormSquared => write!(out, "norm({arguments})^2"),
                    Function::Inner => write!(out, "inner({arguments})"),
                    Function::Derivative => write!(out, "derivative({arguments})"),
                    Function::Argmin => write!(out, "argmin({arguments})"),
                    Function::Word(word) => write!(out, "{word}({arguments})"),
                    Function::Gradient(f) | Function::Subgradient(f) => write!(out, "grad({}, {arguments})", f.written),
                    Function::Prox(f) => write!(out, "prox({}, {arguments})", f.written),
                    Function::Resolvent(f) => write!(out, "resolvent({}, {arguments})", f.written),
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
