//! The search for an upper bound: solve, round, and when that fails, change the basis, the margin or the face.

mod balance;
mod cases;
mod factor;
mod fraction;
mod margins;
mod persist;
mod reduce;
mod round;
mod sparse;
mod spelling;
mod whole;

pub use cases::cases;
pub(crate) use cases::{MOST_CASES, Sign, Split, splits};
pub(crate) use round::Rounded;
pub(crate) use whole::Cases;

use crate::exact::Exact;
use crate::{Clock, Face, Model, ModelLayout, Options};
use num_traits::ToPrimitive;
use pepcert_algebra::Rational;
use pepcert_numerics::tolerance;
use pepcert_sdp::{self as sdp, SdpProblem, Solution, SolveStatus};
use round::{NullVector, Rounder, Target};

/// Up to this dimension a solve goes on until its primal point meets all rows, even if the value is known.
const SMALL_DIMENSION: usize = 24;

/// A model with its solution.
#[derive(Clone)]
pub(crate) struct Solved {
    pub face: Face,
    pub layout: ModelLayout,
    pub model: Model,
    pub solution: Solution,
    /// The known value at which the solver was allowed to stop.
    attained: Option<f64>,
}

impl Solved {
    pub fn bound(&self) -> f64 {
        self.model.bound(&self.solution.best.dual)
    }

    /// The relative error of the bound, as far as the solver can tell.
    pub fn error(&self) -> f64 {
        let best = &self.solution.best;
        let status = self.solution.status;
        let gap = (best.dual.bound - best.primal.value).abs() / best.dual.bound.abs().max(f64::MIN_POSITIVE);
        let gap = self.attained.map_or(gap, |value| gap.min((1.0 - value / self.bound()).abs()));
        // Clarabel measures its errors against 1, not against the optimum.
        let error = if self.solution.engine == sdp::Engine::Clarabel {
            best.error / best.dual.bound.abs().min(1.0)
        } else {
            best.error
        };
        let has_point = !matches!(status, SolveStatus::Unbounded | SolveStatus::Infeasible)
            && gap.is_finite()
            && self.bound().is_finite();
        if has_point { error.max(gap) } else { f64::INFINITY }
    }
}

/// What the search for one case ends with.
pub(crate) struct Found {
    /// The most accurate solve.
    pub solved: Solved,
    pub proof: Option<Rounded>,
    /// Whether the proof meets the conditions of optimality exactly.
    is_exact: bool,
}

impl Found {
    fn new(proof: Option<Rounded>, solved: Solved) -> Found {
        Found { solved, proof, is_exact: false }
    }

    /// How far the proof lies above the solver's value, relatively, or the solver's own error if that is more.
    pub fn excess(&self) -> f64 {
        let Some(upper) = self.proof.as_ref().and_then(|proof| proof.value.to_f64()) else { return f64::INFINITY };
        if self.is_exact {
            return 0.0;
        }
        let bound = self.solved.bound();
        ((upper - bound) / bound.abs()).max(self.solved.error())
    }

    /// Only on its face, which may leave out rows.
    fn seems_unbounded(&self) -> bool {
        self.proof.is_none() && self.solved.solution.status == SolveStatus::Unbounded
    }

    fn offer(&mut self, proof: Option<Rounded>) {
        if let Some(proof) = proof.filter(|new| self.proof.as_ref().is_none_or(|old| new.value <= old.value)) {
            self.proof = Some(proof);
        }
    }
}

pub(crate) struct UpperSearch<'a> {
    pub exact: &'a Exact<'a>,
    pub options: &'a Options,
    pub clock: &'a Clock,
    /// A value that the measure is known to reach.
    pub attained: Option<f64>,
}

