//! `pepcert discover --range`.

use super::super::output::{Exit, Output};
use crate::discover::{Options, Range};
use crate::{Error, Method};
use indicatif::ProgressBar;
use num_traits::ToPrimitive;
use pepcert_algebra::Rational;
use pepcert_report::{Destination, HeatMap, Plot, Series};

pub fn range(text: &str) -> Result<Range, String> {
    let most = Range::MAX_COUNT;
    let usage = format!("write NAME=LOW:HIGH or NAME=LOW:HIGH:COUNT, with LOW < HIGH and 2 to {most} values");
    let (name, numbers) = text.split_once('=').ok_or(&usage)?;
    let range = match numbers.split(':').collect::<Vec<_>>()[..] {
        [low, high] => Range::new(name, low, high, None),
        [low, high, count] => Range::new(name, low, high, Some(count.parse().map_err(|_| &usage)?)),
        _ => return Err(usage),
    };
    range.map_err(|_| usage)
}

fn draw(title: String, ranges: &[Range], rates: &[f64], file: &Destination) -> Result<(), Error> {
    let float = |value: &Rational| value.to_f64().unwrap_or(f64::NAN);
    let names =
        |range: &Range| range.values.iter().map(|value| ((float(value) * 1e4).round() / 1e4).to_string()).collect();
    match ranges {
        [rows, columns] => {
            let cells = rates.chunks(columns.values.len()).rev().map(<[f64]>::to_vec).collect();
            let mut row_names: Vec<String> = names(rows);
            let column_names = names(columns);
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
    .map_err(Error::file)
}

pub fn execute(
    method: &Method,
    options: Options,
    ranges: &[Range],
    plot: Option<&Destination>,
    output: Output,
) -> Result<Exit, Error> {
    let count = ranges.iter().fold(1, |count: u64, range| count.saturating_mul(range.values.len() as u64));
    let bar = ProgressBar::new(count);
    let counter = bar.clone();
    let points = method.discover_over(ranges, &options.progress(move |_, _| counter.inc(1)));
    bar.finish_and_clear();
    let points = points?;
    for point in &points {
        output.say(point);
    }
    let rates: Vec<f64> = points.iter().map(|point| point.rate().unwrap_or(f64::NAN)).collect();
    let any = rates.iter().any(|rate| rate.is_finite());
    if let Some(file) = plot.filter(|_| any) {
        draw(format!("Certified linear rate of {}", method.name()), ranges, &rates, file)?;
    }
    output.json(&points);
    Ok(if any { Exit::Done } else { Exit::Undecided })
}
