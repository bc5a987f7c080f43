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
pub(crate) mod text;

pub(crate) use designer::Designer;
pub use options::Options;

use crate::bound::WorstCase;
use crate::{Error, Method};
use pepcert_algebra::Rational;
use pepcert_design::RationalScalars;
use pepcert_fixed::unroll::Element;
use serde::{Serialize, Serializer};

/// The best steps that a search found. `Display` and `Serialize` give what `pepcert design` prints.
#[derive(Clone, Debug)]
pub struct Design {
    /// Its settings are the caller's alone; the tunables are listed apart.
    worst_case: WorstCase,
    start: WorstCase,
    tunables: Vec<(Element, Rational)>,
    text: String,
    seed: u64,
    stop: Option<EarlyEnd>,
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum EarlyEnd {
    Time,
    Interrupt,
}

impl Method {
    /// Searches for the tunables with the smallest worst case after `horizon` iterations, rounds them to short
    /// fractions, and certifies those. A search that is stopped certifies the best steps so far. An error is bad input,
    /// a limit passed, or a [fault](Error::is_fault).
    pub fn design(&self, horizon: u32, options: &Options) -> Result<Design, Error> {
        Designer::new(self, options)?.design(horizon, &options.start)
    }

    /// Each tunable of a run of `horizon` iterations, in the order of declaration, with the value that it is written
    /// or [set](Options::set) to have. An irrational value is rounded to a fraction.
    pub fn tunables(&self, horizon: u32, options: &Options) -> Result<Vec<(String, String)>, Error> {
        let scalars = RationalScalars::read(&self.program, horizon, &options.common.settings);
        Ok(written(&scalars.map_err(|error| Error::at(&self.program, &error))?.tunables))
    }
}

fn written(tunables: &[(Element, Rational)]) -> Vec<(String, String)> {
    tunables.iter().map(|(element, value)| (element.to_string(), value.to_string())).collect()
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
        written(&self.tunables)
    }

    /// A `.pep` file with these steps filled in, which needs no other file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the search ran to its end, and was not stopped by the time limit or the cancel flag.
    pub fn is_finished(&self) -> bool {
        self.stop.is_none()
    }
}

#[derive(Serialize)]
struct DesignJson<'d> {
    #[serde(flatten)]
    worst_case: &'d WorstCase,
    #[serde(serialize_with = "in_order")]
    tunables: Vec<(String, String)>,
    start: serde_json::Value,
    seed: u64,
    stopped: Option<EarlyEnd>,
}

/// An object whose fields keep the order of declaration.
fn in_order<S: Serializer>(tunables: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(tunables.iter().map(|(name, value)| (name, value)))
}

impl Serialize for Design {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let start = serde_json::json!({
            "status": self.start.status(),
            "value": self.start.value(),
            "upper": self.start.upper(),
            "lower": self.start.lower(),
        });
        DesignJson {
            worst_case: &self.worst_case,
            tunables: self.tunables(),
            start,
            seed: self.seed,
            stopped: self.stop,
        }
        .serialize(serializer)
    }
}
