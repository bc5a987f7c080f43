//! `pepcert show`.

use super::output::{Exit, Output};
use crate::show::{Options, prelude};
use crate::{Error, Method};

/// Print the text of a method
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  pepcert show fgm > my-method.pep\n  pepcert verify my-method.pep\n  pepcert show --flat my-method.pep\n  pepcert show prelude"
)]
pub struct ShowCommand {
    /// A .pep file or a name from the catalogue; `prelude` has the built-in classes and steps
    method: String,
    /// Print what the file means: its imports, abbreviations and steps written out, with types and without proofs
    #[arg(long)]
    flat: bool,
}

impl ShowCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        // A file of that name comes first, as it does for the catalogue.
        let shown = match Method::load(&self.method) {
            Err(_) if self.method == "prelude" && !std::path::Path::new("prelude").is_file() => prelude(),
            method => method?.show(&Options::default().flat(self.flat))?,
        };
        if !output.json {
            output.say(&shown);
        }
        output.json(&shown);
        Ok(Exit::Done)
    }
}
