//! The values of the numbers that depend on vectors, with their rounding errors.

use pepcert_algebra::Signs;
use pepcert_fixed::unroll::Arithmetic;
use pepcert_numerics::tolerance;

use super::graph::{GraphNode, NodeId};
use super::machine::Machine;
use super::recorder::{GraphRecorder, RecordedNumber};
use super::roles::{LinearRole, Role};
use super::tape::{Goals, Routine};
use super::wide::{Wide, WideFloats};
use crate::{Error, Problem, vector};

/// A number, and how far rounding may have moved it.
#[derive(Clone, Copy)]
pub struct Computed {
    pub value: Wide,
    pub noise: Wide,
}

impl Computed {
    /// A hypothesis takes the values that it mentions to be finite.
    pub fn has(self, signs: Signs) -> bool {
        let value = self.value.to_f64();
        let noise = self.noise.to_f64();
        (value + noise).is_finite() && value >= -noise && (signs != Signs::ZERO || value <= noise)
    }
}

/// Computes every quantity that does not depend on an unknown node. The others are NaN.
pub fn compute(
    recorder: &GraphRecorder<'_>,
    run_length: NodeId,
    problem: &Problem<'_>,
) -> Result<Vec<Computed>, Error> {
    let nodes = &recorder.graph.nodes;
    let mut scratch = problem.start().to_vec();
    let has_subgradients =
        problem.penalty().is_none_or(|penalty| penalty.add_subgradient(problem.start(), &mut scratch));
    let mut is_known: Vec<bool> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let is_offered = match node {
            GraphNode::Unknown(_) => false,
            GraphNode::Gradient(Role::Penalty | Role::Whole, _) => has_subgradients,
            _ => true,
        };
        is_known.push(is_offered && node.operands().all(|operand| is_known[operand as usize]));
    }
    let leaves = recorder
        .quantities
        .iter()
        .filter_map(|quantity| if let RecordedNumber::Node(node) = quantity { Some(*node) } else { None });
    let numbers: Vec<NodeId> = leaves.filter(|&node| is_known[node as usize]).collect();
    let tape =
        Routine::compile(nodes, &Goals { numbers: &numbers, run_length, ..Goals::default() }).map_err(Error::Misfit)?;
    let mut machine = Machine::new(problem, tape)?;
    machine
        .execute(&mut problem.start().to_vec(), &mut |_| Ok(()))
        .map_err(|_| Error::Invalid("the run fails".into()))?;

    let size = vector::norm(problem.start()) + problem.solution().map_or(0.0, vector::norm);
    let blur = tolerance::VECTOR_NOISE * size * problem.known_constants().smoothness.unwrap_or(1.0).max(1.0);
    let first_value = if problem.has_objective() { problem.objective(problem.start()).abs() } else { 0.0 };
    let magnitude = |a: &Wide| WideFloats.negate(&WideFloats.min(a, &WideFloats.negate(a)));
    let mut computed: Vec<Computed> = Vec::with_capacity(recorder.quantities.len());
    for quantity in &recorder.quantities {
        computed.push(match quantity {
            RecordedNumber::Node(node) => {
                let (value, size) = machine.numbers.get(node).copied().unwrap_or((f64::NAN, f64::NAN));
                let is_inner = matches!(nodes[*node as usize], GraphNode::Inner(..));
                let noise = if is_inner { blur * (size + blur) } else { tolerance::VALUE_NOISE * (size + first_value) };
                Computed { value: value.into(), noise: noise.into() }
            }
            RecordedNumber::Total(constant, terms) => {
                let start = Computed {
                    value: *constant,
                    noise: WideFloats.mul(&magnitude(constant), &tolerance::VALUE_NOISE.into()),
                };
                terms.iter().fold(start, |sum, (factor, part)| Computed {
                    value: WideFloats.add(&sum.value, &WideFloats.mul(factor, &computed[*part].value)),
                    noise: WideFloats.add(&sum.noise, &WideFloats.mul(&magnitude(factor), &computed[*part].noise)),
                })
            }
            RecordedNumber::Least(parts) => {
                let parts = parts.iter().map(|&part| computed[part]);
                let least = parts.min_by(|a, b| a.value.to_f64().total_cmp(&b.value.to_f64()));
                least.unwrap_or(Computed { value: f64::NAN.into(), noise: 0.0.into() })
            }
        });
    }
    Ok(computed)
}

/// For each quantity, the length of the longest chain of gradients and proxes that leads to it.
pub fn depths(recorder: &GraphRecorder<'_>) -> Vec<u32> {
    let mut of_nodes: Vec<u32> = Vec::with_capacity(recorder.graph.nodes.len());
    for node in &recorder.graph.nodes {
        let below = node.operands().map(|operand| of_nodes[operand as usize]).max().unwrap_or(0);
        let is_call = matches!(
            node,
            GraphNode::Gradient(..) | GraphNode::Prox(..) | GraphNode::Extreme(_) | GraphNode::Search(_)
        );
        of_nodes.push(
            below + u32::from(is_call || matches!(node, GraphNode::Image(LinearRole::Matrix | LinearRole::Adjoint, _))),
        );
    }
    let mut depths: Vec<u32> = Vec::with_capacity(recorder.quantities.len());
    for quantity in &recorder.quantities {
        depths.push(match quantity {
            RecordedNumber::Node(node) => of_nodes[*node as usize],
            RecordedNumber::Total(_, terms) => terms.iter().map(|term| depths[term.1]).max().unwrap_or(0),
            RecordedNumber::Least(parts) => parts.iter().map(|&part| depths[part]).max().unwrap_or(0),
        });
    }
    depths
}
