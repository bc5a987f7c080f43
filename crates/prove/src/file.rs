//! Proves the claims of one method in order, then shows that the method and its statements have a meaning.

use crate::at_home::{Home, ProvedImport};
use crate::carry::Carrier;
use crate::failure::{Cause, Failure, Result};
use crate::families::Families;
use crate::goals::{Effort, Prover};
use crate::invariants::{Guess, guesses};
use crate::proposal::Proposal;
use crate::script::cited;
use crate::submit::{self, Submitted};
use crate::suggest::suggestion;
use crate::{ClaimOutcome, Proved, Unproved};
use pepcert_algebra::budget::{Budget, limited};
use pepcert_algebra::work;
use pepcert_check::proofs::Theory;
use pepcert_check::{Certificate, Evidence};
use pepcert_elaborate::stored::{ClaimProof, ObligationProof};
use pepcert_elaborate::{Fault, Proof};
use pepcert_kernel::Obligation;
use pepcert_method::{Action, Claim, ClaimKind, Condition, Error, Program, Sources};
use pepcert_script::{Fact, Hint, HintLine, Scripted};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The work for each effort after the least has failed, and for one guessed lemma.
const USUAL_WORK: u64 = 20_000_000;
const THOROUGH_WORK: u64 = 8_000_000;
const GUESS_WORK: u64 = 1_000_000;
/// For all efforts on one claim or obligation. It also counts the work that is not on polynomials.
const SEARCH_BUDGET: Budget = Budget { bytes: 2 << 30, ..Budget::shares(5) };

/// By the position of each text.
pub type Imports = BTreeMap<usize, ProvedImport>;

pub struct ProvedClaim {
    claim: usize,
    /// Those that it calls on.
    used: BTreeSet<usize>,
    proof: Proof,
    stored: ClaimProof,
}

struct File {
    theory: Theory,
    families: Families,
    /// Those not proved yet; they are made when a sign is first missed.
    guesses: Option<Vec<Guess>>,
    /// How many claims were accepted when the guesses were last tried.
    guessed_at: Option<usize>,
    claims: Vec<ProvedClaim>,
    obligations: Vec<(BTreeSet<usize>, ObligationProof)>,
    failures: BTreeMap<usize, Failure>,
    cancel: Arc<AtomicBool>,
    imports: Imports,
    /// By text and prefix.
    carriers: BTreeMap<(usize, String), Carrier>,
}

pub fn needs_proof(claim: &Claim) -> bool {
    matches!(claim.kind, ClaimKind::Lemma | ClaimKind::Theorem)
}

/// The lemmas and theorems that the files state: those that are imported, or the others.
fn stated(program: &Program, imported: bool) -> Vec<usize> {
    let is_listed = |&at: &usize| needs_proof(&program.claims[at]) && program.claims[at].imported == imported;
    program.proofs.keys().copied().filter(is_listed).collect()
}

/// Whether a fact names a minimizer that is none, or an inequality that a class lacks. An import can cause both.
fn is_inapplicable(program: &Program, fact: &Fact) -> bool {
    match fact {
        Fact::Minimum { solution, .. } => {
            let mut is_declared = false;
            program.for_each_statement(&mut |statement| {
                is_declared |=
                    matches!(&statement.action, Action::Solution { target, .. } if target.kind == solution.kind);
            });
            !is_declared
        }
        Fact::Axiom { name, oracle, .. } => {
            let lacks = |&member: &usize| program.find_axiom(member, name).is_none();
            program.oracles[*oracle].terms.iter().any(lacks)
        }
        _ => false,
    }
}

/// The file's own claims, the imported lemmas on scalars, and the imported claims that any of these name.
fn wanted(program: &Program) -> Vec<usize> {
    let claims = &program.claims;
    let mut wanted = BTreeSet::new();
    for (position, claim) in claims.iter().enumerate().rev().filter(|entry| needs_proof(entry.1)) {
        if !claim.imported || claim.conclusions.iter().any(Condition::is_scalar) || wanted.contains(&position) {
            wanted.insert(position);
            for hint in program.hints(position) {
                wanted.extend(hint.terms().iter().filter_map(|term| cited(term.fact.as_ref()?)));
            }
        }
    }
    wanted.into_iter().filter(|&position| needs_proof(&claims[position])).collect()
}

impl File {
    fn new(theory: Theory, imports: Imports, cancel: Arc<AtomicBool>) -> File {
        File {
            families: Families::new(&theory),
            theory,
            guesses: None,
            guessed_at: None,
            claims: Vec::new(),
            obligations: Vec::new(),
            failures: BTreeMap::new(),
            cancel,
            imports,
            carriers: BTreeMap::new(),
        }
    }

