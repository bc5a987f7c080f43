//! Which file imports which, and what each declares. This is read off the syntax, before any name is looked up.

use super::choices::SOLUTIONS;
use super::imports::{is_itself, spelling};
use crate::source::Result;
use crate::syntax::{Import, Item, Path, Sentence, Syntax, SyntaxKind};
use crate::{Limit, Sources, Span};
use pepcert_algebra::budget;
use std::collections::{BTreeMap, BTreeSet};

/// Values and claims have their names apart, so a scalar and a theorem may both be called `rate`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Space {
    Values,
    Claims,
}

/// What decides whether declarations of one name in two files are of one thing.
#[derive(Clone, Debug, Default)]
pub(super) struct Footprint {
    /// The numbers of indices with which elements are assigned.
    pub indices: BTreeSet<usize>,
    /// Those with which another file could assign more: to a sequence, or to a name that stands under `if` or `for`.
    pub extensible: BTreeSet<usize>,
    /// It cannot be hidden: a parameter, a tunable, a function, an operator, a solution, a curve or a step's result.
    pub is_fixed: bool,
    /// Importers may have it without its prefix, as they have the setting.
    pub is_setting: bool,
    /// The rules for sharing decide how it stands to each namesake outside its file.
    pub is_shared: bool,
    /// When the first and the last of its statements are read, as counts of the declarations before them.
    pub moments: Option<(usize, usize)>,
}

impl Footprint {
    pub fn absorb(&mut self, other: &Footprint) {
        self.indices.extend(&other.indices);
        self.extensible.extend(&other.extensible);
        self.moments = match (self.moments, other.moments) {
            (Some(own), Some(other)) => Some((own.0.min(other.0), own.1.max(other.1))),
            (own, other) => own.or(other),
        };
        self.is_fixed |= other.is_fixed;
        self.is_setting |= other.is_setting;
        self.is_shared |= other.is_shared;
    }

    fn of_elements(indices: usize, is_nested: bool) -> Footprint {
        let mut declaration = Footprint::default();
        declaration.indices.insert(indices);
        if indices > 0 || is_nested {
            declaration.extensible.insert(indices);
        }
        declaration
    }
}

/// One file under one prefix.
#[derive(Debug, Default)]
pub(super) struct Unit {
    /// The position of its text.
    pub file: usize,
    pub prefix: String,
    /// What stands before `::`: the name of its method, as an identifier.
    pub label: String,
    /// The unit in which it is read.
    pub importer: Option<usize>,
    /// In the order written, with those that another file has imported before.
    pub imports: Vec<usize>,
    pub declarations: BTreeMap<(Space, String), Footprint>,
    /// The names in its `local` statements.
    pub local: BTreeMap<String, Span>,
}

/// The method's own file is unit 0. The others follow in the order in which they are begun.
#[derive(Debug, Default)]
pub(super) struct Outline {
    pub units: Vec<Unit>,
    /// Each unit after all that it imports.
    pub finished: Vec<usize>,
    /// By file and prefix.
    pub positions: BTreeMap<(usize, String), usize>,
}

/// An import that is being read.
struct OpenImport<'a> {
    file: usize,
    import: &'a Import,
    /// The declarations that an entry such as `y = y` matches, each by its unit and its name.
    identified: Vec<(usize, String)>,
}

struct Survey<'a> {
    sources: &'a Sources,
    texts: &'a [Result<Vec<Item>>],
    outline: Outline,
    /// Outermost first.
    open: Vec<OpenImport<'a>>,
    size: usize,
    moment: usize,
}

impl Outline {
    /// Leaves out each import that is faulty or past a limit. The builder stops there, and says why.
    pub fn of(sources: &Sources, texts: &[Result<Vec<Item>>]) -> Outline {
        let mut survey = Survey { sources, texts, outline: Outline::default(), open: Vec::new(), size: 0, moment: 0 };
        survey.unit(0, Unit::default());
        survey.outline
    }

