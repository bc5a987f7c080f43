//! `pepcert bound`.

mod compare;
mod picture;
mod watch;

use super::folder::{Target, stem};
use super::guard::{self, check_certificate_name, guard};
use super::interrupt::interruption;
use super::options::{Horizons, SetOptions, choice, seconds};
use super::output::{Exit, Output, merged};
use crate::bound::{self, Bounder, Engine, Options, WorstCase};
use crate::{Error, Method};
use compare::Compared;
use pepcert_report::{Destination, Guard};
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;
use watch::StatusLine;

/// Find the worst case of a method for one N, with an exact certificate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pepcert bound gd -N 5
  pepcert bound ogm -N 10 --set L=2 --out ogm-10.json
  pepcert bound fgm -N 3 --sparse --multipliers
  pepcert bound fgm -N 5 --instance --plot worst.png
  pepcert bound gd fgm ogm -N 1-8 --plot rates.png --csv rates.csv")]
pub struct BoundCommand {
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
    #[arg(long, value_parser = choice(Engine::ALL), default_value = "auto")]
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

/// The exit status that a result calls for.
pub(super) fn exit_status(worst: &WorstCase) -> Exit {
    match worst.status() {
        bound::Status::Certified | bound::Status::Unbounded => Exit::Done,
        bound::Status::Infeasible => Exit::BadInput,
        bound::Status::Numeric | bound::Status::Unknown => Exit::Undecided,
    }
}

impl BoundCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let methods: Vec<Method> = self.methods.iter().map(|name| Method::load(name)).collect::<Result<_, _>>()?;
        methods.iter().try_for_each(|method| method.measure(self.measure.as_deref()).map(drop))?;
        let is_several = self.horizons.several || methods.len() > 1;
        let mut guard = guard();
        check_certificate_name(self.out.as_deref().filter(|_| !is_several), "")?;
        let out = Target::new(&mut guard, self.out.as_deref(), is_several)?;
        let plot = guard::picture(&mut guard, self.plot.as_deref())?;
        let csv = guard::file(&mut guard, self.csv.as_deref())?;
        let line = StatusLine::new();
        let options = line.attach(self.options(is_several));
        let labels = compare::labels(&methods);
        let is_table = is_several && !options.multipliers && !self.instance;
        let width = labels.iter().map(String::len).fold("method".len(), usize::max);
        if is_table {
            output.say(compare::header(width));
        }

        let mut status = Exit::Done;
        let mut values = Vec::new();
        let mut entries = Vec::new();
        let count = methods.len() * self.horizons.values.len();
        for (method, label) in methods.iter().zip(labels) {
            let bounder = line.during(label.clone(), || Bounder::new(method, &options))?;
            for &horizon in self.horizons.values.iter().take_while(|_| !is_several || !options.common.is_cancelled()) {
                if is_several && output.is_unread([&self.out, &self.plot, &self.csv]) {
                    return Ok(Exit::Unread);
                }
                let place = if is_several { format!(" ({} of {count})", values.len() + 1) } else { String::new() };
                let title = format!("{label}, N = {horizon}{place}");
                let worst = match line.during(title, || bounder.bound(horizon)) {
                    Ok(worst) => worst,
                    Err(error) if is_several => {
                        output.warn(format!("{label}, N = {horizon}: {error}"));
                        values.push(merged(json!({ "method": method.name(), "N": horizon }), &error));
                        status = status.and(Exit::of_error(&error));
                        continue;
                    }
                    Err(error) => return Err(error),
                };
                let mut entry = Compared { label: label.clone(), worst };
                output.say(if is_table { entry.line(width, entries.last()) } else { self.report(&entry.worst) });
                out.iter().try_for_each(|out| save(out, &mut guard, &entry, output))?;
                values.push(json!(entry.worst));
                status = status.and(exit_status(&entry.worst));
                entry.worst.outcome.certificate = None;
                entries.push(entry);
            }
        }
        if values.len() < count {
            output.warn(format!("interrupted: {} of {count} problems were not begun", count - values.len()));
            status = status.and(Exit::Undecided);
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
        Options { common: self.set.common(self.measure.as_deref(), self.time), ..Options::default() }
            .cancel(interruption())
            .engine(self.engine)
            .sparse(self.sparse)
            .multipliers(self.multipliers || self.sparse)
            .instance(self.instance || (self.plot.is_some() && !is_several))
            .proved_rate(is_several || self.csv.is_some())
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
fn save(out: &Target, guard: &mut Guard, entry: &Compared, output: Output) -> Result<(), Error> {
    let name = format!("{}.json", stem(&entry.label, &entry.worst));
    match entry.worst.certificate() {
        Some(text) => output.say(format!("  wrote {}", out.save(guard, &name, &text, output)?.display())),
        None => output.warn(format!("nothing is certified, so {} was not written", out.usual_path(&name).display())),
    }
    Ok(())
}

fn draw(file: &Destination, entries: &[Compared], is_several: bool, output: Output) -> Result<(), Error> {
    let single = |entry: &Compared| {
        Some(picture::plot(entry.worst.instance()?, &format!("{}, N = {}", entry.label, entry.worst.horizon)))
    };
    match if is_several { Some(compare::plot(entries)) } else { entries.first().and_then(single) } {
        Some(plot) => plot.save(file).map_err(Error::file),
        None => {
            output.warn(format!("there is no instance to draw, so {} was not written", file.path().display()));
            Ok(())
        }
    }
}
