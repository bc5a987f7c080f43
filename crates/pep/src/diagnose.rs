//! Why a problem has no finite worst case, or no instance at all.

use crate::exact::Exact;
use crate::upper::UpperSearch;
use crate::{Face, Floats, ModelLayout};
use pepcert_algebra::Signs;
use pepcert_fixed::gram::{Gram, Listed, Origin, Row, Sample};
use pepcert_fixed::unroll::Arithmetic;
use pepcert_numerics::tolerance;
use pepcert_sdp::SolveStatus;

fn listing(names: &[String]) -> String {
    let quoted: Vec<String> = names.iter().take(3).map(|name| format!("`{name}`")).collect();
    match &quoted[..] {
        [rest @ .., last] if names.len() <= 3 && !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ if names.len() > 3 => format!("{} and {} more", quoted.join(", "), names.len() - 3),
        _ => quoted.concat(),
    }
}

pub(crate) fn has_constants(gram: &Gram<f64>) -> bool {
    let listed = gram.listed.iter().map(|row| &row.form);
    let axioms = gram.members.iter().flat_map(|member| &member.axioms).map(|axiom| &axiom.form);
    listed.chain(axioms).chain([&gram.objective]).any(|form| form.constant != 0.0)
}

/// The likely reason why a problem is unbounded.
pub(crate) fn likely_reason(exact: &Exact) -> String {
    let gram = &exact.floats;
    let measure = exact.question.measure;
    let rigid = Face::invariances(gram);
    let loose = Face::collapsed(gram);
    let mut pivots: Vec<usize> = loose.directions.iter().map(|own| own.pivot).collect();
    pivots.retain(|&pivot| rigid.directions.iter().all(|own| own.pivot != pivot));
    let samples = || gram.members.iter().flat_map(|member| member.samples.iter().map(move |sample| (member, sample)));

    let offset = gram.members.iter().filter(|member| !member.class.indicator).find(|member| {
        let is_own = |scalar: usize| member.samples.iter().any(|sample| sample.value == Some(scalar));
        let terms = || gram.objective.scalars.iter().filter(|term| is_own(term.0)).map(|term| term.1);
        terms().sum::<f64>().abs() > tolerance::NEGLIGIBLE_SHARE * terms().map(f64::abs).sum::<f64>()
    });
    if let Some(member) = offset {
        let name = &member.name;
        return format!(
            "adding a constant to `{name}` changes the measure; subtract a value such as that at a minimizer"
        );
    }
    let is_free = |sample: &Sample| pivots.contains(&sample.gradient);
    let takes_free_steps = samples().any(|(member, sample)| {
        sample.in_domain && !member.class.single_valued && !member.class.indicator && is_free(sample)
    });
    if let Some((member, sample)) = samples().find(|pair| !pair.1.in_domain && is_free(pair.1) && !takes_free_steps) {
        let name = &member.name;
        let point = gram.vector_text(sample.point);
        return format!(
            "`{name}({point})` may be huge or infinite, since no step keeps `{point}` in the domain of `{name}`"
        );
    }
    let is_gradient = |at: usize| samples().find(|pair| pair.1.gradient == at).map(|pair| pair.0);
    let is_explicit = |&at: &usize| is_gradient(at).is_some_and(|member| !member.class.single_valued);
    let points: Vec<String> =
        pivots.iter().filter(|&&at| is_gradient(at).is_none()).map(|&at| gram.vector_text(at)).collect();
    let names: Vec<String> = pivots.iter().map(|&at| gram.vector_text(at)).collect();
    match (&measure.per, pivots.iter().copied().find(is_explicit).and_then(|at| Some((at, is_gradient(at)?)))) {
        (Some(per), _) if has_constants(gram) && points.is_empty() => format!(
            "the problem has a constant that does not shrink with `{}`; use `given` instead of `per`",
            exact.question.program.print(per)
        ),
        _ if !points.is_empty() => format!("the initial condition does not limit {}", listing(&points)),
        (_, Some((at, member))) => {
            format!(
                "neither the class `{}` nor the initial condition limits `{}`",
                member.class.name,
                gram.vector_text(at)
            )
        }

        _ if !names.is_empty() => format!("the initial condition does not limit {}", listing(&names)),
        _ => "no inequality limits the values in the measure".into(),
    }
}

