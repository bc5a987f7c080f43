//! Writes a polynomial in powers of known bounds on one symbol, with coefficients that should not be negative.

use super::{Nonnegative, SignSearch};
use pepcert_algebra::{Poly, Ratio, Signs, Symbol, integer};
use pepcert_express::Factored;
use pepcert_express::gcd::symbols;

const MAX_BOUND_TERMS: usize = 12;
const MAX_TRIED: usize = 3;

/// `divisor^exponent * poly` is the sum of the terms: each a coefficient times powers of known polynomials.
struct Expansion {
    divisor: Poly,
    exponent: u32,
    terms: Vec<(Poly, Vec<(Nonnegative, u32)>)>,
}

/// A known polynomial, with its leading coefficient in a symbol made positive.
struct SymbolBound {
    known: Nonnegative,
    coefficients: Vec<Poly>,
    leading: Poly,
    rising: bool,
}

/// The digits of `leading^degree * poly` in the base `bound`: Taylor's expansion, if the bound is linear.
fn in_powers(poly: &Poly, symbol: Symbol, bound: &SymbolBound) -> Option<Expansion> {
    let (exponent, width) = (u32::from(poly.degrees().degree(symbol)), bound.coefficients.len() - 1);
    let mut rest = poly.times(&bound.leading.pow(exponent).ok()?).ok()?.coefficients(symbol);
    let mut terms = Vec::new();
    for power in 0.. {
        for top in (width..rest.len()).rev() {
            rest[top] = rest[top].divided_by(&bound.coefficients[width])?;
            for (at, coefficient) in bound.coefficients[..width].iter().enumerate() {
                let taken = rest[top].times(coefficient).ok()?;
                rest[top - width + at] = std::mem::take(&mut rest[top - width + at]) - taken;
            }
        }
        let horner = |sum: Poly, part: Poly| Some(sum.times(&Poly::symbol(symbol)).ok()? + part);
        let digit = rest.drain(..width.min(rest.len())).try_rfold(Poly::default(), horner)?;
        terms.push((digit, vec![(bound.known.clone(), power)]));
        if rest.is_empty() {
            break;
        }
    }
    Some(Expansion { divisor: bound.leading.clone(), exponent, terms })
}

/// Bernstein's form between `a = p x + q` and `b = s - r x`: with `w = r q + p s`, `w x = s a - q b` and `w = r a + p b`.
fn between(poly: &Poly, symbol: Symbol, low: &SymbolBound, high: &SymbolBound) -> Option<Expansion> {
    let (p, q, r, s) = (&low.leading, &low.coefficients[0], &high.leading, &high.coefficients[0]);
    let (a, coefficients) = (Poly::symbol(symbol), poly.coefficients(symbol));
    // Both forms are homogeneous in a and b, so b is set to 1 and `symbol` stands for a.
    let (x, one) = (s.times(&a).ok()? - q.clone(), r.times(&a).ok()? + p.clone());
    let (mut sum, mut scale) = (Poly::default(), Poly::constant(1));
    for coefficient in coefficients.iter().rev() {
        sum = sum.times(&x).ok()? + coefficient.times(&scale).ok()?;
        scale = scale.times(&one).ok()?;
    }
    let exponent = coefficients.len() as u32 - 1;
    let term = |(power, c): (u32, Poly)| (c, vec![(low.known.clone(), power), (high.known.clone(), exponent - power)]);
    let divisor = r.times(q).ok()? + p.times(s).ok()?;
    Some(Expansion { divisor, exponent, terms: (0..).zip(sum.coefficients(symbol)).map(term).collect() })
}

