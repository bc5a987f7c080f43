//! Methods that wrap any other method. Algorithm numbers are those of d'Aspremont, Scieur and Taylor.

pub mod catalyst;
pub mod estimate;
pub mod extrapolate;
pub mod monotone;
pub mod restart;
mod view;

use crate::{EarlyStop, Solver};

/// What a wrapped solver says about itself.
struct Description {
    parameters: Vec<(String, f64)>,
    notes: Vec<String>,
}

impl Solver<'_> {
    fn description(&self) -> Description {
        Description { parameters: self.parameters.clone(), notes: self.notes.clone() }
    }

    /// Reports the parameters and notes of the wrapped solver too.
    fn around(mut self, inner: Description) -> Self {
        self.parameters.extend(inner.parameters);
        self.notes.extend(inner.notes);
        self
    }

    /// Runs until `observer` returns a result, and passes that on. An error from `observer` is the outer run's own.
    fn solve_until<T>(
        &mut self,
        x: &mut [f64],
        mut observer: impl FnMut(&mut [f64]) -> Result<Option<T>, EarlyStop>,
    ) -> Result<Option<T>, EarlyStop> {
        let mut result = None;
        let outcome = self.solve(x, &mut |x| {
            result = observer(x)?;
            if result.is_some() { Err(EarlyStop::Requested) } else { Ok(()) }
        });
        if result.is_some() { Ok(result) } else { outcome.map(|()| None) }
    }
}
