//! Writes what the checker has accepted as a proof for people.
//!
//! ```
//! use pepcert::{Method, explain::Format};
//!
//! let explanation = Method::load("fgm")?.verify()?.explain()?.expect("its claims are verified");
//! assert!(explanation.render(Format::Text).contains("V[k+1] <= V[k]"));
//! # Ok::<(), pepcert::Error>(())
//! ```

use crate::verify::Report;
use crate::{Error, ErrorKind};
use pepcert_explain::Document;

/// How an explanation is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// For a terminal, with formulas in the method language.
    Text,
    /// An article for pdflatex, whose body can go into an appendix.
    Latex,
    /// One page with typeset mathematics, which needs no other file.
    Html,
}

/// The setting, the method, and each accepted statement with its proof.
#[derive(Clone, Debug)]
pub struct Explanation(pub(crate) Document);

impl Explanation {
    /// The whole document.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.0.text(),
            Format::Latex => self.0.latex(),
            Format::Html => self.0.html(),
        }
    }
}

impl Report {
    /// Explains the verified claims, the bound or the counterexamples in this report.
    ///
    /// There is no explanation if the checker accepted none of a method's claims, or rejected any part of a certificate.
    pub fn explain(&self) -> Result<Option<Explanation>, Error> {
        let evidence = self.evidence();
        if evidence.is_empty() && !self.results.is_empty() {
            return Ok(None);
        }
        let document = pepcert_explain::explain(&self.sources, &evidence);
        let document = document.map_err(|error| Error::in_sources(ErrorKind::Method, &self.sources, &error))?;
        Ok(Some(Explanation(document)))
    }
}
