//! The requests that are JSON and nothing else.

use crate::{Cancel, Refusal, primal};
use pepcert::bound::{self, Engine, WorstCase};
use pepcert::explain::Format;
use pepcert::{Method, design, discover, unstable, verify};
use pepcert_method::{Program, Sources};
use pepcert_pep::{Floats, Question};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Request {
    command: String,
    /// A path, a name, source text or a certificate, as the command says.
    text: String,
    method: Sources,
    horizon: u32,
    measure: Option<String>,
    set: BTreeMap<String, String>,
    time: Option<f64>,
    engine: Option<String>,
    sparse: bool,
    instance: bool,
    start: BTreeMap<String, String>,
    seed: u64,
    patience: Option<usize>,
    local: bool,
    checkpoint: Option<PathBuf>,
    history: Option<u32>,
    /// Whether a report comes with its explanation.
    explain: bool,
}

pub fn compile(sources: &Sources) -> Result<Method, Refusal> {
    let program = pepcert_script::compile(sources).map_err(|error| pepcert_catalogue::render(sources, &error))?;
    Ok(unstable::method(program))
}

pub fn answer(request: &str, cancel: Cancel) -> Result<Value, Refusal> {
    let request: Request = serde_json::from_str(request)?;
    let method = || compile(&request.method);
    Ok(match request.command.as_str() {
        "catalogue" => {
            let entries = pepcert_catalogue::entries().iter();
            json!({ "methods": entries.map(|entry| (entry.name(), entry.summary())).collect::<Vec<_>>() })
        }
        "load" => describe(&Method::load(&request.text)?),
        "parse" => describe(&Method::parse(&request.text)?),
        "verify" => request.report(&unstable::verify(&method()?, cancel)?)?,
        "check" => request.report(&verify::check(&request.text)?)?,
        "read" => json!({ "text": pepcert_catalogue::read_text(request.text.as_ref())? }),
        "bound" => {
            let method = method()?;
            let worst = method.bound(request.horizon, &request.bound_options()?.cancel(cancel))?;
            worst_case(&method, &worst, unstable::worst_case_json(&worst))
        }
        "primal" => primal::solve(unstable::program(&method()?), request.time()?, cancel)?,
        "scalars" => scalars(unstable::program(&method()?), &request)?,
        "design" => {
            let method = method()?;
            let design = method.design(request.horizon, &request.design_options()?.cancel(cancel))?;
            let mut json = worst_case(&method, design.worst_case(), unstable::design_json(&design));
            json["order"] = design.tunables().into_iter().map(|(name, _)| name).collect();
            (json["report"], json["text"]) = (design.to_string().into(), design.text().into());
            json
        }
        "discover" => {
            let outcome = method()?.discover(&request.discover_options()?.cancel(cancel))?;
            json!({ "theorem": outcome.theorem, "stopped": outcome.stopped, "reason": outcome.reason })
        }
        other => return Err(format!("unknown command `{other}`").into()),
    })
}

fn describe(method: &Method) -> Value {
    let program = unstable::program(method);
    let measures: Vec<_> = program.measures.iter().map(|measure| &measure.name).collect();
    json!({ "name": program.name, "sources": program.sources, "measures": measures })
}

/// The names of the scalars that the method assigns, in order.
fn scalars(program: &Program, request: &Request) -> Result<Value, Refusal> {
    let measure = program.measures.iter().find(|measure| Some(&measure.name) == request.measure.as_ref());
    let number = |(name, text): (&String, &String)| Some((name.clone(), text.parse().ok()?));
    let settings = &request.set.iter().map(number).collect::<Option<_>>().ok_or("a value is not a fraction")?;
    let question = Question { program, horizon: request.horizon, measure: measure.ok_or("no such measure")?, settings };
    let gram = question.gram(&Floats::FINE).map_err(|error| pepcert_catalogue::render(&program.sources, &error))?;
    Ok(json!({ "scalars": gram.coefficients.iter().map(|(element, _)| element.to_string()).collect::<Vec<_>>() }))
}

fn worst_case(method: &Method, worst: &WorstCase, mut json: Value) -> Value {
    let program = unstable::program(method);
    let measure = program.measures.iter().find(|measure| json["measure"] == measure.name);
    let compared = |(measure, upper): (_, String)| pepcert_check::comparison(program, measure, "<=", &upper);
    json["statement"] = measure.zip(worst.upper()).map(compared).into();
    (json["report"], json["certificate"]) = (worst.to_string().into(), worst.certificate().into());
    json
}

impl Request {
    fn report(&self, report: &verify::Report) -> Result<Value, Refusal> {
        let explanation = if self.explain { report.explain()? } else { None };
        let documents = explanation.map(|own| [Format::Text, Format::Latex, Format::Html].map(|form| own.render(form)));
        Ok(json!({
            "method": report.method, "setting": report.setting, "results": report.results, "documents": documents,
            "not_carried_over": report.not_carried_over,
            "certificate": report.certificate(), "counterexamples": report.counterexamples().collect::<Vec<_>>(),
        }))
    }

    fn time(&self) -> Result<Option<Duration>, Refusal> {
        let limit = |seconds: f64| Duration::try_from_secs_f64(seconds).ok().filter(|limit| !limit.is_zero());
        Ok(self.time.map(|seconds| limit(seconds).ok_or("time must be a positive number of seconds")).transpose()?)
    }

    fn bound_options(&self) -> Result<bound::Options, Refusal> {
        let engine = match self.engine.as_deref() {
            None | Some("auto") => Engine::Auto,
            Some("clarabel") => Engine::Clarabel,
            Some("structured") => Engine::Structured,
            Some(other) => return Err(format!("no engine `{other}`; there are auto, clarabel and structured").into()),
        };
        let mut options = bound::Options::default().engine(engine).sparse(self.sparse).instance(self.instance);
        options = self.measure.iter().fold(options, |options, name| options.measure(name));
        options = self.time()?.into_iter().fold(options, bound::Options::time);
        Ok(self.set.iter().try_fold(options, |options, (name, value)| options.set(name, value))?)
    }

    fn discover_options(&self) -> Result<discover::Options, Refusal> {
        let mut options = self.history.into_iter().fold(discover::Options::default(), discover::Options::history);
        options = self.measure.iter().fold(options, |options, name| options.measure(name));
        options = self.time()?.into_iter().fold(options, discover::Options::time);
        Ok(self.set.iter().try_fold(options, |options, (name, value)| options.set(name, value))?)
    }

    fn design_options(&self) -> Result<design::Options, Refusal> {
        let mut options = design::Options::default().seed(self.seed).local(self.local);
        options = self.measure.iter().fold(options, |options, name| options.measure(name));
        options = self.time()?.into_iter().fold(options, design::Options::time);
        options = self.patience.into_iter().fold(options, design::Options::patience);
        options = self.checkpoint.iter().fold(options, design::Options::checkpoint);
        options = self.set.iter().try_fold(options, |options, (name, value)| options.set(name, value))?;
        Ok(self.start.iter().try_fold(options, |options, (name, value)| options.start(name, value))?)
    }
}
