//! Reads a step of the prelude.

use crate::resolve::{Body, plain_name};
use crate::source::{Result, fail};
use crate::syntax::{Note, Path, Sentence, StepSyntax};
use crate::{BuiltInStep, Operation, Span, Type, Var};

pub(super) fn read(syntax: &StepSyntax) -> Result<BuiltInStep> {
    let mut functions = Vec::new();
    let mut arguments = Vec::new();
    for (kind, name) in &syntax.arguments {
        let ty = match kind.as_deref() {
            None => Some(Type::Vector),
            Some("scalar") => Some(Type::Scalar),
            Some("number") => Some(Type::Quantity),
            Some("function") => None,
            Some(kind) => return fail(Span::NONE, format!("`{kind}` is no kind of argument")),
        };
        if ty.is_none() {
            functions.push(&**name);
        }
        arguments.push(ty.map(|ty| Var::fresh(name, ty, false)));
    }
    let body = Body::of_step(&functions, &arguments.iter().flatten().cloned().collect::<Vec<_>>());
    let mut points = Vec::new();
    let mut definition = None;
    let mut hypotheses = Vec::new();
    let mut output = None;
    for item in &syntax.body {
        match &item.sentence {
            Sentence::Point(target, None) => points.push(Var::fresh(&target.name, Type::Vector, false)),
            Sentence::Define(target, value) => {
                definition = Some(body.vector(value, &points)?);
                points.push(Var::fresh(&target.name, Type::Vector, false));
            }
            Sentence::Assume(None, .., comparisons) => hypotheses.extend(body.conditions(comparisons, &points)?),
            Sentence::Output(point) => output = Some(plain_name(point)?),
            _ => return fail(item.span, "a step cannot have this statement"),
        }
    }
    let result = points.pop().filter(|last| output.as_deref() == Some(&last.name) && points.len() <= 1);
    let (Some(result), [Note::Does(does), Note::Traits(traits)]) = (result, &syntax.notes[..]) else {
        let needs = "`does`, `trait`, one or two points, and the last of these as its `output`";
        return fail(Span::NONE, format!("the step `{}` needs {needs}", syntax.name));
    };
    let mut step = BuiltInStep {
        name: (*syntax.name).into(),
        operation: operation(does)?,
        arguments,
        result,
        definition,
        witness: points.pop(),
        hypotheses,
        repeats: false,
        convex: false,
        exact: false,
    };
    for own in traits {
        match &*own.name {
            "repeats" => step.repeats = true,
            "convex" => step.convex = true,
            "exact" => step.exact = true,
            _ => return fail(own.span, "there is no such trait"),
        }
    }
    Ok(step)
}

fn operation(path: &Path) -> Result<Operation> {
    Ok(match &*path.name {
        "linear_minimization" => Operation::LinearMinimization,
        "mirror_step" => Operation::Mirror,
        "bregman_step" => Operation::Bregman,
        "exact_search" => Operation::ExactSearch,
        "approximation" => Operation::Approximation,
        "approximate_subgradient" => Operation::ApproximateSubgradient,
        "approximate_proximal" => Operation::ApproximateProximal,
        _ => return fail(path.span, "there is no such operation"),
    })
}
