//! An import stands for the statements of another file. Its claims are checked again where they land, so nothing
//! here has to show that the importer meets their hypotheses.

use super::choices::SOLUTIONS;
use super::expressions::{coerce, declarable};
use super::statements::Builder;
use super::{Binding, Scope};
use crate::source::{Result, fail};
use crate::syntax::{Import, Item, Path, Sentence, Syntax};
use crate::{Action, Limit, Span, Statement, Type};
use pepcert_algebra::budget;

/// An import that is being read.
pub struct Frame {
    file: usize,
    importer: Scope,
    /// The `with` list, and whether each entry has been used.
    bindings: Vec<(Path, Syntax, bool)>,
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
        let mut inner = scope.clone();
        if let Some(prefix) = &import.prefix {
            declarable(prefix, span)?;
            inner.prefix = format!("{}{prefix}.", scope.prefix);
        }
        let key = (file, inner.prefix.clone());
        if self.imported.contains(&key) {
            let again = import.bindings.is_empty();
            return if again {
                Ok(Vec::new())
            } else {
                fail(span, "this file is already imported; give it a new name with `as`")
            };
        }
        self.imported.push(key);
        let mut bindings = Vec::new();
        for (target, value) in &import.bindings {
            if target.name != "N" {
                bindings.push((target.clone(), value.clone(), false));
                continue;
            }
            let horizon = self.read(|reader| reader.typed(value, scope, Type::Scalar))?;
            if horizon.affine().is_none() {
                return fail(value.span, "the horizon of an import is an integer, or a multiple of N plus an integer");
            }
            self.program.horizon.push(crate::Condition::at_most(&crate::Expr::integer(0), &horizon));
            inner.locals = vec![("N".into(), horizon)];
        }
        self.frames.push(Frame { file, importer: scope.clone(), bindings });
        let body = self.file(file, &inner)?;
        match self.frames.pop().and_then(|frame| frame.bindings.into_iter().find(|binding| !binding.2)) {
            Some((target, ..)) => {
                fail(target.span, format!("`{}` declares no such parameter, function or point", import.file))
            }
            None => Ok(body),
        }
    }

    /// The name that a statement adds to the setting: a plain parameter, a function, an operator or a solution.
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
    pub(super) fn share(&mut self, name: &str, prefix: &str, scope: &Scope) {
        let values = &mut self.program.names.values;
        if let Some(binding) = values.get(&format!("{prefix}{name}")).cloned() {
            let scopes = self.frames.iter().map(|frame| &frame.importer).chain([scope]);
            for scope in scopes.filter(|scope| scope.prefix.len() >= prefix.len()) {
                values.entry(scope.qualified(name)).or_insert_with(|| binding.clone());
            }
        }
    }

    /// What replaces a declaration of an imported file: an entry of `with`, or the importer's own of that name.
    pub(super) fn supplied_by_importer(&mut self, item: &Item, scope: &Scope) -> Result<Option<Vec<Action>>> {
        let (name, target) = match &item.sentence {
            Sentence::Parameter { target, .. } | Sentence::Point(target, _) => (&target.name, Some(target)),
            Sentence::Member(_, name, _) | Sentence::Total(_, name, _) => (name, None),
            _ => return Ok(None),
        };
        let written = |path: &Path| self.program.sources.text(path.span).split_whitespace().collect::<String>();
        let wanted = target.map_or(name.clone(), written);
        let is_setting = self.setting_name(item).is_some();
        for level in (0..self.frames.len()).rev() {
            let mut importer = self.frames[level].importer.clone();
            budget::charge(self.frames[level].bindings.iter().map(|own| 100 + own.0.span.end - own.0.span.start).sum());
            if let Some(at) = self.frames[level].bindings.iter().position(|binding| written(&binding.0) == wanted) {
                self.frames[level].bindings[at].2 = true;
                let value = self.frames[level].bindings[at].1.clone();
                importer.locals.extend(scope.locals.iter().filter(|local| local.0 != "N").cloned());
                let Some(target) = target else {
                    let id = self.read(|reader| reader.oracle(&value, &importer))?;
                    return self.bind(name, scope, Binding::Oracle(id), item.span).map(|()| Some(Vec::new()));
                };
                let ty = if matches!(item.sentence, Sentence::Point(..)) { Type::Vector } else { Type::Scalar };
                let value = self.read(|reader| coerce(reader.expression(&value, &importer)?, ty))?;
                return Ok(Some(vec![self.definition(target, value, scope)?]));
            }
            if is_setting && self.program.names.values.contains_key(&importer.qualified(name)) {
                self.share(name, &importer.prefix, scope);
                return Ok(Some(Vec::new()));
            }
            if !is_setting && importer.prefix != scope.prefix {
                break;
            }
        }
        Ok(None)
    }
}
