//! The search for the values of a method's tunables with the smallest worst case.
//!
//! ```
//! use pepcert::Method;
//! use pepcert::design::Options;
//!
//! let design = Method::load("gd-schedule")?.design(1, &Options::default())?;
//! assert_eq!(design.tunables(), [("h[0]".to_string(), "3/2".to_string())]);
//! assert!(design.worst_case().value() < design.start().value());
//! # Ok::<(), pepcert::Error>(())
//! ```

mod designer;
mod options;
mod stint;
mod text;

pub(crate) use designer::Designer;
pub use options::Options;
pub(crate) use text::decimal;

use crate::bound::WorstCase;
use crate::{Error, Method};
use pepcert_algebra::Rational;
use pepcert_fixed::unroll::Element;

/// The best steps that a search found. `Display` gives the report that `pepcert design` prints.
#[derive(Clone, Debug)]
pub struct Design {
    /// Its settings are the caller's alone; the tunables are listed apart.
    worst_case: WorstCase,
    start: WorstCase,
    tunables: Vec<(Element, Rational)>,
    text: String,
    seed: u64,
    stop: Option<Stop>,
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
enum Stop {
    Time,
    Interrupt,
}

impl Method {
    /// Searches for the tunables with the smallest worst case after `horizon` iterations, rounds them to short
    /// fractions, and certifies those. An error is bad input, a limit passed, or a [fault](Error::is_fault).
    pub fn design(&self, horizon: u32, options: &Options) -> Result<Design, Error> {
        Designer::new(self, options)?.design(horizon, &options.start)
    }
}

impl Design {
    /// The worst case of exactly these [`tunables`](Self::tunables), with its certificate.
    pub fn worst_case(&self) -> &WorstCase {
        &self.worst_case
    }

    /// The worst case of the values from which the search started.
    pub fn start(&self) -> &WorstCase {
        &self.start
    }

    /// Each tunable with its value, such as `h[0]` and `3/2`, in the order of declaration.
    pub fn tunables(&self) -> Vec<(String, String)> {
        self.tunables.iter().map(|(element, value)| (element.to_string(), value.to_string())).collect()
    }

    /// A `.pep` file with these steps filled in, which needs no other file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the search ran to its end, and was not stopped by the time limit or the cancel flag.
    pub fn is_finished(&self) -> bool {
        self.stop.is_none()
    }

    pub(crate) fn to_json(&self) -> serde_json::Value {
        let mut json = self.worst_case.to_json(false);
        let start = &self.start;
        json["tunables"] = serde_json::Value::from_iter(self.tunables());
        json["start"] = serde_json::json!({
            "status": start.status(), "value": start.value(), "upper": start.upper(), "lower": start.lower(),
        });
        json["seed"] = self.seed.into();
        json["stopped"] = serde_json::json!(self.stop);
        json
    }
}
