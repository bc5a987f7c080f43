//! The vectors of a run as a graph, in which equal computations are one node.

use pepcert_numerics::tolerance;
use std::collections::{HashMap, VecDeque};
use std::hash::BuildHasher;

use super::roles::{LinearRole, Role};

/// A position in the graph. Operands come before their users.
pub type NodeId = u32;

/// From this many terms on, a combination is a sum over the history.
pub const LONG_SUM: usize = 8;
/// A method can carry this many running sums without keeping their terms.
const RUNNING_SUMS: usize = 6;

/// A float that can be hashed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factor(pub f64);

impl std::hash::Hash for Factor {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub enum GraphNode {
    Start,
    Solution,
    /// The b of a least-squares problem.
    Target,
    /// Something that a run cannot compute, and why.
    Unknown(Box<str>),
    /// Sorted by node, with no zero factor.
    Combination(Box<[(Factor, NodeId)]>),
    Gradient(Role, NodeId),
    Prox(Role, Factor, NodeId),
    Image(LinearRole, NodeId),
    /// A minimizer of the penalty plus the inner product with this vector.
    Extreme(NodeId),
    /// An exact search: its start, the gradient there, and its directions.
    Search(Box<[NodeId]>),
    /// These two are numbers.
    Value(Role, NodeId),
    Inner(NodeId, NodeId),
}

impl GraphNode {
    pub fn operands(&self) -> impl Iterator<Item = NodeId> + '_ {
        let (terms, others, second): (&[_], &[_], _) = match self {
            GraphNode::Combination(terms) => (terms, &[], None),
            GraphNode::Search(operands) => (&[], operands, None),
            GraphNode::Gradient(_, point)
            | GraphNode::Prox(_, _, point)
            | GraphNode::Image(_, point)
            | GraphNode::Extreme(point)
            | GraphNode::Value(_, point) => (&[], std::slice::from_ref(point), None),
            GraphNode::Inner(u, v) => (&[], std::slice::from_ref(u), Some(*v)),
            GraphNode::Start | GraphNode::Solution | GraphNode::Target | GraphNode::Unknown(_) => (&[], &[], None),
        };
        terms.iter().map(|term| term.1).chain(others.iter().copied()).chain(second)
    }
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<GraphNode>,
    /// The number of terms in all combinations.
    pub terms: usize,
    by_hash: HashMap<u64, NodeId>,
    /// The last few long sums, written out, with their nodes.
    long_sums: VecDeque<(Vec<(Factor, NodeId)>, NodeId)>,
}

impl Graph {
    pub fn add(&mut self, node: GraphNode) -> NodeId {
        let hash = self.by_hash.hasher().hash_one(&node);
        if let Some(&id) = self.by_hash.get(&hash).filter(|&&id| self.nodes[id as usize] == node) {
            return id;
        }
        let id = self.nodes.len() as NodeId;
        self.terms += node.operands().count();
        self.by_hash.insert(hash, id);
        self.nodes.push(node);
        id
    }

    pub fn is_origin(&self, id: NodeId) -> bool {
        matches!(&self.nodes[id as usize], GraphNode::Combination(terms) if terms.is_empty())
    }

    /// The terms must have different nodes.
    pub fn combine(&mut self, mut terms: Vec<(Factor, NodeId)>) -> NodeId {
        terms.retain(|&(factor, id)| factor.0 != 0.0 && !self.is_origin(id));
        terms.sort_unstable_by_key(|term| term.1);
        match terms[..] {
            [(Factor(1.0), id)] => id,
            _ if terms.len() < LONG_SUM => self.add(GraphNode::Combination(terms.into())),
            _ => {
                let shortened = self.long_sums.iter().find_map(|(before, id)| extension(before, *id, &terms));
                let id = match shortened {
                    Some(short) => self.combine(short),
                    None => self.add(GraphNode::Combination(terms.clone().into())),
                };
                self.long_sums.truncate(RUNNING_SUMS - 1);
                self.long_sums.push_front((terms, id));
                id
            }
        }
    }
}

/// `terms` in short, if all but a few are a multiple of the earlier sum `before`, which is the node `id`.
/// A method that writes out a running sum in each iteration then keeps no history.
fn extension(before: &[(Factor, NodeId)], id: NodeId, terms: &[(Factor, NodeId)]) -> Option<Vec<(Factor, NodeId)>> {
    let factor_in = |sum: &[(Factor, NodeId)], node: NodeId| {
        sum.binary_search_by_key(&node, |term| term.1).map_or(0.0, |at| sum[at].0.0)
    };
    let (Factor(middle), node) = before[before.len() / 2];
    let ratio = factor_in(terms, node) / middle;
    // Taking a term back out of a sum that has been scaled up would cancel digits.
    if !(ratio != 0.0 && ratio.abs() <= 2.0) {
        return None;
    }
    let dropped = before.iter().filter(|term| term.1 != id && factor_in(terms, term.1) == 0.0);
    let nodes = terms.iter().chain(dropped).map(|term| term.1).filter(|&node| node != id);
    let rest = nodes.filter_map(|node| {
        let wanted = factor_in(terms, node);
        let held = ratio * factor_in(before, node);
        ((wanted - held).abs() > tolerance::TWO_EVALUATIONS * wanted.abs()).then_some((Factor(wanted - held), node))
    });
    let short: Vec<_> = [(Factor(ratio + factor_in(terms, id)), id)].into_iter().chain(rest).take(LONG_SUM).collect();
    (short.len() < LONG_SUM - 2).then_some(short)
}
