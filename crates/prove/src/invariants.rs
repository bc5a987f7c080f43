//! Guesses simple lemmas that a file leaves unsaid, such as `theta[k] >= 1`, from two runs with the defaults.

use crate::families::{Families, family};
use crate::proposal::{Proposal, upwards};
use pepcert_algebra::{Affine, Signs, integer};
use pepcert_check::proofs::Theory;
use pepcert_express::terms;
use pepcert_fixed::Interval;
use pepcert_fixed::unroll::{Element, Enclosures, Scalars, Settings, Unrolled, Value};
use pepcert_method::{ClaimKind, Condition, Expr, Fold, Kind, Name, Program, Span, Type, Var, sides};
use std::collections::BTreeSet;

/// Statements for one sequence, the strongest first; the first that is proved is enough.
pub type Guess = Vec<Proposal>;

type EnclosedScalars<'p> = Unrolled<'p, Scalars<Enclosures>>;

/// The elements of a sequence, if their indices form a range.
fn elements(run: &EnclosedScalars, name: &Name, horizon: i64) -> Option<(i64, Vec<Interval>)> {
    let value = |index: i64| match run.element(&Element { name: name.clone(), indices: vec![index] }) {
        Some(Value::Scalar(value)) => Some(value.clone()),
        _ => None,
    };
    let first = (-4..=horizon).find(|&index| value(index).is_some())?;
    Some((first, (first..).map_while(value).collect()))
}

fn sequence_guess(program: &Program, name: &Name, runs: &[EnclosedScalars; 2], horizon: i64) -> Option<Guess> {
    let ((low, values), (next_low, next_values)) =
        (elements(&runs[0], name, horizon)?, elements(&runs[1], name, horizon + 1)?);
    let affine = |now: i64, next: i64| {
        let growth = terms::product([Expr::integer(next - now), Var::horizon().expr()]);
        growth.plus(&Expr::integer(now - (next - now) * horizon))
    };
    let (high, next_high) = (low + values.len() as i64 - 1, next_low + next_values.len() as i64 - 1);
    let index = Var::fresh("k", Type::Scalar, true);
    let range = upwards(&index, &affine(low, next_low), &affine(high, next_high));
    let element =
        Expr::new(Kind::Element(program.families[name].name.clone()), vec![index.expr()], Type::Scalar, Span::NONE);
    let holds = |&(signs, bound): &(Signs, i64)| {
        values.iter().all(|value| value.add(&integer(-bound).into(), 128).signs().implies(signs))
    };
    let written = |bounds: &[(Signs, i64)]| -> Vec<Condition> {
        let condition =
            |&(signs, bound): &(Signs, i64)| Condition { left: element.clone(), signs, right: Expr::integer(bound) };
        bounds.iter().filter(|bound| holds(bound)).map(condition).collect()
    };
    let lower = written(&[(Signs::NONNEGATIVE, 1), (Signs::POSITIVE, 0), (Signs::NONNEGATIVE, 0)]);
    let upper = written(&[(Signs::NEGATIVE, 1), (Signs::NONPOSITIVE, 1)]);
    let both = lower.iter().flat_map(|lower| upper.iter().map(move |upper| vec![lower.clone(), upper.clone()]));
    let name = format!("sign_of_{}", name.replace(['.', ':'], "_"));
    let lemma = |conclusions| Proposal::new(ClaimKind::Lemma, &name, conclusions).over(range.clone());
    Some(both.chain(lower.iter().map(|lower| vec![lower.clone()])).map(lemma).collect())
}

/// For a sum or a product of scalars whose terms mention no outer index: its sign, for each upper end.
fn fold_guesses(exprs: &[Expr]) -> Vec<Guess> {
    let end = Var::fresh("k", Type::Scalar, true);
    let mut seen = BTreeSet::new();
    let mut guesses = Vec::new();
    let mut visit = |part: &Expr| {
        if let (Kind::Fold(Fold::Sum | Fold::Product, _), Type::Scalar, [low, _, body]) =
            (&part.kind, part.ty, &part.operands[..])
            && low.affine().as_ref().and_then(Affine::as_constant).is_some()
        {
            let fold = part.with_operands(vec![low.clone(), end.expr(), body.clone()]);
            let lemmas = |from: &Expr, signs: Signs| {
                let lemma = Proposal::lemma("sign_of_fold", fold.has(signs));
                [1, 0, -1].map(|by| lemma.clone().over(upwards(&end, from, &Var::horizon().expr().shifted(by))))
            };
            if seen.insert(fold.key()) {
                let empty = low.shifted(-1);
                guesses.push(lemmas(low, Signs::POSITIVE).to_vec());
                guesses.push([lemmas(&empty, Signs::POSITIVE), lemmas(&empty, Signs::NONNEGATIVE)].concat());
            }
        }
        false
    };
    exprs.iter().for_each(|expr| _ = expr.any(&mut visit));
    guesses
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
        .filter_map(|name| runs.as_ref().and_then(|(horizon, runs)| sequence_guess(program, name, runs, *horizon)))
        .collect();
    let reads = sites.iter().flat_map(|site| site.reads.clone());
    let exprs: Vec<Expr> = reads.chain(program.claims.iter().flat_map(|claim| sides(&claim.conclusions))).collect();
    guesses.extend(fold_guesses(&exprs));
    guesses
}
