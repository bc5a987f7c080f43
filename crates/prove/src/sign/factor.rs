//! Signs of products, and of sums of a square and a rest.

use super::{Culprit, SignSearch};
use num_traits::Signed;
use pepcert_algebra::{BigInt, Poly, Ratio, Signs, integer};
use pepcert_express::Factored;
use pepcert_express::gcd::{refined, symbols};

impl SignSearch<'_> {
    pub(super) fn by_known_factors(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        let factors = self.context.factors(&poly.clone().split_content().1);
        self.by_factors(poly, strict, &factors)
    }

    pub(super) fn by_new_factors(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        super::spend(20 * poly.terms().len());
        self.by_factors(poly, strict, &self.all_factors(poly))
    }

    fn all_factors(&self, poly: &Poly) -> Vec<(Poly, u32)> {
        refined(self.context.factors(&poly.clone().split_content().1))
    }

    fn by_factors(&mut self, poly: &Poly, strict: bool, factors: &[(Poly, u32)]) -> Option<()> {
        if matches!(factors, [] | [(_, 1)]) {
            return None;
        }
        let mut product = Factored::from(integer(poly.clone().split_content().0));
        for (factor, exponent) in factors {
            let positive = match exponent % 2 {
                0 => (!strict || self.nonzero(factor)).then_some(true)?,
                _ => self.decide(factor, strict)?,
            };
            if positive {
                product = product.times(factor, *exponent);
            } else {
                product = product.times(&-factor.clone(), *exponent);
                product.scale = -product.scale;
            }
        }
        product.scale.is_positive().then(|| self.emit(poly, strict, &[product]))
    }

    pub(super) fn nonzero(&mut self, poly: &Poly) -> bool {
        if self.evident(poly).implies(Signs::NONZERO) || self.decide(poly, true).is_some() {
            return true;
        }
        let factors = self.all_factors(poly);
        if matches!(factors[..], [] | [(_, 1)]) || !factors.iter().all(|factor| self.nonzero(&factor.0)) {
            return false;
        }
        let (content, _) = poly.clone().split_content();
        let product = Factored { above: factors, ..integer(content).into() };
        self.steps.push(self.sum_of(poly, Signs::NONZERO, &[product]));
        self.note(poly, Signs::NONZERO);
        true
    }

    /// `4 a (a x^2 + b x + c) = (2 a x + b)^2 + 4 a c - b^2`, where x is a symbol or a power of one.
    pub(super) fn by_square(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        symbols(poly).into_iter().find(|&symbol| self.attempt(|search| search.complete(poly, strict, symbol))).map(drop)
    }

    fn complete(&mut self, poly: &Poly, strict: bool, symbol: usize) -> Option<()> {
        let coefficients = poly.coefficients(symbol);
        let degree = coefficients.len() - 1;
        let a = coefficients.last().filter(|a| degree.is_multiple_of(2) && self.samples().admit(a, true))?;
        // The square takes the leading term and the next one that it can, so that the degree falls.
        let next = (degree / 2..degree).rfind(|&at| !coefficients[at].is_zero())?;
        let power = |exponent: usize| Poly::symbol(symbol).pow(exponent as u32).ok();
        let base = a.scaled(&BigInt::from(2)).times(&power(degree / 2)?).ok()?
            + coefficients[next].times(&power(next - degree / 2)?).ok()?;
        let rest = a.scaled(&BigInt::from(4)).times(poly).ok()? - base.pow(2).ok()?;
        let rest = self.prove_unreduced(&rest, strict)?;
        self.prove(a, true).then_some(())?;
        let parts = [rest, Factored::power(&base, 2)].map(|part| part.over(&Poly::constant(4), 1).over(a, 1));
        self.emit(poly, strict, &parts);
        Some(())
    }

    /// After `show` has failed: the quotient without the factors whose sign can be shown.
    pub fn culprit(&mut self, ratio: &Ratio, needed: Signs) -> Culprit {
        let flipped = matches!(needed, Signs::NONPOSITIVE | Signs::NEGATIVE);
        let (ratio, needed) = if flipped { (ratio.negated(), -needed) } else { (ratio.clone(), needed) };
        let mut poly = match self.oriented(&ratio) {
            Ok(poly) => poly,
            Err(_) if matches!(needed, Signs::NONZERO | Signs::ZERO) => ratio.numerator().clone(),
            Err(poly) => return Culprit { poly, needed: Signs::POSITIVE, witness: None },
        };
        let strict = !Signs::ZERO.implies(needed);
        for (factor, exponent) in self.all_factors(&poly) {
            if let Some(positive) = self.decide(&factor, strict || needed == Signs::ZERO) {
                let factor = if positive { factor } else { -factor };
                let rest = factor.pow(exponent).ok().and_then(|power| poly.divided_by(&power));
                poly = rest.filter(|rest| !rest.is_constant()).unwrap_or(poly);
            }
        }
        let against = |poly: &Poly| self.samples().against(poly, strict).map(<[f64]>::to_vec);
        let witness = match needed {
            _ if poly.is_constant() => Some(Vec::new()),
            Signs::ZERO => against(&poly).or_else(|| against(&-poly.clone())),
            Signs::NONZERO => against(&poly).and(against(&-poly.clone())).map(|_| Vec::new()),
            _ => against(&poly),
        };
        Culprit { poly, needed, witness }
    }
}
