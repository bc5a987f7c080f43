//! Chooses the indices to fix and the definitions to unfold, and notes where a case split would settle more.
//!
//! Unfolding more never makes a true identity false, but it makes the algebra larger and hides what lemmas say.

use crate::failure::{Failure, Result};
use crate::families::{Families, family};
use crate::goals::{Effort, Prover};
use crate::script::items;
use pepcert_algebra::{Affine, BigInt, Signs};
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Context, Decide, Derivation};
use pepcert_express::terms::is_closed;
use pepcert_kernel::{Goal, Site};
use pepcert_method::{Action, Condition, Expr, Key, Kind, Query, Span, Type, Var};
use pepcert_script::Fact;
use std::collections::{BTreeMap, BTreeSet};

/// How many definitions may lie between two elements that a proof connects.
const REACH: usize = 4;
const MAX_UNFOLDED: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// As `Connected`, but the elements of every scalar sequence stay as they are.
    ScalarsFolded,
    /// As `Connected`, but the scalar recurrences stay as they are.
    RecurrencesFolded,
    /// What connects the elements that are mentioned.
    Connected,
    /// That, and so many levels more.
    Further(usize),
}

pub struct Plan {
    pub derivation: Derivation,
    /// Each element and fold that occurs, and whether it is unfolded.
    pub present: Vec<(Expr, bool)>,
    /// Assumptions to call on for the subgradients that they mention.
    pub supplying: Vec<Fact>,
    /// A comparison that settles the definition of an element that connects others.
    pub needed_split: Option<Condition>,
    /// Comparisons that settle some other definition, or a minimum.
    pub other_splits: Vec<Condition>,
}

fn index_expr(form: &Affine, variables: &[Var]) -> Option<Expr> {
    form.coefficients().iter().try_fold(Expr::integer(form.offset().clone()), |sum, (id, coefficient)| {
        let factors = vec![Expr::integer(coefficient.clone()), variables.iter().find(|var| var.id == *id)?.expr()];
        Some(sum.plus(&Expr::new(Kind::Product, factors, Type::Scalar, Span::NONE)))
    })
}

/// The equations that the premises imply, each solved for its latest index.
fn fixed_indices(theory: &Theory, goal: &Goal) -> Vec<Condition> {
    let mut equations = Vec::new();
    let region = theory.layout().region(&goal.premises);
    let variables = [&[Var::horizon()], &goal.variables[..]].concat();
    let mut tight: Vec<Affine> = region.0.iter().filter(|form| region.implies(&-(*form).clone())).cloned().collect();
    tight.sort_by_key(|form| std::cmp::Reverse(form.coefficients().len()));
    while let Some(form) = tight.pop() {
        let unit = |var: &&Var| form.coefficient(var.id).magnitude() == BigInt::from(1).magnitude();
        let Some(variable) = variables.iter().rfind(unit) else { continue };
        let value = Affine::variable(variable.id) - form.scaled(&form.coefficient(variable.id));
        if let Some(expr) = index_expr(&value, &variables) {
            equations.push(Condition { left: variable.expr(), signs: Signs::ZERO, right: expr });
            let binding = BTreeMap::from([(variable.id, value)]);
            tight.iter_mut().for_each(|other| *other = other.substitute(&binding));
        }
    }
    equations
}

struct Planner<'a> {
    theory: &'a Theory,
    families: &'a Families,
    context: Context<'a>,
    /// By key, in the order met.
    present: Vec<(Key, Expr)>,
    /// By key: whether a fold is parted from its first term.
    unfolded: BTreeMap<Key, bool>,
    /// The keys of the elements that unfolding should lead to.
    targets: BTreeSet<Key>,
    /// The keys of the elements that stay folded though they lead to a target.
    kept: BTreeSet<Key>,
    comparisons: Vec<Condition>,
}

