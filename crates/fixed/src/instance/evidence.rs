//! An instance as it is stored. Every number is a string such as `"1/22"` or `"-1.5e-3"`.

use crate::Interval;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Members of the classes and starting points, on which a method can be run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Instance {
    pub dimension: usize,
    /// The precision of the enclosures of irrational numbers.
    pub bits: u64,
    /// The coordinates of each `point` of the method, solutions included, by name.
    pub points: BTreeMap<String, Vec<String>>,
    /// Each function and operator that belongs to a class, by name.
    pub members: BTreeMap<String, MemberEvidence>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum MemberEvidence {
    /// The answer at each point, in the order in which the method first asks about the points. The class's
    /// interpolation theorem supplies the member.
    Answers(Vec<Answer>),
    Formula(Formula),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Answer {
    pub gradient: Vec<String>,
    /// Absent for an operator or an indicator.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
}

/// The map `x -> slope * x + turn * J x + clamp(x / softness, -limit, limit)`, taken in each coordinate, where
/// `J` is the quarter turn of the plane. For a function it is the gradient, and the value at the origin is 0.
///
/// The last term is the derivative of a Huber function, or of `limit * |x|` if `softness` is 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Formula {
    pub slope: String,
    pub turn: String,
    pub limit: String,
    pub softness: String,
}

/// An instance on which a claim fails.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Counterexample {
    pub claim: String,
    pub horizon: u32,
    /// The parameters that do not have their default values.
    pub settings: BTreeMap<String, String>,
    /// The claim's indices and scalar arguments, by name. Its vector arguments are among the instance's points.
    pub variables: BTreeMap<String, String>,
    pub instance: Instance,
}

pub(super) fn number(text: &str) -> Result<Interval, String> {
    crate::numbers::stored(text).map(Interval::from).ok_or_else(|| format!("`{text}` is not a number"))
}

impl Instance {
    /// Coordinates that are left off at the end are zero.
    pub(super) fn vector(&self, coordinates: &[String]) -> Result<Vec<Interval>, String> {
        if coordinates.len() > self.dimension {
            return Err(format!("a vector has more than {} coordinates", self.dimension));
        }
        let mut vector = coordinates.iter().map(|text| number(text)).collect::<Result<Vec<_>, _>>()?;
        vector.resize(self.dimension, pepcert_algebra::integer(0).into());
        Ok(vector)
    }
}
