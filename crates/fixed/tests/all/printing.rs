//! Random expressions are printed and read back, and judged by their values.

use crate::compile;
use pepcert_fixed::Interval;
use pepcert_fixed::unroll::{Enclosures, Scalars, Unrolled};
use pepcert_method::{Expr, Kind, Program, Type};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeMap;

const METHOD: &str = "param a = 7/3; param b = -5/11; for k = -99 to 99 {; s[k] = 1/(k^2 + k/7 + 3); }; point x; point y; \
                      function f: convex; function g: smooth_convex(1); function F = f + g; operator T: monotone";

struct Texts {
    rng: ChaCha8Rng,
    indices: Vec<&'static str>,
}

impl Texts {
    /// A random pattern with each capital letter filled in: Index, Scalar, Quantity, Vector, or the Body of a fold.
    fn fill(&mut self, kind: char, depth: u32) -> String {
        let patterns: &[&str] = match (kind, depth) {
            ('I', 0) => &["0", "1", "2", "?", "?"],
            ('I', _) => &["I + I", "I - I", "-(I)", "2*(I)", "(I - I)"],
            ('S', 0) => &["a", "b", "0.25", "3", "?", "?", "s[I]"],
            ('S', _) => &[
                "S + S",
                "S - S",
                "S * S",
                "S / S",
                "(S)",
                "(S) * (S)",
                "S / (S)",
                "S - (S)",
                "-S",
                "(S)^(I)",
                "(S)^2",
                "a^-2",
                "min(S, S)",
                "max(S, S)",
                "floor(S)",
                "sum(! = I to I, B)",
                "product(! = I to I, B)",
                "min(! = 0 to N, B)",
            ],
            ('V', 0) => &["x", "y"],
            ('V', _) => &["V + V", "V - (V)", "(S) * (V)", "(V) / (S)", "-(V)", "grad(f, V)", "prox(g, S, V)", "T(V)"],
            (_, 0) => &["F(0)", "f(x)", "sqrt(a)"],
            _ => &["Q - (Q)", "(S) * (Q)", "inner(V, V)", "norm(resolvent(T, 1, V))^2", "F(V)", "min(Q, Q)"],
        };
        let (pattern, bound) = (patterns.choose(&mut self.rng).unwrap(), *["i", "j"].choose(&mut self.rng).unwrap());
        let part = |letter: char| match letter {
            'I' => self.fill('I', depth.saturating_sub(1).min(1)),
            'S' | 'Q' | 'V' => {
                let inner = self.rng.random_range(0..depth);
                self.fill(letter, inner)
            }
            'B' => {
                self.indices.push(bound);
                let body = self.fill('S', depth - 1);
                self.indices.pop();
                body
            }
            '!' => bound.into(),
            '?' => self.indices.choose(&mut self.rng).unwrap().to_string(),
            _ => letter.into(),
        };
        pattern.chars().map(part).collect()
    }
}

fn expressions(program: &Program, kind: char, count: usize) -> Vec<Expr> {
    let mut texts = Texts { rng: ChaCha8Rng::seed_from_u64(1), indices: vec!["N"] };
    (0..count).map(|at| program.read(&[], &texts.fill(kind, 1 + at as u32 % 4)).unwrap()).collect()
}

#[test]
fn printed_scalars_read_back_to_the_same_value_and_one_key_means_one_value() {
    let program = compile(METHOD).unwrap();
    let mut run = Unrolled::new(&program, Scalars(Enclosures { bits: 64 }), 3, &Default::default()).unwrap();
    let mut by_key: BTreeMap<pepcert_method::Key, Interval> = BTreeMap::new();
    for expr in expressions(&program, 'S', 4_000) {
        let (printed, Ok(value)) = (program.print(&expr), run.scalar(&expr)) else { continue };
        assert_eq!(run.scalar(&program.read(&[], &printed).unwrap()).as_ref(), Ok(&value), "{printed}");
        assert_eq!(by_key.entry(expr.key()).or_insert(value.clone()), &value, "{printed}");
    }
    assert!(by_key.len() > 1_500, "{}", by_key.len());
}

#[test]
fn printed_vectors_and_quantities_read_back_with_the_same_type_and_parts() {
    let program = compile(METHOD).unwrap();
    let parts = |expr: &Expr| {
        let mut parts = Vec::new();
        expr.any(&mut |part| {
            let is_linear = matches!(part.kind, Kind::Sum | Kind::Product | Kind::Negation) || part.ty == Type::Scalar;
            parts.extend((!is_linear).then(|| part.kind.clone()));
            false
        });
        parts
    };
    for expr in [expressions(&program, 'V', 1_000), expressions(&program, 'Q', 1_000)].concat() {
        let printed = program.print(&expr);
        let again = program.read(&[], &printed).unwrap_or_else(|error| panic!("{printed}: {error}"));
        assert_eq!((again.ty, parts(&again)), (expr.ty, parts(&expr)), "{printed}");
    }
}
