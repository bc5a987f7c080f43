//! What a name means in each file, where several files declare it.
//!
//! Declarations of one name are of one thing if they extend one sequence, or if the rules for sharing apply to them.
//! Otherwise each is a thing of its own, and a file means the nearest: its own, or else the one that its imports offer.
//! Each thing has one *flat name*, by which the core, the printer and certificates know it. That is the name with its
//! prefix for the thing that the method's own file means, and `METHOD::NAME` for the others.

use super::outline::{Footprint, Outline, Space, Unit};
use crate::source::{Result, fail};
use pepcert_algebra::budget;
use std::collections::{BTreeMap, BTreeSet};

/// Stands between the name of a method and a name of that method.
pub const SEPARATOR: &str = "::";

/// A name as the files under one prefix write it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct PrefixedName {
    space: Space,
    prefix: String,
    name: String,
}

impl PrefixedName {
    fn new(space: Space, prefixed: &str) -> PrefixedName {
        let (prefix, name) = prefixed.split_at(prefixed.rfind('.').map_or(0, |dot| dot + 1));
        PrefixedName { space, prefix: prefix.into(), name: name.into() }
    }

    fn plain(&self) -> String {
        format!("{}{}", self.prefix, self.name)
    }

    /// A part of the setting counts under each shorter prefix too, since importers may get it there.
    fn declared_in(&self, unit: &Unit) -> Option<Footprint> {
        budget::charge(100 + self.prefix.len() + self.name.len());
        let declaration = unit.declarations.get(&(self.space, self.name.clone()))?;
        if unit.prefix == self.prefix {
            Some(declaration.clone())
        } else if declaration.is_setting && unit.prefix.starts_with(&self.prefix) {
            Some(Footprint { is_shared: true, ..declaration.clone() })
        } else {
            None
        }
    }

    fn is_local_to(&self, unit: &Unit) -> bool {
        unit.prefix == self.prefix && unit.local.contains_key(&self.name)
    }
}

#[derive(Debug)]
pub(super) struct Visibility {
    outline: Outline,
    /// For each name that does not mean one thing everywhere: the units whose declaration of it has another flat name.
    renamed: BTreeMap<PrefixedName, BTreeMap<usize, String>>,
}

impl Visibility {
    pub fn new(outline: Outline) -> Result<Visibility> {
        let mut seen = BTreeSet::new();
        let mut contested = BTreeSet::new();
        for unit in &outline.units {
            let key = |space, name: &String| PrefixedName { space, prefix: unit.prefix.clone(), name: name.clone() };
            for (space, name) in unit.declarations.keys() {
                budget::keep(100 + unit.prefix.len() + name.len());
                contested.extend(seen.replace(key(*space, name)));
            }
            for name in unit.local.keys() {
                budget::keep(200 + 2 * (unit.prefix.len() + name.len()));
                contested.extend([key(Space::Values, name), key(Space::Claims, name)]);
            }
        }
        let mut visibility = Visibility { outline, renamed: BTreeMap::new() };
        let labels = visibility.labels(0);
        for key in contested {
            let renamed = Things::of(&visibility.outline, &key)?.renamed(&key, &labels);
            if !renamed.is_empty() {
                visibility.renamed.insert(key, renamed);
            }
        }
        Ok(visibility)
    }

    pub fn unit(&self, file: usize, prefix: &str) -> Option<usize> {
        self.outline.positions.get(&(file, prefix.into())).copied()
    }

    pub fn is_local(&self, unit: usize, name: &str) -> bool {
        self.outline.units[unit].local.contains_key(name)
    }

    /// Whether the method's own file gets a measure of this name from this unit, by any chain of imports.
    pub fn is_inherited(&self, unit: usize, name: &str) -> bool {
        self.outline.units[0].imports.iter().any(|&import| self.outline.hands_on(import, unit, name))
    }

    /// The flat names of all that the importers of a unit get from it under a name, which has no prefix.
    pub fn offered(&self, unit: usize, name: &str) -> Vec<String> {
        let prefix = self.outline.units[unit].prefix.clone();
        let key = PrefixedName { space: Space::Values, prefix, name: name.into() };
        if self.is_local(unit, name) { Vec::new() } else { self.nearest(unit, &key) }
    }

