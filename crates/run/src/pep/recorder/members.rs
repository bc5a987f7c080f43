//! The answers of the functions and operators of a file, and the results of its steps, as nodes.

use pepcert_fixed::unroll::Domain;
use pepcert_method::OracleId;

use super::{GraphRecorder, QuantityId, RecordedNumber};
use crate::pep::graph::{Factor, GraphNode, NodeId};
use crate::pep::roles::{Part, Role};
use crate::pep::steps::StepAction;

/// What is known of the subgradients at a point that a prox, a step or a solution made.
pub struct SuppliedGradients {
    pub members: Box<[OracleId]>,
    /// Their sum is `factor * source + own * point`.
    pub source: Option<(f64, NodeId)>,
    pub own: f64,
}

impl GraphRecorder<'_> {
    pub(super) fn sum(&mut self, terms: impl IntoIterator<Item = (f64, NodeId)>) -> NodeId {
        self.combine(terms.into_iter().map(|(factor, node)| (factor.into(), node)).collect())
    }

    /// The part that some members add up to, or else the node that says why they have no answer at this point.
    fn part(&mut self, members: &[OracleId], point: NodeId) -> Result<Part, NodeId> {
        let mut total = Part::of(Role::Zero);
        for &member in members {
            let Some(part) = self.binding.roles.parts[member] else {
                let name = &self.program.oracles[member].name;
                let reason =
                    format!("it uses `{name}`, which is no term of what it solves, so a problem does not define it");
                return Err(self.unknown(reason));
            };
            self.check_side(member, point)?;
            total.role = match (total.role, part.role) {
                (role, Role::Zero) | (Role::Zero, role) => role,
                (Role::Main, Role::Negated) | (Role::Negated, Role::Main) => Role::Zero,
                (Role::Whole, Role::Negated) | (Role::Negated, Role::Whole) => Role::Penalty,
                (Role::Main, Role::Penalty) | (Role::Penalty, Role::Main) => Role::Whole,
                _ => return Err(self.lacks(members, "such a sum")),
            };
            (total.curvature, total.centre) = (total.curvature + part.curvature, total.centre + part.centre);
        }
        Ok(total)
    }

    fn lacks(&mut self, members: &[OracleId], what: &str) -> NodeId {
        let names: Vec<&str> = members.iter().map(|&member| &*self.program.oracles[member].name).collect();
        self.unknown(format!("for `{}` it needs {what}, which this problem does not supply", names.join(" + ")))
    }

    /// The point less the centre of a part.
    fn offset(&mut self, part: Part, point: NodeId) -> NodeId {
        if part.centre == 0.0 {
            return point;
        }
        let target = self.graph.add(GraphNode::Target);
        self.sum([(1.0, point), (-part.centre, target)])
    }

    /// The subgradient that came with the point, if the other members' gradients can be computed.
    fn supplied_gradient(&mut self, member: OracleId, point: NodeId) -> Option<NodeId> {
        let SuppliedGradients { members, source, own } =
            self.supplied.get(&point).filter(|own| own.members.contains(&member))?;
        let roles = &self.binding.roles;
        let counts = |&other: &OracleId| other != member && !roles.parts[other].is_some_and(Part::is_zero);
        let others: Vec<_> = members.iter().copied().filter(counts).collect();
        let is_smooth = |id: OracleId| !matches!(roles.role(id), Some(Role::Penalty | Role::Whole));
        if !others.is_empty() && (is_smooth(member) || !others.iter().all(|&other| is_smooth(other))) {
            return None;
        }
        let mut terms: Vec<_> = source.iter().copied().chain([(*own, point)]).collect();
        terms.extend(others.into_iter().map(|other| (-1.0, self.answer(other, point))));
        Some(self.sum(terms))
    }

    /// The gradient of a member, or the value of an operator.
    pub(super) fn answer(&mut self, member: OracleId, point: NodeId) -> NodeId {
        if self.shape.accepts_better_points {
            self.shared.insert(point);
        }
        let part = match self.part(&[member], point) {
            Ok(part) => part,
            Err(unknown) => return unknown,
        };
        if matches!(part.role, Role::Main | Role::Penalty | Role::Whole)
            && let Some(supplied) = self.supplied_gradient(member, point)
        {
            return supplied;
        }
        let is_indicator = self.program.class(member).is_some_and(|class| class.indicator);
        let own = match (part.role, &self.graph.nodes[point as usize]) {
            (Role::Zero, _) => self.sum([]),
            // A run starts in the set.
            (Role::Penalty, GraphNode::Start) if is_indicator => self.sum([]),
            // At the solution, the penalty balances the function.
            (Role::Negated, _) | (Role::Penalty, GraphNode::Solution) => {
                let gradient = self.graph.add(GraphNode::Gradient(Role::Main, point));
                self.sum([(-1.0, gradient)])
            }
            (Role::Map, _) => {
                let (step, gradient) = (self.binding.map_step, self.graph.add(GraphNode::Gradient(Role::Main, point)));
                let forward = self.sum([(1.0, point), (-step, gradient)]);
                self.graph.add(GraphNode::Prox(Role::Penalty, Factor(step), forward))
            }
            (Role::Linear(map), _) => self.image(map, point),
            (role, _) => self.linear_part(point, |point| GraphNode::Gradient(role, point)),
        };
        if part.curvature == 0.0 {
            return own;
        }
        let offset = self.offset(part, point);
        self.sum([(1.0, own), (part.curvature, offset)])
    }

    pub(super) fn value_of(&mut self, member: OracleId, point: NodeId) -> QuantityId {
        let part = match self.part(&[member], point) {
            Ok(part) => part,
            Err(unknown) => return self.quantity(RecordedNumber::Node(unknown)),
        };
        let mut value = |role| {
            let node = self.graph.add(GraphNode::Value(role, point));
            self.quantity(RecordedNumber::Node(node))
        };
        let mut terms = match part.role {
            Role::Zero => Vec::new(),
            Role::Negated => vec![((-1.0).into(), value(Role::Main))],
            role if part.curvature == 0.0 => return value(role),
            role => vec![(1.0.into(), value(role))],
        };
        if part.curvature > 0.0 {
            let offset = self.offset(part, point);
            terms.push(((part.curvature / 2.0).into(), self.inner(&offset, &offset)));
        }
        self.total(0.0.into(), terms)
    }

    /// The p with `weight * p + step * (the members' gradients at p) = source`. A prox has the weight 1.
    pub(super) fn implicit(&mut self, members: &[OracleId], weight: f64, step: f64, source: NodeId) -> NodeId {
        let part = match self.part(members, source) {
            Ok(part) => part,
            Err(unknown) => return unknown,
        };
        let scale = weight + step * part.curvature;
        if scale <= 0.0 || matches!(part.role, Role::Negated | Role::Map | Role::Linear(_)) {
            return self.lacks(members, if weight > 0.0 { "a prox" } else { "the inverse of the gradient" });
        }
        let pull = (part.centre != 0.0).then(|| self.graph.add(GraphNode::Target));
        let pull = pull.map(|target| (step * part.curvature * part.centre / scale, target));
        let centre = self.sum(pull.into_iter().chain([(1.0 / scale, source)]));
        if part.role == Role::Zero {
            return centre;
        }
        let point = self.linear_part(centre, |centre| GraphNode::Prox(part.role, Factor(step / scale), centre));
        let supplied =
            SuppliedGradients { members: members.into(), source: Some((1.0 / step, source)), own: -weight / step };
        self.supplied.insert(point, supplied);
        point
    }

    /// `size` is the step size, which only a Bregman proximal step has.
    pub(super) fn take(&mut self, step: StepAction, size: f64, point: NodeId) -> Result<NodeId, NodeId> {
        let program = self.program;
        let terms = |id: OracleId| &program.oracles[id].terms[..];
        Ok(match step {
            StepAction::Mirror(kernel) => self.implicit(terms(kernel), 0.0, 1.0, point),
            StepAction::Bregman { function, kernel } => match self.part(terms(kernel), point)? {
                Part { role: Role::Zero, curvature, centre: 0.0 } if curvature > 0.0 => {
                    self.implicit(terms(function), curvature, size, point)
                }
                _ => self.lacks(terms(kernel), "a Bregman step in a kernel that is not Euclidean"),
            },
            StepAction::Extreme(function) => match self.part(terms(function), point)? {
                Part { role: Role::Penalty, curvature: 0.0, .. } => {
                    let extreme = self.graph.add(GraphNode::Extreme(point));
                    let supplied =
                        SuppliedGradients { members: terms(function).into(), source: Some((-1.0, point)), own: 0.0 };
                    self.supplied.insert(extreme, supplied);
                    extreme
                }
                _ => self.lacks(terms(function), "a linear minimization over a bounded set such as a box"),
            },
            StepAction::Direction => {
                self.directions.push(point);
                self.sum([])
            }
            StepAction::Search(function) => {
                let directions = std::mem::take(&mut self.directions);
                match self.part(terms(function), point)? {
                    part if part.is_zero() => point,
                    Part { role: Role::Main, curvature: 0.0, .. } => {
                        self.shared.extend(self.shape.accepts_better_points.then_some(point));
                        let gradient = self.graph.add(GraphNode::Gradient(Role::Main, point));
                        self.graph.add(GraphNode::Search([point, gradient].into_iter().chain(directions).collect()))
                    }
                    _ => self.lacks(terms(function), "an exact search on a function other than the smooth objective"),
                }
            }
        })
    }
}
