//! `pepcert verify`.

use super::folder::Target;
use super::guard::{guard, make_folder};
use super::output::{Exit, Output, merged};
use crate::verify::{self, Finding, Report};
use crate::{Error, Method};
use pepcert_catalogue::{Entry, entries, files_under, read_text};
use pepcert_prove::AtHome;
use rayon::prelude::*;
use serde_json::json;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Check the proofs in method files, or check certificates again
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pepcert verify fgm ogm --out certificates
  pepcert verify certificates/fgm.json")]
pub struct VerifyCommand {
    /// .pep files, certificates, folders of them, or names from the catalogue; with none, the whole catalogue
    #[arg(value_name = "PATH | METHOD")]
    inputs: Vec<String>,
    /// Write a certificate into this folder for each method whose claims are all verified, and for each counterexample
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the proof that was found for each `by auto`, ready to paste in its place
    #[arg(long)]
    suggest: bool,
}

pub(super) enum Input {
    Entry(&'static Entry),
    /// A path or a name, as it was given.
    Named(String),
    /// A file in a folder, where JSON that is no certificate is passed over.
    Found(PathBuf),
}

/// An input that has been read, with all that it imports, but not yet judged.
pub(super) enum Loaded {
    Method(Box<Method>),
    Certificate { file: String, text: String },
}

impl Loaded {
    pub fn report(&self, at_home: &AtHome) -> Result<Report, Error> {
        match self {
            Loaded::Method(method) => method.verify_among(at_home),
            Loaded::Certificate { file, text } => verify::check(text).map_err(|error| error.in_file(file)),
        }
    }
}

impl Input {
    pub fn file(&self) -> String {
        match self {
            Input::Entry(entry) => entry.path.clone(),
            Input::Named(name) => match pepcert_catalogue::find(name) {
                Some(entry) if !Path::new(name).is_file() => entry.path.clone(),
                _ => name.clone(),
            },
            Input::Found(path) => path.display().to_string(),
        }
    }

    pub fn report(&self, at_home: &AtHome) -> Result<Option<Report>, Error> {
        self.load()?.map(|loaded| loaded.report(at_home)).transpose()
    }

    /// `None` for JSON in a folder that is no certificate.
    pub fn load(&self) -> Result<Option<Loaded>, Error> {
        let method = |method| Some(Loaded::Method(Box::new(method)));
        let name = match self {
            Input::Entry(entry) => return Method::of_entry(entry).map(method),
            Input::Named(name) => name.clone(),
            Input::Found(_) => self.file(),
        };
        let path = Path::new(&name);
        let text = if path.exists() && !path.is_dir() {
            read_text(path).map_err(Error::loading)?
        } else {
            return Method::load(&name).map(method);
        };
        let is_json = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        if !is_json && !text.trim_start().starts_with('{') {
            let program = pepcert_catalogue::load_text(&name, &text, path.parent()).map_err(Error::loading)?;
            return Ok(method(Method { program }));
        }
        let is_other =
            || !text.contains(pepcert_check::FORMAT) && serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        if matches!(self, Input::Found(_)) && is_other() {
            return Ok(None);
        }
        Ok(Some(Loaded::Certificate { file: name, text }))
    }
}

fn show(output: Output, file: &str, report: &Report, suggest: bool) {
    output.say(format!("{} ({file})\n  for {}", report.method, report.setting.join("; ")));
    if report.results.is_empty() {
        output.say("  no lemma or theorem");
    }
    // Each assumption is written out once, and named by its number after that.
    let mut met: Vec<&String> = Vec::new();
    for Finding { status, statement, cites, assumptions, message, instance, suggestion, .. } in &report.results {
        let keys = if cites.is_empty() { String::new() } else { format!("  [{}]", cites.join(", ")) };
        output.say(format!("  {status:<8}  {statement}{keys}"));
        let earlier: Vec<String> = (1..)
            .zip(&met)
            .filter(|entry| assumptions.contains(entry.1))
            .map(|entry| format!("({})", entry.0))
            .collect();
        if !earlier.is_empty() {
            output.say(format!("{:12}assuming {}", "", earlier.join(", ")));
        }
        for assumption in assumptions {
            if !met.contains(&assumption) {
                met.push(assumption);
                output.say(format!("{:12}assuming ({}) {assumption}", "", met.len()));
            }
        }
        if suggest && let Some(block) = suggestion {
            output.say(block);
        }
        message.iter().flat_map(|message| message.lines()).for_each(|line| output.say(format!("{:12}{line}", "")));
        if let Some(instance) = instance {
            format!("counterexample {instance}").lines().for_each(|line| output.say(format!("{:12}{line}", "")));
        }
    }
    for Finding { kind, name, cause, .. } in &report.not_carried_over {
        let reason = cause.iter().flat_map(|cause| cause.message.lines()).next().unwrap_or_default();
        output
            .say(format!("  note      the imported {kind} {name} is not verified here, though it is in its own file"));
        output.say(format!("{:12}{reason}", ""));
    }
    output.say("");
}

impl VerifyCommand {
    fn inputs(&self) -> Result<Vec<Input>, Error> {
        let mut inputs: Vec<Input> = entries().iter().filter(|_| self.inputs.is_empty()).map(Input::Entry).collect();
        for given in &self.inputs {
            if !Path::new(given).is_dir() {
                inputs.push(Input::Named(given.clone()));
                continue;
            }
            let files = files_under(Path::new(given), &["pep", "json"]).map_err(Error::loading)?;
            if files.is_empty() {
                return Err(Error::file(format!("the folder {given} holds no .pep file and no certificate")));
            }
            inputs.extend(files.into_iter().map(Input::Found));
        }
        Ok(inputs)
    }

