//! Enclosures in fixed point: integers over the common denominator `2^bits`, so that no operation takes a gcd.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use pepcert_algebra::{Rational, Signs, budget};

/// A real number within `radius / 2^bits` of `middle / 2^bits`. All balls of one computation share `bits`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ball {
    pub middle: BigInt,
    pub radius: BigInt,
}

impl Ball {
    pub fn new(value: &Rational, bits: u64) -> Ball {
        budget::charge_product(value.numer().bits() + bits, value.denom().bits());
        let (middle, rest) = (value.numer() << bits).div_rem(value.denom());
        Ball { middle, radius: u8::from(!rest.is_zero()).into() }
    }

    /// The bits of the longer part.
    pub fn size(&self) -> u64 {
        self.middle.bits().max(self.radius.bits())
    }

    fn between(low: BigInt, high: BigInt) -> Ball {
        let middle: BigInt = (low + &high) >> 1;
        Ball { radius: high - &middle, middle }
    }

    pub fn low(&self) -> BigInt {
        &self.middle - &self.radius
    }

    pub fn high(&self) -> BigInt {
        &self.middle + &self.radius
    }

    pub fn signs(&self) -> Signs {
        let is_apart = self.middle.magnitude() > self.radius.magnitude() || self.radius.is_zero();
        if is_apart { Signs::of(self.middle.cmp(&BigInt::ZERO)) } else { Signs::ANY }
    }

    pub fn negated(&self) -> Ball {
        Ball { middle: -&self.middle, radius: self.radius.clone() }
    }

    pub fn add(&self, other: &Ball) -> Ball {
        budget::charge_product(self.size().max(other.size()), 0);
        Ball { middle: &self.middle + &other.middle, radius: &self.radius + &other.radius }
    }

    /// Each of the two shifts loses less than one unit.
    pub fn mul(&self, other: &Ball, bits: u64) -> Ball {
        let spread = self.spread(&other.middle.abs(), &other.radius);
        Ball { middle: (&self.middle * &other.middle) >> bits, radius: (spread >> bits) + 2 }
    }

    /// The most by which a product with a ball of this size and radius differs from the product of the middles.
    fn spread(&self, size: &BigInt, radius: &BigInt) -> BigInt {
        budget::charge_product(2 * self.size(), 640 + size.bits().max(radius.bits()));
        self.middle.abs() * radius + &self.radius * (size + radius)
    }

    /// `None` if the ball holds zero.
    pub fn inverse(&self, bits: u64) -> Option<Ball> {
        budget::charge_product(8 * bits, self.size());
        let one = BigInt::one() << (2 * bits);
        let is_apart = self.signs().implies(Signs::NONZERO);
        is_apart.then(|| Ball::between(one.div_floor(&self.high()), one.div_floor(&self.low()) + 1))
    }

    /// `None` if the ball holds a negative number.
    pub fn sqrt(&self, bits: u64) -> Option<Ball> {
        budget::charge_product(20 * (self.size() + bits), self.size() + bits);
        let root = |end: BigInt| (end << bits).sqrt();
        (!self.low().is_negative()).then(|| Ball::between(root(self.low()), root(self.high()) + 1))
    }

    pub fn min(&self, other: &Ball) -> Ball {
        Ball::between(self.low().min(other.low()), self.high().min(other.high()))
    }
}

/// A vector of balls with one radius. Entries past the end of `middles` are zero, up to that radius.
#[derive(Clone, Debug, Default)]
pub struct Balls {
    middles: Vec<BigInt>,
    radius: BigInt,
    /// No middle is larger in magnitude.
    size: BigInt,
}

impl Balls {
    pub fn new(middles: Vec<BigInt>, radius: BigInt) -> Balls {
        let size = middles.iter().map(BigInt::magnitude).max().cloned().unwrap_or_default();
        let bits = middles.iter().map(BigInt::bits).sum::<u64>() + size.bits() + radius.bits();
        budget::keep(48 * middles.len() + budget::bytes(bits));
        Balls { middles, radius, size: size.into() }
    }

    /// The vector with 1 at `index`.
    pub fn unit(index: usize, bits: u64) -> Balls {
        Balls::new((0..=index).map(|at| BigInt::from(u8::from(at == index)) << bits).collect(), BigInt::ZERO)
    }

    pub fn radius(&self) -> &BigInt {
        &self.radius
    }

    pub fn get(&self, index: usize) -> Ball {
        Ball { middle: self.middles.get(index).cloned().unwrap_or_default(), radius: self.radius.clone() }
    }

    /// The linear combination.
    pub fn combine<'a>(terms: impl IntoIterator<Item = (&'a Ball, &'a Balls)>, bits: u64) -> Balls {
        Balls::combine_first(usize::MAX, terms, bits)
    }

    /// The first `length` entries of the linear combination.
    pub fn combine_first<'a>(
        length: usize,
        terms: impl IntoIterator<Item = (&'a Ball, &'a Balls)>,
        bits: u64,
    ) -> Balls {
        let (mut middles, mut spread) = (Vec::<BigInt>::new(), BigInt::ZERO);
        for (factor, vector) in terms {
            middles.resize(middles.len().max(vector.middles.len()).min(length), BigInt::ZERO);
            budget::charge(2 * vector.middles.len().min(length));
            for (sum, entry) in middles.iter_mut().zip(&vector.middles).filter(|pair| !pair.1.is_zero()) {
                budget::charge_product(factor.middle.bits(), entry.bits());
                *sum += &factor.middle * entry;
            }
            spread += factor.spread(&vector.size, &vector.radius);
        }
        middles.iter_mut().for_each(|sum| *sum >>= bits);
        Balls::new(middles, (spread >> bits) + 2)
    }
}
