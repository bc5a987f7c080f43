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
    pub proof: Proof,
}

/// Shows that a divisor is nonzero, a radicand nonnegative, and so on.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ObligationProof {
    pub obligation: String,
    /// The claim under whose conditions it is shown; with none, it is shown outright.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub under: Option<String>,
    pub proof: Proof,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Direction", rename_all = "snake_case")]
enum StoredDirection {
    Up,
    Down,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Proof {
    Induction {
        index: String,
        #[serde(with = "StoredDirection")]
        direction: Direction,
        base: Box<Proof>,
        step: Box<Proof>,
    },
    Cases {
        condition: String,
        holds: Box<Proof>,
        fails: Box<Proof>,
    },
    Direct(Derivation),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Derivation {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fix: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unfold: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unfold_first: Vec<String>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Step {
    Given(String),
    Use(String),
    Show { that: String, by: Vec<Summand> },
    Refute { that: String, steps: Vec<Step> },
    Rewrite { equation: String, unknown: String },
    Conclude(Vec<Summand>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Summand {
    pub weight: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fact: Option<String>,
}
