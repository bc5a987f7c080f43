//! What a run on an instance looks like, for explanations. No verdict depends on it.

use super::{Concrete, Instance, attempt, fault};
use crate::unroll::{Element, Settings, Value};
use crate::{Interval, Real};
use pepcert_method::{Error, Expr, OracleId, Program, Span, Var};
use std::collections::BTreeMap;

/// A number is a vector with one coordinate.
pub type Coordinates = Vec<Interval>;

pub struct Observation {
    /// Of the expressions that were asked for.
    pub values: Vec<Coordinates>,
    /// Each answer of each member: a name of the point, the point, the gradient and the value.
    pub answers: Vec<(OracleId, Option<Element>, [Coordinates; 3])>,
}

/// Runs the method, then evaluates `exprs` in order. Each variable takes its number from `numbers`, or is a point.
pub fn observe(
    program: &Program,
    place: (u32, &Settings),
    instance: &Instance,
    (variables, numbers): (&[Var], &BTreeMap<String, String>),
    exprs: &[Expr],
) -> Result<Observation, Error> {
    attempt(program, place, instance, |run| {
        let mut bound = Vec::new();
        for var in variables {
            let number = numbers.get(&*var.name).and_then(|text| crate::numbers::stored(text));
            bound.push(match number.filter(|_| var.ty != pepcert_method::Type::Vector) {
                Some(number) => (var, Value::Scalar(Real::Exact(number))),
                None => (var, Value::Vector(run.domain.named(&var.name).or_else(|why| fault(Span::NONE, why))?)),
            });
        }
        let values =
            run.with_values(bound, |run| exprs.iter().map(|expr| run.value(expr)).collect::<Result<Vec<_>, _>>())?;
        let coordinates = |value: Value<Concrete>| match value {
            Value::Scalar(number) => vec![Interval::of_real(&number, instance.bits)],
            Value::Quantity(number) => vec![number],
            Value::Vector(vector) => vector.coordinates.clone(),
        };
        let mut names = BTreeMap::new();
        for (element, value) in run.elements().collect::<BTreeMap<_, _>>() {
            if let Value::Vector(vector) = value {
                names.entry(std::rc::Rc::as_ptr(vector)).or_insert(element);
            }
        }
        let samples =
            run.domain.members.iter().flat_map(|(id, member)| member.samples.iter().map(move |own| (*id, own)));
        let answers = samples.map(|(id, sample)| {
            let name = names.get(&std::rc::Rc::as_ptr(&sample.point)).map(|&element| element.clone());
            (
                id,
                name,
                [sample.point.coordinates.clone(), sample.gradient.coordinates.clone(), vec![sample.value.clone()]],
            )
        });
        Ok(Observation { values: values.into_iter().map(coordinates).collect(), answers: answers.collect() })
    })
}
