//! Tests claims by running their method on concrete members of its classes, at several N and parameter values.

use crate::concrete::{Concrete, OUTSIDE};
use crate::true_steps::complete_run;
use pepcert_algebra::Signs;
use pepcert_check::WordedStatement;
use pepcert_fixed::unroll::{Unrolled, Value};
use pepcert_method::{Claim, ClaimKind, Condition, Error, Program, Type};
use rand::Rng;
use rand::seq::IndexedRandom;

const HORIZONS: [u32; 7] = [1, 2, 0, 3, 4, 1, 7];
/// A claim is tested until it has held in this many runs, or this many have been made.
const ENOUGH: u32 = 40;
const MAX_RUNS: u64 = 400;
/// The runs that may be moved to meet the assumptions, which takes far longer than a run.
const MAX_MOVED: u32 = 24;
/// Relative to the two sides: how far a hypothesis may fail, and how far a conclusion.
const STRICT: f64 = 1e-12;
const LENIENT: f64 = 1e-6;

pub type Trial<'p> = Unrolled<'p, Concrete<'p>>;

#[derive(Debug)]
pub enum Finding {
    Holds,
    /// No run met the hypotheses.
    Untested,
    /// It is false, or has no value, in the run described.
    Fails(String),
}

/// How far a condition is from holding, relative to its sides. For vectors there is one number for each coordinate.
fn errors(run: &mut Trial, condition: &Condition) -> Result<Vec<f64>, Error> {
    let Condition { left, signs, right } = condition.oriented();
    if left.ty == Type::Vector {
        let (left, right) = (run.vector(&left)?.at, run.vector(&right)?.at);
        return Ok(left.iter().zip(right).map(|(a, b)| (a - b) / (1.0 + a.abs())).collect());
    }
    let (a, b) = (run.quantity(&left)?, run.quantity(&right)?);
    let slack = (a - b) / (1.0 + a.abs() + b.abs());
    Ok(vec![match signs {
        Signs::ZERO => slack,
        Signs::NONNEGATIVE => slack.min(0.0),
        _ if slack.abs() <= STRICT * (a.abs() + b.abs()).min(1.0) => -1.0,
        Signs::POSITIVE => slack.min(0.0),
        _ => 0.0,
    }])
}

pub fn is_within(errors: &[f64], tolerance: f64) -> bool {
    errors.iter().all(|error| error.abs() <= tolerance)
}

/// The errors of the conclusions, at each index and at `draws` random arguments that meet the claim's conditions.
pub fn claim_errors(run: &mut Trial, claim: &Claim, draws: usize) -> Result<Vec<f64>, Error> {
    let mut found = Vec::new();
    let mut visit = |run: &mut Trial| {
        for condition in &claim.conditions {
            if !errors(run, condition).is_ok_and(|errors| is_within(&errors, STRICT)) {
                return Ok(());
            }
        }
        claim.conclusions.iter().try_for_each(|conclusion| errors(run, conclusion).map(|errors| found.extend(errors)))
    };
    run.for_each(&claim.ranges, &mut |run| {
        for _ in 0..if claim.arguments.is_empty() { 1 } else { draws } {
            let draw = |ty, domain: &mut Concrete| match (ty, domain.rng.random_range(-3.0..3.0)) {
                (Type::Vector, _) => Value::Vector(domain.random_point().into()),
                (_, any) => Value::Scalar(*[0.0, 1.0, any, any, any / 3.0].choose(&mut domain.rng).unwrap()),
            };
            let values = claim.arguments.iter().map(|var| (var, draw(var.ty, &mut run.domain))).collect();
            match run.with_values(values, &mut visit) {
                Err(error) if error.message == OUTSIDE && !claim.arguments.is_empty() => {}
                result => result?,
            }
        }
        Ok(())
    })?;
    Ok(found)
}

/// The errors of the assumptions that have arguments, or of those that have none.
fn assumption_errors(run: &mut Trial, with_arguments: bool) -> Option<Vec<f64>> {
    let wanted = |claim: &&Claim| claim.kind == ClaimKind::Assumption && claim.arguments.is_empty() != with_arguments;
    let assumptions = run.program.claims.iter().filter(wanted);
    Some(assumptions.map(|claim| claim_errors(run, claim, 300).ok()).collect::<Option<Vec<_>>>()?.concat())
}

