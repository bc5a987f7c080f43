//! Runs a `.pep` file. Its text is unrolled once into a tape of vector instructions, which is then executed.

mod arguments;
mod binding;
mod bounds;
mod claims;
mod graph;
mod guarantee;
mod machine;
mod metric;
mod quantities;
mod recorder;
mod roles;
mod search;
mod shape;
mod sides;
mod steps;
mod tape;
mod wide;

pub use bounds::{AcceptedBound, BoundQuestion, MetricBounds};
pub use guarantee::{Check, Guarantee};
pub use metric::Metric;

use pepcert_fixed::unroll::Unrolled;
use pepcert_method::{ErrorKind, Expr, Name, Program, Sources};

use crate::error::require;
use crate::{Error, Problem, Runnable, Settings, Solver};
use binding::ProblemBinding;
use graph::{GraphNode, NodeId};
use machine::Machine;
use recorder::{GraphRecorder, Mark};
use roles::{LinearRole, Role};
use shape::MethodShape;
use steps::Steps;
use tape::{Goals, Instruction, Routine};

/// The tape and the scalars take about a kilobyte for each iteration.
const MAX_ITERATIONS: usize = 1_000_000;

/// A method given as `.pep` text.
pub struct Pep<'s> {
    /// With the definitions of `steps` and the markers of `shape` added.
    program: Program,
    output: Expr,
    shape: MethodShape,
    steps: Steps,
    settings: &'s Settings,
}

impl<'s> Pep<'s> {
    /// The method of a compiled file. L and mu come from the problem, and other parameters from `settings`.
    pub fn new(program: &Program, settings: &'s Settings) -> Result<Self, Error> {
        let missing = || Error::Misfit("it has no `output` statement, so there is nothing to run".into());
        let (mut program, output) = (program.clone(), program.output.clone().ok_or_else(missing)?);
        let steps = Steps::new(&mut program);
        let shape = shape::analyse(&mut program, &output);
        Ok(Self { program, output, shape, steps, settings })
    }

    /// The method of a text that imports nothing.
    pub fn parse(text: &str, settings: &'s Settings) -> Result<Self, Error> {
        let sources = Sources::single("the method", text);
        Self::new(&pepcert_script::compile(&sources).map_err(|error| located(&sources, &error))?, settings)
    }

    /// What the run has chosen where the file leaves a choice.
    fn choices(&self, ProblemBinding { roles, .. }: &ProblemBinding) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.steps.tolerances.is_empty() {
            notes.push("each inexact step takes its exact result".into());
        }
        if !roles.kernels.is_empty() {
            notes.push("its kernel is a multiple of the squared Euclidean norm".into());
        }
        notes.extend(roles.parts.iter().flatten().find_map(|part| match part.role {
            Role::Linear(LinearRole::Block { count, .. }) => {
                Some(format!("its blocks are {count} ranges of coordinates, and each step takes a whole gradient"))
            }
            _ => None,
        }));
        notes
    }

    /// Unrolls the method, and returns the run and the node of its output.
    fn record<'r>(
        &'r self,
        binding: &'r ProblemBinding,
        problem: &Problem<'_>,
        iterations: usize,
    ) -> Result<(Unrolled<'r, GraphRecorder<'r>>, NodeId), Error> {
        require(iterations <= MAX_ITERATIONS, || format!("N is past the limit of {MAX_ITERATIONS} for a .pep method"))?;
        let recorder = GraphRecorder::new(self, binding);
        let mut run = Unrolled::start(&self.program, recorder, iterations as u32);
        let executed = run.execute_with(&Default::default(), &mut |run, input, default| {
            let value = run.domain.choose(input, default);
            run.admit(input, value)
        });
        match executed.and_then(|()| run.vector(&self.output)) {
            Ok(output) => Ok((run, output)),
            Err(error) => {
                let is_at_fault = |name: &Name| error.kind == ErrorKind::OutOfRange(name.clone());
                match binding.strong_convexity.iter().find(|(name, _)| is_at_fault(name)) {
                    Some((_, Role::Zero | Role::Penalty)) => return Err(Error::Misfit(binding::SECOND_TERM.into())),
                    Some(_) => problem.need_strong_convexity().map(drop)?,
                    None => {}
                }
                Err(located(&self.program.sources, &error))
            }
        }
    }
}

