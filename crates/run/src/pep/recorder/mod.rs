//! The reading of a method that writes down what to compute, without computing any vector.

mod linear;
mod members;

use std::collections::{HashMap, HashSet};

use pepcert_algebra::Signs;
use pepcert_fixed::delegate_arithmetic;
use pepcert_fixed::unroll::{Arithmetic, Domain, Element, Input, Value};
use pepcert_method::{Claim, Class, Name, OracleId, Program};

use super::Pep;
use super::binding::ProblemBinding;
use super::graph::{Factor, Graph, GraphNode, NodeId};
use super::roles::Role;
use super::shape::{MARKER, MethodShape};
use super::steps::Steps;
use super::wide::{Wide, WideFloats};
use crate::Settings;
use linear::SideWeight;
use members::SuppliedGradients;

/// Each is about 2 GB of memory while the tape is made.
const MAX_TERMS: usize = 30_000_000;
const MAX_ELEMENTS: usize = 12_000_000;

/// A position in `GraphRecorder::quantities`. Parts come before their totals.
pub type QuantityId = usize;

/// A number that depends on vectors.
pub enum RecordedNumber {
    Node(NodeId),
    Total(Wide, Vec<(Wide, QuantityId)>),
    Least(Vec<QuantityId>),
}

/// The end of an iteration.
#[derive(Clone, Copy)]
pub struct Mark {
    pub iterate: NodeId,
    /// How many nodes there were.
    pub time: NodeId,
}

pub struct GraphRecorder<'r> {
    floats: WideFloats,
    program: &'r Program,
    shape: &'r MethodShape,
    steps: &'r Steps,
    settings: &'r Settings,
    binding: &'r ProblemBinding,
    pub graph: Graph,
    pub quantities: Vec<RecordedNumber>,
    pub marks: Vec<Mark>,
    /// Every element of a watched family, whether or not a loop made it.
    pub visits: Vec<Mark>,
    /// The nodes that stand for more than one element, or whose gradient is used. Overwriting one would change others.
    pub shared: HashSet<NodeId>,
    /// The parameters and tunables that have no index.
    pub parameters: Vec<(String, f64)>,
    /// What the assumptions ask of the vectors.
    pub hypotheses: Vec<(QuantityId, Signs)>,
    /// Why the assumptions may fail.
    pub doubts: Vec<String>,
    /// Whether a tunable has another value than the one written.
    pub is_retuned: bool,
    named: HashSet<NodeId>,
    supplied: HashMap<NodeId, SuppliedGradients>,
    /// The families that have had a free point.
    started: HashSet<Name>,
    elements: usize,
    /// Those of the search that comes next.
    directions: Vec<NodeId>,
    /// For the first nodes, if the method has a linear operator.
    frames: Vec<SideWeight>,
}

impl<'r> GraphRecorder<'r> {
    pub fn new(Pep { program, shape, steps, settings, .. }: &'r Pep<'_>, binding: &'r ProblemBinding) -> Self {
        Self {
            floats: WideFloats,
            program,
            shape,
            steps,
            settings,
            binding,
            graph: Graph::default(),
            quantities: Vec::new(),
            marks: Vec::new(),
            visits: Vec::new(),
            shared: HashSet::new(),
            parameters: Vec::new(),
            hypotheses: Vec::new(),
            doubts: Vec::new(),
            is_retuned: false,
            named: HashSet::new(),
            supplied: HashMap::new(),
            started: HashSet::new(),
            elements: 0,
            directions: Vec::new(),
            frames: Vec::new(),
        }
    }

    fn quantity(&mut self, quantity: RecordedNumber) -> QuantityId {
        self.quantities.push(quantity);
        self.quantities.len() - 1
    }

    fn unknown(&mut self, reason: String) -> NodeId {
        self.graph.add(GraphNode::Unknown(reason.into()))
    }

    fn check_size(&self) -> Result<(), String> {
        let message = "past the limit on the length of a run; a method that sums over its history needs a smaller N";
        if self.graph.terms > MAX_TERMS || self.elements > MAX_ELEMENTS { Err(message.into()) } else { Ok(()) }
    }

    /// The signs of a quantity that its form shows, down to this depth.
    fn evident_signs(&self, quantity: QuantityId, depth: usize) -> Signs {
        match &self.quantities[quantity] {
            RecordedNumber::Node(node) => match self.graph.nodes[*node as usize] {
                GraphNode::Inner(u, v) if u == v => Signs::NONNEGATIVE,
                _ => Signs::ANY,
            },
            RecordedNumber::Total(constant, terms) if depth > 0 => {
                terms.iter().fold(self.signs(constant), |signs, (factor, part)| {
                    signs + self.signs(factor) * self.evident_signs(*part, depth - 1)
                })
            }
            _ => Signs::ANY,
        }
    }

    /// The value that this run gives to a parameter or a tunable.
    pub fn choose(&mut self, input: &Input, default: Wide) -> Wide {
        let element = &input.element;
        let given = || self.settings.element(&element.name, &element.indices);
        let chosen = self.binding.derived.get(&element.name).copied().or_else(given);
        let value = chosen.map_or(default, Wide::from);
        if element.indices.is_empty() {
            self.parameters.push((element.to_string(), value.to_f64()));
        }
        // Theorems hold over the whole range of a parameter, but only at the written value of a tunable.
        self.is_retuned |=
            input.is_tunable && self.signs(&WideFloats.add(&value, &WideFloats.negate(&default))) != Signs::ZERO;
        value
    }
}

impl Arithmetic for GraphRecorder<'_> {
    delegate_arithmetic!(floats: WideFloats);
}