    /// Visits each unit once, in the order of reading, and goes on to its imports if `visit` says so.
    pub fn walk(&self, start: usize, mut visit: impl FnMut(usize, &Unit) -> bool) {
        let mut seen = BTreeSet::new();
        let mut waiting = vec![start];
        while let Some(position) = waiting.pop() {
            budget::charge(50);
            let unit = &self.units[position];
            if seen.insert(position) && visit(position, unit) {
                waiting.extend(unit.imports.iter().rev());
            }
        }
    }

    /// Whether a chain of imports leads from `start` to `end` in which no unit keeps the name `local`.
    pub fn hands_on(&self, start: usize, end: usize, name: &str) -> bool {
        let mut is_reached = false;
        self.walk(start, |position, unit| {
            let is_open = !unit.local.contains_key(name);
            is_reached |= is_open && position == end;
            is_open
        });
        is_reached
    }
}

fn identifier(name: &str) -> String {
    let word = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if word.starts_with(char::is_alphabetic) { word } else { format!("method_{word}") }
}

impl<'a> Survey<'a> {
    fn unit(&mut self, file: usize, unit: Unit) -> usize {
        let position = self.outline.units.len();
        budget::keep(200 + 2 * unit.prefix.len());
        self.size += 1_000 + self.sources.0[file].text.len();
        self.outline.positions.insert((file, unit.prefix.clone()), position);
        self.outline.units.push(unit);
        let items = self.texts[file].as_deref().unwrap_or_default();
        for item in items {
            match &item.sentence {
                Sentence::Method(name, _) => self.outline.units[position].label = identifier(name),
                Sentence::Import(import) => {
                    let imported = self.import(import, file, position);
                    self.outline.units[position].imports.extend(imported);
                }
                Sentence::Local(names) => {
                    self.outline.units[position].local.extend(names.iter().map(|name| (name.clone(), item.span)));
                }
                _ => self.statement(item, position, false),
            }
        }
        self.outline.finished.push(position);
        position
    }

    fn import(&mut self, import: &'a Import, from: usize, importer: usize) -> Option<usize> {
        let file = *self.sources.0[from].imports.get(&import.file)?;
        let is_circular = file == 0 || self.open.iter().any(|open| open.file == file);
        if file >= self.texts.len() || is_circular || self.open.len() >= Limit::IMPORT_DEPTH {
            return None;
        }
        let mut prefix = self.outline.units[importer].prefix.clone();
        if let Some(word) = &import.prefix {
            prefix = format!("{prefix}{word}.");
        }
        if let Some(&earlier) = self.outline.positions.get(&(file, prefix.clone())) {
            return Some(earlier);
        } else if self.size > Limit::TOTAL_SIZE {
            return None;
        }
        self.open.push(OpenImport { file, import, identified: Vec::new() });
        let unit = Unit { file, prefix, label: identifier(&import.file), importer: Some(importer), ..Unit::default() };
        let position = self.unit(file, unit);
        for (unit, name) in self.open.pop()?.identified {
            self.identify(position, unit, name);
        }
        Some(position)
    }

