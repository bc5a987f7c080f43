//! An axiom as one form, from which its row at each pair of samples is made on demand.

use super::record::Recorder;
use super::{Coefficients, Combination, Template, VectorNode, Vectors, merged};
use crate::unroll::{Unrolled, Value};
use pepcert_algebra::Signs;
use pepcert_method::{Axiom, Error, Kind, Result, Type};

/// The axiom is about at most two points, and asks for nothing but the member's answers there.
pub(super) fn template<A: Coefficients>(
    run: &mut Unrolled<Recorder<A>>,
    member: usize,
    axiom: &Axiom,
) -> Result<Template<A::Scalar>> {
    let oracle = &run.program.oracles[run.domain.gram.members[member].id];
    let mut values = Vec::new();
    for (parameter, value) in oracle.parameters() {
        values.push((parameter, Value::Scalar(run.scalar(value)?)));
    }
    for (side, slot) in axiom.slots.iter().enumerate() {
        values.push((&slot.point, Value::Vector(2 * side)));
        values.push((&slot.gradient, Value::Vector(2 * side + 1)));
        values.push((&slot.value, Value::Quantity(run.domain.scalar_form(side))));
    }
    let vectors = std::mem::replace(&mut run.domain.gram.vectors, Vectors(vec![VectorNode::Free; 4]));
    let (slack, signs) = axiom.statement.slack();
    let form = run.with_values(values, |run| run.quantity(&slack));
    let mut form = form.map_err(|error| Error { span: oracle.span, ..error })?;
    for side in form.products.iter_mut().flat_map(|product| [&mut product.left, &mut product.right]) {
        *side = run.domain.gram.vectors.expanded(run.domain.numbers, std::mem::take(side));
    }
    run.domain.gram.vectors = vectors;
    Ok(Template { name: axiom.name.clone(), form, signs, points: axiom.slots.len() })
}

/// The template of a fact of a subclass, if it is like those of the prelude: it holds at every pair of samples, and
/// stays the same when an affine function is added to the member or all points move alike. Searches are much faster with
/// such rows. The answer decides only how the rows are kept.
pub(super) fn of_fact<A: Coefficients>(
    run: &mut Unrolled<Recorder<A>>,
    member: usize,
    fact: &Axiom,
) -> Result<Option<Template<A::Scalar>>> {
    let (slack, signs) = fact.statement.slack();
    let is_plain = !slack.any(&mut |part| matches!(part.kind, Kind::Oracle(..) | Kind::Min | Kind::Max));
    let is_on_pairs = fact.slots.len() == 2 && fact.slots.iter().all(|slot| !slot.is_solution);
    let is_inequality = signs == Signs::NONNEGATIVE && slack.ty == Type::Quantity;
    let class = run.domain.gram.members[member].class;
    // A search replaces the templates of a class that has a spectrum by one matrix inequality.
    if !(is_plain && is_on_pairs && is_inequality && class.full_domain && class.spectrum.is_none()) {
        return Ok(None);
    }
    let template = template(run, member, fact)?;
    let (numbers, form) = (run.domain.numbers, &template.form);
    // The first-order change of the products when the vectors u and v, or gu and gv, move by one vector.
    let change = |parity: usize| {
        let weights = [0, 1, 2, 3].map(|at| numbers.integer(i64::from(at % 2 == parity)));
        let mut terms = Combination::new();
        for product in &form.products {
            for (moved, other) in [(&product.left, &product.right), (&product.right, &product.left)] {
                let factor = numbers.mul(&product.coefficient, &numbers.dot(moved, &weights));
                terms.extend(other.iter().map(|(at, part)| (*at, numbers.mul(&factor, part))));
            }
        }
        terms
    };
    // Adding `inner(c, x) + b` moves the gradients by c, and the value at u by `inner(c, u) + b`.
    let tilt = form.scalars.iter().map(|(side, factor)| (2 * side, factor.clone())).chain(change(1)).collect();
    let offset = form.scalars.iter().map(|(_, factor)| (0, factor.clone())).collect();
    let is_invariant = [change(0), tilt, offset].into_iter().all(|terms| merged(numbers, terms).is_empty());
    Ok((is_invariant && numbers.is_zero(&form.constant)).then_some(template))
}
