//! What the text of a method says about its iterations: which sequence to watch, and how the steps depend on N.

use std::collections::BTreeSet;

use num_traits::Signed;
use pepcert_method::{Action, ClaimKind, Expr, FamilyName, Kind, Name, Program, Query, Span, Statement, Type, Var};

/// Assigning to this family tells the recorder that an iteration has ended. No file can spell its name.
pub const MARKER: &str = "#iterate";

#[derive(Clone, Debug)]
pub struct MethodShape {
    /// Whether the method may be stopped before its end.
    pub is_anytime: bool,
    /// Whether the run for a smaller N is the beginning of this one.
    pub is_prefix_closed: bool,
    /// Whether a potential shows that the iterate may be replaced by a point of lower objective.
    pub accepts_better_points: bool,
    /// The families whose free points an assumption or a loop chooses, so that a run cannot compute them.
    pub chosen: BTreeSet<Name>,
    /// Those of them that have free points in a loop.
    pub renewed: BTreeSet<Name>,
    /// The families that the output depends on.
    pub read: BTreeSet<Name>,
    /// The families that have a free point outside the loops, and that a loop continues.
    pub sequences: BTreeSet<Name>,
    /// The family whose elements are the iterates, if exactly one loop iterates.
    pub watched: Option<Name>,
}

fn name_of(expr: &Expr) -> Option<&Name> {
    if let Kind::Element(FamilyName { text: name, .. }) = &expr.kind { Some(name) } else { None }
}

/// Visits every statement, the compound ones too.
fn walk<'p>(body: &'p [Statement], visit: &mut impl FnMut(&'p Action)) {
    for statement in body {
        visit(&statement.action);
        match &statement.action {
            Action::For(_, body) => walk(body, visit),
            Action::If(_, then, otherwise) => [then, otherwise].into_iter().for_each(|body| walk(body, visit)),
            _ => {}
        }
    }
}

/// The definitions of vectors, as (family, target, value), in the order written.
fn definitions(body: &[Statement]) -> Vec<(&Name, &Expr, &Expr)> {
    let mut found = Vec::new();
    walk(body, &mut |action| {
        if let Action::Define { target, value } = action
            && value.ty == Type::Vector
        {
            found.extend(name_of(target).map(|name| (name, target, value)));
        }
    });
    found
}

/// The vector elements that an expression mentions, from left to right.
fn reads(expr: &Expr) -> Vec<(Name, Expr)> {
    let mut found = Vec::new();
    expr.any(&mut |part| {
        found.extend(name_of(part).filter(|_| part.ty == Type::Vector).map(|name| (name.clone(), part.clone())));
        false
    });
    found
}

/// What a pass of a loop reads from earlier passes.
fn carried(body: &[Statement]) -> Vec<(Name, Expr)> {
    let all = definitions(body);
    let indices = |element: &Expr| element.operands.iter().map(Expr::affine).collect::<Vec<_>>();
    let mut found = Vec::new();
    for (position, (_, _, value)) in all.iter().enumerate() {
        let is_fresh = |name: &Name, read: &Expr| {
            all[..position].iter().any(|own| own.0 == name && indices(own.1) == indices(read))
        };
        found.extend(
            reads(value)
                .into_iter()
                .filter(|(name, read)| all.iter().any(|own| own.0 == name) && !is_fresh(name, read)),
        );
    }
    found
}

/// The families that the output depends on, the nearest first.
fn ancestry(program: &Program, output: &Expr) -> Vec<Name> {
    let all = definitions(&program.body);
    let (mut names, mut pending) = (Vec::new(), std::collections::VecDeque::from([output]));
    while let Some(expr) = pending.pop_front() {
        for (name, _) in reads(expr) {
            if !names.contains(&name) {
                pending.extend(all.iter().filter(|own| *own.0 == name).map(|own| own.2));
                names.push(name);
            }
        }
    }
    names
}

