//! The choices in a search for a potential.

use crate::common::{Common, common_options};

/// What to find a rate for. The default is the method's first measure, with the parameters as written, and a minute.
#[derive(Clone, Debug, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    #[serde(flatten)]
    pub(crate) common: Common,
    pub(crate) history: u32,
    /// Whether to look for a rate `C/N^p` if no linear one is found.
    #[serde(skip)]
    pub(crate) sublinear: bool,
    /// How the new file imports the method; by default as it was loaded.
    #[serde(skip)]
    pub(crate) import: Option<String>,
}

impl Default for Options {
    fn default() -> Options {
        Options { common: Common::default(), history: 1, sublinear: true, import: None }
    }
}

impl Options {
    common_options!(measure, set, time, cancel, progress);

    /// The most iterations whose gradients and values the potential may hold. The default is 1.
    #[must_use]
    pub fn history(self, history: u32) -> Options {
        Options { history, ..self }
    }
}
