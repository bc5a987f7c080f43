//! The search for the auxiliary sequence `z[k] = x[k] + t[k] m[k]`, in the letters of `momentum`.
//!
//! Put `D = 1 + (1 + t[k+1]) (a + b)`. Then `z[k+1] = z[k] + d (x[k] - z[k]) + D s[k]` if and only if
//! `(1 - d) t[k] = a (1 + t[k+1])`. The structure is parallel for `d = 0`, and collinear for `d = q D`, where the long
//! step is `s[k] / q`. Either leaves one t free, so the search prefers those with a closed form.

use crate::Geometry;
use crate::formulas::Formulas;
use crate::momentum::{IterationNumbers, OracleStep, constant, oracle};
use crate::span::Trajectory;
use crate::text::WrittenLoop;
use pepcert_algebra::{Ratio, Signs};
use pepcert_express::terms;
use pepcert_method::{Condition, Expr, Property, Type};
use pepcert_numerics::tolerance;
use std::ops::RangeInclusive;

/// Guessed formulas for t have coefficients up to this size.
const GUESS_SIZE: i32 = 2;
const MAX_GUESSES: usize = 2;

/// One auxiliary sequence.
pub struct Auxiliary {
    pub kind: Geometry,
    /// t at each iteration, and after the last.
    pub reaches: Vec<f64>,
    pub source: ReachOrigin,
    /// The formula of D, if the text gave one.
    pub stretch: Option<Ratio>,
    /// What the parameters must satisfy for the formula of t to have a meaning.
    pub conditions: Vec<Condition>,
}

pub enum ReachOrigin {
    /// A sequence of the method itself, as its name and the offset of its index, with the formula of its t.
    Own(String, i64, Ratio),
    Formula(Ratio),
    /// t is 0 after the last iteration, and the relation gives the others.
    Recursion,
}

pub struct SequenceSearch<'a> {
    pub text: &'a WrittenLoop<'a>,
    pub step: OracleStep,
    pub formulas: Formulas<'a>,
    /// The run that was asked for, then perhaps one with other parameters, which weeds out coincidences.
    pub samples: Vec<Trajectory<'a>>,
    /// For each sample.
    pub iterations: Vec<Vec<IterationNumbers>>,
    /// The constant of strong convexity, if the classes have one.
    pub convexity: Option<Expr>,
    /// The formula of the length of the gradient step, if there is one.
    pub length: Option<Ratio>,
    /// The formula of q, if it is positive.
    pub share: Option<Ratio>,
    /// The formulas of a and of a + b.
    pub coefficients: Option<(Ratio, Ratio)>,
}

impl<'a> SequenceSearch<'a> {
    pub fn new(
        text: &'a WrittenLoop,
        formulas: Formulas<'a>,
        step: OracleStep,
        samples: Vec<Trajectory<'a>>,
        iterations: Vec<Vec<IterationNumbers>>,
    ) -> Self {
        let mut search = SequenceSearch {
            text,
            step,
            formulas,
            samples,
            iterations,
            convexity: None,
            length: None,
            share: None,
            coefficients: None,
        };
        search.length = search.step.gradient.clone().and_then(|gradient| {
            let end = search.step.proximal.as_ref().map_or(&search.step.end, |call| &call.operands[1]);
            Some(search.decompose(search.step.start.minus(end), gradient, false)?.0)
        });
        search.share = search.long_step().filter(|q| search.value(q, 0, *search.range().end()) > Some(0.0));
        let momentum = search.step.momentum(text);
        search.coefficients = search.decompose(text.shifted(&momentum, 1), momentum, true);
        search
    }

    pub fn range(&self) -> RangeInclusive<i64> {
        let own = &self.iterations[0];
        own[0].k..=own[own.len() - 1].k
    }

    /// The same formula for the next iteration.
    fn next(&mut self, formula: &Ratio) -> Option<Ratio> {
        self.formulas.scalar(&self.text.shifted(&self.formulas.expr(formula), 1))
    }

