//! Takes the steps that have no formula by what they mean, with no look at their hypotheses.
//!
//! A run stops at each point that a step makes. The step is then computed, and the run starts again with the result.

use crate::concrete::{Concrete, Point, Results, execute, unweighted};
use crate::experiments::Trial;
use crate::members::{Member, Plane, dot, plus};
use pepcert_fixed::unroll::{Element, Value};
use pepcert_method::{Choice, Claim, Error, Expr, Kind, OracleId, Query, Type};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// One step at one value of the indices around it.
struct Site<'p> {
    choice: &'p Choice,
    hypothesis: &'p Claim,
    indices: Vec<f64>,
}

impl<'p> Site<'p> {
    fn of(run: &mut Trial<'p>, element: &Element) -> Option<Site<'p>> {
        let (program, mut found) = (run.program, None);
        for choice in program
            .choices
            .iter()
            .filter(|choice| choice.target.kind == Kind::Element(program.families[&element.name].name.clone()))
        {
            // Its hypotheses have the loops and the conditions around it. One file may be imported twice.
            let mentions = |claim: &&Claim| claim.ranges.iter().all(|range| choice.target.mentions(range.variable.id));
            let own = || program.claims.iter().filter(|claim| claim.span == choice.span);
            let hypothesis = own().find(mentions).or(own().next()).unwrap();
            let mut visit = |run: &mut Trial| {
                if run.locate(&choice.target)? == *element
                    && hypothesis.conditions.iter().all(|condition| run.holds(condition).unwrap_or(false))
                {
                    let indices = hypothesis.variables().map(|index| run.scalar(&index.expr()));
                    found = Some(Site { choice, hypothesis, indices: indices.collect::<Result<_, _>>()? });
                }
                Ok(())
            };
            run.for_each(&hypothesis.ranges, &mut visit).unwrap();
        }
        found
    }

    fn evaluate<T>(&self, run: &mut Trial<'p>, task: impl FnOnce(&mut Trial<'p>) -> Result<T, Error>) -> Option<T> {
        let indices = self.hypothesis.variables().zip(self.indices.iter().map(|&index| Value::Scalar(index)));
        run.with_values(indices.collect(), task).ok()
    }

    /// The error that an inexact step may make, which can depend on its result.
    fn allowance(&self, run: &mut Trial<'p>) -> Option<f64> {
        let last = self.choice.operands.last().filter(|last| last.ty != Type::Vector);
        last.map_or(Some(0.0), |last| self.evaluate(run, |run| run.quantity(last)))
    }

    /// The result. An inexact step leaves the exact one along `away`, until its error is `allowed`.
    fn take(&self, run: &mut Trial<'p>, away: Plane, allowed: f64) -> Option<Outcome> {
        let Choice { step, functions, operands, .. } = self.choice;
        let written: Vec<&Expr> = operands.iter().filter(|operand| operand.ty == Type::Vector).collect();
        let vectors = self.evaluate(run, |run| written.iter().map(|operand| Ok(run.vector(operand)?.at)).collect());
        let (vectors, program): (Vec<Plane>, _) = (vectors?, run.program);
        let (x, f) = (vectors[0], functions.first().map_or(&[][..], |&f| &program.oracles[f].terms));
        let length =
            if step.name.ends_with("prox") { self.evaluate(run, |run| run.scalar(&operands[0]))? } else { 0.0 };
        let exact = |result: Option<Point>| Some(Outcome { result: result?, witness: None, error: 0.0 });
        match &*step.name {
            "lmo" => exact(run.domain.solved(&unweighted(f), Some(Member::tilt(x))).ok()),
            "mirror" | "bregman_prox" => {
                let h = *functions.last()?;
                let slope = Expr::new(
                    Kind::Oracle(Query::Gradient, h),
                    vec![written[0].clone()],
                    Type::Vector,
                    self.choice.span,
                );
                let slope = self.evaluate(run, |run| run.vector(&slope))?.at;
                let weight =
                    |id| f64::from(program.oracles[h].terms.contains(&id)) + length * f64::from(f.contains(&id));
                let terms: Vec<_> =
                    (0..program.oracles.len()).map(|id| (weight(id), id)).filter(|term| term.0 > 0.0).collect();
                let tilt = Member::tilt(plus(vectors.get(1).copied().unwrap_or_default(), -1.0, slope));
                exact(run.domain.solved(&terms, Some(tilt)).ok())
            }
            "line_search" => exact(line_search(&run.domain, f, x, &vectors[1..])),
            "inexact" => furthest(allowed, |size| {
                let result = plus(x, size, away).into();
                Some(Outcome { result, witness: None, error: size * size * dot(away, away) })
            }),
            // The error is the most by which the plane with this slope through f(x) passes above f.
            "epsilon_subgradient" => furthest(allowed, |size| {
                let witness = sampled(&run.domain, f, plus(x, size, away), away)?;
                let (slope, height) = (total(&witness), value(&run.domain, f, x)?);
                let excess = |u: Plane| Some(height + dot(slope, plus(u, -1.0, x)) - value(&run.domain, f, u)?);
                let line = [-1.0, 0.5, 1.0, 2.0].map(|share| plus(x, share * size, away));
                let error = line.into_iter().filter_map(excess).fold(0.0, f64::max);
                Some(Outcome { result: slope.into(), witness: Some(witness), error })
            }),
            "inexact_prox" => {
                let best = run.domain.solved(&unweighted(f), Some(Member::pull(x, length))).ok()?;
                let objective = |u| Some(length * value(&run.domain, f, u)? + Member::pull(x, 1.0).value(u));
                furthest(allowed, |size| {
                    let result = plus(best.at, size, away);
                    let error = objective(result)? - objective(best.at)?;
                    Some(Outcome { result: result.into(), witness: Some(best.clone()), error })
                })
            }
            name => panic!("the tests cannot take the step `{name}`"),
        }
    }
}

