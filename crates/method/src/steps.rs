//! The steps that have no formula. `point p = STEP(...)` stands for an arbitrary point and hypotheses on it.
//!
//! `f` and `h` are functions, `x` and `d` vectors, `step` is a scalar and `E` any number. `w` is a second arbitrary
//! point, which the method knows as `p.at`. `docs/steps.md` gives the sources.

use crate::resolve::template;
use crate::{Condition, Expr, Type, Var};
use pepcert_algebra::Signs;
use std::sync::LazyLock;

#[derive(Debug)]
pub struct Step {
    pub name: &'static str,
    pub arguments: Vec<&'static str>,
    pub(crate) hypotheses: Vec<Condition>,
    /// The first hypothesis is `p == ...`, and is taken as the definition of p.
    pub(crate) defines: bool,
    /// The last argument may be repeated, and the last hypothesis with it.
    pub(crate) repeats: bool,
    /// The functions must be convex.
    pub(crate) convex: bool,
    /// Every point that meets the hypotheses is a result of the step. The converse always holds.
    pub exact: bool,
}

fn step(signature: &'static str, traits: &str, hypotheses: &str) -> Step {
    let (mut words, has) = (signature.split(' '), |word: &str| traits.split(' ').any(|given| given == word));
    Step {
        name: words.next().unwrap_or(signature),
        arguments: words.collect(),
        hypotheses: template(hypotheses, &*VARIABLES),
        defines: has("defines"),
        repeats: has("repeats"),
        convex: has("convex"),
        exact: has("exact"),
    }
}

#[rustfmt::skip]
static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| vec![
    // Minimizes f(u) + inner(d, u).
    step("lmo f d", "convex exact", "d + grad(f, p) == 0"),
    // Minimize inner(d, u) + step * f(u) + h(u) - inner(grad(h, x), u), with the terms that they have.
    step("mirror h x d", "convex exact", "d - grad(h, x) + grad(h, p) == 0"),
    step("bregman_prox f step h x", "convex exact", "-grad(h, x) + step * grad(f, p) + grad(h, p) == 0, step > 0"),
    step("bregman_prox f step h x d", "convex exact",
        "d - grad(h, x) + step * grad(f, p) + grad(h, p) == 0, step > 0"),
    // Minimizes f over x plus the span of the directions. That p lies there is not said.
    step("line_search f x d", "repeats", "inner(grad(f, p), p - x) == 0, inner(grad(f, p), d) == 0"),
    step("inexact x E", "exact", "norm(p - x)^2 <= E"),
    step("epsilon_subgradient f x E", "convex exact defines", "p == grad(f, w), f(x) - f(w) - inner(p, x - w) <= E"),
    // The left side is the duality gap of step * f(u) + norm(u - x)^2/2, at p and the subgradient at w.
    step("inexact_prox f step x E", "convex exact",
        "norm(p - x + step * grad(f, w))^2/2 + step * (f(p) - f(w) - inner(grad(f, w), p - w)) <= E, step > 0"),
]);

static VARIABLES: LazyLock<[Var; 6]> = LazyLock::new(|| {
    let [p, w, x, d] = ["p", "w", "x", "d"].map(|name| Var::fresh(name, Type::Vector, false));
    [p, w, x, d, Var::fresh("step", Type::Scalar, false), Var::fresh("E", Type::Quantity, false)]
});

impl Step {
    pub fn all() -> &'static [Step] {
        &STEPS
    }

    /// A hypothesis on scalars must hold. One of the form `ERROR <= E` needs `E >= 0`, since no error is negative.
    pub(crate) fn need(hypothesis: &Condition) -> Option<Condition> {
        if hypothesis.is_scalar() {
            Some(hypothesis.clone())
        } else if hypothesis.signs == Signs::NONPOSITIVE && hypothesis.right.ty == Type::Scalar {
            Some(Condition { left: hypothesis.right.clone(), signs: Signs::NONNEGATIVE, right: Expr::integer(0) })
        } else {
            None
        }
    }

    /// `None` for the name of a function.
    pub fn variable(name: &str) -> Option<&'static Var> {
        VARIABLES.iter().find(|var| &*var.name == name)
    }
}
