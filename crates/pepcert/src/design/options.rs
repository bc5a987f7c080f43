//! The choices in a search.

use crate::Error;
use crate::common::{Common, assign, common_options, read_settings};
use pepcert_fixed::unroll::Settings;
use std::path::PathBuf;

/// What to design, and for how long. The default is the method's first measure, seed 0 and no time limit. A tunable
/// that is [set](Self::set) is held at that value.
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    #[serde(flatten)]
    pub(crate) common: Common,
    #[serde(deserialize_with = "read_settings")]
    pub(crate) start: Settings,
    pub(crate) seed: u64,
    pub(crate) patience: Option<usize>,
    #[serde(rename = "local")]
    pub(crate) is_local: bool,
    pub(crate) checkpoint: Option<PathBuf>,
}

impl Options {
    common_options!(measure, set, time, cancel, progress);

    /// Starts a tunable, such as `h[0]`, or a whole family, such as `h`, from this value.
    pub fn start(mut self, name: &str, value: &str) -> Result<Options, Error> {
        assign(&mut self.start, name, value)?;
        Ok(self)
    }

    /// A search that runs to its end gives the same result for the same seed, on any number of threads.
    #[must_use]
    pub fn seed(self, seed: u64) -> Options {
        Options { seed, ..self }
    }

    /// Ends the search after this many rounds of random variation in a row that bring nothing. The default is 3.
    #[must_use]
    pub fn patience(self, rounds: usize) -> Options {
        Options { patience: Some(rounds), ..self }
    }

    /// Only descends from the start, to the nearest local minimum.
    #[must_use]
    pub fn local(self, is_local: bool) -> Options {
        Options { is_local, ..self }
    }

    /// Saves the search to this file as it goes, and resumes from it if it exists.
    #[must_use]
    pub fn checkpoint(self, path: impl Into<PathBuf>) -> Options {
        Options { checkpoint: Some(path.into()), ..self }
    }
}
