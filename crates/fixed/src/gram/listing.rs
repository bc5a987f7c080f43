//! The axioms that single out the origin, a solution or a second member. Their rows are listed one by one.

use super::record::Recorder;
use super::{Coefficients, Listed, MemberQuery, Origin, Sample};
use crate::unroll::{Arithmetic, Domain, Unrolled, Value};
use pepcert_algebra::{Signs, budget};
use pepcert_method::{Axiom, Companions, Error, OracleId, Reach, Result, Slot, Span, Var};
use std::collections::BTreeSet;

/// The most rows of this kind in one problem.
pub(super) const MAX_ROWS: usize = 200_000;

/// For each block-smooth function, its blocks.
fn partitions<A: Coefficients>(run: &Unrolled<Recorder<A>>) -> Vec<(OracleId, Vec<OracleId>)> {
    let owners = run.domain.gram.members.iter().filter(|member| member.class.companions == Some(Companions::Blocks));
    let blocks = |id: OracleId| Some((id, run.program.oracles[run.program.oracles[id].partner?].terms.clone()));
    owners.filter_map(|member| blocks(member.id)).collect()
}

fn samples<A: Coefficients>(recorder: &Recorder<A>, id: OracleId) -> Vec<Sample> {
    recorder.member(id).map_or(Vec::new(), |at| recorder.gram.members[at].samples.clone())
}

/// Splits into blocks each gradient of a block-smooth function, and each vector of which some block was asked for.
pub(super) fn split_into_blocks<A: Coefficients>(run: &mut Unrolled<Recorder<A>>) -> Result<()> {
    for (owner, blocks) in partitions(run) {
        let (span, recorder) = (run.program.oracles[owner].span, &mut run.domain);
        let gradients = samples(recorder, owner).into_iter().map(|sample| sample.gradient);
        let asked = blocks.iter().flat_map(|&block| samples(recorder, block)).map(|sample| sample.point);
        for whole in gradients.chain(asked).collect::<BTreeSet<_>>() {
            let mut terms = vec![(whole, recorder.integer(-1))];
            for &block in &blocks {
                let part = recorder.gradient(block, &whole).map_err(|cause| Error::new(span, cause))?;
                terms.push((part, recorder.integer(1)));
            }
            recorder.equate(terms).map_err(|error| Error { span, ..error })?;
        }
    }
    Ok(())
}

/// The pairs of samples at which an axiom of a member gives a row.
fn pairs<A: Coefficients>(run: &Unrolled<Recorder<A>>, at: usize, axiom: &Axiom) -> Vec<[Sample; 2]> {
    let (member, program) = (&run.domain.gram.members[at], run.program);
    let partner = || program.oracles[member.id].partner.map_or(Vec::new(), |partner| samples(&run.domain, partner));
    let (firsts, seconds) = match axiom.reach {
        Reach::Absolute if axiom.slots.len() == 1 => return member.samples.iter().map(|&sample| [sample; 2]).collect(),
        Reach::Absolute => (member.samples.clone(), member.samples.clone()),
        Reach::FromSolution => (run.domain.gram.anchors(at), member.samples.clone()),
        Reach::ToPartner if !program.is_companion(member.id) => (member.samples.clone(), partner()),
        Reach::OfPartner => (partner(), partner()),
        Reach::Relative | Reach::ToPartner | Reach::Every => return Vec::new(),
    };
    let all = firsts.iter().flat_map(|&u| seconds.iter().map(move |&v| [u, v]));
    let is_row = |[u, v]: &[Sample; 2]| match axiom.reach {
        Reach::Absolute => u.point > v.point,
        Reach::ToPartner => true,
        _ => u.point != v.point,
    };
    all.filter(is_row).take(MAX_ROWS + 1).collect()
}

impl<A: Coefficients> Recorder<'_, A> {
    /// The values that samples give to the variables of an axiom.
    pub(super) fn slot_values<'s>(&self, slots: &'s [Slot], samples: &[Sample]) -> Vec<(&'s Var, Value<Self>)> {
        let mut values = Vec::new();
        for (slot, sample) in slots.iter().zip(samples) {
            values.push((&slot.point, Value::Vector(sample.point)));
            values.push((&slot.gradient, Value::Vector(sample.gradient)));
            values.extend(sample.value.map(|own| (&slot.value, Value::Quantity(self.scalar_form(own)))));
        }
        values
    }

    fn list_axiom(&mut self, row: Listed<A::Scalar>) -> Result<()> {
        if self.gram.listed.len() >= MAX_ROWS {
            return Err(Error::new(Span::NONE, format!("past the limit of {MAX_ROWS} listed inequalities")));
        }
        budget::keep(300 + row.form.bytes(self.numbers));
        self.gram.listed.push(row);
        Ok(())
    }
}

pub(super) fn list_axioms<A: Coefficients>(run: &mut Unrolled<Recorder<A>>) -> Result<()> {
    for (at, member) in run.domain.gram.members.clone().into_iter().enumerate() {
        for axiom in run.program.axioms(member.id).iter().filter(|axiom| axiom.characteristic) {
            let (slack, signs) = run.program.for_member(member.id, &axiom.statement, &[]).slack();
            for pair in pairs(run, at, axiom) {
                // An axiom that takes a sample of the partner mentions only its point.
                let values = run.domain.slot_values(&axiom.slots, &pair);
                let form = run.with_values(values, |run| run.quantity(&slack))?;
                let points = pair[..axiom.slots.len()].iter().map(|sample| sample.point).collect();
                let origin = Origin::Axiom { member: at, axiom: axiom.name.clone(), points };
                run.domain.list_axiom(Listed { form, signs, origin })?;
            }
        }
    }
    for (_, blocks) in partitions(run) {
        let recorder = &mut run.domain;
        let mut parts = Vec::new();
        for block in blocks {
            let Ok(member) = recorder.member(block) else { continue };
            let own = recorder.gram.members[member].samples.iter();
            parts.extend(own.map(|sample| (block, MemberQuery { member, point: sample.point }, sample.gradient)));
        }
        for (block, first, u) in &parts {
            budget::charge(parts.len());
            for (_, second, v) in parts.iter().filter(|part| part.0 > *block) {
                let form = recorder.inner(u, v);
                recorder.list_axiom(Listed {
                    form,
                    signs: Signs::ZERO,
                    origin: Origin::Orthogonal([*first, *second]),
                })?;
            }
        }
    }
    let gram = &mut run.domain.gram;
    gram.names.resize(gram.vectors.0.len(), None);
    Ok(())
}
