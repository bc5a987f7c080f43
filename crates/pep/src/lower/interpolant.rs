//! A function of the class that passes through the samples, for drawing.

use super::tape::{TapedMember, float};
use pepcert_method::Property;
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::{axpy, dot};

const MOST_STEPS: usize = 400;

/// `f(x) = mu |x|^2 / 2 + max over w in the simplex of (<s, x> - softness |s|^2 / 2 - sum_i w_i c_i)`, where
/// `s = sum_i w_i s_i` and `softness = 1 / (L - mu)`. It is the construction behind the interpolation theorems.
#[derive(Clone, Debug)]
pub(super) struct Interpolant {
    mu: f64,
    softness: f64,
    /// The pairs `(s_i, c_i)`.
    planes: Vec<(Vec<f64>, f64)>,
}

impl Interpolant {
    /// From points, gradients and values.
    pub fn new<'a>(member: &TapedMember, samples: impl Iterator<Item = (&'a [f64], &'a [f64], f64)>) -> Interpolant {
        let parameters: Vec<f64> = member.parameters.iter().map(|parameter| float(parameter.low())).collect();
        let constant = |property| member.class.constant(property).map(|at| parameters[at]);
        let below_zero = constant(Property::Weak).or(constant(Property::Lipschitz)).map(|size| -size);
        let mu = constant(Property::Strong).or(below_zero).unwrap_or(0.0);
        let most =
            member.class.most_curvature.map(|at| parameters[at]).filter(|&most| mu < most).unwrap_or(f64::INFINITY);
        let softness = (most - mu).recip();
        let plane = |(x, gradient, value): (&[f64], &[f64], f64)| {
            let mut s = gradient.to_vec();
            axpy(&mut s, -mu, x);
            let c = dot(&s, x) - value + 0.5 * (mu * dot(x, x) - softness * dot(&s, &s));
            (s, c)
        };
        Interpolant { mu, softness, planes: samples.map(plane).collect() }
    }

    /// Moves weight from the worst plane in use to the best one, with exact line searches.
    pub fn value(&self, x: &[f64]) -> f64 {
        let Some((mut s, _)) = self.planes.first().cloned() else { return 0.5 * self.mu * dot(x, x) };
        let mut weights = vec![0.0_f64; self.planes.len()];
        weights[0] = 1.0;
        for _ in 0..MOST_STEPS {
            let slope = |(own, c): &(Vec<f64>, f64)| dot(own, x) - self.softness * dot(own, &s) - c;
            let slopes = self.planes.iter().map(slope).enumerate();
            let (Some((to, high)), Some((from, low))) = (
                slopes.clone().max_by(|a, b| a.1.total_cmp(&b.1)),
                slopes.filter(|(at, _)| weights[*at] > 0.0).min_by(|a, b| a.1.total_cmp(&b.1)),
            ) else {
                break;
            };
            if high - low <= tolerance::INTERPOLANT_SOLVE * high.abs() {
                break;
            }
            let mut direction = self.planes[to].0.clone();
            axpy(&mut direction, -1.0, &self.planes[from].0);
            let moved = weights[from].min((high - low) / (self.softness * dot(&direction, &direction)));
            (weights[from], weights[to]) = (weights[from] - moved, weights[to] + moved);
            axpy(&mut s, moved, &direction);
        }
        let offset: f64 = weights.iter().zip(&self.planes).map(|(weight, plane)| weight * plane.1).sum();
        0.5 * (self.mu * dot(x, x) - self.softness * dot(&s, &s)) + dot(&s, x) - offset
    }
}
