//! The choices in a search for a potential.

use crate::{Error, bound};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// What to find a rate for. The default is the method's first measure, with the parameters as written.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) subject: bound::Options,
    pub(crate) history: u32,
    /// Whether to look for a rate `C/N^p` if no linear one is found.
    pub(crate) sublinear: bool,
    pub(crate) time: Duration,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    /// How the new file imports the method; by default as it was loaded.
    pub(crate) import: Option<String>,
}

impl Default for Options {
    fn default() -> Options {
        let (subject, time) = (bound::Options::default(), Duration::from_secs(60));
        Options { subject, history: 1, sublinear: true, time, cancel: None, import: None }
    }
}

impl Options {
    /// Finds a rate for the measure of this name.
    #[must_use]
    pub fn measure(self, name: &str) -> Options {
        Options { subject: self.subject.measure(name), ..self }
    }

    /// Gives a parameter an exact value, such as `3/2` or `1e-3`.
    pub fn set(self, name: &str, value: &str) -> Result<Options, Error> {
        Ok(Options { subject: self.subject.set(name, value)?, ..self })
    }

    /// The most iterations whose gradients and values the potential may hold. The default is 1.
    #[must_use]
    pub fn history(self, history: u32) -> Options {
        Options { history, ..self }
    }

    /// Ends the search after this long. The default is a minute.
    #[must_use]
    pub fn time(self, time: Duration) -> Options {
        Options { time, ..self }
    }

    /// Setting this flag, from any thread, ends the search.
    #[must_use]
    pub fn cancel(self, flag: Arc<AtomicBool>) -> Options {
        Options { cancel: Some(flag), ..self }
    }
}
