//! Terms and obligations that no resolver would make.

use crate::draft::{Draft, Method, ZERO, assert_refused, constant, twins, twins_by};
use pepcert_algebra::{Poly, Rational, Signs};
use pepcert_core::{Expr, Fold, Kind, Query, Span, Type, Var};
use pepcert_kernel::{Equation, GeneralFact, Kernel, Reason, SignArgument, Trace, TraceStep, Unfolding, Unknown};

fn node(kind: Kind, operands: Vec<Expr>, ty: Type) -> Expr {
    Expr::new(kind, operands, ty, Span::NONE)
}

/// The sum with one term, at this index.
pub fn sum(variable: &Var, at: Expr, body: Expr) -> Expr {
    node(Kind::Fold(Fold::Sum, variable.clone()), vec![at.clone(), at, body], Type::Scalar)
}

/// `0/0` as one number. It has the key of that quotient, and counts as zero.
fn zero_over_zero() -> Expr {
    node(Kind::Number(Rational::new_raw(0.into(), 0.into())), vec![], Type::Scalar)
}

#[test]
fn a_number_has_a_denominator() {
    twins_by("theorem t: @ >= 0", ["0", "0/0"], "IllTyped", |method| {
        method.prove("t", |d| {
            let term = SignArgument::Term(d.method.pick(d.term("0"), zero_over_zero()));
            d.note(SignArgument::Both(Box::new(term), Box::new(ZERO)))
        })?;
        method.theorem(|d| d.conclude(ZERO))
    });
    twins("theorem t: 1 > 0", ["", ""], "Misapplied", |d| {
        d.conclude(SignArgument::Product(Rational::new_raw(1.into(), d.method.pick(1, 0).into()), vec![]))
    });
}

#[test]
fn an_obligation_comes_from_the_same_kernel() {
    let text = "param h = 1; if h >= 0 { a = 1 } else { a = 0 };
        theorem t for k = 0 to N if h @ 0: 0*sum(j = 0 to 0, 1/a) == 0";
    twins_by(text, [">=", "!="], "Misapplied", |method| {
        method.prove("t", |d| {
            d.name(d.term("sum(j = 0 to 0, 1/a)"));
            d.conclude(ZERO)
        })?;
        // In the other kernel, k has the id of the switch for `h >= 0`. So `k >= 0` would say that the guard holds.
        let guard = method.kernel.layout().region(&method.program.read_conditions(&[], "h >= 0").unwrap());
        let mut forged = method.program.core.clone();
        forged.claims[0].ranges[0].variable.id = *guard.0[0].coefficients().keys().next().unwrap();
        let other = Kernel::new(forged);
        let obligation = method.pick(&method.kernel, &other).obligations(Some(0))?.remove(0);
        let trace = method.direct(obligation.goal(), |d| {
            d.unfold(d.term("a"), Unfolding::Definition(0));
            d.names("a");
            d.put(Equation::Reciprocal { divisor: d.term("a"), factors: vec![] }, vec![Reason::Signs(constant(1))]);
            d.conclude(ZERO)
        });
        method.kernel.discharge(&obligation, &trace)?;
        method.kernel.theorem(0).map(drop)
    });
}

#[test]
fn a_renamed_variable_captures_nothing() {
    let text = "theorem t for k = 0 to N: sum(i = k to k, sum(a = 0 to 0, sum(b = 1 to 1, a + 0*i))) == 1";
    let mut method = Method::new(text);
    let goal = method.goal("t");
    let k = &goal.variables[0];
    // To put k for i, the innermost sum gets a new variable. The middle one has the id that this is about to be given.
    let forged = || {
        let i = k.renewed();
        let a = Var { id: i.id + 2, ..i.clone() };
        let body = a.expr().plus(&node(Kind::Product, vec![Expr::integer(0), i.expr()], Type::Scalar));
        sum(&i, k.expr(), sum(&a, Expr::integer(0), sum(k, Expr::integer(1), body)))
    };
    let single = Unfolding::Single { first: true };
    let mut trace = method.direct(&goal, |d| {
        let by = vec![d.indices("k == k")];
        d.put(Equation::Unfold(forged(), single), by);
        let inner = ["sum(b = 1 to 1, b)", "sum(a = 0 to 0, sum(b = 1 to 1, b))"].map(|fold| d.term(fold));
        d.names("k");
        for fold in inner {
            d.unfold(fold.clone(), single);
            d.name(fold);
        }
        d.name(goal.conclusions[0].left.clone());
        d.conclude(ZERO)
    });
    let Trace::Direct { steps, .. } = &mut trace else { unreachable!() };
    let TraceStep::Substitute { equation, .. } = &mut steps[0] else { unreachable!() };
    *equation = Equation::Unfold(forged(), single);
    assert!(method.accept("t", &trace).is_err());
}

