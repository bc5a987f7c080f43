//! Executes a tape. All memory is allocated before the first instruction.

use std::collections::HashMap;

use super::binding::block_range;
use super::graph::NodeId;
use super::roles::{LinearRole, Role};
use super::search::SpanMinimiser;
use super::tape::{Instruction, Register, Routine};
use crate::accurate::{Accurate, Subproblem};
use crate::error::require;
use crate::{EarlyStop, Error, Observer, Problem, vector};

/// 8 GB of registers.
const MAX_ENTRIES: usize = 1_000_000_000;
const PROX_BUDGET: usize = 200_000;

pub struct Machine<'a> {
    problem: &'a Problem<'a>,
    tape: Routine,
    registers: Vec<Vec<f64>>,
    copy: Vec<f64>,
    /// Present if some prox has no closed form.
    pub inner_solver: Option<Accurate>,
    search: Option<SpanMinimiser>,
    /// For each value, the value and its size; for each inner product, the product and the sum of the two norms.
    pub numbers: HashMap<NodeId, (f64, f64)>,
}

impl<'a> Machine<'a> {
    /// Fails if the tape needs an oracle that the problem lacks.
    pub fn new(problem: &'a Problem<'a>, tape: Routine) -> Result<Self, Error> {
        let n = problem.dimension();
        let rows = problem.least_squares().map_or(n, |model| model.target().len());
        let lengths = || tape.registers.iter().map(|&by_rows| if by_rows { rows } else { n });
        require(lengths().fold(0, usize::saturating_add) <= MAX_ENTRIES, || {
            let count = tape.registers.len();
            format!("it keeps {count} vectors of its history, which is past the limit of 8 GB; lower N")
        })?;
        let mut copy = vec![0.0; n];
        let uses = |test: fn(&Instruction) -> bool| tape.instructions.iter().any(test);
        if uses(|step| matches!(step, Instruction::Solution(_))) && problem.solution().is_none() {
            return Err(Error::Misfit("the problem's solution is needed, and none was supplied".into()));
        }
        if let Some(penalty) = problem.penalty()
            && uses(|step| matches!(step, Instruction::Gradient { role: Role::Penalty | Role::Whole, .. }))
            && !penalty.add_subgradient(problem.start(), &mut copy)
        {
            return Err(Error::Misfit(format!(
                "it takes subgradients, and has no prox step for the {}",
                penalty.name()
            )));
        }
        let needs_solver = uses(|step| matches!(step, Instruction::Prox { role: Role::Whole, .. }))
            || (uses(|step| matches!(step, Instruction::Prox { role: Role::Main, .. }))
                && !problem.closed_form_resolvent(1.0, problem.start(), &mut copy));
        if needs_solver && problem.known_constants().smoothness.is_none() {
            return Err(Error::Misfit(
                "it needs the prox of the objective, which is neither given nor smooth enough to compute".into(),
            ));
        }
        if let Some(penalty) = problem.penalty()
            && uses(|step| matches!(step, Instruction::Extreme { .. }))
            && !problem.uncounted(|| penalty.minimize_linear(problem.start(), &mut copy))
        {
            return Err(Error::Misfit(format!(
                "it needs a linear minimization, and the {} offers none; try --problem box or simplex",
                penalty.name()
            )));
        }
        let directions = tape.instructions.iter().filter_map(|step| match step {
            Instruction::Search { first, end, .. } => Some((end - first - 2) as usize),
            _ => None,
        });
        let search = directions.max().map(|directions| SpanMinimiser::new(n, directions));
        if search.is_some() && problem.known_constants().smoothness.is_none() {
            return Err(Error::Misfit(
                "its exact search needs a Lipschitz gradient, and the problem states no L".into(),
            ));
        }
        let registers = lengths().map(|length| vec![0.0; length]).collect();
        Ok(Self {
            problem,
            tape,
            registers,
            copy,
            inner_solver: needs_solver.then(|| Accurate::new(n)),
            search,
            numbers: HashMap::new(),
        })
    }

