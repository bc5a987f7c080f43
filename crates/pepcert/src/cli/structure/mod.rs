//! `pepcert structure`.

mod plane;

use super::guard::{guard, picture};
use super::options::SetOptions;
use super::output::{Exit, Output};
use crate::structure::Options;
use crate::{Error, Method};
use std::path::PathBuf;

/// Derive a method's auxiliary sequence, and say whether its structure is parallel or collinear
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pepcert structure ogm --plot ogm.svg
  pepcert structure item --set mu=0")]
pub struct StructureCommand {
    /// A .pep file or a name from the catalogue
    method: String,
    /// The number of iterations for the table and the plot, from 5 to 200
    #[arg(short = 'N', value_name = "N", default_value_t = Options::default().horizon)]
    horizon: u32,
    #[command(flatten)]
    set: SetOptions,
    /// Draw the plane of iteration, as .svg or .png
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// The iteration to draw; the default is an early one with momentum
    #[arg(long, value_name = "K", requires = "plot", allow_hyphen_values = true)]
    iteration: Option<i64>,
}

impl StructureCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let method = Method::load(&self.method)?;
        let plot = picture(&mut guard(), self.plot.as_deref())?;
        let structure = method.structure(&Options { horizon: self.horizon, common: self.set.common(None, None) })?;
        output.say(&structure);
        if let Some(file) = &plot {
            plane::plot(&structure, self.iteration)?.save(file).map_err(Error::file)?;
        }
        output.json(&structure);
        Ok(Exit::Done)
    }
}
