//! Every row of a problem. The checker looks only at those that a certificate names.

use pepcert_fixed::gram::{Gram, Row};

/// The listed rows, then those of each member.
pub fn all_rows<S>(gram: &Gram<S>) -> impl Iterator<Item = Row> {
    let axioms = gram.members.iter().enumerate().flat_map(|(member, own)| {
        let count = own.samples.len();
        own.axioms.iter().enumerate().flat_map(move |(axiom, template)| {
            let pairs = (0..count).flat_map(move |u| (0..count).map(move |v| (u, v)));
            pairs.filter(move |&(u, v)| own.has_row(template, u, v)).map(move |(u, v)| Row::Axiom {
                member,
                axiom,
                u,
                v,
            })
        })
    });
    (0..gram.listed.len()).map(Row::Listed).chain(axioms)
}
