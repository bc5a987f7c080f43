//! `pepcert bound`.

mod compare;
mod in_time;
mod picture;
mod watch;

use super::folder::{Target, stem};
use super::guard::{self, check_certificate_name, guard};
use super::interrupt::interruption;
use super::options::{Horizons, SetOptions, choice};
use super::output::{Output, Status, with_error};
use crate::bound::{self, Engine, Options, WorstCase};
use crate::{Error, Method};
use compare::Entry;
use pepcert_prove::rates::Rates;
use pepcert_report::{Destination, Guard};
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;

const ENGINES: &[(&str, Engine, &str)] = &[
    ("auto", Engine::Auto, "The one that suits the problem, and the other if that fails"),
    ("clarabel", Engine::Clarabel, "A general solver, for N up to about 50"),
    ("structured", Engine::Structured, "A solver that uses the structure of performance estimation"),
];

/// Find the worst case of a method for one N, with an exact certificate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pepcert bound gd -N 5
  pepcert bound ogm -N 10 --set L=2 --out ogm-10.json
  pepcert bound fgm -N 3 --sparse --multipliers
  pepcert bound fgm -N 5 --instance --plot worst.png
  pepcert bound gd fgm ogm -N 1-8 --plot rates.png --csv rates.csv")]
pub struct Bound {
    /// A .pep file or a name from the catalogue
    #[arg(required = true, value_name = "METHOD")]
    methods: Vec<String>,
    /// The number of iterations, or a list or a range of them, such as 1,2,5 or 1-20
    #[arg(short = 'N', value_name = "N", allow_hyphen_values = true)]
    horizons: Horizons,
    /// The measure to bound; the default is the method's first
    #[arg(long, value_name = "NAME")]
    measure: Option<String>,
    #[command(flatten)]
    set: SetOptions,
    /// The solver
    #[arg(long, value_parser = choice(ENGINES), default_value = "auto")]
    engine: Engine,
    /// Stop the search after this long on each problem, and certify what it has reached
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    time: Option<Duration>,
    /// Look for a proof with few inequalities
    #[arg(long)]
    sparse: bool,
    /// Print the inequalities of the proof with their multipliers
    #[arg(long)]
    multipliers: bool,
    /// Write the certificate; with several methods or N, into this folder
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Print the worst case: every named point, gradient and value
    #[arg(long)]
    instance: bool,
    /// Draw the worst case; with several methods or N, compare them and their proved rates (.svg or .png)
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Write the results as a table
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let limit = text.trim().parse::<f64>().ok().filter(|seconds| *seconds > 0.0);
    limit
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("write a positive number of seconds".into())
}

/// The exit status that a result calls for.
pub(super) fn exit_status(worst: &WorstCase) -> Status {
    match worst.status() {
        bound::Status::Certified | bound::Status::Unbounded => Status::Done,
        bound::Status::Infeasible => Status::BadInput,
        bound::Status::Numeric | bound::Status::Unknown => Status::Undecided,
    }
}

