//! The two sides of a claim on one problem, and the bound that they give for a run.

use crate::{Problem, Run, Sample, Status};

/// What a [`Sample`] measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The objective less the optimum.
    Gap,
    /// The norm of the gradient mapping.
    Residual,
    /// The distance to the solution.
    Distance,
}

/// One instance of a claim `left <= right`, in floating point.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The value of N, or of the claim's own index.
    pub index: usize,
    /// The smaller side.
    pub left: f64,
    /// The larger side.
    pub right: f64,
    /// How far rounding may have moved the sides.
    #[doc(hidden)]
    pub noise: f64,
    /// The factor of the first term on the left.
    pub(super) unit: f64,
}

impl Check {
    /// Whether the inequality holds, up to rounding.
    pub fn holds(&self) -> bool {
        self.left <= self.right + self.noise
    }
}

/// A claim, at the iterations where its conditions hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guarantee {
    /// The name of the claim.
    pub name: String,
    /// The claim as a formula.
    pub statement: String,
    /// In rising order of index, and never empty.
    pub checks: Vec<Check>,
    /// Whether the claim is about the output after N iterations, and has no index of its own.
    pub(super) is_about_output: bool,
    /// Whether the right side depends on the start alone, and not on how the run went.
    pub(super) is_known_beforehand: bool,
    pub(super) horizon: usize,
}

impl Guarantee {
    /// Whether every instance holds, up to rounding.
    pub fn holds(&self) -> bool {
        self.checks.iter().all(Check::holds)
    }

    /// The instance with the greatest index.
    pub fn last(&self) -> &Check {
        &self.checks[self.checks.len() - 1]
    }

    /// The bound on `metric` at some of the run's samples, if the claim's left side is that metric of the iterates
    /// and its right side is known before the run.
    #[doc(hidden)]
    pub fn bound_on<'r>(&self, metric: Metric, run: &'r Run, problem: &Problem<'_>) -> Option<Vec<(&'r Sample, f64)>> {
        if !self.is_known_beforehand {
            return None;
        }
        let optimum = problem.uncounted(|| problem.solution().map(|solution| problem.objective(solution)))?;
        let l = problem.known_constants().smoothness.unwrap_or(1.0);
        // A gradient mapping may be written as a step, without its factor L.
        let scales: &[f64] = if metric == Metric::Residual { &[1.0, l] } else { &[1.0] };
        // A run that was stopped early has no output, and one that was not traced has nothing else.
        let sample_of = |check: &Check| match run.status {
            Status::Finished if check.index == self.horizon && self.is_about_output => Some(&run.last),
            _ if self.is_about_output && self.checks.len() == 1 => None,
            _ => run.trace.get(check.index).or(Some(&run.last).filter(|last| last.iteration == check.index)),
        };
        scales.iter().find_map(|scale| {
            let mut is_told_apart = false;
            let bounds = self
                .checks
                .iter()
                .filter(|check| check.unit > 0.0)
                .filter_map(|check| Some((check, sample_of(check)?)))
                .map(|(check, sample)| {
                    let measured = match metric {
                        Metric::Gap => sample.objective? - optimum,
                        Metric::Residual => (sample.residual / scale).powi(2),
                        Metric::Distance => sample.distance?.powi(2),
                    };
                    is_told_apart |= check.left > 10.0 * check.noise;
                    let bound = check.right / check.unit;
                    let bound = if metric == Metric::Gap { bound } else { scale * bound.sqrt() };
                    ((check.unit * measured - check.left).abs() <= check.noise + 1e-6 * check.left.abs())
                        .then_some((sample, bound))
                });
            bounds.collect::<Option<Vec<_>>>().filter(|_| is_told_apart)
        })
    }
}