    pub fn execute(&mut self, x: &mut [f64], observer: &mut Observer<'_>) -> Result<(), EarlyStop> {
        let problem = self.problem;
        for position in 0..self.tape.instructions.len() {
            match self.tape.instructions[position] {
                Instruction::Start(out) => self.registers[out as usize].copy_from_slice(x),
                Instruction::Solution(out) => {
                    self.registers[out as usize].copy_from_slice(problem.solution().unwrap_or(x))
                }
                Instruction::Combine { out, first, end, adds } => {
                    // Taking a vector out leaves an empty one, which owns no memory.
                    let mut sum = std::mem::take(&mut self.registers[out as usize]);
                    combine(&mut sum, adds, &self.tape.terms[first as usize..end as usize], &self.registers);
                    self.registers[out as usize] = sum;
                }
                Instruction::Gradient { out, role, point } => {
                    let (out, point) = out_and_input(&mut self.registers, out, point);
                    if role == Role::Penalty {
                        out.fill(0.0)
                    } else {
                        problem.gradient(point, out)
                    }
                    if let Some(penalty) = problem.penalty().filter(|_| role != Role::Main) {
                        penalty.add_subgradient(point, out);
                    }
                }
                Instruction::Prox { out, role, step, point } => self.prox(out, role, step, point)?,
                Instruction::Target(out) => {
                    if let Some(model) = problem.least_squares() {
                        self.registers[out as usize].copy_from_slice(model.target());
                    }
                }
                Instruction::Image { out, map, point } => self.image(out, map, point),
                Instruction::Extreme { out, direction } => {
                    let (out, direction) = out_and_input(&mut self.registers, out, direction);
                    if !problem.minimize_linear(direction, out) {
                        return Err(EarlyStop::Failed("a linear minimization has no result".into()));
                    }
                }
                Instruction::Search { out, first, end } => self.search(out, first as usize..end as usize)?,
                Instruction::Value { node, role, point } => {
                    let point = &self.registers[point as usize];
                    let main = if role == Role::Penalty { 0.0 } else { problem.value(point) };
                    let value = main + if role == Role::Main { 0.0 } else { problem.penalty_value(point) };
                    self.numbers.insert(node, (value, value.abs()));
                }
                Instruction::Inner { node, u, v } => {
                    let (u, v) = (&self.registers[u as usize], &self.registers[v as usize]);
                    self.numbers.insert(node, (vector::dot(u, v), vector::norm(u) + vector::norm(v)));
                }
                Instruction::Observe { iterate, is_shared: false } => observer(&mut self.registers[iterate as usize])?,
                Instruction::Observe { iterate, is_shared: true } => {
                    self.copy.copy_from_slice(&self.registers[iterate as usize]);
                    observer(&mut self.copy)?;
                }
                Instruction::Output(output) => x.copy_from_slice(&self.registers[output as usize]),
            }
        }
        Ok(())
    }

    fn image(&mut self, out: Register, map: LinearRole, point: Register) {
        let (out, point) = out_and_input(&mut self.registers, out, point);
        match (map, self.problem.least_squares()) {
            (LinearRole::Block { at, count }, _) => {
                let range = block_range(at.into(), count.into(), out.len());
                out.fill(0.0);
                out[range.clone()].copy_from_slice(&point[range]);
            }
            (LinearRole::Matrix, Some(model)) => model.matrix().apply(point, out),
            (LinearRole::Adjoint, Some(model)) => {
                // With the product by A that goes with it, this is the work of one gradient.
                self.problem.count(0, 1, 0);
                model.matrix().apply_transposed(point, out);
            }
            (_, None) => unreachable!("only a least-squares problem gives an operator these roles"),
        }
    }

    fn search(&mut self, out: Register, operands: std::ops::Range<usize>) -> Result<(), EarlyStop> {
        let mut found = std::mem::take(&mut self.registers[out as usize]);
        let mut operands = self.tape.terms[operands].iter().map(|term| &self.registers[term.1 as usize][..]);
        let is_found = match (&mut self.search, operands.next().zip(operands.next())) {
            (Some(search), Some(start)) => search.minimize(self.problem, start, operands, &mut found),
            _ => false,
        };
        self.registers[out as usize] = found;
        if is_found { Ok(()) } else { Err(EarlyStop::Failed("an exact search found no minimizer".into())) }
    }

    fn prox(&mut self, out: Register, role: Role, step: f64, point: Register) -> Result<(), EarlyStop> {
        let (problem, (out, point)) = (self.problem, out_and_input(&mut self.registers, out, point));
        if role == Role::Penalty {
            problem.prox(step, point, out);
            return Ok(());
        }
        problem.count(0, 0, 1);
        if role == Role::Main && problem.closed_form_resolvent(step, point, out) {
            return Ok(());
        }
        out.copy_from_slice(point);
        let task = Subproblem { problem, with_penalty: role == Role::Whole, weight: 1.0 / step, centre: point };
        let is_solved = self.inner_solver.as_mut().is_some_and(|solver| solver.solve(task, out, PROX_BUDGET));
        // A NaN goes on, to be reported as divergence.
        if is_solved || !vector::norm(out).is_finite() {
            return Ok(());
        }
        Err(EarlyStop::Failed(format!(
            "the prox with step {step:e} was not found in {PROX_BUDGET} inner iterations; take a shorter step"
        )))
    }
}

fn out_and_input(registers: &mut [Vec<f64>], out: Register, input: Register) -> (&mut [f64], &[f64]) {
    let [out, input] =
        registers.get_disjoint_mut([out as usize, input as usize]).expect("no instruction writes to its input");
    (out, input)
}

/// Up to four terms take one pass over memory.
fn combine(out: &mut [f64], adds: bool, terms: &[(f64, Register)], registers: &[Vec<f64>]) {
    fn pass<const COUNT: usize>(out: &mut [f64], adds: bool, terms: &[(f64, Register)], registers: &[Vec<f64>]) {
        let terms: [(f64, &[f64]); COUNT] =
            std::array::from_fn(|j| (terms[j].0, &registers[terms[j].1 as usize][..out.len()]));
        let sum = |i: usize| terms[1..].iter().fold(terms[0].0 * terms[0].1[i], |sum, (factor, x)| sum + factor * x[i]);
        if adds { (0..out.len()).for_each(|i| out[i] += sum(i)) } else { (0..out.len()).for_each(|i| out[i] = sum(i)) }
    }
    if terms.is_empty() && !adds {
        out.fill(0.0);
    }
    for (position, terms) in terms.chunks(4).enumerate() {
        [pass::<1>, pass::<2>, pass::<3>, pass::<4>][terms.len() - 1](out, adds || position > 0, terms, registers);
    }
}
