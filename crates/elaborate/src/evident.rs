//! The signs that are evident from what is known, with no search; and on request the argument for them.

use crate::Context;
use crate::context::Known;
use crate::fault::Result;
use crate::indices::cover;
use num_traits::One;
use pepcert_algebra::{BigInt, Poly, Ratio, Rational, Region, Signs, budget, integer};
use pepcert_kernel::{Atom, SignArgument, Value, is_scalar};
use pepcert_method::Expr;

/// Where arguments are asked for, only a finding that says nothing may lack one.
#[derive(Clone)]
pub(crate) struct SignFinding {
    pub signs: Signs,
    pub argument: Option<SignArgument>,
}

impl SignFinding {
    const NOTHING: SignFinding = SignFinding { signs: Signs::ANY, argument: None };

    /// Two findings about one number. One that adds nothing is left out.
    pub fn and(self, other: SignFinding) -> SignFinding {
        let signs = self.signs & other.signs;
        let argument = match (self.argument, other.argument) {
            (Some(first), _) if signs == self.signs => Some(first),
            (_, Some(second)) if signs == other.signs => Some(second),
            (Some(first), Some(second)) => Some(SignArgument::Both(Box::new(first), Box::new(second))),
            _ => None,
        };
        SignFinding { signs, argument }
    }

    /// As an argument about the number in the form that `subject` gives it.
    pub fn about(self, subject: SignArgument) -> SignArgument {
        match self.argument {
            Some(argument) if self.signs != Signs::ANY => SignArgument::Both(Box::new(subject), Box::new(argument)),
            _ => subject,
        }
    }
}

/// The context's table of signs, as it answers questions.
#[derive(Clone, Copy)]
pub(crate) struct Evident<'c, 'a> {
    context: &'c Context<'a>,
    is_argued: bool,
}

impl Evident<'_, '_> {
    pub fn finding(self, signs: Signs, argument: impl FnOnce() -> SignArgument) -> SignFinding {
        SignFinding { signs, argument: self.is_argued.then(argument) }
    }

    pub fn known(self, known: Known) -> SignFinding {
        self.finding(known.signs, || SignArgument::Line(known.line))
    }

    /// A constant times powers. A factor with a negative exponent is a divisor, and so is not zero.
    pub fn product(self, constant: &Rational, factors: impl IntoIterator<Item = (SignFinding, i32)>) -> SignFinding {
        let mut signs = Signs::of(constant.numer().cmp(&BigInt::ZERO));
        let mut arguments = Vec::new();
        for (factor, exponent) in factors {
            let own = if exponent < 0 { factor.signs & Signs::NONZERO } else { factor.signs };
            signs = signs * own.pow(exponent.unsigned_abs());
            arguments.extend(factor.argument.map(|argument| (argument, exponent)));
        }
        self.finding(signs, || match arguments[..] {
            [(_, 1)] if constant.is_one() => arguments.remove(0).0,
            _ => SignArgument::Product(constant.clone(), arguments),
        })
    }

    fn recorded(self, poly: &Poly) -> Option<Known> {
        self.context.known_polys.get(poly).copied().filter(|known| known.signs != Signs::ANY)
    }

    /// From the table, from the signs of its terms, and from the premises on indices.
    pub fn plain(self, poly: &Poly) -> SignFinding {
        let of_symbol = |symbol: usize| self.context.known_symbols[symbol].filter(|known| known.signs != Signs::ANY);
        let by_terms = self.finding(poly.signs(|symbol| of_symbol(symbol).map_or(Signs::ANY, |own| own.signs)), || {
            let lines =
                poly.degrees().powers().filter_map(|(symbol, _)| of_symbol(symbol)).map(|own| own.line).collect();
            SignArgument::Polynomial(poly.clone(), lines)
        });
        let recorded = self.recorded(poly).map_or(SignFinding::NOTHING, |known| self.known(known));
        self.by_indices(poly, recorded.and(by_terms))
    }

    fn by_indices(self, poly: &Poly, mut found: SignFinding) -> SignFinding {
        let Some(form) = self.context.evaluator.index_form(poly) else { return found };
        for (form, weak) in [(form.clone(), Signs::NONNEGATIVE), (-form, Signs::NONPOSITIVE)] {
            if !self.context.implies_form(&form) {
                continue;
            }
            let strict = form.clone().shifted(-1);
            let (form, signs) =
                if self.context.implies_form(&strict) { (strict, weak & Signs::NONZERO) } else { (form, weak) };
            if !found.signs.implies(signs) {
                let cover = self.is_argued.then(|| cover(self.context.region(), &[Region(vec![form])])).flatten();
                let argument = cover.map(|cover| SignArgument::Integer { poly: poly.clone(), signs, cover });
                found = found.and(SignFinding { signs, argument });
            }
        }
        found
    }

