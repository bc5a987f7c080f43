//! The global search, as a fixed sequence of stages:
//!
//! 1. a descent from the start;
//! 2. for n = 1, 2, ... N, a race of the best designs for n - 1 with one iteration inserted, and of joined shorter
//!    ones;
//! 3. races of random variations of the best designs, until several in a row bring nothing;
//! 4. a last, accurate descent.
//!
//! Each stage draws its random numbers from the seed and its own name.

use crate::Task;
use crate::checkpoint::{Candidate, Checkpoint};
use crate::landscape::Landscape;
use crate::race::{WINNERS, polish, race};
use crate::starts::{Schedule, Starts};
use crate::tunables::Tunables;
use pepcert_method::Error;
use pepcert_numerics::tolerance;
use pepcert_pep::{MemoryNeed, Question};
use pepcert_sdp::Engine;
use rand::SeedableRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

const MOST_INSERTIONS: usize = 26;
/// A race has the insertions, and five other starts.
const MOST_DESCENTS: usize = MOST_INSERTIONS + 5;
const MOST_ROUNDS: usize = 100;

#[derive(Clone, Debug)]
pub struct SearchPlan {
    /// A value for each free tunable.
    pub start: Vec<f64>,
    /// Only descend from the start.
    pub is_local: bool,
    /// How many rounds in a row may bring nothing.
    pub patience: usize,
    /// Its deadline and its flag end the search.
    pub solver: pepcert_sdp::SolveSettings,
}

impl SearchPlan {
    /// Shares the free memory between the threads of a search. An error if it is too little for them.
    pub fn share_memory(&mut self, task: &Task, horizon: u32) -> Result<(), Error> {
        let question = Question { program: task.program, horizon, measure: task.measure, settings: task.settings };
        let Some(one) = MemoryNeed::of(&question, Engine::Auto) else { return Ok(()) };
        let (threads, descents) =
            if self.is_local { (1, 1) } else { (rayon::current_num_threads().min(MOST_DESCENTS), MOST_DESCENTS) };
        // Each descent keeps its problem, and each thread solves a copy.
        let all = MemoryNeed { rows: one.rows * (descents + threads) as f64, work: one.work * threads as f64 };
        self.solver.memory_limit = Some(all.left_for_work(horizon, None)? / threads as u64);
        Ok(())
    }
}

/// Sent before each stage and after the last.
pub struct Progress<'a> {
    pub stage: &'a str,
    /// The smallest worst case so far for the N that was asked for, in floating point.
    pub best: Option<f64>,
    pub checkpoint: &'a Checkpoint,
}

struct DesignSearch<'a> {
    task: &'a Task<'a>,
    plan: &'a SearchPlan,
    checkpoint: &'a mut Checkpoint,
    report: &'a mut dyn FnMut(Progress),
    target: &'a Landscape<'a>,
    /// The best candidates for the target, best first.
    best: Vec<Candidate>,
    /// The best designs for each smaller N, by increasing N and value.
    shorter: Vec<Schedule>,
}

/// The best candidate found, if any has a finite worst case.
pub fn search(
    task: &Task,
    horizon: u32,
    plan: &SearchPlan,
    checkpoint: &mut Checkpoint,
    report: &mut dyn FnMut(Progress),
) -> Result<Option<Candidate>, Error> {
    let target = &Landscape::new(task, horizon, &plan.solver)?;
    let mut search = DesignSearch { task, plan, checkpoint, report, target, best: Vec::new(), shorter: Vec::new() };
    let name = format!("N = {horizon}, start {:016x}", hash(plan.start.iter().flat_map(|value| value.to_le_bytes())));
    search.improve(&name, "descending from the start", |_| polish(target, plan.start.clone()));
    if !plan.is_local {
        search.climb();
        search.vary(&name);
        if let Some(leader) = search.best.first().cloned() {
            let name = format!("{name}, patience {}, polish", plan.patience);
            search.improve(&name, "polishing", |_| polish(target, leader.tunables));
        }
    }
    Ok(search.finish(&format!("{name}, unfinished")))
}

