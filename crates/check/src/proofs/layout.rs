//! Which statement assigns which element, for every N at once.

use super::fault::{Result, invalid, unsupported};
use pepcert_algebra::{Affine, BigInt, Region, Signs, budget};
use pepcert_method::{Action, Condition, Expr, Kind, Loop, Program, Span, Statement, Type, Var, sides};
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

/// Values for the indices of a site's loops.
pub type Binding = Vec<(u64, Expr)>;

/// The sites, in the order written.
#[derive(Debug, Default)]
pub struct Layout {
    pub sites: Vec<Site>,
    /// A comparison that is not one of indices is a new integer variable, at least 0 exactly when it holds.
    switches: RefCell<BTreeMap<String, u64>>,
}

pub fn index(expr: &Expr) -> Result<Affine> {
    let message = "a proof for every N needs each index to be an integer combination of N and other indices";
    expr.affine().map_or_else(|| unsupported(expr.span, message), Ok)
}

/// Calls `visit` on each part of `expr`, with the ranges of the folds around that part. Their indices are new variables.
pub fn walk(expr: &Expr, folds: &mut Vec<Loop>, visit: &mut dyn FnMut(&Expr, &[Loop]) -> Result<()>) -> Result<()> {
    visit(expr, folds)?;
    let (Kind::Fold(_, bound), [low, high, body]) = (&expr.kind, &expr.operands[..]) else {
        return expr.operands.iter().try_for_each(|operand| walk(operand, folds, visit));
    };
    index(low).and(index(high))?;
    let variable = Var::fresh(&bound.name, Type::Scalar, true);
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
    pub fn unify(&self, element: &Expr) -> Result<Option<(Binding, Vec<Condition>)>> {
        budget::charge(20);
        let Some(target) = self.target.as_ref().filter(|target| target.kind == element.kind) else { return Ok(None) };
        let (mut binding, mut open): (Binding, Vec<u64>) =
            (Vec::new(), self.loops.iter().map(|l| l.variable.id).collect());
        let pairs: Vec<_> = target.operands.iter().zip(&element.operands).collect();
        for (own, given) in pairs.iter().cycle().take(pairs.len() * open.len()) {
            let form = index(own)?;
            let unsolved: Vec<u64> = open.iter().copied().filter(|&id| own.mentions(id)).collect();
            if let [id] = unsolved[..]
                && form.coefficient(id).magnitude() == BigInt::from(1).magnitude()
            {
                let rest = own.substitute(&[&binding[..], &[(id, Expr::integer(0))]].concat());
                let positive = form.coefficient(id) == BigInt::from(1);
                binding.push((id, if positive { given.minus(&rest) } else { rest.minus(given) }));
                open.retain(|&other| other != id);
            }
        }
        if !open.is_empty() {
            let message =
                "a proof for every N needs the indices of an element to tell which pass of each loop assigns it";
            return unsupported(target.span, message);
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
    pub fn new(program: &Program) -> Result<Layout> {
        let mut layout = Layout::default();
        layout.collect(program, &program.body, &Site::default()).map(|()| layout)
    }

    fn collect(&mut self, program: &Program, body: &[Statement], around: &Site) -> Result<()> {
        for Statement { action, span } in body {
            if self.sites.len() > MAX_SITES {
                return unsupported(*span, format!("past the limit of {MAX_SITES} statements in a proved method"));
            }
            let mut add = |target: Option<&Expr>, reads: Vec<Expr>| {
                self.sites.push(Site { action: Some(action.clone()), target: target.cloned(), reads, ..around.clone() })
            };
            match action {
                Action::Parameter { target, range, .. } => {
                    add(Some(target), Vec::new());
                    range.iter().for_each(|&range| add(None, sides(&program.claims[range].conclusions)));
                }
                Action::Tunable { target, value, .. } | Action::Define { target, value } => {
                    add(Some(target), vec![value.clone()])
                }
                Action::FreePoint { target } | Action::Solution { target, .. } => add(Some(target), Vec::new()),
                Action::Declare(id) => add(None, program.oracles[*id].class.iter().flat_map(|c| c.1.clone()).collect()),
                Action::Assume(claim) => add(None, sides(&program.claims[*claim].conclusions)),
                Action::For(range, inner) => {
                    index(&range.low).and(index(&range.high))?;
                    let loops = [&around.loops[..], std::slice::from_ref(range)].concat();
                    self.collect(program, inner, &Site { loops, ..around.clone() })?;
                }
                Action::If(conditions, then, otherwise) => {
                    self.sites.push(Site { reads: sides(conditions), ..around.clone() });
                    self.guarded(program, conditions, then, around)?;
                    self.guarded(program, &[conditions[0].negated()], otherwise, around)?;
                }
            }
        }
        Ok(())
    }

    /// `i != j` becomes the two cases `i < j` and `i > j`, so that the indices of each site form a convex set.
    fn guarded(&mut self, program: &Program, guards: &[Condition], body: &[Statement], around: &Site) -> Result<()> {
        let Some((guard, rest)) = guards.split_first().filter(|_| !body.is_empty()) else {
            return self.collect(program, body, around);
        };
        let parted = guard.signs == Signs::NONZERO && guard.slack().0.affine().is_some();
        for signs in if parted { vec![Signs::NEGATIVE, Signs::POSITIVE] } else { vec![guard.signs] } {
            let guards = [&around.guards[..], &[Condition { signs, ..guard.clone() }]].concat();
            self.guarded(program, rest, body, &Site { guards, ..around.clone() })?;
        }
        Ok(())
    }

    /// The integer points at which the conditions hold.
    pub fn region(&self, program: &Program, conditions: &[Condition]) -> Region {
        let switch = |condition: &Condition| {
            let weak = Signs::ZERO.implies(condition.signs);
            let Condition { left, signs, right } =
                if weak { condition.oriented() } else { condition.negated().oriented() };
            let key = format!("{} {} {}", program.key(&left), signs.relation(), program.key(&right));
            let id = *self.switches.borrow_mut().entry(key).or_insert_with(|| Var::fresh("", Type::Scalar, true).id);
            vec![if weak { Affine::variable(id) } else { (-Affine::variable(id)).shifted(-1) }]
        };
        Region(conditions.iter().flat_map(|c| c.constraints().unwrap_or_else(|| switch(c))).collect())
    }

    /// Under the premises, each element is assigned at most once and before it is read. So the definitions have a
    /// solution, and nothing false follows from them.
    pub fn check(&self, program: &Program, premises: &[Condition]) -> Result<()> {
        for (position, site) in self.sites.iter().enumerate() {
            let region = self.region(program, &[premises, &site.premises()].concat());
            if let Some(target) = &site.target {
                site.unify(target)?;
                for earlier in &self.sites[..position] {
                    if let Some((_, conditions)) = earlier.unify(target)?
                        && !region.and(self.region(program, &conditions).0).is_empty()
                    {
                        return invalid(target.span, format!("`{}` can be assigned twice", program.print(target)));
                    }
                }
            }
            let mut check_read = |part: &Expr, folds: &[Loop]| {
                let Kind::Element(_) = part.kind else { return Ok(()) };
                let ranges: Vec<_> = folds.iter().flat_map(Loop::conditions).collect();
                let region = region.and(self.region(program, &ranges).0);
                if region.is_covered_by(&self.assigned_before(program, position, part)?) {
                    return Ok(());
                }
                invalid(part.span, format!("`{}` can be read before it is assigned", program.print(part)))
            };
            site.reads.iter().try_for_each(|read| walk(read, &mut Vec::new(), &mut check_read))?;
        }
        Ok(())
    }

    /// Where `element` is assigned before the site at `reader` runs: in an earlier pass of a loop that is around
    /// both, or higher up in the same pass.
    fn assigned_before(&self, program: &Program, reader: usize, element: &Expr) -> Result<Vec<Region>> {
        let mut regions = Vec::new();
        for (position, site) in self.sites.iter().enumerate() {
            let Some((binding, conditions)) = site.unify(element)? else { continue };
            let mut region = self.region(program, &conditions);
            let loops = site.loops.iter().zip(&self.sites[reader].loops);
            for (shared, _) in loops.take_while(|(own, other)| own.variable == other.variable) {
                let now = shared.variable.expr();
                let lead = index(&now)? - index(&now.substitute(&binding))?;
                let lead = if shared.downwards { -lead } else { lead };
                regions.push(region.and([lead.clone().shifted(-1)]));
                region = region.and([lead.clone(), -lead]);
            }
            regions.extend((position < reader).then_some(region));
        }
        Ok(regions)
    }

    /// The sites that may assign `element`, each with its binding and the region in which it does.
    pub fn candidates(&self, program: &Program, element: &Expr) -> Result<Vec<(&Site, Binding, Region)>> {
        let mut found = Vec::new();
        for site in &self.sites {
            found.extend(site.unify(element)?.map(|(binding, when)| (site, binding, self.region(program, &when))));
        }
        Ok(found)
    }
}

pub fn no_place<T>(message: impl Into<String>) -> Result<T> {
    invalid(Span::NONE, message)
}
