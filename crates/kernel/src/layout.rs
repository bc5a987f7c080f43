//! Which statement assigns which element, for every N at once.

use crate::Refusal;
use crate::refusal::Result;
use pepcert_algebra::{Affine, BigInt, Region, Signs, TooLarge, budget};
use pepcert_core::{Action, Condition, Core, Expr, Key, Kind, Loop, OracleId, Statement, Type, Var, sides};
use std::cell::RefCell;
use std::collections::BTreeMap;

const MAX_SITES: usize = 5_000;

/// A statement, or the condition of an `if`, with the loops and the `if`s around it.
#[derive(Clone, Debug, Default)]
pub struct Site {
    pub loops: Vec<Loop>,
    pub guards: Vec<Condition>,
    pub action: Option<Action>,
    /// The element that it assigns.
    pub target: Option<Expr>,
    /// The expressions that it evaluates.
    pub reads: Vec<Expr>,
}

/// Values for variables, by their ids.
pub type Valuation = Vec<(u64, Expr)>;

/// A site that assigns an element wherever the indices are in `region`, in the pass that `binding` gives.
pub struct AssigningSite<'a> {
    pub site: &'a Site,
    pub binding: Valuation,
    pub region: Region,
}

/// The sites, in the order written.
#[derive(Debug, Default)]
pub struct Layout {
    pub sites: Vec<Site>,
    /// A comparison that is not one of indices is a new integer variable, at least 0 exactly when it holds.
    switches: RefCell<BTreeMap<Key, u64>>,
}

pub fn index(expr: &Expr) -> Result<Affine> {
    expr.affine().ok_or_else(|| Refusal::NotAnIndex(expr.clone()))
}

/// Calls `visit` on each part of `expr`, with the ranges of the folds around that part. Their indices are new
/// variables.
pub(crate) fn walk<E: From<Refusal>>(
    expr: &Expr,
    folds: &mut Vec<Loop>,
    visit: &mut impl FnMut(&Expr, &[Loop]) -> std::result::Result<(), E>,
) -> std::result::Result<(), E> {
    visit(expr, folds)?;
    let (Kind::Fold(_, bound), [low, high, body]) = (&expr.kind, &expr.operands[..]) else {
        return expr.operands.iter().try_for_each(|operand| walk(operand, folds, visit));
    };
    index(low).and(index(high))?;
    let variable = bound.renewed();
    let body = body.substitute(&[(bound.id, variable.expr())]);
    folds.push(Loop { variable, low: low.clone(), high: high.clone(), downwards: false });
    let result = walk(&body, folds, visit);
    folds.pop();
    result
}

impl Site {
    pub fn premises(&self) -> Vec<Condition> {
        self.loops.iter().flat_map(Loop::conditions).chain(self.guards.iter().cloned()).collect()
    }

    /// The only pass through the loops that can assign `element`, and the conditions under which it does.
    pub fn unify(&self, element: &Expr) -> Result<Option<(Valuation, Vec<Condition>)>> {
        budget::charge(20);
        let Some(target) = self.target.as_ref().filter(|target| target.kind == element.kind) else { return Ok(None) };
        let mut binding = Valuation::new();
        let mut open: Vec<u64> = self.loops.iter().map(|range| range.variable.id).collect();
        let pairs: Vec<_> = target.operands.iter().zip(&element.operands).collect();
        // An index with one open variable, whose coefficient is 1 or -1, gives that variable.
        for (own, given) in pairs.iter().cycle().take(pairs.len() * open.len()) {
            let form = index(own)?;
            let unsolved: Vec<u64> = open.iter().copied().filter(|&id| own.mentions(id)).collect();
            if let [id] = unsolved[..]
                && form.coefficient(id).magnitude() == BigInt::from(1).magnitude()
            {
                let rest = own.substitute(&[&binding[..], &[(id, Expr::integer(0))]].concat());
                let is_positive = form.coefficient(id) == BigInt::from(1);
                binding.push((id, if is_positive { given.minus(&rest) } else { rest.minus(given) }));
                open.retain(|&other| other != id);
            }
        }
        if !open.is_empty() {
            return Err(Refusal::AmbiguousPass(target.clone()));
        }
        let mut conditions: Vec<_> = self.premises().iter().map(|premise| premise.substitute(&binding)).collect();
        for (own, given) in pairs {
            index(own).and(index(given))?;
            conditions.push(Condition { left: given.clone(), signs: Signs::ZERO, right: own.substitute(&binding) });
        }
        Ok(Some((binding, conditions)))
    }
}

