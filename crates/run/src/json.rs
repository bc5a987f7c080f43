//! The JSON of a run.

use crate::{Run, Status};
use serde::ser::{Serialize, SerializeMap, Serializer};

impl Status {
    /// `finished`, `converged`, `diverged` or `failed`.
    pub fn name(&self) -> &'static str {
        match self {
            Status::Finished => "finished",
            Status::Converged => "converged",
            Status::Diverged(_) => "diverged",
            Status::Failed(_) => "failed",
        }
    }

    /// Why the run did not end well.
    pub fn reason(&self) -> Option<&str> {
        match self {
            Status::Finished | Status::Converged => None,
            Status::Diverged(reason) | Status::Failed(reason) => Some(reason),
        }
    }
}

struct Parameters<'r>(&'r [(String, f64)]);

impl Serialize for Parameters<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// How it ended and its last measurements. The solution and the trace are left out, since they may be long.
impl Serialize for Run {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("status", self.status.name())?;
        fields.serialize_entry("message", &self.status.reason())?;
        fields.serialize_entry("iterations", &self.last.iteration)?;
        fields.serialize_entry("objective", &self.last.objective)?;
        fields.serialize_entry("residual", &self.last.residual)?;
        fields.serialize_entry("distance", &self.last.distance)?;
        fields.serialize_entry("calls", &self.last.calls)?;
        fields.serialize_entry("seconds", &self.last.time.as_secs_f64())?;
        fields.serialize_entry("parameters", &Parameters(&self.parameters))?;
        fields.serialize_entry("notes", &self.notes)?;
        fields.end()
    }
}