    /// Named after the method's file; files with one name are numbered.
    fn file_name(mut stem: String, names: &mut BTreeMap<String, usize>) -> String {
        while let count @ 2.. = *names.entry(stem.to_lowercase()).and_modify(|count| *count += 1).or_insert(1) {
            stem = format!("{stem}-{count}");
        }
        format!("{stem}.json")
    }

    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let inputs = self.inputs()?;
        self.out.as_deref().map(make_folder).transpose()?;
        let at_home = AtHome::default();
        let reports: Vec<_> = inputs.par_iter().with_max_len(1).map(|input| input.report(&at_home)).collect();
        let mut guard = guard();
        let out = self.out.clone().map(Target::Folder);
        let mut status = Exit::Done;
        let mut results = Vec::new();
        let mut errors = Vec::new();
        let mut saved = Vec::new();
        let mut counts = BTreeMap::new();
        let mut names = BTreeMap::new();
        let mut not_carried_over = Vec::new();
        for (input, report) in inputs.iter().zip(reports) {
            let file = input.file();
            let mut record = |report: Report| {
                if !report.results.is_empty() || !report.not_carried_over.is_empty() || matches!(input, Input::Named(_))
                {
                    show(output, &file, &report, self.suggest);
                }
                for finding in &report.results {
                    status = status.and(exit_status(finding));
                    *counts.entry(finding.status.to_string()).or_insert(0) += 1;
                    results.push(entry(&file, &report, finding));
                }
                not_carried_over.extend(report.not_carried_over.iter().map(|finding| entry(&file, &report, finding)));
                let Some(folder) = &out else { return Ok(()) };
                let stem =
                    Path::new(&file).file_stem().map_or(report.method.clone(), |stem| stem.to_string_lossy().into());
                let refuted =
                    report.counterexamples().map(|(claim, json)| (format!("{stem}-{claim}-counterexample"), json));
                let mut all = report.certificate().map(|json| (stem.clone(), json)).into_iter().chain(refuted);
                all.try_for_each(|(stem, json)| {
                    folder
                        .save(&mut guard, &VerifyCommand::file_name(stem, &mut names), &json, output)
                        .map(|path| saved.push(path))
                })
            };
            if let Err(error) = report.and_then(|report| report.map_or(Ok(()), &mut record)) {
                output.warn(format!("{error}\n"));
                errors.push(merged(json!({ "file": file }), &error));
                status = status.and(Exit::of_error(&error));
            }
        }
        let mut summary: Vec<String> = counts.iter().rev().map(|(word, count)| format!("{count} {word}")).collect();
        summary.extend((!errors.is_empty()).then(|| format!("{} with an error", files(errors.len()))));
        summary.extend(self.out.iter().map(|folder| format!("{} written to {}", files(saved.len()), folder.display())));
        output.say(if summary.is_empty() { "nothing to verify".into() } else { summary.join(", ") });
        let mut value = json!({ "results": results, "errors": errors, "certificates": saved });
        value["not_carried_over"] = json!(not_carried_over);
        if let Some(first) = errors.first() {
            value["error"] = first["error"].clone();
        }
        output.json(&value);
        Ok(status)
    }
}

/// The findings of all inputs are in one list, so each says where it is from.
fn entry(file: &str, report: &Report, finding: &Finding) -> serde_json::Value {
    merged(json!({ "file": file, "method": report.method, "setting": report.setting }), finding)
}

fn files(count: usize) -> String {
    format!("{count} file{}", if count == 1 { "" } else { "s" })
}

pub(super) fn exit_status(finding: &Finding) -> Exit {
    match finding.status {
        verify::Status::Verified => Exit::Done,
        verify::Status::Refuted if finding.kind == "erratum" => Exit::Done,
        verify::Status::Rejected | verify::Status::Refuted => Exit::Rejected,
        verify::Status::Unknown => Exit::Undecided,
    }
}
