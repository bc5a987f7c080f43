//! The bounds that theorems put on what the samples of a run measure.
//!
//! No numbers are compared to tell what a theorem is about. The metric is written as an expression at some point of the
//! method, and the checker accepts a bound on that expression. The point belongs to a sample if it is the very node of
//! the graph that the run hands to the sample.

use std::collections::{BTreeMap, HashMap, HashSet};

use pepcert_method::{Claim, Condition, Expr, Kind, Measure, Span, Type, Var, sides};

use super::binding::Binding;
use super::claims::{Instances, Recording, compute_within_hypotheses, inequalities, premises};
use super::graph::{Node, NodeId};
use super::metric::{Metric, Translator};
use super::quantities::depths;
use super::{Pep, align};
use crate::{Error, Problem, Run, Sample, Status};

/// A bound is known before the run if it takes at most one gradient and one prox: some rates start from the first step.
const CALLS_BEFOREHAND: u32 = 2;

/// Whether a theorem bounds a measure, which may mention the theorem's variables.
#[derive(Clone, Debug)]
pub struct Question {
    /// A position in the program's list of claims.
    pub theorem: usize,
    /// The metric, per the larger side of the theorem.
    pub measure: Measure,
}

/// The checker has accepted `objective <= factor * per`, wherever `conditions` and the measure's `given` hold.
#[derive(Clone, Debug)]
pub struct Answer {
    /// Comparisons of scalars.
    pub conditions: Vec<Condition>,
    /// A scalar.
    pub factor: Expr,
}

/// The least bounds on one metric that are known before the run.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    /// By iteration.
    iterates: BTreeMap<usize, f64>,
    output: Option<f64>,
    /// Whether they hold only where the objective is finite.
    needs_objective: bool,
}

impl Bounds {
    /// The bound on one of the samples of the run.
    pub fn on(&self, sample: &Sample, run: &Run) -> Option<f64> {
        if self.needs_objective && !sample.objective?.is_finite() {
            return None;
        }
        match run.status {
            Status::Finished if sample.iteration == run.last.iteration => self.output,
            Status::Diverged(_) | Status::Failed(_) if sample.iteration == run.last.iteration => None,
            _ => self.iterates.get(&sample.iteration).copied(),
        }
    }
}

/// Where the answers to a question are to be evaluated.
struct Places<'c> {
    instances: Instances<'c>,
    /// The indices at which the point is a sample, with its node.
    nodes: Vec<(i64, NodeId)>,
    scale: f64,
}

/// The nodes that the start and the iterations hand to their samples, in order.
fn iterates(run: &mut Recording<'_>, output: NodeId, iterations: usize) -> Vec<NodeId> {
    let mut marks = std::mem::take(&mut run.domain.marks);
    align(&mut marks, &run.domain.visits, &run.domain.graph.nodes, output, iterations);
    marks.sort_by_key(|mark| mark.time);
    let start = run.domain.graph.add(Node::Start);
    std::iter::once(start).chain(marks.iter().map(|mark| mark.iterate)).collect()
}

/// The vector elements in an expression, outside its folds.
fn collect_points(expr: &Expr, points: &mut Vec<Expr>) {
    match expr.kind {
        Kind::Element(_) if expr.ty == Type::Vector => points.push(expr.clone()),
        Kind::Fold(..) => {}
        _ => expr.operands.iter().for_each(|operand| collect_points(operand, points)),
    }
}

