//! A loaded method.

use crate::Error;
use pepcert_method::Program;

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
}
