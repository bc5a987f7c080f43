//! `pepcert discover`.

mod grid;

use super::guard::{self, guard};
use super::options::{SetOptions, seconds};
use super::output::{Exit, Output};
use crate::discover::{Options, Range};
use crate::{Error, Method};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Find a potential that proves a rate, and write it as a verified theorem
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pepcert discover gd
  pepcert discover tmm --set mu=1/100 --out tmm-rate.pep
  pepcert discover gd-sc --range mu=0.1:0.5:3 --plot rates.svg")]
pub struct DiscoverCommand {
    /// A .pep file or a name from the catalogue
    method: String,
    /// The measure to bound [default: the first]
    #[arg(long, value_name = "NAME")]
    measure: Option<String>,
    #[command(flatten)]
    set: SetOptions,
    /// The most iterations whose gradients and values the potential may hold
    #[arg(long, value_name = "H", default_value_t = 1)]
    history: u32,
    /// Stop after this long; with a range, for each point
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time: Duration,
    /// Write the .pep file here instead of printing it
    #[arg(long, value_name = "FILE", conflicts_with = "ranges")]
    out: Option<PathBuf>,
    /// Find the linear rate at evenly spaced values of a parameter; give it twice for two parameters
    #[arg(long = "range", value_name = "NAME=LOW:HIGH[:COUNT]", value_parser = grid::range)]
    ranges: Vec<Range>,
    /// Draw the rates over the ranges, as a curve or a map (.svg or .png)
    #[arg(long, value_name = "FILE", requires = "ranges")]
    plot: Option<PathBuf>,
}

impl DiscoverCommand {
    /// The method's path as seen from the new file, if the method lies in that file's folder or below.
    fn import(&self) -> Option<String> {
        let method = Path::new(&self.method).canonicalize().ok().filter(|path| path.is_file())?;
        let folder = self.out.as_ref().and_then(|out| out.parent()).filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new(".")).canonicalize().ok()?;
        Some(method.strip_prefix(folder).ok()?.display().to_string())
    }

    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let method = Method::load(&self.method)?;
        let mut guard = guard();
        let out = guard::file(&mut guard, self.out.as_deref())?;
        let plot = guard::picture(&mut guard, self.plot.as_deref())?;
        let options = Options {
            common: self.set.common(self.measure.as_deref(), Some(self.time)),
            history: self.history,
            import: self.import(),
            ..Options::default()
        };
        if !self.ranges.is_empty() {
            return grid::execute(&method, options, &self.ranges, plot.as_ref(), output);
        }
        let outcome = method.discover(&options)?;
        let Some(theorem) = &outcome.theorem else {
            output.say(format!("unknown: {}", outcome.reason));
            output.json(&outcome);
            return Ok(Exit::Undecided);
        };
        let written = out.map(|file| guard::write(&file, &theorem.text));
        if !matches!(written, Some(Ok(()))) {
            output.say(&theorem.text);
        }
        written.transpose()?;
        // As comments, so that the whole output is a file that `verify` accepts.
        let lead = if self.out.is_some() { "" } else { "# " };
        output.say(format!("{lead}verified  {}", theorem.statement));
        for assumption in &theorem.assumptions {
            output.say(format!("{lead}          assuming {assumption}"));
        }
        if let Some(loss) = theorem.loss {
            output.say(format!("{lead}At a few N its rate is at most {loss:.3} times the worst case."));
        }
        if let Some(path) = &self.out {
            output.say(format!("written to {}", path.display()));
        }
        output.json(&outcome);
        Ok(Exit::Done)
    }
}
