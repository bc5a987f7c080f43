//! Proofs for every N.

use crate::{ROOT, assert_has, explained, flat, proved, stored};
use pepcert_check::Certificate;
use std::path::Path;

#[test]
fn a_proof_has_its_potential_its_weights_and_its_squares() {
    let document = explained(&Certificate::from_json(&stored("theorems/fgm")).unwrap()).unwrap();
    assert_has(
        &flat(&document),
        &[
            "f is a convex function whose gradient is Lipschitz with constant L.",
            "x[k+1] = y[k] - 1/L * grad(f, y[k])",
            "By induction on k.",
            "V[k] = A[k] * (f(x[k]) - f(xs)) + L/2 * norm(z[k] - xs)^2",
            "V[k+1] <= V[k]",
            "By convexity of f at (xs, y[k]), with the weight A[k+1] - A[k]:",
            "S[1] = f(xs) - f(y[k]) - inner(grad(f, y[k]), xs - y[k]) >= 0",
            "V[k] - V[k+1] = (A[k+1] - A[k]) * S[1] + A[k]*S[2] + A[k+1]*S[3]",
            "Theorem (`rate`; AST-Cor4.9). If N >= 1, then",
            "= V[0] - V[N] >= 0",
            "+ 2*L/N^2 * norm(",
            "A[k+1] != 0",
        ],
    );
    assert_has(&document.latex(), &["V_{k}", "x_{\\star}", "\\nabla f(y_{k})", "\\end{document}"]);
    assert_has(&document.html(), &["<msqrt>", "<mfrac>", "href=\"#claim-"]);
}

#[test]
fn every_stored_certificate_is_explained() {
    let files = pepcert_catalogue::files_under(&Path::new(ROOT).join("certificates"), &["json"]).unwrap();
    let small = files.iter().filter(|path| path.metadata().unwrap().len() < 40_000);
    let mut count = 0;
    for path in small {
        let document = explained(&Certificate::from_json(&std::fs::read_to_string(path).unwrap()).unwrap()).unwrap();
        let (latex, html) = (document.latex(), document.html());
        assert!(document.text().contains("QED") && latex.is_ascii(), "{path:?}");
        assert_eq!(latex.matches('{').count(), latex.matches('}').count(), "{path:?}");
        assert_eq!(html.matches("<mrow>").count(), html.matches("</mrow>").count(), "{path:?}");
        count += 1;
    }
    assert!(count >= 10);
}

#[test]
fn a_forged_proof_is_an_error() {
    let forged = stored("theorems/fgm").replace("\"weight\": \"4/N^2\"", "\"weight\": \"3/N^2\"");
    assert!(explained(&Certificate::from_json(&forged).unwrap()).unwrap_err().contains("cannot show"));
}

#[test]
fn a_written_step_is_not_shown_to_be_positive() {
    let method =
        "method m\nparam h = 1 where h > 0\nfunction f: convex\npoint x\ny = prox(f, 3, x)\nz = prox(f, 2*h, x)\n";
    let text = flat(&explained(&proved(&format!("{method}theorem t: h >= 0 by {{}}\n"))).unwrap());
    assert!(text.contains("2*h > 0") && !text.contains("3 > 0"), "{text}");
}

#[test]
fn a_summand_that_the_checker_did_not_need_is_not_called_nonnegative() {
    let certificate = proved("method m\nparam h = 1\ntheorem t: h^2 >= 0 by {}\n");
    let mut json = certificate.to_json();
    let (start, end) = (json.find("\"conclude\": [").unwrap(), json.find("\"obligations\"").unwrap());
    json.replace_range(start..end, "\"conclude\": [{\"weight\": \"-1\"}]}]}}}], ");
    let text = flat(&explained(&Certificate::from_json(&json).unwrap()).unwrap());
    assert!(text.contains("The known signs then give h^2 >= 0") && !text.contains("No term on the right"), "{text}");
}

#[test]
fn imported_abbreviations_keep_their_prefix_and_a_derivative_its_potential() {
    let text = flat(&explained(&Certificate::from_json(&stored("theorems/fista-fista-g")).unwrap()).unwrap());
    assert_has(&text, &["first.V[k] = ", "first.V[k+1] <= first.V[k]", "An imported step"]);
    let flow = proved(&pepcert_catalogue::find("gradient-flow").unwrap().text);
    assert_has(&flat(&explained(&flow).unwrap()), &["V(t) = ", "derivative(V(t), t) <= 0", "integrated from 0 to t"]);
}
