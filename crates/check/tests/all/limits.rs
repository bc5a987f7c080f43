//! Whatever a certificate asks for, the checker ends with a verdict or names a limit, and it reads no other file.

use crate::certificates::run;
use pepcert_algebra::budget::{Budget, limited};
use pepcert_check::{Certificate, Evidence};
use pepcert_method::{Source, Sources};
use serde_json::{Value, json};

/// `hostile.txt` explains the notation.
fn expanded(text: &str) -> String {
    let Some((start, rest)) = text.split_once(">>") else { return text.replace('~', "\n") };
    let (start, repeat) = start.rsplit_once("<<").unwrap();
    let (count, body) = repeat.split_once('|').unwrap();
    let repeated = match (count.parse().unwrap(), body.contains(['$', '@'])) {
        (count, false) => body.repeat(count),
        (count, true) => {
            (0..count).map(|at| body.replace('$', &at.to_string()).replace('@', &(at + 1).to_string())).collect()
        }
    };
    expanded(&format!("{start}{repeated}{rest}"))
}

fn evidence(text: &str) -> String {
    let numbers: Vec<u64> = text.split_whitespace().take(4).filter_map(|word| word.parse().ok()).collect();
    let bound = |end: &str, value: Value| json!({ "kind": "bound", "horizon": numbers[0], "measure": "m", end: value });
    match text.split_at(5) {
        ("UPPER", _) => bound("upper", json!({ "value": "0", "bits": numbers[1], "proof": { "sum": { "multipliers": {}, "factor": [] } } })),
        ("LOWER", _) => {
            let members = json!({ "f": { "formula": { "slope": "1/2", "turn": "0", "limit": "0", "softness": "0" } } });
            let instance = json!({ "dimension": numbers[1], "bits": numbers[2], "points": { "x[0]": ["1"] }, "members": members });
            bound("lower", json!({ "value": "0", "instance": instance }))
        }
        ("PROOF", steps) => {
            let steps: Value = serde_json::from_str(&format!("[{steps} {{\"conclude\": []}}]")).unwrap();
            json!({ "kind": "proofs", "obligations": [], "claims": [{ "name": "t", "proof": { "direct": { "steps": steps } } }] })
        }
        _ => return text.into(),
    }
    .to_string()
}

fn certificate(method: &str, stated: &str) -> String {
    let sources = json!(Sources::single("hostile", &format!("method hostile{}", expanded(method))));
    let evidence = evidence(&expanded(stated));
    format!(r#"{{"format": "pepcert-certificate", "version": 1, "sources": {sources}, "evidence": {evidence}}}"#)
}

/// Why it is not accepted, on a stack as small as that of a worker thread.
fn refusal(json: &str, budget: Budget) -> String {
    let causes = || {
        let verdicts =
            Certificate::from_json(json).and_then(|certificate| certificate.check()).map_err(|error| error.message)?.1;
        Ok(verdicts.into_iter().filter_map(Result::err).map(|rejection| rejection.cause.message).collect())
    };
    let task = || {
        limited(budget, causes).map_or_else(|limit| limit.to_string(), |causes| causes.unwrap_or_else(|cause| cause))
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, task).unwrap().join().unwrap()
    })
}

/// A smaller budget ends the same loops sooner; benchmarks/hostile.py runs them with the whole.
#[test]
fn each_hostile_certificate_is_refused_by_its_limit() {
    for case in include_str!("hostile.txt").split("\n== ").skip(1) {
        let (head, rest) = case.split_at(case.find('\n').unwrap());
        let ((name, expected), (method, stated)) = (head.split_once(": ").unwrap(), rest.split_once("\n--\n").unwrap());
        let budget = if expected == "of a check" {
            Budget { operations: 50_000_000, bytes: 50 << 20 }
        } else {
            Budget::UNLIMITED
        };
        let said = refusal(&certificate(method, stated), budget);
        assert!(said.contains(expected), "{name}: {said}");
    }
}

#[test]
fn the_deepest_method_within_the_limits_needs_no_large_stack() {
    let method = "
        function f: smooth_convex(1)
        point x[0]
        let a0 = x[0]
        <<98|let a@ = grad(f, a$)~>>
        let b0 = N
        <<48|let b@ = sum(j = 0 to 0, min(j, sqrt(b$)))~>>
        <<30|for i$ = 0 to 0 {~if N >= 0 {~>>y = b48 * a98~<<60|}~>>
        c = <<31|1 - 1/(2 + (>>1<<31|))>>
        measure m: inner(y, y) per 1";
    assert_eq!(refusal(&certificate(method, "LOWER 0 1 64"), Budget::UNLIMITED), "");
    assert!(refusal(&certificate(method, "UPPER 0 64"), Budget::UNLIMITED).contains("rows of the factor"));
    assert_eq!(run(&["--flat"], &certificate(method, "LOWER 0 1 64")).0, 0);
}

#[test]
fn a_method_that_is_too_long_to_write_out_is_named_as_such() {
    let method = "
        point x
        param <<200|p>> = 1
        let a0 = <<200|p>>
        <<17|let a@ = a$ + a$~>>
        <<5|b$ = a17~>>
        measure m: norm(x)^2 per 1";
    let (status, said) = run(&["--flat"], &certificate(method, "UPPER 0 64"));
    assert!(status == 2 && said.contains("of a check") && said.len() < 1_000, "{status}");
}

#[test]
fn imports_that_double_or_go_round_are_refused() {
    let file = |at: usize, text: &str, next: usize| Source {
        name: at.to_string(),
        text: text.into(),
        imports: [("next".into(), next)].into(),
    };
    let chain = |length: usize, text: &str, last: usize| {
        let mut files: Vec<Source> = (0..length).map(|at| file(at, &format!("method m\n{text}"), at + 1)).collect();
        files.push(file(length, if last == 0 { "" } else { text }, last));
        pepcert_script::compile(&Sources(files)).map(drop).map_err(|error| error.message)
    };
    assert_eq!(chain(16, "import next", 0), Ok(()));
    for (length, text, last, cause) in [
        (17, "import next", 0, "limit on import depth"),
        (15, "import next as a\nimport next as b\nimport next as c", 0, "limit on the size of a method"),
        (3, "import next", 2, "imports itself"),
        (3, "import next", 9, "is missing"),
        (1, "", 0, "nothing imports text 1"),
    ] {
        assert!(chain(length, text, last).is_err_and(|message| message.contains(cause)), "{cause}");
    }
}

#[test]
fn an_import_that_is_not_in_the_certificate_is_not_looked_for() {
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("other.pep");
    std::fs::write(&other, "method other\nparam a = 1").unwrap();
    for import in ["other".into(), "gd".into(), format!("\"{}\"", other.display())] {
        let text = format!("method m\nimport {import}\ntheorem t: 0 <= 0 by {{}}");
        let evidence = Evidence::Proofs { claims: Vec::new(), obligations: Vec::new() };
        let json = Certificate::new(Sources::single(&folder.path().join("m.pep").to_string_lossy(), &text), evidence)
            .to_json();
        let (status, said) = run(&[], &json);
        assert!(status == 2 && said.contains("is missing"), "{said}");
    }
}
