//! A linear program over products of what is known: a sum of them that is both zero and positive is a contradiction.

use super::{Nonnegative, SignSearch};
use good_lp::{Expression, ProblemVariables, Solution, SolverModel, microlp, variable};
use num_traits::{Signed, ToPrimitive, Zero};
use pepcert_algebra::{Monomial, Poly, Ratio, Rational, Signs, integer};
use pepcert_elaborate::ProofStep;
use pepcert_express::Factored;
use pepcert_express::gcd::{symbols, total_degree};
use pepcert_numerics::elimination::{Rationals, SparseVector, cancelling_weights};
use pepcert_numerics::tolerance;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

const MAX_GENERATORS: usize = 16;
const MAX_COLUMNS: usize = 900;
const MAX_TARGET_TERMS: usize = 60;

/// A polynomial with no denominator that is at least zero, and how it is written as a product.
#[derive(Clone)]
struct SignedProduct {
    poly: Poly,
    strict: bool,
    /// Shared between columns, and multiplied only for those that are used.
    factors: Vec<Rc<Factored>>,
    /// The last generator in it; later ones extend it.
    last: usize,
}

impl SignSearch<'_> {
    pub(super) fn by_products(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        if poly.terms().len() > MAX_TARGET_TERMS {
            return None;
        }
        let step = self.impossible_sum(Some(Nonnegative { poly: -poly.clone(), strict: !strict }), poly)?;
        self.refute(poly, strict, vec![step]);
        Some(())
    }

    /// What is known about the symbols of `poly` and their neighbours, and the squares of those with no sign.
    fn generators(&self, supposed: Option<Nonnegative>, poly: &Poly) -> Vec<SignedProduct> {
        let mut near: BTreeSet<usize> = symbols(poly).into_iter().collect();
        for rule in self.context.ring().rules.iter().rev() {
            if near.contains(&rule.symbol) {
                near.extend(rule.value.denominator().keys().chain([rule.value.numerator()]).flat_map(symbols));
            }
        }
        let strangers = |known: &Nonnegative, near: &BTreeSet<usize>| {
            symbols(&known.poly).iter().filter(|s| !near.contains(s)).count()
        };
        let touching = self.known.iter().filter(|known| strangers(known, &near) < symbols(&known.poly).len());
        let wider: BTreeSet<usize> =
            touching.flat_map(|known| symbols(&known.poly)).chain(near.iter().copied()).collect();
        let mut known: Vec<&Nonnegative> = self.known.iter().filter(|known| strangers(known, &wider) == 0).collect();
        known.sort_by_key(|known| (known.poly.terms().len() > 8, strangers(known, &near)));
        let column = |known: &Nonnegative, factors| SignedProduct {
            poly: known.poly.clone(),
            strict: known.strict,
            factors: vec![Rc::new(factors)],
            last: 0,
        };
        let plain = supposed.iter().chain(known).take(MAX_GENERATORS).map(|k| column(k, Factored::power(&k.poly, 1)));
        let unsigned = near.iter().map(|&symbol| Poly::symbol(symbol)).filter(|x| self.evident(x) == Signs::ANY);
        let square =
            |x: Poly| Some(column(&Nonnegative { poly: x.pow(2).ok()?, strict: false }, Factored::power(&x, 2)));
        plain.chain(unsigned.filter_map(square)).collect()
    }

    /// The product, with the rules applied and any denominator that they bring multiplied out.
    fn extended(&self, column: &SignedProduct, generator: &SignedProduct, last: usize) -> Option<SignedProduct> {
        let ratio: Ratio = self.context.ring().reduce(column.poly.times(&generator.poly).ok()?.into()).ok()?;
        let mut factors = [&column.factors[..], &generator.factors].concat();
        let mut cleared = Factored::from(integer(ratio.scale().denom().clone()));
        let mut poly = ratio.numerator().scaled(ratio.scale().numer());
        for (factor, &exponent) in ratio.denominator() {
            let positive = Some(self.evident(factor)).filter(|signs| signs.is_decided())? == Signs::POSITIVE;
            cleared = cleared.times(&if positive { factor.clone() } else { -factor.clone() }, exponent);
            poly = if positive || exponent % 2 == 0 { poly } else { -poly };
        }
        if !ratio.scale().is_integer() || !ratio.denominator().is_empty() {
            factors.push(Rc::new(cleared));
        }
        Some(SignedProduct { poly, strict: column.strict && generator.strict, factors, last })
    }

    /// The step `0 > 0`, from products of more and more generators.
    pub(super) fn impossible_sum(&self, supposed: Option<Nonnegative>, poly: &Poly) -> Option<ProofStep> {
        let generators = self.generators(supposed, poly);
        let degrees: Vec<_> = generators.iter().map(|generator| total_degree(&generator.poly)).collect();
        let degree = degrees.iter().copied().max().unwrap_or(0).max(total_degree(poly)) + 2;
        let mut columns = vec![SignedProduct { poly: Poly::constant(1), strict: true, factors: Vec::new(), last: 0 }];
        let mut newest = 0;
        for _ in 0..=degree {
            let mut added = Vec::new();
            for column in &columns[newest..] {
                let later = generators.iter().enumerate().skip(column.last);
                let own_degree = total_degree(&column.poly);
                let low = later.filter(|(at, _)| own_degree + degrees[*at] <= degree);
                added.extend(low.filter_map(|(at, generator)| self.extended(column, generator, at)));
                if columns.len() + added.len() > MAX_COLUMNS {
                    return None;
                }
            }
            newest = columns.len();
            columns.extend(added);
            let size: usize = columns.iter().map(|column| column.poly.terms().len()).sum();
            if newest >= columns.len() || !super::spend(4 * size + size * columns.len() / 50) {
                return None;
            }
            if let Some(weights) = support(&columns).and_then(|support| exact_weights(&columns, &support)) {
                let term = |(at, weight): (usize, Rational)| {
                    columns[at].factors.iter().fold(Factored::from(weight), |all, own| all.times_all(own))
                };
                return Some(self.absurdity(&weights.into_iter().map(term).collect::<Vec<_>>()));
            }
        }
        None
    }
}

