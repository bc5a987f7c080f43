//! `pepcert show`.

use super::output::{Output, Status};
use crate::{Error, Method};

/// Print the text of a method
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pepcert show fgm > my-method.pep\n  pepcert verify my-method.pep")]
pub struct Show {
    /// A .pep file or a name from the catalogue
    method: String,
}

impl Show {
    pub fn execute(self, output: Output) -> Result<Status, Error> {
        let method = Method::load(&self.method)?;
        if !output.json {
            output.say(method.text().trim_end());
        }
        let file = &method.program.sources.0[0].name;
        output.json(&serde_json::json!({ "name": method.name(), "file": file, "text": method.text() }));
        Ok(Status::Done)
    }
}