/// The family to watch in a loop, if the loop iterates: it queries an oracle and builds on its earlier passes.
fn watched<'n>(body: &[Statement], ancestry: &'n [Name]) -> Option<&'n Name> {
    let own: Vec<_> = definitions(body).into_iter().filter(|own| ancestry.contains(own.0)).collect();
    let queries = own.iter().any(|own| own.2.any(&mut |part| matches!(part.kind, Kind::Oracle(..))));
    let iterates = queries && carried(body).iter().any(|(name, _)| ancestry.contains(name));
    ancestry.iter().find(|name| iterates && own.iter().any(|own| own.0 == *name))
}

/// Ends the innermost blocks that define `family` with a marker, and tells whether there was one.
fn mark(body: &mut Vec<Statement>, family: &Name, indices: &mut Vec<Expr>, count: &mut u32) -> bool {
    let mut is_marked = false;
    for statement in body.iter_mut() {
        match &mut statement.action {
            Action::For(range, inner) => {
                indices.push(range.variable.expr());
                is_marked |= mark(inner, family, indices, count);
                indices.pop();
            }
            Action::If(_, then, otherwise) => {
                is_marked |= mark(then, family, indices, count) | mark(otherwise, family, indices, count)
            }
            _ => {}
        }
    }
    let Some(value) = definitions(body).iter().rfind(|own| own.0 == family && !is_marked).map(|own| own.1.clone())
    else {
        return is_marked;
    };
    *count += 1;
    let operands = indices.iter().cloned().chain([Expr::integer(*count)]).collect();
    let target = Expr::new(Kind::Element(FamilyName::undeclared(MARKER)), operands, Type::Vector, Span::NONE);
    body.push(Statement { action: Action::Define { target, value }, span: Span::NONE });
    true
}

/// Marks the iterations of each loop that iterates, and returns those loops with the family that is watched.
fn mark_loops(body: &mut [Statement], ancestry: &[Name], count: &mut u32) -> Vec<(Name, Vec<Statement>)> {
    let mut loops = Vec::new();
    for statement in body {
        match &mut statement.action {
            Action::For(range, inner) => {
                if let Some(family) = watched(inner, ancestry) {
                    loops.push((family.clone(), inner.clone()));
                    mark(inner, family, &mut vec![range.variable.expr()], count);
                }
            }
            Action::If(_, then, otherwise) => {
                loops.extend([then, otherwise].into_iter().flat_map(|body| mark_loops(body, ancestry, count)))
            }
            _ => {}
        }
    }
    loops
}

/// Whether some `V[k+1] <= V[k]` has x only inside function values, and holds all else that the loop carries.
/// Then lowering F(x[k]) lowers V[k], and the next step does not care where x[k] came from.
fn has_replaceable_iterate(program: &Program, x: &Name, body: &[Statement]) -> bool {
    fn outside_values(expr: &Expr, names: &mut BTreeSet<Name>, x: &Name) {
        if !(matches!(expr.kind, Kind::Oracle(Query::Value, _)) && name_of(&expr.operands[0]) == Some(x)) {
            names.extend(name_of(expr).filter(|_| expr.ty == Type::Vector).cloned());
            expr.operands.iter().for_each(|operand| outside_values(operand, names, x));
        }
    }
    let (carried, own) = (carried(body), definitions(body));
    let lags: BTreeSet<_> = carried.iter().map(|(name, read)| (name, read.key())).collect();
    let state: BTreeSet<Name> = carried.iter().map(|(name, _)| name.clone()).filter(|name| name != x).collect();
    let has_one_lag = lags.len() == state.len() + 1 && carried.iter().any(|(name, _)| name == x);
    let proved = program.claims.iter().filter(|claim| matches!(claim.kind, ClaimKind::Lemma | ClaimKind::Theorem));
    has_one_lag
        && !state.is_empty()
        && proved.filter(|claim| claim.conditions.is_empty()).any(|claim| {
            let ([range], [conclusion]) = (&claim.ranges[..], &claim.conclusions[..]) else { return false };
            let (potential, next) = {
                let oriented = conclusion.oriented();
                (oriented.left, oriented.right)
            };
            let shifted = potential.substitute(&[(range.variable.id, range.variable.expr().shifted(1))]);
            let mut others = BTreeSet::new();
            outside_values(&potential, &mut others, x);
            others.retain(|name| own.iter().any(|own| own.0 == name));
            others == state && reads(&potential).iter().any(|(name, _)| name == x) && shifted.key() == next.key()
        })
}