/// The columns that a floating-point solution uses: their weighted sum is zero, and the strict ones' weights add up to
/// 1.
fn support(columns: &[SignedProduct]) -> Option<Vec<usize>> {
    let mut variables = ProblemVariables::new();
    let weights = variables.add_vector(variable().min(0), columns.len());
    let mut rows: BTreeMap<Monomial, Expression> = BTreeMap::new();
    for (column, &weight) in columns.iter().zip(&weights) {
        let size = column
            .poly
            .terms()
            .iter()
            .map(|term| term.1.abs())
            .max()
            .unwrap_or_default()
            .to_f64()
            .filter(|s| s.is_finite())?;
        for (monomial, coefficient) in column.poly.terms() {
            rows.entry(*monomial).or_default().add_mul(coefficient.to_f64()? / size, weight);
        }
    }
    let strict: Expression = columns.iter().zip(&weights).filter(|pair| pair.0.strict).map(|pair| pair.1).sum();
    let problem = variables.minimise(weights.iter().sum::<Expression>()).using(microlp).with(strict.eq(1));
    let problem = problem.with_all(rows.into_values().map(|row| row.eq(0)));
    let solution = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| problem.solve())).ok()?.ok()?;
    Some((0..columns.len()).filter(|&at| solution.value(weights[at]) > tolerance::USED_PRODUCT).collect())
}

/// Solves the same equations exactly on those columns.
fn exact_weights(columns: &[SignedProduct], support: &[usize]) -> Option<Vec<(usize, Rational)>> {
    // There is an equation for each monomial. The one for `None` says that the weights of the strict columns add up to
    // 1.
    let column = |&at: &usize| {
        let terms = columns[at].poly.terms().iter();
        let mut entries: SparseVector<_, _> =
            terms.map(|(monomial, c)| (Some(*monomial), integer(c.clone()))).collect();
        if columns[at].strict {
            entries.insert(None, integer(1));
        }
        entries
    };
    let residual = SparseVector::from([(None, integer(-1))]);
    let weights = cancelling_weights(&Rationals, residual, support.iter().map(column), |_| true)?;
    if weights.values().any(Signed::is_negative) {
        return None;
    }
    let used = weights.into_iter().filter(|(_, weight)| !weight.is_zero());
    Some(used.map(|(position, weight)| (support[position], weight)).collect())
}
