//! Affine families of quantities in floating point, and the small SDPs that ask for a nonnegative member.

use num_traits::ToPrimitive;
use pepcert_algebra::{Poly, Ratio};
use pepcert_kernel::{Atom, Value};
use pepcert_numerics::tolerance;
use pepcert_sdp::{Engine, Form, Lmi, Row, SdpProblem, SolveSettings, solve};
use std::collections::{BTreeMap, BTreeSet};

/// No unknown may be larger. It keeps out weights that only work in the limit.
const LARGEST: f64 = 1e4;
const SOLVE_WORK: usize = 20_000;

/// The first number of each is that of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum VariableKey {
    /// The coefficient of a function value.
    Value(usize, usize),
    Entry(usize, usize, usize),
    /// The value of an unknown.
    Unknown(usize),
}

/// The constant term counts as the square of one more vector.
const CONSTANT: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub struct VariableValues(BTreeMap<VariableKey, f64>);

pub fn poly_at(poly: &Poly, point: &[f64]) -> f64 {
    let term = |(monomial, c): &(pepcert_algebra::Monomial, pepcert_algebra::BigInt)| {
        monomial.powers().fold(c.to_f64().unwrap_or(f64::NAN), |product, (s, d)| product * point[s].powi(d.into()))
    };
    let (sum, size) =
        poly.terms().iter().map(term).fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
    if sum.abs() < tolerance::SHORT_ROUNDING * size { 0.0 } else { sum }
}

pub fn ratio_at(ratio: &Ratio, point: &[f64]) -> f64 {
    let top = ratio.scale().to_f64().unwrap_or(f64::NAN) * poly_at(ratio.numerator(), point);
    ratio.denominator().iter().fold(top, |value, (factor, &e)| value / poly_at(factor, point).powi(e as i32))
}

impl VariableValues {
    /// A quantity at a point, as part of one block.
    pub fn new(value: &Value, point: &[f64], block: usize) -> VariableValues {
        let entry = |(atom, coefficient)| {
            let number = ratio_at(coefficient, point);
            match atom {
                Atom::One => (VariableKey::Entry(block, CONSTANT, CONSTANT), number),
                Atom::Quantity(value) => (VariableKey::Value(block, value), number),
                Atom::Inner(a, b) => (VariableKey::Entry(block, a, b), if a == b { number } else { number / 2.0 }),
                Atom::Vector(unknown) => (VariableKey::Unknown(unknown), number),
            }
        };
        VariableValues(value.terms().map(entry).filter(|entry| entry.1 != 0.0).collect())
    }

    /// Its largest coefficient.
    pub fn size(&self) -> f64 {
        self.0
            .iter()
            .filter(|entry| !matches!(entry.0, VariableKey::Unknown(_)))
            .fold(0.0, |size, entry| entry.1.abs().max(size))
    }

    pub fn add(&mut self, factor: f64, other: &VariableValues) {
        for (key, number) in other.0.iter().filter(|_| factor != 0.0) {
            let before = self.0.remove(key).unwrap_or(0.0);
            let sum = before + factor * number;
            if sum.abs() > tolerance::LONG_ROUNDING * before.abs() || sum.is_nan() {
                self.0.insert(*key, sum);
            }
        }
    }

    pub fn scaled(&self, factor: f64) -> VariableValues {
        let mut scaled = VariableValues::default();
        scaled.add(factor, self);
        scaled
    }

    fn get(&self, key: VariableKey) -> f64 {
        self.0.get(&key).copied().unwrap_or(0.0)
    }
}

/// `constant + sum of multiples of the terms` is to have no function values and only semidefinite blocks.
#[derive(Clone, Default)]
pub struct System {
    pub constant: VariableValues,
    pub terms: Vec<VariableValues>,
    /// The unknowns that may not be negative.
    pub nonnegative: BTreeSet<usize>,
}

#[derive(Clone)]
pub enum Aim {
    /// The largest t with each block at least t times the identity. It is negative if the system has no solution.
    Margin,
    /// The least combination of unknowns, with the margin at least this.
    Least(Vec<(usize, f64)>, f64),
}

