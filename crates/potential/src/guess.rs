//! Guesses a formula from values: a sum of up to three products of known factors, each with a simple fraction in front.

use num_traits::{Signed, ToPrimitive};
use pepcert_algebra::{Poly, Ratio, Rational, Ring, watch};
use pepcert_express::Express;
use pepcert_method::Expr;
use pepcert_numerics::fractions::simplest_between;
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::{axpy, dot};
use std::collections::BTreeSet;

/// The most products in the lists from which pairs, and triples, are tried.
const MOST_IN_PAIRS: usize = 2_500;
const MOST_IN_TRIPLES: usize = 200;
/// The largest numerator times denominator of a coefficient, in a formula of one, two and three terms.
const MOST_HEIGHT: [f64; 3] = [5_000.0, 200.0, 64.0];
const MOST_POINTS: usize = 16;
/// What a further term adds to the cost of a formula.
const TERM_COST: f64 = 1.5;
/// What a rough formula costs for each share by which it strays from the values.
const SPREAD_COST: f64 = 20.0;

/// Something that a formula may be made of, with its value at each point of the data.
#[derive(Clone)]
pub struct KnownFactor {
    pub expr: Expr,
    pub values: Vec<f64>,
    /// How much it adds to the length of a formula.
    pub cost: f64,
}

/// Powers of factors, each with the position of its factor.
type Powers = Vec<(usize, i32)>;

struct FactorProduct {
    powers: Powers,
    cost: f64,
    values: Vec<f64>,
}

/// How far the search goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// One short product that is only near the values.
    Rough,
    /// Products, and sums of two short ones.
    Near,
    Far,
}

#[derive(Clone)]
pub struct GuessedFormula {
    terms: Vec<(Rational, Powers)>,
    pub cost: f64,
}

/// The products of some factors, the shortest first. No two are multiples of each other.
pub struct ProductTable {
    factors: Vec<KnownFactor>,
    products: Vec<FactorProduct>,
}

/// Each way to give exponents to up to three of the factors.
fn all_powers(count: usize) -> Vec<Powers> {
    let mut all = vec![Powers::new()];
    let mut shorter = 0..1;
    for length in 1..=3 {
        let (exponents, most): (&[i32], i32) =
            if length < 3 { (&[1, -1, 2, -2, 3, -3, 4, -4], 5) } else { (&[1, -1, 2, -2], 5) };
        for at in shorter.clone() {
            let start = all[at].clone();
            let degree: i32 = start.iter().map(|power| power.1.abs()).sum();
            for factor in start.last().map_or(0, |last| last.0 + 1)..count {
                let fitting = exponents.iter().filter(|exponent| degree + exponent.abs() <= most);
                all.extend(fitting.map(|&exponent| [&start[..], &[(factor, exponent)]].concat()));
            }
        }
        shorter = shorter.end..all.len();
    }
    all
}

fn unit(values: &[f64]) -> Option<Vec<f64>> {
    let length = dot(values, values).sqrt();
    length.is_normal().then(|| values.iter().map(|value| value / length).collect())
}

/// The search looks at some of the points, evenly spread. What it finds is held against all.
fn thinned(values: Vec<f64>) -> Vec<f64> {
    let count = values.len().min(MOST_POINTS);
    (0..count).map(|at| values[at * values.len() / count]).collect()
}

/// What is left of a vector beside a unit vector, as a unit vector, with the length that it had.
fn beside(vector: &[f64], direction: &[f64]) -> Option<(Vec<f64>, f64)> {
    let mut rest = vector.to_vec();
    axpy(&mut rest, -dot(vector, direction), direction);
    Some((unit(&rest)?, dot(&rest, &rest).sqrt()))
}

/// The least-squares coefficients of a few columns, by Gram-Schmidt.
fn least_squares(columns: &[Vec<f64>], target: &[f64]) -> Option<Vec<f64>> {
    let mut directions: Vec<Vec<f64>> = Vec::new();
    for column in columns {
        directions.push(directions.iter().try_fold(unit(column)?, |rest, earlier| Some(beside(&rest, earlier)?.0))?);
    }
    let mut rest = target.to_vec();
    let mut coefficients = vec![0.0; columns.len()];
    for at in (0..columns.len()).rev() {
        coefficients[at] = dot(&rest, &directions[at]) / dot(&columns[at], &directions[at]);
        axpy(&mut rest, -coefficients[at], &columns[at]);
    }
    Some(coefficients)
}

