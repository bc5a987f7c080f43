//! The classes and their inequalities, in words.

use crate::document::{TextLine, listed, words};
use crate::math::{Math, Notation};
use pepcert_method::{Class, Condition, Expr, OracleId, Query, Slot, Type, Var};

/// What the members of a class are. `{0}` and `{1}` stand for its parameters, `{half}` for half of the first,
/// `{u}` and `{v}` for any points, and `{NAME}` for one of its inequalities there.
fn wording(name: &str, parameters: usize) -> Option<&'static str> {
    Some(match (name, parameters) {
        ("smooth_convex", 1) => "a convex function whose gradient is Lipschitz with constant {0}",
        ("smooth_strongly_convex", 2) => {
            "a function that is strongly convex with modulus {0}, and whose gradient is Lipschitz with constant {1}"
        }
        ("smooth_convex_lipschitz", 2) => {
            "a convex function whose gradient is Lipschitz with constant {0} and never longer than {1}"
        }
        ("smooth", 1) => "a function, not necessarily convex, whose gradient is Lipschitz with constant {0}",
        ("convex", 0) => "a closed, proper, convex function",
        ("differentiable_convex", 0) => "a differentiable convex function",
        ("strongly_convex", 1) => "a closed, proper function that is strongly convex with modulus {0}",
        ("lipschitz_convex", 1) => "a convex function that is Lipschitz with constant {0}",
        ("indicator", 0) => "the indicator function of a closed convex set",
        ("indicator", 1) => "the indicator function of a closed convex set of diameter at most {0}",
        ("support", 0) => "the support function of a closed convex set",
        ("support", 1) => "the support function of a closed convex set that lies within {0} of the origin",
        ("quadratic", 2) => "a quadratic function whose Hessian has its eigenvalues between {0} and {1}",
        ("quadratic_growth", 1) => {
            "a convex function that exceeds its minimum by at most {half} times the squared distance to its minimizers"
        }
        ("restricted_secant", 2) => {
            "a differentiable function, not necessarily convex, with one minimizer {u}. At each point {v} it meets the \
             restricted secant inequality {secant} and the error bound {error_bound}"
        }
        ("smooth_lojasiewicz", 2) => {
            "a function, not necessarily convex, whose gradient is Lipschitz with constant {1}. For each minimizer {u} \
             and each point {v} it meets the Polyak-Lojasiewicz inequality {lojasiewicz}"
        }
        ("monotone", 0) => "a maximal monotone operator",
        ("strongly_monotone", 1) => "a maximal operator that is strongly monotone with modulus {0}",
        ("cocoercive", 1) => "an operator that is cocoercive with constant {0}",
        ("lipschitz", 1) => "an operator that is Lipschitz with constant {0}",
        ("nonexpansive", 0) => "a nonexpansive map",
        ("monotone_lipschitz", 1) => "a monotone operator that is Lipschitz with constant {0}",
        ("strongly_monotone_lipschitz", 2) => {
            "an operator that is strongly monotone with modulus {0} and Lipschitz with constant {1}"
        }
        ("strongly_monotone_cocoercive", 2) => {
            "an operator that is strongly monotone with modulus {0} and cocoercive with constant {1}"
        }
        ("negatively_comonotone", 1) => {
            "a maximal operator that is negatively comonotone with constant {0}: for all {u} and {v}, {interpolation}"
        }
        ("linear", 1) => "a linear operator of norm at most {0}",
        ("symmetric_linear", 2) => "a symmetric linear operator with its eigenvalues between {0} and {1}",
        ("skew_linear", 1) => "a skew-symmetric linear operator of norm at most {0}",
        ("curve", 0) => "a curve, continuous from time 0 on and differentiable after it",
        _ => return None,
    })
}

