//! The rate of a file that was found, in numbers, and how much it loses against the worst case.

use crate::common::Common;
use num_traits::{Signed, ToPrimitive};
use pepcert_algebra::Rational;
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Measure, Program, Sources};
use pepcert_pep::{Clock, Question};
use pepcert_prove::rates::Rates;
use std::time::Duration;

/// Where the rate is held against the worst case.
const HORIZONS: [u32; 4] = [1, 2, 4, 8];
/// The most time for that, which comes on top of the search's.
const MOST_TIME: Duration = Duration::from_secs(10);

pub(super) struct FoundRate {
    program: Program,
    measure: Measure,
    rates: Rates,
}

impl FoundRate {
    pub fn new(sources: &Sources, measure: &str) -> Option<FoundRate> {
        let program = pepcert_catalogue::load_sources(sources).ok()?;
        let measure = program.measures.iter().find(|own| own.name == measure)?.clone();
        let rates = Rates::new(&program, &measure);
        Some(FoundRate { program, measure, rates })
    }

    /// The file has the settings written in, and the other parameters take their defaults.
    pub fn at(&self, horizon: u32) -> Option<Rational> {
        self.rates.at(horizon, &Settings::new()).map(|rate| rate.value)
    }

    fn loss_at(&self, horizon: u32, search: &pepcert_pep::Options) -> Option<f64> {
        let rate = self.at(horizon)?;
        let question = Question { program: &self.program, horizon, measure: &self.measure, settings: &Settings::new() };
        let outcome = pepcert_pep::bound(&question, search).ok()?;
        (rate / outcome.lower().filter(|lower| lower.is_positive())?).to_f64()
    }
}

/// The largest ratio of the file's rate to a certified lower end, or `None` if there is no such end.
pub(super) fn loss(sources: &Sources, measure: &str, common: &Common) -> Option<f64> {
    let time = common.time.map_or(MOST_TIME, |time| time.min(MOST_TIME));
    let mut search = pepcert_pep::Options::default();
    search.solver = Common { time: Some(time), ..common.clone() }.limits();
    let rate = Clock::start(&search.solver).with_grace(|| FoundRate::new(sources, measure))??;
    HORIZONS.into_iter().filter_map(|horizon| rate.loss_at(horizon, &search)).reduce(f64::max)
}
