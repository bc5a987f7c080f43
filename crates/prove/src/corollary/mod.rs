//! Derives from a verified theorem that `objective <= factor * per`, and has the checker accept that as a further lemma.
//!
//! | Module | Job |
//! |---|---|
//! | `draft` | Finds the factor, the conditions on scalars and the lines of the proof |
//! | `span` | Writes one form as a combination of others, exactly |
//! | `folds` | Ties a minimum or a sum in the measure to one in the theorem |
//! | `accept` | States the lemma, proves it, and takes the checker's verdict |

mod accept;
mod draft;
mod folds;
mod span;

use crate::failure::Result;
use crate::families::Families;
use crate::goals::{Effort, Prover};
use crate::plan::{Depth, Plan};
use draft::Sought;
use pepcert_algebra::budget::{Budget, limited};
use pepcert_algebra::work;
use pepcert_check::proofs::{Theory, with_deep_stack};
use pepcert_check::{Certificate, Evidence, Verified};
use pepcert_elaborate::{Fault, Proof};
use pepcert_kernel::Goal;
use pepcert_method::{ClaimKind, Condition, Error, Expr, Measure, Program};
use pepcert_script::{HintLine, Term};

/// A corollary is one linear step from its theorem, so it gets far less than a claim of a file.
const REQUEST_BUDGET: Budget = Budget { operations: Budget::SHARE.operations / 4, ..Budget::SHARE };
const PROOF_WORK: u64 = 3_000_000;
/// How many times a request may be split into cases, where the definition of a point depends on its index.
const MAX_SPLITS: usize = 2;

/// Asks whether a theorem bounds a measure.
#[derive(Clone, Debug)]
pub struct Request {
    /// A position in `Program::claims`.
    pub theorem: usize,
    /// A value for the theorem's one index. Without it, the index stays free.
    pub index: Option<Expr>,
    /// It may mention those variables of the theorem that stay free.
    pub measure: Measure,
}

/// Wherever `conditions` and the measure's `given` hold, its objective is at most `factor * per`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Corollary {
    /// The checker's verdict on `lemma`.
    pub verified: Verified,
    /// The statement, in the method language.
    pub lemma: String,
    /// Comparisons of scalars, with the ranges of the indices. Each has a meaning where those before it hold.
    pub conditions: Vec<Condition>,
    /// A scalar.
    pub factor: Expr,
}

/// The theorems of a method's own file, with the evidence for those that are verified.
#[derive(Clone, Debug)]
pub struct Theorems {
    program: Program,
    verified: Vec<usize>,
    evidence: Option<Certificate>,
}

impl Theorems {
    /// Runs the proofs. A method that the checker cannot take has no verified theorem.
    pub fn prove(program: &Program) -> Theorems {
        let mut theorems = Theorems { program: program.clone(), verified: Vec::new(), evidence: None };
        if theorems.stated().next().is_some()
            && let Ok(proved) = crate::prove(&program.sources)
        {
            let is_verified = |at: &usize| proved.outcomes.iter().any(|own| own.claim == *at && own.result.is_ok());
            theorems.verified = theorems.stated().filter(is_verified).collect();
            theorems.evidence = proved.certificate.or(proved.partial);
        }
        theorems
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Their positions in `Program::claims`, verified or not.
    pub fn stated(&self) -> impl Iterator<Item = usize> {
        let claims = self.program.claims.iter().enumerate();
        claims.filter(|(_, claim)| claim.kind == ClaimKind::Theorem && !claim.imported).map(|(at, _)| at)
    }

    pub fn verified(&self) -> &[usize] {
        &self.verified
    }

    /// For each request, the corollaries that the checker accepts. There are several if they hold in different cases.
    pub fn corollaries(&self, requests: &[Request]) -> Vec<Vec<Corollary>> {
        let none = || vec![Vec::new(); requests.len()];
        let Some(evidence) = self.evidence.as_ref().filter(|_| !requests.is_empty()) else { return none() };
        let derive = || {
            let mut deriver = Deriver::new(evidence)?;
            let answer = |request: &Request| {
                let sought = Sought::new(&deriver.theory, &self.program, request);
                limited(REQUEST_BUDGET, || deriver.derive(&sought, MAX_SPLITS)).unwrap_or_default()
            };
            Ok(requests.iter().map(answer).collect())
        };
        with_deep_stack(|| limited(crate::FILE_BUDGET, derive).map_err(Error::past)?).unwrap_or_else(|_| none())
    }
}

/// A theory that has accepted the theorems, and takes further lemmas.
struct Deriver {
    theory: Theory,
    families: Families,
}

fn replay(theory: &mut Theory, evidence: &Evidence) -> std::result::Result<(), Fault> {
    let Evidence::Proofs { claims, obligations } = evidence else { return Ok(()) };
    for claim in claims {
        theory.accept_entry(claim)?;
    }
    // One that is shown under the conditions of a claim is of no use to another.
    for outright in obligations.iter().filter(|obligation| obligation.under.is_none()) {
        theory.discharge_entry(outright)?;
    }
    Ok(())
}

impl Deriver {
    fn new(certificate: &Certificate) -> std::result::Result<Deriver, Error> {
        let mut theory = Theory::new(&certificate.sources)?;
        replay(&mut theory, &certificate.evidence).map_err(|fault| fault.explain(theory.program()))?;
        Ok(Deriver { families: Families::new(&theory), theory })
    }

    fn prover(&self, effort: Effort) -> Prover<'_> {
        Prover { theory: &self.theory, families: &self.families, effort, search: None }
    }

    fn search(&self, goal: &Goal, terms: &[Term]) -> Result<Proof> {
        let lines: Vec<HintLine> = terms.iter().cloned().map(HintLine::Term).collect();
        let attempt = |effort| work::within(PROOF_WORK, || self.prover(effort).goal(goal, &lines));
        attempt(Effort::Usual).or_else(|_| attempt(Effort::Least)).or_else(|_| attempt(Effort::Thorough))
    }

    /// From the theorem alone; failing that, with further lemmas; failing that, case by case.
    fn derive(&mut self, sought: &Sought, splits: usize) -> Vec<Corollary> {
        // If the forms themselves are out of reach, no further lemma or case brings them nearer.
        let Ok(mut found) = self.attempt(sought) else { return Vec::new() };
        if found.is_empty()
            && let Some(helped) = self.with_folds(sought).or_else(|| sought.with_equations(&self.theory))
        {
            found = self.attempt(&helped).unwrap_or_default();
        }
        if found.is_empty()
            && splits > 0
            && let Some(split) = self.split(sought)
        {
            for case in [split.negated(), split] {
                found.extend(self.derive(&sought.assuming(case), splits - 1));
            }
        }
        found
    }

    fn attempt(&mut self, sought: &Sought) -> Result<Vec<Corollary>> {
        let drafts = self.drafts(sought)?;
        Ok(drafts.iter().filter_map(|draft| self.accept(sought, draft).ok()).collect())
    }

    /// A comparison that settles which definition a point of the theorem or the measure has.
    fn split(&self, sought: &Sought) -> Option<Condition> {
        let prover = self.prover(Effort::Usual);
        let plan = Plan::new(&prover, &sought.goal, &sought.mentioned(), &[], Depth::ScalarsFolded).ok()?;
        plan.needed_split.filter(Condition::is_scalar)
    }
}