/// Of each sequence of points that is mentioned at several indices, the earliest element: the state before a step.
fn state(present: &[(Key, Expr)]) -> BTreeSet<Key> {
    let lead = |a: &Expr, b: &Expr| match (&a.operands[..], &b.operands[..]) {
        ([i], [j]) if a.kind == b.kind && a.ty == Type::Vector => {
            Some((j.affine()? - i.affine()?).as_constant()?.cmp(&BigInt::ZERO))
        }
        _ => None,
    };
    let leads = |item: &Expr| present.iter().filter_map(|other| lead(item, &other.1)).collect::<Vec<_>>();
    let earliest =
        |leads: Vec<std::cmp::Ordering>| leads.iter().all(|lead| lead.is_ge()) && leads.iter().any(|lead| lead.is_gt());
    present
        .iter()
        .filter(|entry| !has_constant_indices(&entry.1) && earliest(leads(&entry.1)))
        .map(|entry| entry.0.clone())
        .collect()
}

fn has_constant_indices(item: &Expr) -> bool {
    let constant = |index: &Expr| index.affine().is_some_and(|form| form.as_constant().is_some());
    family(item).is_some() && item.operands.iter().all(constant)
}

impl Planner<'_> {
    fn add(&mut self, expr: &Expr, as_targets: bool) {
        expr.any(&mut |part| {
            let compared = matches!(part.kind, Kind::Min | Kind::Max);
            self.comparisons.extend(compared.then(|| Condition::at_most(&part.operands[0], &part.operands[1])));
            false
        });
        for item in items([expr]).iter().map(|item| self.context.normal(item)) {
            let key = self.context.key(&item);
            if as_targets && !item.operands.is_empty() {
                self.targets.insert(key.clone());
            }
            if self.present.iter().all(|other| other.0 != key) {
                self.present.push((key, item));
            }
        }
    }

    fn meaning(&self, item: &Expr, first: bool) -> Option<Expr> {
        self.context.unfolding(item, first).ok().flatten().map(|meaning| self.context.normal(&meaning))
    }

    fn unfold(&mut self, item: &Expr, first: bool, as_targets: bool) {
        if let Some(meaning) = self.meaning(item, first).filter(|_| self.unfolded.len() < MAX_UNFOLDED)
            && self.unfolded.insert(self.context.key(item), first).is_none()
        {
            self.add(&meaning, as_targets);
        }
    }

    /// Whether an expression leads to a target of the same sort as `origin`. A starting point such as `x[0]` is no
    /// reason to unfold `x[k]`.
    fn reaches(&self, origin: &Expr, expr: &Expr, steps: usize) -> bool {
        items([expr]).iter().filter(|item| (item.ty == Type::Scalar) == (origin.ty == Type::Scalar)).any(|item| {
            let alike = family(item).is_some() == family(origin).is_some()
                && (has_constant_indices(origin) || !has_constant_indices(item));
            let further = || {
                family(item)
                    .and_then(|_| self.meaning(item, false))
                    .is_some_and(|next| self.reaches(origin, &next, steps - 1))
            };
            (alike && self.targets.contains(&self.context.key(item))) || (steps > 1 && further())
        })
    }

    /// Whether unfolding an expression again and again soon comes to an end.
    fn is_grounded(&self, expr: &Expr, steps: usize) -> bool {
        items([expr]).iter().all(|item| match self.meaning(item, false) {
            Some(meaning) => steps > 0 && self.is_grounded(&meaning, steps - 1),
            None => family(item).is_some() && self.definitions(item).is_empty(),
        })
    }

    /// Each definition that may apply to an element, with the conditions under which it does.
    fn definitions(&self, item: &Expr) -> Vec<(Expr, Vec<Condition>)> {
        let layout = self.theory.layout();
        let definition = |site: &Site| {
            let (Action::Define { value, .. } | Action::Tunable { value, .. }) = site.action.as_ref()? else {
                return None;
            };
            let (binding, conditions) = site.unify(item).ok()??;
            let possible = !self.context.region().and(layout.region(&conditions).0).is_empty();
            possible.then(|| (value.substitute(&binding), conditions))
        };
        layout.sites.iter().filter_map(definition).collect()
    }

    /// Unfolds what leads to a target, for vectors or for scalars, until nothing more does.
    fn connect(&mut self, scalars: bool, depth: Depth) {
        loop {
            let before = self.unfolded.len();
            let mut position = 0;
            while let Some((key, item)) = self.present.get(position).cloned() {
                position += 1;
                if (item.ty == Type::Scalar) != scalars || self.unfolded.contains_key(&key) {
                    continue;
                }
                let Some(meaning) = self.meaning(&item, false) else { continue };
                let is_fold = family(&item).is_none();
                let kept = |level: Depth| scalars && depth == level && !item.operands.is_empty() && !is_fold;
                let ends = if is_fold {
                    items([&meaning]).iter().all(|part| part.kind != item.kind)
                } else {
                    self.is_grounded(&meaning, REACH)
                };
                if ends || (!self.families.is_recurrence(&item, &meaning) && !kept(Depth::ScalarsFolded)) {
                    self.unfold(&item, false, true);
                } else if kept(Depth::ScalarsFolded) || kept(Depth::RecurrencesFolded) || self.kept.contains(&key) {
                    continue;
                } else if self.reaches(&item, &meaning, REACH) {
                    self.unfold(&item, false, is_fold);
                } else if is_fold && self.meaning(&item, true).is_some_and(|meaning| self.reaches(&item, &meaning, 1)) {
                    self.unfold(&item, true, true);
                }
            }
            if self.unfolded.len() == before {
                return;
            }
        }
    }

    fn connect_all(&mut self, depth: Depth) {
        self.connect(false, depth);
        let scalars = self.present.iter().filter(|entry| entry.1.ty == Type::Scalar && !entry.1.operands.is_empty());
        self.targets.extend(scalars.map(|entry| entry.0.clone()));
        self.connect(true, depth);
    }

    fn folded(&self) -> Vec<Expr> {
        self.present.iter().filter(|entry| !self.unfolded.contains_key(&entry.0)).map(|entry| entry.1.clone()).collect()
    }

    /// A comparison that brings a folded item nearer to one definition, and whether that definition is needed.
    fn split(&self, item: &Expr) -> Option<(Condition, bool)> {
        let layout = self.theory.layout();
        if self.meaning(item, false).is_some() {
            return None;
        } else if family(item).is_none() {
            let low = &item.operands[0];
            let open = [low.clone(), low.shifted(1)].map(|low| Condition::at_most(&low, &item.operands[1]));
            return open
                .into_iter()
                .find(|condition| !self.context.implies(condition))
                .map(|condition| (condition, false));
        }
        let definitions = self.definitions(item);
        let connects =
            |meaning: &Expr| self.families.is_recurrence(item, meaning) && self.reaches(item, meaning, REACH);
        let plain = definitions.len() > 1 && definitions.iter().all(|own| !self.families.is_recurrence(item, &own.0));
        let needed = definitions.iter().find(|own| plain || connects(&own.0));
        let weak = |condition: &Condition| match condition.signs {
            Signs::ZERO if condition.constraints().is_some() => {
                [Signs::NONPOSITIVE, Signs::NONNEGATIVE].map(|signs| Condition { signs, ..condition.clone() }).to_vec()
            }
            _ => vec![condition.clone()],
        };
        let open =
            |condition: &Condition| !self.context.region().is_within(&layout.region(std::slice::from_ref(condition)));
        let is_needed = needed.is_some() && !self.kept.contains(&self.context.key(item));
        Some((needed.or(definitions.last())?.1.iter().flat_map(weak).find(open)?, is_needed))
    }
}

