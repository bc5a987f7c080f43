//! What the checker's run on an instance looks like.

use super::Result;
use pepcert_fixed::Interval;
use pepcert_fixed::instance::{Instance, Trial};
use pepcert_fixed::unroll::{Element, Value};
use pepcert_method::{Expr, OracleId};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A number is a vector with one coordinate.
pub type ObservedVector = Vec<Interval>;

pub struct ObservedAnswer {
    pub member: OracleId,
    /// An element that the point is assigned to.
    pub name: Option<Element>,
    /// The point, the gradient and the value.
    pub columns: [ObservedVector; 3],
}

pub struct Observation {
    /// Of the expressions that were asked for.
    pub values: Vec<ObservedVector>,
    pub answers: Vec<ObservedAnswer>,
}

/// Evaluates `exprs` in order, and then looks at all that the members were asked.
pub fn observe(run: &mut Trial, instance: &Instance, exprs: &[Expr]) -> Result<Observation> {
    let mut values = Vec::new();
    for expr in exprs {
        values.push(match run.value(expr)? {
            Value::Scalar(number) => vec![Interval::of_real(&number, instance.bits)],
            Value::Quantity(number) => vec![number],
            Value::Vector(vector) => vector.coordinates.clone(),
        });
    }
    let mut names = BTreeMap::new();
    for (element, value) in run.elements().collect::<BTreeMap<_, _>>() {
        if let Value::Vector(vector) = value {
            names.entry(Rc::as_ptr(vector)).or_insert(element);
        }
    }
    let answers = run.domain.samples().map(|(member, sample)| ObservedAnswer {
        member,
        name: names.get(&Rc::as_ptr(&sample.point)).map(|&element| element.clone()),
        columns: [sample.point.coordinates.clone(), sample.gradient.coordinates.clone(), vec![sample.value.clone()]],
    });
    Ok(Observation { values, answers: answers.collect() })
}
