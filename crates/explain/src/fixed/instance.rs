//! An instance: the members of the classes, the points, and what the method's run on them gives.

use super::observe::{Observation, ObservedAnswer, ObservedVector};
use super::{Result, element, fault, in_order, named, stored};
use crate::document::{Block, TextLine, listed, say, words};
use crate::math::{Math, MathFunction, Notation, SIGNIFICANT_DIGITS};
use pepcert_algebra::parse_rational;
use pepcert_fixed::Interval;
use pepcert_fixed::instance::{Formula, Instance, MemberEvidence};
use pepcert_method::{Expr, Kind, OracleId, Query, Span, Type, Var};

/// A longer table is set aside.
const MOST_ROWS: usize = 12;

/// Without the zeros at its end.
fn vector(coordinates: &ObservedVector) -> Math {
    let mut entries: Vec<Math> = coordinates.iter().map(Math::enclosed).collect();
    while entries.len() > 2 && entries.last().is_some_and(|last| last.is("0")) {
        entries.pop();
    }
    if entries.len() == 1 { entries.remove(0) } else { Math::Tuple(entries) }
}

fn asked(notation: &Notation, query: Query, id: OracleId, point: &str) -> Math {
    let point = Var::fresh(point, Type::Vector, false).expr();
    notation.math(&Expr::new(Kind::Oracle(query, id), vec![point], Type::Vector, Span::NONE))
}

fn formula(notation: &Notation, id: OracleId, formula: &Formula) -> Result<Vec<Block>> {
    let Formula { slope, turn, limit, softness } = formula;
    let number =
        |text: &String| parse_rational(text).map(|value| Math::rational(&value)).ok_or_else(|| fault("no number"));
    let (slope, turn, limit, softness) = (number(slope)?, number(turn)?, number(limit)?, number(softness)?);
    let (u, mut notes) = (Math::letter("u"), TextLine::new());
    let bend = if limit.is("0") {
        limit
    } else if softness.is("0") {
        notes.extend(words![" The sign is taken in each coordinate; at 0 it may be any number from -1 to 1."]);
        Math::product([limit, Math::Apply(MathFunction::Word("sign"), vec![u.clone()])])
    } else {
        notes.extend(words![" The clamp keeps each coordinate of its first argument between the other two."]);
        let ends = [Math::sum([(true, limit.clone())]), limit];
        Math::Apply(MathFunction::Word("clamp"), [u.clone().over(softness)].into_iter().chain(ends).collect())
    };
    let turned = Math::Tuple(vec![Math::sum([(true, Math::indexed("u", 2))]), Math::indexed("u", 1)]);
    let (stretch, turn) = (Math::product([slope, u]), Math::product([turn, turned]));
    let transposed = Math::sum([(false, stretch.clone()), (true, turn.clone())]);
    let map = Math::total([stretch, turn, bend]);
    let equation = asked(notation, Query::Gradient, id, "u").related("=", map);
    let origin = match notation.program.oracles[id].operator {
        true => TextLine::new(),
        false => words![" and ", asked(notation, Query::Value, id, "0").related("=", Math::count(0))],
    };
    if let Some(adjoint) = notation.program.oracles[id].partner {
        notes.extend(words![" Then ", asked(notation, Query::Gradient, adjoint, "u").related("=", transposed), "."]);
    }
    Ok(vec![say![
        "Define ",
        notation.oracle(id),
        " by ",
        equation,
        origin,
        ".",
        notes,
        " Its slopes put it in its class."
    ]])
}

fn table(notation: &Notation, id: OracleId, seen: &Observation) -> Option<Block> {
    let has_value = !notation.program.oracles[id].operator;
    let mut head = vec![words!["Point"], words![Math::letter("u")], words![asked(notation, Query::Gradient, id, "u")]];
    head.extend(has_value.then(|| words![asked(notation, Query::Value, id, "u")]));
    let row = |ObservedAnswer { name, columns, .. }: &ObservedAnswer| {
        let name =
            name.as_ref().map_or(words!["unnamed"], |name| words![notation.math(&element(&name.name, &name.indices))]);
        [name].into_iter().chain(columns.iter().map(|column| words![vector(column)])).take(head.len()).collect()
    };
    let rows: Vec<Vec<TextLine>> = seen.answers.iter().filter(|answer| answer.member == id).map(row).collect();
    match rows.len() {
        0 => None,
        1..=MOST_ROWS => Some(Block::Table(head, rows)),
        count => Some(Block::Aside(format!("The {count} points"), vec![Block::Table(head, rows)])),
    }
}

/// `seen` has the values of `exprs`.
pub fn proof(notation: &Notation, instance: &Instance, exprs: &[Expr], seen: &Observation) -> Result<Vec<Block>> {
    let program = notation.program;
    let mut points = Vec::new();
    for (name, texts) in in_order(&instance.points) {
        let exact = texts.iter().map(|text| parse_rational(text).map(Interval::from));
        let mut coordinates: Vec<Interval> = exact.collect::<Option<_>>().ok_or_else(|| fault("no number"))?;
        coordinates.resize(coordinates.len().max(instance.dimension.min(2)), pepcert_algebra::integer(0).into());
        let value = if instance.dimension == 1 && texts.len() == 1 {
            stored(notation, &texts[0])?
        } else {
            vector(&coordinates)
        };
        points.push(named(notation, name).related("=", value));
    }
    let mut blocks = Vec::new();
    if !points.is_empty() {
        blocks.push(say![format!("In dimension {}, take ", instance.dimension), listed(points), "."]);
    }
    for (id, oracle) in program.oracles.iter().enumerate().filter(|entry| entry.1.class.is_some()) {
        match instance.members.get(&*oracle.name) {
            Some(MemberEvidence::Formula(own)) => blocks.extend(formula(notation, id, own)?),
            Some(MemberEvidence::Answers(_)) => blocks.push(say![
                "The data below meet the interpolation inequalities of the class of ",
                notation.oracle(id),
                " at all pairs, so some member of the class has them."
            ]),
            None => continue,
        }
        blocks.extend(table(notation, id, seen));
    }
    if !program.choices.is_empty() {
        blocks.push(say!["The point taken for each step meets the step's conditions, and so is a result of it."]);
    }
    blocks.push(say!["The run then has"]);
    for (expr, value) in
        exprs.iter().zip(&seen.values).filter(|entry| !matches!(entry.0.kind, Kind::Number(_) | Kind::Origin))
    {
        let shown = vector(value);
        let is_exact = value.iter().all(|entry| {
            entry.exact().is_some_and(|own| Math::rounded(own).to_string() == Math::rational(own).to_string())
        });
        blocks.push(Block::Formula(notation.math(expr).related(if is_exact { "=" } else { "~" }, shown)));
    }
    blocks.push(say![format!(
        "Decimals are rounded to {SIGNIFICANT_DIGITS} digits, and coordinates left off the end are zero. \
         The checker works from the exact numbers in the certificate."
    )]);
    Ok(blocks)
}
