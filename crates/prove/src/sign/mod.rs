//! Finds the steps that make the sign of a scalar evident to the checker.
//!
//! Each strategy writes a polynomial as a combination of simpler ones, whose signs are then shown in the same way.

mod expand;
mod factor;
mod products;
mod roots;
mod samples;
mod split;

use crate::weights::system::poly_at;
use num_traits::Signed;
use pepcert_algebra::{Affine, Poly, Ratio, Signs};
use pepcert_elaborate::{Context, ProofStep};
use pepcert_express::{Express, Factored};
use pepcert_method::Condition;
use samples::Samples;
use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

const MAX_DEPTH: usize = 12;

/// A polynomial that is at least zero or, if `strict`, positive.
#[derive(Clone, Debug, PartialEq)]
struct Nonnegative {
    poly: Poly,
    strict: bool,
}

impl Nonnegative {
    fn signs(&self) -> Signs {
        signs(self.strict)
    }
}

pub struct SignSearch<'a> {
    context: &'a Context<'a>,
    known: Vec<Nonnegative>,
    samples: OnceCell<Samples>,
    /// What `steps` adds to the checker's table, by primitive polynomial.
    shown: HashMap<Poly, Signs>,
    failed: HashSet<(Poly, bool)>,
    steps: Vec<ProofStep>,
    depth: usize,
    /// How many case splits are around this search.
    splits: usize,
}

/// The part of a scalar whose sign could not be shown.
pub struct Culprit {
    pub poly: Poly,
    pub needed: Signs,
    /// Values of the symbols at which it has the wrong sign.
    pub witness: Option<Vec<f64>>,
}

/// Returns whether any work is left.
fn spend(units: usize) -> bool {
    pepcert_algebra::work::spend(units).is_ok()
}

fn signs(strict: bool) -> Signs {
    if strict { Signs::POSITIVE } else { Signs::NONNEGATIVE }
}

/// The ranges of the indices, as far as these are symbols.
fn index_bounds(context: &Context) -> Vec<Poly> {
    let indices: Vec<(usize, Affine)> =
        context.symbols().iter().enumerate().filter_map(|(symbol, expr)| Some((symbol, expr.affine()?))).collect();
    let region = context.region();
    let mut forms = region.0.clone();
    for (_, index) in &indices {
        forms.extend((-1..=4).rev().map(|low| index.clone().shifted(-low)).find(|form| context.implies_form(form)));
    }
    let as_poly = |form: &Affine| {
        form.coefficients().iter().try_fold(Poly::constant(form.offset().clone()), |sum, (&id, coefficient)| {
            let (symbol, _) = indices.iter().find(|index| index.1 == Affine::variable(id))?;
            Some(sum + Poly::symbol(*symbol).scaled(coefficient))
        })
    };
    forms.iter().filter_map(as_poly).filter(|poly| !poly.is_constant()).collect()
}

