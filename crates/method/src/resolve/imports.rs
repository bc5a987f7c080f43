//! An import stands for the statements of another file. Its claims are checked again where they land, so nothing
//! here has to show that the importer meets their hypotheses.

use super::expressions::{coerce, declarable, plain_name};
use super::statements::Builder;
use super::{Binding, Scope, Space};
use crate::source::{Result, fail};
use crate::syntax::{Import, Item, Path, Sentence, Syntax, SyntaxKind};
use crate::{Action, Condition, Expr, Limit, Measure, Sources, Span, Statement, Type, Var};
use pepcert_algebra::budget;
use std::collections::BTreeSet;

/// An import that is being read.
pub(super) struct Frame {
    pub file: usize,
    pub importer: Scope,
    /// Its position in `Builder::imported`.
    pub position: usize,
    /// The `with` list, and whether each entry has been used.
    bindings: Vec<(Path, Syntax, bool)>,
}

/// An import that has been begun.
pub(super) struct Imported {
    pub file: usize,
    pub prefix: String,
    horizon: Expr,
    /// The name on its `method` line.
    method: String,
    /// The imports whose `with` list, or whose own declarations, have replaced something in this one.
    changed_by: BTreeSet<usize>,
}

/// A value that an imported file uses and that only an importer has, where several files declare its name.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Borrowed {
    /// These two are units of `Visibility`.
    pub user: usize,
    pub lender: usize,
    /// With the prefix of its user.
    pub name: String,
}

/// Where a declaration gets its meaning.
pub(super) enum Supply {
    /// From the importer, through these statements.
    Importer(Vec<Action>),
    /// From its own text. It is declared under this prefix.
    Own(String),
}