    pub fn value(&mut self, formula: &Ratio, sample: usize, k: i64) -> Option<f64> {
        self.samples[sample].scalar(&self.formulas.expr(formula), k)
    }

    /// `q = (h mu_f + lambda mu_g)/(1 + lambda mu_g)`, for a gradient step h on f and a proximal step lambda on g.
    fn long_step(&mut self) -> Option<Ratio> {
        let gradient = self.step.gradient.clone();
        let proximal = self.step.proximal.clone();
        let [smooth, simple] = [&gradient, &proximal]
            .map(|call| constant(self.text, oracle(call.as_ref()?), [Property::Strong, Property::Lojasiewicz]));
        self.convexity = smooth.iter().chain(&simple).cloned().reduce(|a, b| a.plus(&b));
        let forward = match smooth {
            Some(mu) => terms::product([self.formulas.expr(self.length.as_ref()?), mu]),
            None => Expr::integer(0),
        };
        let backward = match proximal.zip(simple) {
            Some((call, mu)) => terms::product([call.operands[0].clone(), mu]),
            None => Expr::integer(0),
        };
        self.formulas.scalar(&terms::quotient(&forward.plus(&backward), &backward.shifted(1)))
    }

    /// q at each iteration of each sample; all 0 for the parallel structure.
    pub fn shares(&mut self, kind: Geometry) -> Vec<Vec<f64>> {
        let q = self.share.as_ref().filter(|_| kind == Geometry::Collinear).map(|q| self.formulas.expr(q));
        let of = |(sample, iterations): (&mut Trajectory, &Vec<IterationNumbers>)| {
            iterations.iter().map(|at| q.as_ref().and_then(|q| sample.scalar(q, at.k)).unwrap_or(0.0)).collect()
        };
        self.samples.iter_mut().zip(&self.iterations).map(of).collect()
    }

    /// The values of an expression at each iteration of each sample, and after the last; NaN where it has none.
    fn values(&mut self, expr: &Expr) -> Vec<Vec<f64>> {
        let range = *self.range().start()..=self.range().end() + 1;
        let of = |sample: &mut Trajectory| range.clone().map(|k| sample.scalar(expr, k).unwrap_or(f64::NAN)).collect();
        self.samples.iter_mut().map(of).collect()
    }

    /// Whether t, given for each sample, obeys the relation wherever there is momentum.
    fn fits(&self, reaches: &[Vec<f64>], shares: &[Vec<f64>]) -> bool {
        let obeys = |((at, q), t): ((&IterationNumbers, &f64), &[f64])| {
            let d = q * (1.0 + (1.0 + t[1]) * at.e);
            let error = (1.0 - d) * t[0] - at.a * (1.0 + t[1]);
            t[1].is_finite()
                && (!at.has_momentum || error.abs() <= tolerance::SAME_STRUCTURE * (1.0 + t[0].abs() + t[1].abs()))
        };
        let mut samples = self.iterations.iter().zip(shares).zip(reaches);
        samples.all(|((iterations, q), t)| iterations.iter().zip(q).zip(t.windows(2)).all(obeys))
    }

    fn formula(&mut self, kind: Geometry, t: Ratio, conditions: Vec<Condition>) -> Option<Auxiliary> {
        let mut reaches = self.values(&self.formulas.expr(&t));
        let shares = self.shares(kind);
        if !self.fits(&reaches, &shares) {
            return None;
        }
        let stretch = self.next(&t).and_then(|next| self.stretch(&next));
        Some(Auxiliary { kind, reaches: reaches.swap_remove(0), source: ReachOrigin::Formula(t), stretch, conditions })
    }

    /// D, from the next t.
    pub fn stretch(&self, next: &Ratio) -> Option<Ratio> {
        let ring = self.formulas.ring();
        let one = Ratio::integer(1);
        ring.add(&one, &ring.mul(&ring.add(&one, next).ok()?, &self.coefficients.as_ref()?.1).ok()?).ok()
    }

