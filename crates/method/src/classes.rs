//! The classes of functions and operators, and their inequalities. These are pepcert's only axioms.
//!
//! They are written in the method language. `u` and `v` are points, `fu` and `fv` the values there, and `gu` and `gv`
//! (sub)gradients there, or elements of `T(u)` and `T(v)`. The interpolation inequalities of functions are those of
//! Taylor, Hendrickx and Glineur (Math. Program. 161, 2017, and SIAM J. Optim. 27, 2017); `docs/classes.md` gives the
//! source of each other class. `own` is the operator itself, and `partner` or `f` its `Oracle::partner`.

use crate::resolve::template;
use crate::{Axiom, Class, Reach, Slot, Type, Var};
use pepcert_algebra::budget;
use std::sync::LazyLock;

const CONVEX: &str = "fu - fv - inner(gv, u - v) >= 0";
const STRONGLY_CONVEX: &str = "fu - fv - inner(gv, u - v) - mu/2 * norm(u - v)^2 >= 0";
const SMOOTH: &str = "L/2 * norm(u - v)^2 - (fu - fv - inner(gv, u - v)) >= 0";
const SMOOTH_CONVEX: &str = "fu - fv - inner(gv, u - v) - norm(gu - gv)^2/(2*L) >= 0";
const SMOOTH_STRONGLY_CONVEX: &str =
    "fu - fv - inner(gv, u - v) - norm(gu - gv)^2/(2*L) - mu/(2*(1 - mu/L)) * norm(u - v - (gu - gv)/L)^2 >= 0";
const SMOOTH_NONCONVEX: &str = "fu - fv - inner(gu + gv, u - v)/2 - norm(gu - gv)^2/(4*L) + L/4 * norm(u - v)^2 >= 0";
const TRAPEZOID: &str = "fu - fv - inner(gu + gv, u - v)/2 == 0";
const BOUNDED: &str = "M^2 - norm(gu)^2 >= 0";
const DIAMETER: &str = "D^2 - norm(u - v)^2 >= 0";
const MONOTONE: &str = "inner(gu - gv, u - v) >= 0";
const STRONGLY_MONOTONE: &str = "inner(gu - gv, u - v) - mu * norm(u - v)^2 >= 0";
const COCOERCIVE: &str = "inner(gu - gv, u - v) - beta * norm(gu - gv)^2 >= 0";
const LIPSCHITZ: &str = "L^2 * norm(u - v)^2 - norm(gu - gv)^2 >= 0";
const NONEXPANSIVE: &str = "norm(u - v)^2 - norm(gu - gv)^2 >= 0";
const COMONOTONE: &str = "inner(gu - gv, u - v) + rho * norm(gu - gv)^2 >= 0";
const SPECTRUM: &str = "inner(gu - gv - mu*(u - v), L*(u - v) - (gu - gv)) >= 0";

const HOMOGENEOUS: &str = "fu - inner(gu, u) == 0";
const SYMMETRIC: &str = "inner(gu, v) - inner(u, gv) == 0";
const SKEW: &str = "inner(gu, v) + inner(u, gv) == 0";
const ISOTROPIC: &str = "inner(gu, u) == 0";
const ADJOINT: &str = "inner(gu, v) - inner(u, partner(v)) == 0";
const PARTITION: &str = "inner(partner(u) - u, v) == 0";
const PROJECTION: &str = "inner(gu, v - gv) == 0";
const BLOCK_SMOOTH: &str =
    "f(u) - f(v) - inner(grad(f, v), u - v) - norm(own(grad(f, u)) - own(grad(f, v)))^2/(2*Li) >= 0";

// In these, u is a minimizer.
const GROWTH: &str = "fu - fv - inner(gv, u - v) - norm(gv)^2/(2*L) >= 0";
const SECANT: &str = "inner(gv, v - u) - mu * norm(v - u)^2 >= 0";
const ERROR_BOUND: &str = "L^2 * norm(v - u)^2 - norm(gv)^2 >= 0";
const LOJASIEWICZ: &str = "norm(gv)^2/(2*mu) - (fv - fu) >= 0";

