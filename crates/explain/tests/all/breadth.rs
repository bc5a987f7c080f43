//! The further classes, linear operators, blocks and the steps without a formula.

use crate::{ROOT, assert_has, explained, flat, proved};
use pepcert_check::Certificate;
use pepcert_explain::Document;
use pepcert_method::prelude;

fn frozen(name: &str) -> Document {
    let json = std::fs::read_to_string(format!("{ROOT}/tests/compatibility/v1/certificates/{name}.json")).unwrap();
    explained(&Certificate::from_json(&json).unwrap()).unwrap()
}

#[test]
fn each_class_and_each_of_its_inequalities_has_words() {
    let text = flat(&frozen("classes"));
    assert!(!text.contains("the class `") && !text.contains("the inequality "), "{text}");
    for class in prelude::classes() {
        let (kind, ones) = (if class.operator { "operator" } else { "function" }, vec!["1"; class.parameters.len()]);
        let arguments = if ones.is_empty() { String::new() } else { format!("({})", ones.join(", ")) };
        let file = format!("method m\n{kind} f: {}{arguments}\ntheorem t: 1 >= 0 by {{}}\n", class.name);
        let text = flat(&explained(&proved(&file)).unwrap());
        assert!(text.contains(" f is a") || text.contains(" f is the"), "{text}");
        assert!(!text.replace("`t`", "").contains('`'), "{text}");
    }
}

#[test]
fn a_step_is_shown_as_a_step() {
    let document = frozen("steps");
    let text = flat(&document);
    assert_has(
        &text,
        &[
            "Linear minimization: a in argmin(u, g(u) + inner(d, u)) Optimality condition (`step_a`): d + grad(g, a) = 0.",
            "Mirror step: b in argmin(u, inner(d, u) + h(u) - h(x) - inner(grad(h, x), u - x))",
            "Bregman proximal step: c in argmin(u, 2 * g(u) + h(u)",
            "Exact search: n minimizes f over x + span(d, e).",
            "Optimality condition (`step_n_3`): inner(grad(f, n), e) = 0.",
            "Inexact step: p[k] is any approximation of x. Accuracy condition (`step_p`)",
            "Approximate subgradient: q has g(u) >= g(x) + inner(q, u - x) - 3 for all u.",
            "Inexact proximal step: r minimizes 2 * g(u) + 1/2 * norm(u - x)^2 to within 3",
            "the optimality condition `step_n`",
            "the accuracy condition `step_p` at N",
        ],
    );
    assert_eq!(text.matches("is any point").count(), 3, "x, d and e");
    assert_eq!(text.matches(" step: ").count() + 3, prelude::steps().len(), "a step is missing from this test");
    let lowest = flat(
        &explained(&proved(&std::fs::read_to_string(format!("{ROOT}/tests/accept/step-lmo.pep")).unwrap())).unwrap(),
    );
    assert_has(&lowest, &["Use d + grad(F, p) = 0 to eliminate", "S[1] = C(u) - C(p)"]);
    assert!(!text.contains("Assume") && !text.contains("rests on"), "{text}");
    assert_has(&document.latex(), &["\\in \\operatorname*{arg\\,min}_{u}", "q^{\\mathrm{at}}"]);
    assert_has(
        &flat(&frozen("frank-wolfe-2")),
        &["s[k] in argmin(u, C(u)", "Every run of the method with C(x[0]) <= 0"],
    );
}

#[test]
fn the_size_of_a_step_is_still_an_assumption() {
    let text = "method m\nparam t = 1\nfunction f: convex\nfunction h: convex\npoint x\n\
                point p = bregman_prox(f, t, h, x)\ntheorem positive: t > 0 by { step_p_2 }\n";
    let text = flat(&explained(&proved(text)).unwrap());
    assert_has(&text, &["Assume (`step_p_2`): t > 0.", "This rests on the assumption `step_p_2`."]);
}

#[test]
fn a_linear_operator_has_its_adjoint_and_its_matrix_inequality() {
    let document = frozen("landweber-2");
    assert_has(
        &flat(&document),
        &[
            "A is a linear operator of norm at most 1, and A.adjoint is its adjoint.",
            "By the definition of the adjoint of A at (x[0], p[0])",
            "By the bound on the norm of A, the matrix with the entries inner(u, v) - inner(A(u), A(v))",
            "d[1] = 0.4177521*x[0] - 0.686548*x[1] + 0.2054475*x[2]",
            "By the bound on the norm of A.adjoint",
            "d[4] = 0.508986*p[0] - 0.6362319*p[1]",
        ],
    );
    assert!(document.latex().contains("A^{\\top}\\bigl(A(x_{k})") && !document.html().contains("A."));
    assert_has(&flat(&frozen("richardson-2")), &["the eigenvalues of T", "inner(T(d) - mu*d, d - T(d)) >= 0"]);
    assert_has(&flat(&frozen("gd-quadratic-2")), &["the Hessian H of f", "d[1] = ", "H(d[1]) = "]);
}

#[test]
fn blocks_are_projections() {
    let document = frozen("random-coordinates-2");
    let parts =
        ["the projections f.block1 and f.block2", "moothness along the block f.block1", "rthogonality of the blocks"];
    assert_has(&flat(&document), &parts);
    assert!(document.latex().contains("P_{1}\\bigl(\\nabla f(x_{0})") && !document.text().contains('#'));
}

#[test]
fn a_numbered_name_gets_a_subscript_unless_that_is_taken() {
    let text =
        "method m\nparam L1 = 1\nparam mu2 = 1\nparam a0 = 1\na[0] = 2\ntheorem t: (L1 + mu2 + a0)^2 >= 0 by {}\n";
    assert_has(&explained(&proved(text)).unwrap().latex(), &["(L_{1} + \\mu_{2} + \\mathit{a0})"]);
}