    fn statement(&mut self, item: &Item, unit: usize, is_nested: bool) {
        let elements = |target: &Path| Footprint::of_elements(target.indices.len(), is_nested);
        let setting = Footprint { is_fixed: true, is_setting: true, ..Footprint::default() };
        let (space, name, declaration) = match &item.sentence {
            Sentence::For(_, body) => return body.iter().for_each(|item| self.statement(item, unit, true)),
            Sentence::If(_, then, otherwise) => {
                return then.iter().chain(otherwise).for_each(|item| self.statement(item, unit, true));
            }
            Sentence::Claim(claim) => (Space::Claims, &claim.name, Footprint::default()),
            Sentence::Assume(Some(name), ..) => (Space::Claims, name, Footprint::default()),
            Sentence::Let(pattern, _) => (Space::Values, &pattern.name, Footprint::default()),
            Sentence::Define(target, _) | Sentence::Point(target, None) => {
                (Space::Values, &target.name, elements(target))
            }
            Sentence::Point(target, Some(call)) => {
                let is_setting = SOLUTIONS.contains(&&*call.name);
                (Space::Values, &target.name, Footprint { is_fixed: true, is_setting, ..elements(target) })
            }
            Sentence::Parameter { target, default, tunable, .. } => {
                let is_list = matches!(default.form, SyntaxKind::List(_));
                let elements = if is_list { Footprint::of_elements(1, is_nested) } else { elements(target) };
                let is_setting = !tunable && !is_nested && target.indices.is_empty();
                // A parameter that the importer replaces is a definition, which that importer may keep `local`.
                let declaration = if is_setting && self.is_replaced(target) {
                    Footprint { is_shared: true, ..elements }
                } else {
                    Footprint { is_fixed: true, is_setting, ..elements }
                };
                (Space::Values, &target.name, declaration)
            }
            Sentence::Member(_, name, _) | Sentence::Total(_, name, _) => (Space::Values, name, setting),
            Sentence::Curve(name) => {
                let curve = Footprint { is_fixed: true, ..Footprint::default() };
                self.declare(unit, Space::Values, &format!("{name}'"), &curve);
                (Space::Values, name, curve)
            }
            _ => return,
        };
        self.declare(unit, space, name, &declaration);
        match &item.sentence {
            Sentence::Parameter { target, .. } | Sentence::Point(target, _) => self.note_identity(unit, target),
            Sentence::Define(target, _) if !is_nested && !target.indices.is_empty() && self.is_replaced(target) => {
                self.note_identity(unit, target);
            }
            _ => {}
        }
    }

    fn declare(&mut self, unit: usize, space: Space, name: &str, declaration: &Footprint) {
        budget::keep(200 + name.len());
        let declaration = Footprint { moments: Some((self.moment, self.moment)), ..declaration.clone() };
        self.outline.units[unit].declarations.entry((space, name.into())).or_default().absorb(&declaration);
        self.moment += 1;
    }

    /// The entry that the `with` list of an import has for this declaration.
    fn entry<'i>(&self, import: &'i Import, target: &Path) -> Option<&'i (Path, Syntax)> {
        budget::charge(import.bindings.len());
        let mut namesakes = import.bindings.iter().filter(|entry| entry.0.name == target.name);
        namesakes.find(|entry| spelling(self.sources, &entry.0) == spelling(self.sources, target))
    }

    /// Whether the nearest import has an entry for this declaration.
    fn is_replaced(&self, target: &Path) -> bool {
        self.open.last().is_some_and(|open| self.entry(open.import, target).is_some())
    }

    /// Lists a declaration with the nearest import that has an entry for it, if that takes it from the importer.
    fn note_identity(&mut self, unit: usize, target: &Path) {
        for level in (0..self.open.len()).rev() {
            let import = self.open[level].import;
            let Some((written, value)) = self.entry(import, target) else { continue };
            if import.prefix.is_none() && is_itself(self.sources, written, value) {
                budget::keep(100 + target.name.len());
                self.open[level].identified.push((unit, target.name.clone()));
            }
            return;
        }
    }

    /// Makes a declaration one with that of the file which imports `imported`, unless `as` or `local` keeps it apart.
    /// A namesake that hides it does not: version 1 of the language lets `y = y` stand for several `point y`.
    fn identify(&mut self, imported: usize, unit: usize, name: String) {
        let is_plain = self.outline.units[unit].prefix == self.outline.units[imported].prefix;
        if is_plain && self.outline.hands_on(imported, unit, &name) {
            let shared = Footprint { is_fixed: true, is_setting: true, is_shared: true, ..Footprint::default() };
            self.outline.units[unit].declarations.entry((Space::Values, name)).or_default().absorb(&shared);
        }
    }
}
