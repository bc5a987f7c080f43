//! Runs a method on the vectors of an instance.

use super::evidence::{Answer, Instance, MemberEvidence, number};
use super::formula::Explicit;
use crate::gram::{VectorNode, Vectors, merged};
use crate::unroll::{Arithmetic, Domain, Element, Enclosures, Value};
use crate::{Interval, Real, Reals, delegate_arithmetic};
use pepcert_algebra::{BigInt, Rational, Signs, budget};
use pepcert_method::{Class, Error, OracleId, Program, Span};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

pub struct Point {
    /// Each vector that the method makes has its own.
    id: usize,
    /// Its position in `Concrete::places`.
    place: usize,
    pub coordinates: Vec<Interval>,
}

impl Point {
    fn is_apart_from(&self, other: &Point) -> bool {
        self.coordinates.iter().zip(&other.coordinates).any(|(a, b)| a.is_apart_from(b))
    }
}

pub struct Sample {
    pub point: Rc<Point>,
    pub gradient: Rc<Point>,
    pub value: Interval,
}

pub(super) enum AnswerSource<'a> {
    Answers(&'a [Answer]),
    Formula(Box<Explicit>),
}

pub(super) struct ConcreteMember<'a> {
    pub class: &'static Class,
    pub parameters: Vec<Real>,
    pub source: AnswerSource<'a>,
    pub samples: Vec<Rc<Sample>>,
    /// Where the member is a term of a function that is least there.
    pub minimizers: Vec<usize>,
    by_point: HashMap<usize, Rc<Sample>>,
}

/// A numerator and a denominator, which hash much faster than a `Rational`.
type FractionKey = (BigInt, BigInt);

/// Coefficients are `Real`, so that identities between them can be shown; coordinates and values are intervals.
pub struct Concrete<'a> {
    reals: Reals,
    pub intervals: Enclosures,
    program: &'a Program,
    instance: &'a Instance,
    pub(super) members: BTreeMap<OracleId, ConcreteMember<'a>>,
    /// How each vector is combined from others, which can show two to be equal however inexact their coordinates.
    places: Vectors<Real>,
    exact_places: HashMap<Vec<FractionKey>, usize>,
    made: usize,
}

impl<'a> Concrete<'a> {
    pub(super) fn new(program: &'a Program, instance: &'a Instance) -> Self {
        let (reals, intervals) = (Reals::new(instance.bits), Enclosures { bits: instance.bits });
        let (members, places, exact_places) = (BTreeMap::new(), Vectors(Vec::new()), HashMap::new());
        Concrete { reals, intervals, program, instance, members, places, exact_places, made: 0 }
    }

    pub(super) fn dimension(&self) -> usize {
        self.instance.dimension
    }

    /// Every answer so far, member by member.
    pub fn samples(&self) -> impl Iterator<Item = (OracleId, &Sample)> {
        self.members.iter().flat_map(|(id, member)| member.samples.iter().map(|sample| (*id, &**sample)))
    }

    /// Whether a number, or a vector, is shown to have these signs.
    pub fn has_signs(&self, value: &Value<Self>, signs: Signs) -> bool {
        match (value, signs) {
            (Value::Scalar(number), _) => self.signs(number).implies(signs),
            (Value::Quantity(number), _) => number.signs().implies(signs),
            (Value::Vector(vector), Signs::ZERO) => vector.coordinates.iter().all(|entry| entry.signs() == signs),
            (Value::Vector(vector), Signs::NONZERO) => vector.coordinates.iter().any(|at| at.signs().implies(signs)),
            _ => false,
        }
    }

    pub fn are_equal(&self, u: &Point, v: &Point) -> bool {
        self.places.reduced(&self.reals, vec![(u.place, self.integer(1)), (v.place, self.integer(-1))]).is_empty()
    }

    fn enclosed(&self, number: &Real) -> Interval {
        Interval::of_real(number, self.reals.bits())
    }

    fn placed(&mut self, coordinates: Vec<Interval>, place: usize) -> Rc<Point> {
        budget::keep(500 + coordinates.iter().map(Interval::bytes).sum::<usize>());
        self.made += 1;
        Rc::new(Point { id: self.made, place, coordinates })
    }

    /// A vector that is no combination of others.
    pub fn vector(&mut self, coordinates: Vec<Interval>) -> Rc<Point> {
        let exact: Option<Vec<_>> = coordinates.iter().map(|at| at.exact().cloned().map(Rational::into_raw)).collect();
        budget::keep(coordinates.iter().map(Interval::bytes).sum::<usize>() / 2);
        let new = self.places.0.len();
        self.places.0.push(VectorNode::Free);
        let place = exact.map_or(new, |exact| *self.exact_places.entry(exact).or_insert(new));
        self.placed(coordinates, place)
    }

