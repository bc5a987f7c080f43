//! The statements that bring a name into being: parameters, functions, operators, points and definitions.

use super::choices::SOLUTIONS;
use super::classes::Applied;
use super::expressions::{coerce, count, is_zero};
use super::imports::Supply;
use super::statements::Builder;
use super::{Binding, SEPARATOR, Scope};
use crate::source::{Result, fail};
use crate::syntax::{Comparison, Item, Path, Sentence, Syntax, SyntaxKind};
use crate::{
    Action, ClaimKind, Companions, Condition, Expr, Kind, Motion, Name, Oracle, OracleId, Span, Type, prelude,
};

impl Builder<'_> {
    pub(super) fn declaration(&mut self, item: &Item, scope: &Scope) -> Result<Vec<Action>> {
        let (supply, level) = self.supply(item, scope)?;
        let setting = self.setting_name(item);
        let actions = match supply {
            Supply::Importer(actions) => actions,
            Supply::Own(prefix) => {
                let actions = self.declare(item, [&Scope { prefix: prefix.clone(), ..scope.clone() }, scope])?;
                if let Some(name) = setting {
                    self.share(name, &prefix, scope);
                }
                actions
            }
        };
        match (setting, &item.sentence) {
            (Some(name), _) => self.remember(name, item, scope, level),
            (_, Sentence::Parameter { target, .. } | Sentence::Define(target, _)) => self.hold(&target.name, None),
            _ => {}
        }
        Ok(actions)
    }

    /// `home` is the scope that gets a name of the setting, and `scope` the one in which the statement is read.
    fn declare(&mut self, item: &Item, [home, scope]: [&Scope; 2]) -> Result<Vec<Action>> {
        let span = item.span;
        let actions = match &item.sentence {
            Sentence::Parameter { target, default, range, tunable: false } => {
                self.parameter(target, default, range, [home, scope], span)?
            }
            Sentence::Parameter { target, default, range, .. } => {
                let value = self.read(|reader| reader.typed(default, scope, Type::Scalar))?;
                let element = self.target(target, scope, Type::Scalar)?;
                let range = self.range_of(target, &element, range, scope)?;
                vec![Action::Tunable { target: element, value, range }]
            }
            Sentence::Member(operator, name, class) => {
                let class = self.applied_class(class, *operator, scope)?;
                let id = self.member(name, class, home, span)?;
                self.add_companions(id)?;
                (id..self.program.oracles.len())
                    .filter(|&id| self.program.class(id).is_some())
                    .map(Action::Declare)
                    .collect()
            }
            Sentence::Curve(name) => {
                let first = self.program.oracles.len();
                for (motion, mark) in [(Motion::Curve, ""), (Motion::Velocity, "'")] {
                    let class = Applied { class: prelude::of_time(motion), parameters: Vec::new(), subclass: None };
                    self.member(&format!("{name}{mark}"), class, scope, span)?;
                }
                vec![Action::Declare(first)]
            }
            Sentence::Total(operator, name, sum) => {
                let terms = self.terms(sum, scope, !operator)?;
                self.oracle(name, *operator, terms, home, span)?;
                Vec::new()
            }
            Sentence::Point(target, None) => {
                vec![Action::FreePoint { target: self.target(target, scope, Type::Vector)? }]
            }
            Sentence::Point(target, Some(call)) if !SOLUTIONS.contains(&&*call.name) => {
                self.choice(target, call, scope, span)?
            }
            Sentence::Point(target, Some(solution)) => {
                let minimizer = solution.name == "minimizer";
                if !target.indices.is_empty() || !self.is_top_level() {
                    return fail(span, "a solution has a plain name, and stands outside `for` and `if`");
                }
                count(solution, 0, 1)?;
                let terms = self.terms(&solution.arguments[0], scope, minimizer)?;
                vec![Action::Solution { target: self.target(target, home, Type::Vector)?, terms, minimizer }]
            }
            Sentence::Define(target, value) => {
                let value = self.read(|reader| reader.expression(value, scope))?;
                vec![self.definition(target, value, scope)?]
            }
            _ => Vec::new(),
        };
        Ok(actions)
    }

    pub(super) fn definition(&mut self, target: &Path, value: Expr, scope: &Scope) -> Result<Action> {
        let target = self.target(target, scope, if is_zero(&value) { Type::Unknown } else { value.ty })?;
        Ok(Action::Define { value: coerce(value, target.ty)?, target })
    }

    fn parameter(
        &mut self,
        path: &Path,
        default: &Syntax,
        range: &[Comparison],
        [home, scope]: [&Scope; 2],
        span: Span,
    ) -> Result<Vec<Action>> {
        let entries: Vec<(Path, &Syntax)> = match &default.form {
            SyntaxKind::List(list) if path.indices.is_empty() => {
                let index =
                    |at: usize| Syntax { form: SyntaxKind::Number(pepcert_algebra::integer(at)), span: path.span };
                list.iter()
                    .enumerate()
                    .map(|(at, entry)| (Path { indices: vec![index(at)], ..path.clone() }, entry))
                    .collect()
            }
            _ => vec![(path.clone(), default)],
        };
        let mut declared = Vec::new();
        for (entry, default) in entries {
            let default = self.read(|reader| reader.typed(default, scope, Type::Scalar))?;
            declared.push((self.target(&entry, home, Type::Scalar)?, default));
        }
        if home.prefix != scope.prefix {
            self.share(&path.name, &home.prefix, scope);
        }
        let mut conclusions = Vec::new();
        for (target, _) in &declared {
            conclusions.extend(self.range_of(path, target, range, scope)?);
        }
        let name = self.unused_name(&home.prefixed(&format!("range_{}", path.name)));
        let range = match conclusions[..] {
            [] => None,
            _ => Some(self.hypothesis(ClaimKind::Range, &name, Vec::new(), conclusions, span)?),
        };
        let last = declared.len() - 1;
        let action =
            |(at, (target, default))| Action::Parameter { target, default, range: range.filter(|_| at == last) };
        Ok(declared.into_iter().enumerate().map(action).collect())
    }

    /// The range of one element of a parameter or a tunable. In it, the plain name stands for that element.
    pub(super) fn range_of(
        &mut self,
        path: &Path,
        element: &Expr,
        range: &[Comparison],
        scope: &Scope,
    ) -> Result<Vec<Condition>> {
        let mut inside = scope.clone();
        inside.locals.push((path.name.clone(), element.clone()));
        self.read(|reader| reader.scalar_conditions(range, &inside))
    }

    /// The element that a statement assigns. The first assignment starts its family.
    pub(super) fn target(&mut self, path: &Path, scope: &Scope, ty: Type) -> Result<Expr> {
        let indices = self.read(|reader| reader.all(&path.indices, scope, Type::Scalar))?;
        let name: Name = scope.qualified(&path.name).into();
        let is_begun = matches!(self.program.names.get(&name), Some(Binding::Family(own)) if *own == name);
        if !is_begun || path.name.contains(SEPARATOR) {
            self.bind(&path.name, scope, Binding::Family(name.clone()), path.span)?;
        } else if indices.is_empty() && self.is_top_level() {
            count(path, self.program.families[&name].indices, 0)?;
            return fail(path.span, format!("`{}` is assigned twice", path.name));
        }
        let first_type = self.types.get(&name).copied().unwrap_or(ty);
        let family = self.program.family(&name, first_type, indices.len());
        count(path, family.indices, 0)?;
        match (family.ty, ty) {
            (Type::Unknown, _) | (Type::Scalar, Type::Quantity) => (family.ty, self.retyped) = (ty, true),
            (_, Type::Unknown) | (Type::Quantity, Type::Scalar) => {}
            (old, new) if old == new => {}
            (old, new) => {
                let (old, new) = (super::describe(old), super::describe(new));
                return fail(path.span, format!("`{}` is {old} elsewhere, and {new} here", path.name));
            }
        }
        Ok(Expr::new(Kind::Element(family.name.clone()), indices, family.ty, path.span))
    }

    fn oracle(&mut self, name: &str, operator: bool, terms: Vec<OracleId>, scope: &Scope, span: Span) -> Result<()> {
        self.bind(name, scope, Binding::Oracle(self.program.oracles.len()), span)?;
        self.program.oracles.push(Oracle::sum(scope.qualified(name).into(), operator, terms, span));
        Ok(())
    }

    fn member(&mut self, name: &str, class: Applied, scope: &Scope, span: Span) -> Result<OracleId> {
        let id = self.program.oracles.len();
        self.oracle(name, class.class.operator, vec![id], scope, span)?;
        self.program.oracles[id].class = Some((class.class, class.parameters));
        self.program.oracles[id].subclass = class.subclass;
        Ok(id)
    }

    /// `A.adjoint` for a linear operator; `f.block1`, `f.block2`, ... and their sum `f.blocks` for a block-smooth function.
    fn add_companions(&mut self, owner: OracleId) -> Result<()> {
        let Oracle { name, class: Some((class, parameters)), span, .. } = self.program.oracles[owner].clone() else {
            return Ok(());
        };
        let mut companions = Vec::new();
        if class.companions == Some(Companions::Adjoint) {
            companions.push(("adjoint".to_string(), Some((class, parameters))));
        } else if class.companions == Some(Companions::Blocks) {
            let block = |(at, constant)| (format!("block{at}"), Some((prelude::block(), vec![constant])));
            companions.extend((1..).zip(parameters).map(block).chain([("blocks".to_string(), None)]));
        }
        for (id, (suffix, class)) in (owner + 1..).zip(companions) {
            let (name, terms) = (format!("{name}.{suffix}"), if class.is_some() { id..id + 1 } else { owner + 1..id });
            if !self.program.names.add(name.clone(), Binding::Oracle(id)) {
                return fail(span, format!("the name `{name}` is already in use"));
            }
            let (name, terms, partner) = (name.into(), terms.collect(), Some(owner));
            self.program.oracles.push(Oracle { name, operator: true, class, subclass: None, terms, partner, span });
            self.program.oracles[owner].partner = Some(id);
        }
        Ok(())
    }

    /// The members in a sum of functions or operators.
    pub(super) fn terms(&mut self, sum: &Syntax, scope: &Scope, functions_only: bool) -> Result<Vec<OracleId>> {
        let parts = if let SyntaxKind::Sum(parts) = &sum.form { &parts[..] } else { std::slice::from_ref(sum) };
        let mut terms = Vec::new();
        for part in parts {
            let id = self.read(|reader| reader.oracle(part, scope))?;
            let oracle = &self.program.oracles[id];
            if functions_only && oracle.operator {
                return fail(part.span, format!("`{}` is an operator, and a function is needed here", oracle.name));
            }
            if oracle.terms.iter().any(|term| terms.contains(term)) {
                return fail(part.span, "a sum takes each function or operator once");
            }
            terms.extend(&oracle.terms);
        }
        Ok(terms)
    }
}
