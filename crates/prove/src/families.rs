//! Which sequences are defined through which.

use pepcert_check::proofs::Theory;
use pepcert_method::{Expr, FamilyName, Kind, Name};
use std::collections::{BTreeMap, BTreeSet};

/// For each family, those that its definitions lead to.
pub struct Families(BTreeMap<Name, BTreeSet<Name>>);

pub fn family(expr: &Expr) -> Option<&Name> {
    if let Kind::Element(FamilyName { text: name, .. }) = &expr.kind { Some(name) } else { None }
}

/// The families named anywhere in an expression.
pub fn families_in(expr: &Expr) -> BTreeSet<Name> {
    let mut names = BTreeSet::new();
    expr.any(&mut |part| {
        names.extend(family(part).cloned());
        false
    });
    names
}

impl Families {
    pub fn new(theory: &Theory) -> Families {
        let mut direct: BTreeMap<Name, BTreeSet<Name>> = BTreeMap::new();
        for site in &theory.layout().sites {
            if let Some(name) = site.target.as_ref().and_then(family) {
                direct.entry(name.clone()).or_default().extend(site.reads.iter().flat_map(families_in));
            }
        }
        let closure = |first: &BTreeSet<Name>| {
            let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(first));
            while let Some(name) = pending.pop() {
                if reached.insert(name.clone()) {
                    pending.extend(direct.get(name).into_iter().flatten());
                }
            }
            reached
        };
        Families(direct.iter().map(|(name, first)| (name.clone(), closure(first))).collect())
    }

    pub fn leads_to(&self, from: &Name, to: &Name) -> bool {
        self.0.get(from).is_some_and(|reached| reached.contains(to))
    }

    /// Whether a definition of `element` leads back to its own family.
    pub fn is_recurrence(&self, element: &Expr, meaning: &Expr) -> bool {
        let back = |own| families_in(meaning).iter().any(|name| name == own || self.leads_to(name, own));
        family(element).is_none_or(back)
    }
}