    /// Also from the factors that the table has.
    pub fn poly(self, poly: &Poly) -> SignFinding {
        let plain = self.plain(poly);
        if plain.signs.is_decided() {
            return plain;
        }
        let factors = self.context.factors(poly).into_iter();
        plain.and(self.product(&integer(1), factors.map(|(factor, e)| (self.plain(&factor), e.cast_signed()))))
    }

    /// The factors of a denominator, with their exponents.
    pub fn denominator(self, ratio: &Ratio) -> impl Iterator<Item = (SignFinding, i32)> {
        // In this order, each cancels against itself and not against a multiple of it.
        let mut factors: Vec<_> = ratio.denominator().iter().collect();
        if self.is_argued {
            factors.sort_by_cached_key(|(factor, _)| factor.degrees());
        }
        factors.into_iter().map(move |(factor, exponent)| (self.poly(factor), exponent.cast_signed()))
    }

    pub fn ratio(self, ratio: &Ratio) -> SignFinding {
        let divisors = self.denominator(ratio).map(|(factor, exponent)| (factor, -exponent));
        self.product(ratio.scale(), [(self.poly(ratio.numerator()), 1)].into_iter().chain(divisors))
    }

    /// A scalar and squared norms, by the signs of their coefficients.
    fn by_coefficients(self, value: &Value) -> SignFinding {
        let mut signs = Signs::ZERO;
        let mut arguments = Vec::new();
        for (atom, coefficient) in value.terms() {
            let term = match atom {
                _ if signs == Signs::ANY => return SignFinding::NOTHING,
                Atom::One => self.ratio(coefficient),
                Atom::Inner(a, b) if a == b => {
                    let square = self.finding(Signs::NONNEGATIVE, || SignArgument::Square(a));
                    self.product(&integer(1), [(self.ratio(coefficient), 1), (square, 1)])
                }
                _ => return SignFinding::NOTHING,
            };
            signs = signs + term.signs;
            arguments.extend(term.argument);
        }
        self.finding(signs, || if arguments.len() == 1 { arguments.remove(0) } else { SignArgument::Sum(arguments) })
    }

    pub fn value(self, value: &Value) -> Result<SignFinding> {
        let mut found = self.by_coefficients(value);
        if self.context.known_values.is_empty() {
            return Ok(found);
        }
        let negated = value.negated();
        budget::charge(20 * self.context.known_values.len() * (1 + value.terms().count()));
        for (other, known) in &self.context.known_values {
            for (candidate, factor) in [(value, 1), (&negated, -1)] {
                if *candidate == **other || (!is_scalar(value) && candidate.equals(self.context.ring(), other)?) {
                    found = found.and(self.product(&integer(factor), [(self.known(*known), 1)]));
                }
            }
        }
        Ok(found)
    }

    /// The argument about a term that has a value.
    pub fn term(self, term: &Expr) -> Result<SignArgument> {
        Ok(self.value(&self.context.evaluator.value(term)?)?.about(SignArgument::Term(term.clone())))
    }
}

impl<'a> Context<'a> {
    /// Gives arguments if the context writes a trace.
    pub(crate) fn argued(&self) -> Evident<'_, 'a> {
        Evident { context: self, is_argued: self.record.is_some() }
    }

    pub(crate) fn evident(&self) -> Evident<'_, 'a> {
        Evident { context: self, is_argued: false }
    }

    /// The evident signs of a number.
    pub fn signs(&self, value: &Value) -> Result<Signs> {
        Ok(self.evident().value(value)?.signs)
    }

    pub fn ratio_signs(&self, ratio: &Ratio) -> Signs {
        self.evident().ratio(ratio).signs
    }

    /// The table of signs.
    pub fn known(&self) -> impl Iterator<Item = (&Poly, Signs)> {
        self.known_polys.iter().map(|(poly, known)| (&**poly, known.signs))
    }

    /// A primitive polynomial as a product of symbols, of polynomials in the table, and of what is left.
    pub fn factors(&self, poly: &Poly) -> Vec<(Poly, u32)> {
        let (monomial, mut rest) = poly.split_monomial();
        let mut factors: Vec<_> = monomial.powers().map(|(symbol, e)| (Poly::symbol(symbol), u32::from(e))).collect();
        if rest.is_constant() {
            return factors;
        }
        let mut divisors: Vec<_> = self.known_polys.keys().filter(|known| known.terms().len() > 1).collect();
        budget::charge(30 * self.known_polys.len());
        divisors.sort_by_key(|divisor| divisor.terms().len());
        for divisor in divisors {
            let mut exponent = 0;
            while let Some(quotient) = rest.divided_by(divisor) {
                rest = quotient;
                exponent += 1;
            }
            if exponent > 0 {
                factors.push((Poly::clone(divisor), exponent));
            }
        }
        if !rest.is_constant() {
            factors.push((rest, 1));
        }
        factors
    }
}
