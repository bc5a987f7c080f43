//! Greatest common divisors of polynomials, and the factors that they reveal.
//!
//! A wrong answer here costs a proof but never soundness, so the gcd is the heuristic one of Char, Geddes and Gonnet
//! (J. Symbolic Comput. 7, 1989). It returns a common divisor in every case.

use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use pepcert_algebra::{BigInt, Monomial, Poly, Ratio, Ring, Symbol, TooLarge};
use std::collections::BTreeMap;

const PRIME: u64 = 2_147_483_647;
const MAX_EVALUATION_BITS: u64 = 40_000;

pub fn symbols(poly: &Poly) -> Vec<Symbol> {
    poly.degrees().powers().map(|power| power.0).collect()
}

pub fn total_degree(poly: &Poly) -> u32 {
    poly.terms().iter().map(|term| term.0.powers().map(|power| u32::from(power.1)).sum()).max().unwrap_or(0)
}

fn primitive(poly: Poly) -> Poly {
    poly.split_content().1
}

/// A primitive common divisor of the nonzero polynomials: almost always the greatest.
pub fn gcd(polys: impl IntoIterator<Item = Poly>) -> Poly {
    let mut polys: Vec<Poly> = polys.into_iter().filter(|poly| !poly.is_zero()).collect();
    polys.sort_by_key(|poly| poly.terms().len());
    polys.into_iter().map(primitive).reduce(pair).unwrap_or_else(|| Poly::constant(1))
}

fn pair(a: Poly, b: Poly) -> Poly {
    if a.is_constant() || b.divided_by(&a).is_some() {
        return a;
    } else if pepcert_algebra::work::spend(a.terms().len() + b.terms().len()).is_err() {
        return Poly::constant(1);
    }
    let both = [a, b];
    for symbol in symbols(&both[0]).into_iter().chain(symbols(&both[1])) {
        if coprime_images(&both, symbol) {
            return gcd(both.iter().flat_map(|poly| poly.coefficients(symbol)));
        }
    }
    by_evaluation(&both[0], &both[1]).map_or_else(|| Poly::constant(1), primitive)
}

/// Whether the two are coprime modulo a prime once every other symbol has a value. Then their gcd lacks `symbol`.
fn coprime_images(polys: &[Poly; 2], symbol: Symbol) -> bool {
    let image = |poly: &Poly| {
        let mut image = vec![0; usize::from(poly.degrees().degree(symbol)) + 1];
        for (monomial, coefficient) in poly.terms() {
            let mut value = coefficient.mod_floor(&BigInt::from(PRIME)).to_u64().unwrap_or(0);
            for (other, degree) in monomial.powers().filter(|power| power.0 != symbol) {
                let at = (other as u64 + 7).pow(3) * 1_234_577 % PRIME;
                value = (0..degree).fold(value, |value, _| value * at % PRIME);
            }
            let entry = &mut image[usize::from(monomial.degree(symbol))];
            *entry = (*entry + value) % PRIME;
        }
        image
    };
    let [mut a, mut b] = polys.each_ref().map(image);
    loop {
        for image in [&mut a, &mut b] {
            while image.pop_if(|leading| *leading == 0).is_some() {}
        }
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let (Some(&lead_a), Some(&lead_b)) = (a.last(), b.last()) else { return a.len() == 1 };
        let shift = a.len() - b.len();
        for (at, entry) in a.iter_mut().enumerate() {
            let taken = at.checked_sub(shift).map_or(0, |at| b[at] * lead_a % PRIME);
            *entry = (*entry * lead_b + PRIME - taken) % PRIME;
        }
    }
}

/// Puts a large integer for one symbol, and reads the digits of the smaller gcd as coefficients.
fn by_evaluation(a: &Poly, b: &Poly) -> Option<Poly> {
    let ((content_a, a), (content_b, b)) = (a.clone().split_content(), b.clone().split_content());
    let content = content_a.gcd(&content_b);
    let Some(&symbol) = symbols(&a).first().filter(|_| !b.is_constant()) else { return Some(Poly::constant(content)) };
    let height = |poly: &Poly| poly.terms().iter().map(|term| term.1.abs()).max().unwrap_or_default();
    // Room for the integer factors that the two values share by chance.
    let mut base: BigInt = height(&a).min(height(&b)) * 4_096 + 29;
    for _ in 0..4 {
        if base.bits() * u64::from(a.degrees().degree(symbol).max(b.degrees().degree(symbol))) > MAX_EVALUATION_BITS {
            return None;
        }
        let at =
            |poly: &Poly| poly.coefficients(symbol).into_iter().rfold(Poly::default(), |sum, c| sum.scaled(&base) + c);
        let mut digits = Vec::new();
        for (monomial, mut value) in by_evaluation(&at(&a), &at(&b))?.terms().iter().cloned() {
            for degree in 0..=u8::MAX {
                let half: BigInt = &base / 2;
                let digit = (&value + &half).mod_floor(&base) - half;
                value = (value - &digit) / &base;
                digits.push((monomial.with(symbol, degree), digit));
                if value.is_zero() {
                    break;
                }
            }
        }
        let candidate = primitive(Poly::from_terms(digits));
        if a.divided_by(&candidate).is_some() && b.divided_by(&candidate).is_some() {
            return Some(candidate.scaled(&content));
        }
        base = base * 73_794 / 27_011;
    }
    None
}

