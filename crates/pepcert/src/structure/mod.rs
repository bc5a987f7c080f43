//! The parallel and collinear structures of Lee, Park and Ryu.
//!
//! ```
//! use pepcert::Method;
//! use pepcert::structure::{Kind, Options};
//!
//! let structure = Method::load("tmm")?.structure(&Options::default())?;
//! assert_eq!((structure.kind(), structure.is_verified()), (Kind::Collinear, true));
//! # Ok::<(), pepcert::Error>(())
//! ```

mod text;

#[doc(inline)]
pub use pepcert_structure::Geometry as Kind;

use crate::common::{Common, common_options};
use crate::{Error, Method};
use pepcert_structure::Analysis;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::json;

/// The run on which the structure is computed. The default is N = 10, with the parameters as written.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    #[serde(flatten)]
    pub(crate) common: Common,
    pub(crate) horizon: u32,
}

impl Default for Options {
    fn default() -> Options {
        Options { common: Common::default(), horizon: 10 }
    }
}

impl Options {
    common_options!(set, time, cancel);

    /// Sets N, from 5 to 200.
    #[must_use]
    pub fn horizon(self, horizon: u32) -> Options {
        Options { horizon, ..self }
    }
}

/// What was found of one method. `Display` and `Serialize` give what `pepcert structure` prints.
#[derive(Clone, Debug)]
pub struct Structure {
    pub(crate) method: String,
    horizon: u32,
    pub(crate) analysis: Analysis,
}

impl Method {
    /// Derives the auxiliary sequence of a method with a momentum and correction form, and tries to verify its
    /// structure. A search that is stopped is an error of the kind [`Stopped`](crate::ErrorKind::Stopped).
    pub fn structure(&self, options: &Options) -> Result<Structure, Error> {
        let Options { common, horizon } = options;
        let analysis = common.all_or_nothing(|| {
            pepcert_structure::analyse(&self.program, *horizon, &common.settings)
                .map_err(|error| Error::at(&self.program, &error))
        })?;
        Ok(Structure { method: self.name().into(), horizon: *horizon, analysis })
    }
}

impl Structure {
    /// Parallel, collinear or neither.
    pub fn kind(&self) -> Kind {
        self.analysis.kind
    }

    /// Whether the exact checker has accepted the structure for every N. If not, it was computed for one.
    pub fn is_verified(&self) -> bool {
        self.analysis.accepted.is_some()
    }

    /// The theorems that the checker has accepted, as a file that imports the method.
    pub fn claim(&self) -> Option<&str> {
        self.analysis.accepted.as_ref().map(|accepted| &*accepted.file)
    }
}

impl Serialize for Structure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let analysis = &self.analysis;
        let accepted = analysis.accepted.as_ref();
        json!({
            "method": self.method,
            "N": self.horizon,
            "structure": analysis.kind,
            "status": if self.is_verified() { "verified" } else { "computed" },
            "reason": analysis.reason,
            "step": analysis.step.as_ref().map(|[start, end]| json!({ "start": start, "end": end })),
            "auxiliary": analysis.sequence,
            "claim": self.claim(),
            "statements": accepted.map_or(&[][..], |accepted| &accepted.statements),
            "assumptions": accepted.map_or(&[][..], |accepted| &accepted.assumptions),
            "iterations": analysis.rows,
        })
        .serialize(serializer)
    }
}
