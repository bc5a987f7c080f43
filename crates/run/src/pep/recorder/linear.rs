//! Methods with linear operators.
//!
//! The zero of a linear operator is the origin, but a problem's operator `H x - c` has its zero at some x*. So the
//! origin of such a file stands for x*. A node r of weight w holds the file's vector `r - w x*`, or `r - w A x*` on the
//! side of the rows: a point has weight 1 and a direction 0. The steps then need only c, and not x*.

use pepcert_fixed::unroll::Element;
use pepcert_method::OracleId;
use pepcert_numerics::tolerance;

use super::GraphRecorder;
use crate::pep::graph::{GraphNode, NodeId};
use crate::pep::roles::LinearRole;
use crate::pep::sides::MatrixSide;

const MIXED: &str = "it mixes vectors from the two sides of its linear operator, and the data matrix keeps them apart";

#[derive(Clone, Copy)]
pub struct SideWeight {
    /// The origin and an unknown node fit either side.
    side: Option<MatrixSide>,
    weight: f64,
}

impl GraphRecorder<'_> {
    fn frame(&mut self, node: NodeId) -> SideWeight {
        while self.frames.len() <= node as usize {
            let of = |node: &NodeId| self.frames[*node as usize];
            let (side, weight) = match &self.graph.nodes[self.frames.len()] {
                GraphNode::Start | GraphNode::Solution | GraphNode::Prox(..) | GraphNode::Extreme(_) => {
                    (Some(MatrixSide::Columns), 1.0)
                }
                GraphNode::Target => (Some(MatrixSide::Rows), 0.0),
                GraphNode::Image(LinearRole::Matrix, point) => (Some(MatrixSide::Rows), of(point).weight),
                GraphNode::Gradient(..) | GraphNode::Image(..) | GraphNode::Search(_) => {
                    (Some(MatrixSide::Columns), 0.0)
                }
                GraphNode::Unknown(_) | GraphNode::Value(..) | GraphNode::Inner(..) => (None, 0.0),
                GraphNode::Combination(terms) => {
                    let parts = terms.iter().map(|(factor, node)| factor.0 * of(node).weight);
                    let (weight, size) = parts.fold((0.0, 0.0), |(sum, size), part| (sum + part, size + part.abs()));
                    let is_whole = (weight - weight.round()).abs() <= tolerance::WHOLE_WEIGHT * size;
                    (terms.iter().find_map(|term| of(&term.1).side), if is_whole { weight.round() } else { weight })
                }
            };
            self.frames.push(SideWeight { side, weight });
        }
        self.frames[node as usize]
    }

    /// Fails with an unknown node unless the nodes are all on one side, which is `side` if one is given.
    pub(super) fn check_sides(
        &mut self,
        mut side: Option<MatrixSide>,
        nodes: impl Iterator<Item = NodeId>,
    ) -> Result<(), NodeId> {
        if self.binding.roles.sides.is_none() {
            return Ok(());
        }
        for node in nodes {
            if self.frame(node).side.is_some_and(|own| *side.get_or_insert(own) != own) {
                return Err(self.unknown(MIXED.into()));
            }
        }
        Ok(())
    }

    pub(super) fn check_side(&mut self, member: OracleId, point: NodeId) -> Result<(), NodeId> {
        let side = self.binding.roles.sides.as_ref().map(|sides| sides.of_member(member));
        self.check_sides(side, [point].into_iter())
    }

    /// Zero unless the origin stands for the solution.
    fn weight(&mut self, node: NodeId) -> f64 {
        if self.binding.roles.is_shifted { self.frame(node).weight } else { 0.0 }
    }

    /// The answer of a map F of the problem. If F is affine and the file has its linear part, `F(r) + (w - 1) F(0)`.
    pub(super) fn linear_part(&mut self, point: NodeId, map: impl Fn(NodeId) -> GraphNode) -> NodeId {
        let answer = self.graph.add(map(point));
        if !self.binding.roles.is_shifted || self.weight(point) == 1.0 {
            return answer;
        }
        let weight = self.weight(point);
        let origin = self.sum([]);
        let constant = self.graph.add(map(origin));
        self.sum([(1.0, answer), (weight - 1.0, constant)])
    }

    pub(super) fn image(&mut self, map: LinearRole, mut point: NodeId) -> NodeId {
        // The transpose takes A x* and b to the same vector.
        if map == LinearRole::Adjoint && self.weight(point) != 0.0 {
            let weight = self.weight(point);
            let target = self.graph.add(GraphNode::Target);
            point = self.sum([(1.0, point), (-weight, target)]);
        }
        if self.graph.is_origin(point) { point } else { self.graph.add(GraphNode::Image(map, point)) }
    }

    /// The vector that the file means by a node.
    pub(super) fn meant(&mut self, node: NodeId) -> NodeId {
        let weight = self.weight(node);
        if weight == 0.0 {
            return node;
        }
        let mut origin = self.graph.add(GraphNode::Solution);
        if self.frame(node).side == Some(MatrixSide::Rows) {
            origin = self.image(LinearRole::Matrix, origin);
        }
        self.sum([(1.0, node), (-weight, origin)])
    }

    /// A free point of such a method that is not its start, if the problem has something for it to be.
    pub(super) fn datum(&mut self, Element { name, .. }: &Element) -> Option<NodeId> {
        let roles = &self.binding.roles;
        let shape = self.shape;
        if (roles.sides.is_none() && !roles.is_shifted) || shape.renewed.contains(name) {
            return None;
        }
        let side = roles.sides.as_ref().map_or(MatrixSide::Columns, |sides| sides.of_family(name));
        let is_sequence = shape.sequences.contains(name);
        let is_read = shape.read.contains(name);
        let is_only_start = shape.sequences.is_empty() && is_read && !shape.chosen.contains(name);
        Some(match (side, roles.dual_sign) {
            (MatrixSide::Columns, _) if is_sequence || is_only_start => self.graph.add(GraphNode::Start),
            // With the solution at the origin, the right-hand side is zero too.
            _ if roles.is_shifted => self.sum([]),
            (MatrixSide::Columns, _) if is_read => return None,
            (MatrixSide::Columns, _) => self.graph.add(GraphNode::Solution),
            (MatrixSide::Rows, Some(_)) if is_read => self.sum([]),
            (MatrixSide::Rows, None) if is_sequence => {
                self.unknown(format!("it has a multiplier `{name}` for a linear constraint, and no problem has one"))
            }
            (MatrixSide::Rows, None) => self.graph.add(GraphNode::Target),
            (MatrixSide::Rows, Some(sign)) => {
                let [solution, target] = [GraphNode::Solution, GraphNode::Target].map(|node| self.graph.add(node));
                let image = self.image(LinearRole::Matrix, solution);
                self.sum([(sign, image), (-sign, target)])
            }
        })
    }

    /// Fails unless these nodes are points of the problem, and the method has seen the problem's target.
    pub fn check_points(&mut self, nodes: impl Iterator<Item = NodeId>) -> Result<(), String> {
        let roles = &self.binding.roles;
        if roles.sides.is_none() && !roles.is_shifted {
            return Ok(());
        }
        for node in nodes {
            let SideWeight { side, weight } = self.frame(node);
            if side == Some(MatrixSide::Rows) {
                return Err("its iterates are values of its linear operator, and not points of the problem".into());
            } else if roles.is_shifted && weight != 1.0 {
                return Err("its steps are not computable: they use the origin, which stands for the solution".into());
            }
        }
        let has = |test: fn(&GraphNode) -> bool| self.graph.nodes.iter().any(test);
        if !roles.is_shifted
            && has(|node| matches!(node, GraphNode::Image(LinearRole::Adjoint, _)))
            && !has(|node| *node == GraphNode::Target)
        {
            return Err("it has neither a loss nor a free point that could stand for the target".into());
        }
        Ok(())
    }
}
