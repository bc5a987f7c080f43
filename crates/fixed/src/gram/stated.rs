//! What a file states for all points: an `assume` with arguments, and the facts of its own classes. Each gives a row
//! for every list of the run's points, repeats included.

use super::listing::MAX_ROWS;
use super::record::Recorder;
use super::{Coefficients, Origin, Sample, template};
use crate::unroll::{Element, Unrolled, Value};
use pepcert_algebra::budget;
use pepcert_method::{Axiom, Claim, ClaimKind, Condition, Error, Result, Slot, Span, Type, Var};
use std::collections::BTreeSet;

/// Whether a problem for one N has rows for this `assume` with arguments. It cannot list scalars, or decide a
/// condition on points. Without a hypothesis, an upper bound holds all the more.
pub fn is_used_at_points(claim: &Claim) -> bool {
    claim.arguments.iter().all(|argument| argument.ty == Type::Vector)
        && claim.conditions.iter().all(Condition::is_scalar)
}

/// Each way to take one entry from each list.
fn tuples<T: Copy>(lists: &[Vec<T>], rows: usize, span: Span) -> Result<Vec<Vec<T>>> {
    let count = lists.iter().fold(1_usize, |count, list| count.saturating_mul(list.len()));
    if count.saturating_add(rows) > MAX_ROWS {
        return Err(Error::new(span, format!("past the limit of {MAX_ROWS} listed inequalities")));
    }
    budget::charge(count * (1 + lists.len()));
    let mut tuples = vec![Vec::new(); count.min(1)];
    for list in lists {
        tuples = tuples.iter().flat_map(|start| list.iter().map(move |&last| [&start[..], &[last]].concat())).collect();
    }
    Ok(tuples)
}

/// Lists a condition at these values, unless it then asks for an answer that need not exist.
fn list<'p, A: Coefficients>(
    run: &mut Unrolled<Recorder<'p, A>>,
    condition: &Condition,
    values: Vec<(&Var, Value<Recorder<'p, A>>)>,
    origin: Origin,
) -> Result<()> {
    let (slack, signs) = condition.slack();
    run.domain.lacks_answer = Some(false);
    let slack = run.with_values(values, |run| run.value(&slack));
    if run.domain.lacks_answer.take() == Some(true) {
        return Ok(());
    }
    let slack = slack?;
    budget::keep(1_000 + run.bytes(&slack));
    run.domain.suppose(origin, slack, signs).map_err(|error| Error { span: condition.span(), ..error })
}

/// The points at which a member is asked; if there are none, those that the method names.
fn points_of_run<A: Coefficients>(recorder: &Recorder<A>) -> Vec<usize> {
    let samples = recorder.gram.members.iter().flat_map(|member| &member.samples);
    let mut points: BTreeSet<usize> = samples.map(|sample| sample.point).collect();
    if points.is_empty() {
        points.extend(recorder.gram.points.iter().map(|point| point.1));
    }
    points.into_iter().collect()
}

pub(super) fn list_assumptions<A: Coefficients>(run: &mut Unrolled<Recorder<A>>) -> Result<()> {
    let is_for_all = |claim: &&Claim| claim.kind == ClaimKind::Assumption && !claim.arguments.is_empty();
    let claims: Vec<&Claim> = run.program.claims.iter().filter(is_for_all).collect();
    if claims.is_empty() {
        return Ok(());
    }
    let points = points_of_run(&run.domain);
    for claim in claims.into_iter().filter(|claim| is_used_at_points(claim)) {
        run.for_each(&claim.ranges, &mut |run| list_assumption(run, claim, &points))?;
    }
    Ok(())
}

/// For one pass of the loops around it.
fn list_assumption<A: Coefficients>(run: &mut Unrolled<Recorder<A>>, claim: &Claim, points: &[usize]) -> Result<()> {
    for condition in &claim.conditions {
        if !run.holds(condition)? {
            return Ok(());
        }
    }
    let indices = claim.ranges.iter().map(|range| run.index(&range.variable.expr())).collect::<Result<_>>()?;
    let label = Element { name: claim.name.clone(), indices };
    let lists = vec![points.to_vec(); claim.arguments.len()];
    for (part, condition) in claim.conclusions.iter().enumerate() {
        for points in tuples(&lists, run.domain.gram.listed.len(), claim.span)? {
            let values = claim.arguments.iter().zip(points.iter().copied().map(Value::Vector)).collect();
            list(run, condition, values, Origin::Assumption { label: label.clone(), part, points })?;
        }
    }
    Ok(())
}

/// The samples that a point of a fact ranges over. `finite` has the values that a hypothesis takes to be finite.
///
/// Where only a value is asked of a function that may be infinite, the subgradient of the sample is that of another
/// function, which need not meet the fact.
fn fitting<A: Coefficients>(
    recorder: &Recorder<A>,
    member: usize,
    (fact, slot): (&Axiom, &Slot),
    finite: &BTreeSet<usize>,
) -> Vec<Sample> {
    if slot.is_solution {
        return recorder.gram.anchors(member);
    }
    let needs_gradient = fact.statement.mentions(slot.gradient.id);
    let is_finite = |sample: &Sample| sample.value.is_some_and(|value| finite.contains(&value));
    let fits = |sample: &Sample| sample.in_domain || (!needs_gradient && is_finite(sample));
    recorder.gram.members[member].samples.iter().copied().filter(fits).collect()
}

/// This comes before the domains are settled, so a sample is in the domain only if its gradient is a true one.
pub(super) fn list_facts<A: Coefficients>(run: &mut Unrolled<Recorder<A>>) -> Result<()> {
    let program = run.program;
    let mut wanted = Vec::new();
    let finite = std::cell::LazyCell::new(|| run.domain.finite_values());
    for (member, own) in run.domain.gram.members.iter().enumerate() {
        for (position, fact) in program.axioms(own.id).iter().enumerate().skip(own.class.axioms.len()) {
            let lists: Vec<_> =
                fact.slots.iter().map(|slot| fitting(&run.domain, member, (fact, slot), &finite)).collect();
            budget::keep(50 * lists.iter().map(Vec::len).sum::<usize>());
            wanted.push((member, position, lists));
        }
    }
    for (member, axiom, lists) in wanted {
        let id = run.domain.gram.members[member].id;
        let fact = &program.axioms(id)[axiom];
        if let Some(template) = template::of_fact(run, member, fact)? {
            run.domain.gram.members[member].axioms.push(template);
            continue;
        }
        let statement = program.for_member(id, &fact.statement, &[]);
        for samples in tuples(&lists, run.domain.gram.listed.len(), program.oracles[id].span)? {
            let points = samples.iter().map(|sample| sample.point).collect();
            let values = run.domain.slot_values(&fact.slots, &samples);
            list(run, &statement, values, Origin::Axiom { member, axiom: fact.name.clone(), points })?;
        }
    }
    Ok(())
}
