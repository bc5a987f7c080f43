//! Both sides of a method's claims, evaluated on a problem through the same recorder that runs the method.

use pepcert_algebra::Signs;
use pepcert_method::unroll::{Run as Unrolled, Value};
use pepcert_method::{Claim, Condition, Type, Var};

use super::Pep;
use super::binding::Binding;
use super::graph::{Node, NodeId};
use super::guarantee::{Check, Guarantee};
use super::quantities::{compute, depths};
use super::recorder::{QuantityId, Recorder};
use crate::{Error, Problem};

/// A claim is evaluated at up to twice this many iterations, spread evenly and geometrically.
const SAMPLES: usize = 100;

type Recording<'r> = Unrolled<'r, Recorder<'r>>;

/// The two sides of a claim at one index, not computed yet.
struct Instance {
    index: usize,
    left: QuantityId,
    right: QuantityId,
    /// The slacks of the conditions that depend on vectors.
    premises: Vec<(QuantityId, Signs)>,
}

fn spread(low: i64, high: i64) -> Vec<i64> {
    let length = (high - low) as f64;
    let fractions = (0..=SAMPLES).map(|i| i as f64 / SAMPLES as f64).filter(|_| low <= high);
    let offsets = fractions.flat_map(|fraction| [fraction * length, (length + 1.0).powf(fraction) - 1.0]);
    let mut indices: Vec<i64> = offsets.map(|offset| low + offset.round() as i64).filter(|&index| index >= 0).collect();
    indices.sort_unstable();
    indices.dedup();
    indices
}

/// `None` where a condition fails or a side is undefined.
fn instance(run: &mut Recording<'_>, claim: &Claim, conclusion: &Condition, index: i64) -> Option<Instance> {
    let mut premises = Vec::new();
    for condition in run.program.horizon.iter().chain(&claim.conditions) {
        if condition.is_scalar() {
            run.holds(condition).ok().filter(|&holds| holds)?;
        } else {
            let (slack, signs) = condition.slack();
            premises.push((run.quantity(&slack).ok()?, signs));
        }
    }
    let Condition { left: larger, right: smaller, .. } = conclusion.oriented();
    Some(Instance {
        index: index as usize,
        left: run.quantity(&smaller).ok()?,
        right: run.quantity(&larger).ok()?,
        premises,
    })
}

impl Pep<'_> {
    /// Evaluates the claims at these positions of the program's list on a problem with a supplied solution.
    ///
    /// It proves nothing: pass the claims that the checker has verified. A claim for all points is taken at the
    /// solution. Left out are claims that are not inequalities between vectors' quantities, those with scalar arguments
    /// or several indices, and all claims if the problem may lie outside the classes, an assumption fails on it or a
    /// tunable was changed.
    pub fn guarantees(
        &self,
        problem: &Problem<'_>,
        iterations: usize,
        claims: &[usize],
    ) -> Result<Vec<Guarantee>, Error> {
        let binding = Binding::new(&self.program, &self.steps, problem, self.settings)?;
        let (mut run, _) = self.record(&binding, problem, iterations)?;
        if !binding.doubts.is_empty() || !run.domain.doubts.is_empty() || run.domain.is_retuned {
            return Ok(Vec::new());
        }
        let (run_length, n) = (run.domain.graph.nodes.len() as NodeId, iterations as i64);
        let (solution, mut pending) = (run.domain.graph.add(Node::Solution), Vec::new());
        for claim in claims.iter().filter_map(|&claim| self.program.claims.get(claim)) {
            if claim.arguments.iter().any(|argument| argument.ty != Type::Vector) {
                continue;
            }
            let (variable, indices) = match &claim.ranges[..] {
                [] => (Var::horizon(), spread(if self.shape.is_prefix_closed { 0 } else { n }, n)),
                [range] => match (run.index(&range.low), run.index(&range.high)) {
                    (Ok(low), Ok(high)) => (range.variable.clone(), spread(low, high)),
                    _ => continue,
                },
                _ => continue,
            };
            let is_inequality =
                |conclusion: &&Condition| matches!(conclusion.oriented().signs, Signs::NONNEGATIVE | Signs::POSITIVE);
            for conclusion in
                claim.conclusions.iter().filter(is_inequality).filter(|conclusion| !conclusion.is_scalar())
            {
                let at = |&index: &i64| {
                    let points = claim.arguments.iter().map(|argument| (argument, Value::Vector(solution))).collect();
                    run.with_values(points, |run| {
                        run.with_index(&variable, index, |run| instance(run, claim, conclusion, index))
                    })
                };
                pending.push((claim, conclusion, indices.iter().filter_map(at).collect::<Vec<_>>()));
            }
        }
        let computed = problem.uncounted(|| compute(&run.domain, run_length, problem))?;
        let all_hold = |slacks: &[(QuantityId, Signs)]| slacks.iter().all(|&(slack, signs)| computed[slack].has(signs));
        if !all_hold(&run.domain.hypotheses) {
            return Ok(Vec::new());
        }
        let check = |instance: &Instance| {
            let (left, right) = (computed[instance.left], computed[instance.right]);
            let noise = left.noise.to_f64() + right.noise.to_f64();
            let check = Check {
                index: instance.index,
                left: left.value.to_f64(),
                right: right.value.to_f64(),
                noise,
                unit: left.unit.to_f64(),
            };
            // A claim assumes that the values which it mentions are finite.
            ((check.left + check.right + noise).is_finite() && all_hold(&instance.premises)).then_some(check)
        };
        let depths = depths(&run.domain);
        let guarantees = pending.into_iter().map(|(claim, conclusion, instances)| Guarantee {
            name: claim.name.to_string(),
            statement: self.program.show_condition(conclusion),
            checks: instances.iter().filter_map(check).collect(),
            is_about_output: claim.ranges.is_empty(),
            // One gradient and one prox: some rates start from the first step.
            is_known_beforehand: instances.iter().all(|instance| depths[instance.right] <= 2),
            horizon: iterations,
        });
        Ok(guarantees.filter(|guarantee| !guarantee.checks.is_empty()).collect())
    }
}