pub struct SolvedSystem {
    pub margin: f64,
    member: VariableValues,
}

impl SolvedSystem {
    pub fn unknown(&self, unknown: usize) -> f64 {
        self.member.get(VariableKey::Unknown(unknown))
    }

    /// The coefficient of a vector's square in the first block.
    pub fn square(&self, vector: usize) -> f64 {
        self.member.get(VariableKey::Entry(0, vector, vector))
    }
}

impl System {
    pub fn add_unknown(&mut self, unknown: usize, mut term: VariableValues, nonnegative: bool) {
        term.0.insert(VariableKey::Unknown(unknown), 1.0);
        self.terms.push(term);
        if nonnegative {
            self.nonnegative.insert(unknown);
        }
    }

    fn all(&self) -> impl Iterator<Item = &VariableValues> {
        std::iter::once(&self.constant).chain(&self.terms)
    }

    fn keys(&self) -> BTreeSet<VariableKey> {
        self.all().flat_map(|numbers| numbers.0.keys().copied()).collect()
    }

    /// Adds the equation that an unknown has this value.
    pub fn with_value(&self, unknown: usize, value: f64) -> System {
        let mut system = self.clone();
        let equation = VariableKey::Value(usize::MAX, unknown);
        let mut shift = VariableValues::default();
        shift.0.insert(equation, 1.0);
        for numbers in std::iter::once(&mut system.constant).chain(&mut system.terms) {
            numbers.add(numbers.get(VariableKey::Unknown(unknown)), &shift);
        }
        system.constant.add(-value, &shift);
        system
    }

    /// Solves the linear conditions: function values cancel, and a zero diagonal entry forces its row to zero.
    fn without_equations(mut self) -> Option<System> {
        let scale = self.all().fold(0.0, |size: f64, numbers| size.max(numbers.size()));
        loop {
            let keys = self.keys();
            let forced = |key: &&VariableKey| match **key {
                VariableKey::Value(..) => true,
                VariableKey::Entry(block, a, b) => {
                    [a, b].iter().any(|&vector| !keys.contains(&VariableKey::Entry(block, vector, vector)))
                }
                VariableKey::Unknown(_) => false,
            };
            let equations: Vec<VariableKey> = keys.iter().filter(forced).copied().collect();
            if equations.is_empty() {
                let finite = self.all().all(|numbers| numbers.0.values().all(|number| number.is_finite()));
                return finite.then_some(self);
            }
            for key in equations {
                // A short term keeps the others short, and a large pivot keeps them accurate.
                let merit = |term: &VariableValues| {
                    term.get(key).abs() / term.size().max(tolerance::SMALL_TERM) / term.0.len() as f64
                };
                let usable = (0..self.terms.len())
                    .filter(|&at| self.terms[at].get(key).abs() > tolerance::NEGLIGIBLE_SHARE * self.terms[at].size());
                match usable.max_by(|&a, &b| merit(&self.terms[a]).total_cmp(&merit(&self.terms[b]))) {
                    Some(pivot) => {
                        let pivot = self.terms.remove(pivot);
                        for numbers in std::iter::once(&mut self.constant).chain(&mut self.terms) {
                            numbers.add(-numbers.get(key) / pivot.get(key), &pivot);
                        }
                    }
                    None if self.constant.get(key).abs() > tolerance::NEGLIGIBLE_SHARE * scale => return None,
                    None => {}
                }
                std::iter::once(&mut self.constant)
                    .chain(&mut self.terms)
                    .for_each(|numbers| _ = numbers.0.remove(&key));
            }
        }
    }

