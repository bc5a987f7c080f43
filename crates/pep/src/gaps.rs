//! Why data that meet all rows may still come from no run of the method.

use crate::exact::Exact;
use crate::face::measured;
use pepcert_fixed::gram::{Gram, Listed, Member, Origin, Row, is_used_at_points};
use pepcert_method::{ClaimKind, Property};

pub(crate) struct Gap {
    pub text: String,
    /// A published theorem closes it, though the checker does not know that theorem.
    pub is_closed: bool,
}

impl Gap {
    fn open(text: String) -> Gap {
        Gap { text, is_closed: false }
    }
}

/// Whether a class that the checker cannot interpolate is still described exactly; `docs/classes.md` has the sources.
fn has_published_theorem(gram: &Gram<f64>, member: &Member<f64>) -> bool {
    let is_own = |scalar: usize| member.samples.iter().any(|sample| sample.value == Some(scalar));
    let stated = gram
        .listed
        .iter()
        .filter(|row| matches!(row.origin, Origin::Assumption { .. } | Origin::Given(_) | Origin::Least { .. }));
    let forms = stated.map(|row| &row.form).chain(measured(gram));
    let mut scalars = forms.flat_map(|form| &form.scalars);
    member.class.spectrum.is_some() || (member.class.interpolable_without_values && !scalars.any(|term| is_own(term.0)))
}

/// The unknown values of an indicator that the objective subtracts. Outside the set such a value is infinite, so a
/// worst case has the point inside.
fn subtracted_values(gram: &Gram<f64>, member: &Member<f64>) -> Vec<usize> {
    let is_subtracted = |value: &usize| gram.objective.scalars.iter().any(|term| term.0 == *value && term.1 < 0.0);
    let values = member.samples.iter().filter(|_| member.class.indicator).filter_map(|sample| sample.value);
    values.filter(is_subtracted).collect()
}

/// The rows which say that those values are not negative. In a worst case they are zero.
pub(crate) fn rows_at_zero(gram: &Gram<f64>) -> impl Iterator<Item = Row> {
    let values: Vec<usize> = gram.members.iter().flat_map(|member| subtracted_values(gram, member)).collect();
    let is_such = move |row: &Listed<f64>| {
        matches!(row.origin, Origin::Minimum { .. } | Origin::Nonnegative(_))
            && matches!(row.form.scalars[..], [(value, _)] if values.contains(&value))
    };
    (0..gram.listed.len()).filter(move |&at| is_such(&gram.listed[at])).map(Row::Listed)
}

/// If there is none, the rows describe the runs exactly, provided that each `min` equals one of its parts and
/// the [`rows_at_zero`] are zero.
pub(crate) fn gaps(exact: &Exact) -> Vec<Gap> {
    let gram = &exact.floats;
    let program = exact.question.program;
    let mut gaps = Vec::new();
    for (at, member) in gram.members.iter().enumerate().filter(|(_, member)| !member.samples.is_empty()) {
        let class = member.class;
        if let Some(subclass) = program.subclass(member.id) {
            gaps.push(Gap::open(format!("the checker has no interpolation theorem for `{}`", subclass.name)));
        } else if !class.interpolable && !class.linear {
            let text = format!("the checker has no interpolation theorem for `{}`", class.name);
            gaps.push(Gap { text, is_closed: has_published_theorem(gram, member) });
        }
        let mut slots = program.axioms(member.id).iter().flat_map(|axiom| &axiom.slots);
        if slots.any(|slot| slot.is_solution) && gram.anchors(at).is_empty() {
            let what = if class.operator { "be a zero of" } else { "minimize" };
            gaps.push(Gap::open(format!("no point is declared to {what} `{}` alone", member.name)));
        }
        // No row limits the distance of a point that is not known to lie in the set.
        if class.asks_for(Property::Diameter) && !subtracted_values(gram, member).is_empty() {
            gaps.push(Gap::open(format!("the measure subtracts a value of `{}` that may be infinite", member.name)));
        }
    }
    // Drori and Shamir (ICML 2020) interpolate one smooth function together with its global minimum.
    for solution in gram.solutions.iter().filter(|own| gram.is_nonconvex(own) && own.members.len() > 1) {
        let point = gram.vector_text(solution.point);
        gaps.push(Gap::open(format!("`{point}` minimizes a nonconvex sum, which has no interpolation theorem")));
    }
    for claim in program.claims.iter().filter(|own| own.kind == ClaimKind::Assumption && !own.arguments.is_empty()) {
        let name = &claim.name;
        gaps.push(Gap::open(match is_used_at_points(claim) {
            true => format!("the assumption `{name}` is used only at the points of the run"),
            false => {
                format!("the assumption `{name}` is not used, since it has a scalar argument or a condition on points")
            }
        }));
    }
    for choice in program.choices.iter().filter(|choice| !choice.step.exact) {
        gaps.push(Gap::open(format!("`{}` is known only by its optimality conditions", choice.step.name)));
    }
    gaps.dedup_by(|next, kept| next.text == kept.text && next.is_closed == kept.is_closed);
    gaps
}