    /// The text that `label`, with its prefix, stands for before `::` in this unit.
    pub fn labelled_file(&self, unit: usize, label: &str) -> Option<usize> {
        self.labelled(unit, label).map(|named| self.outline.units[named].file)
    }

    fn labelled(&self, unit: usize, label: &str) -> Option<usize> {
        self.labels(unit).into_iter().find(|entry| entry.1 == label).map(|entry| entry.0)
    }

    /// The importer from which a unit takes a value that it lacks. There is none for a name with one meaning everywhere.
    pub fn lender(&self, unit: usize, prefixed: &str) -> Option<usize> {
        if self.renamed.is_empty() {
            return None;
        }
        let key = PrefixedName::new(Space::Values, prefixed);
        if !self.renamed.contains_key(&key) {
            return None;
        }
        self.outwards(unit).find(|&outer| !self.nearest(outer, &key).is_empty()).filter(|&outer| outer != unit)
    }

    /// A unit and all that it imports, directly or not.
    pub fn with_imports(&self, start: usize) -> BTreeSet<usize> {
        let mut units = BTreeSet::new();
        self.outline.walk(start, |position, _| units.insert(position));
        units
    }

    /// A unit, the one in which it is read, and so on.
    fn outwards(&self, unit: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(unit), |&unit| self.outline.units[unit].importer)
    }

    /// Whether this unit has a statement of its own for the name, which has the unit's prefix.
    pub fn is_own(&self, unit: usize, space: Space, prefixed: &str) -> bool {
        PrefixedName::new(space, prefixed).declared_in(&self.outline.units[unit]).is_some()
    }

    /// The flat names of all that a name, with its prefix, may mean in this unit.
    pub fn meanings(&self, unit: usize, space: Space, prefixed: String) -> Vec<String> {
        if let Some((label, name)) = prefixed.split_once(SEPARATOR) {
            let Some(named) = self.labelled(unit, label) else { return Vec::new() };
            return self
                .nearest(named, &PrefixedName::new(space, &format!("{}{name}", self.outline.units[named].prefix)));
        } else if self.renamed.is_empty() {
            return vec![prefixed];
        }
        let key = PrefixedName::new(space, &prefixed);
        if !self.renamed.contains_key(&key) {
            return vec![prefixed];
        }
        // A file may use a name that only its importer has.
        self.outwards(unit)
            .map(|unit| self.nearest(unit, &key))
            .find(|found| !found.is_empty())
            .unwrap_or(vec![prefixed])
    }

    /// The flat names of the first declaration along each chain of imports that starts at this unit.
    fn nearest(&self, start: usize, key: &PrefixedName) -> Vec<String> {
        let mut found = Vec::new();
        self.outline.walk(start, |position, unit| {
            if position != start && key.is_local_to(unit) {
                return false;
            } else if key.declared_in(unit).is_none() {
                return true;
            }
            let renamed = self.renamed.get(key).and_then(|names| names.get(&position));
            let name = renamed.cloned().unwrap_or_else(|| key.plain());
            budget::charge(20 * found.len());
            if !found.contains(&name) {
                found.push(name);
            }
            false
        });
        found
    }

    /// What a unit writes before `::` for each unit that it imports, directly or not. Later namesakes get primes.
    fn labels(&self, start: usize) -> BTreeMap<usize, String> {
        let mut labels = BTreeMap::new();
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        self.outline.walk(start, |position, unit| {
            if position != start {
                let label = format!("{}{}", unit.prefix, unit.label);
                let count = counts.entry(label.clone()).or_default();
                budget::charge(100 + 8 * (label.len() + *count));
                labels.insert(position, label + &"'".repeat(*count));
                *count += 1;
            }
            true
        });
        labels
    }
}

/// The things that have one name. Each is known by the first unit that declares it.
#[derive(Default)]
struct Things {
    /// For each unit that declares the name.
    thing_of: BTreeMap<usize, usize>,
    /// All the declarations of each thing, taken together.
    declared: BTreeMap<usize, Footprint>,
    /// Those that the method's own file may mean.
    outermost: BTreeSet<usize>,
}

/// Whether one of two files may assign further elements of what the other has begun.
fn is_one_sequence(first: &Footprint, second: &Footprint) -> bool {
    !first.extensible.is_disjoint(&second.indices) || !second.extensible.is_disjoint(&first.indices)
}

