//! From the graph to a list of instructions over a few registers, each reused as soon as its vector is dead.

use std::collections::HashSet;

use super::graph::{GraphNode, LONG_SUM, NodeId};
use super::recorder::Mark;
use super::roles::{LinearRole, Role};

/// The number of a register; before allocation, of a node.
pub type Register = u32;

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Start(Register),
    Solution(Register),
    Target(Register),
    /// `out` = or += the terms in this range of `Routine::terms`.
    Combine {
        out: Register,
        first: u32,
        end: u32,
        adds: bool,
    },
    Gradient {
        out: Register,
        role: Role,
        point: Register,
    },
    Prox {
        out: Register,
        role: Role,
        step: f64,
        point: Register,
    },
    Image {
        out: Register,
        map: LinearRole,
        point: Register,
    },
    Extreme {
        out: Register,
        direction: Register,
    },
    /// The operands of [`Node::Search`] are in this range of `Routine::terms`.
    Search {
        out: Register,
        first: u32,
        end: u32,
    },
    /// These two store a number under the id of their node.
    Value {
        node: NodeId,
        role: Role,
        point: Register,
    },
    Inner {
        node: NodeId,
        u: Register,
        v: Register,
    },
    /// Shows the iterate to the observer, or a copy of it if it must not be overwritten.
    Observe {
        iterate: Register,
        is_shared: bool,
    },
    Output(Register),
}

#[derive(Default)]
pub struct Routine {
    pub instructions: Vec<Instruction>,
    pub terms: Vec<(f64, Register)>,
    /// For each register, whether it has an entry for each row of the data matrix, and not for each unknown.
    pub registers: Vec<bool>,
}

/// What a tape has to produce.
#[derive(Default)]
pub struct Goals<'g> {
    pub marks: &'g [Mark],
    pub shared: Option<&'g HashSet<NodeId>>,
    pub output: Option<NodeId>,
    pub numbers: &'g [NodeId],
    /// The nodes from this one on were added after the run, and are computed as early as they can be.
    pub run_length: NodeId,
}

impl Instruction {
    /// The register that it writes.
    fn out(&mut self) -> Option<&mut Register> {
        match self {
            Self::Start(out) | Self::Solution(out) | Self::Target(out) => Some(out),
            Self::Image { out, .. } | Self::Extreme { out, .. } | Self::Search { out, .. } => Some(out),
            Self::Combine { out, .. } | Self::Gradient { out, .. } | Self::Prox { out, .. } => Some(out),
            _ => None,
        }
    }

    fn for_each_input(&mut self, terms: &mut [(f64, Register)], mut visit: impl FnMut(&mut Register)) {
        match self {
            Self::Start(_) | Self::Solution(_) | Self::Target(_) => {}
            Self::Combine { first, end, .. } | Self::Search { first, end, .. } => {
                terms[*first as usize..*end as usize].iter_mut().for_each(|term| visit(&mut term.1))
            }
            Self::Gradient { point, .. } | Self::Prox { point, .. } | Self::Value { point, .. } => visit(point),
            Self::Image { point, .. } | Self::Extreme { direction: point, .. } => visit(point),
            Self::Inner { u, v, .. } => [u, v].into_iter().for_each(visit),
            Self::Observe { iterate, .. } | Self::Output(iterate) => visit(iterate),
        }
    }
}

