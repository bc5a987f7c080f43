//! The semidefinite program that asks for the best rate, given what has been decided of the slots.

use crate::ansatz::{Ansatz, Stage};
use crate::sample::{Coordinate, Coordinates, SampledRun};
use pepcert_method::{Expr, Var};
use pepcert_numerics::tolerance;
use pepcert_sdp::{Engine, Form, Lmi, Row, SdpProblem, SolveSettings};
use std::collections::{BTreeMap, BTreeSet};

/// What has been decided of the coefficient of a slot.
#[derive(Clone)]
pub enum Coefficient {
    Zero,
    /// Any number at each index.
    Free,
    /// One multiple of this at all indices.
    MultipleOf(Expr),
    Fixed(Expr),
}

/// The side of the measure that has the coefficient 1. The other has the *gain* or its inverse.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Anchor {
    Per,
    Objective,
}

impl Anchor {
    pub fn free_side(self) -> Stage {
        if self == Anchor::Per { Stage::Finish } else { Stage::Start }
    }

    /// The coefficient of the other side is the gain to this power.
    fn sign(self) -> f64 {
        if self == Anchor::Per { 1.0 } else { -1.0 }
    }
}

#[derive(Clone)]
pub struct Choices {
    pub coefficients: Vec<Coefficient>,
    /// For each slot, a position in its options.
    pub options: Vec<usize>,
    pub anchor: Anchor,
}

/// Runs with the same parameters that one potential must serve, the longest first. They share its coefficients from the
/// side of the anchor on. So the potential does not depend on N, or depends only on the passes that are left.
pub struct Runs<'p> {
    pub samples: Vec<SampledRun<'p>>,
    /// For each, about the best gain that it has alone.
    pub best: Vec<f64>,
}

impl Runs<'_> {
    /// Whether two runs take the same step on the side of the anchor. Only then can they share a potential from there.
    pub fn agree_at(&self, anchor: Anchor) -> bool {
        let [longer, shorter] = [0, 1].map(|run| {
            let mut steps = self.samples[run].blocks.iter().filter(|block| block.stage == Stage::Decrease);
            if anchor == Anchor::Per { steps.next() } else { steps.nth_back(1) }
        });
        longer.zip(shorter).is_some_and(|(longer, shorter)| longer.is_like(shorter))
    }
}

/// Whether the longest run, which comes first, gains more than the shortest.
pub fn converges(gains: &[f64]) -> bool {
    gains[0] > gains[gains.len() - 1] * (1.0 + tolerance::DIFFERENT_GAIN)
}

pub struct StagedSolution {
    /// For each run, the inverse of its rate.
    pub gains: Vec<f64>,
    /// The mean share of the best gains that these are.
    pub share: f64,
    /// For each run, by slot and index.
    pub coefficients: Vec<BTreeMap<(usize, i64), f64>>,
}

/// Among the solutions with at least this share, the one in which a slot's coefficients times this sign are largest.
#[derive(Clone, Copy)]
pub struct Extreme {
    pub slot: usize,
    pub sign: f64,
    pub share: f64,
}

impl Choices {
    /// With every slot open.
    pub fn open(ansatz: &Ansatz, anchor: Anchor) -> Choices {
        let count = ansatz.slots.len();
        Choices { coefficients: vec![Coefficient::Free; count], options: vec![0; count], anchor }
    }

    /// A potential that does not depend on N cannot mention the end of the run.
    pub fn for_every_horizon(ansatz: &Ansatz, anchor: Anchor) -> Choices {
        let mut choices = Choices::open(ansatz, anchor);
        for (slot, coefficient) in ansatz.slots.iter().zip(&mut choices.coefficients) {
            if anchor == Anchor::Per && slot.stage != Some(Stage::Finish) && slot.options[0].expr.mentions(Var::HORIZON)
            {
                *coefficient = Coefficient::Zero;
            }
        }
        choices
    }

    pub fn is_used(&self, slot: usize) -> bool {
        !matches!(self.coefficients[slot], Coefficient::Zero)
    }

    /// Whether it is used, and has no formula yet.
    pub fn is_open(&self, slot: usize) -> bool {
        matches!(self.coefficients[slot], Coefficient::Free | Coefficient::MultipleOf(_))
    }

