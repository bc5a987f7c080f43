//! The built-in catalogue.

use crate::{Error, Method};
use pepcert_catalogue::{Entry, check_override, entries};
use pepcert_method::ClaimKind;
use serde::Serialize;
use std::fmt::{Display, Formatter};

/// One method of the catalogue.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Listed {
    /// What [`Method::load`] takes.
    pub name: String,
    /// Its folder, such as `smooth`.
    pub setting: String,
    /// Its path in the repository.
    pub file: String,
    /// One sentence on it.
    pub summary: String,
    /// The names of its own theorems. Listing them does not verify them.
    pub theorems: Vec<String>,
    /// The names of its measures.
    pub measures: Vec<String>,
}

/// The whole catalogue. `Display` and `Serialize` give what `pepcert list` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Listing {
    /// In the order of their paths.
    pub methods: Vec<Listed>,
}

/// Loads each method of the catalogue. [`Method::catalogue`] gives the names alone, at once.
pub fn all() -> Result<Listing, Error> {
    check_override().map_err(Error::loading)?;
    Ok(Listing { methods: entries().iter().map(listed).collect::<Result<_, _>>()? })
}

fn listed(entry: &Entry) -> Result<Listed, Error> {
    let method = Method::of_entry(entry)?;
    let theorems = method.program.claims.iter().filter(|claim| claim.kind == ClaimKind::Theorem && !claim.imported);
    Ok(Listed {
        name: entry.name().into(),
        setting: entry.setting().into(),
        file: entry.path.clone(),
        summary: entry.summary(),
        theorems: theorems.map(|claim| claim.name.to_string()).collect(),
        measures: method.measures().map(String::from).collect(),
    })
}

impl Display for Listing {
    fn fmt(&self, out: &mut Formatter<'_>) -> std::fmt::Result {
        let width = self.methods.iter().map(|method| method.name.len()).max().unwrap_or(0);
        let mut lines = Vec::new();
        for group in self.methods.chunk_by(|a, b| a.setting == b.setting) {
            lines.push(format!("{}:", group[0].setting));
            lines.extend(group.iter().map(|method| format!("  {:width$}  {}", method.name, method.summary)));
        }
        out.write_str(&lines.join("\n"))
    }
}
