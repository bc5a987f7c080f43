//! A run in floating point on the most general function: each answer of an oracle is a new direction.

use pepcert_algebra::Signs;
use pepcert_fixed::delegate_arithmetic;
use pepcert_fixed::unroll::{Arithmetic, Domain, Element, Settings, Unrolled, Value};
use pepcert_method::{Claim, Class, Error, Expr, OracleId, Program, Property, Var};
use pepcert_numerics::tolerance;
use pepcert_pep::Floats;

/// The most statements that one run may take.
const MAX_STEPS: u64 = 5_000_000;

/// Coordinates in the free points and the answers; those past the end are zero. A step has about length 1.
#[derive(Clone, Debug, Default)]
pub struct Vector(Vec<f64>);

impl Vector {
    /// `self + factor * other`.
    pub fn plus(&self, factor: f64, other: &Vector) -> Vector {
        let at = |vector: &Vector, i| vector.0.get(i).copied().unwrap_or(0.0);
        Vector((0..self.0.len().max(other.0.len())).map(|i| at(self, i) + factor * at(other, i)).collect())
    }

    pub fn minus(&self, other: &Vector) -> Vector {
        self.plus(-1.0, other)
    }

    pub fn dot(&self, other: &Vector) -> f64 {
        self.0.iter().zip(&other.0).map(|(a, b)| a * b).sum()
    }

    pub fn is_zero(&self) -> bool {
        self.is_near(&Vector::default())
    }

    pub fn is_near(&self, other: &Vector) -> bool {
        let difference = self.minus(other);
        difference.dot(&difference) <= tolerance::SAME_STRUCTURE.powi(2) * (1.0 + self.dot(self))
    }

    /// The c with `self = c * other`, if there is one. It is 0 if both vanish.
    pub fn multiple_of(&self, other: &Vector) -> Option<f64> {
        let factor = if other.is_zero() { 0.0 } else { self.dot(other) / other.dot(other) };
        self.is_near(&Vector::default().plus(factor, other)).then_some(factor)
    }
}

struct Answered {
    members: Vec<OracleId>,
    /// That of a proximal map; 0 for a gradient.
    step: f64,
    point: Vector,
    value: Vector,
}

struct LinearSpan {
    floats: Floats,
    dimension: usize,
    /// The size of each member's gradients.
    scales: Vec<f64>,
    answers: Vec<Answered>,
}

impl LinearSpan {
    fn direction(&mut self, length: f64) -> Vector {
        self.dimension += 1;
        Vector((1..=self.dimension).map(|i| if i == self.dimension { length } else { 0.0 }).collect())
    }

    fn known(&self, members: &[OracleId], step: f64, point: &Vector) -> Option<Vector> {
        let asked = |answer: &&Answered| {
            answer.members == members && (answer.step - step).abs() <= tolerance::SAME_STRUCTURE * step
        };
        self.answers.iter().rev().filter(asked).find(|answer| answer.point.is_near(point)).map(|a| a.value.clone())
    }

    fn record(&mut self, members: &[OracleId], step: f64, point: &Vector, value: Vector) -> Vector {
        self.answers.push(Answered { members: members.into(), step, point: point.clone(), value: value.clone() });
        value
    }
}

impl Arithmetic for LinearSpan {
    delegate_arithmetic!(floats: Floats);
}

impl Domain for LinearSpan {
    type Vector = Vector;
    type Quantity = ();

    fn declare(&mut self, member: OracleId, class: &'static Class, parameters: &[f64]) -> Result<(), String> {
        for &(property, at) in &class.includes {
            let Some(value) = at.map(|at| parameters[at]).filter(|&value| value > 0.0) else { continue };
            match property {
                Property::Steepest | Property::Lipschitz | Property::Bounded => self.scales[member] = value,
                Property::Cocoercive => self.scales[member] = value.recip(),
                _ => {}
            }
        }
        Ok(())
    }
    fn free_point(&mut self, _: &Element) -> Result<Vector, String> {
        Ok(self.direction(1.0))
    }
    fn solution(&mut self, _: &Element, _: &[OracleId], _: bool) -> Result<Vector, String> {
        Ok(self.direction(1.0))
    }
    fn assume(&mut self, _: &Element, _: usize, _: Value<Self>, _: Signs) -> Result<(), Error> {
        Ok(())
    }
    fn assume_for_all(&mut self, _: &Claim) -> Result<(), String> {
        Ok(())
    }
    fn combine(&mut self, terms: Vec<(f64, Vector)>) -> Vector {
        terms.iter().fold(Vector::default(), |sum, (factor, term)| sum.plus(*factor, term))
    }
    fn gradient(&mut self, member: OracleId, point: &Vector) -> Result<Vector, String> {
        Ok(self.known(&[member], 0.0, point).unwrap_or_else(|| {
            let gradient = self.direction(self.scales[member]);
            self.record(&[member], 0.0, point, gradient)
        }))
    }
    fn proximal(&mut self, members: &[OracleId], step: &f64, point: &Vector) -> Result<Vector, String> {
        Ok(self.known(members, *step, point).unwrap_or_else(|| {
            let subgradient = self.direction(step.recip());
            let end = point.plus(-step, &subgradient);
            self.record(members, 0.0, &end, subgradient);
            self.record(members, *step, point, end)
        }))
    }
    fn value(&mut self, _: OracleId, _: &Vector) -> Result<(), String> {
        Ok(())
    }
    fn inner(&mut self, _: &Vector, _: &Vector) {}
    fn total(&mut self, _: f64, _: Vec<(f64, ())>) {}
    fn least(&mut self, _: Vec<()>) -> Result<(), String> {
        Ok(())
    }
}

/// One run, in which expressions in the iteration index can be evaluated. `None` means that one has no value there.
pub struct Trajectory<'p> {
    run: Unrolled<'p, LinearSpan>,
    index: Var,
}

/// A parameter, moved by a share of between one and two times `nudge` that depends on its name.
fn nudged(element: &Element, value: f64, nudge: f64) -> f64 {
    let hash = element.to_string().bytes().fold(7, |hash, byte| (31 * hash + u32::from(byte)) % 997);
    value * (1.0 + nudge * (1.0 + f64::from(hash) / 997.0))
}

impl<'p> Trajectory<'p> {
    pub fn new(program: &'p Program, index: &Var, n: u32, settings: &Settings, nudge: f64) -> Result<Self, Error> {
        let scales = vec![1.0; program.oracles.len()];
        let span = LinearSpan { floats: Floats::FINE, dimension: 0, scales, answers: Vec::new() };
        let mut run = Unrolled::start(program, span, n);
        run.limit = MAX_STEPS;
        run.execute_with(settings, &mut |run, input, value| {
            run.admit(input, if input.is_tunable { value } else { nudged(&input.element, value, nudge) })
        })?;
        run.limit = u64::MAX;
        Ok(Trajectory { run, index: index.clone() })
    }

    pub fn vector(&mut self, expr: &Expr, k: i64) -> Option<Vector> {
        self.run.with_index(&self.index, k, |run| run.vector(expr)).ok()
    }

    pub fn scalar(&mut self, expr: &Expr, k: i64) -> Option<f64> {
        self.run.with_index(&self.index, k, |run| run.scalar(expr)).ok().filter(|value| value.is_finite())
    }

    pub fn integer(&mut self, expr: &Expr) -> Option<i64> {
        self.run.index(expr).ok()
    }
}
