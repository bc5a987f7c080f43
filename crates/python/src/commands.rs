//! One function for each call of the library whose request and result are JSON.

use crate::refusal::Refusal;
use crate::worker::{interruptibly, watching};
use pepcert::Method;
use pepcert::discover::Range;
use pepcert::explain::Format;
use pepcert::verify::Report;
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

type ProgressCallable<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

/// By way of a `Value`, so that a message gives no place in a text that the user has not seen.
pub fn request<T: DeserializeOwned>(json: &str) -> Result<T, Refusal> {
    Ok(serde_json::from_value(serde_json::from_str(json)?)?)
}

/// The JSON of a result, beside the texts that the command line would print or write to files.
fn reply(result: &impl Serialize, texts: serde_json::Value) -> Result<String, Refusal> {
    #[derive(Serialize)]
    struct Reply<T> {
        #[serde(flatten)]
        result: T,
        #[serde(flatten)]
        texts: serde_json::Value,
    }
    Ok(serde_json::to_string(&Reply { result, texts })?)
}

/// The name, the measures and the sources.
type Description = (String, Vec<String>, String);

fn describe(method: &Method) -> Description {
    (method.name().into(), method.measures().map(String::from).collect(), method.to_json())
}

#[pyfunction]
pub fn load(py: Python<'_>, path_or_name: String) -> PyResult<Description> {
    interruptibly(py, move |_| Ok(describe(&Method::load(&path_or_name)?)))
}

#[pyfunction]
pub fn parse(py: Python<'_>, text: String) -> PyResult<Description> {
    interruptibly(py, move |_| Ok(describe(&Method::parse(&text)?)))
}

#[pyfunction]
pub fn catalogue(py: Python<'_>) -> PyResult<String> {
    interruptibly(py, |_| Ok(serde_json::to_string(&pepcert::list::all()?)?))
}

#[pyfunction]
pub fn show(py: Python<'_>, method: String, options: String) -> PyResult<String> {
    interruptibly(py, move |_| Ok(serde_json::to_string(&Method::from_json(&method)?.show(&request(&options)?)?)?))
}

fn verdicts(report: &Report, explain: bool) -> Result<String, Refusal> {
    let explanation = if explain { report.explain()? } else { None };
    let documents = explanation.map(|own| [Format::Text, Format::Latex, Format::Html].map(|form| own.render(form)));
    let counterexamples: Vec<_> = report.counterexamples().collect();
    let certificate = report.certificate();
    reply(report, json!({ "documents": documents, "certificate": certificate, "counterexamples": counterexamples }))
}

#[pyfunction]
pub fn verify(py: Python<'_>, method: String, explain: bool) -> PyResult<String> {
    interruptibly(py, move |cancel| {
        let options = pepcert::verify::Options::default().cancel(cancel);
        verdicts(&Method::from_json(&method)?.verify_with(&options)?, explain)
    })
}

#[pyfunction]
pub fn check(py: Python<'_>, certificate: String, explain: bool) -> PyResult<String> {
    interruptibly(py, move |_| verdicts(&pepcert::verify::check(&certificate)?, explain))
}

#[pyfunction]
pub fn bound(
    py: Python<'_>,
    method: String,
    horizon: u32,
    options: String,
    progress: ProgressCallable,
) -> PyResult<String> {
    watching(py, progress, move |caller| {
        let options: pepcert::bound::Options = request(&options)?;
        let options = options.cancel(caller.cancel.clone()).progress(caller.observer());
        let worst = Method::from_json(&method)?.bound(horizon, &options)?;
        reply(&worst, json!({ "report": worst.to_string(), "certificate": worst.certificate() }))
    })
}

#[pyfunction]
pub fn estimate(py: Python<'_>, method: String, horizon: u32, options: String) -> PyResult<String> {
    interruptibly(py, move |cancel| {
        let options: pepcert::bound::Options = request(&options)?;
        Ok(serde_json::to_string(&Method::from_json(&method)?.estimate(horizon, &options.cancel(cancel))?)?)
    })
}

#[pyfunction]
pub fn design(
    py: Python<'_>,
    method: String,
    horizon: u32,
    options: String,
    progress: ProgressCallable,
) -> PyResult<String> {
    watching(py, progress, move |caller| {
        let options: pepcert::design::Options = request(&options)?;
        let options = options.cancel(caller.cancel.clone()).progress(caller.observer());
        let design = Method::from_json(&method)?.design(horizon, &options)?;
        let certificate = design.worst_case().certificate();
        reply(&design, json!({ "report": design.to_string(), "certificate": certificate, "text": design.text() }))
    })
}

#[pyfunction]
pub fn tunables(py: Python<'_>, method: String, horizon: u32, options: String) -> PyResult<Vec<(String, String)>> {
    interruptibly(py, move |_| Ok(Method::from_json(&method)?.tunables(horizon, &request(&options)?)?))
}

#[pyfunction]
pub fn discover(py: Python<'_>, method: String, options: String, progress: ProgressCallable) -> PyResult<String> {
    watching(py, progress, move |caller| {
        let options: pepcert::discover::Options = request(&options)?;
        let options = options.cancel(caller.cancel.clone()).progress(caller.observer());
        Ok(serde_json::to_string(&Method::from_json(&method)?.discover(&options)?)?)
    })
}

/// Each range is a name, its two ends and a count.
#[pyfunction]
pub fn discover_over(
    py: Python<'_>,
    method: String,
    ranges: Vec<(String, String, String, Option<u32>)>,
    options: String,
    progress: ProgressCallable,
) -> PyResult<String> {
    watching(py, progress, move |caller| {
        let ranges = ranges.iter().map(|(name, low, high, count)| Range::new(name, low, high, *count));
        let ranges: Vec<Range> = ranges.collect::<Result<_, _>>()?;
        let options: pepcert::discover::Options = request(&options)?;
        let options = options.cancel(caller.cancel.clone()).progress(caller.observer());
        Ok(serde_json::to_string(&Method::from_json(&method)?.discover_over(&ranges, &options)?)?)
    })
}

#[pyfunction]
pub fn structure(py: Python<'_>, method: String, options: String) -> PyResult<String> {
    interruptibly(py, move |cancel| {
        let options: pepcert::structure::Options = request(&options)?;
        let structure = Method::from_json(&method)?.structure(&options.cancel(cancel))?;
        reply(&structure, json!({ "report": structure.to_string() }))
    })
}
