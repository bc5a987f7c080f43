//! The traits for a function, a proximal map and an operator.

use crate::problems::LinearModel;

/// What is known about a function or an operator. Every constant must be on the safe side.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Constants {
    /// L: the Lipschitz constant of the gradient, or of the operator.
    pub smoothness: Option<f64>,
    /// mu: the modulus of strong convexity or strong monotonicity, or 0.
    pub strong_convexity: f64,
    /// beta: the modulus of cocoercivity, which is 1/L for a gradient.
    pub cocoercivity: Option<f64>,
    /// M: the Lipschitz constant of the function's values.
    pub lipschitz: Option<f64>,
    /// The Lipschitz constant of the gradient from the 1-norm to the maximum norm, which is at most L.
    pub smoothness_l1: Option<f64>,
    /// Whether the function is quadratic.
    pub is_quadratic: bool,
    /// Whether the operator is a skew-symmetric map plus a constant.
    pub(crate) is_skew: bool,
}

impl Constants {
    /// A convex function with an `l`-Lipschitz gradient, or a `1/l`-cocoercive operator.
    pub fn smooth(l: f64) -> Self {
        Self { smoothness: Some(l), cocoercivity: Some(1.0 / l), ..Self::default() }
    }

    /// A monotone `l`-Lipschitz operator, which need not be cocoercive.
    pub fn monotone_lipschitz(l: f64) -> Self {
        Self { smoothness: Some(l), ..Self::default() }
    }

    /// Adds strong convexity or strong monotonicity.
    #[must_use]
    pub fn strongly_convex(self, mu: f64) -> Self {
        Self { strong_convexity: mu, ..self }
    }

    /// Adds that the values are `m`-Lipschitz.
    #[must_use]
    pub fn lipschitz(self, m: f64) -> Self {
        Self { lipschitz: Some(m), ..self }
    }

    /// Adds that the function is quadratic.
    #[must_use]
    pub fn quadratic(self) -> Self {
        Self { is_quadratic: true, ..self }
    }

    /// With another L. A mu that is no longer below it gives way.
    pub(crate) fn with_smoothness(self, l: f64) -> Self {
        let strong_convexity = self.strong_convexity.min(l);
        Self { smoothness: Some(l), cocoercivity: Some(1.0 / l), smoothness_l1: None, strong_convexity, ..self }
    }
}

/// A convex function that is finite everywhere.
pub trait Function {
    /// f(x)
    fn value(&self, x: &[f64]) -> f64;

    /// Overwrites `out` with the gradient at `x`, or with a subgradient.
    fn gradient(&self, x: &[f64], out: &mut [f64]);

    /// What is known about the function.
    fn constants(&self) -> Constants;

    /// Both at once. Override it if they share work.
    fn value_and_gradient(&self, x: &[f64], out: &mut [f64]) -> f64 {
        self.gradient(x, out);
        self.value(x)
    }

    /// The function's proximal map, if it has a closed form. Otherwise an inner solver computes it when needed.
    fn as_prox(&self) -> Option<&dyn Prox> {
        None
    }

    /// The function as a loss of a data matrix, if it is one.
    #[doc(hidden)]
    fn as_linear_model(&self) -> Option<&LinearModel> {
        None
    }
}

/// What sort of function a [`Prox`] is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProxKind {
    /// Any closed convex function.
    General,
    /// A function whose values are Lipschitz with this constant.
    Lipschitz(f64),
    /// The indicator of a set of this diameter, which may be infinite.
    Indicator(f64),
    /// The indicator of the probability simplex.
    Simplex,
}

/// A closed convex function with a proximal map: a penalty, or the indicator of a set.
pub trait Prox {
    /// g(x), which is infinite outside the domain.
    fn value(&self, x: &[f64]) -> f64;

    /// Overwrites `out` with the minimizer over u of `step * g(u) + |u - x|^2 / 2`.
    fn prox(&self, step: f64, x: &[f64], out: &mut [f64]);

    /// Adds a subgradient at `x` to `out` and returns true, or returns false if subgradients are not offered.
    fn add_subgradient(&self, _x: &[f64], _out: &mut [f64]) -> bool {
        false
    }

    /// Overwrites `out` with a minimizer over u of `g(u) + inner(direction, u)` and returns true, or returns false if
    /// there is none or this is not offered. The step `lmo` of a Frank-Wolfe method calls it.
    fn minimize_linear(&self, _direction: &[f64], _out: &mut [f64]) -> bool {
        false
    }

    /// Whether it is a support function: g(t x) = t g(x) for t > 0.
    #[doc(hidden)]
    fn is_support(&self) -> bool {
        false
    }

    /// What sort of function it is, in this dimension.
    fn kind(&self, _dimension: usize) -> ProxKind {
        ProxKind::General
    }

    /// How messages refer to it.
    fn name(&self) -> &str {
        "penalty"
    }
}

/// A monotone operator with one value at each point.
pub trait Operator {
    /// Overwrites `out` with T(x).
    fn apply(&self, x: &[f64], out: &mut [f64]);

    /// What is known about the operator.
    fn constants(&self) -> Constants;

    /// Overwrites `out` with the u that solves `u + step * T(u) = x` and returns true, or returns false to leave
    /// this to an inner solver.
    fn resolvent(&self, _step: f64, _x: &[f64], _out: &mut [f64]) -> bool {
        false
    }
}
