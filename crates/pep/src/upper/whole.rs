//! One proof for all the cases of a problem.

use super::{Found, Sign, Split, UpperSearch, splits};
use crate::{Face, ModelLayout};
use num_traits::Signed;
use pepcert_algebra::{Rational, integer};
use pepcert_fixed::bound::{Sum, Upper};
use pepcert_numerics::fractions::{rounded_up, written};
use pepcert_numerics::tolerance;
use pepcert_sdp::{self as sdp, SolveStatus};

/// A case that ties with the worst may need a bound that is larger by one part in so many, to this many digits.
const TIE_PARTS: i32 = 4_000_000;
const TIE_DIGITS: i32 = 9;

/// An upper end that the checker has not seen yet.
pub(crate) struct UncheckedEnd {
    value: Rational,
    pub evidence: Upper,
}

pub(crate) struct Cases {
    splits: Vec<Split>,
    /// One for each choice of the splits.
    pub found: Vec<Found>,
    pub upper: Option<UncheckedEnd>,
}

impl Cases {
    /// Those that can occur.
    pub fn possible(&self) -> impl Iterator<Item = &Found> {
        self.found.iter().filter(|found| found.solved.solution.status != SolveStatus::Infeasible)
    }

    pub fn worst(&self) -> Option<&Found> {
        self.possible().max_by(|a, b| a.solved.bound().total_cmp(&b.solved.bound()))
    }

    pub fn seem_unbounded(&self) -> bool {
        self.found.iter().any(Found::seems_unbounded)
    }

    /// The figures, if a solve ran out of memory.
    pub fn shortage(&self) -> Option<&str> {
        let mut solutions = self.found.iter().map(|found| &found.solved.solution);
        solutions.find(|solution| solution.status == SolveStatus::MemoryLimit)?.failure.as_deref()
    }

    fn are_clearly_positive(&self) -> bool {
        let is_positive = |worst: &Found| worst.solved.solution.best.dual.bound > tolerance::CLEARLY_POSITIVE;
        self.upper.is_some() && self.worst().is_some_and(is_positive)
    }
}

impl UpperSearch<'_> {
    /// The cases of these splits, which are those for a positive ratio, or the cases for a negative one if they give a
    /// better bound. `None` if the search is stopped before each case has had a solve.
    pub fn all_cases(&self, for_positive: Vec<Split>) -> Result<Option<Cases>, sdp::Error> {
        let Some(positive) = self.cases(for_positive)? else { return Ok(None) };
        if positive.are_clearly_positive() || self.attained.is_some_and(|value| value > 0.0) {
            return Ok(Some(positive));
        }
        let for_negative = splits(&self.exact.floats, Sign::Negative);
        let negative = if for_negative == positive.splits { None } else { self.cases(for_negative)? };
        let is_better = |negative: &Cases| match (&negative.upper, &positive.upper) {
            (Some(new), Some(old)) => new.value < old.value,
            (new, _) => new.is_some(),
        };
        Ok(Some(negative.filter(is_better).unwrap_or(positive)))
    }

    fn cases(&self, splits: Vec<Split>) -> Result<Option<Cases>, sdp::Error> {
        let Some(choices) = Split::few_choices(&splits) else { return Ok(None) };
        let mut cases = Cases { splits, found: Vec::new(), upper: None };
        for equalities in choices {
            let without = Split::idle_rows(&cases.splits, &equalities);
            let Some(found) = self.find(ModelLayout { equalities, without, ..ModelLayout::default() })? else {
                return Ok(None);
            };
            cases.found.push(found);
        }
        cases.upper = self.joined(&cases);
        Ok(Some(cases))
    }

    /// A face that is too large can make a case seem unbounded. This tries such cases with all their rows.
    pub fn retry_without_face(&self, cases: &mut Cases) {
        if !cases.seem_unbounded() {
            return;
        }
        for found in cases.found.iter_mut().filter(|found| found.seems_unbounded()) {
            let layout = ModelLayout { equalities: found.solved.layout.equalities.clone(), ..ModelLayout::default() };
            self.clock.until_stop(|| {
                let Ok(mut other) = self.start(&Face::invariances(&self.exact.floats), layout) else { return };
                if self.refine(&mut other).is_ok() && other.proof.is_some() {
                    *found = other;
                }
            });
        }
        cases.upper = self.joined(cases);
    }

    fn joined(&self, cases: &Cases) -> Option<UncheckedEnd> {
        let worst = &cases.worst().filter(|_| !cases.seem_unbounded())?.proof.as_ref()?.value;
        let slightly_more = rounded_up(&(worst + worst.abs() / integer(TIE_PARTS)), TIE_DIGITS);
        [worst.clone(), slightly_more].into_iter().find_map(|value| {
            let sum = |found: &Found| match found.proof.as_ref().filter(|own| own.value == value) {
                Some(own) => Some(own.sum.clone()),
                None => self.clock.with_grace(|| self.prove_exactly(found, &value))?.ok()?,
            };
            let proof = Split::assemble(&cases.splits, &mut cases.found.iter().map_while(sum))?;
            let evidence = Upper {
                value: written(&value),
                bits: self.exact.reals.bits(),
                repeats: self.exact.gram.repeats,
                proof,
            };
            Some(UncheckedEnd { value, evidence })
        })
    }

    /// A proof of a given bound, for a case whose own worst case is lower, or which cannot occur.
    fn prove_exactly(&self, found: &Found, value: &Rational) -> Result<Option<Sum>, sdp::Error> {
        let solved = &found.solved;
        if let Some(proof) = self.round(&solved.face, &solved.model, &solved.solution, Some(value)) {
            return Ok(Some(proof.sum));
        }
        // Multiplying all constants by 1 - t, for a new t >= 0 that earns the bound, keeps the dual from going below
        // it.
        let layout = ModelLayout { per_at_most_one: false, ..solved.layout.clone() };
        let model = crate::Model::new(&self.exact.floats, &solved.face, &layout);
        let mut problem = model.problem.clone();
        let t = model.problem.scalars;
        problem.scalars += 1;
        for form in problem.rows.iter_mut().map(|row| &mut row.form).chain([&mut problem.objective]) {
            if form.constant != 0.0 {
                form.scalars.push((t, -form.constant));
            }
        }
        let floor = num_traits::ToPrimitive::to_f64(value).unwrap_or(0.0) / model.unit;
        problem.objective.scalars.push((t, floor - tolerance::ROOM_BELOW_TARGET * floor.abs()));
        problem.add_row(sdp::Row::nonnegative(sdp::Form::default().with_scalar(t, 1.0)));
        Ok(self.round(&solved.face, &model, &self.run(&problem)?, Some(value)).map(|proof| proof.sum))
    }
}