/// What may supply a subgradient of `member` at `point`: the definitions of these elements, and these assumptions.
pub fn suppliers(theory: &Theory, member: usize, point: &Expr) -> (Vec<Expr>, Vec<Fact>) {
    let (program, mut elements, mut assumptions) = (theory.program(), items([point]), Vec::new());
    for (site, read) in theory.layout().sites.iter().flat_map(|site| site.reads.iter().map(move |read| (site, read))) {
        read.any(&mut |part| {
            if let Kind::Oracle(Query::Gradient, oracle) = part.kind
                && program.oracles[oracle].terms.contains(&member)
                && let asks = (Site { target: Some(part.operands[0].clone()), ..site.clone() })
                && let Ok(Some((binding, _))) = asks.unify(point)
            {
                elements.extend(site.target.iter().map(|target| target.substitute(&binding)));
                if let Some(Action::Assume(claim)) = site.action.clone().filter(|_| site.target.is_none())
                    && program.claims[claim].arguments.is_empty()
                {
                    let values = site.loops.iter().map(|range| range.variable.expr().substitute(&binding)).collect();
                    assumptions.push(Fact::Instance { claim, values });
                }
            }
            false
        });
    }
    (elements, assumptions)
}

impl Plan {
    /// `forced` are elements to unfold in any case, with those that they merely rename.
    pub fn new(prover: &Prover, goal: &Goal, mentioned: &[Expr], forced: &[Expr], depth: Depth) -> Result<Plan> {
        let Prover { theory, families, effort, .. } = *prover;
        let mut derivation = Derivation { fix: fixed_indices(theory, goal), ..Derivation::default() };
        let context =
            Context::new(theory.setting(), goal, &derivation).map_err(|fault| Failure::of(fault, theory.program()))?;
        let (present, unfolded, targets, kept, comparisons) = Default::default();
        let mut planner = Planner { theory, families, context, present, unfolded, targets, kept, comparisons };
        mentioned.iter().for_each(|expr| planner.add(expr, true));
        if effort == Effort::Least {
            planner.kept = state(&planner.present);
            planner.kept.retain(|key| forced.iter().all(|item| planner.context.key(item) != *key));
        }
        for item in forced {
            let renamed = |item: &Expr| planner.meaning(item, false).filter(|meaning| family(meaning).is_some());
            for item in std::iter::successors(Some(item.clone()), renamed).take(REACH).collect::<Vec<_>>() {
                planner.add(&item, false);
                planner.unfold(&item, false, false);
            }
        }
        planner.connect_all(depth);
        for _ in 0..if let Depth::Further(levels) = depth { levels } else { 0 } {
            planner.folded().iter().for_each(|item| planner.unfold(item, false, true));
            planner.connect_all(depth);
        }
        for (key, item) in &planner.present {
            if let Some(&first) = planner.unfolded.get(key) {
                if first { &mut derivation.unfold_first } else { &mut derivation.unfold }.push(item.clone());
            }
        }
        let (needed, others): (Vec<_>, Vec<_>) =
            planner.folded().iter().filter_map(|item| planner.split(item)).partition(|split| split.1);
        let variables = [&[Var::horizon()], &goal.variables[..]].concat();
        let free_of_folds = |c: &Condition| is_closed(&c.left, &variables) && is_closed(&c.right, &variables);
        let decided = |c: &Condition| {
            goal.premises.iter().any(|p| {
                [(&p.left, &c.left), (&p.right, &c.right)]
                    .iter()
                    .all(|(a, b)| planner.context.key(a) == planner.context.key(b))
            })
        };
        let comparisons = planner.comparisons.iter().filter(|c| free_of_folds(c) && !decided(c)).cloned();
        Ok(Plan {
            derivation,
            supplying: Vec::new(),
            present: planner
                .present
                .iter()
                .map(|(key, item)| (item.clone(), planner.unfolded.contains_key(key)))
                .collect(),
            needed_split: needed.into_iter().next().map(|split| split.0),
            other_splits: comparisons.chain(others.into_iter().map(|split| split.0)).collect(),
        })
    }
}