impl Pep<'_> {
    /// The points that a side of a claim may be about: those that it names, the output, and the iterate at its index.
    fn subjects(&self, claim: &Claim, side: &Expr) -> Vec<Expr> {
        let mut points = Vec::new();
        collect_points(side, &mut points);
        let index = claim.ranges.first().map_or(Var::horizon().expr(), |range| range.variable.expr());
        if let Some(watched) = self.shape.watched.as_ref().filter(|name| self.program.families[*name].indices == 1) {
            points.push(Expr::new(Kind::Element(watched.clone()), vec![index], Type::Vector, Span::NONE));
        }
        points.extend(claim.ranges.is_empty().then(|| self.output.clone()));
        let mut seen = HashSet::new();
        points.retain(|point| seen.insert(self.program.key(point)));
        points
    }

    /// The bounds on a metric, from the theorems at these positions, on a problem with a supplied solution.
    ///
    /// `checker` gives, for each question, the answers that the exact checker accepts. There are no bounds wherever
    /// there are no [`guarantees`](Self::guarantees).
    pub fn bounds(
        &self,
        metric: Metric,
        problem: &Problem<'_>,
        iterations: usize,
        theorems: &[usize],
        checker: impl FnOnce(&[Question]) -> Vec<Vec<Answer>>,
    ) -> Result<Bounds, Error> {
        let binding = Binding::new(&self.program, &self.steps, problem, self.settings)?;
        let Some((mut run, output)) = self.record_within_hypotheses(&binding, problem, iterations)? else {
            return Ok(Bounds::default());
        };
        let run_length = run.domain.graph.nodes.len() as NodeId;
        let iterates = iterates(&mut run, output, iterations);
        let sampled: HashSet<NodeId> = iterates.iter().copied().chain([output]).collect();
        let stated: Vec<Expr> = theorems.iter().flat_map(|&at| sides(&self.program.claims[at].conclusions)).collect();
        let translator = Translator::new(self, &binding, problem, &mut run, &stated);

        let (mut questions, mut places) = (Vec::new(), Vec::new());
        for &theorem in theorems {
            let claim = &self.program.claims[theorem];
            let Some(instances) = self.instances(&mut run, claim, iterations) else { continue };
            let given: Vec<Condition> = claim.conditions.iter().filter(|own| !own.is_scalar()).cloned().collect();
            for Condition { left: larger, right: smaller, .. } in inequalities(claim).map(Condition::oriented) {
                for point in self.subjects(claim, &smaller) {
                    // A long sum that is written out again may become another node.
                    let is_output =
                        claim.ranges.is_empty() && self.program.key(&point) == self.program.key(&self.output);
                    let node = |&index: &i64| match is_output && index == iterations as i64 {
                        true => Some((index, output)),
                        false => Some((index, instances.at(&mut run, index, |run| run.vector(&point)).ok()?)),
                    };
                    let nodes: Vec<_> =
                        instances.indices.iter().filter_map(node).filter(|(_, node)| sampled.contains(node)).collect();
                    if nodes.is_empty() {
                        continue;
                    }
                    for formula in translator.formulas(metric, &point, &claim.arguments) {
                        let measure = Measure {
                            name: claim.name.to_string(),
                            objective: formula.expr,
                            per: Some(larger.clone()),
                            given: given.clone(),
                            cites: Vec::new(),
                            span: Span::NONE,
                        };
                        questions.push(Question { theorem, measure });
                        places.push(Places {
                            instances: instances.clone(),
                            nodes: nodes.clone(),
                            scale: formula.scale,
                        });
                    }
                }
            }
        }

        let answers = checker(&questions);
        let mut curves = Vec::new();
        for ((Question { measure, .. }, places), answers) in questions.iter().zip(&places).zip(answers) {
            for Answer { conditions, factor } in answers {
                let factors = [factor].into_iter().chain(measure.per.clone()).collect();
                let bound = Expr::new(Kind::Product, factors, Type::Quantity, Span::NONE);
                let evaluate = |run: &mut Recording<'_>| {
                    Some((premises(run, conditions.iter().chain(&measure.given))?, run.quantity(&bound).ok()?))
                };
                let point =
                    |&(index, node): &(i64, NodeId)| Some((node, places.instances.at(&mut run, index, evaluate)?));
                curves.push((places.scale, places.nodes.iter().filter_map(point).collect::<Vec<_>>()));
            }
        }
        let depths = depths(&run.domain);
        curves.retain(|(_, points)| points.iter().all(|(_, (_, bound))| depths[*bound] <= CALLS_BEFOREHAND));
        if curves.is_empty() {
            return Ok(Bounds::default());
        }
        let Some(computed) = compute_within_hypotheses(&run, run_length, problem)? else {
            return Ok(Bounds::default());
        };

        let mut least: HashMap<NodeId, f64> = HashMap::new();
        for (scale, points) in curves {
            for (node, (premises, bound)) in points {
                let value = computed[bound].value.to_f64();
                let value = if metric == Metric::Gap { value } else { scale * value.sqrt() };
                if value.is_finite() && premises.iter().all(|&(slack, signs)| computed[slack].has(signs)) {
                    least.entry(node).and_modify(|other| *other = other.min(value)).or_insert(value);
                }
            }
        }
        Ok(Bounds {
            iterates: iterates.iter().enumerate().filter_map(|(at, node)| Some((at, *least.get(node)?))).collect(),
            output: least.get(&output).copied(),
            needs_objective: metric == Metric::Gap,
        })
    }
}
