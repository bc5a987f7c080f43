//! The forms of `--start`.

use crate::cli::options::assignments;
use crate::{Error, Method};
use pepcert_algebra::{Rational, parse_rational};
use pepcert_design::{RationalScalars, Tunables};
use pepcert_fixed::unroll::Settings;
use serde_json::Value;
use std::path::Path;

pub enum Start {
    /// `h=1.5` or `h=[1.5,2]`.
    Named(Settings),
    /// `1.5,2`: each tunable in the order of declaration.
    List(Vec<Rational>),
    /// The JSON of an earlier design, or its certificate.
    Json(String, Value),
    /// A method with scalars of the same names.
    Method(Box<Method>),
}

impl Start {
    pub fn read(text: &str) -> Result<Start, Error> {
        if Path::new(text).is_file() {
            let content = pepcert_catalogue::read_text(Path::new(text)).map_err(Error::loading)?;
            if text.ends_with(".json") || content.trim_start().starts_with(['{', '[']) {
                let damaged = |cause| Error::file(format!("cannot start from {text}: {cause}"));
                return Ok(Start::Json(text.into(), serde_json::from_str(&content).map_err(damaged)?));
            }
        } else if text.contains('=') {
            return Ok(Start::Named(assignments(text).map_err(Error::request)?.0.into_iter().collect()));
        } else if let Some(list) = text.trim().trim_matches(['[', ']']).split(',').map(parse_rational).collect() {
            return Ok(Start::List(list));
        }
        Method::load(text).map(|method| Start::Method(Box::new(method)))
    }

    /// The values for these tunables, and a warning if a file has none for some of them.
    pub fn values(&self, free: &Tunables) -> Result<(Settings, Option<String>), Error> {
        let names = free.elements.iter().map(ToString::to_string);
        let horizon = free.horizon;
        let (source, mut values): (&str, Settings) = match self {
            Start::Named(values) => return Ok((values.clone(), None)),
            Start::List(list) if list.len() == names.len() => return Ok((names.zip(list.clone()).collect(), None)),
            Start::List(list) => {
                let given = list.len();
                let needed = names.len();
                return Err(Error::request(format!(
                    "the start lists {given} values, and N = {horizon} needs {needed}"
                )));
            }
            Start::Json(path, json) => {
                (path, stored(json, horizon).map_err(|cause| Error::request(format!("{path}: {cause}")))?)
            }
            Start::Method(method) => {
                let mut settings = free.settings.clone();
                // The other method's own steps are wanted, even where this one's are held.
                settings.retain(|name, _| !name.contains('['));
                let scalars = RationalScalars::read(&method.program, horizon, &settings);
                let all = scalars.map_err(|error| Error::at(&method.program, &error))?.all;
                (method.name(), all.into_iter().map(|(element, value)| (element.to_string(), value)).collect())
            }
        };
        let (found, missing): (Vec<String>, Vec<String>) = names.partition(|name| values.contains_key(name));
        let gap = missing.first().map(|name| format!("`{source}` has no value for `{name}` at N = {horizon}"));
        match gap {
            Some(gap) if found.is_empty() => Err(Error::request(format!("{gap}, nor for any other tunable"))),
            gap => {
                let warning = gap.map(|gap| format!("warning: {gap}; such tunables start from their written values"));
                Ok((found.iter().filter_map(|name| values.remove_entry(name)).collect(), warning))
            }
        }
    }
}

/// Of several results, the one for the nearest N is taken.
fn stored(json: &Value, horizon: u32) -> Result<Settings, String> {
    let distance = |result: &&Value| result["N"].as_u64().map_or(u64::MAX, |own| own.abs_diff(horizon.into()));
    let json = json.as_array().and_then(|results| results.iter().min_by_key(distance)).unwrap_or(json);
    let values = json["tunables"].as_object().or(json["evidence"]["settings"].as_object());
    let values = values.ok_or("it is neither the JSON output of `design` nor a certificate of designed steps")?;
    let read = |(name, value): (&String, &Value)| {
        let text = value.as_str().map_or_else(|| value.to_string(), String::from);
        assignments(&format!("{name}={text}")).map(|given| given.0)
    };
    Ok(values.iter().map(read).collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
}
