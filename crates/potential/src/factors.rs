//! The scalars that the coefficients of a proof are likely to be made of: those that the method itself is made of.

use crate::ansatz::{Ansatz, Stage};
use crate::outline::{horizon_plus, offset};
use pepcert_express::terms::length;
use pepcert_kernel::Layout;
use pepcert_method::{Expr, FamilyName, Kind, Span, Type, Var};

/// A sum that is longer than this is no likely factor.
const LONGEST_SUM: usize = 14;

pub fn element(family: &FamilyName, indices: Vec<Expr>) -> Expr {
    Expr::new(Kind::Element(family.clone()), indices, Type::Scalar, Span::NONE)
}

/// The sums and the roots among the scalars in an expression.
fn parts(expr: &Expr, found: &mut Vec<Expr>) {
    if matches!(expr.kind, Kind::Element(_) | Kind::Fold(..)) {
        return;
    }
    let has_root = expr.any(&mut |part| {
        part.kind == Kind::Sqrt
            && part.any(&mut |inner| !inner.operands.is_empty() && matches!(inner.kind, Kind::Element(_)))
    });
    if expr.ty == Type::Scalar
        && matches!(expr.kind, Kind::Sum | Kind::Sqrt)
        && length(expr) <= LONGEST_SUM
        && !has_root
    {
        found.push(expr.clone());
    }
    expr.operands.iter().for_each(|operand| parts(operand, found));
}

/// Those that depend on the index, and those that do not. Each has its cost.
fn in_pass(ansatz: &Ansatz) -> Vec<(Expr, f64)> {
    let k = ansatz.outline.index.expr();
    let horizon = Var::horizon().expr();
    let left = horizon.minus(&k);
    let mut found = Vec::new();
    for (base, shifts) in [(&k, &[0, 1, 2, -1][..]), (&horizon, &[0, 1, 2]), (&left, &[0, 1, -1, 2])] {
        found.extend(shifts.iter().map(|&by| (base.shifted(by), 1.0 + 0.2 * f64::from(by.abs()))));
    }
    for family in ansatz.program.families.values().filter(|family| family.ty == Type::Scalar) {
        match family.indices {
            0 => found.push((element(&family.name, Vec::new()), 0.9)),
            1 => found.extend(
                [0, -1, 1].map(|by| (element(&family.name, vec![k.shifted(by)]), 1.05 + 0.05 * f64::from(by.abs()))),
            ),
            _ => {}
        }
    }
    for site in Layout::new(ansatz.program).map(|layout| layout.sites).unwrap_or_default() {
        let mut sums = Vec::new();
        site.reads.iter().for_each(|read| parts(read, &mut sums));
        for (sum, by) in sums.iter().flat_map(|sum| [0, -1, 1].map(|by| (sum, by))) {
            let index: Vec<_> = site.loops.iter().map(|range| (range.variable.id, k.shifted(by))).collect();
            found.push((sum.substitute(&index), 1.2 + 0.1 * length(sum) as f64 + 0.15 * f64::from(by.abs())));
        }
    }
    found
}

/// The likely factors for the coefficients of a stage or of the potential, each with its cost.
pub fn candidates(ansatz: &Ansatz, stage: Option<Stage>) -> Vec<(Expr, f64)> {
    let all = in_pass(ansatz);
    let ends = [Expr::integer(ansatz.outline.first_pass), horizon_plus(ansatz.last)];
    let mut at_ends = Vec::new();
    for (expr, cost) in &all {
        for end in &ends {
            let expr = ansatz.outline.at(expr, end);
            // The shift that a sequence has in the pass says nothing of which of its elements is likely at an end.
            let shift = expr.operands.first().filter(|_| matches!(expr.kind, Kind::Element(_))).and_then(offset);
            at_ends.push((expr, shift.map_or(*cost, |shift| 1.05 + 0.05 * shift.abs() as f64)));
        }
    }
    match stage {
        Some(Stage::Start | Stage::Finish) => at_ends,
        _ => all.into_iter().chain(at_ends.into_iter().map(|(expr, cost)| (expr, cost + 0.5))).collect(),
    }
}