    pub fn with(&self, slot: usize, coefficient: Coefficient) -> Choices {
        let mut changed = self.clone();
        changed.coefficients[slot] = coefficient;
        changed
    }
}

fn add(sums: &mut BTreeMap<Coordinate, Form>, numbers: &Coordinates, coefficient: &Form) {
    for &(entry, number) in numbers {
        let sum = sums.entry(entry).or_default();
        let constant = sum.constant + number * coefficient.constant;
        sum.constant = if constant.abs() <= tolerance::LONG_ROUNDING * sum.constant.abs() { 0.0 } else { constant };
        for &(unknown, factor) in &coefficient.scalars {
            match sum.scalars.iter().position(|term| term.0 == unknown) {
                Some(at)
                    if (sum.scalars[at].1 + number * factor).abs()
                        <= tolerance::LONG_ROUNDING * (number * factor).abs() =>
                {
                    _ = sum.scalars.remove(at)
                }
                Some(at) => sum.scalars[at].1 += number * factor,
                None => sum.scalars.push((unknown, number * factor)),
            }
        }
    }
}

/// Says that the values cancel and the matrix is semidefinite. A row of it whose diagonal entry is zero must vanish.
fn require(problem: &mut SdpProblem, mut sums: BTreeMap<Coordinate, Form>) -> Option<()> {
    sums.retain(|_, form| form.constant != 0.0 || !form.scalars.is_empty());
    let diagonal = sums.keys().filter_map(|entry| match *entry {
        Coordinate::Matrix(row, column) if row == column => Some(row),
        _ => None,
    });
    let kept: Vec<usize> = diagonal.collect::<BTreeSet<_>>().into_iter().collect();
    let mut matrix = Lmi { size: kept.len(), entries: Vec::new() };
    let size = sums.values().fold(1.0, |most: f64, form| most.max(form.constant.abs()));
    for (entry, mut form) in sums {
        form.constant /= size;
        form.scalars.iter_mut().for_each(|term| term.1 /= size);
        match entry {
            Coordinate::Matrix(row, column)
                if let (Ok(row), Ok(column)) = (kept.binary_search(&row), kept.binary_search(&column)) =>
            {
                if row == column && size > 1.0 {
                    form.constant += tolerance::ROOM_FOR_SQUARES;
                }
                matrix.entries.push((row, column, form));
            }
            Coordinate::Constant => _ = problem.add_row(Row::nonnegative(form)),
            _ if form.scalars.is_empty() && form.constant.abs() > tolerance::NEGLIGIBLE_SHARE => return None,
            _ if form.scalars.is_empty() => {}
            _ => _ = problem.add_row(Row::zero(form)),
        }
    }
    problem.lmis.extend((matrix.size > 0).then_some(matrix));
    Some(())
}

/// The program for one or more samples. The first unknowns are their gains, or the inverses of these.
struct StagedProgram {
    problem: SdpProblem,
    /// By slot and index, counted from the side of the anchor. All samples share these.
    shared: BTreeMap<(usize, i64), Form>,
}

impl StagedProgram {
    /// The coefficients of one sample, by slot and index.
    fn coefficients(
        &mut self,
        ansatz: &Ansatz,
        sample: &SampledRun,
        choices: &Choices,
    ) -> Option<BTreeMap<(usize, i64), Form>> {
        let mut coefficients = BTreeMap::new();
        let origin = if choices.anchor == Anchor::Per { 0 } else { i64::from(sample.horizon) };
        for (slot, own) in ansatz.slots.iter().enumerate().filter(|own| choices.is_used(own.0)) {
            let mut unknown = |key: Option<i64>| {
                if let Some(known) = key.and_then(|key| self.shared.get(&(slot, key))) {
                    return known.scalars[0].0;
                }
                let form = Form::default().with_scalar(self.problem.scalars, 1.0);
                self.problem.scalars += 1;
                if !own.options[choices.options[slot]].is_equation {
                    self.problem.add_row(Row::nonnegative(form.clone()));
                }
                self.shared.extend(key.map(|key| ((slot, key), form)));
                self.problem.scalars - 1
            };
            let is_shared = own.stage != Some(choices.anchor.free_side());
            for index in sample.indices_of(own.stage) {
                let form = match &choices.coefficients[slot] {
                    Coefficient::Fixed(value) => Form::constant(sample.scalar(value, index)?),
                    Coefficient::MultipleOf(value) => {
                        Form::default().with_scalar(unknown(Some(0)), sample.scalar(value, index)?)
                    }
                    _ => Form::default().with_scalar(unknown(is_shared.then_some(index - origin)), 1.0),
                };
                coefficients.insert((slot, index), form);
            }
        }
        Some(coefficients)
    }