    /// Of each block, vectors that span it once the directions that no member depends on are taken out.
    fn spanning_vectors(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut columns: BTreeMap<(usize, usize), BTreeMap<(usize, usize), f64>> = BTreeMap::new();
        for (position, numbers) in self.all().enumerate() {
            let size = numbers.size();
            for (key, number) in &numbers.0 {
                if let VariableKey::Entry(block, a, b) = *key {
                    columns.entry((block, a)).or_default().insert((position, b), number / size);
                    columns.entry((block, b)).or_default().insert((position, a), number / size);
                }
            }
        }
        let dot = |a: &BTreeMap<_, f64>, b: &BTreeMap<_, f64>| {
            a.iter().map(|(key, x)| x * b.get(key).unwrap_or(&0.0)).sum::<f64>()
        };
        let mut kept: BTreeMap<usize, Vec<(usize, BTreeMap<_, f64>)>> = BTreeMap::new();
        for ((block, vector), mut column) in columns {
            let earlier = kept.entry(block).or_default();
            let length = dot(&column, &column);
            for (_, other) in earlier.iter().chain(earlier.iter()) {
                let share = dot(&column, other) / dot(other, other);
                other.iter().for_each(|(key, x)| *column.entry(*key).or_default() -= share * x);
            }
            if dot(&column, &column) > tolerance::DEPENDENT_COLUMN * length.max(tolerance::SHORT_COLUMN) {
                earlier.push((vector, column));
            }
        }
        kept.into_iter().map(|(block, vectors)| (block, vectors.into_iter().map(|entry| entry.0).collect())).collect()
    }

    pub fn solve(&self, aim: &Aim, limits: &SolveSettings) -> Option<SolvedSystem> {
        pepcert_algebra::work::spend(SOLVE_WORK).ok()?;
        let system = self.clone().without_equations()?;
        let margin = system.terms.len();
        let form = |key: VariableKey| {
            let scalars =
                system.terms.iter().map(|term| term.get(key)).enumerate().filter(|entry| entry.1 != 0.0).collect();
            Form { constant: system.constant.get(key), scalars, products: Vec::new() }
        };
        let mut problem = SdpProblem::new(0, margin + 1);
        for (block, vectors) in system.spanning_vectors().into_iter().filter(|entry| !entry.1.is_empty()) {
            let pairs = (0..vectors.len()).flat_map(|j| (0..=j).map(move |i| (i, j)));
            let entry = |(i, j): (usize, usize)| {
                let entry = form(VariableKey::Entry(block, vectors[i], vectors[j]));
                (i, j, if i == j { entry.with_scalar(margin, -1.0) } else { entry })
            };
            problem.lmis.push(Lmi { size: vectors.len(), entries: pairs.map(entry).collect() });
        }
        for &unknown in &system.nonnegative {
            let row = form(VariableKey::Unknown(unknown));
            if !row.scalars.is_empty() {
                problem.add_row(Row::nonnegative(row));
            } else if row.constant < -tolerance::ZERO_WEIGHT {
                return None;
            }
        }
        for (at, term) in system.terms.iter().enumerate() {
            let size = term.size().max(tolerance::SMALL_TERM) / LARGEST;
            [size, -size]
                .into_iter()
                .for_each(|size| _ = problem.add_row(Row::nonnegative(Form::constant(1.0).with_scalar(at, size))));
        }
        problem.add_row(Row::nonnegative(Form::constant(1.0).with_scalar(margin, -1.0)));
        match aim {
            Aim::Margin => problem.objective.scalars.push((margin, 1.0)),
            Aim::Least(costs, least) => {
                problem.add_row(Row::zero(Form::constant(-least).with_scalar(margin, 1.0)));
                for &(unknown, cost) in costs {
                    problem
                        .objective
                        .scalars
                        .extend(form(VariableKey::Unknown(unknown)).scalars.into_iter().map(|(at, c)| (at, -cost * c)));
                }
            }
        }
        let mut settings = limits.clone();
        settings.tolerance = tolerance::WEIGHT_SOLVE;
        settings.history = 0;
        settings.max_iterations = 60;
        let solution =
            solve(&problem, Engine::Clarabel, &settings).ok().filter(|solution| solution.status.is_solved())?;
        let scalars = &solution.best.primal.scalars;
        let mut member = system.constant.clone();
        system.terms.iter().zip(scalars).for_each(|(term, &multiple)| member.add(multiple, term));
        Some(SolvedSystem { margin: scalars[margin], member })
    }
}
