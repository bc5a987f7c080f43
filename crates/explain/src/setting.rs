//! The sections on what is given, and on the method.

use crate::document::{Block, Inline, TextLine, listed, say, strong, words};
use crate::math::{Math, Notation};
use crate::statement::quantifiers;
use crate::{classes, comments, steps};
use pepcert_method::{Action, Condition, Expr, Kind, OracleId, Query, Statement, Type};

pub fn conditions(notation: &Notation, list: &[Condition]) -> TextLine {
    listed(list.iter().map(|condition| notation.condition(condition)))
}

/// A statement that holds no other.
fn simple(notation: &Notation, action: &Action) -> Vec<Block> {
    let (program, math) = (notation.program, |expr: &Expr| notation.math(expr));
    let line = match action {
        Action::Parameter { target, range: None, .. } => words![math(target), " is a real number."],
        Action::Parameter { target, range: Some(range), .. } => {
            words![
                math(target),
                " is a real number, with ",
                conditions(notation, &program.claims[*range].conclusions),
                "."
            ]
        }
        Action::Declare(id) if program.is_companion(*id) => return Vec::new(),
        Action::Declare(id) => classes::member(notation, *id),
        Action::FreePoint { target } => words![math(target), " is any point."],
        Action::Solution { target, terms, minimizer } => {
            let gradient = |&term: &OracleId| {
                math(&Expr::new(Kind::Oracle(Query::Gradient, term), vec![target.clone()], Type::Vector, target.span))
            };
            let balance = Math::total(terms.iter().map(gradient)).related("=", Math::count(0));
            let kind = if *minimizer { " is a minimizer of " } else { " is a zero of " };
            words![math(target), kind, notation.sum_of(terms), ", with ", balance, "."]
        }
        Action::Tunable { target, .. } if notation.is_tuned => {
            words![math(target), " is a number, given in the statement below."]
        }
        Action::Define { target, value } | Action::Tunable { target, value, .. } => {
            words![math(target).related("=", math(value))]
        }
        Action::Assume(position) => {
            let claim = &program.claims[*position];
            let scope = if claim.arguments.is_empty() { TextLine::new() } else { quantifiers(notation, claim, &[]) };
            let name = words![strong("Assume"), " (", Inline::Code(claim.name.to_string()), ") "];
            words![name, scope, conditions(notation, &claim.conclusions), "."]
        }
        Action::For(..) | Action::If(..) => return Vec::new(),
    };
    vec![Block::Item(line)]
}

fn algorithm<'s>(notation: &Notation, body: impl IntoIterator<Item = &'s Statement>) -> Vec<Block> {
    let (body, mut blocks): (Vec<&Statement>, _) = (body.into_iter().collect(), Vec::new());
    let mut rest = &body[..];
    while let Some(Statement { action, span }) = rest.first() {
        if !matches!(action, Action::Declare(id) if notation.program.is_companion(*id)) {
            blocks.extend(comments::above(notation.program, *span));
        }
        if let Some((step, length)) = steps::leading(notation, rest) {
            blocks.extend(step);
            rest = &rest[length..];
            continue;
        }
        rest = &rest[1..];
        let mut nested = |head: TextLine, inner: &[Statement]| {
            if !inner.is_empty() {
                blocks.extend([Block::Item(words![head, ":"]), Block::Indented(algorithm(notation, inner))]);
            }
        };
        match action {
            Action::For(range, inner) => {
                let direction = if range.downwards { ", downwards" } else { "" };
                nested(words![strong("For"), " ", notation.range(range), direction], inner);
            }
            Action::If(tests, then, otherwise) => {
                nested(words![strong("If"), " ", conditions(notation, tests)], then);
                nested(words![strong("If"), " ", notation.condition(&tests[0].negated())], otherwise);
            }
            _ => blocks.extend(simple(notation, action)),
        }
    }
    blocks
}

/// The strongest of the conditions on N.
fn horizon(notation: &Notation) -> TextLine {
    let list = pepcert_check::strongest_horizon(notation.program);
    words![Math::letter("N"), " is the number of iterations, with ", conditions(notation, &list), "."]
}

