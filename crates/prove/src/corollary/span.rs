//! Gaussian elimination on the checker's forms, whose coefficients are quotients of polynomials.

use pepcert_algebra::{Linear, Ratio, Signs, TooLarge};
use pepcert_elaborate::Context;
use pepcert_express::gcd::quotient;
use pepcert_kernel::{Atom, Value};

/// A form equals `rest + sum_i weights[i] * parts[i]`.
#[derive(Clone)]
pub struct InSpan {
    pub weights: Linear<usize>,
    pub rest: Value,
}

/// `numerator / divisor` in lowest terms, so that it has a value in as many places as it can.
pub fn divided(context: &Context, numerator: &Ratio, divisor: &Ratio) -> Result<Ratio, TooLarge> {
    let ring = context.ring();
    quotient(ring, &ring.mul(numerator, &ring.inverse(divisor)?)?, Vec::new())
}

/// The atom whose coefficient is the least likely to vanish at some setting.
fn pivot(context: &Context, form: &Value) -> Option<Atom> {
    let rank = |coefficient: &Ratio| {
        let may_vanish = !context.ratio_signs(coefficient).implies(Signs::NONZERO);
        (may_vanish, coefficient.as_rational().is_none(), coefficient.numerator().terms().len())
    };
    form.terms().min_by_key(|(_, coefficient)| rank(coefficient)).map(|(atom, _)| atom)
}

/// Takes as much of `target` into the span of `parts` as it can. A part in the span of earlier ones gets no weight.
pub fn combination(context: &Context, target: &Value, parts: &[Value]) -> Result<InSpan, TooLarge> {
    let ring = context.ring();
    // In each row the rest and the weighted parts add up to zero, and no later row has its pivot.
    let mut rows: Vec<(Atom, InSpan)> = Vec::new();
    let reduced = |rows: &[(Atom, InSpan)], mut form: InSpan| {
        for (atom, row) in rows {
            let multiple = divided(context, &form.rest.coefficient(*atom), &row.rest.coefficient(*atom))?.negated();
            form.rest = form.rest.plus(ring, &multiple, &row.rest)?;
            form.weights = form.weights.plus(ring, &multiple, &row.weights)?;
        }
        Ok(form)
    };
    for (at, part) in parts.iter().enumerate() {
        let row = reduced(&rows, InSpan { weights: Linear::atom(at).negated(), rest: part.clone() })?;
        rows.extend(pivot(context, &row.rest).map(|atom| (atom, row)));
    }
    reduced(&rows, InSpan { weights: Linear::default(), rest: target.clone() })
}
