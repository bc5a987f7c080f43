//! `pepcert design`.

mod files;
mod start;
mod watch;

use super::bound::exit_status;
use super::options::{Horizons, SetOptions, seconds};
use super::output::{Exit, Output, merged};
use crate::design::{Designer, Options};
use crate::{Error, Method};
use files::Files;
use pepcert_fixed::unroll::Settings;
use start::Start;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;
use watch::Watch;

/// Search for the step sizes with the smallest worst case, and certify them
#[derive(clap::Args)]
#[command(after_help = "Ctrl-C ends the search and certifies the best steps so far.

Examples:
  pepcert design gd-schedule -N 2 --out steps.json --pep steps.pep
  pepcert design fixed-step -N 2 --measure distance --set mu=1/10
  pepcert design gd-schedule -N 3 --start silver --local
  pepcert design gd-schedule -N 1-2 --time 60 --checkpoint search.json")]
pub struct DesignCommand {
    /// A .pep file with `tunable` scalars, or a name from the catalogue
    #[arg(value_name = "METHOD")]
    method: String,
    /// The number of iterations, or a list or a range of them, such as 1,2,5 or 1-10
    #[arg(short = 'N', value_name = "N", allow_hyphen_values = true)]
    horizons: Horizons,
    /// The measure to make small; the default is the method's first
    #[arg(long, value_name = "NAME")]
    measure: Option<String>,
    #[command(flatten)]
    set: SetOptions,
    /// Start from h=1.5, h=[1.4,2], 1.4,2, an earlier result or certificate, or a method such as silver
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    start: Vec<String>,
    /// A search that runs to its end gives the same result for the same seed
    #[arg(long, value_name = "S", default_value_t = 0, allow_hyphen_values = true)]
    seed: u64,
    /// End the search for each N after about this long, and certify the best steps so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    time: Option<Duration>,
    /// End the search after this many rounds of random variation in a row that bring nothing [default: 3]
    #[arg(long, value_name = "ROUNDS")]
    patience: Option<usize>,
    /// Only descend from the start, to the nearest local minimum
    #[arg(long, conflicts_with = "patience")]
    local: bool,
    /// Save the search to this file as it goes, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Write the certificate; with several N, into this folder
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Write the method with the steps filled in; with several N, into this folder
    #[arg(long, value_name = "FILE")]
    pep: Option<PathBuf>,
}

impl DesignCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let method = Method::load(&self.method)?;
        let starts: Vec<Start> = self.start.iter().map(|text| Start::read(text)).collect::<Result<_, _>>()?;
        let mut files = Files::reserve(&self)?;
        let watch = Arc::new(Watch::new());
        let options = Options {
            common: self.set.common(self.measure.as_deref(), self.time),
            patience: self.patience,
            checkpoint: self.checkpoint.clone(),
            ..Options::default()
        };
        let observer = watch.clone();
        let options = options.seed(self.seed).local(self.local).cancel(super::interrupt::interruption());
        let options = options.progress(move |stage, best| observer.report(stage, best));
        let mut designer = Designer::new(&method, &options)?;

        let mut status = Exit::Done;
        let mut values = Vec::new();
        for &horizon in &self.horizons.values {
            if options.common.is_cancelled() && !values.is_empty() {
                output.warn(format!("interrupted before N = {horizon}"));
                break;
            }
            if output.is_unread([&self.out, &self.pep, &self.checkpoint]) {
                return Ok(Exit::Unread);
            }
            let start = start_values(&designer, &starts, horizon, output);
            match start.and_then(|start| watch.during(horizon, || designer.design(horizon, &start))) {
                Ok(design) => {
                    output.say(&design);
                    values.push(serde_json::json!(design));
                    status = status.and(exit_status(design.worst_case())).and(files.save(&design, output));
                }
                Err(error) if self.horizons.several => {
                    output.warn(format!("N = {horizon}: {error}"));
                    values.push(merged(serde_json::json!({ "method": method.name(), "N": horizon }), &error));
                    status = status.and(Exit::of_error(&error));
                }
                Err(error) => return Err(error),
            }
        }
        output.json(&if self.horizons.several { values.into() } else { values.remove(0) });
        Ok(status)
    }
}

/// A later start replaces the values of an earlier one.
fn start_values(designer: &Designer, starts: &[Start], horizon: u32, output: Output) -> Result<Settings, Error> {
    let free = designer.tunables(horizon)?;
    let mut all = Settings::new();
    for start in starts {
        let (values, warning) = start.values(&free)?;
        if let Some(warning) = warning {
            output.warn(warning);
        }
        all.retain(|name, _| name.split_once('[').is_none_or(|(family, _)| !values.contains_key(family)));
        all.extend(values);
    }
    Ok(all)
}
