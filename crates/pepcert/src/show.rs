//! The text of a method, as it is written or with all that it means written out.

use crate::{Error, Method};
use serde::{Deserialize, Serialize};

/// Which text is wanted. The default is the one that was written.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    flat: bool,
}

impl Options {
    /// Writes out the imports, abbreviations and steps, with types and without proofs.
    #[must_use]
    pub fn flat(mut self, flat: bool) -> Options {
        self.flat = flat;
        self
    }
}

/// A method's text. `Display` and `Serialize` give what `pepcert show` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Shown {
    /// The name on the `method` line.
    pub name: String,
    /// The file that it came from.
    pub file: String,
    /// The text.
    pub text: String,
    /// Only for the flat form.
    #[serde(flatten)]
    statements: Option<FlatStatements>,
}

#[derive(Clone, Debug, Default, Serialize)]
struct FlatStatements {
    hypotheses: Vec<FlatStatement>,
    claims: Vec<FlatStatement>,
}

#[derive(Clone, Debug, Serialize)]
struct FlatStatement {
    name: String,
    kind: &'static str,
    statement: String,
}

/// The declarations of the built-in classes and steps, which are the axioms.
pub fn prelude() -> Shown {
    let text = pepcert_method::prelude::TEXT.into();
    Shown { name: "prelude".into(), file: "prelude.pep".into(), text, statements: None }
}

impl Method {
    /// An error means that the flat form is past a limit.
    pub fn show(&self, options: &Options) -> Result<Shown, Error> {
        let program = &self.program;
        let shown = |text, statements| Shown { name: self.name().into(), file: self.file().into(), text, statements };
        if !options.flat {
            return Ok(shown(self.text().into(), None));
        }
        let flat = program.flat().map_err(|error| Error::at(program, &error))?;
        let mut statements = FlatStatements::default();
        for (claim, statement) in program.claims.iter().zip(flat.claims) {
            let list = if claim.kind.is_hypothesis() { &mut statements.hypotheses } else { &mut statements.claims };
            list.push(FlatStatement { name: claim.name.to_string(), kind: claim.kind.word(), statement });
        }
        Ok(shown(flat.text, Some(statements)))
    }
}

impl std::fmt::Display for Shown {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.text.trim_end())
    }
}
