//! Many descents at once, of which only the better ones go on.

use crate::checkpoint::Candidate;
use crate::descent::Descent;
use crate::landscape::Landscape;
use crate::workers;
use pepcert_numerics::tolerance;
use std::collections::BTreeSet;

/// How many candidates a race returns at most.
pub const WINNERS: usize = 3;
/// The number of steps in each lap. The worse half drops out between laps.
const LAPS: [usize; 4] = [4, 3, 4, 20];

/// The best distinct results, best first.
pub fn race(landscape: &Landscape, mut starts: Vec<Vec<f64>>) -> Vec<Candidate> {
    let landscape = &landscape.rough();
    let mut seen = BTreeSet::new();
    starts.retain(|start| seen.insert(start.iter().map(|value| value.to_bits()).collect::<Vec<_>>()));
    let first_lap = workers::map(starts, |start| {
        let mut descent = Descent::new(landscape, start)?;
        descent.advance(landscape, LAPS[0], tolerance::RANKING_DESCENT);
        Some(descent)
    });
    let mut field: Vec<Descent> = first_lap.into_iter().flatten().collect();
    for (lap, &steps) in LAPS.iter().enumerate().skip(1) {
        let places = if lap + 1 == LAPS.len() { WINNERS } else { field.len().div_ceil(2).max(WINNERS + 1) };
        field = workers::map(leaders(landscape, field, places), |mut descent| {
            descent.advance(landscape, steps, tolerance::RANKING_DESCENT);
            descent
        });
    }
    let mut winners: Vec<Candidate> = leaders(landscape, field, WINNERS).into_iter().map(Candidate::from).collect();
    // Designs that tie are mostly mirror images of each other, and so are their offspring.
    winners.dedup_by(|next, kept| next.value - kept.value < tolerance::RANKING_DESCENT * kept.value.abs());
    winners
}

/// One descent, to full accuracy.
pub fn polish(landscape: &Landscape, start: Vec<f64>) -> Vec<Candidate> {
    let descend = || {
        let mut descent = Descent::new(landscape, start)?;
        descent.advance(landscape, 150, tolerance::FINAL_DESCENT);
        Some(Candidate::from(descent))
    };
    workers::on_one_thread(descend).into_iter().collect()
}

/// The best descents, without those that have run into a better one.
fn leaders(landscape: &Landscape, mut field: Vec<Descent>, places: usize) -> Vec<Descent> {
    field.sort_by(|a, b| a.point.value.total_cmp(&b.point.value));
    let mut leaders: Vec<Descent> = Vec::new();
    for descent in field {
        let is_new = |leader: &Descent| !landscape.tunables.are_close(&leader.point.values, &descent.point.values);
        if leaders.len() < places && leaders.iter().all(is_new) {
            leaders.push(descent);
        }
    }
    leaders
}

impl From<Descent> for Candidate {
    fn from(descent: Descent) -> Candidate {
        Candidate { value: descent.point.value, tunables: descent.point.values }
    }
}
