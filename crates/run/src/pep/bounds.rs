//! The bounds that theorems put on what the samples of a run measure.
//!
//! No numbers are compared to tell what a theorem is about. The metric is written as an expression at some point of the
//! method, and the checker accepts a bound on that expression. The point belongs to a sample if it is the very node of
//! the graph that the run hands to the sample.

use std::collections::{BTreeMap, HashMap, HashSet};

use pepcert_method::{Claim, Condition, Expr, Kind, Measure, Span, Type, Var, sides};

use super::binding::ProblemBinding;
use super::claims::{Instances, Premises, Recording, compute_within_hypotheses, inequalities, premises};
use super::graph::{GraphNode, NodeId};
use super::guarantee::Guarantee;
use super::metric::{Metric, MetricFormula, Translator};
use super::quantities::depths;
use super::recorder::QuantityId;
use super::{Pep, align};
use crate::{Error, Problem, Run, Sample, Status};

/// A bound is known before the run if it takes at most one gradient and one prox: some rates start from the first step.
const CALLS_BEFOREHAND: u32 = 2;

/// Whether a theorem bounds a measure, which may mention the theorem's variables.
#[derive(Clone, Debug)]
pub struct BoundQuestion {
    /// A position in the program's list of claims.
    pub theorem: usize,
    /// The metric, per the larger side of the theorem.
    pub measure: Measure,
}

/// The checker has accepted `objective <= factor * per`, wherever `conditions` and the measure's `given` hold.
#[derive(Clone, Debug)]
pub struct AcceptedBound {
    /// Comparisons of scalars.
    pub conditions: Vec<Condition>,
    /// A scalar.
    pub factor: Expr,
}

/// The least bounds on one metric that are known before the run.
#[derive(Clone, Debug, Default)]
pub struct MetricBounds {
    /// By iteration.
    iterates: BTreeMap<usize, f64>,
    output: Option<f64>,
    /// Whether they hold only where the objective is finite.
    needs_objective: bool,
}

impl MetricBounds {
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

/// The nodes that a run hands to its samples.
struct SampledNodes {
    /// The start, then the iterates in order.
    iterates: Vec<NodeId>,
    output: NodeId,
    all: HashSet<NodeId>,
    horizon: i64,
}

impl SampledNodes {
    fn new(run: &mut Recording<'_>, output: NodeId, iterations: usize) -> Self {
        let mut marks = std::mem::take(&mut run.domain.marks);
        align(&mut marks, &run.domain.visits, &run.domain.graph.nodes, output, iterations);
        marks.sort_by_key(|mark| mark.time);
        let start = run.domain.graph.add(GraphNode::Start);
        let iterates: Vec<NodeId> = std::iter::once(start).chain(marks.iter().map(|mark| mark.iterate)).collect();
        let all = iterates.iter().copied().chain([output]).collect();
        Self { iterates, output, all, horizon: iterations as i64 }
    }
}

/// Where the answers to a question are to be evaluated.
struct Places<'c> {
    instances: Instances<'c>,
    /// The indices at which the point is a sample, with its node.
    nodes: Vec<(i64, NodeId)>,
    /// That of the metric's formula.
    scale: f64,
}

/// A bound at one sample, not computed yet.
struct Pending {
    node: NodeId,
    premises: Premises,
    bound: QuantityId,
    scale: f64,
}