/// The text of the statement that a row comes from.
fn statement(exact: &Exact, row: Row) -> String {
    let program = exact.question.program;
    let measure = exact.question.measure;
    let Row::Listed(at) = row else { return exact.floats.row_text(row) };
    match &exact.floats.listed[at].origin {
        Origin::Given(at) => format!("given {}", program.print_condition(&measure.given[*at])),
        Origin::Assumption { label, .. } if let Some(claim) = program.find_claim(&label.name) => {
            let words: Vec<&str> = program.sources.text(program.claims[claim].span).split_whitespace().collect();
            let indices: Vec<String> = label.indices.iter().map(i64::to_string).collect();
            let place = if indices.is_empty() { String::new() } else { format!(" at index {}", indices.join(", ")) };
            words.join(" ") + &place
        }
        _ => exact.floats.row_text(row),
    }
}

/// The conflicts of all cases together, if each has one.
pub(crate) fn conflict_in_each(search: &UpperSearch, choices: &[Vec<Row>]) -> Option<Vec<String>> {
    let mut all = Vec::new();
    for choice in choices {
        for statement in conflict(search, choice)? {
            if !all.contains(&statement) {
                all.push(statement);
            }
        }
    }
    // A solve that is stopped finds no conflict, so the list may then hold more than is needed.
    (!search.is_stopped()).then_some(all)
}

/// Hypotheses that conflict with each other or with the classes, none of which can be left out. `None` if they do not.
pub(crate) fn conflict(search: &UpperSearch, equalities: &[Row]) -> Option<Vec<String>> {
    // Most hypotheses hold if all vectors and values are zero.
    let holds_at_zero = |row: &Listed<f64>| Floats::FINE.signs(&row.form.constant).implies(row.signs);
    if equalities.is_empty() && search.exact.floats.listed.iter().all(holds_at_zero) {
        return None;
    }
    let mut gram = search.exact.floats.clone();
    gram.objective = pepcert_fixed::gram::Form::constant(0.0);
    gram.per = None;
    let face = Face::invariances(&gram);
    let is_infeasible = |left_out: &[Row]| {
        let rows =
            (!left_out.is_empty()).then(|| crate::all_rows(&gram).filter(|row| !left_out.contains(row)).collect());
        let mut model = crate::Model::new(
            &gram,
            &face,
            &ModelLayout { rows, equalities: equalities.to_vec(), ..ModelLayout::default() },
        );
        let margin = |&(row, _): &(Row, f64)| {
            if gram.signs(row) == Signs::POSITIVE { tolerance::STRICT_HYPOTHESIS } else { 0.0 }
        };
        model.problem.add_primal_margin(&model.rows.iter().map(margin).collect::<Vec<_>>());
        let solution = pepcert_sdp::solve(&model.problem, search.options.engine, &search.options.solver);
        solution.is_ok_and(|solution| solution.status == SolveStatus::Infeasible)
    };
    let hypotheses = (0..gram.listed.len()).filter(|&at| gram.listed[at].origin.is_hypothesis());
    let is_false = |&at: &usize| {
        gram.listed[at].form.scalars.is_empty()
            && gram.listed[at].form.products.is_empty()
            && gram.listed[at].form.constant < 0.0
    };
    if let Some(at) = hypotheses.clone().find(is_false) {
        return Some(vec![statement(search.exact, Row::Listed(at))]);
    }
    let mut needed: Vec<Row> = hypotheses.map(Row::Listed).collect();
    if needed.is_empty() || !is_infeasible(&[]) {
        return None;
    }
    let mut left_out = Vec::new();
    let mut kept = 0;
    let mut block = needed.len().div_ceil(2);
    while kept < needed.len() {
        block = block.min(needed.len() - kept);
        if is_infeasible(&[&left_out[..], &needed[kept..kept + block]].concat()) {
            left_out.extend(needed.drain(kept..kept + block));
            block *= 2;
        } else if block == 1 {
            kept += 1;
        } else {
            block /= 2;
        }
    }
    Some(needed.into_iter().map(|row| statement(search.exact, row)).collect())
}