fn located(sources: &Sources, error: &pepcert_method::Error) -> Error {
    let place = sources.0.get(error.span.file).map_or(String::new(), |source| {
        let line = 1 + source.text.bytes().take(error.span.start).filter(|&byte| byte == b'\n').count();
        format!(" ({}, line {line})", source.name)
    });
    Error::Invalid(format!("{error}{place}"))
}

/// Makes the marks count as the method does, where its one loop has more or fewer passes than N.
fn align(marks: &mut Vec<Mark>, visits: &[Mark], nodes: &[GraphNode], output: NodeId, iterations: usize) {
    while marks.last().is_some_and(|last| last.iterate > output) && marks.len() > iterations {
        marks.pop();
    }
    // A loop from 0 to N, whose first pass only prepares the start.
    if marks.len() == iterations + 1 && !visits.is_empty() {
        marks.remove(0);
    }
    // Steps that are written out before or after the loop.
    let (first, last) = (marks.first().map_or(0, |mark| mark.iterate), marks.last().map_or(0, |mark| mark.iterate));
    let is_step = |visit: &&Mark| visit.iterate <= output && nodes[visit.iterate as usize] != GraphNode::Start;
    let outside = visits.iter().filter(is_step).filter(|visit| visit.iterate < first || visit.iterate > last);
    marks.extend(outside.take(iterations.saturating_sub(marks.len())));
    if marks.len() + 1 == iterations || (marks.is_empty() && iterations > 0) {
        marks.push(Mark { iterate: output, time: nodes.len() as NodeId });
    }
}

impl Runnable for Pep<'_> {
    fn prepare<'a>(&'a self, problem: &'a Problem<'a>, iterations: usize) -> Result<Solver<'a>, Error> {
        let binding = ProblemBinding::new(&self.program, &self.steps, problem, self.settings)?;
        let (mut run, output) = self.record(&binding, problem, iterations)?;
        let mut marks = std::mem::take(&mut run.domain.marks);
        align(&mut marks, &run.domain.visits, &run.domain.graph.nodes, output, iterations);
        let placed = run.domain.check_points(marks.iter().map(|mark| mark.iterate).chain([output]));
        let GraphRecorder { graph, shared, parameters, doubts, hypotheses, .. } = run.domain;
        let goals =
            Goals { marks: &marks, shared: Some(&shared), output: Some(output), numbers: &[], run_length: NodeId::MAX };
        let tape = Routine::compile(&graph.nodes, &goals).map_err(Error::Misfit)?;
        placed.map_err(Error::Misfit)?;
        if tape.instructions.iter().any(|instruction| matches!(instruction, Instruction::Solution(_))) {
            return Err(Error::Misfit("its steps are not computable: they use the solution".into()));
        }
        let mut machine = Machine::new(problem, tape)?;
        let mut notes: Vec<String> = binding
            .doubts
            .iter()
            .chain(&doubts)
            .map(|doubt| format!("{doubt}, so its theorems may not apply"))
            .collect();
        if binding.roles.has(Role::Map) {
            notes.push(
                "its operator is the problem's forward-backward map, whose fixed points are the solutions".into(),
            );
        } else if !hypotheses.is_empty() {
            notes.push("it makes assumptions about its points, which a run does not enforce".into());
        }
        notes.extend(self.choices(&binding));
        if machine.inner_solver.is_some() {
            notes.push("an inner solver computes each prox to rounding, and its calls are counted".into());
        }
        let mut solver = Solver::new(move |x, observer| machine.execute(x, observer));
        (solver.parameters, solver.notes) = (parameters, notes);
        (solver.is_anytime, solver.accepts_better_points) = (self.shape.is_anytime, self.shape.accepts_better_points);
        Ok(solver)
    }

    fn gains_from_short_trials(&self) -> bool {
        self.shape.is_prefix_closed
    }
}
