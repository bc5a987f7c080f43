//! Which declarations of an imported file are those that its importer already has.
//!
//! The setting of a method is its plain parameters, functions, operators and solutions. An import takes one of these
//! from its importer if both declare it alike. An importer that itself declares a parameter or a member of a class
//! also replaces a different declaration. In every other case the two stay apart.

use super::choices::SOLUTIONS;
use super::declarations::find_class;
use super::statements::Builder;
use super::{Binding, Scope};
use crate::source::{Result, fail};
use crate::syntax::{Form, Item, Sentence};
use crate::{Class, Condition, Expr, Kind, OracleId, Program, Type};
use std::collections::BTreeSet;

/// What one statement of the setting says.
pub(super) enum Declared {
    Parameter { defaults: Vec<Expr>, range: Vec<Condition> },
    Member { class: &'static Class, parameters: Vec<Expr> },
    Sum { terms: BTreeSet<OracleId> },
    Solution { terms: BTreeSet<OracleId>, minimizer: bool },
}

impl Declared {
    fn is_like(&self, other: &Declared, program: &Program) -> bool {
        let keys = |exprs: &[Expr]| exprs.iter().map(|expr| program.key(expr)).collect::<Vec<_>>();
        let key = |condition: &Condition| {
            let Condition { left, signs, right } = condition.oriented();
            (program.key(&left), signs.relation(), program.key(&right))
        };
        let set = |range: &[Condition]| range.iter().map(key).collect::<BTreeSet<_>>();
        match (self, other) {
            (Declared::Parameter { defaults, range }, Declared::Parameter { defaults: values, range: limits }) => {
                keys(defaults) == keys(values) && set(range) == set(limits)
            }
            (Declared::Member { class, parameters }, Declared::Member { class: kind, parameters: values }) => {
                std::ptr::eq(*class, *kind) && keys(parameters) == keys(values)
            }
            (Declared::Sum { terms }, Declared::Sum { terms: others }) => terms == others,
            (Declared::Solution { terms, minimizer }, Declared::Solution { terms: others, minimizer: also }) => {
                terms == others && minimizer == also
            }
            _ => false,
        }
    }
}

impl Builder<'_> {
    /// The name that a statement adds to the setting.
    pub(super) fn setting_name<'i>(&self, item: &'i Item) -> Option<&'i str> {
        match &item.sentence {
            Sentence::Point(_, Some(call)) if !SOLUTIONS.contains(&&*call.name) => None,
            Sentence::Parameter { target, tunable: false, .. } | Sentence::Point(target, Some(_)) => {
                (target.indices.is_empty() && self.is_top_level()).then_some(&*target.name)
            }
            Sentence::Member(_, name, _) | Sentence::Total(_, name, _) => Some(name),
            _ => None,
        }
    }

    /// Makes `name` mean in `scope`, and in each importer that lacks it, what it means under `prefix`.
    /// Returns the names that this adds.
    pub(super) fn share(&mut self, name: &str, prefix: &str, scope: &Scope) -> Vec<String> {
        let names = &mut self.program.names;
        let Some(binding) = names.get(&format!("{prefix}{name}")).cloned() else { return Vec::new() };
        let scopes = self.frames.iter().map(|frame| &frame.importer).chain([scope]);
        let aliases = scopes.filter(|scope| scope.prefix.len() >= prefix.len()).map(|scope| scope.qualified(name));
        aliases.filter(|alias| names.add(alias.clone(), binding.clone())).collect()
    }

    /// The name under which a family, a function or an operator was first declared.
    fn first_name(&self, binding: &Binding) -> Option<crate::Name> {
        match binding {
            Binding::Family(name) => Some(name.clone()),
            Binding::Oracle(id) => Some(self.program.oracles[*id].name.clone()),
            Binding::Let(_) => None,
        }
    }

    /// Reads a statement of the setting, whose name is already bound in `scope`.
    fn read_declared(&mut self, item: &Item, scope: &Scope) -> Result<Declared> {
        match &item.sentence {
            Sentence::Parameter { target, default, range, .. } => {
                let list = if let Form::List(list) = &default.form { list } else { std::slice::from_ref(default) };
                let defaults = self.read(|reader| reader.all(list, scope, Type::Scalar))?;
                // In both of two declarations that are compared, the plain name stands for the same thing.
                let itself = Expr::new(Kind::Element("".into()), Vec::new(), Type::Scalar, target.span);
                Ok(Declared::Parameter { defaults, range: self.range_of(target, &itself, range, scope)? })
            }
            Sentence::Member(operator, _, class) => {
                let parameters = self.read(|reader| reader.all(&class.arguments, scope, Type::Scalar))?;
                Ok(Declared::Member { class: find_class(class, *operator)?, parameters })
            }
            Sentence::Total(operator, _, sum) => {
                Ok(Declared::Sum { terms: self.terms(sum, scope, !operator)?.into_iter().collect() })
            }
            Sentence::Point(_, Some(call)) if call.arguments.len() == 1 => {
                let minimizer = call.name == "minimizer";
                let terms = self.terms(&call.arguments[0], scope, minimizer)?.into_iter().collect();
                Ok(Declared::Solution { terms, minimizer })
            }
            _ => fail(item.span, "this is no part of the setting"),
        }
    }

    /// Keeps what a statement has just declared, for later imports to be held against.
    pub(super) fn remember(&mut self, name: &str, item: &Item, scope: &Scope) -> Result<()> {
        let declared = self.read_declared(item, scope)?;
        let first = self.program.names.get(&scope.qualified(name)).and_then(|binding| self.first_name(binding));
        self.declared.extend(first.map(|first| (first, declared)));
        Ok(())
    }

    /// Whether what the name stands for could be what a `param` or a member of a class declares.
    fn can_replace(&self, binding: &Binding, item: &Item) -> bool {
        match (&item.sentence, binding) {
            (Sentence::Parameter { .. }, Binding::Let(_)) => true,
            (Sentence::Parameter { .. }, Binding::Family(name)) => self.program.families[name].ty != Type::Vector,
            (Sentence::Member(operator, ..), Binding::Oracle(id)) => self.program.oracles[*id].operator == *operator,
            _ => false,
        }
    }

    /// Lets `item` take what the importer at this level has under its name, if it may. Returns whether it has.
    pub(super) fn take_from_importer(&mut self, level: usize, name: &str, item: &Item, scope: &Scope) -> bool {
        let importer = self.frames[level].importer.clone();
        let Some(binding) = self.program.names.get(&importer.qualified(name)).cloned() else { return false };
        let aliases = self.share(name, &importer.prefix, scope);
        let own = self.read_declared(item, scope).ok();
        let earlier = self.first_name(&binding).and_then(|first| self.declared.get(&first));
        if own.zip(earlier).is_some_and(|(own, earlier)| own.is_like(earlier, &self.program)) {
            return true;
        }
        // The file that has the import at one level is the one that is imported at the level before.
        let file_at = |level: usize| level.checked_sub(1).map_or(0, |outer| self.frames[outer].file);
        let author = (0..=level).find(|&level| self.authors.contains(&(importer.qualified(name), file_at(level))));
        if let Some(author) = author.filter(|_| self.can_replace(&binding, item)) {
            if let Some(outer) = author.checked_sub(1) {
                self.note_change(outer);
            }
            return true;
        }
        aliases.iter().for_each(|alias| self.program.names.remove(alias));
        false
    }
}
