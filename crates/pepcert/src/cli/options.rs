//! Options that several commands share.

use crate::common::{Common, element_name, exact_number, time_limit};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pepcert_algebra::Rational;
use pepcert_fixed::unroll::Settings;
use std::time::Duration;

const MAX_HORIZONS: usize = 10_000;

/// Reads one of these words, each with its value and its help. The library's types know nothing of clap.
pub fn choice<T: Copy + Send + Sync>(rows: &'static [(&str, T, &str)]) -> impl TypedValueParser<Value = T> {
    let words = PossibleValuesParser::new(rows.iter().map(|&(word, _, help)| PossibleValue::new(word).help(help)));
    words.try_map(move |word| rows.iter().find(|row| row.0 == word).map(|row| row.1).ok_or("no such value"))
}

/// `--set NAME=VALUE`, any number of times.
#[derive(clap::Args, Clone, Debug, Default)]
pub struct SetOptions {
    /// Give a parameter or a tunable a value, such as L=2, h=3/2, mu=1e-3, h[0]=1.5 or h=[1.5,2]
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = assignments)]
    assignments: Vec<Assignments>,
}

#[derive(Clone, Debug)]
pub struct Assignments(pub Vec<(String, Rational)>);

impl SetOptions {
    /// A later value replaces an earlier one.
    pub fn settings(&self) -> Settings {
        self.assignments.iter().flat_map(|given| given.0.iter().cloned()).collect()
    }

    /// These settings with `--measure` and `--time`, whose help differs from one command to the next.
    pub fn common(&self, measure: Option<&str>, time: Option<Duration>) -> Common {
        Common { measure: measure.map(String::from), settings: self.settings(), time, ..Common::default() }
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    text.trim().parse().ok().and_then(time_limit).ok_or("write a positive number of seconds".into())
}

pub fn assignments(text: &str) -> Result<Assignments, String> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE, such as L=2")?;
    let name = element_name(name);
    let Some(list) = value.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return Ok(Assignments(vec![(name, exact_number(value)?)]));
    };
    let entries = list.split(',').enumerate().map(|(at, entry)| Ok((format!("{name}[{at}]"), exact_number(entry)?)));
    entries.collect::<Result<_, String>>().map(Assignments)
}

/// The value of `-N`: a number, a list or a range.
#[derive(Clone, Debug)]
pub struct Horizons {
    pub values: Vec<u32>,
    /// Written as a list or a range, so that the JSON is an array.
    pub several: bool,
}

impl std::str::FromStr for Horizons {
    type Err = String;

    fn from_str(text: &str) -> Result<Horizons, String> {
        let number = |text: &str| text.trim().parse::<u32>().map_err(|_| "write 10, 1,2,5 or 1-20".to_string());
        let mut values = Vec::new();
        for part in text.split(',') {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let first = number(first)?;
            let last = number(last)?;
            if first > last {
                return Err(format!("the range {part} is empty"));
            } else if values.len() + (last - first) as usize >= MAX_HORIZONS {
                return Err(format!("past the limit of {MAX_HORIZONS} values of N"));
            }
            values.extend(first..=last);
        }
        Ok(Horizons { values, several: text.contains([',', '-']) })
    }
}
