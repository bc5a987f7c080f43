//! Refuses a problem that would not fit, before it is built.

use crate::exact::precision;
use crate::{Floats, Question};
use pepcert_fixed::bound::MAX_BITS;
use pepcert_fixed::gram::Gram;
use pepcert_method::{Error, Span};
use pepcert_sdp::{Bytes, Engine, available_memory};

/// Up to this N the problem is simply counted; past it, the counts at this N and at half of it are extended.
const COUNTED: u32 = 128;
/// The limit where the system does not tell what is free.
const USUAL_MEMORY: u64 = 16 << 30;

// The sizes below are in bytes, and are fitted to the peaks that `docs/performance.md` lists.
/// For what does not grow with the problem, such as the buffers of the linear algebra.
const FIXED: f64 = 16e6;
const PER_ROW: f64 = 450.0;
/// For each entry of the Gram matrix: in the iterates of the structured engine, and in the exact matrices.
const PER_ENTRY_IN_FLOATS: f64 = 700.0;
const PER_ENTRY_EXACTLY: f64 = 300.0;
const PER_ENTRY_AND_BIT: f64 = 0.5;
/// A function starts with this many rows for each sample.
const STARTING_ROWS: f64 = 4.0;

/// About how many bytes a question needs.
#[derive(Clone, Copy, Debug)]
pub struct MemoryNeed {
    /// For one copy of the rows.
    pub rows: f64,
    /// For a solve, or afterwards for the exact arithmetic.
    pub work: f64,
}

/// The number of free vectors, the binary places of the exact numbers, then for each member its samples.
fn counts(gram: &Gram<f64>) -> Vec<f64> {
    let samples = gram.members.iter().map(|member| member.samples.len() as f64);
    [gram.vectors.free().len() as f64, precision(gram) as f64].into_iter().chain(samples).collect()
}

impl MemoryNeed {
    /// `None` if the method does not run.
    pub fn of(question: &Question, engine: Engine) -> Option<MemoryNeed> {
        let at = |horizon: u32| Question { horizon, ..*question }.gram(&Floats::FINE).ok();
        let extended = (question.horizon > COUNTED).then(|| at(COUNTED / 2).zip(at(COUNTED))).flatten();
        let (sizes, gram) = match extended {
            Some((half, whole)) => {
                let steps = f64::from(question.horizon - COUNTED) / f64::from(COUNTED / 2);
                let pairs = counts(&half).into_iter().zip(counts(&whole));
                (pairs.map(|(half, whole)| whole + steps * (whole - half).max(0.0)).collect(), whole)
            }
            None => at(question.horizon).map(|gram| (counts(&gram), gram))?,
        };
        let dimension = sizes[0];
        let bits = sizes[1].min(MAX_BITS as f64);
        let mut rows = 0.0;
        let mut starting = 0.0;
        for (member, samples) in gram.members.iter().zip(&sizes[2..]) {
            let pairs = samples * samples;
            let is_dense = member.class.spectrum.is_some() || member.class.linear;
            rows += pairs;
            starting += if is_dense { pairs } else { STARTING_ROWS * samples };
        }
        let entries = dimension * dimension;
        let solver = match engine {
            Engine::Clarabel => pepcert_sdp::CLARABEL_BYTES_PER_PAIR * (dimension * (dimension + 1.0) / 2.0).powi(2),
            _ => pepcert_sdp::STRUCTURED_BYTES_PER_PAIR * starting * starting + PER_ENTRY_IN_FLOATS * entries,
        };
        let exact = entries * (PER_ENTRY_EXACTLY + PER_ENTRY_AND_BIT * bits);
        Some(MemoryNeed { rows: PER_ROW * rows, work: FIXED + solver.max(exact) })
    }

    /// The bytes that the solver may take: what the rows leave of the limit, which by default is the free memory. An
    /// error if that is too little.
    pub fn left_for_work(self, horizon: u32, limit: Option<u64>) -> Result<u64, Error> {
        let limit = limit.or_else(available_memory).unwrap_or(USUAL_MEMORY) as f64;
        if self.total() > limit {
            let [needed, limit] = [self.total(), limit].map(Bytes);
            let message = format!("N = {horizon} would need about {needed} of memory, and {limit} is available");
            return Err(Error::new(Span::NONE, message));
        }
        Ok((limit - self.rows - FIXED) as u64)
    }

    fn total(self) -> f64 {
        self.rows + self.work
    }

    /// The refusal of a problem that was admitted, and then filled the memory before it had an answer.
    pub(crate) fn exceeded(self, horizon: u32) -> Error {
        let estimate = Bytes(self.total());
        Error::new(
            Span::NONE,
            format!("N = {horizon} would need more memory than is available; the estimate was {estimate}"),
        )
    }
}