/// How a subgradient and a proximal point are written, if the method has any.
fn conventions(notation: &Notation) -> Vec<Block> {
    let program = notation.program;
    let oracle = |query, id, operands: &[&str]| {
        let operand = |name: &&str| pepcert_method::Var::fresh(name, Type::Vector, false).expr();
        let operands = operands.iter().map(operand).collect();
        notation.math(&Expr::new(Kind::Oracle(query, id), operands, Type::Vector, pepcert_method::Span::NONE))
    };
    let mut proximal = None;
    program.for_each_statement(&mut |statement| {
        if let Action::Define { value, .. } = &statement.action {
            value.any(&mut |part| {
                if let Kind::Oracle(Query::Proximal, id) = part.kind {
                    proximal.get_or_insert(id);
                }
                false
            });
        }
    });
    let mut blocks = Vec::new();
    let members = || (0..program.oracles.len()).filter(|&id| program.class(id).is_some());
    if let Some(id) = members().find(|&id| !program.is_single_valued(id)) {
        let what = if program.oracles[id].operator { " is one value of " } else { " is a subgradient of " };
        let maker = if program.choices.is_empty() { "a proximal step" } else { "a step" };
        let origin = format!(
            ": the one that {maker} or a solution supplies there, if any does. \
             One is assumed to exist wherever the method asks for it. "
        );
        let (u, finite) = (Math::letter("u"), "A statement assumes that the function values in it are finite.");
        let finite = if members().all(|id| program.oracles[id].operator) { "" } else { finite };
        blocks.push(say![oracle(Query::Gradient, id, &["u"]), what, notation.oracle(id), " at ", u, origin, finite]);
    }
    if let Some(id) = proximal {
        let step = Math::product([Math::letter("s"), oracle(Query::Gradient, id, &["p"])]);
        let equation = Math::total([Math::letter("p"), step]).related("=", Math::letter("u"));
        blocks.push(say![
            oracle(Query::Proximal, id, &["s", "u"]),
            " is the point ",
            Math::letter("p"),
            " with ",
            equation,
            "."
        ]);
    }
    if members().any(|id| program.class(id).is_some_and(|class| class.linear)) {
        let has_blocks = members().any(|id| program.class(id).is_some_and(|class| class.block));
        let products = ", and that a projection keeps its own block and takes the others to 0";
        blocks.push(say![
            "The identities below use linearity without mention",
            if has_blocks { products } else { "" },
            "."
        ]);
    }
    if !program.choices.is_empty() {
        blocks.push(say![
            "Each step without a formula is assumed to have a result. The statements hold for every choice of it, \
             since the proofs use only the conditions listed with the step."
        ]);
    }
    blocks
}

/// The abbreviations that have come up since the last call.
pub fn definitions(notation: &Notation) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (at, equation) in notation.new_definitions() {
        let comment = comments::above(notation.program, notation.abbreviations[at].span);
        if blocks.is_empty() || comment.is_some() {
            blocks.extend(comment.into_iter().chain([say![strong("Definition."), " Let"]]));
        }
        blocks.push(Block::Formula(equation));
    }
    blocks
}

pub fn sections(notation: &Notation) -> Vec<Block> {
    let program = notation.program;
    let is_given = |statement: &&Statement| match &statement.action {
        Action::Declare(_) | Action::Solution { .. } => true,
        Action::Parameter { target, .. } => target.operands.is_empty(),
        _ => false,
    };
    let (given, steps): (Vec<_>, Vec<_>) = program.body.iter().partition(is_given);
    let sums = (0..program.oracles.len()).filter(|&id| program.class(id).is_none() && !program.is_companion(id));
    let mut items = vec![Block::Item(horizon(notation))];
    items.extend(
        algorithm(notation, given).into_iter().chain(sums.map(|id| Block::Item(classes::member(notation, id)))),
    );
    let space = "Points lie in a real inner product space of any finite dimension.";
    let mut blocks = vec![Block::Heading("Setting".into()), say![space], Block::Indented(items)];
    blocks.extend(conventions(notation));
    let mut steps = algorithm(notation, steps);
    steps.extend(
        program.output.iter().map(|point| Block::Item(words![strong("Output"), " ", notation.math(point), "."])),
    );
    if !steps.is_empty() {
        blocks.extend([Block::Heading("Method".into()), Block::Indented(steps)]);
    }
    blocks.extend(definitions(notation));
    blocks
}
