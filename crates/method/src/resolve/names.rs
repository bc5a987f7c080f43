//! What each name of a method stands for.

use super::Scope;
use crate::syntax::{Path, Syntax};
use crate::{Name, OracleId};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The values, by their flat names.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// Each with the `moment` at which it was added.
    values: Arc<BTreeMap<String, (usize, Binding)>>,
    moment: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Binding {
    Family(Name),
    Oracle(OracleId),
    Let(Arc<Abbreviation>),
}

impl Binding {
    pub fn is(&self, other: &Binding) -> bool {
        match (self, other) {
            (Binding::Family(own), Binding::Family(other)) => own == other,
            (Binding::Oracle(own), Binding::Oracle(other)) => own == other,
            (Binding::Let(own), Binding::Let(other)) => Arc::ptr_eq(own, other),
            _ => false,
        }
    }
}

/// A `let`, as it is written.
#[derive(Debug)]
pub struct Abbreviation {
    /// The left side.
    pub pattern: Path,
    pub indices: Vec<String>,
    pub arguments: Vec<String>,
    pub body: Syntax,
    pub scope: Scope,
}

impl Names {
    /// Grows with each name that is added.
    pub(super) fn moment(&self) -> usize {
        self.moment
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    pub(super) fn get(&self, name: &str) -> Option<&Binding> {
        self.get_before(name, None)
    }

    /// With a moment, only what was known by then.
    pub(super) fn get_before(&self, name: &str, moment: Option<usize>) -> Option<&Binding> {
        let (added, binding) = self.values.get(name)?;
        moment.is_none_or(|moment| *added < moment).then_some(binding)
    }

    /// Returns whether the name was free. A name that is in use keeps its meaning.
    pub(super) fn add(&mut self, name: String, binding: Binding) -> bool {
        if self.values.contains_key(&name) {
            return false;
        }
        Arc::make_mut(&mut self.values).insert(name, (self.moment, binding));
        self.moment += 1;
        true
    }

    pub(super) fn remove(&mut self, name: &str) {
        Arc::make_mut(&mut self.values).remove(name);
    }

    /// Each name, with its moment and with the `let` that it stands for, if any.
    pub fn all(&self) -> impl Iterator<Item = (&str, usize, Option<&Abbreviation>)> {
        self.values.iter().map(|(name, (moment, binding))| match binding {
            Binding::Let(abbreviation) => (&**name, *moment, Some(&**abbreviation)),
            _ => (&**name, *moment, None),
        })
    }
}
