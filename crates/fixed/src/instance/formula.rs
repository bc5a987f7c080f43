//! Members that are given by a formula: linear maps, quadratics and Huber functions.

use super::evidence::{Formula, number};
use crate::Interval;
use crate::unroll::{Arithmetic, Enclosures};
use pepcert_algebra::{Rational, Signs, budget};
use pepcert_method::{Class, Property};

/// A `Formula` that has been shown to lie in its class. Its last term is called the bend.
#[derive(Clone)]
pub(super) struct Explicit {
    slope: Interval,
    turn: Interval,
    limit: Interval,
    softness: Interval,
    real: Enclosures,
}

impl Explicit {
    pub fn new(
        formula: &Formula,
        class: &Class,
        parameters: &[Interval],
        dimension: usize,
        real: Enclosures,
    ) -> Result<Explicit, String> {
        let Formula { slope, turn, limit, softness } = formula;
        let [slope, turn, limit, softness] = [slope, turn, limit, softness].map(|text| number(text));
        let member = Explicit { slope: slope?, turn: turn?, limit: limit?, softness: softness?, real };
        match member.lies_in(class, parameters, dimension) {
            true => Ok(member),
            false => Err(format!("the formula is not shown to lie in the class `{}`", class.name)),
        }
    }

    /// Between two points the map acts, in each coordinate, as the complex number `s + i turn` with `s` between `least`
    /// and `most`. Each property holds on a convex set of such numbers, so the two ends decide.
    fn lies_in(&self, class: &Class, parameters: &[Interval], dimension: usize) -> bool {
        let real = &self.real;
        let (zero, least) = (real.integer(0), &self.slope);
        let at_most = |a: &Interval, b: &Interval| real.add(b, &a.negated()).signs().implies(Signs::NONNEGATIVE);
        let (turns, bends) = (self.turns(), self.bends());
        if !at_most(&zero, &self.limit) || !at_most(&zero, &self.softness) {
            return false;
        }
        if turns && (bends || dimension != 2 || !class.operator) {
            return false;
        }
        let most = if bends { real.inverse(&self.softness).map(|s| real.add(least, &s)) } else { Some(least.clone()) };
        let ends = |test: &dyn Fn(&Interval) -> bool| test(least) && most.as_ref().is_some_and(test);
        let square = |a: &Interval| real.mul(a, a);
        let modulus_squared = |s: &Interval| real.add(&square(s), &square(&self.turn));
        let lipschitz = |l: &Interval| ends(&|s| at_most(&modulus_squared(s), &square(l)));
        let cocoercive = |beta: &Interval| ends(&|s| at_most(&real.mul(beta, &modulus_squared(s)), s));
        let is_flat = least.signs() == Signs::ZERO;
        let has =
            |&(property, constant): &(Property, Option<usize>)| match (property, constant.map(|at| &parameters[at])) {
                (Property::Monotone, _) => at_most(&zero, least),
                (Property::Strong | Property::Lojasiewicz, Some(mu)) => at_most(mu, least),
                (Property::Weak, Some(m)) => at_most(&m.negated(), least),
                (Property::Steepest, Some(l)) => ends(&|s| at_most(s, l)),
                (Property::Lipschitz, Some(l)) => lipschitz(l),
                (Property::Nonexpansive, _) => lipschitz(&real.integer(1)),
                (Property::Cocoercive, Some(beta)) => cocoercive(beta),
                (Property::Comonotone, Some(rho)) => at_most(&zero, least) || (!bends && cocoercive(&rho.negated())),
                (Property::Bounded, Some(m)) => is_flat && dimension == 1 && at_most(&self.limit, m),
                (Property::Indicator, _) => is_flat && !bends,
                (Property::Homogeneous, _) => is_flat && (!bends || self.softness.signs() == Signs::ZERO),
                (Property::Continuous, _) => most.is_some(),
                (Property::Affine, _) => !bends,
                (Property::Symmetric, _) => !turns,
                (Property::Skew, _) => is_flat,
                // The domain of a formula is the whole space, and it has no blocks.
                (Property::Diameter | Property::AlongBlock, _) | (_, None) => false,
            };
        !class.includes.is_empty() && class.includes.iter().all(has)
    }

    fn turns(&self) -> bool {
        self.turn.signs() != Signs::ZERO
    }

    pub fn bends(&self) -> bool {
        self.limit.signs() != Signs::ZERO
    }

    /// How many coordinates it acts on together.
    pub fn axes(&self) -> usize {
        if self.turns() { 2 } else { 1 }
    }

