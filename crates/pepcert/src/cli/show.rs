//! `pepcert show`.

use super::output::{Output, Status};
use crate::{Error, Method};

/// Print the text of a method
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  pepcert show fgm > my-method.pep\n  pepcert verify my-method.pep\n  pepcert show --flat my-method.pep"
)]
pub struct Show {
    /// A .pep file or a name from the catalogue
    method: String,
    /// Print what the file means: its imports, abbreviations and steps written out, with types and without proofs
    #[arg(long)]
    flat: bool,
}

impl Show {
    pub fn execute(self, output: Output) -> Result<Status, Error> {
        let method = Method::load(&self.method)?;
        if self.flat {
            return show_flat(&method, output);
        }
        if !output.json {
            output.say(method.text().trim_end());
        }
        let file = &method.program.sources.0[0].name;
        output.json(&serde_json::json!({ "name": method.name(), "file": file, "text": method.text() }));
        Ok(Status::Done)
    }
}

fn show_flat(method: &Method, output: Output) -> Result<Status, Error> {
    let program = &method.program;
    let flat = program.flat().map_err(|error| Error::at(program, &error))?;
    if !output.json {
        output.say(flat.text.trim_end());
    }
    let (mut hypotheses, mut claims) = (Vec::new(), Vec::new());
    for (claim, statement) in program.claims.iter().zip(&flat.claims) {
        let list = if claim.kind.is_hypothesis() { &mut hypotheses } else { &mut claims };
        list.push(serde_json::json!({ "name": *claim.name, "kind": claim.kind.word(), "statement": statement }));
    }
    output.json(&serde_json::json!({
        "name": method.name(),
        "file": program.sources.0[0].name,
        "text": flat.text,
        "hypotheses": hypotheses,
        "claims": claims,
    }));
    Ok(Status::Done)
}