/// The data of one guess. Each point is weighted so that errors are relative.
struct GuessTarget<'a> {
    dictionary: &'a ProductTable,
    weights: Vec<f64>,
    values: Vec<f64>,
    best: Option<GuessedFormula>,
}

impl GuessTarget<'_> {
    fn column(&self, product: usize) -> Vec<f64> {
        self.dictionary.products[product]
            .values
            .iter()
            .zip(&self.weights)
            .map(|(value, weight)| value * weight)
            .collect()
    }

    /// Keeps the sum of these products if simple coefficients make it fit, and it is the shortest so far.
    fn consider(&mut self, chosen: &[usize]) -> Option<()> {
        let products = &self.dictionary.products;
        let mut cost = chosen.iter().map(|&at| products[at].cost + TERM_COST).sum::<f64>();
        if self.best.as_ref().is_some_and(|best| best.cost <= cost) {
            return None;
        }
        let columns: Vec<Vec<f64>> = chosen.iter().map(|&at| self.column(at)).collect();
        let share = tolerance::GUESSED_VALUE * [1.0, 20.0, 60.0][chosen.len() - 1];
        let mut rest = self.values.clone();
        let mut terms = Vec::new();
        for ((found, column), &at) in least_squares(&columns, &self.values)?.into_iter().zip(&columns).zip(chosen) {
            let coefficient = simplest_between(found * (1.0 - share), found * (1.0 + share))?;
            let height = (coefficient.numer().abs() * coefficient.denom()).to_f64()?;
            if height > MOST_HEIGHT[chosen.len() - 1] {
                return None;
            }
            cost += height.log2() / 4.0;
            axpy(&mut rest, -coefficient.to_f64()?, column);
            terms.push((coefficient, products[at].powers.clone()));
        }
        let fits = rest.iter().all(|error| error.abs() <= tolerance::GUESSED_VALUE);
        if fits && self.best.as_ref().is_none_or(|best| cost < best.cost) {
            self.best = Some(GuessedFormula { terms, cost });
        }
        None
    }

    /// Two products can add up to the target only if what is left of them beside it is parallel.
    fn try_pairs(&mut self, rests: &[(usize, Vec<f64>, f64)], count: usize, third: Option<usize>) {
        for (at, (first, left, length)) in rests.iter().enumerate().take(count) {
            watch::tick(rests.len() * left.len());
            for (second, right, other) in &rests[at + 1..] {
                let sine = 10.0 * tolerance::GUESSED_VALUE / length.min(*other);
                if 1.0 - left.iter().zip(right).map(|(a, b)| a * b).sum::<f64>().abs()
                    <= (sine * sine / 2.0).min(tolerance::GUESSED_ANGLE)
                {
                    self.consider(&[*first, *second].into_iter().chain(third).collect::<Vec<_>>());
                }
            }
        }
    }

    fn search(&mut self, effort: Effort) {
        let Some(direction) = unit(&thinned(self.values.clone())) else { return };
        let mut rests = Vec::new();
        for at in 0..self.dictionary.products.len() {
            match unit(&thinned(self.column(at))).and_then(|column| beside(&column, &direction)) {
                Some((rest, length)) if length > tolerance::GUESSED_VALUE => rests.push((at, rest, length)),
                _ => _ = self.consider(&[at]),
            }
        }
        // Each coefficient needs a point of its own, and some more must confirm them.
        if self.best.is_some() || self.values.len() < 5 {
            return;
        }
        let short = &rests[..rests.len().min(MOST_IN_TRIPLES)];
        self.try_pairs(
            &rests[..rests.len().min(MOST_IN_PAIRS)],
            if effort == Effort::Far { MOST_IN_PAIRS } else { short.len() },
            None,
        );
        if self.best.is_some() || effort == Effort::Near {
            return;
        }
        self.try_pairs(&rests, short.len(), None);
        for (at, (third, direction, length)) in
            short.iter().enumerate().filter(|_| self.values.len() > 5).collect::<Vec<_>>()
        {
            let further = |(own, rest, before): &(usize, Vec<f64>, f64)| {
                beside(rest, direction).map(|(rest, left)| (*own, rest, left * before.min(*length)))
            };
            let rests: Vec<_> = short[at + 1..].iter().filter_map(further).collect();
            self.try_pairs(&rests, rests.len(), Some(*third));
        }
    }
}