impl SignSearch<'_> {
    fn bounds(&self, symbol: Symbol, degree: u8) -> Vec<SymbolBound> {
        let fits = |k: &&Nonnegative| {
            k.poly.terms().len() <= MAX_BOUND_TERMS && (1..=degree).contains(&k.poly.degrees().degree(symbol))
        };
        let bound = |known: &Nonnegative| {
            let coefficients = known.poly.coefficients(symbol);
            let leading = coefficients.last()?.clone();
            let rising = Some(self.evident(&leading)).filter(|signs| signs.is_decided())? == Signs::POSITIVE;
            Some(SymbolBound {
                known: known.clone(),
                coefficients,
                leading: if rising { leading } else { -leading },
                rising,
            })
        };
        self.known.iter().filter(fits).filter_map(bound).collect()
    }

    pub(super) fn by_expansion(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        let mut ranked: Vec<(usize, Expansion)> = Vec::new();
        for two_sided in [false, true] {
            for symbol in symbols(poly).into_iter().rev() {
                let bounds = self.bounds(symbol, poly.degrees().degree(symbol));
                let linear =
                    |rising| bounds.iter().filter(move |b| b.coefficients.len() == 2 && b.rising == rising).take(3);
                let one = bounds.iter().filter(|_| !two_sided).map(|bound| in_powers(poly, symbol, bound));
                let pairs =
                    linear(true).filter(|_| two_sided).flat_map(|low| linear(false).map(move |high| (low, high)));
                for expansion in one.chain(pairs.map(|(low, high)| between(poly, symbol, low, high))).flatten() {
                    match self.difficulty(&expansion, poly, strict) {
                        Some(0) if self.attempt(|search| search.expand(poly, strict, &expansion)) => return Some(()),
                        Some(difficulty) => ranked.push((difficulty, expansion)),
                        None => super::spend(0).then_some(())?,
                    }
                }
            }
        }
        ranked.sort_by_key(|entry| entry.0);
        ranked
            .iter()
            .take(MAX_TRIED)
            .find(|entry| self.attempt(|search| search.expand(poly, strict, &entry.1)))
            .map(drop)
    }

    /// The size of what would remain to be shown, unless the samples speak against it.
    fn difficulty(&self, expansion: &Expansion, poly: &Poly, strict: bool) -> Option<usize> {
        let terms = || expansion.terms.iter().filter(|term| !term.0.is_zero());
        super::spend(4 * poly.terms().len() + terms().map(|term| 4 * term.0.terms().len()).sum::<usize>());
        let samples = self.samples();
        let sound = samples.admit(&expansion.divisor, true) && terms().all(|term| samples.admit(&term.0, false));
        let positive = || terms().any(|term| is_positive(&term.1) && samples.admit(&term.0, true));
        let open = terms().filter(|term| !self.is_evident(&term.0, false));
        (sound && (!strict || positive())).then(|| open.map(|term| term.0.terms().len()).sum())
    }

    fn expand(&mut self, poly: &Poly, strict: bool, expansion: &Expansion) -> Option<()> {
        let Expansion { divisor, exponent, terms } = expansion;
        let terms = || terms.iter().filter(|term| !term.0.is_zero());
        self.prove_unreduced(divisor, true)?;
        if strict {
            terms().find(|term| is_positive(&term.1) && self.prove_unreduced(&term.0, true).is_some())?;
        }
        // A power of a root, such as `sqrt(2)^2`, may be a plain number.
        let is_monomial = divisor.terms().len() == 1;
        let power = if is_monomial { self.context.ring().pow(&divisor.clone().into(), *exponent).ok() } else { None };
        let share = match power.as_ref().filter(|power| !power.is_zero()).and_then(Ratio::as_rational) {
            Some(number) => Factored::from(number.recip()),
            None => Factored::from(integer(1)).over(divisor, *exponent),
        };
        let mut products = Vec::new();
        for (coefficient, powers) in terms() {
            let coefficient = self.prove_unreduced(coefficient, false)?;
            let product = powers.iter().fold(coefficient, |product, (known, power)| product.times(&known.poly, *power));
            products.push(product.times_all(&share));
        }
        self.emit(poly, strict, &products);
        Some(())
    }
}

fn is_positive(powers: &[(Nonnegative, u32)]) -> bool {
    powers.iter().all(|(known, power)| known.strict || *power == 0)
}