impl Builder<'_> {
    pub(super) fn import(&mut self, import: &Import, scope: &Scope, span: Span) -> Result<Vec<Statement>> {
        let sources = &self.program.sources.0;
        let Some(&file) = sources[span.file].imports.get(&import.file).filter(|&&file| file < sources.len()) else {
            return fail(span, format!("the text of `{}` is missing", import.file));
        };
        if file == 0 || self.frames.iter().any(|frame| frame.file == file) {
            return fail(span, format!("`{}` imports itself, directly or through other files", import.file));
        }
        if self.frames.len() >= Limit::IMPORT_DEPTH {
            return fail(span, format!("past the limit on import depth, {}", Limit::IMPORT_DEPTH));
        }
        let mut inner = Scope { file_begun: self.program.names.moment(), ..scope.clone() };
        if let Some(prefix) = &import.prefix {
            declarable(prefix, span)?;
            inner.prefix = format!("{}{prefix}.", scope.prefix);
        }
        budget::charge(20 * self.imported.len());
        if let Some(earlier) = self.imported.iter().find(|own| own.file == file && own.prefix == inner.prefix) {
            return self.repeat(earlier, import, scope, span).map(|()| Vec::new());
        }
        let Some(unit) = self.visibility.unit(file, &inner.prefix) else {
            return fail(
                Span::NONE,
                "past the limit on the size of a method, with each `let` and `import` written out",
            );
        };
        inner.unit = unit;
        let (horizons, bindings): (Vec<_>, Vec<_>) = import.bindings.iter().partition(|(target, _)| target.name == "N");
        if let [_, (second, _), ..] = horizons[..] {
            return fail(second.span, "`N` is replaced twice");
        }
        if let Some((_, value)) = horizons.first() {
            let horizon = self.read(|reader| reader.typed(value, scope, Type::Scalar))?;
            if horizon.affine().is_none() {
                return fail(value.span, "the horizon of an import is an integer, or a multiple of N plus an integer");
            }
            self.program.horizon.push(Condition::at_most(&Expr::integer(0), &horizon));
            inner.locals = vec![("N".into(), horizon)];
        }
        let bindings = bindings.into_iter().map(|(target, value)| (target.clone(), value.clone(), false)).collect();
        self.frames.push(Frame { file, importer: scope.clone(), position: self.imported.len(), bindings });
        self.imported.push(Imported {
            file,
            prefix: inner.prefix.clone(),
            horizon: horizon_of(&inner),
            method: import.file.clone(),
            changed_by: BTreeSet::new(),
        });
        let body = self.file(file, &inner)?;
        match self.frames.pop().and_then(|frame| frame.bindings.into_iter().find(|binding| !binding.2)) {
            Some((target, ..)) => {
                fail(target.span, format!("`{}` declares no such parameter, function, point or element", import.file))
            }
            None => Ok(body),
        }
    }

    /// A second import of a file under one prefix adds nothing, so it must mean just what the first one does.
    fn repeat(&self, earlier: &Imported, import: &Import, scope: &Scope, span: Span) -> Result<()> {
        let how = if !import.bindings.is_empty() {
            ""
        } else if earlier.horizon.affine() != horizon_of(scope).affine() {
            " for another N"
        } else if !earlier.changed_by.iter().all(|&position| self.is_open(position)) {
            " with some of its declarations replaced"
        } else if let Some(name) = self.borrowed_differently(earlier, scope) {
            &format!(" by a file that means something else by `{name}`")
        } else {
            return Ok(());
        };
        fail(span, format!("this file is already imported{how}; give it a new name with `as`"))
    }

    /// A name that an earlier import has taken from its importer, and that means something else in `scope`.
    fn borrowed_differently(&self, earlier: &Imported, scope: &Scope) -> Option<&str> {
        if self.borrowed.is_empty() {
            return None;
        }
        let inside = self.visibility.with_imports(self.visibility.unit(earlier.file, &earlier.prefix)?);
        budget::charge(20 * self.borrowed.len());
        let mut taken = self.borrowed.iter().filter(|own| inside.contains(&own.user) && !inside.contains(&own.lender));
        let meanings = |unit, name: &str| self.visibility.meanings(unit, Space::Values, name.into());
        taken.find(|own| meanings(own.user, &own.name) != meanings(scope.unit, &own.name)).map(|own| &*own.name)
    }

    /// The import at this level has replaced something in the file that is being read.
    pub(super) fn note_change(&mut self, level: usize) {
        let cause = self.frames[level].position;
        for frame in &self.frames[level..] {
            self.imported[frame.position].changed_by.insert(cause);
        }
    }

    /// The file being read takes something from the import at this level, and with it whatever has changed that.
    pub(super) fn pass_on_changes(&mut self, level: usize) {
        let causes = self.imported[self.frames[level].position].changed_by.clone();
        for frame in &self.frames[level..] {
            self.imported[frame.position].changed_by.extend(&causes);
        }
    }

    pub(super) fn name_import(&mut self, method: &str) {
        if let Some(frame) = self.frames.last() {
            self.imported[frame.position].method = method.into();
        }
    }

    /// Whether what came from the import at this position is the own of a file that is still being read.
    fn is_open(&self, position: usize) -> bool {
        self.frames.iter().any(|frame| frame.position == position)
    }

    /// Takes the output of the imported file that is being read, unless a file that imports it has had its own.
    pub(super) fn inherit_output(&mut self, point: Expr) {
        let position = self.frames.last().map_or(0, |frame| frame.position);
        if self.inherited_output.as_ref().is_none_or(|(from, _)| *from == position || !self.is_open(*from)) {
            self.inherited_output = Some((position, point));
        }
    }

    /// Adds a measure of the imported file that is being read. A file's own measure hides a namesake that it imports.
    /// Any other namesake stays, with the name of its method before its own.
    pub(super) fn inherit_measure(&mut self, measure: Measure) {
        let position = self.frames.last().map_or(0, |frame| frame.position);
        self.inherited_measures.retain(|(from, other)| other.name != measure.name || *from < position);
        if self.inherited_measures.iter().any(|(from, other)| other.name == measure.name && self.is_open(*from)) {
            return;
        }
        let taken: BTreeSet<String> = self.inherited_measures.iter().map(|entry| entry.1.name.clone()).collect();
        for (from, other) in self.inherited_measures.iter_mut().filter(|entry| entry.1.name == measure.name) {
            let method = &self.imported[*from].method;
            let mut name = format!("{method}.{}", other.name);
            while taken.contains(&name) {
                name = format!("{method}.{name}");
            }
            other.name = name;
        }
        self.inherited_measures.push((position, measure));
    }

    /// Finds what replaces a declaration of an imported file: an entry of `with`, or the importer's own of that name.
    /// Also returns the outermost level whose importer gets the name from this declaration.
    pub(super) fn supply(&mut self, item: &Item, scope: &Scope) -> Result<(Supply, usize)> {
        let (name, target) = match &item.sentence {
            Sentence::Parameter { target, .. } | Sentence::Point(target, _) => (&target.name, Some(target)),
            Sentence::Member(_, name, _) | Sentence::Total(_, name, _) => (name, None),
            Sentence::Define(target, _) if self.is_replaced_start(target) => (&target.name, Some(target)),
            _ => return Ok((Supply::Own(scope.prefix.clone()), self.frames.len())),
        };
        let wanted = target.map_or(name.clone(), |target| self.spelling(target));
        let is_setting = self.setting_name(item).is_some();
        // A part of the setting goes to the outermost importer that has no other thing of its name.
        let mut home = scope.prefix.clone();
        // Whether a file in between expects to get the name from here, although it is in use.
        let mut is_awaited = false;
        for level in (0..self.frames.len()).rev() {
            let Frame { importer, bindings, .. } = &self.frames[level];
            let importer = importer.clone();
            budget::charge(bindings.iter().map(|own| 100 + own.0.span.end - own.0.span.start).sum());
            if let Some(at) = bindings.iter().position(|binding| self.spelling(&binding.0) == wanted)
                && self.is_offered(level, &bindings[at].0, scope)?
            {
                let actions = self.replace((level, at), (name, target), item, scope)?;
                return Ok((Supply::Importer(actions), level + 1));
            }
            let is_plain = importer.prefix == scope.prefix;
            let shares_names = level > 0 && self.frames[level - 1].importer.prefix == importer.prefix;
            let leaves_prefix = !is_plain && self.imported_at(level, scope).prefix == scope.prefix;
            if is_setting && leaves_prefix && self.is_taken_under_prefix(name, item, &importer, scope) {
                let message = format!("the name `{name}` is already in use as `{}`", scope.prefixed(name));
                return fail(item.span, message);
            }
            if !is_setting && !is_plain {
                return Ok((Supply::Own(home), level + 1));
            } else if !is_setting || !self.program.names.has(&importer.qualified(name)) {
                home = importer.prefix;
            } else if shares_names && !self.is_held(level, name) {
                // The name in use is that of an importer further out.
                is_awaited = true;
            } else if self.take_from_importer(level, name, item, scope) {
                return Ok((Supply::Importer(Vec::new()), level + 1));
            } else if is_plain || is_awaited {
                let advice =
                    format!("import it `as` a new name to keep both, or `with {name} = {name}` to use the first");
                let message = format!("`{name}` is declared differently before this file is imported; {advice}");
                return fail(item.span, message);
            } else {
                return Ok((Supply::Own(home), level + 1));
            }
        }
        Ok((Supply::Own(home), 0))
    }

    /// The scope of the file that is imported at this level. `scope` is that of the file being read.
    fn imported_at<'s>(&'s self, level: usize, scope: &'s Scope) -> &'s Scope {
        self.frames.get(level + 1).map_or(scope, |inner| &inner.importer)
    }

    /// Whether what `scope` declares under the name of an entry is what the importer at this level gets by that name.
    fn is_offered(&self, level: usize, entry: &Path, scope: &Scope) -> Result<bool> {
        let imported = self.imported_at(level, scope);
        let offered = self.visibility.offered(imported.unit, &entry.name);
        if offered.len() > 1 {
            return fail(entry.span, format!("`{}` comes from more than one import of that file", entry.name));
        }
        // From under a further prefix only the setting comes this far, and that is never hidden.
        Ok(imported.prefix != scope.prefix || offered.contains(&scope.qualified(&entry.name)))
    }

    /// Whether the nearest import has an entry for this element, which a definition outside `for` and `if` assigns.
    fn is_replaced_start(&self, target: &Path) -> bool {
        let Some(frame) = self.frames.last() else { return false };
        let is_start = self.is_top_level() && !target.indices.is_empty();
        is_start && frame.bindings.iter().any(|binding| self.spelling(&binding.0) == self.spelling(target))
    }

    fn spelling(&self, path: &Path) -> String {
        spelling(&self.program.sources, path)
    }

    /// Applies the entry at position `at` of the `with` list at this level.
    fn replace(
        &mut self,
        (level, at): (usize, usize),
        (name, target): (&str, Option<&Path>),
        item: &Item,
        scope: &Scope,
    ) -> Result<Vec<Action>> {
        self.note_change(level);
        let frame = &mut self.frames[level];
        frame.bindings[at].2 = true;
        let (entry, value, _) = frame.bindings[at].clone();
        let mut importer = frame.importer.clone();
        let is_known = |name: &str| self.program.names.get(&importer.qualified(name)).is_some();
        let indices = target.map_or(&[][..], |target| &target.indices);
        let is_itself = is_itself(&self.program.sources, &entry, &value);
        let is_setting = self.setting_name(item).is_some();
        // The declaration may stand in a file that the imported one imports.
        let prefix = &self.imported_at(level, scope).prefix;
        // An element is the importer's only in a sequence that both call by one name.
        let home = if indices.is_empty() { prefix } else { &scope.prefix };
        if is_itself && importer.prefix == *home && is_known(name) {
            self.share(name, &importer.prefix, scope);
            return Ok(Vec::new());
        }
        // An index of a loop in the imported file hides a name of the importer only if the entry shows that index.
        let shown = indices.iter().map(|index| self.program.sources.text(index.span));
        let shown: Vec<&str> = shown.flat_map(|text| text.split(|c: char| "+-*/^()[], \t".contains(c))).collect();
        let is_visible = |index: &str| index != "N" && (shown.contains(&index) || !is_known(index));
        let visible: Vec<_> = scope.locals.iter().filter(|local| is_visible(&local.0)).cloned().collect();
        importer.locals.extend(visible);
        let actions = if let Some(target) = target {
            let ty = match item.sentence {
                Sentence::Point(..) => Type::Vector,
                Sentence::Define(..) => Type::Unknown,
                _ => Type::Scalar,
            };
            let value = self.read(|reader| coerce(reader.expression(&value, &importer)?, ty))?;
            vec![self.definition(target, value, scope)?]
        } else {
            let id = self.read(|reader| reader.oracle(&value, &importer))?;
            self.bind(name, scope, Binding::Oracle(id), item.span)?;
            Vec::new()
        };
        if is_setting {
            self.hand_outwards(name, level + 1, scope, item.span)?;
        }
        Ok(actions)
    }

    /// Gives the importers from this level on a name of the setting, as they would get it if nothing were replaced.
    fn hand_outwards(&mut self, name: &str, level: usize, scope: &Scope, span: Span) -> Result<()> {
        let Some(binding) = self.program.names.get(&scope.qualified(name)).cloned() else { return Ok(()) };
        let importers = self.frames[level..].iter().map(|frame| &frame.importer);
        let aliases: BTreeSet<_> =
            importers.filter(|own| own.prefix != scope.prefix).map(|own| own.qualified(name)).collect();
        for alias in aliases {
            if !self.program.names.add(alias, binding.clone()) {
                return fail(span, format!("the name `{name}` is already in use; import the file `as` a new name"));
            }
        }
        Ok(())
    }
}

pub(super) fn spelling(sources: &Sources, path: &Path) -> String {
    budget::charge(path.span.end - path.span.start);
    sources.text(path.span).split_whitespace().collect()
}

/// Whether an entry of `with` has the same on both sides, as `c = c` and `x[0] = x[0]` have.
pub(super) fn is_itself(sources: &Sources, target: &Path, value: &Syntax) -> bool {
    match &value.form {
        _ if target.indices.is_empty() => plain_name(value).is_ok_and(|written| written == target.name),
        SyntaxKind::Path(path) => spelling(sources, path) == spelling(sources, target),
        _ => false,
    }
}

/// What `N` stands for at the top level of a file.
fn horizon_of(scope: &Scope) -> Expr {
    scope.locals.first().map_or_else(|| Var::horizon().expr(), |local| local.1.clone())
}
