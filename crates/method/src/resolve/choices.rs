//! Writes a step such as `point s[k] = lmo(C, d)` out as points and hypotheses.

use super::expressions::{BUILT_IN, count};
use super::statements::Builder;
use super::{Binding, Scope};
use crate::source::{Error, Result, Wanted, fail};
use crate::syntax::Path;
use crate::{Action, BuiltInStep, Choice, ClaimKind, Expr, Kind, Name, Span, StepHypothesis, Type, prelude, steps};

pub const SOLUTIONS: [&str; 2] = ["minimizer", "zero"];

fn find_step(call: &Path) -> Result<&'static BuiltInStep> {
    let named = prelude::steps().iter().filter(|step| *step.name == *call.name);
    let given = call.arguments.len();
    let Some(step) = named.max_by_key(|step| step.arguments.len() == given) else {
        return Err(Error::unknown(call.span, "kind of solution or step", &call.name, Wanted::Step));
    };
    count(call, 0, if step.repeats { given.max(step.arguments.len()) } else { step.arguments.len() }).map(|()| step)
}

impl Builder<'_> {
    fn is_known(&mut self, name: &str, scope: &Scope) -> Result<bool> {
        Ok(BUILT_IN.contains(&name) || self.read(|reader| Ok(reader.binding(name, scope).is_some()))?)
    }

    pub(super) fn choice(&mut self, path: &Path, call: &Path, scope: &Scope, span: Span) -> Result<Vec<Action>> {
        let step = match find_step(call) {
            Err(error) if error.unknown.is_some() && self.is_known(&call.name, scope)? => {
                return fail(call.span, "this is no solution or step; to define a vector, leave out the word `point`");
            }
            found => found?,
        };
        let target = self.target(path, scope, Type::Vector)?;
        let mut values = vec![(step.result.id, target.clone())];
        let mut actions = Vec::new();
        let mut witness = None;
        if let Some(variable) = &step.witness {
            let target = self.witness(&target, scope.qualified(&path.name))?;
            values.push((variable.id, target.clone()));
            witness = Some(target.clone());
            actions.push(Action::FreePoint { target });
        }
        let mut choice =
            Choice { step, target: target.clone(), witness, functions: Vec::new(), operands: Vec::new(), span };
        let mut repeated = Vec::new();
        for (at, syntax) in call.arguments.iter().enumerate() {
            if let Some(var) = &step.arguments[at.min(step.arguments.len() - 1)] {
                let value = self.read(|reader| reader.typed(syntax, scope, var.ty))?;
                choice.operands.push(value.clone());
                if at < step.arguments.len() { &mut values } else { &mut repeated }.push((var.id, value));
                continue;
            }
            let function = self.read(|reader| reader.oracle(syntax, scope))?;
            let is_convex = |&term: &usize| self.program.class(term).is_some_and(|class| class.convex);
            let oracle = &self.program.oracles[function];
            if oracle.operator || (step.convex && !oracle.terms.iter().all(is_convex)) {
                let kind = if step.convex { "a convex function" } else { "a function" };
                return fail(syntax.span, format!("`{}` needs {kind} here", step.name));
            }
            choice.functions.push(function);
        }
        let functions = &choice.functions;
        let last = &step.hypotheses[step.hypotheses.len() - 1];
        let further = repeated.into_iter().map(|value| last.filled(&[&[value], &values[..]].concat(), functions, span));
        let hypotheses = step.hypotheses.iter().map(|own| own.filled(&values, functions, span)).chain(further);
        actions.push(match &step.definition {
            Some(definition) => Action::Define { target, value: definition.filled(&values, functions, span) },
            None => Action::FreePoint { target },
        });
        for hypothesis in hypotheses {
            self.read(|reader| reader.charge(&hypothesis.slack().0))?;
            let name = self.unused_name(&scope.prefixed(&format!("step_{}", path.name)));
            let need = steps::need(&hypothesis);
            let claim = self.hypothesis(ClaimKind::Assumption, &name, Vec::new(), vec![hypothesis], span)?;
            self.program.claims[claim].step = Some(StepHypothesis { need });
            actions.push(Action::Assume(claim));
        }
        self.program.choices.push(choice);
        Ok(actions)
    }

    /// `p.at[k]`, for the target `p[k]`.
    fn witness(&mut self, target: &Expr, family: String) -> Result<Expr> {
        let (name, indices): (Name, _) = (format!("{family}.at").into(), target.operands.len());
        self.program.names.add(name.to_string(), Binding::Family(name.clone()));
        let family = self.program.family(&name, Type::Vector, indices).clone();
        if !matches!(self.program.names.get(&name), Some(Binding::Family(own)) if *own == name)
            || (family.ty, family.indices) != (target.ty, indices)
        {
            return fail(target.span, format!("the name `{name}` is already in use"));
        }
        Ok(Expr::new(Kind::Element(family.name), target.operands.clone(), Type::Vector, target.span))
    }
}
