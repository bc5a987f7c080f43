//! Forward automatic differentiation: numbers that carry their derivatives in the tunables.

use pepcert_algebra::{Rational, Signs};
use pepcert_fixed::gram::Coefficients;
use pepcert_fixed::unroll::Arithmetic;
use pepcert_pep::Floats;
use pepcert_sdp::Sparse;

const FLOATS: Floats = Floats::FINE;
/// Stands for the infinite derivative of a square root at zero.
const STEEPEST_ROOT: f64 = 1e3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Jet {
    pub value: f64,
    /// The nonzero partial derivatives, by increasing position of the tunable.
    pub slopes: Sparse,
}

impl Jet {
    pub fn constant(value: f64) -> Jet {
        Jet { value, slopes: Vec::new() }
    }

    pub fn variable(position: usize, value: f64) -> Jet {
        Jet { value, slopes: vec![(position, 1.0)] }
    }

    /// The chain rule for a function of one argument.
    fn through(&self, value: f64, derivative: f64) -> Jet {
        Jet { value, slopes: combination(derivative, &self.slopes, 0.0, &[]) }
    }
}

/// `a * u + b * v` for sorted `u` and `v`.
fn combination(a: f64, mut u: &[(usize, f64)], b: f64, mut v: &[(usize, f64)]) -> Sparse {
    let mut terms = Vec::with_capacity(u.len().max(v.len()));
    while let Some(position) = u.first().into_iter().chain(v.first()).map(|term| term.0).min() {
        let take = |side: &mut &[(usize, f64)]| match side.split_first() {
            Some((first, rest)) if first.0 == position => {
                *side = rest;
                first.1
            }
            _ => 0.0,
        };
        let slope = FLOATS.add(&(a * take(&mut u)), &(b * take(&mut v)));
        if slope != 0.0 {
            terms.push((position, slope));
        }
    }
    terms
}

#[derive(Clone, Copy, Debug)]
pub struct Jets;

impl Arithmetic for Jets {
    type Scalar = Jet;

    fn number(&self, value: &Rational) -> Jet {
        Jet::constant(FLOATS.number(value))
    }
    fn integer(&self, value: i64) -> Jet {
        Jet::constant(value as f64)
    }
    fn add(&self, a: &Jet, b: &Jet) -> Jet {
        Jet { value: FLOATS.add(&a.value, &b.value), slopes: combination(1.0, &a.slopes, 1.0, &b.slopes) }
    }
    fn mul(&self, a: &Jet, b: &Jet) -> Jet {
        Jet { value: a.value * b.value, slopes: combination(b.value, &a.slopes, a.value, &b.slopes) }
    }
    fn negate(&self, a: &Jet) -> Jet {
        a.through(-a.value, -1.0)
    }
    fn inverse(&self, a: &Jet) -> Option<Jet> {
        let inverse = a.value.recip();
        inverse.is_finite().then(|| a.through(inverse, -inverse * inverse))
    }
    /// At zero the derivative is infinite; a large one points the same way.
    fn sqrt(&self, a: &Jet) -> Option<Jet> {
        let root = a.value.sqrt();
        (a.value >= 0.0).then(|| a.through(root, if root > 0.0 { 0.5 / root } else { STEEPEST_ROOT }))
    }
    fn min(&self, a: &Jet, b: &Jet) -> Jet {
        if b.value < a.value { b.clone() } else { a.clone() }
    }
    fn floor(&self, a: &Jet) -> Option<i64> {
        FLOATS.floor(&a.value)
    }
    fn signs(&self, a: &Jet) -> Signs {
        FLOATS.signs(&a.value)
    }
}

impl Coefficients for Jets {
    /// A coefficient that is zero only at these values keeps its place in the problem.
    fn is_zero(&self, jet: &Jet) -> bool {
        jet.value == 0.0 && jet.slopes.is_empty()
    }
}
