//! The kind and the span of an error.

use pepcert::run::data::{Dataset, ReadOptions};
use pepcert::{Error, ErrorKind, Method, bound, file, structure, verify};
use serde_json::json;
use std::error::Error as _;
use std::fs;
use std::sync::Arc;
use std::time::{Duration, Instant};

#[test]
fn a_span_counts_lines_characters_and_bytes() {
    let text = "method m\n# Größe\nparam λ = 1\nparam b = λ + nothing\n";
    let error = Method::parse(text).unwrap_err();
    let span = error.span().unwrap();
    assert_eq!((error.kind(), &*span.file, span.line, span.column), (ErrorKind::Method, "<text>", 4, 15), "{error}");
    assert_eq!(&text[span.range.clone()], "nothing");
    assert!(error.message().starts_with("unknown") && !error.message().contains('\n'));
    assert!(error.to_string().contains("<text>:4:15") && error.to_string().contains("^^^^^^^"), "{error}");
    assert_eq!(error.to_string(), format!("error: {error:#}"));
    let range = json!({ "start": span.range.start, "end": span.range.end });
    let span = json!({ "file": "<text>", "line": 4, "column": 15, "range": range });
    assert_eq!(json!(error), json!({ "error": error.to_string(), "kind": "method", "span": span }));
}

#[test]
fn a_span_lies_in_the_import_that_is_wrong_and_needs_no_excerpt() {
    let folder = tempfile::tempdir().unwrap();
    let top = folder.path().join("top.pep");
    fs::write(&top, "method top\nimport base\n").unwrap();
    fs::write(folder.path().join("base.pep"), format!("method base\na = {}b\n", " ".repeat(6000))).unwrap();
    let error = Method::load(top.to_str().unwrap()).unwrap_err();
    let span = error.span().unwrap();
    assert!(span.file.ends_with("base.pep") && (span.line, span.column) == (2, 6005), "{span:?}");
    assert!(error.to_string().ends_with("base.pep:2"), "{error}");
}

#[test]
fn each_cause_has_its_kind() {
    let gd = Method::load("gd").unwrap();
    let options = bound::Options::default;
    let data = Dataset::read("no-such-data.csv".as_ref(), None, &ReadOptions::default());
    let cases: [(Error, ErrorKind, bool); 8] = [
        (Method::load("no-such-method").unwrap_err(), ErrorKind::File, false),
        (Method::from_json("{}").unwrap_err(), ErrorKind::Method, false),
        (verify::check("{}").unwrap_err(), ErrorKind::Certificate, false),
        (options().set("L", "two").unwrap_err(), ErrorKind::Request, false),
        (gd.bound(1, &options().measure("speed")).unwrap_err(), ErrorKind::Request, false),
        (gd.bound(1, &options().set("slope", "1").unwrap()).unwrap_err(), ErrorKind::Request, false),
        (gd.bound(1, &options().set("L", "-1").unwrap()).unwrap_err(), ErrorKind::Method, true),
        (data.unwrap_err().into(), ErrorKind::Data, false),
    ];
    for (error, kind, has_span) in cases {
        assert_eq!((error.kind(), error.span().is_some()), (kind, has_span), "{error}");
    }
}

#[test]
fn a_write_is_refused_by_the_guard_or_by_the_system() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.pep");
    file::write(&path, "first\r\n", &["other"]).unwrap();
    let refused = file::write(&path, "second", &[&path]).unwrap_err();
    assert!(refused.kind() == ErrorKind::File && refused.source().is_none());
    assert_eq!(file::read(&path).unwrap(), "first\n");
    let failed = file::write(&folder.path().join("missing/a.pep"), "", &[&path]).unwrap_err();
    let cause = failed.source().unwrap().downcast_ref::<std::io::Error>().unwrap();
    assert_eq!(cause.kind(), std::io::ErrorKind::NotFound);
}

#[test]
fn a_search_with_no_partial_result_ends_in_an_error_when_it_is_stopped() {
    let claim =
        |at| format!("theorem t{at} if N >= 1: f(x[N]) - f(xs) <= L/(4*N + 2 + 1/{at}) * norm(x[0] - xs)^2 by auto\n");
    let claims: String = (1..900).map(claim).collect();
    let method = Method::parse(&format!("method m\nimport gd with h = 1\n{claims}")).unwrap();
    let began = Instant::now();
    let error = method.verify_with(&verify::Options::default().time(Duration::from_millis(200))).unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Stopped, "the time ran out"));
    assert!(began.elapsed() < Duration::from_secs(30));

    let cancelled = structure::Options::default().cancel(Arc::new(true.into()));
    assert_eq!(Method::load("ogm").unwrap().structure(&cancelled).unwrap_err().kind(), ErrorKind::Stopped);
}

#[test]
fn a_finding_points_to_its_cause() {
    let report = Method::parse("method m\npoint x\n\ntheorem t: norm(x)^2 <= 0 by {}\n").unwrap().verify().unwrap();
    assert_eq!(report.results[0].span().unwrap().line, 4);
}