fn sequences(body: &[Statement]) -> BTreeSet<Name> {
    let (mut free, mut continued) = (BTreeSet::new(), BTreeSet::new());
    for statement in body {
        match &statement.action {
            Action::FreePoint { target } => free.extend(name_of(target)),
            Action::For(_, body) => walk(body, &mut |action| {
                if let Action::FreePoint { target } | Action::Define { target, .. } = action {
                    continued.extend(name_of(target));
                }
            }),
            _ => {}
        }
    }
    free.intersection(&continued).map(|&name| name.clone()).collect()
}

/// Adds the markers to the program, and describes it.
pub fn analyse(program: &mut Program, output: &Expr) -> MethodShape {
    let (mut chosen, mut runs_backwards, mut mentions_horizon) = (BTreeSet::new(), false, false);
    let mut renewed = BTreeSet::new();
    let has_horizon = |expr: &Expr| expr.mentions(Var::HORIZON);
    walk(&program.body, &mut |action| match action {
        Action::For(range, body) => {
            runs_backwards |= range.downwards;
            let shrinks = range.high.affine().is_some_and(|high| high.coefficient(Var::HORIZON).is_negative());
            mentions_horizon |= has_horizon(&range.low) || shrinks;
            walk(body, &mut |inner| {
                if let Action::FreePoint { target } = inner {
                    renewed.extend(name_of(target).cloned());
                }
            });
        }
        Action::Assume(claim) => {
            for condition in &program.claims[*claim].conclusions {
                chosen.extend([&condition.left, &condition.right].into_iter().flat_map(reads).map(|(name, _)| name));
                mentions_horizon |= condition.mentions(Var::HORIZON);
            }
        }
        Action::If(conditions, ..) => {
            mentions_horizon |= conditions.iter().any(|condition| condition.mentions(Var::HORIZON))
        }
        Action::Define { target, value }
        | Action::Tunable { target, value, .. }
        | Action::Parameter { target, default: value, .. } => {
            mentions_horizon |= has_horizon(target) || has_horizon(value);
        }
        _ => {}
    });
    // A shorter run must meet the same ranges and classes, or a theorem would say nothing of it.
    let ranges = program.claims.iter().filter(|claim| claim.kind == ClaimKind::Range);
    mentions_horizon |= ranges.flat_map(|range| &range.conclusions).any(|condition| condition.mentions(Var::HORIZON))
        || program.oracles.iter().flat_map(|oracle| oracle.parameters()).any(|(_, value)| has_horizon(value));
    chosen.extend(renewed.iter().cloned());
    let ancestry = ancestry(program, output);
    let loops = mark_loops(&mut program.body, &ancestry, &mut 0);
    let single = if let [single] = &loops[..] { Some(single) } else { None };
    let is_anytime =
        !runs_backwards && single.is_some_and(|(_, body)| definitions(body).iter().all(|own| !has_horizon(own.2)));
    let returns_iterate = single.is_some_and(|(family, _)| name_of(output) == Some(family));
    MethodShape {
        is_anytime,
        is_prefix_closed: is_anytime && !mentions_horizon,
        accepts_better_points: returns_iterate
            && single.is_some_and(|(family, body)| has_replaceable_iterate(program, family, body)),
        chosen,
        renewed,
        read: ancestry.iter().cloned().collect(),
        sequences: sequences(&program.body),
        watched: single.map(|(family, _)| family.clone()),
    }
}
