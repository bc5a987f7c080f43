//! The worst case at one N, as a function of the tunables.

use crate::Task;
use crate::cases::{LinearisedCase, hull};
use crate::jet::{Jet, Jets};
use crate::slopes::slopes;
use crate::tunables::{TunableCondition, Tunables};
use pepcert_fixed::gram::{Gram, Repeats};
use pepcert_fixed::unroll::Element;
use pepcert_method::{Error, Measure};
use pepcert_numerics::tolerance;
use pepcert_pep::{Clock, Face, Model, ModelLayout};
use pepcert_sdp::{Dual, Engine, SdpProblem, SolveSettings, SolveStatus, solve};

/// How many cases a step takes into account.
const LEADING_CASES: usize = 4;
/// The share of its scale by which a tunable is moved, to see whether it can move at all.
const TIE_PROBE: f64 = 1e-2;

#[derive(Clone)]
pub struct Landscape<'a> {
    pub tunables: Tunables<'a>,
    measure: &'a Measure,
    pub solver: SolveSettings,
}

/// The worst case at some values, with all that a step from there needs.
pub struct Evaluation {
    pub values: Vec<f64>,
    pub value: f64,
    pub linearisation: LinearisedCase,
    pub ranges: Vec<TunableCondition>,
}

struct SolvedCase {
    model: Model,
    dual: Dual,
    value: f64,
}

/// A failed solve only costs a step, so a second engine is worth trying on small problems alone.
pub fn engine(problem: &SdpProblem) -> Engine {
    if problem.dimension <= 12 { Engine::Auto } else { Engine::Structured }
}

impl<'a> Landscape<'a> {
    pub fn new(task: &Task<'a>, horizon: u32, solver: &SolveSettings) -> Result<Self, Error> {
        let mut solver = solver.clone();
        solver.tolerance = tolerance::DESIGN_SOLVE;
        solver.history = 0;
        Ok(Landscape { tunables: Tunables::read(task, horizon)?, measure: task.measure, solver })
    }

    /// The same, with quicker and less accurate solves.
    pub fn rough(&self) -> Self {
        let mut rough = self.clone();
        rough.solver.tolerance = tolerance::RANKING_SOLVE;
        rough
    }

    pub fn is_stopped(&self) -> bool {
        self.solver.interruption().is_some()
    }

    /// The problem in which each tunable is a variable. A step may leave the range of a tunable.
    fn gram(&self, values: &[f64]) -> Result<Gram<Jet>, Error> {
        let Tunables { program, horizon, settings, .. } = &self.tunables;
        let variables = self.tunables.variables(values);
        Gram::record(program, &Jets, *horizon, self.measure, Repeats::Shared, |run| {
            run.execute_with(settings, &mut |run, input, written| match input.is_tunable {
                true => run.set(input, variables.get(&input.element).cloned().unwrap_or(written)),
                false => run.admit(input, written),
            })
        })
    }

    /// The problem and its solved cases, worst first. There is at least one.
    fn solve(&self, values: &[f64]) -> Option<(Gram<Jet>, Vec<SolvedCase>)> {
        let gram = self.gram(values).ok()?;
        let plain = pepcert_pep::converted(&gram, &|jet| jet.value);
        let mut solved = Vec::new();
        for equalities in pepcert_pep::cases(&plain) {
            let face = Face::for_case(&plain, &equalities);
            let model = Model::new(&plain, &face, &ModelLayout { equalities, ..ModelLayout::default() });
            let solution = solve(&model.problem, engine(&model.problem), &self.solver).ok()?;
            let value = model.bound(&solution.best.dual);
            if solution.status.is_solved() && solution.best.error <= tolerance::FAILED_DESIGN_SOLVE && value.is_finite()
            {
                solved.push(SolvedCase { model, dual: solution.best.dual, value });
            } else if solution.status != SolveStatus::Infeasible {
                return None;
            }
        }
        solved.sort_by(|a, b| b.value.total_cmp(&a.value));
        (!solved.is_empty()).then_some((gram, solved))
    }

    /// The worst case, if it is finite and the solver finds it.
    pub fn value(&self, values: &[f64]) -> Option<f64> {
        Clock::start(&self.solver).until_stop(|| self.solve(values))?.map(|(_, solved)| solved[0].value)
    }

    /// The same, at the nearest values that are in range.
    pub fn at(&self, values: Vec<f64>) -> Option<Evaluation> {
        Clock::start(&self.solver).until_stop(|| self.linearised(values))?
    }

    fn linearised(&self, mut values: Vec<f64>) -> Option<Evaluation> {
        let ranges = self.tunables.confine(&mut values)?;
        let (gram, solved) = self.solve(&values)?;
        let value = solved[0].value;
        let linearised = |SolvedCase { mut model, dual, .. }| {
            let slopes = slopes(&gram, &mut model, &dual, values.len());
            // Rows that this proof uses are likely to be used by the next.
            let floor = tolerance::USED_ROW * dual.multipliers.iter().copied().fold(0.0, f64::max);
            model
                .problem
                .rows
                .iter_mut()
                .zip(dual.multipliers)
                .for_each(|(row, weight)| row.starting |= weight > floor);
            LinearisedCase { problem: model.problem, unit: model.unit, slopes }
        };
        let linearisation = hull(solved.into_iter().take(LEADING_CASES).map(linearised).collect());
        Some(Evaluation { values, value, linearisation, ranges })
    }

    /// A tunable that cannot change on its own without the worst case ceasing to be finite, though its range lets it.
    pub fn tied(&self, values: &[f64]) -> Option<&Element> {
        let scales = self.tunables.scales(values);
        let is_lost = |at: usize, change: f64| {
            let mut moved = values.to_vec();
            moved[at] += change * scales[at];
            self.tunables.confine(&mut moved).is_some() && self.value(&moved).is_none() && !self.is_stopped()
        };
        let is_tied = |&at: &usize| is_lost(at, TIE_PROBE) && is_lost(at, -TIE_PROBE);
        (0..values.len()).take_while(|_| !self.is_stopped()).find(is_tied).map(|at| &self.tunables.elements[at])
    }
}