impl Routine {
    /// Fails with the reason if a goal depends on something unknown.
    pub fn compile(nodes: &[GraphNode], goals: &Goals<'_>) -> Result<Self, String> {
        let mut is_needed = vec![false; nodes.len()];
        let roots =
            goals.marks.iter().map(|mark| mark.iterate).chain(goals.output).chain(goals.numbers.iter().copied());
        roots.for_each(|root| is_needed[root as usize] = true);
        let mut long_sums_using = vec![0u32; nodes.len()];
        for (id, node) in nodes.iter().enumerate().rev() {
            if is_needed[id] {
                let is_long = node.operands().count() >= LONG_SUM;
                for operand in node.operands() {
                    is_needed[operand as usize] = true;
                    long_sums_using[operand as usize] += u32::from(is_long);
                }
            }
        }

        let mut tape = Self::default();
        let mut times: Vec<NodeId> = Vec::with_capacity(nodes.len());
        let mut timed = Vec::new();
        for (out, node) in (0..).zip(nodes) {
            let earliest = || node.operands().map(|operand| times[operand as usize]).max().unwrap_or(0);
            let time = if out < goals.run_length { out } else { earliest() };
            times.push(time);
            if !is_needed[out as usize] {
                continue;
            }
            let instruction = match *node {
                GraphNode::Unknown(ref reason) => return Err(reason.to_string()),
                GraphNode::Start => Instruction::Start(out),
                GraphNode::Solution => Instruction::Solution(out),
                GraphNode::Gradient(role, point) => Instruction::Gradient { out, role, point },
                GraphNode::Prox(role, step, point) => Instruction::Prox { out, role, step: step.0, point },
                GraphNode::Target => Instruction::Target(out),
                GraphNode::Image(map, point) => Instruction::Image { out, map, point },
                GraphNode::Extreme(direction) => Instruction::Extreme { out, direction },
                GraphNode::Search(ref operands) => {
                    let first = tape.terms.len() as u32;
                    tape.terms.extend(operands.iter().map(|&operand| (1.0, operand)));
                    Instruction::Search { out, first, end: tape.terms.len() as u32 }
                }
                GraphNode::Value(role, point) => Instruction::Value { node: out, role, point },
                GraphNode::Inner(u, v) => Instruction::Inner { node: out, u, v },
                GraphNode::Combination(ref terms) => {
                    // A term that only this long sum waits for is added at once, so that an average needs no history.
                    let is_early = |id: NodeId| terms.len() >= LONG_SUM && long_sums_using[id as usize] == 1;
                    let (mut early, late): (Vec<_>, Vec<_>) =
                        terms.iter().map(|term| (term.0.0, term.1)).partition(|term| is_early(term.1));
                    early.sort_by_key(|term| times[term.1 as usize]);
                    for (position, term) in early.iter().enumerate() {
                        timed.push((times[term.1 as usize], tape.combination(out, &[*term], position > 0)));
                    }
                    tape.combination(out, &late, !early.is_empty())
                }
            };
            timed.push((time, instruction));
        }
        for mark in goals.marks {
            let is_shared = goals.shared.is_some_and(|shared| shared.contains(&mark.iterate));
            timed.push((mark.time - 1, Instruction::Observe { iterate: mark.iterate, is_shared }));
        }
        timed.extend(goals.output.map(|output| (NodeId::MAX, Instruction::Output(output))));
        // The sort is stable, so at one time an operand still comes before its users.
        timed.sort_by_key(|entry| entry.0);
        tape.instructions = timed.into_iter().map(|entry| entry.1).collect();
        tape.allocate(nodes);
        Ok(tape)
    }

    fn combination(&mut self, out: Register, terms: &[(f64, NodeId)], adds: bool) -> Instruction {
        let first = self.terms.len() as u32;
        self.terms.extend(terms);
        Instruction::Combine { out, first, end: self.terms.len() as u32, adds }
    }

    /// Replaces nodes by registers. An instruction never writes to a register that it reads.
    fn allocate(&mut self, nodes: &[GraphNode]) {
        let mut by_rows: Vec<bool> = Vec::with_capacity(nodes.len());
        for node in nodes {
            by_rows.push(match node {
                GraphNode::Combination(terms) => terms.first().is_some_and(|term| by_rows[term.1 as usize]),
                _ => matches!(node, GraphNode::Target | GraphNode::Image(LinearRole::Matrix, _)),
            });
        }
        let mut uses = vec![0u32; nodes.len()];
        for instruction in &mut self.instructions {
            instruction.for_each_input(&mut self.terms, |node| uses[*node as usize] += 1);
        }
        let (mut homes, mut free) = (vec![None; nodes.len()], [Vec::new(), Vec::new()]);
        for instruction in &mut self.instructions {
            if let Some(out) = instruction.out() {
                let side = by_rows[*out as usize];
                *out = *homes[*out as usize].get_or_insert_with(|| {
                    free[usize::from(side)].pop().unwrap_or_else(|| {
                        self.registers.push(side);
                        self.registers.len() as Register - 1
                    })
                });
            }
            instruction.for_each_input(&mut self.terms, |input| {
                let node = *input as usize;
                *input = homes[node].expect("an operand is computed before its users");
                uses[node] -= 1;
                free[usize::from(by_rows[node])].extend((uses[node] == 0).then_some(*input));
            });
        }
    }
}
