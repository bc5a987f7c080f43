//! The choices in a search.

use crate::{Error, bound};
use pepcert_fixed::unroll::Settings;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

type Observer = Arc<dyn Fn(&str, Option<f64>) + Send + Sync>;

/// What to design, and for how long. The default is the method's first measure, seed 0 and no time limit.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) subject: bound::Options,
    pub(crate) start: Settings,
    pub(crate) seed: u64,
    pub(crate) time: Option<Duration>,
    pub(crate) patience: Option<usize>,
    pub(crate) is_local: bool,
    pub(crate) checkpoint: Option<PathBuf>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) progress: Option<Observer>,
}

impl Options {
    /// Makes the measure of this name small.
    #[must_use]
    pub fn measure(self, name: &str) -> Options {
        Options { subject: self.subject.measure(name), ..self }
    }

    /// Gives a parameter an exact value, such as `3/2` or `1e-3`, or holds a tunable at one.
    pub fn set(self, name: &str, value: &str) -> Result<Options, Error> {
        Ok(Options { subject: self.subject.set(name, value)?, ..self })
    }

    /// Starts a tunable, such as `h[0]`, or a whole family, such as `h`, from this value.
    pub fn start(mut self, name: &str, value: &str) -> Result<Options, Error> {
        self.start.extend(bound::Options::default().set(name, value)?.settings);
        Ok(self)
    }

    /// A search that runs to its end gives the same result for the same seed, on any number of threads.
    #[must_use]
    pub fn seed(self, seed: u64) -> Options {
        Options { seed, ..self }
    }

    /// Ends the search after about this long, and certifies the best steps so far.
    #[must_use]
    pub fn time(self, limit: Duration) -> Options {
        Options { time: Some(limit), ..self }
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

    /// Setting this flag, from any thread, has the effect of the time limit.
    #[must_use]
    pub fn cancel(self, flag: Arc<AtomicBool>) -> Options {
        Options { cancel: Some(flag), ..self }
    }

    /// Calls `observer` before each stage, with what the stage does and the smallest worst case so far, uncertified.
    #[must_use]
    pub fn progress(self, observer: impl Fn(&str, Option<f64>) + Send + Sync + 'static) -> Options {
        Options { progress: Some(Arc::new(observer)), ..self }
    }
}

impl std::fmt::Debug for Options {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = out.debug_struct("Options");
        fields.field("subject", &self.subject).field("seed", &self.seed).field("time", &self.time);
        fields.finish_non_exhaustive()
    }
}
