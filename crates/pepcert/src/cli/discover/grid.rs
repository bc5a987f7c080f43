//! The certified linear rate over a range of one or two parameters.

use super::super::output::{Output, Status};
use crate::discover::Options;
use crate::{Error, Method};
use indicatif::ProgressBar;
use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, integer, parse_rational};
use pepcert_prove::discover::number;
use pepcert_report::{Destination, HeatMap, Plot, Series};
use rayon::prelude::*;
use serde_json::json;

const DEFAULT_COUNT: u32 = 11;
const MAX_COUNT: u32 = 200;

#[derive(Clone)]
pub struct Range {
    name: String,
    values: Vec<Rational>,
}

impl std::str::FromStr for Range {
    type Err = String;

    fn from_str(text: &str) -> Result<Range, String> {
        let usage = format!("write NAME=LOW:HIGH or NAME=LOW:HIGH:COUNT, with LOW < HIGH and 2 to {MAX_COUNT} values");
        let (name, parts) =
            text.split_once('=').map(|(name, rest)| (name, rest.split(':').collect::<Vec<_>>())).ok_or(&usage)?;
        let count = match parts[..] {
            [_, _] => DEFAULT_COUNT,
            [_, _, count] => count.parse().ok().filter(|count| (2..=MAX_COUNT).contains(count)).ok_or(&usage)?,
            _ => return Err(usage),
        };
        let (low, high) =
            parse_rational(parts[0]).zip(parse_rational(parts[1])).filter(|(low, high)| low < high).ok_or(usage)?;
        let value = |at: u32| &low + (&high - &low) * integer(at) / integer(count - 1);
        Ok(Range { name: name.trim().into(), values: (0..count).map(value).collect() })
    }
}

fn draw(title: String, ranges: &[Range], rates: &[f64], file: &Destination) -> Result<(), Error> {
    let float = |value: &Rational| value.to_f64().unwrap_or(f64::NAN);
    let names =
        |range: &Range| range.values.iter().map(|value| ((float(value) * 1e4).round() / 1e4).to_string()).collect();
    match ranges {
        [rows, columns] => {
            let cells = rates.chunks(columns.values.len()).rev().map(<[f64]>::to_vec).collect();
            let (mut row_names, column_names): (Vec<String>, _) = (names(rows), names(columns));
            row_names.reverse();
            HeatMap::new(title, cells).axes(&columns.name, &rows.name).names(row_names, column_names).save(file)
        }
        _ => {
            let points = ranges[0].values.iter().map(float).zip(rates.iter().copied());
            Plot::new(title, &ranges[0].name, "factor in each iteration")
                .with(Series::path("certified rate", points))
                .save(file)
        }
    }
    .map_err(Error::new)
}

pub fn execute(
    method: &Method,
    options: &Options,
    ranges: &[Range],
    plot: Option<&Destination>,
    output: Output,
) -> Result<Status, Error> {
    if ranges.len() > 2 || (ranges.len() == 2 && ranges[0].name == ranges[1].name) {
        return Err(Error::new("--range takes one parameter, or two different ones"));
    }
    let extend = |points: Vec<Vec<(String, String)>>, range: &Range| {
        points
            .iter()
            .flat_map(|point| {
                range.values.iter().map(|value| [&point[..], &[(range.name.clone(), number(value))]].concat())
            })
            .collect()
    };
    let points: Vec<Vec<(String, String)>> = ranges.iter().fold(vec![Vec::new()], extend);
    let progress = ProgressBar::new(points.len() as u64);
    let at = |point: &Vec<(String, String)>| {
        let linear = Options { sublinear: false, ..options.clone() };
        let own = point.iter().try_fold(linear, |options, (name, value)| options.set(name, value));
        let outcome = own.and_then(|options| method.discover(&options));
        progress.inc(1);
        outcome
    };
    let outcomes: Vec<_> = points.par_iter().with_max_len(1).map(at).collect();
    progress.finish_and_clear();
    if let Some(Err(error)) = outcomes.first().filter(|_| outcomes.iter().all(Result::is_err)) {
        return Err(error.clone());
    }
    let (mut rates, mut entries) = (Vec::new(), Vec::new());
    for (point, outcome) in points.iter().zip(&outcomes) {
        let rate = outcome.as_ref().ok().and_then(|outcome| outcome.theorem.as_ref()?.value);
        let (words, mut entry) = match outcome {
            Ok(outcome) => (
                rate.map_or(format!("unknown: {}", outcome.reason), |rate| format!("verified rate {rate}")),
                super::fields(outcome),
            ),
            Err(error) => (
                error.to_string().lines().take(1).collect(),
                json!({ "status": "unknown", "error": error.to_string() }),
            ),
        };
        output.say(format!(
            "{}  {words}",
            point.iter().map(|(name, value)| format!("{name} = {value:<8}")).collect::<Vec<_>>().join(" ")
        ));
        entry["set"] = point.iter().map(|(name, value)| (name.clone(), json!(value))).collect();
        entries.push(entry);
        rates.push(rate.unwrap_or(f64::NAN));
    }
    let any = rates.iter().any(|rate| rate.is_finite());
    if let Some(file) = plot.filter(|_| any) {
        draw(format!("Certified linear rate of {}", method.name()), ranges, &rates, file)?;
    }
    output.json(&entries);
    Ok(if any { Status::Done } else { Status::Undecided })
}
