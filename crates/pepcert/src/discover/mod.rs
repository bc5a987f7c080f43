//! Finds a potential that proves a rate for a method, and has the exact checker verify it.
//!
//! ```
//! use pepcert::{Method, discover};
//!
//! let outcome = Method::load("gd")?.discover(&discover::Options::default())?;
//! assert_eq!(outcome.theorem.unwrap().power, Some(1));
//! # Ok::<(), pepcert::Error>(())
//! ```

mod grid;
mod options;
mod rate;
mod search;

pub use grid::{GridPoint, Range};
pub use options::Options;

use crate::common::Common;
use crate::{Error, Method};
use pepcert_prove::discover::{DeadEnd, Request};
use serde::{Serialize, Serializer};
use serde_json::json;
use std::time::Duration;

/// More would make the SDPs slow and the potential unreadable.
const MAX_HISTORY: u32 = 6;
const USUAL_TIME: Duration = Duration::from_secs(60);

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
    /// If the checker has accepted a rate `C/N^p` at the values that are set: the power p. The statement may be sharper.
    pub power: Option<u32>,
    /// The constant in front of either, as a fraction. With neither it is 1, and only the statement has the rate.
    pub constant: String,
    /// How many iterations the potential holds.
    pub history: u32,
    /// A `.pep` file with the potential and the proofs.
    pub text: String,
    /// The parameters that it covers over their ranges.
    pub symbolic: Vec<String>,
    /// The largest ratio of its rate to a certified lower end of the worst case, at a few N. It is 1 for a tight rate.
    pub loss: Option<f64>,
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
/// `Serialize` gives the JSON of `pepcert discover`.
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

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut json = match &self.theorem {
            Some(theorem) => json!(theorem),
            None => json!({ "rate": null, "value": null, "power": null }),
        };
        json["status"] = json!(if self.theorem.is_some() { "verified" } else { "unknown" });
        json["stopped"] = json!(self.stopped);
        json["reason"] = json!(self.reason);
        json.serialize(serializer)
    }
}

/// The name in the catalogue, or else the path from which the method was loaded.
fn import_name(method: &Method) -> String {
    let source = &method.program.sources.0[0];
    let entry = pepcert_catalogue::entries().iter().find(|entry| entry.text == source.text);
    let path = || std::fs::canonicalize(&source.name).map_or(method.name().into(), |path| path.display().to_string());
    entry.map_or_else(path, |entry| entry.name().into())
}

impl Method {
    /// Searches for the best linear rate and, failing that, for a formula in N, the parameters and the method's sequences.
    ///
    /// A search that is stopped has the best theorem found so far, if any. An error means bad input, or a method whose shape the search does not
    /// handle.
    pub fn discover(&self, options: &Options) -> Result<Outcome, Error> {
        options.common.report("searching for a potential", None);
        Error::catching_faults(|| self.find_potential(options))
    }

    fn find_potential(&self, options: &Options) -> Result<Outcome, Error> {
        let program = &self.program;
        let measure = &self.measure(options.common.measure.as_deref())?.name;
        let settings = &options.common.settings;
        if options.history > MAX_HISTORY {
            return Err(Error::request(format!("past the limit on the history, {MAX_HISTORY} iterations")));
        }
        let time = options.common.time.unwrap_or(USUAL_TIME);
        let limits = Common { time: Some(time), ..options.common.clone() }.limits();
        let import = options.import.clone().unwrap_or_else(|| import_name(self));
        let Options { history, sublinear, .. } = *options;
        let request = Request { program, import: &import, measure, settings, history, sublinear, limits: &limits };
        let none = |stopped, reason: String| Ok(Outcome { theorem: None, stopped, reason });
        match search::best_theorem(&request, &options.common)? {
            Ok(theorem) => Ok(Outcome {
                theorem: Some(theorem),
                stopped: Stop::Found,
                reason: "the checker has accepted the theorem".into(),
            }),
            Err(DeadEnd::Unsuitable(why)) => {
                Err(Error::request(format!("discover cannot take `{}`: {why}", program.name)))
            }
            Err(DeadEnd::Exhausted) => {
                let rates = if sublinear { "a rate" } else { "a linear rate" };
                none(
                    Stop::Exhausted,
                    format!("found no quadratic potential with a history of up to {history} that gives {rates}"),
                )
            }
            Err(DeadEnd::NotProved(why)) => {
                none(Stop::NotProved, format!("a potential works in floating point, but not exactly: {why}"))
            }
            Err(DeadEnd::Interrupted) if options.common.is_cancelled() => {
                none(Stop::Cancelled, "the search was interrupted".into())
            }
            Err(DeadEnd::Interrupted) => {
                none(Stop::Time, format!("the time limit of {} s was reached", time.as_secs_f64()))
            }
        }
    }
}
