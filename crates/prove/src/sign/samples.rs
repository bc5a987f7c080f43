//! Random points that meet what is known. They steer the search away from what is false, and prove nothing.

use super::Nonnegative;
use num_traits::ToPrimitive;
use pepcert_algebra::{Poly, Ratio, Rule, Signs, Symbol};
use pepcert_elaborate::Context;
use pepcert_express::gcd::{symbols, total_degree};
use pepcert_numerics::tolerance;
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;

const ATTEMPTS_EACH: usize = 8;

/// A polynomial in floating point.
struct Floating(Vec<(f64, Vec<(Symbol, i32)>)>);

impl Floating {
    fn new(poly: &Poly) -> Floating {
        let powers = |monomial: &pepcert_algebra::Monomial| monomial.powers().map(|(s, d)| (s, i32::from(d))).collect();
        Floating(poly.terms().iter().map(|(m, c)| (c.to_f64().unwrap_or(f64::NAN), powers(m))).collect())
    }

    /// The value, and the sum of the sizes of the terms.
    fn at(&self, point: &[f64]) -> (f64, f64) {
        let terms = self.0.iter().map(|(c, powers)| powers.iter().fold(*c, |p, &(s, d)| p * point[s].powi(d)));
        terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()))
    }
}

/// A constraint, as a polynomial in the last of its symbols to get a value.
struct SampleConstraint {
    coefficients: Vec<Floating>,
    signs: Signs,
}

impl SampleConstraint {
    fn holds(&self, values: &[(f64, f64)], x: f64) -> bool {
        let (value, size) = values.iter().rfold((0.0, 0.0), |(v, s), c| (v * x + c.0, s * x.abs() + c.1));
        let order = if value.abs() <= tolerance::LONG_ROUNDING * size { 0.0 } else { value }.partial_cmp(&0.0);
        size.is_finite() && order.is_some_and(|order| Signs::of(order).implies(self.signs))
    }
}

fn roots(coefficients: &[(f64, f64)]) -> impl Iterator<Item = f64> {
    let roots = match *coefficients {
        [(b, _), (a, _)] | [(b, _), (a, _), (0.0, _)] => [-b / a, f64::NAN],
        [(c, _), (b, _), (a, _)] => {
            let far = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
            [far / a, c / far]
        }
        _ => [f64::NAN; 2],
    };
    roots.into_iter().filter(|root| root.is_finite()).map(|root| root + 0.0)
}

/// `symbol^degree * denominator - numerator`.
fn equation(rule: &Rule) -> Option<Poly> {
    let power = Ratio::from(Poly::symbol(rule.symbol).pow(rule.degree.into()).ok()?);
    Some(pepcert_algebra::Ring::default().sub(&power, &rule.value).ok()?.numerator().clone())
}

/// A value at a root of a constraint, between two of them, or beyond them all.
fn propose(rng: &mut ChaCha8Rng, roots: &[f64]) -> f64 {
    let distance = [0.02, 0.2, 0.5, 1.0, 1.0, 3.0, 10.0, 60.0].choose(rng).unwrap_or(&1.0) * rng.random_range(0.5..1.5);
    let cell = rng.random_range(0..=roots.len());
    match (cell.checked_sub(1).map(|below| roots[below]), roots.get(cell)) {
        (None, None) => distance * [-1.0, 0.0, 1.0, 1.0].choose(rng).unwrap_or(&1.0),
        _ if rng.random_bool(0.15) => *roots.choose(rng).unwrap_or(&0.0),
        (Some(low), Some(high)) => low + (high - low) * distance / (1.0 + distance),
        (Some(low), None) => low + distance * low.abs().max(1.0),
        (None, Some(high)) => high - distance * high.abs().max(1.0),
    }
}

#[derive(Clone, Default)]
pub struct Samples(Vec<Vec<f64>>);