/// The name of an inequality of a member. Where it goes on, it is with "at" and the points.
pub fn axiom_name(notation: &Notation, name: &str, member: OracleId) -> TextLine {
    let lead = match name {
        "convex" => "convexity of ",
        "strongly_convex" => "strong convexity of ",
        "smooth" => "smoothness of ",
        "cocoercive" => "the cocoercivity inequality of ",
        "interpolation" => "the interpolation inequality of ",
        "bounded" => "the bound on the subgradients of ",
        "diameter" => "the bound on the diameter of the set of ",
        "trapezoid" => "the trapezoid rule, exact for ",
        "monotone" => "monotonicity of ",
        "lipschitz" => "the Lipschitz bound on ",
        "homogeneous" => "positive homogeneity of ",
        "growth" => "the quadratic bound on the growth of ",
        "secant" => "the restricted secant inequality of ",
        "error_bound" => "the error bound of ",
        "lojasiewicz" => "the Polyak-Lojasiewicz inequality of ",
        "symmetric" => "symmetry of ",
        "skew" | "isotropic" => "skew-symmetry of ",
        "adjoint" => "the definition of the adjoint of ",
        "block_smooth" => "smoothness along the block ",
        "projection" => "orthogonality of the projection ",
        "partition" => "the partition of the space into the blocks of ",
        _ => return words![format!("the inequality {name} of "), notation.oracle(member)],
    };
    words![lead, notation.oracle(member)]
}

pub fn point(name: &str) -> Expr {
    Var::fresh(name, Type::Vector, false).expr()
}

/// An inequality of a member at two points, each with its gradient if that is not just the member's answer there.
pub fn axiom(
    notation: &Notation,
    member: OracleId,
    name: &str,
    points: [(Expr, Option<Expr>); 2],
) -> Option<Condition> {
    let (program, mut values) = (notation.program, Vec::new());
    for (slot, (point, gradient)) in Slot::both().iter().zip(points) {
        let ask = |query| crate::math::query(query, member, point.clone());
        values.push((slot.gradient.id, gradient.unwrap_or_else(|| ask(Query::Gradient))));
        values.extend([(slot.value.id, ask(Query::Value)), (slot.point.id, point)]);
    }
    Some(program.for_member(member, &program.class(member)?.axiom(name)?.statement, &values))
}

fn block_smooth(notation: &Notation, id: OracleId, constants: Vec<Math>) -> TextLine {
    let program = notation.program;
    let blocks = program.oracles[id].partner.map_or(&[][..], |sum| &program.oracles[sum].terms);
    let identity = program.oracles[id].partner.map_or(TextLine::new(), |sum| {
        words![", so that ", notation.oracle(sum).related("=", notation.sum_of(blocks)), " is the identity"]
    });
    words![
        "a differentiable convex function. The space is a sum of orthogonal blocks, with the projections ",
        listed(blocks.iter().map(|&block| notation.oracle(block))),
        identity,
        ". Along each block, that block of the gradient is Lipschitz, with the constants ",
        listed(constants),
        " in turn"
    ]
}

/// What a member is, together with its adjoint or its blocks.
pub fn member(notation: &Notation, id: OracleId) -> TextLine {
    let oracle = &notation.program.oracles[id];
    let Some((class, values)) = &oracle.class else {
        return words![notation.oracle(id).related("=", notation.sum_of(&oracle.terms)), "."];
    };
    let (values, [u, v]): (Vec<Math>, _) =
        (values.iter().map(|own| notation.math(own)).collect(), notation.any_points());
    let part = |(at, part): (usize, &str)| match (at % 2, part, part.parse::<usize>()) {
        (0, ..) => words![part],
        (_, _, Ok(parameter)) => words![values[parameter].clone()],
        (_, "half", _) => words![values[0].clone().over(Math::count(2))],
        (_, "u", _) => words![notation.name(&u)],
        (_, "v", _) => words![notation.name(&v)],
        _ => axiom(notation, id, part, [&u, &v].map(|name| (point(name), None)))
            .map_or(TextLine::new(), |own| words![notation.condition(&own)]),
    };
    let described = match wording(class.name, values.len()) {
        Some(wording) => wording.split(['{', '}']).enumerate().flat_map(part).collect(),
        None if class.name == Class::BLOCK_SMOOTH => block_smooth(notation, id, values),
        None => words!["a member of the class ", crate::document::code(class.name)],
    };
    let adjoint = oracle.partner.filter(|_| class.linear);
    let adjoint =
        adjoint.map_or(TextLine::new(), |adjoint| words![", and ", notation.oracle(adjoint), " is its adjoint"]);
    words![notation.oracle(id), " is ", described, adjoint, "."]
}