struct Outcome {
    result: Point,
    witness: Option<Point>,
    error: f64,
}

/// The outcome of the largest size up to 1 whose error is allowed.
fn furthest(allowed: f64, outcome: impl Fn(f64) -> Option<Outcome>) -> Option<Outcome> {
    let is_allowed = |size| outcome(size).is_some_and(|outcome| outcome.error <= allowed);
    let halves = (1..if allowed > 0.0 { 16 } else { 0 }).map(|bit| 0.5f64.powi(bit));
    outcome(halves.fold(0.0, |size, half| if is_allowed(size + half) { size + half } else { size }))
}

fn value(domain: &Concrete, f: &[OracleId], at: Plane) -> Option<f64> {
    f.iter()
        .map(|id| Some(domain.members[id]).filter(|member| member.contains(at)).map(|member| member.value(at)))
        .sum()
}

/// The point with the subgradients nearest to `wish`, if it is in the domain.
fn sampled(domain: &Concrete, f: &[OracleId], at: Plane, wish: Plane) -> Option<Point> {
    let supplied = f.iter().map(|&id| (id, domain.members[&id].subgradient(at, wish))).collect();
    value(domain, f, at).map(|_| Point { at, supplied })
}

fn total(point: &Point) -> Plane {
    point.supplied.iter().fold([0.0; 2], |sum, supplied| plus(sum, 1.0, supplied.1))
}

/// By bisection on the slope along the line. At a kink, the subgradients of its two sides are mixed.
fn line_search(domain: &Concrete, f: &[OracleId], x: Plane, directions: &[Plane]) -> Option<Point> {
    let unit = |d: &Plane| (dot(*d, *d) > 1e-26).then(|| plus([0.0; 2], dot(*d, *d).sqrt().recip(), *d));
    let directions: Vec<Plane> = directions.iter().filter_map(unit).collect();
    let Some(&d) = directions.first() else { return sampled(domain, f, x, [0.0; 2]) };
    if directions.iter().any(|other| dot([d[1], -d[0]], *other).abs() > 1e-13) {
        return domain.solved(&unweighted(f), None).ok();
    }
    let at = |t: f64| sampled(domain, f, plus(x, t, d), [0.0; 2]);
    let (mut low, mut high) = (-1e3, 1e3);
    for _ in 0..64 {
        let middle = (low + high) / 2.0;
        if dot(total(&at(middle)?), d) > 0.0 { high = middle } else { low = middle }
    }
    let (mut left, right) = (at(low)?, at(high)?);
    let (falling, rising) = (dot(total(&left), d), dot(total(&right), d));
    for (own, other) in left.supplied.iter_mut().zip(&right.supplied) {
        own.1 = plus(own.1, falling / (falling - rising), plus(other.1, -1.0, own.1));
    }
    (falling <= 0.0 && rising > 0.0).then_some(left)
}

/// A whole run from `start`, which must give the same run each time, unless it leaves the setting.
pub fn complete_run<'p>(seed: u64, start: impl Fn() -> Trial<'p>) -> Option<Trial<'p>> {
    let (mut results, mut rng) = (Results::new(), ChaCha8Rng::seed_from_u64(seed));
    let attempt = |results: &Results| {
        let mut run = start();
        run.domain.results = results.clone();
        (execute(&mut run).is_ok(), run)
    };
    let (mut ended, mut run) = attempt(&results);
    while !ended {
        let awaited = run.domain.awaited.clone()?;
        let target = Element { name: awaited.name.trim_end_matches(".at").into(), ..awaited.clone() };
        let Some(site) = Site::of(&mut run, &target) else {
            results.insert(awaited, None);
            (ended, run) = attempt(&results);
            continue;
        };
        let away = [(); 2].map(|()| rng.random_range(-3.0..3.0));
        let mut with_error = |run: &mut Trial<'p>, allowed: f64| {
            let Outcome { result, witness, error } = site.take(run, away, allowed)?;
            results.insert(target.clone(), Some(result));
            results.extend(witness.map(|witness| (awaited.clone(), Some(witness))));
            let (ended, mut next) = attempt(&results);
            let allowance = site.allowance(&mut next).filter(|&allowance| error <= allowance)?;
            Some((ended, next, allowance))
        };
        let (exactly_ended, exact, allowance) = with_error(&mut run, 0.0)?;
        let mut shares = [1.0, 0.3, 0.05, 0.0].into_iter();
        (ended, run, _) = match allowance > 0.0 {
            true => shares.find_map(|share| with_error(&mut run, share * allowance))?,
            false => (exactly_ended, exact, 0.0),
        };
    }
    Some(run)
}