#[test]
fn a_variable_keeps_its_flags() {
    twins("theorem t@ if k > 0: k >= 1", [" for k = 0 to N", "(scalar k)"], "IllTyped", |d| {
        let index = Var { integer: true, ..d.goal.variables[0].clone() }.expr();
        d.name(index);
        d.conclude(d.integer(Poly::symbol(0) - Poly::constant(1), Signs::NONNEGATIVE))
    });
}

#[test]
fn a_term_is_well_typed_and_in_scope() {
    let text = "function f: smooth(1); operator T: monotone; point x[0]; theorem t(scalar a, u): 1 > 0";
    let garbage = |d: &Draft| {
        let [a, u, x, value] = ["a", "u", "x[0]", "f(u)"].map(|text| d.term(text));
        let index = Var::fresh("j", Type::Scalar, true);
        vec![
            index.expr(),
            Var { ty: Type::Scalar, ..d.goal.variables[1].clone() }.expr(),
            sum(&d.goal.variables[0], Expr::integer(0), a.clone()),
            sum(&index, index.expr(), a.clone()),
            sum(&Var { id: 1 << 61, ..index.clone() }, Expr::integer(0), a.clone()),
            node(x.kind.clone(), x.operands.clone(), Type::Scalar),
            node(x.kind.clone(), vec![], Type::Vector),
            node(value.kind.clone(), value.operands.clone(), Type::Scalar),
            node(Kind::Sum, vec![], Type::Scalar),
            node(Kind::Sum, vec![a.clone(), u.clone()], Type::Vector),
            node(Kind::Sum, vec![a.clone()], Type::Unknown),
            node(Kind::Product, vec![u.clone(), u.clone()], Type::Vector),
            node(Kind::Product, vec![value.clone(), value.clone()], Type::Quantity),
            node(Kind::Inverse, vec![value.clone()], Type::Scalar),
            node(Kind::Min, vec![value, a.clone()], Type::Scalar),
            node(Kind::Power, vec![a.clone()], Type::Scalar),
            node(Kind::Oracle(Query::Proximal, 0), vec![a, u.clone()], Type::Vector),
            u.asked(Query::Value, 1),
            u.asked(Query::Gradient, 2),
        ]
    };
    let mut method = Method::new(text);
    for term in garbage(&method.draft(&method.goal("t"))) {
        let outcome = method.prove("t", |d| {
            d.put(Equation::Name(term), vec![]);
            d.conclude(constant(1))
        });
        assert_refused(outcome, "IllTyped");
    }
    method.prove("t", |d| d.conclude(constant(1))).unwrap();
}

#[test]
fn a_value_has_the_type_of_its_variable() {
    let text = "function f: convex; assume h(scalar a): a^2 >= 0; theorem t(u): 1 > 0";
    for other in ["u", "f(u)"] {
        twins(text, ["N", other], "IllTyped", |d| {
            d.cite(GeneralFact::Claim { claim: 0, values: vec![d.term("@")] }, vec![]);
            d.conclude(constant(1))
        });
    }
}

