//! The classes and their inequalities, in words.

use crate::document::{TextLine, code, listed, words};
use crate::math::{Math, Notation};
use pepcert_method::describe::{range_of, unmistakable_points};
use pepcert_method::{Axiom, Companions, Condition, Expr, OracleId, Query, Reach, Type, Var};

/// The name of an axiom of a member, or of the first term of a sum. Where it goes on, it is with "at" and the points.
pub fn axiom_name(notation: &Notation, position: usize, member: OracleId) -> TextLine {
    let program = notation.program;
    let axiom = &program.axioms(program.oracles[member].terms[0])[position];
    if axiom.reach == Reach::Every {
        return words!["the fact ", code(&axiom.name), " of ", notation.oracle(member)];
    }
    let name = &*axiom.name;
    let lead = match name {
        "convex" => "convexity of ",
        "strongly_convex" => "strong convexity of ",
        "weakly_convex" => "weak convexity of ",
        "star" => "the inequality from the minimizer of ",
        "minty" => "the weak Minty inequality of ",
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

/// An axiom of a member at some points, each with its gradient if that is not just the member's answer there.
pub fn axiom(notation: &Notation, member: OracleId, position: usize, points: &[(Expr, Option<Expr>)]) -> Condition {
    let axiom = &notation.program.axioms(member)[position];
    let mut values = Vec::new();
    for (slot, (point, gradient)) in axiom.slots.iter().zip(points) {
        let ask = |query| crate::math::query(query, member, point.clone());
        values.push((slot.gradient.id, gradient.clone().unwrap_or_else(|| ask(Query::Gradient))));
        values.extend([(slot.value.id, ask(Query::Value)), (slot.point.id, point.clone())]);
    }
    notation.program.for_member(member, &axiom.statement, &values)
}

/// Names for the points of an axiom, which pass for nothing else.
pub fn point_names(notation: &Notation, axiom: &Axiom) -> Vec<String> {
    match axiom.reach {
        Reach::Every => {
            unmistakable_points(notation.program, axiom, []).iter().map(|own| own.name.to_string()).collect()
        }
        _ => notation.any_points()[..axiom.slots.len()].to_vec(),
    }
}

/// The axiom at points with those names.
pub fn general(notation: &Notation, member: OracleId, position: usize) -> Condition {
    let names = point_names(notation, &notation.program.axioms(member)[position]);
    axiom(notation, member, position, &names.iter().map(|name| (point(name), None)).collect::<Vec<_>>())
}

/// The facts of a member's subclass, a sentence for each.
fn facts(notation: &Notation, member: OracleId) -> TextLine {
    let program = notation.program;
    let mut line = TextLine::new();
    for (position, fact) in program.axioms(member).iter().enumerate().filter(|entry| entry.1.reach == Reach::Every) {
        line.extend(words![" It meets the fact ", code(&fact.name), ": "]);
        for (slot, name) in fact.slots.iter().zip(point_names(notation, fact)) {
            let [before, after] = range_of(program, member, fact, slot);
            line.extend(words![before, notation.name(&name), after]);
        }
        line.extend(words![notation.condition(&general(notation, member, position)), "."]);
    }
    line
}

fn block_smooth(notation: &Notation, id: OracleId, constants: Vec<Math>) -> TextLine {
    let program = notation.program;
    let blocks = program.oracles[id].partner.map_or(&[][..], |sum| &program.oracles[sum].terms);
    let identity = program.oracles[id].partner.map_or(TextLine::new(), |sum| {
        words![", so that ", notation.oracle(sum).related("=", notation.sum_of(blocks)), " is the identity"]
    });
    words![
        ". The space is a sum of orthogonal blocks, with the projections ",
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
    let values: Vec<Math> = values.iter().map(|own| notation.math(own)).collect();
    let [u, v] = notation.any_points();
    // Every second part of the wording stands between braces.
    let part = |(at, part): (usize, &str)| match part {
        _ if at % 2 == 0 => words![part],
        "u" => words![notation.name(&u)],
        "v" => words![notation.name(&v)],
        _ if let Some(at) = class.parameters.iter().position(|own| *own.name == *part) => words![values[at].clone()],
        _ if let Some(at) = class.axioms.iter().position(|own| *own.name == *part) => {
            words![notation.condition(&general(notation, id, at))]
        }
        _ => words![code(part)],
    };
    let mut described: TextLine = class.wording.split(['{', '}']).enumerate().flat_map(part).collect();
    if class.companions == Some(Companions::Blocks) {
        described.extend(block_smooth(notation, id, values));
    }
    let adjoint = oracle.partner.filter(|_| class.linear);
    let adjoint =
        adjoint.map_or(TextLine::new(), |adjoint| words![", and ", notation.oracle(adjoint), " is its adjoint"]);
    words![notation.oracle(id), " is ", described, adjoint, ".", facts(notation, id)]
}