impl UpperSearch<'_> {
    pub fn is_stopped(&self) -> bool {
        self.clock.is_stopped()
    }

    fn run(&self, problem: &SdpProblem) -> Result<Solution, sdp::Error> {
        sdp::solve(problem, self.options.engine, &self.options.solver)
    }

    pub fn solve(&self, face: &Face, layout: ModelLayout) -> Result<Solved, sdp::Error> {
        let model = Model::new(&self.exact.floats, face, &layout);
        let mut settings = self.options.solver.clone();
        let attained = self.attained.filter(|_| model.basis.dimension > SMALL_DIMENSION && layout.rows.is_none());
        settings.attained = attained.map(|value| value / model.unit);
        let solution = sdp::solve(&model.problem, self.options.engine, &settings)?;
        Ok(Solved { face: face.clone(), layout, model, solution, attained })
    }

    /// The first iterate that rounds to a proof, of `value` if that is given.
    fn round(&self, face: &Face, model: &Model, solution: &Solution, value: Option<&Rational>) -> Option<Rounded> {
        let has_point = !matches!(solution.status, SolveStatus::Unbounded | SolveStatus::Infeasible);
        let duals = solution.iterates().map(|iterate| &iterate.dual).filter(|dual| has_point && dual.bound.is_finite());
        self.round_first(face, model, duals, value)
    }

    fn round_first<'d>(
        &self,
        face: &Face,
        model: &Model,
        duals: impl IntoIterator<Item = &'d sdp::Dual>,
        value: Option<&Rational>,
    ) -> Option<Rounded> {
        self.clock.with_grace(|| {
            let rounder =
                Rounder { exact: self.exact, model, nulls: NullVector::of_face(self.exact, face)?, digits: 16 };
            duals.into_iter().find_map(|dual| rounder.round(dual, value.map_or(Target::Decimal, Target::Exactly)))
        })?
    }

    /// One solve, and what it rounds to.
    fn start(&self, face: &Face, layout: ModelLayout) -> Result<Found, sdp::Error> {
        self.exact.irrational_failures.store(0, std::sync::atomic::Ordering::Relaxed);
        let mut solved = self.solve(face, layout.clone())?;
        if solved.solution.status == SolveStatus::Infeasible && self.exact.floats.per.is_some() {
            solved = self.solve(face, ModelLayout { per_at_most_one: true, ..layout })?;
        }
        Ok(Found::new(self.round(face, &solved.model, &solved.solution, None), solved))
    }

    /// The best proof for one case. `None` if the search is stopped before its first solve.
    fn find(&self, layout: ModelLayout) -> Result<Option<Found>, sdp::Error> {
        let gram = &self.exact.floats;
        let first = self.clock.until_stop(|| {
            let face = Face::of_two_runs(gram).unwrap_or_else(|| Face::for_case(gram, &layout.equalities));
            // Meeting equations with irrational coefficients is slow, so first see which of them can go. Along a mixed
            // direction nothing else shows which rows are of no use.
            let needs_pruning = face.directions.iter().any(|own| own.is_mixed) || face.has_irrational_equations(gram);
            let layout = if needs_pruning { self.pruned(&face, layout)? } else { layout };
            self.start(&face, layout)
        });
        let Some(mut found) = first.transpose()? else { return Ok(None) };
        if let Some(Err(error)) = self.clock.until_stop(|| self.improve(&mut found))
            && found.proof.is_none()
        {
            return Err(error);
        }
        if self.options.sparse {
            self.shorten(&mut found);
        }
        Ok(Some(found))
    }

    /// Each gain goes into `found` as it is made, since the search may be abandoned at any point.
    fn improve(&self, found: &mut Found) -> Result<(), sdp::Error> {
        self.make_exact(found);
        if found.excess() > tolerance::SAME_OPTIMUM
            && found.solved.solution.status != SolveStatus::Infeasible
            && !self.is_stopped()
        {
            self.persist(found)?;
            self.make_exact(found);
        }
        Ok(())
    }

    /// Thins out the proof. One of the exact value comes back unless the new one is shorter, and was finished.
    fn shorten(&self, found: &mut Found) {
        let exact = found.proof.clone().filter(|_| found.is_exact);
        let finished = self.clock.until_stop(|| self.thin_out(found).map(|()| self.make_exact(found)));
        let is_shorter =
            |old: &Rounded| found.proof.as_ref().is_some_and(|new| new.multipliers.len() < old.multipliers.len());
        let is_whole = matches!(finished, Some(Ok(()))) && !self.is_stopped();
        found.offer(exact.filter(|old| !(is_whole && is_shorter(old))));
    }

    fn make_exact(&self, found: &mut Found) {
        let Solved { face, model, solution, .. } = &found.solved;
        if !found.is_exact
            && solution.status.is_solved()
            && let Some(proof) = fraction::exactly(self.exact, face, model, &solution.best)
        {
            found.offer(Some(proof));
            found.is_exact = true;
        }
    }
}
