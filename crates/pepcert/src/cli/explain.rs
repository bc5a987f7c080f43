//! `pepcert explain`.

use super::guard::{self, guard, make_folder, write};
use super::options::choice;
use super::output::{Exit, Output, merged};
use super::verify::{Input, Loaded, exit_status};
use crate::Error;
use crate::explain::{Explanation, Format};
use crate::verify::{self, Report};
use pepcert_catalogue::{entries, files_under};
use pepcert_report::Destination;
use rayon::prelude::*;
use serde_json::json;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const FORMATS: &[(&str, Format, &str)] = &[
    ("text", Format::Text, "For a terminal, with formulas in the method language"),
    ("latex", Format::Latex, "An article for pdflatex, whose body can go into an appendix"),
    ("html", Format::Html, "One page with typeset mathematics, which needs no other file"),
];

/// Write a verified theorem, a bound or a counterexample as a proof that people can read
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pepcert explain fgm
  pepcert explain ogm --out ogm.tex
  pepcert explain ogm --out ogm.html")]
pub struct ExplainCommand {
    /// A .pep file, a certificate, a folder of them, or a name from the catalogue; with none, the whole catalogue
    #[arg(value_name = "PATH | METHOD")]
    input: Option<String>,
    /// By default that of the extension of --out, or else text; for a folder, html
    #[arg(long, value_parser = choice(FORMATS))]
    format: Option<Format>,
    /// Write to this file; for a folder or the catalogue, the folder that gets a page for each file
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

fn extension(format: Format) -> &'static str {
    match format {
        Format::Text => "txt",
        Format::Latex => "tex",
        Format::Html => "html",
    }
}

fn explained(loaded: &Loaded) -> Result<(Report, Option<Explanation>), Error> {
    let report = loaded.report(&Default::default())?;
    report.explain().map(|explanation| (report, explanation))
}

/// A file of a folder, with the page that is reserved for it.
struct Job {
    loaded: Loaded,
    page: String,
    destination: Destination,
}

/// Names each statement that has neither a proof nor a counterexample, and gives the status that `verify` would.
fn judge(output: Output, file: &str, report: &Report) -> Exit {
    for finding in &report.results {
        if matches!(finding.status, verify::Status::Rejected | verify::Status::Unknown) {
            output.warn(format!("{file}: {}, so not explained: {}", finding.status, finding.statement));
            if let Some(message) = &finding.message {
                output.warn(message);
            }
        }
    }
    report.results.iter().map(exit_status).fold(Exit::Done, Exit::and)
}

/// The file's own name, with a number if that is taken in any letter case.
fn page_name(file: &Path, format: Format, taken: &mut BTreeSet<String>) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let mut names = std::iter::once(stem.to_string()).chain((2..).map(|count| format!("{stem}-{count}")));
    format!("{}.{}", names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default(), extension(format))
}

