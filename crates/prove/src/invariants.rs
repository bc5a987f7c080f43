//! Guesses simple lemmas that a file leaves unsaid, such as `theta[k] >= 1`, from two runs with the defaults.

use crate::families::{Families, family};
use pepcert_algebra::{Affine, Signs, integer};
use pepcert_check::proofs::Theory;
use pepcert_fixed::Interval;
use pepcert_fixed::unroll::{Element, Enclosures, Run, Scalars, Settings, Value};
use pepcert_method::{Expr, Fold, Kind, Name, Program, Type, Var, sides};
use std::collections::{BTreeMap, BTreeSet};

/// Statements for one sequence, the strongest first; the first that is proved is enough.
pub struct Guess {
    pub name: String,
    pub statements: Vec<String>,
}

type ScalarRun<'p> = Run<'p, Scalars<Enclosures>>;

/// The elements of a sequence, if their indices form a range.
fn elements(run: &ScalarRun, name: &Name, horizon: i64) -> Option<(i64, Vec<Interval>)> {
    let value = |index: i64| match run.element(&Element { name: name.clone(), indices: vec![index] }) {
        Some(Value::Scalar(value)) => Some(value.clone()),
        _ => None,
    };
    let first = (-4..=horizon).find(|&index| value(index).is_some())?;
    Some((first, (first..).map_while(value).collect()))
}

fn sequence_guess(name: &Name, runs: &[ScalarRun; 2], horizon: i64) -> Option<Guess> {
    let ((low, values), (next_low, next_values)) =
        (elements(&runs[0], name, horizon)?, elements(&runs[1], name, horizon + 1)?);
    let affine = |now: i64, next: i64| format!("{}*N + ({})", next - now, now - (next - now) * horizon);
    let (high, next_high) = (low + values.len() as i64 - 1, next_low + next_values.len() as i64 - 1);
    let range = format!("for k = {} to {}", affine(low, next_low), affine(high, next_high));
    let holds = |&(signs, bound): &(Signs, i64)| {
        values.iter().all(|value| value.add(&integer(-bound).into(), 128).signs().implies(signs))
    };
    let written = |bounds: &[(Signs, i64)]| -> Vec<String> {
        bounds
            .iter()
            .filter(|bound| holds(bound))
            .map(|(signs, bound)| format!("{name}[k] {} {bound}", signs.relation()))
            .collect()
    };
    let lower = written(&[(Signs::NONNEGATIVE, 1), (Signs::POSITIVE, 0), (Signs::NONNEGATIVE, 0)]);
    let upper = written(&[(Signs::NEGATIVE, 1), (Signs::NONPOSITIVE, 1)]);
    let both = lower.iter().flat_map(|lower| upper.iter().map(move |upper| format!("{lower}, {upper}")));
    let statements = both.chain(lower.iter().cloned()).map(|statement| format!("{range}: {statement}")).collect();
    Some(Guess { name: name.replace('.', "_"), statements })
}

/// For a sum or a product of scalars whose terms mention no outer index: its sign, for each upper end.
fn fold_guesses(program: &Program, exprs: &[Expr]) -> Vec<Guess> {
    let (mut guesses, end) = (BTreeMap::new(), Var::fresh("k", Type::Scalar, true));
    let mut visit = |part: &Expr| {
        if let (Kind::Fold(Fold::Sum | Fold::Product, _), Type::Scalar, [low, _, body]) =
            (&part.kind, part.ty, &part.operands[..])
            && low.affine().as_ref().and_then(Affine::as_constant).is_some()
        {
            let text = program.print(&part.with_operands(vec![low.clone(), end.expr(), body.clone()]));
            let ranges =
                |from: Expr| ["N+1", "N", "N-1"].map(|high| format!("for k = {} to {high}", program.print(&from)));
            let signs = [(low.clone(), "> 0"), (low.shifted(-1), "> 0"), (low.shifted(-1), ">= 0")];
            let [nonempty, positive, nonnegative] =
                signs.map(|(from, sign)| ranges(from).map(|range| format!("{range}: {text} {sign}")));
            guesses.insert((text.clone(), 0), nonempty.to_vec());
            guesses.insert((text, 1), [positive, nonnegative].concat());
        }
        false
    };
    exprs.iter().for_each(|expr| _ = expr.any(&mut visit));
    guesses.into_values().enumerate().map(|(at, statements)| Guess { name: format!("fold_{at}"), statements }).collect()
}

pub fn guesses(theory: &Theory, families: &Families) -> Vec<Guess> {
    let (program, sites) = (theory.program(), &theory.layout().sites);
    let run = |horizon: u32| pepcert_pep::sketch(program, horizon, &Settings::new()).ok();
    let runs = [5, 12].into_iter().find_map(|horizon| Some((i64::from(horizon), [run(horizon)?, run(horizon + 1)?])));
    let mut seen = BTreeSet::new();
    let targets = sites
        .iter()
        .flat_map(|site| &site.target)
        .filter(|target| target.ty == Type::Scalar && target.operands.len() == 1);
    let names = targets.filter_map(family).filter(|name| families.leads_to(name, name) && seen.insert(*name));
    let mut guesses: Vec<_> = names
        .filter_map(|name| runs.as_ref().and_then(|(horizon, runs)| sequence_guess(name, runs, *horizon)))
        .collect();
    let reads = sites.iter().flat_map(|site| site.reads.clone());
    let exprs: Vec<Expr> = reads.chain(program.claims.iter().flat_map(|claim| sides(&claim.conclusions))).collect();
    guesses.extend(fold_guesses(program, &exprs));
    guesses
}