fn derivative(poly: &Poly, symbol: Symbol) -> Poly {
    let lowered = |(monomial, c): &(Monomial, BigInt)| {
        let degree = monomial.degree(symbol);
        (monomial.with(symbol, degree.saturating_sub(1)), c * degree)
    };
    Poly::from_terms(poly.terms().iter().map(lowered).collect())
}

/// Parts the factors of a product as far as they differ in their symbols or in their multiplicities.
pub fn refined(mut pending: Vec<(Poly, u32)>) -> Vec<(Poly, u32)> {
    let mut factors: BTreeMap<Poly, u32> = BTreeMap::new();
    while let Some((poly, exponent)) = pending.pop() {
        let derivatives = symbols(&poly).into_iter().map(|symbol| derivative(&poly, symbol));
        let others = factors.keys().filter(|other| **other != poly).cloned();
        let shared =
            |other: Poly| Some((gcd([poly.clone(), other.clone()]), other)).filter(|pair| !pair.0.is_constant());
        let Some((divisor, other)) = others.chain(derivatives).find_map(shared) else {
            if !poly.is_constant() {
                *factors.entry(poly).or_default() += exponent;
            }
            continue;
        };
        let earlier = factors.remove(&other).map(|exponent| (other, exponent));
        for (whole, exponent) in earlier.into_iter().chain([(poly, exponent)]) {
            match whole.divided_by(&divisor) {
                Some(rest) => pending.extend([(rest, exponent), (divisor.clone(), exponent)]),
                // Only when no work is left.
                None => *factors.entry(whole).or_default() += exponent,
            }
        }
    }
    factors.into_iter().collect()
}

/// `numerator / product of divisors`, with common factors cancelled.
pub fn quotient(ring: &Ring, numerator: &Ratio, divisors: Vec<(Poly, u32)>) -> Result<Ratio, TooLarge> {
    let mut pending = divisors;
    pending.extend(numerator.denominator().iter().map(|(factor, &exponent)| (factor.clone(), exponent)));
    let (mut top, mut result) = (numerator.numerator().clone(), Ratio::from(numerator.scale().clone()));
    while let Some((factor, exponent)) = pending.pop() {
        let common = gcd([factor.clone(), top.clone()]);
        match (top.divided_by(&common), factor.divided_by(&common)) {
            (Some(smaller), Some(rest)) if !common.is_constant() => {
                top = smaller;
                pending.extend([(rest, exponent), (common, exponent - 1)].into_iter().filter(|part| part.1 > 0));
            }
            _ => result = ring.mul(&result, &ring.pow(&ring.inverse(&factor.into())?, exponent)?)?,
        }
    }
    ring.mul(&result, &top.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};

    fn random_poly(rng: &mut impl Rng) -> Poly {
        let mut term = |_| {
            let monomial = (0..3).fold(Monomial::ONE, |monomial, symbol| monomial.with(symbol, rng.random_range(0..3)));
            (monomial, BigInt::from(rng.random_range(1..10) * if rng.random() { 1 } else { -1 }))
        };
        Poly::from_terms((0..4).map(&mut term).collect())
    }

    #[test]
    fn the_gcd_holds_a_planted_factor_and_refined_factors_multiply_back() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for _ in 0..100 {
            let [a, b, common] = std::array::from_fn(|_| primitive(random_poly(&mut rng)));
            let found = gcd([a.times(&common).unwrap(), b.times(&common).unwrap()]);
            assert!(found.divided_by(&common).is_some());
            let whole = a.times(&common.pow(2).unwrap()).unwrap();
            let factors = refined(vec![(whole.clone(), 1)]);
            assert!(common.is_constant() || factors.iter().any(|factor| factor.1 >= 2));
            let product = factors.iter().fold(Poly::constant(1), |p, (f, e)| p.times(&f.pow(*e).unwrap()).unwrap());
            assert_eq!(product, whole);
        }
    }
}