impl ExplainCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        match &self.input {
            None => self.site(output, "The pepcert catalogue", entries().iter().map(Input::Entry).collect()),
            Some(folder) if Path::new(folder).is_dir() => {
                let files = files_under(Path::new(folder), &["pep", "json"]).map_err(Error::loading)?;
                if files.is_empty() {
                    return Err(Error::file(format!("the folder {folder} holds no .pep file and no certificate")));
                }
                let place = Path::new(folder).canonicalize().unwrap_or_default();
                let title = place.file_name().unwrap_or_default().to_string_lossy();
                self.site(output, &title, files.into_iter().map(Input::Found).collect())
            }
            Some(name) => self.single(output, name),
        }
    }

    fn format_of_out(&self) -> Option<Format> {
        let own = self.out.as_ref()?.extension()?.to_string_lossy().to_lowercase();
        let formats = [Format::Text, Format::Latex, Format::Html];
        formats.into_iter().find(|&format| extension(format) == own).or((own == "htm").then_some(Format::Html))
    }

    fn single(&self, output: Output, name: &str) -> Result<Exit, Error> {
        let input = Input::Named(name.into());
        let format = self.format.or(self.format_of_out()).unwrap_or(Format::Text);
        let loaded = input.load()?.ok_or_else(|| Error::request(format!("{name} is no certificate")))?;
        let out = guard::file(&mut guard(), self.out.as_deref())?;
        let (report, explanation) = explained(&loaded)?;
        let file = input.file();
        let document = explanation.map(|explanation| explanation.render(format));
        let status = judge(output, &file, &report);
        match (&document, &out) {
            (Some(document), Some(out)) => {
                write(out, document)?;
                output.say(format!("wrote {}", out.path().display()));
            }
            (Some(document), None) if !output.json => output.say(document.trim_end()),
            _ => {}
        }
        let written = self.out.as_ref().filter(|_| document.is_some()).map(|path| path.display().to_string());
        output.json(&merged(json!({ "file": file, "format": format, "document": document, "out": written }), &report));
        Ok(status)
    }

    fn site(&self, output: Output, title: &str, inputs: Vec<Input>) -> Result<Exit, Error> {
        let Some(folder) = self.out.as_ref().filter(|folder| folder.is_dir() || self.format_of_out().is_none()) else {
            return Err(Error::request("each file gets its own page, so name a folder for them, as in `--out site`"));
        };
        make_folder(folder)?;
        let format = self.format.unwrap_or(Format::Html);
        let loaded: Vec<_> = inputs.par_iter().map(Input::load).collect();
        let mut guard = guard();
        let index = (format == Format::Html).then(|| folder.join("index.html"));
        let index_file = guard::file(&mut guard, index.as_deref())?;
        let mut taken = BTreeSet::from(["index".to_string()]);
        let mut jobs = Vec::new();
        for (file, loaded) in inputs.iter().map(Input::file).zip(loaded) {
            let job = match loaded {
                Ok(None) => continue,
                Ok(Some(loaded)) => {
                    let page = page_name(Path::new(&file), format, &mut taken);
                    let destination = guard.file(&folder.join(&page)).map_err(Error::writing)?;
                    Ok(Job { loaded, page, destination })
                }
                Err(error) => Err(error),
            };
            jobs.push((file, job));
        }
        let work = |job: Job| Ok((explained(&job.loaded)?, job.page, job.destination));
        let outcomes: Vec<_> =
            jobs.into_par_iter().with_max_len(1).map(|(file, job)| (file, job.and_then(work))).collect();
        let mut status = Exit::Done;
        let mut pages = Vec::new();
        let mut listed = Vec::new();
        let mut left_out = Vec::new();
        let mut errors = Vec::new();
        for (file, outcome) in outcomes {
            match outcome {
                Ok(((report, explanation), page, destination)) => {
                    status = status.and(judge(output, &file, &report));
                    let page = explanation.as_ref().map(|_| page);
                    listed.push(merged(json!({ "file": file, "page": page }), &report));
                    let Some((page, explanation)) = page.zip(explanation) else {
                        left_out.push((file, "the checker has not accepted it".into()));
                        continue;
                    };
                    let text =
                        if format == Format::Html { explanation.0.site_page() } else { explanation.render(format) };
                    write(&destination, &text)?;
                    let group = Path::new(&file).parent().and_then(Path::file_name);
                    pages.push((
                        group.map_or(title.into(), |name| name.to_string_lossy().to_string()),
                        page,
                        explanation,
                    ));
                }
                Err(error) => {
                    output.warn(format!("{error}\n"));
                    errors.push(merged(json!({ "file": file }), &error));
                    left_out.push((file, "it has an error".into()));
                    status = status.and(Exit::of_error(&error));
                }
            }
        }
        if let Some(index_file) = &index_file {
            let entries: Vec<_> = pages
                .iter()
                .map(|(group, file, own)| pepcert_explain::SitePage { group, file, document: &own.0 })
                .collect();
            write(index_file, &pepcert_explain::index(title, &entries, &left_out))?;
        }
        let start = index.as_ref().map_or(String::new(), |path| format!("; start at {}", path.display()));
        let noun = if pages.len() == 1 { "page" } else { "pages" };
        output.say(format!("wrote {} {noun} to {}{start}", pages.len(), folder.display()));
        let index = index.map(|path| path.display().to_string());
        output.json(&json!({ "format": format, "index": index, "pages": listed, "errors": errors }));
        Ok(status)
    }
}