/// FNV-1a, which unlike the standard library's hash stays the same for ever.
fn hash(bytes: impl IntoIterator<Item = u8>) -> u64 {
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

impl DesignSearch<'_> {
    fn announce(&mut self, stage: &str) {
        (self.report)(Progress { stage, best: self.best.first().map(|best| best.value), checkpoint: self.checkpoint });
    }

    fn stored(&self, name: &str, tunables: &Tunables) -> Option<Vec<Candidate>> {
        let fits = |found: &&Vec<Candidate>| found.iter().all(|one| one.tunables.len() == tunables.elements.len());
        self.checkpoint.stages.get(name).filter(fits).cloned()
    }

    /// Looks a stage up, or else runs it. One that is cut short is not stored.
    fn stage(
        &mut self,
        landscape: &Landscape,
        name: &str,
        words: &str,
        work: impl FnOnce(&mut ChaCha8Rng) -> Vec<Candidate>,
    ) -> Vec<Candidate> {
        if let Some(found) = self.stored(name, &landscape.tunables) {
            return found;
        } else if landscape.is_stopped() {
            return Vec::new();
        }
        self.announce(words);
        let found = work(&mut ChaCha8Rng::seed_from_u64(self.checkpoint.seed() ^ hash(name.bytes())));
        if !landscape.is_stopped() {
            self.checkpoint.stages.insert(name.into(), found.clone());
        }
        found
    }

    /// A stage at the target.
    fn improve(&mut self, name: &str, words: &str, work: impl FnOnce(&mut ChaCha8Rng) -> Vec<Candidate>) {
        let found = self.stage(self.target, name, words, work);
        self.admit(found);
    }

    fn admit(&mut self, mut found: Vec<Candidate>) {
        found.append(&mut self.best);
        found.sort_by(|a, b| a.value.total_cmp(&b.value));
        for candidate in found {
            let is_new = |kept: &Candidate| !self.target.tunables.are_close(&kept.tunables, &candidate.tunables);
            if self.best.len() < WINNERS && self.best.iter().all(is_new) {
                self.best.push(candidate);
            }
        }
    }

    /// Designs for each N up to the target, unless the tunables are the same for all of them.
    fn climb(&mut self) {
        let target = self.target;
        let horizon = self.target.tunables.horizon;
        for level in 1..=horizon {
            // The method need not be defined for every N.
            let Ok(landscape) = Landscape::new(self.task, level, &self.plan.solver) else { continue };
            let tunables = &landscape.tunables;
            if tunables.elements.is_empty() || (level < horizon && tunables.elements == target.tunables.elements) {
                continue;
            }
            let shorter = std::mem::take(&mut self.shorter);
            let words = format!("building up, {level} of {horizon}");
            let work = |random: &mut _| race(&landscape, grown(tunables, &shorter, random));
            let found = self.stage(&landscape, &format!("level {level}"), &words, work);
            self.shorter = shorter;
            if level == horizon {
                return self.admit(found);
            } else if found.is_empty() && landscape.is_stopped() {
                return;
            }
            self.shorter.extend(found.iter().map(|one| Schedule::new(tunables, &one.tunables)));
            // Now and then leap to the target, in case the search is stopped before it gets there.
            if let Some(first) = found.first().filter(|_| level >= 8 && level.is_power_of_two() && 2 * level <= horizon)
            {
                let start = Starts::new(&target.tunables).repeated(&Schedule::new(tunables, &first.tunables));
                self.improve(&format!("N = {horizon}, level {level} repeated"), &words, |_| race(target, vec![start]));
            }
        }
    }

    fn vary(&mut self, name: &str) {
        let target = self.target;
        let shorter = std::mem::take(&mut self.shorter);
        let mut idle = 0;
        let starts = Starts::new(&target.tunables);
        for round in 1..=MOST_ROUNDS.max(self.plan.patience.saturating_mul(10)) {
            let name = format!("{name}, round {round}");
            if idle >= self.plan.patience || (target.is_stopped() && !self.checkpoint.stages.contains_key(&name)) {
                return;
            }
            let before = self.best.first().map(|best| best.value);
            let leaders: Vec<_> = self.best.iter().map(|one| Schedule::new(&target.tunables, &one.tunables)).collect();
            self.improve(&name, &format!("varying the best, round {round}"), |random| {
                let mut start = |at: usize| {
                    match at % 4 {
                        0 => leaders.first().map(|leader| starts.varied(leader, random)),
                        1 | 2 => leaders.choose(random).map(|leader| starts.varied(leader, random)),
                        _ if at < 8 => starts.random_join(&shorter, random),
                        _ => None,
                    }
                    .unwrap_or_else(|| starts.fresh(random))
                };
                race(target, (0..12).map(&mut start).collect())
            });
            let gains =
                |best: &Candidate| before.is_none_or(|old| best.value < old - tolerance::NOTABLE_GAIN * old.abs());
            idle = if self.best.first().is_some_and(gains) { 0 } else { idle + 1 };
        }
    }

    /// What a stage found before it was cut short is kept apart, so that it cannot change the course of later stages.
    fn finish(&mut self, name: &str) -> Option<Candidate> {
        if self.target.is_stopped() {
            self.admit(self.stored(name, &self.target.tunables).unwrap_or_default());
            self.checkpoint.stages.insert(name.into(), self.best.clone());
        }
        self.announce("rounding and certifying");
        self.best.first().cloned()
    }
}

/// The starts of one level.
fn grown(tunables: &Tunables, shorter: &[Schedule], random: &mut ChaCha8Rng) -> Vec<Vec<f64>> {
    let starts = Starts::new(tunables);
    let mut all = vec![tunables.defaults.clone(), starts.fresh(random)];
    let latest = shorter.iter().filter(|schedule| shorter.last().is_some_and(|last| last.horizon == schedule.horizon));
    let mut insertions = Vec::new();
    for (rank, schedule) in latest.enumerate() {
        // Runners-up take every second or third place.
        let mut places: Vec<i64> = (0..=schedule.horizon).rev().step_by(rank + 1).collect();
        places[1..].shuffle(random);
        insertions.extend(places.into_iter().map(|place| starts.inserted(schedule, place)));
    }
    all.extend(insertions.into_iter().take(MOST_INSERTIONS));
    all.extend((0..3).map(|_| starts.random_join(shorter, random).unwrap_or_else(|| starts.fresh(random))));
    all
}
