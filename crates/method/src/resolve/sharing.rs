//! Which declarations of an imported file are those that its importer already has.
//!
//! The setting of a method is its plain parameters, functions, operators and solutions. An import takes one of these
//! from its importer if both declare it alike. An importer that itself declares a parameter or a member of a class
//! also replaces a different declaration. In every other case the two stay apart.

use super::choices::SOLUTIONS;
use super::classes::Applied;
use super::statements::Builder;
use super::{Binding, Scope};
use crate::source::{Result, fail};
use crate::syntax::{Item, Sentence, SyntaxKind};
use crate::{Condition, Expr, Kind, OracleId, Type};
use pepcert_algebra::budget;
use std::collections::BTreeSet;
use std::rc::Rc;

/// What one statement of the setting says.
pub(super) enum Declared {
    Parameter { is_list: bool, defaults: Vec<Expr>, range: Vec<Condition> },
    Member(Applied),
    Sum { terms: BTreeSet<OracleId> },
    Solution { terms: BTreeSet<OracleId>, minimizer: bool },
}

/// What a file has under a name.
#[derive(Clone)]
pub(super) struct Held {
    /// Absent if the name is no part of the setting.
    declared: Option<Rc<Declared>>,
    /// Whether a statement of the file itself has it, and not one of its imports.
    is_own: bool,
}

impl Declared {
    fn is_like(&self, other: &Declared) -> bool {
        let keys = |exprs: &[Expr]| exprs.iter().map(Expr::key).collect::<Vec<_>>();
        let set = |range: &[Condition]| range.iter().map(|own| own.oriented().key()).collect::<BTreeSet<_>>();
        match (self, other) {
            (
                Declared::Parameter { is_list, defaults, range },
                Declared::Parameter { is_list: also, defaults: values, range: limits },
            ) => is_list == also && keys(defaults) == keys(values) && set(range) == set(limits),
            (Declared::Member(class), Declared::Member(other)) => class.is_like(other),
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

    /// Reads a statement of the setting, whose name is already bound in `scope`.
    fn read_declared(&mut self, item: &Item, scope: &Scope) -> Result<Declared> {
        match &item.sentence {
            Sentence::Parameter { target, default, range, .. } => {
                let list =
                    if let SyntaxKind::List(list) = &default.form { list } else { std::slice::from_ref(default) };
                let defaults = self.read(|reader| reader.all(list, scope, Type::Scalar))?;
                // In both of two declarations that are compared, the plain name stands for the same thing.
                let itself =
                    Expr::new(Kind::Element(crate::FamilyName::undeclared("")), Vec::new(), Type::Scalar, target.span);
                let is_list = matches!(default.form, SyntaxKind::List(_));
                Ok(Declared::Parameter { is_list, defaults, range: self.range_of(target, &itself, range, scope)? })
            }
            Sentence::Member(operator, _, class) => self.applied_class(class, *operator, scope).map(Declared::Member),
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

    /// The file that has the import at this level, as a key of `held`. Past the last level it is the file being read.
    fn holder(&self, level: usize) -> Option<usize> {
        level.checked_sub(1).map(|outer| self.frames[outer].position)
    }

    /// Notes that the file being read has a statement for this name, unless it has had one.
    pub(super) fn hold(&mut self, name: &str, declared: Option<Rc<Declared>>) {
        let key = (self.holder(self.frames.len()), name.to_string());
        self.held.entry(key).or_insert(Held { declared, is_own: true });
    }

    /// Keeps what a statement of the setting says, for its own file and for the importers from `level` on, which get
    /// the name from it. It is kept as written, so that a file means the same whatever its importer replaces.
    pub(super) fn remember(&mut self, name: &str, item: &Item, scope: &Scope, level: usize) {
        let declared = self.read_declared(item, scope).ok().map(Rc::new);
        for level in level..self.frames.len() {
            let held = Held { declared: declared.clone(), is_own: false };
            self.held.entry((self.holder(level), name.to_string())).or_insert(held);
        }
        self.hold(name, declared);
    }

    pub(super) fn is_held(&self, level: usize, name: &str) -> bool {
        self.held.contains_key(&(self.holder(level), name.to_string()))
    }

    /// Whether the name already stands, under the prefix of `scope`, for something that `item` does not declare: neither
    /// what the importer outside that prefix has, nor a like declaration. The file would go on reading that in its place.
    pub(super) fn is_taken_under_prefix(&mut self, name: &str, item: &Item, importer: &Scope, scope: &Scope) -> bool {
        let Some(inside) = self.program.names.get(&scope.qualified(name)) else { return false };
        if self.program.names.get(&importer.qualified(name)).is_some_and(|outside| outside.is(inside)) {
            return false;
        }
        let Ok(own) = self.read_declared(item, scope) else { return true };
        budget::charge(100 * self.imported.len());
        let under_prefix = (0..self.imported.len()).filter(|&at| self.imported[at].prefix == scope.prefix);
        let mut earlier = under_prefix.filter_map(|at| self.held.get(&(Some(at), name.into()))?.declared.as_ref());
        !earlier.any(|earlier| own.is_like(earlier))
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
        let Some(held) = self.held.get(&(self.holder(level), name.to_string())).cloned() else { return false };
        let aliases = self.share(name, &importer.prefix, scope);
        let own = self.read_declared(item, scope).ok();
        let is_alike = own.zip(held.declared).is_some_and(|(own, earlier)| own.is_like(&earlier));
        let is_replaced = !is_alike && held.is_own && self.can_replace(&binding, item);
        if !is_alike && !is_replaced {
            aliases.iter().for_each(|alias| self.program.names.remove(alias));
            return false;
        }
        if let Some(outer) = level.checked_sub(1) {
            self.pass_on_changes(outer);
            if is_replaced {
                self.note_change(outer);
            }
        }
        true
    }
}