    /// The point at which the bend reaches its limit, and that limit.
    pub fn knee(&self) -> [Interval; 2] {
        [self.real.mul(&self.softness, &self.limit), self.limit.clone()]
    }

    pub fn is_zero_only_at_origin(&self) -> bool {
        let is_nonzero = |number: &Interval| number.signs().implies(Signs::NONZERO);
        if self.bends() {
            self.is_monotone() && is_nonzero(&self.limit)
        } else {
            is_nonzero(&self.slope) || is_nonzero(&self.turn)
        }
    }

    pub fn transposed(self) -> Explicit {
        Explicit { turn: self.turn.negated(), ..self }
    }

    pub fn is_monotone(&self) -> bool {
        self.slope.signs().implies(Signs::NONNEGATIVE)
    }

    /// `clamp(x / softness, -limit, limit)`; for a softness of 0, `limit * sign(x)`.
    fn clamped(&self, x: &Interval, softness: &Interval) -> Result<Interval, String> {
        let unclamped = match (self.real.inverse(softness), x.signs()) {
            _ if self.limit.signs() == Signs::ZERO => self.limit.clone(),
            (Some(inverse), _) => self.real.mul(x, &inverse),
            (None, Signs::POSITIVE) if softness.signs() == Signs::ZERO => self.limit.clone(),
            (None, Signs::NEGATIVE) if softness.signs() == Signs::ZERO => self.limit.negated(),
            (None, Signs::ZERO) => x.clone(),
            _ => return Err("a point is too close to a kink to tell its side".into()),
        };
        Ok(unclamped.min(&self.limit).negated().min(&self.limit).negated())
    }

    /// For the vectors that are worked out from `x`.
    fn room(&self, x: &[Interval], step: &Interval) -> budget::Reservation {
        let numbers = [&self.slope, &self.turn, &self.limit, &self.softness, step].map(Interval::bytes);
        budget::Reservation::new(x.len() * numbers.iter().sum::<usize>())
    }

    pub fn bend(&self, x: &[Interval]) -> Result<Vec<Interval>, String> {
        let _room = self.room(x, &self.slope);
        x.iter().map(|x| self.clamped(x, &self.softness)).collect()
    }

    /// `a * x + b * J x`.
    fn linear(&self, a: &Interval, b: &Interval, x: &[Interval]) -> Vec<Interval> {
        let real = &self.real;
        match x {
            [x, y] => {
                vec![real.add(&real.mul(a, x), &real.mul(b, y).negated()), real.add(&real.mul(a, y), &real.mul(b, x))]
            }
            _ => x.iter().map(|x| real.mul(a, x)).collect(),
        }
    }

    /// The gradient and the value at `x`, where the bend is `q`. The Huber part is `q x - softness q^2 / 2`.
    pub fn answer(&self, x: &[Interval], q: &[Interval]) -> (Vec<Interval>, Interval) {
        let real = &self.real;
        let half = real.number(&Rational::new(1.into(), 2.into()));
        let half_square = |weight: &Interval, a: &Interval| real.mul(&real.mul(&half, weight), &real.mul(a, a));
        let (mut gradient, mut value) = (self.linear(&self.slope, &self.turn, x), real.integer(0));
        for ((x, q), entry) in x.iter().zip(q).zip(&mut gradient) {
            let curved = real.add(&half_square(&self.slope, x), &half_square(&self.softness, q).negated());
            value = real.add(&value, &real.add(&curved, &real.mul(q, x)));
            *entry = real.add(entry, q);
        }
        (gradient, value)
    }

    /// The `p` with `p + step * T(p) = x`, and the bend `q` there. With `c = 1 + step * slope`, they are
    /// `q = clamp(x / (softness * c + step))` and `p = (x - step * q) / (c + i step turn)`.
    pub fn proximal(&self, step: &Interval, x: &[Interval]) -> Result<(Vec<Interval>, Vec<Interval>), String> {
        let real = &self.real;
        let _room = self.room(x, step);
        let (c, s) = (real.add(&real.integer(1), &real.mul(step, &self.slope)), real.mul(step, &self.turn));
        let softness = real.add(&real.mul(&self.softness, &c), step);
        let q = x.iter().map(|x| self.clamped(x, &softness)).collect::<Result<Vec<_>, _>>()?;
        let rest: Vec<_> = x.iter().zip(&q).map(|(x, q)| real.add(x, &real.mul(step, q).negated())).collect();
        let inverse = real.inverse(&real.add(&real.mul(&c, &c), &real.mul(&s, &s))).ok_or("the step is too inexact")?;
        Ok((self.linear(&real.mul(&c, &inverse), &real.mul(&s, &inverse).negated(), &rest), q))
    }
}
