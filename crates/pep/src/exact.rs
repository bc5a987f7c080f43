//! A question, and its problem in exact numbers and in floats.

use crate::Floats;
use num_traits::ToPrimitive;
use pepcert_algebra::BigInt;
use pepcert_fixed::bound::{Bound, MAX_BITS};
use pepcert_fixed::gram::{Coefficients, Gram, VectorNode};
use pepcert_fixed::unroll::Settings;
use pepcert_fixed::{Real, Reals};
use pepcert_method::{Error, ErrorKind, Measure, Program};
use std::sync::atomic::AtomicUsize;

/// A comparison that this many binary places leave open is taken to be one that none will decide.
const MOST_BITS_TO_DECIDE: u64 = 4096;

/// Which worst case is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Question<'a> {
    pub program: &'a Program,
    pub horizon: u32,
    pub measure: &'a Measure,
    pub settings: &'a Settings,
}

impl Question<'_> {
    pub fn gram<A: Coefficients>(&self, numbers: &A) -> Result<Gram<A::Scalar>, Error> {
        Gram::new(self.program, numbers, self.horizon, self.settings, self.measure)
    }

    /// Evidence with neither end yet.
    pub fn evidence(&self) -> Bound {
        let settings = self.settings.iter().map(|(name, value)| (name.clone(), value.to_string())).collect();
        Bound { horizon: self.horizon, measure: self.measure.name.clone(), settings, ..Bound::default() }
    }
}

pub(crate) struct Exact<'a> {
    pub question: Question<'a>,
    pub reals: Reals,
    pub gram: Gram<Real>,
    /// The same problem, rounded.
    pub floats: Gram<f64>,
    /// How often, on the present face, multipliers could not be made to meet irrational equations.
    pub irrational_failures: AtomicUsize,
}

impl<'a> Exact<'a> {
    pub fn new(question: Question<'a>) -> Result<Self, Error> {
        let mut bits = question.gram(&Floats::FINE).map_or(1024, |gram| precision(&gram));
        loop {
            let reals = Reals::new(bits.min(MAX_BITS));
            let built = question.gram(&reals);
            // A recurrence among the coefficients widens their enclosures at every step.
            let lost = built.as_ref().map_or(bits, |gram| {
                let widths = gram.coefficients.iter().map(|(_, value)| reals.ball(value).radius.bits());
                widths.max().unwrap_or(0)
            });
            match built {
                Err(error) if bits >= MOST_BITS_TO_DECIDE || error.kind != ErrorKind::Undecided => return Err(error),
                Ok(gram) if lost + 128 < bits || bits >= MAX_BITS => {
                    let floats = crate::converted(&gram, &|value| to_float(&reals, value));
                    return Ok(Exact { question, reals, gram, floats, irrational_failures: AtomicUsize::new(0) });
                }
                _ => bits += lost.max(64),
            }
        }
    }
}

/// Enough binary places for the range of the coefficients, and for the growth of errors along the definitions.
pub(crate) fn precision(gram: &Gram<f64>) -> u64 {
    let mut growth: Vec<f64> = Vec::new();
    for node in &gram.vectors.0 {
        let VectorNode::Sum(terms) = node else {
            growth.push(0.0);
            continue;
        };
        let top = terms.iter().map(|term| growth[term.0]).fold(0.0, f64::max);
        let sum: f64 = terms.iter().map(|(at, factor)| factor.abs() * (growth[*at] - top).exp2()).sum();
        growth.push((top + sum.log2()).max(0.0));
    }
    let parameters = gram.members.iter().flat_map(|member| &member.parameters);
    let scalars = gram.coefficients.iter().map(|pair| &pair.1).chain(parameters).filter(|value| value.is_normal());
    let range = scalars.map(|value| value.abs().log2().abs()).fold(0.0, f64::max);
    let bits = 224.0 + 2.0 * growth.into_iter().fold(0.0, f64::max) + 4.0 * range;
    (bits.min(MAX_BITS as f64) as u64).next_multiple_of(64)
}

/// `integer / 2^places`.
pub(crate) fn fixed_to_float(integer: &BigInt, places: i64) -> f64 {
    let dropped = integer.bits().saturating_sub(64);
    let exponent = (dropped as i64 - places) as f64;
    (integer >> dropped).to_f64().unwrap_or(f64::NAN) * (exponent / 2.0).floor().exp2() * (exponent / 2.0).ceil().exp2()
}

pub(crate) fn to_float(reals: &Reals, value: &Real) -> f64 {
    match value {
        Real::Exact(value) => value.to_f64().unwrap_or(f64::NAN),
        Real::Enclosed(_, ball) => fixed_to_float(&ball.middle, reals.bits() as i64),
    }
}