    pub fn named(&mut self, name: &str) -> Result<Rc<Point>, String> {
        let coordinates = self.instance.points.get(name).ok_or_else(|| format!("the instance lacks `{name}`"))?;
        Ok(self.vector(self.instance.vector(coordinates)?))
    }

    fn member(&self, id: OracleId) -> Result<&ConcreteMember<'a>, String> {
        self.members.get(&id).ok_or_else(|| format!("`{}` has not been declared", self.program.oracles[id].name))
    }

    /// The first answer of a member that has not been used.
    fn next_answer(&self, id: OracleId) -> Result<(Vec<Interval>, Interval), String> {
        let (member, name) = (self.member(id)?, &self.program.oracles[id].name);
        let AnswerSource::Answers(answers) = member.source else {
            return Err(format!("`{name}` is a formula, so it cannot be a term in the proximal map of a sum"));
        };
        let answer = answers.get(member.samples.len()).ok_or_else(|| format!("`{name}` has too few answers"))?;
        let value = match (&answer.value, member.class.operator || member.class.indicator) {
            (None, true) => self.intervals.integer(0),
            (Some(value), false) => number(value)?,
            _ => return Err("an answer has a value exactly if it belongs to a function that is no indicator".into()),
        };
        Ok((self.instance.vector(&answer.gradient)?, value))
    }

    fn record(&mut self, id: OracleId, point: &Rc<Point>, gradient: Rc<Point>, value: Interval) -> Rc<Sample> {
        budget::keep(200 + value.bytes());
        let sample = Rc::new(Sample { point: point.clone(), gradient, value });
        if let Some(member) = self.members.get_mut(&id) {
            member.samples.push(sample.clone());
            member.by_point.insert(point.id, sample.clone());
        }
        sample
    }

    /// Answers in a table are exact, and a formula gives equal answers to equal questions. So those that are not apart are equal.
    fn require_one_answer(&self, id: OracleId, answers: [&Point; 2]) -> Result<(), String> {
        if answers[0].is_apart_from(answers[1]) {
            return Err(format!("`{}` gives two different answers to one question", self.program.oracles[id].name));
        }
        Ok(())
    }

    fn sample(&mut self, id: OracleId, point: &Rc<Point>) -> Result<Rc<Sample>, String> {
        let member = self.member(id)?;
        let (gradient, value) = match (member.by_point.get(&point.id), &member.source) {
            (Some(sample), _) => return Ok(sample.clone()),
            (None, AnswerSource::Formula(formula)) => {
                formula.answer(&point.coordinates, &formula.bend(&point.coordinates)?)
            }
            (None, AnswerSource::Answers(_)) => self.next_answer(id)?,
        };
        let gradient = self.vector(gradient);
        Ok(self.record(id, point, gradient, value))
    }
}

impl Arithmetic for Concrete<'_> {
    delegate_arithmetic!(reals: Reals);
}