    fn add_sample(
        &mut self,
        position: usize,
        sample: &SampledRun,
        choices: &Choices,
        coefficients: &BTreeMap<(usize, i64), Form>,
    ) -> Option<()> {
        // A shorter run shares all else with the first, and adds only its own end.
        for block in sample.blocks.iter().filter(|block| position == 0 || block.stage == choices.anchor.free_side()) {
            let mut sums = BTreeMap::new();
            let is_free = block.stage == choices.anchor.free_side();
            add(
                &mut sums,
                &block.measure,
                &if is_free { Form::default().with_scalar(position, 1.0) } else { Form::constant(1.0) },
            );
            for part in block.parts.iter().filter(|part| choices.options[part.slot] == part.option) {
                coefficients
                    .get(&(part.slot, part.index))
                    .into_iter()
                    .for_each(|own| add(&mut sums, &part.numbers, own));
            }
            require(&mut self.problem, sums)?;
        }
        Some(())
    }

    fn solve(&self, limits: &SolveSettings) -> Option<Vec<f64>> {
        let mut settings = limits.clone();
        settings.tolerance = tolerance::STAGED_SOLVE;
        settings.history = 0;
        settings.max_iterations = 80;
        settings.progress = None;
        let solution = pepcert_sdp::solve(&self.problem, Engine::Clarabel, &settings).ok()?;
        solution.status.is_solved().then_some(solution.best.primal.scalars)
    }
}

/// One potential for all the runs. `None` if there is no proof with these choices, or the solver fails.
pub fn solve(
    ansatz: &Ansatz,
    runs: &Runs,
    choices: &Choices,
    extreme: Option<Extreme>,
    limits: &SolveSettings,
) -> Option<StagedSolution> {
    let count = runs.samples.len();
    let mut program = StagedProgram { problem: SdpProblem::new(0, count), shared: BTreeMap::new() };
    let sign = choices.anchor.sign();
    let mut coefficients = Vec::new();
    // The mean share of the best gains, to the power `sign`.
    let mut mean = Form::default();
    for (position, (sample, best)) in runs.samples.iter().zip(&runs.best).enumerate() {
        coefficients.push(program.coefficients(ansatz, sample, choices)?);
        program.add_sample(position, sample, choices, &coefficients[position])?;
        mean.scalars.push((position, best.powf(-sign) / count as f64));
    }
    let signed: Vec<_> = mean.scalars.iter().map(|&(unknown, factor)| (unknown, sign * factor)).collect();
    match extreme {
        None => program.problem.objective.scalars = signed,
        Some(Extreme { slot, sign: direction, share }) => {
            program
                .problem
                .add_row(Row::nonnegative(Form { scalars: signed, ..Form::constant(-sign * share.powf(sign)) }));
            let own =
                coefficients.iter().flatten().filter(|entry| entry.0.0 == slot).flat_map(|entry| &entry.1.scalars);
            program
                .problem
                .objective
                .scalars
                .extend(own.map(|&(unknown, factor)| (unknown, direction * factor / count as f64)));
        }
    }
    let unknowns = program.solve(limits)?;
    let value = |form: &Form| form.constant + form.scalars.iter().map(|term| term.1 * unknowns[term.0]).sum::<f64>();
    let numbers = |own: &BTreeMap<(usize, i64), Form>| own.iter().map(|(place, form)| (*place, value(form))).collect();
    let gains: Vec<f64> = unknowns[..count].iter().map(|own| own.powf(sign)).collect();
    let solved = StagedSolution {
        share: value(&mean).powf(sign),
        coefficients: coefficients.iter().map(numbers).collect(),
        gains,
    };
    solved.gains.iter().all(|&gain| gain > tolerance::LEAST_GAIN).then_some(solved)
}