fn meets_assumptions(run: &mut Trial, with_arguments: bool) -> bool {
    assumption_errors(run, with_arguments).is_some_and(|errors| is_within(&errors, STRICT))
}

pub fn trial<'p>(program: &'p Program, seed: u64, chosen: &[f64]) -> Option<Trial<'p>> {
    complete_run(seed, || {
        let mut domain = Concrete::new(program, seed);
        domain.chosen = chosen.into();
        Unrolled::start(program, domain, HORIZONS[seed as usize % HORIZONS.len()])
    })
}

/// Moves the free points by Gauss-Newton steps, until the assumptions hold.
fn moved<'p>(program: &'p Program, seed: u64, mut chosen: Vec<f64>) -> Option<Trial<'p>> {
    const NUDGE: f64 = 1e-7;
    let errors_at = |chosen: &[f64]| assumption_errors(&mut trial(program, seed, chosen)?, false);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    for _ in 0..12 {
        let errors = errors_at(&chosen)?;
        if is_within(&errors, STRICT) {
            return trial(program, seed, &chosen);
        }
        let nudged = |at: usize| [&chosen[..at], &[chosen[at] + NUDGE], &chosen[at + 1..]].concat();
        let column = |at| errors_at(&nudged(at)).filter(|column| column.len() == errors.len());
        let columns = (0..chosen.len()).map(column).collect::<Option<Vec<_>>>()?;
        // The shortest step that solves the linearised equations, by Gram-Schmidt on their rows.
        let (mut step, mut basis) = (vec![0.0; chosen.len()], Vec::<Vec<f64>>::new());
        for (at, error) in errors.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
            let mut row: Vec<f64> = columns.iter().map(|column| (column[at] - error) / NUDGE).collect();
            let rest = -error - dot(&row, &step);
            for earlier in &basis {
                let share = dot(&row, earlier) / dot(earlier, earlier);
                row.iter_mut().zip(earlier).for_each(|(entry, other)| *entry -= share * other);
            }
            if let size @ 1e-10.. = dot(&row, &row) {
                step.iter_mut().zip(&row).for_each(|(entry, along)| *entry += rest / size * along);
                basis.push(row);
            }
        }
        chosen.iter_mut().zip(step).for_each(|(coordinate, step)| *coordinate += step);
    }
    None
}

/// What the runs show of each statement. One that reports no assumption must hold whether or not these are met.
pub fn test_claims(program: &Program, statements: &[WordedStatement]) -> Vec<Finding> {
    let (mut held, mut failures) = (vec![0; statements.len()], vec![None; statements.len()]);
    let mut moves = 0..MAX_MOVED;
    for seed in 0..MAX_RUNS {
        let open: Vec<usize> = (0..held.len()).filter(|&at| held[at] < ENOUGH && failures[at].is_none()).collect();
        let Some(mut run) = open.first().and_then(|_| trial(program, seed, &[])) else { continue };
        let wanted = open.iter().any(|&at| !statements[at].assumptions.is_empty());
        let mut assumed = wanted && meets_assumptions(&mut run, true);
        if assumed && !meets_assumptions(&mut run, false) {
            let other = moves.next().and_then(|_| moved(program, seed, run.domain.coordinates.clone()));
            assumed = other.is_some_and(|other| {
                run = other;
                meets_assumptions(&mut run, true)
            });
        }
        for at in open.into_iter().filter(|&at| assumed || statements[at].assumptions.is_empty()) {
            let name = &statements[at].name;
            let result = claim_errors(&mut run, &program.claims[program.find_claim(name).unwrap()], 6);
            match result {
                Ok(errors) if is_within(&errors, LENIENT) => held[at] += u32::from(!errors.is_empty()),
                Err(error) if error.message == OUTSIDE => {}
                other => failures[at] = Some(format!("`{name}` in run {seed}: {other:?}")),
            }
        }
    }
    let finding = |(held, failure): (u32, Option<String>)| match failure {
        Some(run) => Finding::Fails(run),
        None if held == 0 => Finding::Untested,
        None => Finding::Holds,
    };
    held.into_iter().zip(failures).map(finding).collect()
}