/// `signature` is the name and the parameters. The conditions on a step follow a `;`, and a `*` after the name of an
/// axiom marks it as characteristic.
fn class(signature: &'static str, conditions: &str, traits: &str, axioms: &[(&'static str, &str)]) -> Class {
    let mut words = signature.split(' ');
    let name = words.next().unwrap_or(signature);
    let parameters: Vec<Var> = words.map(|name| Var::fresh(name, Type::Scalar, false)).collect();
    let slots = Slot::both().iter().flat_map(|slot| [&slot.point, &slot.gradient, &slot.value]);
    let variables: Vec<Var> = slots.chain(&parameters).chain([Class::step()]).cloned().collect();
    let axiom = |&(name, text): &(&'static str, &str)| {
        let statement = template(text, &variables).remove(0);
        Axiom {
            name: name.trim_end_matches('*'),
            points: if [BOUNDED, HOMOGENEOUS, ISOTROPIC].contains(&text) { 1 } else { 2 },
            needs_gradient: Slot::both()
                .each_ref()
                .map(|slot| text == DIAMETER || budget::exempt(|| statement.mentions(slot.gradient.id))),
            characteristic: name.ends_with('*'),
            statement,
            reach: match text {
                GROWTH | SECANT | ERROR_BOUND | LOJASIEWICZ => Reach::FromSolution,
                HOMOGENEOUS | SYMMETRIC | SKEW | ISOTROPIC | PARTITION | PROJECTION => Reach::Absolute,
                ADJOINT => Reach::ToPartner,
                BLOCK_SMOOTH => Reach::OfPartner,
                _ => Reach::Relative,
            },
        }
    };
    let has = |word: &str| traits.split(' ').any(|given| given == word);
    let read = |text: &str| if text.is_empty() { Vec::new() } else { template(text, &variables) };
    let (conditions, step_conditions) = conditions.split_once("; ").unwrap_or((conditions, ""));
    Class {
        name,
        conditions: read(conditions),
        step_conditions: read(step_conditions),
        axioms: axioms.iter().map(axiom).collect(),
        parameters,
        operator: has("operator"),
        single_valued: has("single_valued") || has("linear"),
        full_domain: has("single_valued") || has("linear") || has("full_domain"),
        linear: has("linear"),
        spectral: has("spectral"),
        proximal: has("proximal"),
        indicator: has("indicator"),
        convex: axioms.iter().any(|axiom| axiom.0 == "convex"),
        block: has("block"),
        of_time: has("of_time"),
        interpolable: has("interpolable"),
    }
}

