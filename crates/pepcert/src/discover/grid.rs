//! The certified linear rate over a range of one or two parameters.

use super::{Options, Outcome};
use crate::common::{element_name, exact_number};
use crate::{Error, Method};
use pepcert_algebra::{Rational, integer};
use pepcert_prove::discover::number;
use rayon::prelude::*;
use serde::{Serialize, Serializer};
use serde_json::json;

/// Evenly spaced values of one parameter.
#[derive(Clone, Debug)]
pub struct Range {
    pub(crate) name: String,
    pub(crate) values: Vec<Rational>,
}

impl Range {
    const USUAL_COUNT: u32 = 11;
    pub(crate) const MAX_COUNT: u32 = 200;

    /// From one exact number to a greater one, both included. The count is from 2 to 200, and by default 11.
    pub fn new(name: &str, low: &str, high: &str, count: Option<u32>) -> Result<Range, Error> {
        let low = exact_number(low).map_err(Error::request)?;
        let high = exact_number(high).map_err(Error::request)?;
        let count = count.unwrap_or(Range::USUAL_COUNT);
        if low >= high || !(2..=Range::MAX_COUNT).contains(&count) {
            let most = Range::MAX_COUNT;
            return Err(Error::request(format!("the range of `{name}` must rise, and have 2 to {most} values")));
        }
        let value = |at: u32| &low + (&high - &low) * integer(at) / integer(count - 1);
        Ok(Range { name: element_name(name), values: (0..count).map(value).collect() })
    }
}

/// The search at one point of the ranges. `Display` and `Serialize` give its entry in `pepcert discover --range`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GridPoint {
    /// The name of each range, with its exact value here.
    pub set: Vec<(String, String)>,
    /// An error if the method refuses these values.
    pub outcome: Result<Outcome, Error>,
}

impl GridPoint {
    /// The verified factor in each iteration, in floating point.
    pub(crate) fn rate(&self) -> Option<f64> {
        self.outcome.as_ref().ok()?.theorem.as_ref()?.value
    }
}

impl Method {
    /// Searches for the best linear rate at each point of one range or two, in parallel. The first range varies
    /// slowest. The time limit is for each point, and progress is reported as each is done.
    ///
    /// If every point has an error, the first of them is the error of the whole.
    pub fn discover_over(&self, ranges: &[Range], options: &Options) -> Result<Vec<GridPoint>, Error> {
        let places = match ranges {
            [only] => assignments(only).map(|own| vec![own]).collect(),
            [slow, fast] if slow.name != fast.name => {
                let row = |first: (String, String)| assignments(fast).map(move |second| vec![first.clone(), second]);
                assignments(slow).flat_map(row).collect()
            }
            _ => return Err(Error::request("a search over ranges takes one parameter, or two different ones")),
        };
        let points = Error::catching_faults(|| Ok(self.grid(places, options)))?;
        if let Err(first) = &points[0].outcome
            && points.iter().all(|point| point.outcome.is_err())
        {
            return Err(first.clone());
        }
        Ok(points)
    }

    fn grid(&self, places: Vec<Vec<(String, String)>>, options: &Options) -> Vec<GridPoint> {
        let search = |set: Vec<(String, String)>| {
            let linear = Options { sublinear: false, ..options.clone() };
            let own = set.iter().try_fold(linear, |options, (name, value)| options.set(name, value));
            let point = GridPoint { set, outcome: own.and_then(|options| self.find_potential(&options)) };
            options.common.report(&point.to_string(), point.rate());
            point
        };
        places.into_par_iter().with_max_len(1).map(search).collect()
    }
}

fn assignments(range: &Range) -> impl Iterator<Item = (String, String)> {
    range.values.iter().map(|value| (range.name.clone(), number(value)))
}

impl std::fmt::Display for GridPoint {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for (name, value) in &self.set {
            write!(out, "{name} = {value:<8} ")?;
        }
        match (&self.outcome, self.rate()) {
            (_, Some(rate)) => write!(out, " verified rate {rate}"),
            (Ok(outcome), None) => write!(out, " unknown: {}", outcome.reason),
            (Err(error), None) => write!(out, " error: {}", error.message()),
        }
    }
}

impl Serialize for GridPoint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut json = match &self.outcome {
            Ok(outcome) => json!(outcome),
            Err(error) => json!(error),
        };
        if self.outcome.is_err() {
            json["status"] = json!("unknown");
        }
        json["set"] = self.set.iter().cloned().collect();
        json.serialize(serializer)
    }
}
