//! `pepcert bound`.

mod compare;
mod in_time;
mod picture;
mod watch;

use super::interrupt::interruption;
use super::options::{Horizons, SetOptions, choice};
use super::output::{Output, Status, with_error};
use super::run::files::{check_certificate_name, check_destinations, write};
use crate::bound::{self, Engine, Options, WorstCase};
use crate::{Error, Method};
use compare::Entry;
use pepcert_method::{Claim, ClaimKind};
use pepcert_pep::Question;
use pepcert_pep::lower::stated_rate;
use pepcert_report::ImageFormat;
use serde_json::json;
use std::path::{Path, PathBuf};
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

/// The theorems of the method's own file that the checker verifies.
fn theorems(method: &Method) -> Vec<&Claim> {
    let outcomes = pepcert_prove::prove(&method.program.sources).into_iter().flat_map(|proved| proved.outcomes);
    let verified =
        outcomes.filter(|outcome| outcome.result.is_ok()).map(|outcome| &method.program.claims[outcome.claim]);
    verified.filter(|claim| claim.kind == ClaimKind::Theorem).collect()
}

impl Bound {
    pub fn execute(self, output: Output) -> Result<Status, Error> {
        let methods: Vec<Method> = self.methods.iter().map(|name| Method::load(name)).collect::<Result<_, _>>()?;
        methods.iter().try_for_each(|method| method.measure(self.measure.as_deref()).map(drop))?;
        let is_several = self.horizons.several || methods.len() > 1;
        self.check_files(is_several)?;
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
            let prove = || in_time::proving(&label, &options, output, || theorems(method));
            let theorems = (is_several || self.csv.is_some()).then(prove).flatten().unwrap_or_default();
            let (program, measure) = (&method.program, method.measure(self.measure.as_deref())?);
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
                let question = Question { program, horizon, measure, settings: &options.settings };
                let rate = theorems.iter().filter_map(|claim| stated_rate(question, claim)).reduce(f64::min);
                let mut entry = Entry { label: label.clone(), worst, rate };
                output.say(if is_table { entry.line(width) } else { self.report(&entry.worst) });
                self.save(&entry.worst, is_several.then_some(&label), output)?;
                values.push(entry.worst.to_json(with_multipliers));
                if let Some(value) = values.last_mut().filter(|_| is_several) {
                    value["proved_rate"] = json!(rate);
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
        self.csv.iter().try_for_each(|path| write(path, &compare::csv(&entries)))?;
        self.plot.iter().try_for_each(|path| draw(path, &entries, is_several, output))?;
        if is_several {
            output.json(&values)
        } else {
            output.json(&values[0])
        }
        Ok(status)
    }

    /// Fails before any work if an output could not be written.
    fn check_files(&self, is_several: bool) -> Result<(), Error> {
        self.plot.iter().try_for_each(|path| ImageFormat::of(path).map(drop)).map_err(Error::new)?;
        if let Some(folder) = self.out.as_ref().filter(|_| is_several) {
            std::fs::create_dir_all(folder).map_err(|cause| {
                Error::new(format!("cannot make the folder {} for the certificates: {cause}", folder.display()))
            })?;
        }
        let files = [self.out.as_deref().filter(|_| !is_several), self.plot.as_deref(), self.csv.as_deref()];
        check_certificate_name(files[0], "")?;
        check_destinations(files, self.methods.iter().map(Path::new))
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

    /// Writes the certificate to `--out`, or under a name that starts with `stem` in that folder.
    fn save(&self, worst: &WorstCase, stem: Option<&String>, output: Output) -> Result<(), Error> {
        let Some(out) = &self.out else { return Ok(()) };
        let path =
            stem.map_or(out.clone(), |stem| out.join(format!("{stem}-{}-{}.json", worst.measure, worst.horizon)));
        match worst.certificate() {
            Some(text) => write(&path, &text).map(|()| output.say(format!("  wrote {}", path.display()))),
            None => {
                output.warn(format!("nothing is certified, so {} was not written", path.display()));
                Ok(())
            }
        }
    }
}

fn draw(path: &Path, entries: &[Entry], is_several: bool, output: Output) -> Result<(), Error> {
    let single = |entry: &Entry| {
        Some(picture::plot(entry.worst.instance()?, &format!("{}, N = {}", entry.label, entry.worst.horizon)))
    };
    match if is_several { Some(compare::plot(entries)) } else { entries.first().and_then(single) } {
        Some(plot) => plot.save(path).map_err(Error::new),
        None => {
            output.warn(format!("there is no instance to draw, so {} was not written", path.display()));
            Ok(())
        }
    }
}