/// Whether one is a part of the setting that may take the other over: a name that is in use by then, or a sequence that
/// an importer may have put in its place.
fn may_take(first: &Footprint, second: &Footprint) -> bool {
    let takes = |setting: &Footprint, other: &Footprint| {
        let is_later = setting.moments.zip(other.moments).is_some_and(|((_, last), (first, _))| last > first);
        setting.is_setting && (is_later || !other.extensible.is_empty())
    };
    takes(first, second) || takes(second, first)
}

impl Things {
    fn of(outline: &Outline, key: &PrefixedName) -> Result<Things> {
        let mut things = Things::default();
        // For each unit, those whose declarations its importers see.
        let mut offered: Vec<Vec<usize>> = vec![Vec::new(); outline.units.len()];
        for &position in &outline.finished {
            let unit = &outline.units[position];
            let imported = unit.imports.iter().flat_map(|&import| &offered[import]).inspect(|_| budget::charge(50));
            let imported = imported.map(|declarer| things.thing_of[declarer]).collect();
            let mut visible = things.side_by_side(imported);
            if let Some(own) = key.declared_in(unit) {
                visible = BTreeSet::from([things.over(position, own, visible)]);
            }
            if !key.is_local_to(unit) {
                offered[position] = visible.iter().copied().collect();
            } else if visible.iter().any(|thing| things.declared[thing].is_fixed) {
                let what = "only a `let`, a definition, a point, a claim, a class or a measure can be `local`";
                let why = format!("`{0}` is something else, or is shared by an entry such as `{0} = {0}`", key.name);
                return fail(unit.local[&key.name], format!("{what}, and {why}"));
            }
            things.outermost = visible;
        }
        Ok(things)
    }

    /// Takes what several imports of one file offer, and returns the things that this makes.
    fn side_by_side(&mut self, offered: BTreeSet<usize>) -> BTreeSet<usize> {
        let mut apart = BTreeSet::new();
        for mut thing in offered {
            while let Some(&other) = apart.iter().find(|&&other| self.are_one(thing, other)) {
                apart.remove(&other);
                thing = self.join(thing, other);
            }
            apart.insert(thing);
        }
        apart
    }

    fn are_one(&self, first: usize, second: usize) -> bool {
        budget::charge(50);
        let first = &self.declared[&first];
        let second = &self.declared[&second];
        let is_shared = first.is_shared || second.is_shared || (first.is_fixed && second.is_fixed);
        is_shared || is_one_sequence(first, second) || may_take(first, second)
    }

    /// Adds the own declaration of a unit, and returns its thing. It hides each imported thing that it is not.
    fn over(&mut self, unit: usize, own: Footprint, imported: BTreeSet<usize>) -> usize {
        self.thing_of.insert(unit, unit);
        self.declared.insert(unit, own.clone());
        let mut thing = unit;
        for other in imported {
            let declared = &self.declared[&other];
            if declared.is_fixed || declared.is_shared || is_one_sequence(&own, declared) || may_take(&own, declared) {
                thing = self.join(thing, other);
            }
        }
        thing
    }

    fn join(&mut self, first: usize, second: usize) -> usize {
        let kept = first.min(second);
        let merged = first.max(second);
        let declaration = self.declared.remove(&merged).unwrap_or_default();
        self.declared.entry(kept).or_default().absorb(&declaration);
        budget::charge(5 * self.thing_of.len());
        self.thing_of.values_mut().filter(|thing| **thing == merged).for_each(|thing| *thing = kept);
        kept
    }

    /// The flat name for each unit whose thing does not keep the plain one.
    fn renamed(&self, key: &PrefixedName, labels: &BTreeMap<usize, String>) -> BTreeMap<usize, String> {
        let is_meant = |thing: &usize| self.outermost.len() == 1 && self.outermost.contains(thing);
        let hidden = self.thing_of.iter().filter(|(_, thing)| !self.declared[thing].is_fixed && !is_meant(thing));
        let named = hidden.map(|(&unit, thing)| (unit, format!("{}{SEPARATOR}{}", labels[thing], key.name)));
        named.inspect(|entry| budget::keep(100 + entry.1.len())).collect()
    }
}