    /// The sequence `name[k + by]` of the method, if it is an auxiliary one.
    fn own(&mut self, kind: Geometry, name: &str, by: i64) -> Option<Auxiliary> {
        let z = self.text.meaning(name, Some(by)).filter(|z| z.ty == Type::Vector)?;
        let beyond = z.minus(&self.step.start);
        let momentum = self.step.momentum(self.text);
        let k = *self.range().end();
        let reach = self.samples[0].vector(&beyond, k)?.multiple_of(&self.samples[0].vector(&momentum, k)?)?;
        if reach.is_nan() || reach.abs() <= tolerance::SAME_STRUCTURE {
            return None;
        }
        let (t, _) = self.decompose(beyond.clone(), momentum, false)?;
        let found = self.formula(kind, t.clone(), Vec::new())?;
        let stretch = self.decompose(self.text.shifted(&z, 1).minus(&z), beyond, true).map(|both| both.1);
        Some(Auxiliary { source: ReachOrigin::Own(name.into(), by, t), stretch: stretch.or(found.stretch), ..found })
    }

    /// The method's own scalars, its index, and its roots with their quotients.
    fn scalars(&self) -> Vec<Expr> {
        let text = self.text;
        let spellings = |name: String| [Some(0), Some(1), None].map(|by| text.meaning(&name, by));
        let mut scalars: Vec<Expr> = text.names().into_iter().flat_map(spellings).flatten().collect();
        scalars.retain(|scalar| scalar.ty == Type::Scalar);
        scalars.push(text.index().expr());
        let roots = text.constant_roots();
        for a in &roots {
            scalars.extend(roots.iter().map(|b| if a.key() == b.key() { a.clone() } else { terms::quotient(a, b) }));
        }
        if roots.is_empty() {
            scalars.extend(self.share.iter().map(|q| terms::sqrt(&self.formulas.expr(q))));
        }
        scalars
    }

    /// The formulas `(a u + b)/(c u + d)`, in one scalar u of the method, whose values pass the test. The smallest
    /// values come first, then the shortest expressions.
    fn guesses(&mut self, test: impl Fn(&Self, &[Vec<f64>]) -> bool) -> Vec<Ratio> {
        let small = || -GUESS_SIZE..=GUESS_SIZE;
        let pairs = || small().flat_map(|a| small().map(move |b| (a, b)));
        let mut found: Vec<(u64, Ratio)> = Vec::new();
        for scalar in self.scalars() {
            let values = self.values(&scalar);
            let line = |(a, b): (i32, i32)| terms::product([Expr::integer(a), scalar.clone()]).shifted(b);
            let line_at = |(a, b): (i32, i32), u: f64| f64::from(a) * u + f64::from(b);
            for (above, below) in pairs().flat_map(|above| pairs().map(move |below| (above, below))) {
                let map = |values: &Vec<f64>| values.iter().map(|&u| line_at(above, u) / line_at(below, u)).collect();
                let mapped: Vec<Vec<f64>> = values.iter().map(map).collect();
                if below > (0, 0)
                    && test(self, &mapped)
                    && let Some(t) = self.formulas.scalar(&terms::quotient(&line(above), &line(below)))
                    && found.iter().all(|other| other.1 != t)
                {
                    found.push(((mapped[0][1].abs() * 1e6).round() as u64, t));
                }
            }
        }
        found.sort_by_cached_key(|(size, t)| (*size, self.formulas.length(t)));
        found.into_iter().take(MAX_GUESSES).map(|guess| guess.1).collect()
    }

    /// A shorter formula with the same values at each iteration.
    pub fn shortened(&mut self, formula: &Ratio) -> Option<Ratio> {
        let wanted = self.values(&self.formulas.expr(formula));
        let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance::SAME_STRUCTURE * a.abs();
        let same = |(a, b): (&Vec<f64>, &Vec<f64>)| a.iter().zip(b).rev().skip(1).all(is_near);
        let guess = self.guesses(|_, values| wanted.iter().zip(values).all(same)).into_iter().next()?;
        (self.formulas.length(&guess) < self.formulas.length(formula)).then_some(guess)
    }