impl Places<'_> {
    /// The bound at each of them where the conditions on scalars hold.
    fn record(
        &self,
        run: &mut Recording<'_>,
        measure: &Measure,
        AcceptedBound { conditions, factor }: AcceptedBound,
    ) -> Vec<Pending> {
        let factors = [factor].into_iter().chain(measure.per.clone()).collect();
        let bound = Expr::new(Kind::Product, factors, Type::Quantity, Span::NONE);
        let pending = |&(index, node): &(i64, NodeId)| {
            self.instances.at(run, index, |run| {
                let premises = premises(run, conditions.iter().chain(&measure.given))?;
                Some(Pending { node, premises, bound: run.quantity(&bound).ok()?, scale: self.scale })
            })
        };
        self.nodes.iter().filter_map(pending).collect()
    }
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
            points.push(Expr::new(
                Kind::Element(self.program.families[watched].name.clone()),
                vec![index],
                Type::Vector,
                Span::NONE,
            ));
        }
        points.extend(claim.ranges.is_empty().then(|| self.output.clone()));
        let mut seen = HashSet::new();
        points.retain(|point| seen.insert(point.key()));
        points
    }

    /// The indices at which a point of a claim is a sample, with its node.
    fn sampled(
        &self,
        run: &mut Recording<'_>,
        samples: &SampledNodes,
        instances: &Instances<'_>,
        point: &Expr,
    ) -> Vec<(i64, NodeId)> {
        // A long sum that is written out again may become another node, so the output is known by its key.
        let is_output = instances.variable.id == Var::HORIZON && point.key() == self.output.key();
        let place = |&index: &i64| {
            if is_output && index == samples.horizon {
                return Some((index, samples.output));
            }
            let node = instances.at(run, index, |run| run.vector(point)).ok()?;
            samples.all.contains(&node).then_some((index, node))
        };
        let mut places: Vec<_> = instances.indices.iter().filter_map(place).collect();
        // Another sequence that only begins as the iterates do would give a few stray points, and no curve.
        if 2 * places.len() < instances.indices.len() {
            places.retain(|&(_, node)| node == samples.output);
        }
        places
    }

    /// One question for each way to write the metric at each point of a theorem that is a sample.
    fn questions(
        &self,
        run: &mut Recording<'_>,
        samples: &SampledNodes,
        translator: &Translator<'_>,
        theorem: usize,
    ) -> Vec<(BoundQuestion, Places<'_>)> {
        let claim = &self.program.claims[theorem];
        let Some(instances) = self.instances(run, claim, samples.horizon) else { return Vec::new() };
        let given: Vec<Condition> = claim.conditions.iter().filter(|own| !own.is_scalar()).cloned().collect();
        let conclusions = inequalities(claim).map(Condition::oriented);
        let mut questions = Vec::new();
        for Condition { left: larger, right: smaller, .. } in conclusions.filter(|own| translator.may_be(&own.right)) {
            for point in self.subjects(claim, &smaller) {
                let nodes = self.sampled(run, samples, &instances, &point);
                if nodes.is_empty() {
                    continue;
                }
                for MetricFormula { expr, scale } in translator.formulas(&point, &claim.arguments) {
                    let measure = Measure {
                        name: claim.name.to_string(),
                        objective: expr,
                        per: Some(larger.clone()),
                        given: given.clone(),
                        cites: Vec::new(),
                        span: Span::NONE,
                    };
                    let places = Places { instances: instances.clone(), nodes: nodes.clone(), scale };
                    questions.push((BoundQuestion { theorem, measure }, places));
                }
            }
        }
        questions
    }

    /// The [`guarantees`](Self::guarantees) of the theorems at these positions, and the bounds that they put on a metric.
    ///
    /// `checker` gives, for each question, the answers that the exact checker accepts.
    pub fn guarantees_and_bounds(
        &self,
        metric: Metric,
        problem: &Problem<'_>,
        iterations: usize,
        theorems: &[usize],
        checker: impl FnOnce(&[BoundQuestion]) -> Vec<Vec<AcceptedBound>>,
    ) -> Result<(Vec<Guarantee>, MetricBounds), Error> {
        let binding = ProblemBinding::new(&self.program, &self.steps, problem, self.settings)?;
        let Some((mut run, output)) = self.record_within_hypotheses(&binding, problem, iterations)? else {
            return Ok(Default::default());
        };
        let run_length = run.domain.graph.nodes.len() as NodeId;
        let samples = SampledNodes::new(&mut run, output, iterations);
        let stated: Vec<Expr> = theorems.iter().flat_map(|&at| sides(&self.program.claims[at].conclusions)).collect();
        let translator = Translator::new(metric, &self.program, &binding, problem, &mut run, &stated);
        let (questions, places): (Vec<_>, Vec<_>) =
            theorems.iter().flat_map(|&theorem| self.questions(&mut run, &samples, &translator, theorem)).unzip();

        let mut curves = Vec::new();
        for ((question, places), answers) in questions.iter().zip(&places).zip(checker(&questions)) {
            curves.extend(answers.into_iter().map(|answer| places.record(&mut run, &question.measure, answer)));
        }
        let depths = depths(&run.domain);
        curves.retain(|curve| curve.iter().all(|pending| depths[pending.bound] <= CALLS_BEFOREHAND));
        let claimed = self.record_claims(&mut run, theorems, iterations);
        let Some(computed) = compute_within_hypotheses(&run, run_length, problem)? else {
            return Ok(Default::default());
        };

        let mut least: HashMap<NodeId, f64> = HashMap::new();
        for Pending { node, premises, bound, scale } in curves.into_iter().flatten() {
            let value = computed[bound].value.to_f64();
            let value = if metric == Metric::Gap { value } else { scale * value.sqrt() };
            if value.is_finite() && premises.iter().all(|&(slack, signs)| computed[slack].has(signs)) {
                least.entry(node).and_modify(|other| *other = other.min(value)).or_insert(value);
            }
        }
        let iterates = samples.iterates.iter().enumerate().filter_map(|(at, node)| Some((at, *least.get(node)?)));
        let bounds = MetricBounds {
            iterates: iterates.collect(),
            output: least.get(&output).copied(),
            needs_objective: metric == Metric::Gap,
        };
        Ok((self.checked(claimed, &computed), bounds))
    }
}
