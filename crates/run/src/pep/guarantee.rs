//! The two sides of a claim on one problem.

/// One instance of a claim `left <= right`, in floating point.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The value of N, or of the claim's own index.
    pub index: usize,
    /// The smaller side.
    pub left: f64,
    /// The larger side.
    pub right: f64,
    /// How far rounding may have moved the sides.
    #[doc(hidden)]
    pub noise: f64,
}

impl Check {
    /// Whether the inequality holds, up to rounding.
    pub fn holds(&self) -> bool {
        self.left <= self.right + self.noise
    }
}

/// A claim, at the iterations where its conditions hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guarantee {
    /// The name of the claim.
    pub name: String,
    /// The claim as a formula.
    pub statement: String,
    /// In rising order of index, and never empty.
    pub checks: Vec<Check>,
}

impl Guarantee {
    /// Whether every instance holds, up to rounding.
    pub fn holds(&self) -> bool {
        self.checks.iter().all(Check::holds)
    }

    /// The instance with the greatest index.
    pub fn last(&self) -> &Check {
        &self.checks[self.checks.len() - 1]
    }
}
