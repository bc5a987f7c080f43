//! A loaded method.

use crate::{Error, ErrorKind};
use pepcert_method::{Measure, Program};

/// A method file that has been parsed and type-checked, with all that it imports.
#[derive(Clone, Debug)]
pub struct Method {
    pub(crate) program: Program,
}

impl Method {
    /// Loads a `.pep` file or, if there is no such file, the method of that name from the catalogue.
    pub fn load(path_or_name: &str) -> Result<Method, Error> {
        Ok(Method { program: pepcert_catalogue::load(path_or_name).map_err(Error::loading)? })
    }

    /// Reads source text. It may import methods of the catalogue.
    pub fn parse(text: &str) -> Result<Method, Error> {
        Ok(Method { program: pepcert_catalogue::load_text("<text>", text, None).map_err(Error::loading)? })
    }

    /// Its text with that of every import, as the `sources` of a certificate hold them.
    pub fn to_json(&self) -> String {
        serde_json::json!(self.program.sources).to_string()
    }

    /// Reads what [`to_json`](Self::to_json) has written, and no file. So a method can go to another process.
    pub fn from_json(json: &str) -> Result<Method, Error> {
        let damaged = |cause| Error::new(ErrorKind::Method, format!("these are not the sources of a method: {cause}"));
        let sources = serde_json::from_str(json).map_err(damaged)?;
        Ok(Method { program: pepcert_catalogue::load_sources(&sources).map_err(Error::loading)? })
    }

    pub(crate) fn of_entry(entry: &pepcert_catalogue::Entry) -> Result<Method, Error> {
        Ok(Method { program: pepcert_catalogue::load_entry(entry).map_err(Error::loading)? })
    }

    /// The names of the built-in catalogue, each of which [`load`](Self::load) takes.
    pub fn catalogue() -> impl Iterator<Item = &'static str> {
        pepcert_catalogue::entries().iter().map(pepcert_catalogue::Entry::name)
    }

    /// The name on the `method` line.
    pub fn name(&self) -> &str {
        &self.program.name
    }

    /// The source text.
    pub fn text(&self) -> &str {
        &self.program.sources.0[0].text
    }

    /// The names of its measures. The first is the default.
    pub fn measures(&self) -> impl Iterator<Item = &str> {
        self.program.measures.iter().map(|measure| measure.name.as_str())
    }

    /// The name of its file, for messages.
    pub(crate) fn file(&self) -> &str {
        &self.program.sources.0[0].name
    }

    /// The measure of this name, or the first one.
    pub(crate) fn measure(&self, name: Option<&str>) -> Result<&Measure, Error> {
        let measures = &self.program.measures;
        let found = measures.iter().find(|measure| name.is_none_or(|name| measure.name == name));
        found.ok_or_else(|| match name.filter(|_| !measures.is_empty()) {
            Some(name) => {
                let known: Vec<String> = measures.iter().map(|measure| format!("`{}`", measure.name)).collect();
                Error::request(format!("`{}` has no measure `{name}`; it has {}", self.name(), known.join(", ")))
            }
            None => Error::request(format!(
                "`{}` has no measure; add a line such as `measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2`",
                self.name()
            )),
        })
    }
}
