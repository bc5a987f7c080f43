//! `pepcert list`.

use super::output::{Exit, Output};
use crate::Error;

/// List the methods of the built-in catalogue
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  pepcert list\n  pepcert list --json > methods.json")]
pub struct ListCommand {
    /// Verify the catalogue, and write a page with each method's results, sources and status
    #[arg(long)]
    markdown: bool,
}

impl ListCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        if self.markdown {
            return super::catalogue_page::execute(output);
        }
        let listing = crate::list::all()?;
        output.say(&listing);
        output.json(&listing);
        Ok(Exit::Done)
    }
}