    fn failure(&self, fault: Fault) -> Failure {
        Failure::of(fault, self.theory.program())
    }

    fn prover(&self, effort: Effort) -> Prover<'_> {
        Prover { theory: &self.theory, families: &self.families, effort, search: None }
    }

    fn search(&mut self, task: impl Fn(Prover) -> Result<Proof>) -> Result<Proof> {
        let cancel = self.cancel.clone();
        let attempt = |prover: Prover| match cancel.load(Ordering::Relaxed) {
            true => Err(Failure::new(Cause::GaveUp, "the search was interrupted")),
            false => task(prover),
        };
        limited(SEARCH_BUDGET, || self.escalate(attempt))?
    }

    /// With more and more effort.
    fn escalate(&mut self, task: impl Fn(Prover) -> Result<Proof>) -> Result<Proof> {
        let mut result = self.guessing(|file| task(file.prover(Effort::Least)));
        if let Err(first) = result {
            let usual = work::within(USUAL_WORK, || self.guessing(|file| task(file.prover(Effort::Usual))));
            // Of two failures, the one that got as far as a sign says more.
            result =
                usual.map_err(
                    |second| if first.is_definite() && matches!(second.cause, Cause::Sign) { second } else { first },
                );
        }
        result
            .or_else(|failure| work::within(THOROUGH_WORK, || task(self.prover(Effort::Thorough))).map_err(|_| failure))
    }

    fn guessing(&mut self, task: impl Fn(&File) -> Result<Proof>) -> Result<Proof> {
        match task(self) {
            Err(Failure { cause: Cause::Sign | Cause::Pivot(_), .. }) if self.guess() => task(self),
            result => result,
        }
    }

    /// Tries to prove the guessed lemmas, and says whether any is new.
    fn guess(&mut self) -> bool {
        let start = self.claims.len();
        while self.guessed_at.replace(self.claims.len()) != Some(self.claims.len()) {
            let mut open = self.guesses.take().unwrap_or_else(|| guesses(&self.theory, &self.families));
            open.retain(|guess| !guess.iter().any(|lemma| self.try_lemma(lemma).is_some()));
            self.guesses = Some(open);
        }
        self.claims.len() > start
    }

    /// `lemma` is its text, if it is not in the file.
    fn accept(&mut self, claim: usize, lemma: Option<String>, proof: Proof) -> Result<()> {
        let Submitted { text, used } = submit::claim(&mut self.theory, claim, &proof)?;
        let name = self.theory.program().claims[claim].name.to_string();
        self.claims.push(ProvedClaim { claim, used, proof, stored: ClaimProof { name, lemma, proof: text } });
        Ok(())
    }

    /// Returns its position and its text.
    fn state(&mut self, lemma: &Proposal) -> Option<(usize, String)> {
        let program = self.theory.program();
        let name = format!("{}_{}", lemma.name, program.claims.len());
        let text = Proposal { name, ..lemma.clone() }.text(program, "induction");
        Some((self.theory.add_lemma(&text).ok()?, text))
    }

    fn try_lemma(&mut self, lemma: &Proposal) -> Option<()> {
        let (claim, text) = self.state(lemma)?;
        let proof = work::within(GUESS_WORK, || self.prover(Effort::Usual).induction(claim, &[], &[])).ok()?;
        self.accept(claim, Some(text), proof).ok()
    }

    /// Offers the checker the proof that an imported claim has in its own file.
    fn carry_over(&mut self, claim: usize) -> Option<()> {
        let program = self.theory.program();
        let file = program.claims[claim].span.file;
        let import = self.imports.get(&file)?;
        let (_, scope) = program.proofs.get(&claim)?;
        let key = (file, scope.prefix.clone());
        let carrier = self.carriers.entry(key.clone()).or_insert_with(|| Carrier::new(import, program, scope));
        let (&at_home, _) = carrier.claims.iter().find(|pair| *pair.1 == claim)?;
        let home = import.home.clone();
        self.carry(&key, &home, at_home)
    }

    /// Accepts the counterpart of a claim of the imported file, after all that its proof calls on.
    fn carry(&mut self, key: &(usize, String), home: &Home, at_home: usize) -> Option<()> {
        let found = home.proofs.iter().find(|found| found.claim == at_home)?;
        for &used in found.used.iter().filter(|&&used| used != at_home && needs_proof(&home.program.claims[used])) {
            match self.carriers[key].claims.get(&used) {
                Some(&landed) => self.record(landed),
                None => self.carry(key, home, used)?,
            }
        }
        let stated = &home.program.claims[at_home];
        let mut lemma = None;
        if found.stored.lemma.is_some() {
            let (claim, text) = self.state(&self.carriers[key].lemma(stated)?)?;
            self.carriers.get_mut(key)?.claims.insert(at_home, claim);
            lemma = Some(text);
        }
        let claim = *self.carriers[key].claims.get(&at_home)?;
        let proof = self.carriers[key].proof(&found.proof, stated, &self.theory.program().claims[claim])?;
        limited(SEARCH_BUDGET, || self.accept(claim, lemma, proof)).ok()?.ok()
    }

    /// By its proof at home, or else by a reading of its written proof. If none works, the first says why.
    fn prove(&mut self, claim: usize) -> Result<()> {
        if self.carry_over(claim).is_some() {
            return Ok(());
        }
        let mut first_failure = None;
        for hint in self.theory.program().hints(claim) {
            match self.prove_by(claim, &hint) {
                Ok(()) => return Ok(()),
                Err(failure) => first_failure = first_failure.or(Some(failure)),
            }
        }
        Err(first_failure.expect("`check_proofs` has read this proof"))
    }

    fn prove_by(&mut self, claim: usize, hint: &Hint) -> Result<()> {
        let program = self.theory.program();
        for term in hint.terms() {
            let Some(other) = term.fact.as_ref().and_then(cited) else { continue };
            if let Some(failure) = self.failures.get(&other) {
                let other = &program.claims[other];
                let why = if other.imported { format!(": {}", failure.error) } else { String::new() };
                let cause = if failure.is_definite() { Cause::Wrong } else { Cause::GaveUp };
                return Err(Failure::new(
                    cause,
                    format!("the proof rests on `{}`, which is not verified{why}", other.name),
                )
                .at(term.span));
            }
        }
        self.theory.check_defaults(Some(claim)).map_err(|error| Failure { error, cause: Cause::Wrong })?;
        self.theory.check_order(Some(claim)).map_err(|fault| self.failure(fault))?;
        let is_hopeless = |line: &HintLine| match line {
            HintLine::Term(term) => term.fact.as_ref().is_some_and(|fact| is_inapplicable(program, fact)),
            HintLine::Branch(..) => false,
        };
        let has_hopeless_line = matches!(hint, Hint::Direct(script) if script.iter().any(is_hopeless));
        let mut result = match has_hopeless_line {
            // More effort cannot mend that. The least is enough to say what is wrong.
            true => limited(SEARCH_BUDGET, || self.guessing(|file| file.prover(Effort::Least).claim(claim, hint)))?,
            false => self.search(|prover| prover.claim(claim, hint)),
        };
        if result.is_err() && matches!(hint, Hint::Auto) && self.prove_imported(claim) {
            result = self.search(|prover| prover.claim(claim, hint));
        }
        self.accept(claim, None, result?)
    }

    /// Proves the imported claims ahead of this one that nothing names, and says whether there were any.
    fn prove_imported(&mut self, before: usize) -> bool {
        let start = self.claims.len();
        (0..before).for_each(|claim| self.record(claim));
        self.claims.len() > start
    }

    /// Tries each claim that a file states once.
    fn record(&mut self, claim: usize) {
        let program = self.theory.program();
        let is_stated = needs_proof(&program.claims[claim]) && program.proofs.contains_key(&claim);
        if !is_stated || self.theory.is_accepted(claim) || self.failures.contains_key(&claim) {
            return;
        }
        if let Err(failure) = self.prove(claim) {
            self.failures.insert(claim, failure);
        }
    }

    fn discharge(&mut self, under: Option<usize>, obligation: &Obligation) -> Result<()> {
        let name = self.theory.text_of(obligation);
        let proof = self.search(|prover| prover.goal(obligation.goal(), &[])).map_err(|failure| {
            let error = Error::new(obligation.span, format!("this needs {name}, but {}", failure.error));
            Failure { error, ..failure }
        })?;
        let Submitted { text: proof, used } = submit::obligation(&mut self.theory, under, obligation, &proof)?;
        let under = under.map(|claim| self.theory.program().claims[claim].name.to_string());
        self.obligations.push((used, ObligationProof { obligation: name, under, proof }));
        Ok(())
    }

    fn discharge_under(&mut self, claim: usize) -> Result<()> {
        let open = self.theory.obligations(Some(claim)).map_err(|fault| self.failure(fault))?;
        open.iter().try_for_each(|obligation| self.discharge(Some(claim), obligation))
    }

    /// With the proofs that the file's own claims and the obligations rest on, and no others.
    fn certificate(&self, own: &[usize]) -> Certificate {
        let mut needed: BTreeSet<usize> =
            self.obligations.iter().flat_map(|entry| &entry.0).chain(own).copied().collect();
        let mut claims = Vec::new();
        for ProvedClaim { claim, used, stored, .. } in self.claims.iter().rev() {
            if needed.contains(claim) {
                needed.extend(used);
                claims.insert(0, stored.clone());
            }
        }
        let obligations = self.obligations.iter().map(|entry| entry.1.clone()).collect();
        Certificate::new(self.theory.program().sources.clone(), Evidence::Proofs { claims, obligations })
    }

    fn discharge_method(&mut self) {
        for obligation in self.theory.obligations(None).unwrap_or_default() {
            // What does not hold outright may hold under the conditions of each claim.
            let _ = self.discharge(None, &obligation);
        }
    }

    /// The checker's verdict on a claim that has been recorded.
    fn outcome(&mut self, claim: usize) -> ClaimOutcome {
        let failure = self.failures.get(&claim).cloned().or_else(|| self.discharge_under(claim).err());
        let result = self.theory.verdict(claim).map_err(|rejection| {
            let failure = failure.unwrap_or(Failure { error: rejection.cause, cause: Cause::GaveUp });
            let (definite, span) = (failure.is_definite(), self.theory.program().claims[claim].span);
            Box::new(Unproved { statement: rejection.statement, cause: failure.at(span).readable(), definite })
        });
        let proof = self.claims.iter().find(|entry| entry.claim == claim && result.is_ok()).map(|entry| &entry.proof);
        let program = self.theory.program();
        let suggestion =
            proof.filter(|_| matches!(program.hint(claim), Hint::Auto)).map(|proof| suggestion(program, proof));
        ClaimOutcome { claim, result, suggestion }
    }

    fn own_verdicts(&mut self) -> std::result::Result<Proved, Error> {
        let own = stated(self.theory.program(), false);
        if !own.is_empty() && own.iter().all(|&claim| self.theory.check_defaults(Some(claim)).is_err()) {
            self.theory.check_defaults(None)?;
        }
        wanted(self.theory.program()).into_iter().for_each(|claim| self.record(claim));
        if !self.claims.is_empty() {
            self.discharge_method();
        }
        let outcomes: Vec<ClaimOutcome> = own.iter().map(|&claim| self.outcome(claim)).collect();
        let verified: Vec<usize> = outcomes.iter().filter(|own| own.result.is_ok()).map(|own| own.claim).collect();
        let evidence = (!verified.is_empty()).then(|| self.certificate(&verified));
        let (certificate, partial) = if verified.len() == own.len() { (evidence, None) } else { (None, evidence) };
        Ok(Proved { outcomes, certificate, partial, ..Proved::default() })
    }

    /// Lists the imported claims that are not verified here, whether or not anything uses them.
    fn judge_imports(&mut self, proved: &mut Proved) {
        let imported = stated(self.theory.program(), true);
        self.prove_imported(imported.last().map_or(0, |last| last + 1));
        for claim in imported {
            let outcome = self.outcome(claim);
            let span = self.theory.program().claims[claim].span;
            if outcome.result.is_ok() {
                continue;
            } else if self.imports.get(&span.file).is_some_and(|import| import.home.verified.contains(&span.start)) {
                proved.not_carried_over.push(outcome);
            } else {
                proved.failed_imports.push(outcome);
            }
        }
    }
}

/// The claims of the method's own file, with those imported claims that they need.
pub fn prove(sources: &Sources) -> std::result::Result<Proved, Error> {
    let theory = Theory::new(sources)?;
    if stated(theory.program(), false).is_empty() {
        return Ok(Proved::default());
    }
    File::new(theory, Imports::new(), Arc::default()).own_verdicts()
}

/// Also judges each imported claim.
pub fn prove_with_imports(
    sources: &Sources,
    imports: Imports,
    cancel: Arc<AtomicBool>,
) -> std::result::Result<(Proved, Home), Error> {
    let theory = Theory::new(sources)?;
    if !theory.program().claims.iter().any(needs_proof) {
        return Ok((Proved::default(), Home::default()));
    }
    let mut file = File::new(theory, imports, cancel);
    let mut proved = file.own_verdicts()?;
    file.judge_imports(&mut proved);
    let program = file.theory.program().clone();
    let verified = proved.outcomes.iter().filter(|outcome| outcome.result.is_ok());
    let verified = verified.map(|outcome| program.claims[outcome.claim].span.start).collect();
    Ok((proved, Home { program, proofs: file.claims, verified }))
}
