//! Why data that meet all rows may still come from no run of the method.

use crate::exact::Exact;
use crate::face::measured;
use pepcert_method::Reach;
use pepcert_method::gram::{Gram, Member, Origin};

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
    let stated = gram.listed.iter().filter(|row| matches!(row.origin, Origin::Hypothesis | Origin::Least(_)));
    let forms = stated.map(|row| &row.form).chain(measured(gram));
    let mut scalars = forms.flat_map(|form| &form.scalars);
    member.class.spectral || (member.class.name == "restricted_secant" && !scalars.any(|term| is_own(term.0)))
}

/// Outside its set an indicator is infinite, which its unknown value cannot stand for where less is worse.
fn is_subtracted_outside_its_set(gram: &Gram<f64>, member: &Member<f64>) -> bool {
    let is_subtracted = |value: usize| gram.objective.scalars.iter().any(|term| term.0 == value && term.1 < 0.0);
    member.class.indicator && member.samples.iter().filter_map(|sample| sample.value).any(is_subtracted)
}

/// If there is none, the rows describe the runs exactly, provided that each `min` equals one of its parts.
pub(crate) fn gaps(exact: &Exact) -> Vec<Gap> {
    let gram = &exact.floats;
    let mut gaps = Vec::new();
    for (at, member) in gram.members.iter().enumerate().filter(|(_, member)| !member.samples.is_empty()) {
        let class = member.class;
        if !class.interpolable && !class.linear {
            let text = format!("the checker has no interpolation theorem for `{}`", class.name);
            gaps.push(Gap { text, is_closed: has_published_theorem(gram, member) });
        }
        if class.axioms.iter().any(|axiom| axiom.reach == Reach::FromSolution) && gram.anchors(at).is_empty() {
            gaps.push(Gap::open(format!("no point is declared to minimize `{}` alone", member.name)));
        }
        if is_subtracted_outside_its_set(gram, member) {
            gaps.push(Gap::open(format!("the measure subtracts a value of `{}` that may be infinite", member.name)));
        }
    }
    // Drori and Shamir (ICML 2020) interpolate one smooth function together with its global minimum.
    for solution in gram.solutions.iter().filter(|own| gram.is_nonconvex(own) && own.members.len() > 1) {
        let point = &gram.names[solution.point];
        gaps.push(Gap::open(format!("`{point}` minimizes a nonconvex sum, which has no interpolation theorem")));
    }
    for choice in exact.question.program.choices.iter().filter(|choice| !choice.step.exact) {
        gaps.push(Gap::open(format!("`{}` is known only by its optimality conditions", choice.step.name)));
    }
    gaps.dedup_by(|next, kept| next.text == kept.text && next.is_closed == kept.is_closed);
    gaps
}