    /// With `a = P[k]/Q[k]` and `c = Q[k] - P[k+1]` constant, `t = P/c` is parallel.
    fn telescoped(&mut self) -> Option<Auxiliary> {
        let (above, below) = self.formulas.split(&self.coefficients.as_ref()?.0)?;
        let next = self.next(&above)?;
        let c = self.formulas.ring().sub(&below, &next).ok()?;
        let conditions = c.as_rational().is_none().then(|| self.formulas.expr(&c).has(Signs::NONZERO));
        self.formula(Geometry::Parallel, self.formulas.quotient(&above, &c)?, conditions.into_iter().collect())
    }

    /// With constant coefficients a constant t is collinear if `q e t^2 - B t + a = 0`; this is the smaller root.
    fn stationary(&mut self) -> Option<Auxiliary> {
        let (a, e) = self.coefficients.as_ref()?;
        let q = self.share.as_ref()?;
        let [a, e, q] = [a, e, q].map(|formula| self.formulas.expr(formula));
        let mut tidied = |expr: Expr| self.formulas.scalar(&expr).map(|formula| self.formulas.expr(&formula));
        let qe = terms::product([q.clone(), e]);
        let b = tidied(Expr::integer(1).minus(&q).minus(&qe).minus(&a))?;
        let radicand = tidied(terms::power(&b, 2).minus(&terms::product([Expr::integer(4), qe, a.clone()])))?;
        let t = self.formulas.scalar(&terms::quotient(&a.plus(&a), &b.plus(&terms::sqrt(&radicand))))?;
        self.formula(Geometry::Collinear, t, vec![b.has(Signs::POSITIVE), radicand.has(Signs::NONNEGATIVE)])
    }

    fn recursion(&mut self, kind: Geometry) -> Option<Auxiliary> {
        let shares = self.shares(kind).swap_remove(0);
        let mut reaches = vec![0.0];
        for (at, q) in self.iterations[0].iter().zip(shares).rev() {
            let pull = q * (1.0 + (1.0 + reaches[0]) * at.e);
            let next = at.a * (1.0 + reaches[0]);
            let is_solvable = next == 0.0 || (1.0 - pull).abs() > tolerance::SAME_STRUCTURE;
            if !is_solvable {
                return None;
            }
            reaches.insert(0, if next == 0.0 { 0.0 } else { next / (1.0 - pull) });
        }
        Some(Auxiliary { kind, reaches, source: ReachOrigin::Recursion, stretch: None, conditions: Vec::new() })
    }

    /// The auxiliary sequences of one kind, the most telling first. There is always one.
    pub fn candidates(&mut self) -> Vec<Auxiliary> {
        let kinds =
            if self.share.is_some() { &[Geometry::Collinear, Geometry::Parallel][..] } else { &[Geometry::Parallel] };
        let names = self.text.names();
        let mut found = Vec::new();
        for &kind in kinds {
            let mut spellings = names.iter().flat_map(|name| [0, 1, -1].map(|by| (name, by)));
            found.extend(spellings.find_map(|(name, by)| self.own(kind, name, by)));
        }
        for &kind in kinds {
            let shares = self.shares(kind);
            let guesses = self.guesses(|search, reaches| search.fits(reaches, &shares));
            found.extend(guesses.into_iter().filter_map(|t| self.formula(kind, t, Vec::new())));
            found.extend(if kind == Geometry::Collinear { self.stationary() } else { self.telescoped() });
        }
        found.extend(kinds.iter().filter_map(|&kind| self.recursion(kind)));
        let first = found.first().map(|first| first.kind);
        found.retain(|other| Some(other.kind) == first);
        found
    }
}