#[rustfmt::skip]
static CLASSES: LazyLock<Vec<Class>> = LazyLock::new(|| [
    class("smooth_convex L", "L > 0", "single_valued proximal interpolable",
        &[("interpolation*", SMOOTH_CONVEX), ("convex", CONVEX), ("smooth", SMOOTH), ("cocoercive", SMOOTH_CONVEX)]),
    class("smooth_strongly_convex mu L", "L > 0, mu >= 0, mu <= L", "single_valued proximal interpolable",
        &[("interpolation*", SMOOTH_STRONGLY_CONVEX), ("convex", CONVEX), ("strongly_convex", STRONGLY_CONVEX),
          ("smooth", SMOOTH), ("cocoercive", SMOOTH_CONVEX)]),
    class("smooth L", "L > 0", "single_valued interpolable",
        &[("interpolation*", SMOOTH_NONCONVEX), ("smooth", SMOOTH)]),
    class("convex", "", "proximal interpolable",
        &[("interpolation*", CONVEX), ("convex", CONVEX)]),
    class("differentiable_convex", "", "single_valued proximal",
        &[("interpolation*", CONVEX), ("convex", CONVEX)]),
    class("strongly_convex mu", "mu >= 0", "proximal interpolable",
        &[("interpolation*", STRONGLY_CONVEX), ("convex", CONVEX), ("strongly_convex", STRONGLY_CONVEX)]),
    class("lipschitz_convex M", "M >= 0", "full_domain proximal interpolable",
        &[("interpolation*", CONVEX), ("bounded*", BOUNDED), ("convex", CONVEX)]),
    class("indicator", "", "indicator proximal interpolable",
        &[("interpolation*", CONVEX), ("convex", CONVEX)]),
    class("indicator D", "D >= 0", "indicator proximal interpolable",
        &[("interpolation*", CONVEX), ("diameter*", DIAMETER), ("convex", CONVEX)]),
    // The Hessian lies between mu and L. No list of inequalities between pairs describes this class.
    class("quadratic mu L", "L > 0, mu >= 0, mu <= L", "single_valued proximal spectral",
        &[("interpolation*", SMOOTH_STRONGLY_CONVEX), ("trapezoid*", TRAPEZOID), ("convex", CONVEX),
          ("strongly_convex", STRONGLY_CONVEX), ("smooth", SMOOTH), ("cocoercive", SMOOTH_CONVEX)]),
    class("smooth_convex_lipschitz L M", "L > 0, M >= 0", "single_valued proximal interpolable",
        &[("interpolation*", SMOOTH_CONVEX), ("bounded*", BOUNDED), ("convex", CONVEX), ("smooth", SMOOTH),
          ("cocoercive", SMOOTH_CONVEX)]),
    class("support", "", "proximal interpolable",
        &[("interpolation*", CONVEX), ("homogeneous*", HOMOGENEOUS), ("convex", CONVEX)]),
    class("support M", "M >= 0", "full_domain proximal interpolable",
        &[("interpolation*", CONVEX), ("bounded*", BOUNDED), ("homogeneous*", HOMOGENEOUS), ("convex", CONVEX)]),
    // Convex, with f(x) - min f <= L/2 * distance(x, minimizers)^2.
    class("quadratic_growth L", "L > 0", "full_domain proximal interpolable",
        &[("interpolation*", CONVEX), ("growth*", GROWTH), ("convex", CONVEX)]),
    // Differentiable, with one minimizer. By `secant`, no other point is stationary.
    class("restricted_secant mu L", "mu > 0, mu <= L", "single_valued",
        &[("secant*", SECANT), ("error_bound*", ERROR_BOUND)]),
    // By `lojasiewicz`, each stationary point is a minimizer.
    class("smooth_lojasiewicz mu L", "mu > 0, mu <= L", "single_valued",
        &[("interpolation*", SMOOTH_NONCONVEX), ("lojasiewicz*", LOJASIEWICZ), ("smooth", SMOOTH)]),
    class("monotone", "", "operator proximal interpolable",
        &[("interpolation*", MONOTONE), ("monotone", MONOTONE)]),
    class("strongly_monotone mu", "mu >= 0", "operator proximal interpolable",
        &[("interpolation*", STRONGLY_MONOTONE), ("monotone", MONOTONE)]),
    class("cocoercive beta", "beta > 0", "operator single_valued proximal interpolable",
        &[("interpolation*", COCOERCIVE), ("monotone", MONOTONE)]),
    class("lipschitz L", "L >= 0", "operator single_valued interpolable",
        &[("interpolation*", LIPSCHITZ), ("lipschitz", LIPSCHITZ)]),
    class("monotone_lipschitz L", "L >= 0", "operator single_valued proximal",
        &[("interpolation*", MONOTONE), ("lipschitz*", LIPSCHITZ), ("monotone", MONOTONE)]),
    class("nonexpansive", "", "operator single_valued interpolable",
        &[("interpolation*", NONEXPANSIVE), ("lipschitz", NONEXPANSIVE)]),
    // M = inverse(T) + rho is maximal monotone, and p + step * T(p) = x says that x is in (M + step - rho)(T(p)).
    class("negatively_comonotone rho", "rho >= 0; step > rho", "operator proximal interpolable",
        &[("interpolation*", COMONOTONE)]),
    class("strongly_monotone_cocoercive mu beta", "mu >= 0, beta > 0, mu*beta <= 1", "operator single_valued proximal",
        &[("interpolation*", STRONGLY_MONOTONE), ("cocoercive*", COCOERCIVE), ("monotone", MONOTONE)]),
    class("strongly_monotone_lipschitz mu L", "mu >= 0, mu <= L", "operator single_valued proximal",
        &[("interpolation*", STRONGLY_MONOTONE), ("lipschitz*", LIPSCHITZ), ("monotone", MONOTONE)]),
    class("linear L", "L >= 0", "operator linear spectral",
        &[("interpolation*", LIPSCHITZ), ("adjoint*", ADJOINT), ("lipschitz", LIPSCHITZ)]),
    class("symmetric_linear mu L", "mu <= L; 1 + step*mu > 0", "operator linear spectral proximal",
        &[("interpolation*", SPECTRUM), ("symmetric*", SYMMETRIC)]),
    class("skew_linear L", "L >= 0", "operator linear spectral proximal",
        &[("interpolation*", LIPSCHITZ), ("skew*", SKEW), ("isotropic*", ISOTROPIC), ("lipschitz", LIPSCHITZ),
          ("monotone", MONOTONE)]),
].into_iter().chain((2..=9).map(block_smooth_convex)).collect());

/// Convex and differentiable, and `Li`-smooth along the i-th of some orthogonal subspaces that span the space.
fn block_smooth_convex(blocks: usize) -> Class {
    let signature = &"block_smooth_convex L1 L2 L3 L4 L5 L6 L7 L8 L9"[..Class::BLOCK_SMOOTH.len() + 3 * blocks];
    let conditions: Vec<_> = (1..=blocks).map(|block| format!("L{block} > 0")).collect();
    let axioms = [("interpolation*", CONVEX), ("convex", CONVEX), ("partition", PARTITION)];
    class(signature, &conditions.join(", "), "single_valued proximal", &axioms)
}

/// The orthogonal projection on one of those subspaces.
static BLOCK: LazyLock<Class> = LazyLock::new(|| {
    class("block Li", "Li > 0", "operator linear block", &[("block_smooth*", BLOCK_SMOOTH), ("projection", PROJECTION)])
});

/// A curve and its velocity: vectors that depend on a scalar, with no axiom.
static OF_TIME: LazyLock<[Class; 2]> =
    LazyLock::new(|| [Class::CURVE, "velocity"].map(|name| class(name, "", "operator single_valued of_time", &[])));

/// The classes that a file can name.
pub fn all() -> &'static [Class] {
    &CLASSES
}

pub fn block() -> &'static Class {
    &BLOCK
}

pub(crate) fn of_time() -> &'static [Class; 2] {
    &OF_TIME
}