#[test]
fn a_position_that_is_out_of_range_is_refused() {
    let mut method = Method::new("function f: convex; theorem t(u): 1 > 0");
    let u = method.goal("t").variables[0].expr();
    for source in [
        GeneralFact::Premise(9),
        GeneralFact::Claim { claim: 9, values: vec![] },
        GeneralFact::Claim { claim: 0, values: vec![] },
        GeneralFact::Telescope { claim: 9, values: vec![] },
        GeneralFact::Axiom { oracle: 9, axioms: vec![0], points: vec![u.clone(); 2] },
        GeneralFact::Axiom { oracle: 0, axioms: vec![], points: vec![u.clone(); 2] },
        GeneralFact::Axiom { oracle: 0, axioms: vec![9], points: vec![u.clone(); 2] },
        GeneralFact::Axiom { oracle: 0, axioms: vec![0], points: vec![u.clone()] },
    ] {
        let outcome = method.prove("t", |d| {
            d.cite(source, vec![]);
            d.conclude(constant(1))
        });
        assert_refused(outcome, "Misapplied");
    }
    assert_refused(method.prove("t", |_| 9), "Misapplied");
    assert_refused(method.kernel.obligations(Some(9)), "Misapplied");
    assert_refused(method.kernel.order(Some(9), &[]), "Misapplied");
}

#[test]
fn a_root_is_a_square_root_and_a_scalar() {
    twins("theorem t: @ == 2", ["sqrt(4)", "min(4, 5)"], "Misapplied", |d| {
        d.put(Equation::Root(d.term("@")), vec![Reason::Signs(constant(4))]);
        d.conclude(ZERO)
    });
    // As a quantity it would get no symbol, and its rule would go to the latest one.
    twins("theorem t(scalar a): @^2 == 2", ["sqrt(2)", "a"], "IllTyped", |d| {
        d.names("a");
        let root = node(Kind::Sqrt, vec![Expr::integer(2)], d.method.pick(Type::Scalar, Type::Quantity));
        d.put(Equation::Root(root), vec![Reason::Signs(constant(2))]);
        d.conclude(ZERO)
    });
}

#[test]
fn the_variable_of_an_exponential_is_an_index() {
    twins("theorem t@ if k >= 0: 1 > 0", [" for k = 0 to N", "(scalar k)"], "Misapplied", |d| {
        d.names("k");
        let variable = d.goal.variables[0].clone();
        let by = vec![d.method.pick(d.indices("k >= 0"), d.because(1))];
        d.put(Equation::Exponential { base: d.term("-1"), variable, start: 0, is_natural: true }, by);
        d.conclude(constant(1))
    });
}

#[test]
fn a_polynomial_is_in_the_symbols_so_far() {
    let text = "theorem t(scalar a, scalar b) if a == 1: 1 > 0";
    twins(text, ["", ""], "Misapplied", |d| {
        d.names("a");
        d.note(SignArgument::Polynomial(Poly::symbol(d.method.pick(0, 1)), vec![]));
        d.conclude(constant(1))
    });
    let solve = |d: &mut Draft, symbol, factors| {
        d.names("a b");
        let by = vec![d.because(1), Reason::Signs(constant(1))];
        d.put(Equation::Solve { equation: d.condition("a == 1"), unknown: Unknown::Symbol(symbol), factors }, by);
        d.conclude(constant(1))
    };
    twins(text, ["", ""], "NoPivot", |d| solve(d, d.method.pick(0, 1), vec![]));
    twins(text, ["", ""], "Misapplied", |d| solve(d, d.method.pick(0, usize::MAX), vec![]));
    twins(text, ["", ""], "Misapplied", |d| solve(d, 0, d.method.pick(vec![], vec![(Poly::symbol(1), 0)])));
}

#[test]
fn a_hypothesis_is_neither_added_nor_proved() {
    let mut method = Method::new("assume h: 1 > 0; theorem t: 1 > 0");
    assert_refused(method.kernel.state(method.program.claims[0].clone()), "Misapplied");
    assert_refused(method.prove("h", |d| d.conclude(constant(1))), "Misapplied");
    method.kernel.state(method.program.claims[1].clone()).unwrap();
}
