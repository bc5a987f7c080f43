//! What a search has found so far. A search is a fixed sequence of stages, so resuming one means looking up the stages
//! that are finished, and it ends with the same result as if it had never stopped.

use crate::Task;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const FORMAT: &str = "pepcert-design-checkpoint";
const VERSION: u32 = 1;

/// Values of the free tunables, in the order in which the method declares them, and their worst case in floating point.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Candidate {
    pub value: f64,
    pub tunables: Vec<f64>,
}

/// The value and then the tunables, as text, because JSON readers may change the last bit of a number.
impl From<Candidate> for String {
    fn from(candidate: Candidate) -> String {
        let numbers = [candidate.value].into_iter().chain(candidate.tunables);
        numbers.map(|number| format!("{number:?}")).collect::<Vec<_>>().join(" ")
    }
}

impl TryFrom<String> for Candidate {
    type Error = String;

    fn try_from(text: String) -> Result<Candidate, String> {
        let finite = |word: &str| word.parse().ok().filter(|number: &f64| number.is_finite());
        let numbers: Option<Vec<f64>> = text.split(' ').map(finite).collect();
        let (&value, tunables) =
            numbers.as_deref().and_then(<[f64]>::split_first).ok_or("expected a list of numbers")?;
        Ok(Candidate { value, tunables: tunables.to_vec() })
    }
}

/// What two searches must share to share their stages.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Subject {
    texts: Vec<String>,
    measure: String,
    settings: BTreeMap<String, String>,
    seed: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Checkpoint {
    format: String,
    version: u32,
    subject: Subject,
    /// The best candidates of each finished stage, best first.
    pub(crate) stages: BTreeMap<String, Vec<Candidate>>,
}

/// Read first, so that a file of another kind or version is named as such.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

impl Checkpoint {
    /// Of a search that has not begun.
    pub fn new(task: &Task, seed: u64) -> Checkpoint {
        let subject = Subject {
            texts: task.program.sources.0.iter().map(|source| source.text.clone()).collect(),
            measure: task.measure.name.clone(),
            settings: task.settings.iter().map(|(name, value)| (name.clone(), value.to_string())).collect(),
            seed,
        };
        Checkpoint { format: FORMAT.into(), version: VERSION, subject, stages: BTreeMap::new() }
    }

    /// Reads a checkpoint, which must be of this task and seed. The error says what differs.
    pub fn from_json(text: &str, task: &Task, seed: u64) -> Result<Checkpoint, String> {
        let damaged = |cause: serde_json::Error| format!("it is not a well-formed checkpoint: {cause}");
        let header: Header = serde_json::from_str(text).map_err(damaged)?;
        if header.format.as_deref() != Some(FORMAT) {
            return Err(format!("it is not a checkpoint: it lacks \"format\": \"{FORMAT}\""));
        } else if let Some(other) = header.version.filter(|&version| version != VERSION) {
            return Err(format!("it has version {other}; this program reads {VERSION}"));
        }
        let checkpoint: Checkpoint = serde_json::from_str(text).map_err(damaged)?;
        let stored = &checkpoint.subject;
        let wanted = Checkpoint::new(task, seed).subject;
        let difference = if stored.texts != wanted.texts {
            "another method, or another text of this one".into()
        } else if stored.measure != wanted.measure {
            format!("the measure `{}`", stored.measure)
        } else if stored.settings != wanted.settings {
            let settings: Vec<_> = stored.settings.iter().map(|(name, value)| format!("{name}={value}")).collect();
            format!("other settings ({})", if settings.is_empty() { "none".into() } else { settings.join(", ") })
        } else if stored.seed != seed {
            format!("the seed {}", stored.seed)
        } else {
            return Ok(checkpoint);
        };
        Err(format!("it belongs to a search with {difference}"))
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }

    pub(crate) fn seed(&self) -> u64 {
        self.subject.seed
    }
}
