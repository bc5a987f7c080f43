//! The evidence for claims, as it stands in a certificate. Every string is text in the method language.
//! The typed forms of the same names, in `proof`, say what each part means.

mod read;
mod write;

pub use read::{read, read_for_claim};
pub use write::{write, write_for_claim};

use pepcert_kernel::Direction;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClaimProof {
    pub name: String,
    /// The text of a lemma that is not in the method's file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lemma: Option<String>,
    pub proof: StoredProof,
}

/// Shows that a divisor is nonzero, a radicand nonnegative, and so on.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ObligationProof {
    pub obligation: String,
    /// The claim under whose conditions it is shown; with none, it is shown outright.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub under: Option<String>,
    pub proof: StoredProof,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Direction", rename_all = "snake_case")]
enum StoredDirection {
    Up,
    Down,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum StoredProof {
    Induction {
        index: String,
        #[serde(with = "StoredDirection")]
        direction: Direction,
        base: Box<StoredProof>,
        step: Box<StoredProof>,
    },
    Cases {
        condition: String,
        holds: Box<StoredProof>,
        fails: Box<StoredProof>,
    },
    Direct(StoredDerivation),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StoredDerivation {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fix: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unfold: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unfold_first: Vec<String>,
    pub steps: Vec<StoredStep>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum StoredStep {
    Given(String),
    Use(String),
    Show { that: String, by: Vec<StoredSummand> },
    Refute { that: String, steps: Vec<StoredStep> },
    Rewrite { equation: String, unknown: String },
    Conclude(Vec<StoredSummand>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredSummand {
    pub weight: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fact: Option<String>,
}