impl Bound {
    pub fn execute(self, output: Output) -> Result<Status, Error> {
        let methods: Vec<Method> = self.methods.iter().map(|name| Method::load(name)).collect::<Result<_, _>>()?;
        methods.iter().try_for_each(|method| method.measure(self.measure.as_deref()).map(drop))?;
        let is_several = self.horizons.several || methods.len() > 1;
        let mut guard = guard();
        check_certificate_name(self.out.as_deref().filter(|_| !is_several), "")?;
        let out = Target::new(&mut guard, self.out.as_deref(), is_several)?;
        let plot = guard::picture(&mut guard, self.plot.as_deref())?;
        let csv = guard::file(&mut guard, self.csv.as_deref())?;
        let (options, labels) = (self.options(is_several), compare::labels(&methods));
        let is_interrupted = || options.search.solver.interruption().is_some();
        let with_multipliers = self.multipliers || self.sparse;
        let is_table = is_several && !with_multipliers && !self.instance;
        let width = labels.iter().map(String::len).fold("method".len(), usize::max);
        if is_table {
            output.say(compare::header(width));
        }

        let (mut status, mut values, mut entries) = (Status::Done, Vec::new(), Vec::new());
        let count = methods.len() * self.horizons.values.len();
        for (method, label) in methods.iter().zip(labels) {
            let measure = method.measure(self.measure.as_deref())?;
            let prove = || in_time::proving(&label, &options, output, || Rates::new(&method.program, measure));
            let rates = (is_several || self.csv.is_some()).then(prove).flatten();
            for &horizon in self.horizons.values.iter().take_while(|_| !is_several || !is_interrupted()) {
                if is_several && output.is_unread([&self.out, &self.plot, &self.csv]) {
                    return Ok(Status::Unread);
                }
                let place = if is_several { format!(" ({} of {count})", values.len() + 1) } else { String::new() };
                let title = format!("{label}, N = {horizon}{place}");
                let worst = match watch::during(title, &options, |options| method.bound(horizon, options)) {
                    Ok(worst) => worst,
                    Err(error) if is_several => {
                        output.warn(format!("{label}, N = {horizon}: {error}"));
                        values.push(with_error(json!({ "method": method.name(), "N": horizon }), &error));
                        status = status.and(Status::of_error(&error));
                        continue;
                    }
                    Err(error) => return Err(error),
                };
                let rate_here = |rates: &Rates| {
                    let search = || rates.at(horizon, &options.settings).map(|rate| rate.value);
                    in_time::proving(&label, &options, output, search).flatten()
                };
                let rate = rates.as_ref().and_then(rate_here);
                let mut entry = Entry { label: label.clone(), worst, rate };
                output.say(if is_table { entry.line(width, entries.last()) } else { self.report(&entry.worst) });
                out.iter().try_for_each(|out| save(out, &mut guard, &entry, output))?;
                values.push(entry.worst.to_json(with_multipliers));
                if let Some(value) = values.last_mut().filter(|_| is_several) {
                    value["proved_rate"] = json!(entry.rate_above());
                }
                status = status.and(exit_status(&entry.worst));
                entry.worst.outcome.certificate = None;
                entries.push(entry);
            }
        }
        if values.len() < count {
            output.warn(format!("interrupted: {} of {count} problems were not begun", count - values.len()));
            status = status.and(Status::Undecided);
        }
        csv.iter().try_for_each(|file| guard::write(file, &compare::csv(&entries)))?;
        plot.iter().try_for_each(|file| draw(file, &entries, is_several, output))?;
        if is_several {
            output.json(&values)
        } else {
            output.json(&values[0])
        }
        Ok(status)
    }

    fn options(&self, is_several: bool) -> Options {
        let (measure, settings) = (self.measure.clone(), self.set.settings());
        let mut options = Options { measure, settings, time: self.time, ..Options::default() };
        options.search.solver.cancel = Some(interruption());
        options.engine(self.engine).sparse(self.sparse).instance(self.instance || (self.plot.is_some() && !is_several))
    }

    fn report(&self, worst: &WorstCase) -> String {
        let mut text = worst.to_string();
        if (self.multipliers || self.sparse) && worst.upper().is_some() {
            text += &format!("\n{}", worst.multiplier_table());
        }
        match worst.instance() {
            _ if !self.instance => text,
            Some(instance) => format!("{text}\nworst case {instance}"),
            None => format!("{text}\nthere is no instance to show"),
        }
    }
}

/// Writes the certificate, if there is one.
fn save(out: &Target, guard: &mut Guard, entry: &Entry, output: Output) -> Result<(), Error> {
    let name = format!("{}.json", stem(&entry.label, &entry.worst));
    match entry.worst.certificate() {
        Some(text) => output.say(format!("  wrote {}", out.save(guard, &name, &text, output)?.display())),
        None => output.warn(format!("nothing is certified, so {} was not written", out.usual_path(&name).display())),
    }
    Ok(())
}

fn draw(file: &Destination, entries: &[Entry], is_several: bool, output: Output) -> Result<(), Error> {
    let single = |entry: &Entry| {
        Some(picture::plot(entry.worst.instance()?, &format!("{}, N = {}", entry.label, entry.worst.horizon)))
    };
    match if is_several { Some(compare::plot(entries)) } else { entries.first().and_then(single) } {
        Some(plot) => plot.save(file).map_err(Error::new),
        None => {
            output.warn(format!("there is no instance to draw, so {} was not written", file.path().display()));
            Ok(())
        }
    }
}
