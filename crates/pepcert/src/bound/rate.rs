//! What a method's theorems for every N say of one worst case.

use super::Options;
use crate::common::Common;
use num_traits::ToPrimitive;
use pepcert_algebra::Rational;
use pepcert_method::{Measure, Program};
use pepcert_pep::Clock;
use pepcert_prove::rates::Rates;

#[derive(Clone, Debug)]
pub(crate) enum ProvedRate {
    NotAsked,
    /// Why the search did not end.
    Stopped(&'static str),
    /// The least bound that the checker has accepted as a corollary of a theorem, if there is one.
    Found(Option<Rational>),
}

impl ProvedRate {
    pub fn value(&self) -> Option<&Rational> {
        match self {
            ProvedRate::Found(rate) => rate.as_ref(),
            ProvedRate::NotAsked | ProvedRate::Stopped(_) => None,
        }
    }

    /// The least float that is not below it.
    pub fn float_above(&self) -> Option<f64> {
        let rate = self.value()?;
        let nearest = rate.to_f64()?;
        Some(if Rational::from_float(nearest)? < *rate { nearest.next_up() } else { nearest })
    }
}

/// The verified theorems of a method, or why there are none; `None` if no rate is asked for.
pub(super) struct RateProver(Option<Result<Rates, &'static str>>);

impl RateProver {
    pub fn new(program: &Program, measure: &Measure, options: &Options) -> RateProver {
        if !options.proved_rate {
            return RateProver(None);
        }
        options.common.report("verifying its theorems", None);
        RateProver(Some(in_time(&options.common, || Rates::new(program, measure))))
    }

    pub fn at(&self, horizon: u32, common: &Common) -> ProvedRate {
        match &self.0 {
            None => ProvedRate::NotAsked,
            Some(Err(cause)) => ProvedRate::Stopped(cause),
            Some(Ok(rates)) => {
                let found = in_time(common, || rates.at(horizon, &common.settings).map(|rate| rate.value));
                found.map_or_else(ProvedRate::Stopped, ProvedRate::Found)
            }
        }
    }
}

/// Runs a search under a time limit of its own, as long as that of one problem.
fn in_time<T>(common: &Common, search: impl FnOnce() -> T) -> Result<T, &'static str> {
    let clock = Clock::start(&common.limits());
    clock.with_grace(search).ok_or_else(|| clock.cause().unwrap_or("the search was stopped"))
}
