//! Both sides of a method's claims, evaluated on a problem through the same recorder that runs the method.

use pepcert_algebra::Signs;
use pepcert_fixed::unroll::{Unrolled, Value};
use pepcert_method::{Claim, Condition, Type, Var};

use super::Pep;
use super::binding::ProblemBinding;
use super::graph::{GraphNode, NodeId};
use super::guarantee::{Check, Guarantee};
use super::quantities::{Computed, compute};
use super::recorder::{GraphRecorder, QuantityId};
use crate::{Error, Problem};

/// A claim is evaluated at up to twice this many iterations, spread evenly and geometrically.
const SAMPLES: usize = 100;

pub(super) type Recording<'r> = Unrolled<'r, GraphRecorder<'r>>;

/// The two sides of a claim at one index, not computed yet.
pub(super) struct ClaimSides {
    index: usize,
    left: QuantityId,
    right: QuantityId,
    premises: Premises,
}

/// Each inequality of some claims, with its instances.
type Claimed<'c> = Vec<(&'c Claim, &'c Condition, Vec<ClaimSides>)>;

/// The slacks of the conditions that depend on vectors.
pub(super) type Premises = Vec<(QuantityId, Signs)>;

/// Where a claim is evaluated: at some values of its index or of N, with the solution for each of its arguments.
#[derive(Clone)]
pub(super) struct Instances<'c> {
    arguments: &'c [Var],
    solution: NodeId,
    pub variable: Var,
    pub indices: Vec<i64>,
}

impl Instances<'_> {
    pub fn at<'r, T>(&self, run: &mut Recording<'r>, index: i64, task: impl FnOnce(&mut Recording<'r>) -> T) -> T {
        let points = self.arguments.iter().map(|argument| (argument, Value::Vector(self.solution))).collect();
        run.with_values(points, |run| run.with_index(&self.variable, index, task))
    }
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

/// The conclusions that are inequalities between numbers that depend on vectors.
pub(super) fn inequalities(claim: &Claim) -> impl Iterator<Item = &Condition> {
    claim.conclusions.iter().filter(|conclusion| {
        matches!(conclusion.oriented().signs, Signs::NONNEGATIVE | Signs::POSITIVE) && !conclusion.is_scalar()
    })
}

/// `None` if a condition on scalars fails, or any is undefined.
pub(super) fn premises<'c>(
    run: &mut Recording<'_>,
    conditions: impl Iterator<Item = &'c Condition>,
) -> Option<Premises> {
    let mut premises = Vec::new();
    for condition in conditions {
        if condition.is_scalar() {
            run.holds(condition).ok().filter(|&holds| holds)?;
        } else {
            let (slack, signs) = condition.slack();
            premises.push((run.quantity(&slack).ok()?, signs));
        }
    }
    Some(premises)
}

/// `None` where a condition fails or a side is undefined.
fn instance(run: &mut Recording<'_>, claim: &Claim, conclusion: &Condition, index: i64) -> Option<ClaimSides> {
    let premises = premises(run, run.program.horizon.iter().chain(&claim.conditions))?;
    let Condition { left: larger, right: smaller, .. } = conclusion.oriented();
    Some(ClaimSides {
        index: index as usize,
        left: run.quantity(&smaller).ok()?,
        right: run.quantity(&larger).ok()?,
        premises,
    })
}

/// Every quantity of the run, unless an assumption fails on the problem.
pub(super) fn compute_within_hypotheses(
    run: &Recording<'_>,
    run_length: NodeId,
    problem: &Problem<'_>,
) -> Result<Option<Vec<Computed>>, Error> {
    let computed = problem.uncounted(|| compute(&run.domain, run_length, problem))?;
    let applies = run.domain.hypotheses.iter().all(|&(slack, signs)| computed[slack].has(signs));
    Ok(applies.then_some(computed))
}

impl Pep<'_> {
    /// The run and its output, unless the problem may lie outside the classes or a tunable was changed.
    pub(super) fn record_within_hypotheses<'r>(
        &'r self,
        binding: &'r ProblemBinding,
        problem: &Problem<'_>,
        iterations: usize,
    ) -> Result<Option<(Recording<'r>, NodeId)>, Error> {
        let (run, output) = self.record(binding, problem, iterations)?;
        let applies = binding.doubts.is_empty() && run.domain.doubts.is_empty() && !run.domain.is_retuned;
        Ok(applies.then_some((run, output)))
    }

    /// `None` for a claim with scalar arguments or several indices.
    pub(super) fn instances<'c>(&self, run: &mut Recording<'_>, claim: &'c Claim, n: i64) -> Option<Instances<'c>> {
        let (variable, indices) = match &claim.ranges[..] {
            _ if claim.arguments.iter().any(|argument| argument.ty != Type::Vector) => return None,
            [] => (Var::horizon(), spread(if self.shape.is_prefix_closed { 0 } else { n }, n)),
            [range] => (range.variable.clone(), spread(run.index(&range.low).ok()?, run.index(&range.high).ok()?)),
            _ => return None,
        };
        Some(Instances {
            arguments: &claim.arguments,
            solution: run.domain.graph.add(GraphNode::Solution),
            variable,
            indices,
        })
    }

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
        let binding = ProblemBinding::new(&self.program, &self.steps, problem, self.settings)?;
        let Some((mut run, _)) = self.record_within_hypotheses(&binding, problem, iterations)? else {
            return Ok(Vec::new());
        };
        let run_length = run.domain.graph.nodes.len() as NodeId;
        let claimed = self.record_claims(&mut run, claims, iterations);
        let Some(computed) = compute_within_hypotheses(&run, run_length, problem)? else { return Ok(Vec::new()) };
        Ok(self.checked(claimed, &computed))
    }

    pub(super) fn record_claims(&self, run: &mut Recording<'_>, claims: &[usize], iterations: usize) -> Claimed<'_> {
        let mut pending = Vec::new();
        for claim in claims.iter().filter_map(|&claim| self.program.claims.get(claim)) {
            let Some(instances) = self.instances(run, claim, iterations as i64) else { continue };
            for conclusion in inequalities(claim) {
                let at = |&index: &i64| instances.at(run, index, |run| instance(run, claim, conclusion, index));
                pending.push((claim, conclusion, instances.indices.iter().filter_map(at).collect::<Vec<_>>()));
            }
        }
        pending
    }

    /// The instances whose premises hold and whose values are finite.
    pub(super) fn checked(&self, pending: Claimed<'_>, computed: &[Computed]) -> Vec<Guarantee> {
        let all_hold = |slacks: &[(QuantityId, Signs)]| slacks.iter().all(|&(slack, signs)| computed[slack].has(signs));
        let check = |instance: &ClaimSides| {
            let (left, right) = (computed[instance.left], computed[instance.right]);
            let noise = left.noise.to_f64() + right.noise.to_f64();
            let check = Check { index: instance.index, left: left.value.to_f64(), right: right.value.to_f64(), noise };
            // A claim assumes that the values which it mentions are finite.
            ((check.left + check.right + noise).is_finite() && all_hold(&instance.premises)).then_some(check)
        };
        let guarantees = pending.into_iter().map(|(claim, conclusion, instances)| Guarantee {
            name: claim.name.to_string(),
            statement: self.program.show_condition(conclusion),
            checks: instances.iter().filter_map(check).collect(),
        });
        guarantees.filter(|guarantee| !guarantee.checks.is_empty()).collect()
    }
}
