//! Writes a point of the semidefinite program as the tables of answers that the checker reads.
//!
//! The program has one sample where the method provably asks twice at one position; the checker wants an answer for
//! each question. Questions that leave a choice are matched by their order, and others by their positions in one run on
//! scattered numbers.

use super::coordinates::Coordinates;
use super::tape::{Tape, VectorOrigin};
use crate::Floats;
use pepcert_fixed::gram::{Gram, Sample};
use pepcert_fixed::instance::{Answer, Instance, MemberEvidence};
use pepcert_numerics::fractions::written;
use pepcert_numerics::tolerance;
use std::collections::BTreeMap;

/// Where the parts of a tape are in the program.
pub(super) struct Matching {
    points: BTreeMap<String, usize>,
    samples: Vec<Sample>,
}

impl Matching {
    pub fn new(tape: &Tape, gram: &Gram<f64>) -> Option<Matching> {
        let scattered: Vec<f64> = std::iter::repeat_with(super::scattered()).take(gram.vectors.0.len()).collect();
        let theirs = gram.vectors.evaluate(&Floats { noise: 0.0 }, |at| scattered[at]);
        let named: BTreeMap<String, usize> = gram.points.iter().map(|(name, at)| (name.to_string(), *at)).collect();
        let listed = |sample: usize| gram.members.iter().find(|member| member.id == tape.samples[sample].member);
        let mut matching = Matching { points: BTreeMap::new(), samples: Vec::new() };
        let mut ours = Vec::<f64>::new();
        // A sample may be chosen twice, by its proximal step and by a question. The first choice counts.
        let chosen: BTreeMap<usize, usize> =
            tape.choices.iter().copied().zip(gram.choices.iter().copied()).rev().collect();
        let closest = |sample: usize, mut candidates: Vec<(f64, Vec<Sample>)>, target: f64| {
            if let Some(vector) = chosen.get(&sample) {
                let is_answer = |own: &Sample| own.gradient == *vector;
                let has_answer = candidates.iter().any(|candidate| is_answer(&candidate.1[0]));
                candidates.retain(|(_, all)| if has_answer { is_answer(&all[0]) } else { all[0].point == *vector });
            }
            let least = candidates.iter().map(|(position, _)| (position - target).abs()).reduce(f64::min)?;
            let mut fitting = candidates
                .into_iter()
                .filter(|(at, _)| (at - target).abs() <= least + tolerance::SHORT_ROUNDING * target.abs());
            fitting.next().map(|candidate| candidate.1)
        };
        for step in &tape.vectors {
            ours.push(match step {
                VectorOrigin::Given { name, .. } => {
                    matching.points.insert(name.clone(), *named.get(name)?);
                    theirs[named[name]]
                }
                VectorOrigin::Combination(terms) => terms.iter().map(|&(factor, at)| factor * ours[at]).sum(),
                VectorOrigin::Gradient(sample) => {
                    if *sample == matching.samples.len() {
                        let candidates = listed(*sample)?.samples.iter().map(|own| (theirs[own.point], vec![*own]));
                        matching.samples.extend(closest(
                            *sample,
                            candidates.collect(),
                            ours[tape.samples[*sample].point],
                        )?);
                    }
                    theirs[matching.samples[*sample].gradient]
                }
                VectorOrigin::Proximal { samples, step, input } => {
                    let reached = |first: &Sample| {
                        let at_point = |&sample: &usize| {
                            listed(sample)?.samples.iter().find(|own| own.point == first.point).copied()
                        };
                        let all = samples.iter().map(at_point).collect::<Option<Vec<_>>>()?;
                        Some((
                            theirs[first.point] + step * all.iter().map(|own| theirs[own.gradient]).sum::<f64>(),
                            all,
                        ))
                    };
                    let found = closest(
                        samples[0],
                        listed(samples[0])?.samples.iter().filter_map(reached).collect(),
                        ours[*input],
                    )?;
                    let position = theirs[found[0].point];
                    matching.samples.extend(found);
                    position
                }
            });
        }
        Some(matching)
    }

    pub fn instance(&self, tape: &Tape, coordinates: &Coordinates<'_>) -> Instance {
        let vector = |at: usize| coordinates.vector(at).iter().map(written).collect();
        let table = |member: &super::tape::TapedMember| {
            let value = |sample: &Sample| {
                sample.value.filter(|_| !member.class.indicator).map(|at| written(&coordinates.scalars[at]))
            };
            let answer =
                |&at: &usize| Answer { gradient: vector(self.samples[at].gradient), value: value(&self.samples[at]) };
            (member.name.clone(), MemberEvidence::Answers(member.samples.iter().map(answer).collect()))
        };
        Instance {
            dimension: coordinates.dimension,
            bits: tape.bits,
            points: self.points.iter().map(|(name, at)| (name.clone(), vector(*at))).collect(),
            members: tape.members.values().map(table).collect(),
        }
    }
}
