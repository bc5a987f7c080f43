//! An expression in the text format reads back to the same value.

use num_traits::Zero;
use pepcert_algebra::{Rational, Signs, integer};
use pepcert_fixed::unroll::{Arithmetic, Domain, Element, Settings, Unrolled, Value};
use pepcert_method::{Class, Error, Expr, Program, Sources};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SETTING: &str = "method m\nparam a = 3/7\nparam b = -5/3\nfunction f: smooth_convex(1)\npoint x\npoint y
for k = -20 to 20 {\n t[k] = (k^2 + 2)/3\n}
let c = a - b\nlet W[k] = t[k] / t[k+1] - a\nlet Z[k] = sum(j = 0 to 2, t[j] * k)\nlet G(u) = u - grad(f, u) * c\n";

struct Texts(ChaCha8Rng);

impl Texts {
    /// Fills one of the patterns: `S` with a scalar, `V` with a vector and `Q` with a quantity.
    fn of(&mut self, kind: char, depth: usize) -> String {
        let (leaves, patterns): (&[&str], &[&str]) = match kind {
            'S' => (
                &["a", "b", "c", "N", "2", "0.5", "1", "0", "t[N-1+1]", "W[1-N]", "Z[N]", "t[2*(N+1)]"],
                &[
                    "S + S",
                    "S - S",
                    "-S",
                    "S * S",
                    "S / S",
                    "(S)",
                    "(S)^2",
                    "(S)^(-1)",
                    "2^(N-1)",
                    "min(S, S)",
                    "min(-(S), -(S))",
                    "sum(j = 1 to N, S * Z[j])",
                ],
            ),
            'V' => (&["x", "y"], &["(V + V)", "(V - V)", "-V", "(S) * V", "V / (S)", "grad(f, V)", "G(V)", "G(G(V))"]),
            _ => (
                &["f(x)"],
                &[
                    "(Q - Q)",
                    "(Q + S)",
                    "(S) * Q",
                    "Q / (S)",
                    "inner(V, V)",
                    "norm(V)^2",
                    "f(V)",
                    "sum(k = 0 to 1, t[k] * Q)",
                ],
            ),
        };
        let choices = if depth == 0 { leaves } else { patterns };
        let pattern = choices[self.0.random_range(0..choices.len())];
        let part = |letter: char| match letter {
            'S' | 'V' | 'Q' => {
                let depth = self.0.random_range(0..depth);
                self.of(letter, depth)
            }
            _ => letter.into(),
        };
        pattern.chars().map(part).collect()
    }
}

/// Exact numbers on the real line, with arbitrary answers that tell points apart.
struct Exact;

impl Arithmetic for Exact {
    type Scalar = Rational;
    fn number(&self, value: &Rational) -> Rational {
        value.clone()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }
    fn negate(&self, a: &Rational) -> Rational {
        -a
    }
    fn inverse(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| a.recip())
    }
    fn sqrt(&self, _: &Rational) -> Option<Rational> {
        None
    }
    fn min(&self, a: &Rational, b: &Rational) -> Rational {
        a.min(b).clone()
    }
    fn floor(&self, _: &Rational) -> Option<i64> {
        None
    }
    fn signs(&self, a: &Rational) -> Signs {
        Signs::of(a.cmp(&integer(0)))
    }
}

impl Domain for Exact {
    type Vector = Rational;
    type Quantity = Rational;
    fn declare(&mut self, _: usize, _: &'static Class, _: &[Rational]) -> Result<(), String> {
        Ok(())
    }
    fn free_point(&mut self, element: &Element) -> Result<Rational, String> {
        Ok(integer(if &*element.name == "x" { 11 } else { -13 }))
    }
    fn solution(&mut self, _: &Element, _: &[usize], _: bool) -> Result<Rational, String> {
        Err("not used".into())
    }
    fn assume(&mut self, _: &Element, _: usize, _: Value<Self>, _: Signs) -> Result<(), Error> {
        Err(Error::new(pepcert_method::Span::NONE, "not used"))
    }
    fn combine(&mut self, terms: Vec<(Rational, Rational)>) -> Rational {
        terms.into_iter().map(|(factor, vector)| factor * vector).sum()
    }
    fn gradient(&mut self, _: usize, point: &Rational) -> Result<Rational, String> {
        Ok(point * point + integer(1))
    }
    fn proximal(&mut self, _: &[usize], _: &Rational, _: &Rational) -> Result<Rational, String> {
        Err("not used".into())
    }
    fn value(&mut self, _: usize, point: &Rational) -> Result<Rational, String> {
        Ok(point * (point + integer(3)))
    }
    fn inner(&mut self, u: &Rational, v: &Rational) -> Rational {
        u * v
    }
    fn total(&mut self, constant: Rational, terms: Vec<(Rational, Rational)>) -> Rational {
        constant + self.combine(terms)
    }
    fn least(&mut self, quantities: Vec<Rational>) -> Result<Rational, String> {
        quantities.into_iter().min().ok_or("empty".into())
    }
}

#[test]
fn a_printed_expression_reads_back_to_the_same_value() {
    let mut texts = Texts(ChaCha8Rng::seed_from_u64(10));
    let (mut compared, mut abbreviated) = (0, 0);
    for round in 0..1500 {
        let text = texts.of(['S', 'V', 'Q'][round % 3], 5);
        // In a file, so that the abbreviations have their places.
        let program = Program::compile(&Sources::single("m.pep", &format!("{SETTING}let sample = {text}\n"))).unwrap();
        let mut run = Unrolled::new(&program, Exact, 2, &Settings::new()).unwrap();
        let mut value = |expr: &Expr| match run.value(expr).ok()? {
            Value::Scalar(value) | Value::Quantity(value) | Value::Vector(value) => Some(value),
        };
        let expr = &pepcert_script::abbreviations(&program).pop().unwrap().body;
        let Some(expected) = value(expr) else { continue };
        let printed = pepcert_explain::expression_text(&program, expr);
        let read = program.read(&[], &printed).unwrap_or_else(|error| panic!("{text} became {printed}: {error}"));
        assert_eq!(value(&read), Some(expected), "{text} became {printed}");
        compared += 1;
        abbreviated += usize::from(printed.contains(['W', 'Z', 'G']));
    }
    assert!(compared > 1000 && abbreviated > 300, "{compared} {abbreviated}");
}