impl Domain for GraphRecorder<'_> {
    type Vector = NodeId;
    type Quantity = QuantityId;

    fn assigned(&mut self, element: &Element, value: &Value<Self>) {
        self.elements += 1;
        let &Value::Vector(node) = value else { return };
        let mark = Mark { iterate: node, time: self.graph.nodes.len() as NodeId };
        if &*element.name == MARKER {
            return self.marks.push(mark);
        }
        if self.shape.watched.as_ref() == Some(&element.name) {
            self.visits.push(mark);
        }
        if self.shape.accepts_better_points && !self.named.insert(node) {
            self.shared.insert(node);
        }
    }

    fn declare(&mut self, _: OracleId, _: &'static Class, _: &[Wide]) -> Result<(), String> {
        Ok(())
    }

    fn free_point(&mut self, element: &Element) -> Result<NodeId, String> {
        if self.binding.roles.fixed_points.contains(&element.name) {
            return Ok(self.graph.add(GraphNode::Solution));
        } else if let Some(datum) = self.datum(element) {
            self.started.insert(element.name.clone());
            return Ok(datum);
        }
        let may_start = self.started.is_empty() || self.shape.sequences.contains(&element.name);
        let is_start = self.started.insert(element.name.clone()) && may_start;
        if !is_start && self.shape.chosen.contains(&element.name) {
            return Ok(self.unknown(format!(
                "its steps are not computable: `{element}` is any point that meets the assumptions"
            )));
        }
        Ok(self.graph.add(GraphNode::Start))
    }

    fn solution(&mut self, element: &Element, members: &[OracleId], _: bool) -> Result<NodeId, String> {
        let solved = &self.binding.roles.solved;
        if solved.len() != members.len() || !members.iter().all(|member| solved.contains(member)) {
            return Ok(self.unknown(format!("its steps are not computable: `{element}` solves another problem")));
        }
        if self.binding.roles.is_shifted && !self.binding.roles.has(Role::Penalty) {
            return Ok(self.sum([]));
        }
        let point = self.graph.add(GraphNode::Solution);
        self.supplied.insert(point, SuppliedGradients { members: members.into(), source: None, own: 0.0 });
        Ok(point)
    }

    fn assume(
        &mut self,
        label: &Element,
        _: usize,
        slack: Value<Self>,
        signs: Signs,
    ) -> Result<(), pepcert_method::Error> {
        if self.steps.tolerances.contains(&label.name) {
            let own = match &slack {
                Value::Scalar(tolerance) => self.signs(tolerance),
                Value::Quantity(tolerance) => self.evident_signs(*tolerance, 3),
                Value::Vector(_) => Signs::ANY,
            };
            if own.implies(signs) {
                return Ok(());
            } else if !Signs::POSITIVE.implies(own) {
                let message = "the tolerance of this step is negative, so not even its exact result meets it";
                return Err(pepcert_method::Error::new(pepcert_method::Span::NONE, message));
            }
        }
        match slack {
            Value::Vector(slack) if self.graph.is_origin(slack) => {}
            Value::Scalar(slack) if self.signs(&slack).implies(signs) || !self.doubts.is_empty() => {}
            Value::Scalar(_) => self.doubts.push(format!("its assumption `{label}` fails")),
            Value::Quantity(slack) => self.hypotheses.push((slack, signs)),
            Value::Vector(slack) => {
                let squared = self.inner(&slack, &slack);
                self.hypotheses.push((squared, Signs::ZERO));
            }
        }
        Ok(())
    }

    fn assume_for_all(&mut self, claim: &Claim) -> Result<(), String> {
        self.doubts.push(format!("its assumption `{}` is about all points, and cannot be tested", claim.name));
        Ok(())
    }

    fn combine(&mut self, mut terms: Vec<(Wide, NodeId)>) -> NodeId {
        if let Err(unknown) = self.check_sides(None, terms.iter().map(|term| term.1)) {
            return unknown;
        }
        terms.sort_by_key(|term| term.1);
        let merged = terms.chunk_by(|a, b| a.1 == b.1).map(|same| {
            (Factor(same.iter().fold(Wide::from(0.0), |sum, term| WideFloats.add(&sum, &term.0)).to_f64()), same[0].1)
        });
        self.graph.combine(merged.collect())
    }

    fn gradient(&mut self, member: OracleId, &point: &NodeId) -> Result<NodeId, String> {
        self.check_size()?;
        Ok(match self.steps.get(member) {
            Some(step) => self.take(step, 1.0, point).unwrap_or_else(|unknown| unknown),
            None => self.answer(member, point),
        })
    }

    fn proximal(&mut self, members: &[OracleId], size: &Wide, &point: &NodeId) -> Result<NodeId, String> {
        self.check_size()?;
        Ok(match self.steps.get(members[0]) {
            Some(step) => self.take(step, size.to_f64(), point).unwrap_or_else(|unknown| unknown),
            None => self.implicit(members, 1.0, size.to_f64(), point),
        })
    }

    fn value(&mut self, member: OracleId, &point: &NodeId) -> Result<QuantityId, String> {
        Ok(self.value_of(member, point))
    }

    fn inner(&mut self, &u: &NodeId, &v: &NodeId) -> QuantityId {
        let (u, v) = (self.meant(u), self.meant(v));
        let node =
            self.check_sides(None, [u, v].into_iter()).map(|()| self.graph.add(GraphNode::Inner(u.min(v), u.max(v))));
        self.quantity(RecordedNumber::Node(node.unwrap_or_else(|unknown| unknown)))
    }

    fn total(&mut self, constant: Wide, terms: Vec<(Wide, QuantityId)>) -> QuantityId {
        self.quantity(RecordedNumber::Total(constant, terms))
    }

    fn least(&mut self, quantities: Vec<QuantityId>) -> Result<QuantityId, String> {
        Ok(self.quantity(RecordedNumber::Least(quantities)))
    }
}