impl ProductTable {
    pub fn new(mut factors: Vec<KnownFactor>, points: usize) -> ProductTable {
        factors.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let cost = |powers: &Powers| {
            let one = |&(at, exponent): &(usize, i32)| {
                factors[at].cost + 0.4 * f64::from(exponent.abs() - 1) + if exponent < 0 { 0.2 } else { 0.0 }
            };
            powers.iter().map(one).sum::<f64>()
        };
        let mut all: Vec<(f64, Powers)> = all_powers(factors.len()).into_iter().map(|own| (cost(&own), own)).collect();
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut seen = BTreeSet::new();
        let mut products = Vec::new();
        for (cost, powers) in all {
            watch::tick(10 * points);
            let at =
                |point: usize| powers.iter().map(|&(at, exponent)| factors[at].values[point].powi(exponent)).product();
            let values: Vec<f64> = (0..points).map(at).collect();
            let Some(direction) = unit(&values) else { continue };
            let mark: f64 = direction.iter().zip(2..).map(|(value, at)| value * f64::from(at).sqrt().sin()).sum();
            if seen.insert((mark.abs() / tolerance::SAME_PRODUCT) as u64) {
                products.push(FactorProduct { powers, cost, values });
            }
        }
        ProductTable { factors, products }
    }

    /// The short product that is nearest to a multiple of the values, with a simple fraction in front.
    fn rough(&self, values: &[f64]) -> Option<GuessedFormula> {
        let near = |product: &FactorProduct| {
            let ratios = || values.iter().zip(&product.values).map(|(value, own)| value / own);
            let low = ratios().fold(f64::INFINITY, f64::min);
            let high = ratios().fold(f64::NEG_INFINITY, f64::max);
            let size = (low + high).abs() / 2.0;
            let spread = (high - low) / size;
            if !spread.is_finite() || spread > 2.0 * tolerance::ROUGH_VALUE {
                return None;
            }
            let room = tolerance::ROUGH_FRACTION * size;
            let terms = vec![(simplest_between(low - room, high + room)?, product.powers.clone())];
            Some(GuessedFormula { terms, cost: product.cost + SPREAD_COST * spread })
        };
        self.products.iter().take(MOST_IN_TRIPLES).filter_map(near).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// The shortest formula found that has these values.
    pub fn guess(&self, values: &[f64], effort: Effort) -> Option<GuessedFormula> {
        if effort == Effort::Rough {
            return self.rough(values);
        }
        let largest = values.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        let weights: Vec<f64> =
            values.iter().map(|value| value.abs().max(tolerance::GUESSED_FLOOR * largest).recip()).collect();
        let values = values.iter().zip(&weights).map(|(value, weight)| value * weight).collect();
        let mut target = GuessTarget { dictionary: self, weights, values, best: None };
        target.search(effort);
        target.best
    }

    /// The formula, or its inverse, times a power of one more factor. It is written in factors.
    pub fn written(&self, formula: &GuessedFormula, is_inverse: bool, unit: Option<(&Expr, i32)>) -> Option<Expr> {
        let ring = Ring::default();
        let mut symbols: Vec<Expr> = self.factors.iter().map(|factor| factor.expr.clone()).collect();
        // Each term is multiplied by what clears the negative exponents of all.
        let mut common = vec![0; symbols.len()];
        for &(at, exponent) in formula.terms.iter().flat_map(|term| &term.1) {
            common[at] = common[at].min(exponent);
        }
        let mut sum = Ratio::integer(0);
        for (coefficient, powers) in &formula.terms {
            let mut term = Ratio::from(coefficient.clone());
            for (at, least) in common.iter().enumerate() {
                let exponent = powers.iter().find(|power| power.0 == at).map_or(0, |power| power.1) - least;
                term = ring.mul(&term, &Poly::symbol(at).pow(exponent.unsigned_abs()).ok()?.into()).ok()?;
            }
            sum = ring.add(&sum, &term).ok()?;
        }
        let mut factored = Express::new(&symbols, &ring).factored(&sum);
        for (at, least) in common.iter().enumerate() {
            factored = factored.over(&Poly::symbol(at), least.unsigned_abs());
        }
        if is_inverse {
            factored.scale = factored.scale.recip();
            std::mem::swap(&mut factored.above, &mut factored.below);
        }
        if let Some((base, exponent)) = unit {
            let side = if exponent > 0 { &mut factored.above } else { &mut factored.below };
            if exponent != 0 {
                side.insert(0, (Poly::symbol(symbols.len()), exponent.unsigned_abs()));
            }
            symbols.push(base.clone());
        }
        Some(Express::new(&symbols, &ring).product(&factored))
    }
}
