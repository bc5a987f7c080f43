//! Proofs, upper ends and instances must agree on which questions may get different subgradients.

use crate::certificates::{certificate, judge};
use crate::notation::sources;
use pepcert_fixed::Reals;
use pepcert_fixed::gram::Gram;
use pepcert_fixed::instance::attained;
use pepcert_method::Program;
use serde_json::json;

const SETTING: &str = "function g: convex; function h: lipschitz_convex(1); function F = g + h; operator T: lipschitz(1); \
                       point x; y = 2*x - x";
const APART: &str = "norm(grad(h, p) - grad(h, q))^2";

/// Whether a proof, and the problem for one N, take the subgradients of h at p and q to be one; and whether an instance
/// may have them differ. It gives these gradients of g and T, all at the origin.
fn readings(p: &str, q: &str, of_g: &[&str], of_t: usize) -> [bool; 3] {
    let method = format!("{SETTING}; p = {p}; q = {q}; measure m: {APART} per 1; theorem t: {APART} <= 0 by {{}}");
    let steps = [("t", "unfold p ~ q ~ y | conclude")];
    let obligations = [("1 > 0", "", "conclude"), ("1 >= 0", "", "conclude")];
    let is_proved = !judge(&certificate(&method, &steps, &obligations)).0.is_empty();
    let program = Program::compile(&sources(&method)).unwrap();
    let gram = Gram::new(&program, &Reals::new(64), 0, &Default::default(), &program.measures[0]).unwrap();
    let answers = |all: &[&str]| json!({ "answers": Vec::from_iter(all.iter().map(|g| json!({ "gradient": [g], "value": "0" }))) });
    let members = json!({ "g": answers(of_g), "h": answers(&["1", "-1"]), "T": { "answers": vec![json!({ "gradient": [] }); of_t] } });
    let instance = json!({ "dimension": 1, "bits": 64, "points": { "x": [] }, "members": members });
    let found =
        attained(&program, 0, &Default::default(), &program.measures[0], &serde_json::from_value(instance).unwrap());
    [is_proved, gram.members[1].samples.len() == 1, found.is_ok()]
}

#[test]
fn proofs_bounds_and_instances_agree_on_which_subgradients_are_one() {
    let (one, two) = ([true, true, false], [false, false, true]);
    assert_eq!(readings("x", "x", &[], 0), one);
    assert_eq!(readings("T(x)", "T(x)", &[], 1), one);
    assert_eq!(readings("T(2*x)", "T((3 - 1)*x)", &[], 2), one);
    assert_eq!(readings("T(2*x)", "T(x + x)", &[], 2), two);
    assert_eq!(readings("2*x", "2*x", &[], 0), two);
    assert_eq!(readings("x", "y", &[], 0), two);
    assert_eq!(readings("T(x)", "T(y)", &[], 2), two);
    assert_eq!(readings("prox(g, 1, x)", "prox(g, 1, x)", &["0", "0"], 0), one);
    assert_eq!(readings("prox(g, 1, x)", "prox(g, 1, y)", &["0", "0"], 0), two);
    assert_eq!(readings("T(prox(g, 1, x))", "T(prox(g, 1, y))", &["0", "0"], 2), two);
    assert_eq!(readings("prox(F, 1, x)", "prox(F, 1, x)", &["-1", "1"], 0), one);
    assert_eq!(readings("prox(F, 1, x)", "prox(F, 1, y)", &["-1", "1"], 0), two);
}