impl Samples {
    pub fn new(context: &Context, known: &[Nonnegative], wanted: usize) -> Samples {
        let count = context.symbols().len();
        let rules = &context.ring().rules;
        let equations: Vec<(Symbol, Poly)> = rules.iter().filter_map(|r| Some((r.symbol, equation(r)?))).collect();
        // A symbol that a rule determines comes as soon as the others in that rule have values.
        let mut order: Vec<Symbol> = Vec::new();
        while order.len() < count {
            let open = || (0..count).filter(|symbol| !order.contains(symbol));
            let own = |symbol: Symbol| equations.iter().filter(move |equation| equation.0 == symbol);
            let ready = |&s: &Symbol| own(s).any(|e| symbols(&e.1).iter().all(|o| *o == s || order.contains(o)));
            order.extend(open().find(ready).or(open().find(|&symbol| own(symbol).next().is_none())).or(open().next()));
        }
        let mut constraints: Vec<Vec<SampleConstraint>> = (0..count).map(|_| Vec::new()).collect();
        let equations = equations.iter().map(|equation| (&equation.1, Signs::ZERO));
        for (poly, signs) in equations.chain(known.iter().map(|known| (&known.poly, known.signs()))) {
            let degrees = poly.degrees();
            if let Some(&last) = order.iter().rfind(|&&symbol| degrees.degree(symbol) > 0) {
                let coefficients = poly.coefficients(last).iter().map(Floating::new).collect();
                constraints[last].push(SampleConstraint { coefficients, signs });
            }
        }
        let is_integer: Vec<bool> = context.symbols().iter().map(|symbol| symbol.affine().is_some()).collect();
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut attempt = |_| {
            let mut point = vec![0.0; count];
            for &symbol in &order {
                point[symbol] = choose(&mut rng, &constraints[symbol], &point, is_integer[symbol])?;
            }
            Some(point)
        };
        Samples((0..ATTEMPTS_EACH * wanted).filter_map(&mut attempt).take(wanted).collect())
    }

    pub fn into_points(self) -> Vec<Vec<f64>> {
        self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A point at which the polynomial is clearly negative or, if `strict`, zero.
    pub fn against(&self, poly: &Poly, strict: bool) -> Option<&[f64]> {
        let floating = Floating::new(poly);
        let low_degree = total_degree(poly) <= 3;
        let fails = |(value, size): (f64, f64)| {
            value < -tolerance::CLEARLY_NEGATIVE * size
                || (strict && (size == 0.0 || (low_degree && value.abs() < tolerance::EXACT_ZERO * size)))
        };
        self.0.iter().map(|point| &point[..]).find(|point| fails(floating.at(point)))
    }

    pub fn admit(&self, poly: &Poly, strict: bool) -> bool {
        self.against(poly, strict).is_none()
    }

    /// The least value, and where it is taken.
    pub fn least(&self, poly: &Poly) -> Option<(f64, &[f64])> {
        let floating = Floating::new(poly);
        self.0.iter().map(|point| (floating.at(point).0, &point[..])).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

fn choose(rng: &mut ChaCha8Rng, constraints: &[SampleConstraint], point: &[f64], integer: bool) -> Option<f64> {
    let at_point =
        |constraint: &SampleConstraint| constraint.coefficients.iter().map(|c| c.at(point)).collect::<Vec<_>>();
    let values: Vec<_> = constraints.iter().map(at_point).collect();
    let feasible = |x: &f64| constraints.iter().zip(&values).all(|(constraint, values)| constraint.holds(values, *x));
    let mut roots: Vec<f64> = values.iter().flat_map(|values| roots(values)).collect();
    roots.sort_by(f64::total_cmp);
    roots.dedup();
    let rounded = |x: f64| if integer { x.round() + 0.0 } else { x };
    let tries = if constraints.iter().any(|c| c.signs == Signs::ZERO) { 0 } else { 12 + 2 * roots.len() };
    let found = (0..tries).map(|_| rounded(propose(rng, &roots))).find(feasible);
    found.or_else(|| roots.into_iter().map(rounded).filter(feasible).collect::<Vec<_>>().choose(rng).copied())
}