impl Domain for Concrete<'_> {
    type Vector = Rc<Point>;
    type Quantity = Interval;

    fn declare(&mut self, id: OracleId, class: &'static Class, parameters: &[Real]) -> Result<(), String> {
        let name = &*self.program.oracles[id].name;
        let subclass = self.program.subclass(id);
        // An adjoint takes the formula of its operator, with the opposite turn.
        let adjoint_of = self.program.oracles[id].partner.filter(|_| self.program.is_companion(id));
        let key = adjoint_of.map_or(name, |owner| &self.program.oracles[owner].name);
        let source = match self.instance.members.get(key).ok_or_else(|| format!("the instance lacks `{key}`"))? {
            MemberEvidence::Answers(answers) if class.interpolable && subclass.is_none() => {
                AnswerSource::Answers(answers)
            }
            MemberEvidence::Answers(_) => {
                let class = subclass.map_or(&class.name, |own| &own.name);
                return Err(format!("answers at points do not show a member of `{class}`"));
            }
            MemberEvidence::Formula(formula) => {
                let bounds: Vec<_> = parameters.iter().map(|parameter| self.enclosed(parameter)).collect();
                let explicit = Explicit::new(formula, class, &bounds, self.instance.dimension, self.intervals)?;
                AnswerSource::Formula(if adjoint_of.is_some() { explicit.transposed() } else { explicit }.into())
            }
        };
        let (parameters, samples, minimizers) = (parameters.to_vec(), Vec::new(), Vec::new());
        let member = ConcreteMember { class, parameters, source, samples, minimizers, by_point: HashMap::new() };
        self.members.insert(id, member).map_or(Ok(()), |_| Err(format!("`{name}` is declared twice")))
    }

    fn quantity_bytes(&self, quantity: &Interval) -> usize {
        quantity.bytes()
    }

    fn free_point(&mut self, element: &Element) -> Result<Rc<Point>, String> {
        self.named(&element.to_string())
    }

    fn solution(&mut self, element: &Element, members: &[OracleId], minimizer: bool) -> Result<Rc<Point>, String> {
        let (point, mut gradients) = (self.free_point(element)?, Vec::new());
        for &id in members {
            gradients.push((self.integer(1), self.gradient(id, &point)?));
            if let Some(member) = self.members.get_mut(&id).filter(|_| minimizer) {
                member.minimizers.push(member.samples.len() - 1);
            }
        }
        let sum = Value::Vector(self.combine(gradients));
        match self.has_signs(&sum, Signs::ZERO) {
            true => Ok(point),
            false => Err(format!("the gradients at `{element}` do not add up to zero")),
        }
    }

    fn assume(&mut self, label: &Element, _: usize, slack: Value<Self>, signs: Signs) -> Result<(), Error> {
        if !self.has_signs(&slack, signs) {
            return Err(Error::new(Span::NONE, format!("the instance is not shown to meet `{label}`")));
        }
        Ok(())
    }

    fn combine(&mut self, terms: Vec<(Real, Rc<Point>)>) -> Rc<Point> {
        let (real, mut coordinates) = (self.intervals, vec![self.intervals.integer(0); self.instance.dimension]);
        for (factor, vector) in &terms {
            let factor = self.enclosed(factor);
            let _room = budget::Reservation::new(factor.bytes() * vector.coordinates.len());
            for (sum, entry) in coordinates.iter_mut().zip(&vector.coordinates) {
                *sum = real.add(sum, &real.mul(&factor, entry));
            }
        }
        let parts = merged(&self.reals, terms.into_iter().map(|(factor, vector)| (vector.place, factor)).collect());
        self.places.0.push(VectorNode::Sum(parts));
        self.placed(coordinates, self.places.0.len() - 1)
    }

    fn gradient(&mut self, id: OracleId, point: &Rc<Point>) -> Result<Rc<Point>, String> {
        Ok(self.sample(id, point)?.gradient.clone())
    }

    fn proximal(&mut self, members: &[OracleId], step: &Real, input: &Rc<Point>) -> Result<Rc<Point>, String> {
        if let [id] = *members
            && let AnswerSource::Formula(formula) = &self.member(id)?.source
        {
            let (point, bend) = formula.proximal(&self.enclosed(step), &input.coordinates)?;
            let (gradient, value) = formula.answer(&point, &bend);
            let (point, gradient) = (self.vector(point), self.vector(gradient));
            return Ok(self.record(id, &point, gradient, value).point.clone());
        }
        let (mut terms, mut answers) = (vec![(self.integer(1), input.clone())], Vec::new());
        for &id in members {
            let (gradient, value) = self.next_answer(id)?;
            let gradient = self.vector(gradient);
            terms.push((self.negate(step), gradient.clone()));
            answers.push((id, gradient, value));
        }
        let point = self.combine(terms);
        for (id, gradient, value) in answers {
            self.record(id, &point, gradient, value);
        }
        Ok(point)
    }

    fn follows_questions(&self) -> bool {
        true
    }

    fn gradient_again(&mut self, id: OracleId, point: &Rc<Point>, earlier: &Rc<Point>) -> Result<Rc<Point>, String> {
        let answer = self.gradient(id, point)?;
        self.require_one_answer(id, [&answer, earlier]).map(|()| answer)
    }

    fn proximal_again(
        &mut self,
        members: &[OracleId],
        step: &Real,
        input: &Rc<Point>,
        earlier: &Rc<Point>,
    ) -> Result<Rc<Point>, String> {
        let point = self.proximal(members, step, input)?;
        for &id in members {
            let (new, old) = (self.gradient(id, &point)?, self.gradient(id, earlier)?);
            self.require_one_answer(id, [&new, &old])?;
        }
        Ok(point)
    }

    fn value(&mut self, id: OracleId, point: &Rc<Point>) -> Result<Interval, String> {
        Ok(self.sample(id, point)?.value.clone())
    }

    fn inner(&mut self, u: &Rc<Point>, v: &Rc<Point>) -> Interval {
        let (real, pairs) = (self.intervals, u.coordinates.iter().zip(&v.coordinates));
        pairs.fold(real.integer(0), |sum, (a, b)| real.add(&sum, &real.mul(a, b)))
    }

    fn total(&mut self, constant: Real, terms: Vec<(Real, Interval)>) -> Interval {
        let part = |(factor, quantity): &(Real, Interval)| self.intervals.mul(&self.enclosed(factor), quantity);
        terms.iter().fold(self.enclosed(&constant), |sum, term| self.intervals.add(&sum, &part(term)))
    }

    fn least(&mut self, quantities: Vec<Interval>) -> Result<Interval, String> {
        quantities.into_iter().reduce(|a, b| a.min(&b)).ok_or_else(|| "the range is empty".into())
    }
}
