//! A quotient as a list of factors.

use num_traits::Zero;
use pepcert_algebra::{Poly, Ratio, Rational, Signs, integer};

/// `scale * product of above / product of below`, each polynomial with its exponent. No factor is a nonzero constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub scale: Rational,
    pub above: Vec<(Poly, u32)>,
    pub below: Vec<(Poly, u32)>,
}

impl From<Rational> for Factored {
    fn from(scale: Rational) -> Factored {
        Factored { scale, above: Vec::new(), below: Vec::new() }
    }
}

/// With the factors that the quotient is stored in, and no others.
impl From<&Ratio> for Factored {
    fn from(ratio: &Ratio) -> Factored {
        let mut factored = Factored::from(ratio.scale().clone()).times(ratio.numerator(), 1);
        factored.below.extend(ratio.denominator().iter().map(|(factor, &exponent)| (factor.clone(), exponent)));
        factored
    }
}

fn constant_power(poly: &Poly, exponent: u32) -> Option<Rational> {
    match poly.terms() {
        [(_, value)] if poly.is_constant() => Some(integer(value.pow(exponent))),
        _ => None,
    }
}

impl Factored {
    pub fn power(poly: &Poly, exponent: u32) -> Factored {
        Factored::from(integer(1)).times(poly, exponent)
    }

    pub fn times(mut self, poly: &Poly, exponent: u32) -> Factored {
        match constant_power(poly, exponent) {
            Some(value) => self.scale *= value,
            None if exponent > 0 => self.above.push((poly.clone(), exponent)),
            None => {}
        }
        self
    }

    pub fn over(mut self, poly: &Poly, exponent: u32) -> Factored {
        match constant_power(poly, exponent) {
            Some(value) => self.scale /= value,
            None if exponent > 0 => self.below.push((poly.clone(), exponent)),
            None => {}
        }
        self
    }

    pub fn times_all(mut self, other: &Factored) -> Factored {
        self.scale *= &other.scale;
        self.above.extend_from_slice(&other.above);
        self.below.extend_from_slice(&other.below);
        self
    }

    /// The signs that follow from those of the factors alone.
    pub fn signs(&self, of_factor: impl Fn(&Poly) -> Signs) -> Signs {
        let above = self.above.iter().map(|(factor, exponent)| of_factor(factor).pow(*exponent));
        let below = self.below.iter().map(|(factor, exponent)| (of_factor(factor) & Signs::NONZERO).pow(*exponent));
        above.chain(below).fold(Signs::of(self.scale.cmp(&Rational::zero())), |product, signs| product * signs)
    }
}
