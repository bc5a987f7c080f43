//! The lower end of an enclosure: formulas first, and the solver's point where they fall short.

use super::tape::float;
use super::{Example, LowerSearch, Relaxation, Witness};
use crate::exact::Exact;
use crate::upper::{self, Solved};
use crate::{Clock, Face, ModelLayout, Options, Question};
use pepcert_numerics::tolerance;
use pepcert_sdp::Primal;

/// How often the basis is fitted to the last solution.
const MOST_BASES: usize = 5;
/// In the natural units, most worst cases have vectors whose squares are smaller on average.
const MOST_SQUARE: f64 = 4.0;

#[derive(Default)]
pub(crate) struct LowerEnd<'a> {
    /// `None` if the method cannot be run on an instance.
    search: Option<LowerSearch<'a>>,
    pub best: Option<Witness>,
    /// The solve that the best instance came from, or else the last that could have given one.
    source: Option<Solved>,
}

fn points(solved: &Solved) -> Vec<&Primal> {
    solved.solution.iterates().map(|iterate| &iterate.primal).collect()
}

impl<'a> LowerEnd<'a> {
    pub fn new(question: Question<'a>) -> Self {
        let search = LowerSearch::new(question).ok();
        LowerEnd { best: search.as_ref().and_then(LowerSearch::explicit), search, source: None }
    }

    pub fn value(&self) -> Option<f64> {
        self.best.as_ref().map(|best| float(&best.value))
    }

    fn reaches(&self, target: f64) -> bool {
        self.value().is_some_and(|value| value >= target - tolerance::GOOD_LOWER_END * target.abs())
    }

    fn try_solution(&mut self, solver: &upper::UpperSearch, solved: &Solved) {
        let Some(search) = self.search.as_ref().filter(|_| solved.error().is_finite()) else { return };
        let found = search.near(Relaxation::new(solver.exact, &solved.model, solver.options), &points(solved));
        if let Some(found) = found.filter(|new| self.best.as_ref().is_none_or(|old| new.value > old.value)) {
            self.best = Some(found);
            self.source = Some(solved.clone());
        }
    }

    /// `worst` is the solve behind the upper end. Its face may leave out rows, and then the whole problem is solved.
    pub fn improve(&mut self, solver: &upper::UpperSearch, worst: &Solved) {
        let target = worst.bound();
        if self.reaches(target) || !self.search.as_ref().is_some_and(LowerSearch::admits_tables) {
            return;
        } else if worst.model.is_faithful {
            self.try_solution(solver, worst);
        }
        let face = Face::invariances(&solver.exact.floats);
        let mut basis = None;
        // Where vectors can grow at no cost, a solver follows them and loses its accuracy, unless they are held back.
        if worst.face.directions.len() > face.directions.len() && !self.reaches(target) {
            let layout = ModelLayout {
                most_square: Some(MOST_SQUARE),
                equalities: worst.layout.equalities.clone(),
                ..ModelLayout::default()
            };
            solver.solve(&face, layout).into_iter().for_each(|solved| self.try_solution(solver, &solved));
        }
        // A solve without the limit seldom gains on a good one with it, and is slow where it loses its accuracy.
        let is_good = self.source.as_ref().is_some_and(|own| own.layout.most_square.is_some())
            && self.reaches(target - tolerance::FAIR_LOWER_END * target.abs());
        for _ in 0..if is_good { 1 } else { MOST_BASES } {
            if self.reaches(target) || solver.is_stopped() {
                break;
            }
            let layout = ModelLayout { basis, equalities: worst.layout.equalities.clone(), ..ModelLayout::default() };
            let Ok(solved) = solver.solve(&face, layout) else { break };
            self.try_solution(solver, &solved);
            basis = solved.model.basis.fitted(&solver.exact.floats, &solved.solution);
            if basis.is_none() || (solved.error() < tolerance::GOOD_LOWER_END && self.reaches(solved.bound())) {
                break;
            }
        }
    }

    /// The best instance, or one that is nearly as bad and has fewer dimensions.
    pub fn example(&self, solver: &upper::UpperSearch) -> Option<Example> {
        let search = self.search.as_ref()?;
        let value = self.value()?;
        let instance = &self.best.as_ref()?.instance;
        let example = search.example(instance)?;
        let flatten = |solved: &Solved| {
            let flat = search.flat(Relaxation::new(solver.exact, &solved.model, solver.options), &points(solved))?;
            search
                .example(&flat.instance)
                .filter(|_| float(&flat.value) >= value - tolerance::FLATTENING_LOSS * value.abs())
        };
        let source = self.source.as_ref().filter(|_| example.dimension > 1);
        let flatter = source.and_then(|solved| solver.clock.until_stop(|| flatten(solved))?);
        Some(flatter.filter(|flat| flat.dimension < example.dimension).unwrap_or(example))
    }
}

/// A lower end alone, from the formulas and from one solve.
pub fn witness(question: Question<'_>) -> Option<Witness> {
    let exact = &Exact::new(question).ok()?;
    let mut lower = LowerEnd::new(question);
    let options = &Options::default();
    let solver = upper::UpperSearch { exact, options, clock: &Clock::start(&options.solver), attained: None };
    lower.try_solution(&solver, &solver.solve(&Face::invariances(&exact.floats), ModelLayout::default()).ok()?);
    lower.best
}
