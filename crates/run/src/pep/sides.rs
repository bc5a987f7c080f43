//! A file keeps all vectors in one space, but a data matrix has two sides. This finds the side of each name.

use std::collections::BTreeMap;

use pepcert_method::{Action, Expr, FamilyName, Kind, Name, OracleId, Program, Query, Type, sides};

/// Whether a vector has an entry for each column of the matrix, or for each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixSide {
    Columns,
    Rows,
}

/// Each name gets the side of its first use. The recorder refuses a vector that later turns up on the other.
pub struct Sides {
    matrix: OracleId,
    families: BTreeMap<Name, MatrixSide>,
    members: BTreeMap<OracleId, MatrixSide>,
}

/// The two sides of each definition and comparison, and each other expression of the file.
fn groups(program: &Program) -> Vec<Vec<Expr>> {
    let mut groups = Vec::new();
    program.for_each_statement(&mut |statement| {
        if let Action::Define { target, value } = &statement.action {
            groups.push(vec![target.clone(), value.clone()]);
        }
    });
    let given = program.measures.iter().flat_map(|measure| &measure.given);
    let conditions = program.claims.iter().flat_map(|claim| &claim.conclusions).chain(given);
    groups.extend(conditions.map(|condition| sides(std::slice::from_ref(condition))));
    groups.extend(program.measures.iter().map(|own| own.per.iter().chain([&own.objective]).cloned().collect()));
    groups
}

/// The terms of a vector, each with its sign. Factors are taken to be positive.
fn terms<'e>(expr: &'e Expr, sign: f64, found: &mut Vec<(f64, &'e Expr)>) {
    let vectors = expr.operands.iter().filter(|operand| operand.ty == Type::Vector);
    match expr.kind {
        Kind::Negation => vectors.for_each(|operand| terms(operand, -sign, found)),
        Kind::Sum | Kind::Product => vectors.for_each(|operand| terms(operand, sign, found)),
        _ => found.push((sign, expr)),
    }
}

impl Sides {
    pub fn new(program: &Program, matrix: OracleId) -> Self {
        let (mut sides, groups) =
            (Self { matrix, families: BTreeMap::new(), members: BTreeMap::new() }, groups(program));
        sides.unify(program, program.output.as_slice(), Some(MatrixSide::Columns));
        loop {
            let known = sides.families.len() + sides.members.len();
            for group in &groups {
                sides.unify(program, group, None);
            }
            if sides.families.len() + sides.members.len() == known {
                return sides;
            }
        }
    }

    pub fn of_family(&self, name: &Name) -> MatrixSide {
        self.families.get(name).copied().unwrap_or(MatrixSide::Columns)
    }

    /// The side of its arguments.
    pub fn of_member(&self, member: OracleId) -> MatrixSide {
        self.members.get(&member).copied().unwrap_or(MatrixSide::Columns)
    }

    /// The vectors among these have one side. A second visit passes it on to those that came before it was known.
    fn unify(&mut self, program: &Program, exprs: &[Expr], expected: Option<MatrixSide>) -> Option<MatrixSide> {
        let mut visit = |side: Option<MatrixSide>, expr: &Expr| {
            let own = self.visit(program, expr, side.filter(|_| expr.ty == Type::Vector));
            side.or(own)
        };
        let side = exprs.iter().fold(expected, &mut visit);
        if expected.is_none() && side.is_some() {
            exprs.iter().fold(side, visit);
        }
        side
    }

    fn visit(&mut self, program: &Program, expr: &Expr, expected: Option<MatrixSide>) -> Option<MatrixSide> {
        let side = match &expr.kind {
            Kind::Element(FamilyName { text: name, .. }) if expr.ty == Type::Vector => match expected {
                Some(side) => Some(*self.families.entry(name.clone()).or_insert(side)),
                None => self.families.get(name).copied(),
            },
            &Kind::Oracle(_, id) if id == self.matrix || program.oracles[id].partner == Some(self.matrix) => {
                let (from, to) = if id == self.matrix {
                    (MatrixSide::Columns, MatrixSide::Rows)
                } else {
                    (MatrixSide::Rows, MatrixSide::Columns)
                };
                self.members.insert(id, from);
                self.unify(program, &expr.operands, Some(from));
                Some(to)
            }
            &Kind::Oracle(_, id) => {
                let members = &program.oracles[id].terms;
                let known = members.iter().find_map(|member| self.members.get(member)).copied();
                self.unify(program, &expr.operands, known.or(expected)).inspect(|&side| {
                    for &member in members {
                        self.members.entry(member).or_insert(side);
                    }
                })
            }
            _ => self.unify(program, &expr.operands, expected),
        };
        side.filter(|_| expr.ty == Type::Vector)
    }

    /// For a function g on the side of the rows: the c for which it is `|u - c b|^2 / 2`, and the s for which the dual
    /// solution is `s (A x* - b)`, if the file shows them.
    ///
    /// If g is applied to `A(...)`, it is the loss, and both are 1. If it steers a variable y that also moves by
    /// `s A(...)`, it is the conjugate of the loss at s y, and c is -s.
    pub fn signs(&self, program: &Program, member: OracleId) -> Option<(f64, f64)> {
        let is_image = |expr: &Expr| expr.kind == Kind::Oracle(Query::Gradient, self.matrix);
        let argument = |expr: &Expr| match expr.kind {
            Kind::Oracle(_, id) if program.oracles[id].terms.contains(&member) => expr.operands.last().cloned(),
            _ => None,
        };
        let groups = groups(program);
        if groups.iter().flatten().any(|expr| expr.any(&mut |part| argument(part).is_some_and(|own| is_image(&own)))) {
            return Some((1.0, 1.0));
        }
        groups.iter().find_map(|group| {
            let [target, value] = &group[..] else { return None };
            let is_proximal = matches!(value.kind, Kind::Oracle(Query::Proximal, _));
            let (moved, mut found) = (if is_proximal { argument(value)? } else { value.clone() }, Vec::new());
            terms(&moved, 1.0, &mut found);
            let is_own = |expr: &Expr| matches!(expr.kind, Kind::Element(_)) && expr.kind == target.kind;
            let is_steered = is_proximal || found.iter().any(|term| argument(term.1).is_some_and(|own| is_own(&own)));
            let push = found.iter().find(|term| is_image(term.1))?;
            (is_steered && found.iter().any(|term| is_own(term.1))).then_some((-push.0, push.0))
        })
    }
}
