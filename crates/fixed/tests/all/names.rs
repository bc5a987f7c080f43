//! Each thing in a problem has a typed name, and the text that `docs/certificates-fixed.md` gives it.

use crate::compile;
use pepcert_fixed::gram::{Gram, MemberQuery, Origin, Row, ScalarName, VectorName};
use pepcert_fixed::{Real, Reals};

fn gram(body: &str) -> Gram<Real> {
    let program = compile(body).unwrap();
    Gram::new(&program, &Reals::new(64), 1, &Default::default(), &program.measures[0]).unwrap()
}

#[track_caller]
fn vector(gram: &Gram<Real>, text: &str) -> usize {
    (0..gram.names.len()).find(|&at| gram.vector_text(at) == text).expect(text)
}

#[track_caller]
fn scalar(gram: &Gram<Real>, text: &str) -> usize {
    (0..gram.scalars.len()).find(|&at| gram.scalar_text(at) == text).expect(text)
}

#[track_caller]
fn origin(gram: &Gram<Real>, text: &str) -> Origin {
    let at = (0..gram.listed.len()).find(|&at| gram.row_text(Row::Listed(at)) == text).expect(text);
    gram.listed[at].origin.clone()
}

#[test]
fn a_vector_is_its_first_element_or_else_a_point_or_else_a_gradient() {
    let gram = gram(
        "function f: smooth_convex(1); operator T: monotone; point x[1, 2]; y = x[1, 2]; g = grad(f, y); \
         measure m: f(2*y) + norm(T(grad(f, 3*y)))^2 per 1",
    );
    let name = |text: &str| gram.names[vector(&gram, text)].unwrap();
    assert_eq!(name("x[1, 2]"), VectorName::Element(0));
    assert_eq!(name("g"), VectorName::Element(2));
    let [doubled, gradient] = ["point#0", "point#2"].map(|text| vector(&gram, text));
    assert_eq!(name("point#2"), VectorName::Point(2));
    assert_eq!(name("grad(f, point#0)"), VectorName::Gradient(MemberQuery { member: 0, point: doubled }));
    assert_eq!(name("T(point#2)"), VectorName::Gradient(MemberQuery { member: 1, point: gradient }));
    let value = gram.scalars[scalar(&gram, "f(point#0)")];
    assert_eq!(value, Some(ScalarName::Value(MemberQuery { member: 0, point: doubled })));
}

#[test]
fn hypotheses_and_minima_are_known_by_their_places() {
    let gram = gram(
        "function f: smooth(1); function C: indicator(1); point xs = minimizer(f); point x; point y; \
         for k = 0 to N {; assume near: norm(x)^2 <= k + 1, norm(y)^2 <= 2; }; \
         measure m: min(f(x), f(y)) + C(x) given norm(xs)^2 <= 1",
    );
    let Origin::Assumption { label, part, .. } = origin(&gram, "near[1]#1") else { panic!("it is no assumption") };
    assert_eq!((&*label.name, label.indices, part), ("near", vec![1], 1));
    assert!(matches!(origin(&gram, "near[0]"), Origin::Assumption { part: 0, .. }));
    assert_eq!(origin(&gram, "given#0"), Origin::Given(0));
    let least = scalar(&gram, "min#0");
    assert_eq!(gram.scalars[least], Some(ScalarName::Least(0)));
    assert_eq!(origin(&gram, "min#0#1"), Origin::Least { scalar: least, part: 1 });
    assert_eq!(gram.parts(least).map(|row| gram.row_text(row)).collect::<Vec<_>>(), ["min#0#0", "min#0#1"]);
    let [solution, point] = ["xs", "y"].map(|text| vector(&gram, text));
    assert_eq!(origin(&gram, "minimum(xs, y)"), Origin::Minimum { solution, point });
    assert_eq!(origin(&gram, "nonnegative(C(x))"), Origin::Nonnegative(scalar(&gram, "C(x)")));
}

#[test]
fn a_listed_axiom_knows_its_member_and_its_points() {
    let gram = gram("operator A: linear(1); point x; point y; measure m: inner(A(x), A.adjoint(y)) per 1");
    let [u, v] = ["x", "y"].map(|text| vector(&gram, text));
    assert_eq!(
        origin(&gram, "adjoint(A, x, y)"),
        Origin::Axiom { member: 0, axiom: "adjoint".into(), points: vec![u, v] }
    );
}
