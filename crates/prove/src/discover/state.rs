//! What one iteration of a method starts from, and what it asks of the functions and operators.

use crate::families::{Families, families_in, family};
use crate::script::items;
use pepcert_check::proofs::Theory;
use pepcert_kernel::Site;
use pepcert_method::{Action, Expr, Key, Kind, Loop, OracleId, Query, Type, Var};

pub const NEEDS_FORMULAS: &str = "its coefficients must be constants or formulas in the index";

/// A point at which a member's value, its gradient or both are known.
#[derive(Clone)]
pub struct AskedPoint {
    pub member: OracleId,
    pub point: Expr,
    pub value: bool,
    pub gradient: bool,
}

/// Everything is written at the loop's own index.
pub struct Iteration {
    pub range: Loop,
    /// The vectors that an iteration reads and does not assign.
    pub state: Vec<Expr>,
    /// The elements that it defines.
    pub defined: Vec<Expr>,
    pub asked: Vec<AskedPoint>,
    /// The solution, and the members whose gradients add up to zero there.
    pub solution: Option<(Expr, Vec<OracleId>)>,
}

/// The questions inside an expression. `name` is the element that it defines, if any.
pub fn questions(theory: &Theory, expr: &Expr, name: Option<&Expr>, found: &mut Vec<AskedPoint>) {
    let program = theory.program();
    expr.operands.iter().for_each(|operand| questions(theory, operand, None, found));
    let Kind::Oracle(query, oracle) = expr.kind else { return };
    let point = if query == Query::Proximal { name.unwrap_or(expr) } else { &expr.operands[0] };
    for &member in &program.oracles[oracle].terms {
        let position = found.iter().position(|other| other.member == member && other.point.key() == point.key());
        let position = position.unwrap_or_else(|| {
            found.push(AskedPoint { member, point: point.clone(), value: false, gradient: false });
            found.len() - 1
        });
        *if query == Query::Value { &mut found[position].value } else { &mut found[position].gradient } = true;
    }
}

impl Iteration {
    pub fn new(theory: &Theory, families: &Families) -> Result<Iteration, String> {
        let (program, sites) = (theory.program(), &theory.layout().sites);
        let moves = |site: &&Site| {
            !site.loops.is_empty() && site.target.as_ref().is_some_and(|target| target.ty == Type::Vector)
        };
        let body: Vec<&Site> = sites.iter().filter(moves).collect();
        let range =
            body.first().map(|site| site.loops[0].clone()).ok_or("the method has no loop that moves a point")?;
        let simple =
            |site: &&Site| site.guards.is_empty() && matches!(&site.loops[..], [own] if own.variable == range.variable);
        let past_end = range.high.minus(&Var::horizon().expr()).affine();
        let ends = [range.low.affine(), past_end]
            .iter()
            .all(|end| end.as_ref().is_some_and(|end| end.as_constant().is_some()));
        if !body.iter().all(simple) || range.downwards || !ends {
            return Err("it needs one loop, from a constant up to about N, with no `if` around the points".into());
        }
        let read: Vec<_> = body.iter().flat_map(|site| &site.reads).flat_map(families_in).collect();
        let mut recurrences =
            program.families.iter().filter(|(name, own)| own.ty == Type::Scalar && families.leads_to(name, name));
        if let Some((name, _)) =
            recurrences.find(|(name, _)| read.iter().any(|own| own == *name || families.leads_to(own, name)))
        {
            return Err(format!("{NEEDS_FORMULAS}, and they depend on the recurrence `{name}`"));
        }
        let solution = sites.iter().find_map(|site| match &site.action {
            Some(Action::Solution { target, terms, .. }) => Some((target.clone(), terms.clone())),
            _ => None,
        });
        let (mut state, mut asked): (Vec<Expr>, _) = Default::default();
        let assigned: Vec<Key> =
            body.iter().flat_map(|site| &site.target).chain(solution.iter().map(|s| &s.0)).map(Expr::key).collect();
        for (site, read) in body.iter().flat_map(|site| site.reads.iter().map(move |read| (site, read))) {
            questions(theory, read, site.target.as_ref(), &mut asked);
            for item in
                items([read]).into_iter().filter(|item| item.ty == Type::Vector && !assigned.contains(&item.key()))
            {
                family(&item).ok_or("an iteration may not sum over all earlier ones")?;
                state.extend(state.iter().all(|other| other.key() != item.key()).then_some(item));
            }
        }
        asked.iter_mut().for_each(|asked| asked.value = !program.oracles[asked.member].operator);
        // The sequence that the method returns comes first.
        let returned = program.output.iter().flat_map(families_in).collect::<Vec<_>>();
        let moving = |item: &Expr| item.mentions(range.variable.id);
        state.sort_by_key(|item| (!moving(item), family(item).is_none_or(|name| !returned.contains(name))));
        let defined = body.iter().filter(|site| !site.reads.is_empty()).flat_map(|site| site.target.clone()).collect();
        Ok(Iteration { range, state, defined, asked, solution })
    }

    pub fn at(&self, expr: &Expr, index: &Expr) -> Expr {
        expr.substitute(&[(self.range.variable.id, index.clone())])
    }

    /// For two runs of one method side by side: whether an expression belongs to the first.
    pub fn in_first_run(&self, families: &Families, expr: &Expr) -> bool {
        let Some(first) = self.state.first().and_then(family) else { return true };
        let linked = |name: &pepcert_method::Name| name == first || families.leads_to(name, first);
        let vectors = items([expr]).into_iter().filter(|item| item.ty == Type::Vector);
        vectors.flat_map(|item| families_in(&item)).any(|name| linked(&name))
    }
}