impl Layout {
    pub fn new(method: &Core) -> Result<Layout> {
        let mut layout = Layout::default();
        layout.collect(method, &method.body, &Site::default())?;
        Ok(layout)
    }

    fn collect(&mut self, method: &Core, body: &[Statement], around: &Site) -> Result<()> {
        for Statement { action, span } in body {
            if self.sites.len() > MAX_SITES {
                return Err(Refusal::TooLarge(*span, TooLarge("the statements in a proved method, 5000")));
            }
            let mut add = |target: Option<&Expr>, reads: Vec<Expr>| {
                self.sites.push(Site { action: Some(action.clone()), target: target.cloned(), reads, ..around.clone() })
            };
            match action {
                Action::Parameter { target, range, .. } => {
                    add(Some(target), Vec::new());
                    range.iter().for_each(|&range| add(None, sides(&method.claims[range].conclusions)));
                }
                Action::Tunable { target, value, .. } | Action::Define { target, value } => {
                    add(Some(target), vec![value.clone()])
                }
                Action::FreePoint { target } | Action::Solution { target, .. } => add(Some(target), Vec::new()),
                Action::Declare(id) => add(None, method.oracles[*id].parameters().map(|own| own.1.clone()).collect()),
                Action::Assume(claim) => add(None, sides(&method.claims[*claim].conclusions)),
                Action::For(range, inner) => {
                    index(&range.low).and(index(&range.high))?;
                    let loops = [&around.loops[..], std::slice::from_ref(range)].concat();
                    self.collect(method, inner, &Site { loops, ..around.clone() })?;
                }
                Action::If(conditions, then, otherwise) => {
                    self.sites.push(Site { reads: sides(conditions), ..around.clone() });
                    self.guarded(method, conditions, then, around)?;
                    self.guarded(method, &[conditions[0].negated()], otherwise, around)?;
                }
            }
        }
        Ok(())
    }

    /// `i != j` becomes the two cases `i < j` and `i > j`, so that the indices of each site form a convex set.
    fn guarded(&mut self, method: &Core, guards: &[Condition], body: &[Statement], around: &Site) -> Result<()> {
        let Some((guard, rest)) = guards.split_first().filter(|_| !body.is_empty()) else {
            return self.collect(method, body, around);
        };
        let is_parted = guard.signs == Signs::NONZERO && guard.slack().0.affine().is_some();
        for signs in if is_parted { vec![Signs::NEGATIVE, Signs::POSITIVE] } else { vec![guard.signs] } {
            let guards = [&around.guards[..], &[Condition { signs, ..guard.clone() }]].concat();
            self.guarded(method, rest, body, &Site { guards, ..around.clone() })?;
        }
        Ok(())
    }

    /// The integer points at which the conditions hold.
    pub fn region(&self, conditions: &[Condition]) -> Region {
        Region(conditions.iter().flat_map(|own| own.constraints().unwrap_or_else(|| vec![self.switch(own)])).collect())
    }

    /// A comparison and its negation share one switch.
    fn switch(&self, condition: &Condition) -> Affine {
        let is_weak = Signs::ZERO.implies(condition.signs);
        let weak = if is_weak { condition.oriented() } else { condition.negated().oriented() };
        let mut switches = self.switches.borrow_mut();
        let id = switches.entry(weak.key()).or_insert_with(|| Var::fresh("", Type::Scalar, true).id);
        if is_weak { Affine::variable(*id) } else { Affine::variable(*id).complement() }
    }

    /// The sites that may assign `element`.
    pub fn candidates(&self, element: &Expr) -> Result<Vec<AssigningSite<'_>>> {
        let mut found = Vec::new();
        for site in &self.sites {
            if let Some((binding, conditions)) = site.unify(element)? {
                found.push(AssigningSite { site, binding, region: self.region(&conditions) });
            }
        }
        Ok(found)
    }

    /// If a point is declared as a solution: the terms whose gradients add up to zero there, and whether it minimizes.
    pub fn solution(&self, point: &Expr) -> Option<(&[OracleId], bool)> {
        budget::charge(10 * self.sites.len());
        self.sites.iter().find_map(|site| match &site.action {
            Some(Action::Solution { target, terms, minimizer }) if target.kind == point.kind => {
                (target.key() == point.key()).then_some((&terms[..], *minimizer))
            }
            _ => None,
        })
    }
}
