//! The options that the commands share.

use crate::{Error, ErrorKind};
use pepcert_algebra::{Rational, parse_rational, watch};
use pepcert_fixed::unroll::Settings;
use serde::de::{Deserialize, Deserializer, Error as _};
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

type ProgressFunction = dyn Fn(&str, Option<f64>) + Send + Sync;

/// Is told what a search is doing, and its value so far.
#[derive(Clone)]
pub(crate) struct Listener(pub Arc<ProgressFunction>);

impl std::fmt::Debug for Listener {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("Listener")
    }
}

/// The field `common` of each command's `Options`.
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Common {
    pub measure: Option<String>,
    #[serde(rename = "set", deserialize_with = "read_settings")]
    pub settings: Settings,
    #[serde(deserialize_with = "read_seconds")]
    pub time: Option<Duration>,
    #[serde(skip)]
    pub cancel: Option<Arc<AtomicBool>>,
    #[serde(skip)]
    pub progress: Option<Listener>,
}

impl Common {
    /// The limits of a search that begins now.
    pub fn limits(&self) -> pepcert_sdp::SolveSettings {
        let mut limits = pepcert_sdp::SolveSettings::default();
        limits.deadline = self.time.and_then(|limit| Instant::now().checked_add(limit));
        limits.cancel.clone_from(&self.cancel);
        limits
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub fn report(&self, stage: &str, value: Option<f64>) {
        if let Some(Listener(listener)) = &self.progress {
            listener(stage, value);
        }
    }

    /// Runs work that has no partial result, so that a stop is an error. A panic becomes a fault.
    pub fn all_or_nothing<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let limits = self.limits();
        let is_due = move || limits.interruption().is_some();
        let stopped = || {
            let cause = if self.is_cancelled() { "the search was interrupted" } else { "the time ran out" };
            Error::new(ErrorKind::Stopped, cause)
        };
        if is_due() {
            return Err(stopped());
        }
        let result = Error::catching_faults(|| watch::until(is_due, work).unwrap_or_else(|| Err(stopped())));
        // Work that sees the flag itself ends with what it has, which is not the whole.
        if self.is_cancelled() && result.is_ok() { Err(stopped()) } else { result }
    }
}

/// A name as the method prints it, such as `h[2, 1]`.
pub(crate) fn element_name(written: &str) -> String {
    written.split_whitespace().collect::<String>().replace(',', ", ")
}

pub(crate) fn exact_number(text: &str) -> Result<Rational, String> {
    parse_rational(text).ok_or_else(|| format!("`{text}` is not a number such as 3/2, 1.5 or 1e-3"))
}

pub(crate) fn assign(settings: &mut Settings, name: &str, value: &str) -> Result<(), Error> {
    settings.insert(element_name(name), exact_number(value).map_err(Error::request)?);
    Ok(())
}

pub(crate) fn time_limit(seconds: f64) -> Option<Duration> {
    Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0)
}

pub(crate) fn read_settings<'de, D: Deserializer<'de>>(input: D) -> Result<Settings, D::Error> {
    let mut settings = Settings::new();
    for (name, value) in BTreeMap::<String, String>::deserialize(input)? {
        settings.insert(element_name(&name), exact_number(&value).map_err(D::Error::custom)?);
    }
    Ok(settings)
}

fn read_seconds<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Duration>, D::Error> {
    let Some(seconds) = Option::<f64>::deserialize(input)? else { return Ok(None) };
    time_limit(seconds).map(Some).ok_or_else(|| D::Error::custom("time must be a positive number of seconds"))
}

/// Writes the named builder methods into an `impl Options`. With a trait instead, each caller would have to import it.
macro_rules! common_options {
    (@measure) => {
        /// Asks about the measure of this name. The default is the method's first.
        #[must_use]
        pub fn measure(mut self, name: &str) -> Self {
            self.common.measure = Some(name.into());
            self
        }
    };
    (@set) => {
        /// Gives a parameter or a tunable, such as `L` or `h[0]`, an exact value, such as `3/2` or `1e-3`.
        pub fn set(mut self, name: &str, value: &str) -> Result<Self, $crate::Error> {
            $crate::common::assign(&mut self.common.settings, name, value)?;
            Ok(self)
        }
    };
    (@time) => {
        /// Stops the search after about this long. The call that takes these options says what is kept.
        #[must_use]
        pub fn time(mut self, limit: std::time::Duration) -> Self {
            self.common.time = Some(limit);
            self
        }
    };
    (@cancel) => {
        /// Setting this flag, from any thread, has the effect of the time limit.
        #[must_use]
        pub fn cancel(mut self, flag: std::sync::Arc<std::sync::atomic::AtomicBool>) -> Self {
            self.common.cancel = Some(flag);
            self
        }
    };
    (@progress) => {
        /// Calls `observer`, on any thread, with words on what the search is doing and its value so far, uncertified.
        #[must_use]
        pub fn progress(mut self, observer: impl Fn(&str, Option<f64>) + Send + Sync + 'static) -> Self {
            self.common.progress = Some($crate::common::Listener(std::sync::Arc::new(observer)));
            self
        }
    };
    ($($name:ident),+) => {
        $(common_options!(@$name);)+
    };
}

pub(crate) use common_options;
