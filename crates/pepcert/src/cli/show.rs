//! `pepcert show`.

use super::output::{Exit, Output};
use crate::show::Options;
use crate::{Error, Method};

/// Print the text of a method
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  pepcert show fgm > my-method.pep\n  pepcert verify my-method.pep\n  pepcert show --flat my-method.pep"
)]
pub struct ShowCommand {
    /// A .pep file or a name from the catalogue
    method: String,
    /// Print what the file means: its imports, abbreviations and steps written out, with types and without proofs
    #[arg(long)]
    flat: bool,
}

impl ShowCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let shown = Method::load(&self.method)?.show(&Options::default().flat(self.flat))?;
        if !output.json {
            output.say(&shown);
        }
        output.json(&shown);
        Ok(Exit::Done)
    }
}
