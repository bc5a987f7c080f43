//! The steps that have no formula. `point p = STEP(...)` stands for an arbitrary point and hypotheses on it.

use crate::{Condition, Expr, Name, Type, Var};
use pepcert_algebra::Signs;

/// A step of the prelude. Its expressions know the functions by their order among the arguments.
#[derive(Debug)]
pub struct BuiltInStep {
    pub name: Name,
    pub operation: Operation,
    /// The variable of each argument; `None` for a function.
    pub arguments: Vec<Option<Var>>,
    pub(crate) result: Var,
    /// The value of the result. Without one, it is an arbitrary point.
    pub(crate) definition: Option<Expr>,
    /// A second arbitrary point, which the method knows as `p.at`.
    pub(crate) witness: Option<Var>,
    pub(crate) hypotheses: Vec<Condition>,
    /// The last argument may be repeated, and the last hypothesis with it.
    pub(crate) repeats: bool,
    /// The functions must be convex.
    pub(crate) convex: bool,
    /// Every point that meets the hypotheses is a result of the step. The converse always holds.
    pub exact: bool,
}

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    LinearMinimization,
    Mirror,
    Bregman,
    ExactSearch,
    Approximation,
    ApproximateSubgradient,
    ApproximateProximal,
}

/// A hypothesis on scalars must hold. One of the form `ERROR <= E` needs `E >= 0`, since no error is negative.
pub(crate) fn need(hypothesis: &Condition) -> Option<Condition> {
    if hypothesis.is_scalar() {
        Some(hypothesis.clone())
    } else if hypothesis.signs == Signs::NONPOSITIVE && hypothesis.right.ty == Type::Scalar {
        Some(hypothesis.right.has(Signs::NONNEGATIVE))
    } else {
        None
    }
}
