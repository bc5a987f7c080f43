//! Finds a potential that proves a rate for a method, and has the exact checker verify it.
//!
//! ```
//! use pepcert::{Method, discover};
//!
//! let outcome = Method::load("gd")?.discover(&discover::Options::default())?;
//! assert_eq!(outcome.theorem.unwrap().power, Some(1));
//! # Ok::<(), pepcert::Error>(())
//! ```

mod options;

pub use options::Options;

use crate::{Error, Method};
use num_traits::ToPrimitive;
use pepcert_prove::discover::{self as search, Decay, Request};
use serde::Serialize;
use std::sync::atomic::Ordering;
use std::time::Instant;

/// More would make the SDPs slow and the potential unreadable.
const MAX_HISTORY: u32 = 6;

/// A theorem for every N that the exact checker has accepted.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Theorem {
    /// The statement, on one line.
    pub statement: String,
    /// The `assume` statements that it rests on.
    pub assumptions: Vec<String>,
    /// For a linear rate: the factor in each iteration, as a fraction.
    pub rate: Option<String>,
    /// That factor in floating point.
    pub value: Option<f64>,
    /// For a rate `C/N^p`: the power p.
    pub power: Option<u32>,
    /// The constant in front, as a fraction.
    pub constant: String,
    /// How many iterations the potential holds.
    pub history: u32,
    /// A `.pep` file with the potential and the proofs.
    pub text: String,
}

/// Why the search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stop {
    /// A theorem was found.
    Found,
    /// The SDPs found no potential of this form.
    Exhausted,
    /// They found one, which did not become an exact proof.
    NotProved,
    /// The time was up.
    Time,
    /// The flag was set.
    Cancelled,
}

/// The result of a search. With no theorem, nothing is known: a potential of another form may exist.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// What was found.
    pub theorem: Option<Theorem>,
    /// Why the search ended.
    pub stopped: Stop,
    /// The same in words.
    pub reason: String,
}

/// The name in the catalogue, or else the path from which the method was loaded.
fn import_name(method: &Method) -> String {
    let source = &method.program.sources.0[0];
    let entry = pepcert_catalogue::entries().iter().find(|entry| entry.text == source.text);
    let path = || std::fs::canonicalize(&source.name).map_or(method.name().into(), |path| path.display().to_string());
    entry.map_or_else(path, |entry| entry.name().into())
}

impl Method {
    /// Searches for the best linear rate and, failing that, for `C/N^2` and `C/N`.
    ///
    /// An error means bad input, or a method whose shape the search does not handle.
    pub fn discover(&self, options: &Options) -> Result<Outcome, Error> {
        let program = &self.program;
        let (measure, settings) = (&self.measure(options.subject.measure.as_deref())?.name, &options.subject.settings);
        if options.history > MAX_HISTORY {
            return Err(Error::new(format!("past the limit on the history, {MAX_HISTORY} iterations")));
        }
        let mut limits = pepcert_sdp::SolveSettings::default();
        (limits.deadline, limits.cancel) = (Instant::now().checked_add(options.time), options.cancel.clone());
        let import = options.import.clone().unwrap_or_else(|| import_name(self));
        let Options { history, sublinear, .. } = *options;
        let request = Request { program, import: &import, measure, settings, history, sublinear, limits: &limits };
        let none = |stopped, reason: String| Ok(Outcome { theorem: None, stopped, reason });
        let finished = pepcert_pep::Clock::start(&limits).with_grace(|| search::discover(&request));
        let found = match finished
            .unwrap_or(Ok(Err(search::DeadEnd::Interrupted)))
            .map_err(|error| Error::at(program, &error))?
        {
            Ok(found) => found,
            Err(search::DeadEnd::Unsuitable(why)) => {
                return Err(Error::new(format!("discover cannot take `{}`: {why}", program.name)));
            }
            Err(search::DeadEnd::Exhausted) => {
                let rates = if sublinear { "a linear rate, C/N^2 or C/N" } else { "a linear rate" };
                return none(
                    Stop::Exhausted,
                    format!("found no quadratic potential with a history of up to {history} that gives {rates}"),
                );
            }
            Err(search::DeadEnd::NotProved(why)) => {
                return none(Stop::NotProved, format!("a potential works in floating point, but not exactly: {why}"));
            }
            Err(search::DeadEnd::Interrupted)
                if options.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) =>
            {
                return none(Stop::Cancelled, "the search was interrupted".into());
            }
            Err(search::DeadEnd::Interrupted) => {
                return none(Stop::Time, format!("the time limit of {} s was reached", options.time.as_secs_f64()));
            }
        };
        let (rate, power) = match found.rate {
            Decay::Linear(rate) => (Some(rate), None),
            Decay::Sublinear(power) => (None, Some(power)),
        };
        let statement = found.theorem.statement();
        let theorem = Theorem {
            statement: statement.text.clone(),
            assumptions: statement.assumptions.clone(),
            value: rate.as_ref().and_then(ToPrimitive::to_f64),
            rate: rate.map(|rate| rate.to_string()),
            power,
            constant: found.constant.to_string(),
            history: found.history,
            text: found.sources.0[0].text.clone(),
        };
        Ok(Outcome {
            theorem: Some(theorem),
            stopped: Stop::Found,
            reason: "the checker has accepted the theorem".into(),
        })
    }
}
