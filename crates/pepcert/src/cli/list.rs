//! `pepcert list`.

use super::output::{Output, Status};
use crate::{Error, Method};
use pepcert_catalogue::entries;
use pepcert_method::ClaimKind;
use serde_json::json;

/// List the methods of the built-in catalogue
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  pepcert list\n  pepcert list --json > methods.json")]
pub struct List {
    /// Verify the catalogue, and write a page with each method's results, sources and status
    #[arg(long)]
    markdown: bool,
}

impl List {
    pub fn execute(self, output: Output) -> Result<Status, Error> {
        if self.markdown {
            return super::catalogue_page::execute(output);
        }
        let width = entries().iter().map(|entry| entry.name().len()).max().unwrap_or(0);
        let (mut methods, mut setting) = (Vec::new(), "");
        for entry in entries() {
            if std::mem::replace(&mut setting, entry.setting()) != setting {
                output.say(format!("{setting}:"));
            }
            output.say(format!("  {:width$}  {}", entry.name(), entry.summary()));
            let program = Method::of_entry(entry)?.program;
            let theorems = program.claims.iter().filter(|claim| claim.kind == ClaimKind::Theorem && !claim.imported);
            methods.push(json!({
                "name": entry.name(),
                "setting": setting,
                "file": entry.path,
                "summary": entry.summary(),
                "theorems": theorems.map(|claim| &*claim.name).collect::<Vec<_>>(),
                "measures": program.measures.iter().map(|measure| &measure.name).collect::<Vec<_>>(),
            }));
        }
        output.json(&json!({ "methods": methods }));
        Ok(Status::Done)
    }
}
