//! Refuses a problem that would not fit, before it is built.

use crate::{Floats, Question};
use pepcert_method::gram::Gram;
use pepcert_sdp::Engine;

/// Up to this N the problem is simply counted; past it, the counts at this N and at half of it are extended.
const COUNTED: u32 = 128;

/// The memory that is free for this process, in bytes, where the system tells.
pub fn available_memory() -> Option<u64> {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let system = read("/proc/meminfo").and_then(|text| {
        let line = text.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
        Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
    });
    let group = read("/sys/fs/cgroup/memory.max").and_then(|text| text.trim().parse::<u64>().ok());
    system.into_iter().chain(group).min()
}

/// The number of free vectors, then for each member its samples.
fn counts(gram: &Gram<f64>) -> Vec<f64> {
    let samples = gram.members.iter().map(|member| member.samples.len());
    [gram.vectors.free().len()].into_iter().chain(samples).map(|count| count as f64).collect()
}

/// About how many bytes a question needs; `None` if the method does not run.
pub fn memory_estimate(question: &Question, engine: Engine) -> Option<f64> {
    let at = |horizon: u32| Question { horizon, ..*question }.gram(&Floats::FINE).ok();
    let extended = (question.horizon > COUNTED).then(|| at(COUNTED / 2).zip(at(COUNTED))).flatten();
    let (sizes, gram) = match extended {
        Some((half, whole)) => {
            let steps = f64::from(question.horizon - COUNTED) / f64::from(COUNTED / 2);
            let sizes =
                counts(&half).into_iter().zip(counts(&whole)).map(|(half, whole)| whole + steps * (whole - half));
            (sizes.collect(), whole)
        }
        None => at(question.horizon).map(|gram| (counts(&gram), gram))?,
    };
    let (dimension, mut rows, mut starting) = (sizes[0], 0.0, 0.0);
    for (member, samples) in gram.members.iter().zip(&sizes[1..]) {
        rows += samples * samples;
        starting += if member.class.spectral || member.class.linear { samples * samples } else { 4.0 * samples };
    }
    // Each row is held twice; the exact matrix has a few numbers of about `dimension` bits for each entry.
    let own = 1000.0 * rows + 8.0 * dimension.powi(2) * (100.0 + dimension / 2.0).min(4096.0);
    let solver = match engine {
        Engine::Clarabel => 24.0 * (dimension * (dimension + 1.0) / 2.0).powi(2) + 100.0 * rows * dimension,
        _ => 48.0 * starting * starting + 400.0 * dimension.powi(2),
    };
    Some(own + solver)
}