impl<'a> SignSearch<'a> {
    pub fn new(context: &'a Context<'a>) -> SignSearch<'a> {
        let mut known = Vec::new();
        let rules = &context.ring().rules;
        let reduced = |poly: &Poly| rules.iter().all(|rule| poly.degrees().degree(rule.symbol) < rule.degree);
        for (poly, signs) in context.known().filter(|entry| reduced(entry.0)) {
            for (poly, signs) in [(poly.clone(), signs), (-poly.clone(), -signs)] {
                known.extend(
                    signs.implies(Signs::NONNEGATIVE).then_some(Nonnegative { poly, strict: signs.is_decided() }),
                );
            }
        }
        for poly in index_bounds(context) {
            if reduced(&poly) && known.iter().all(|other| other.poly != poly) {
                known.push(Nonnegative { poly, strict: false });
            }
        }
        known.sort_by_key(|known| known.poly.terms().len());
        let (samples, shown, failed, steps) = Default::default();
        SignSearch { context, known, samples, shown, failed, steps, depth: 0, splits: 0 }
    }

    pub fn into_steps(self) -> Vec<ProofStep> {
        self.steps
    }

    fn samples(&self) -> &Samples {
        self.samples.get_or_init(|| {
            spend(50 * self.known.len());
            Samples::new(self.context, &self.known, 48)
        })
    }

    /// Points that meet what is known: first those whose coordinates are neither tiny nor huge, nor on a boundary.
    pub fn moderate_samples(&self) -> Vec<Vec<f64>> {
        let size = |value: f64| if value == 0.0 { 5.0 } else { value.abs().ln().abs() };
        let slacks = |point: &[f64]| {
            self.known
                .iter()
                .filter(|known| known.poly.terms().len() <= 3)
                .map(|known| poly_at(&known.poly, point))
                .collect::<Vec<_>>()
        };
        let extremity = |point: &[f64]| point.iter().copied().chain(slacks(point)).map(size).fold(0.0, f64::max);
        let mut points = Samples::new(self.context, &self.known, 200).into_points();
        points.sort_by_cached_key(|point| extremity(point).max(2.0) as u32);
        points
    }

    /// A search in which one more polynomial is known not to be negative.
    fn supposing(&self, supposed: Nonnegative) -> SignSearch<'a> {
        let (samples, failed, steps) = Default::default();
        let known = [std::slice::from_ref(&supposed), &self.known].concat();
        let mut inner = SignSearch { known, samples, shown: self.shown.clone(), failed, steps, ..*self };
        inner.note(&supposed.poly, supposed.signs());
        inner
    }

    fn note(&mut self, poly: &Poly, signs: Signs) {
        let (content, primitive) = poly.clone().split_content();
        let entry = self.shown.entry(primitive).or_insert(Signs::ANY);
        *entry = *entry & if content.is_negative() { -signs } else { signs };
    }

    /// What the checker will see without a further step.
    fn evident(&self, poly: &Poly) -> Signs {
        let ratio = Ratio::from(poly.clone());
        let shown = self.shown.get(ratio.numerator()).copied().unwrap_or(Signs::ANY);
        let shown = if ratio.scale().is_negative() { -shown } else { shown };
        if shown.is_decided() { shown } else { shown & self.context.ratio_signs(&ratio) }
    }

    fn is_evident(&self, poly: &Poly, strict: bool) -> bool {
        self.evident(poly).implies(signs(strict))
    }

    /// The checker reads the sign of a product from its factors, so they are written exactly as they are given.
    fn express(&self) -> Express<'a> {
        Express::new(self.context.symbols(), self.context.ring())
    }

    fn condition(&self, poly: &Poly, signs: Signs) -> Condition {
        self.express().sum(poly).has(signs)
    }

    /// The step that gives a polynomial these signs, since it is the sum of these products.
    fn sum_of(&self, poly: &Poly, signs: Signs, products: &[Factored]) -> ProofStep {
        let express = self.express();
        let by = products.iter().map(|product| express.product(product).into()).collect();
        ProofStep::Show { that: self.condition(poly, signs), by }
    }

    /// The step `0 > 0`, since these products add up to zero.
    fn absurdity(&self, products: &[Factored]) -> ProofStep {
        self.sum_of(&Poly::default(), Signs::POSITIVE, products)
    }

    /// Adds the step `poly >= 0`, or `> 0`.
    fn emit(&mut self, poly: &Poly, strict: bool, products: &[Factored]) {
        self.steps.push(self.sum_of(poly, signs(strict), products));
    }

    /// Makes these signs of a quotient evident.
    pub fn show(&mut self, ratio: &Ratio, needed: Signs) -> bool {
        match needed {
            Signs::ZERO => self.show(ratio, Signs::NONNEGATIVE) && self.show(ratio, Signs::NONPOSITIVE),
            Signs::NONZERO => !ratio.is_zero() && self.nonzero(ratio.numerator()),
            Signs::NONPOSITIVE | Signs::NEGATIVE => self.show(&ratio.negated(), -needed),
            _ => self.oriented(ratio).is_ok_and(|poly| self.prove(&poly, needed == Signs::POSITIVE)),
        }
    }

    /// A polynomial with the sign of the quotient, or else a factor of the denominator that has no sign.
    fn oriented(&mut self, ratio: &Ratio) -> Result<Poly, Poly> {
        let mut poly = ratio.numerator().scaled(&ratio.scale().numer().signum());
        for (factor, _) in ratio.denominator().iter().filter(|part| part.1 % 2 == 1) {
            match self.decide(factor, true) {
                Some(true) => {}
                Some(false) => poly = -poly,
                None => return Err(factor.clone()),
            }
        }
        Ok(poly)
    }

    /// Shows that it is on one side of zero, and says whether that is the positive one.
    pub fn decide(&mut self, poly: &Poly, strict: bool) -> Option<bool> {
        let sides = [(true, poly.clone()), (false, -poly.clone())];
        let evident = sides.iter().find(|side| self.is_evident(&side.1, strict));
        evident.or_else(|| sides.iter().find(|side| self.prove(&side.1, strict))).map(|side| side.0)
    }

    /// A polynomial that no rule has been applied to yet. Returns it as a factor of a product.
    fn prove_unreduced(&mut self, poly: &Poly, strict: bool) -> Option<Factored> {
        let ratio = self.context.ring().reduce(poly.clone().into()).ok()?;
        self.show(&ratio, signs(strict)).then(|| self.express().oriented(Factored::from(&ratio)))
    }

    /// Makes `poly >= 0`, or `> 0`, evident. A failure adds no step.
    fn prove(&mut self, poly: &Poly, strict: bool) -> bool {
        if self.is_evident(poly, strict) {
            return true;
        }
        if strict && self.evident(poly) == Signs::NONZERO && self.prove(poly, false) {
            return true;
        }
        let key = (poly.clone(), strict);
        if (poly.is_constant() && self.depth == 0) || self.depth == MAX_DEPTH || self.failed.contains(&key) {
            return false;
        }
        if !spend(20 + poly.terms().len() * self.known.len()) || !self.samples().admit(poly, strict) {
            return false;
        }
        // Marked now, so that a strategy that leads back here fails.
        self.failed.insert(key.clone());
        let strategies = [
            SignSearch::by_known_factors,
            SignSearch::by_expansion,
            SignSearch::by_root,
            SignSearch::by_new_factors,
            SignSearch::by_square,
            SignSearch::by_products,
            SignSearch::by_margin,
            SignSearch::by_cases,
        ];
        self.depth += 1;
        let found = strategies.into_iter().any(|strategy| self.attempt(|search| strategy(search, poly, strict)));
        self.depth -= 1;
        if found {
            self.failed.remove(&key);
            self.note(poly, signs(strict));
        }
        found
    }

    /// Takes back the steps of a task that fails.
    fn attempt(&mut self, task: impl FnOnce(&mut Self) -> Option<()>) -> bool {
        let (steps, shown) = (self.steps.len(), self.shown.clone());
        let found = task(self).is_some();
        if !found {
            self.steps.truncate(steps);
            self.shown = shown;
        }
        found
    }

    /// Shows that what is known cannot all hold, if no point that meets it is found.
    pub fn contradiction(&mut self) -> bool {
        if !self.samples().is_empty() {
            return false;
        }
        let step = self.impossible_sum(None, &self.known.iter().fold(Poly::default(), |sum, k| sum + k.poly.clone()));
        step.map(|step| self.steps.push(step)).is_some()
    }
}
