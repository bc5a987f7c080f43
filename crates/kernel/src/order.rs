//! Each element is assigned at most once, and before it is read. So the definitions have a solution, and nothing false
//! follows from them.

use crate::layout::walk;
use crate::refusal::Result;
use crate::{Layout, Refusal, Site, index};
use pepcert_algebra::{Region, budget};
use pepcert_core::{Condition, Expr, Kind, Loop};

/// Whether the parts cover the region.
pub struct Coverage {
    pub region: Region,
    pub parts: Vec<Region>,
    /// What may happen if they do not.
    pub otherwise: Disorder,
}

pub enum Disorder {
    AssignedTwice(Expr),
    ReadEarly(Expr),
}

/// Whether a site assigns another family, or an element whose index is another number.
fn is_apart(site: &Site, element: &Expr) -> bool {
    let differ = |(a, b): (&Expr, &Expr)| matches!((&a.kind, &b.kind), (Kind::Number(a), Kind::Number(b)) if a != b);
    let target = site.target.as_ref().filter(|target| target.kind == element.kind);
    // Two elements of one family count about as much as a question does, which bounds how many a method may list.
    budget::charge(if target.is_some() { 1_000 } else { 20 });
    target.is_none_or(|target| target.operands.iter().zip(&element.operands).any(differ))
}

impl Layout {
    /// Asks all that must hold for the definitions to be in order under the premises.
    pub fn questions<E: From<Refusal>>(
        &self,
        premises: &[Condition],
        ask: &mut dyn FnMut(Coverage) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        for (position, site) in self.sites.iter().enumerate() {
            let region = self.region(&[premises, &site.premises()].concat());
            if let Some(target) = &site.target {
                site.unify(target)?;
                for earlier in self.sites[..position].iter().filter(|earlier| !is_apart(earlier, target)) {
                    let Some((_, conditions)) = earlier.unify(target)? else { continue };
                    let region = region.and(self.region(&conditions).0);
                    ask(Coverage { region, parts: Vec::new(), otherwise: Disorder::AssignedTwice(target.clone()) })?;
                }
            }
            let mut ask_of_read = |part: &Expr, folds: &[Loop]| {
                let Kind::Element(_) = part.kind else { return Ok(()) };
                let ranges: Vec<_> = folds.iter().flat_map(Loop::conditions).collect();
                let region = region.and(self.region(&ranges).0);
                let parts = self.assigned_before(position, part)?;
                ask(Coverage { region, parts, otherwise: Disorder::ReadEarly(part.clone()) })
            };
            site.reads.iter().try_for_each(|read| walk(read, &mut Vec::new(), &mut ask_of_read))?;
        }
        Ok(())
    }

    /// Where `element` is assigned before the site at `reader` runs: in an earlier pass of a loop that is around
    /// both, or higher up in the same pass.
    fn assigned_before(&self, reader: usize, element: &Expr) -> Result<Vec<Region>> {
        let mut regions = Vec::new();
        for (position, site) in self.sites.iter().enumerate().filter(|(_, site)| !is_apart(site, element)) {
            let Some((binding, conditions)) = site.unify(element)? else { continue };
            let mut region = self.region(&conditions);
            let loops = site.loops.iter().zip(&self.sites[reader].loops);
            for (shared, _) in loops.take_while(|(own, other)| own.variable == other.variable) {
                let now = shared.variable.expr();
                let lead = index(&now)? - index(&now.substitute(&binding))?;
                let lead = if shared.downwards { -lead } else { lead };
                regions.push(region.and([lead.clone().shifted(-1)]));
                region = region.and([lead.clone(), -lead]);
            }
            if position < reader {
                regions.push(region);
            }
        }
        Ok(regions)
    }
}
