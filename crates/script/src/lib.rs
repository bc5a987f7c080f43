//! What a file says beside its meaning: its written proofs and its abbreviations; and names to suggest for a typo.
//! Nothing here is trusted. The crate is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]

mod abbreviations;
mod hint;
mod print;
mod read;
mod suggestions;

pub use abbreviations::{Abbreviated, abbreviations};
pub use hint::{Fact, Hint, HintLine, Script, Term, terms};
pub use suggestions::candidates;

use pepcert_method::resolve::Scope;
use pepcert_method::syntax::{Item, Sentence};
use pepcert_method::{Choice, Error, Limit, Program, Sources, Span, Var, parse_expression, parse_items};
use read::{ProofReader, readings};

/// `Program::compile`, and then `check_proofs`, within one budget.
pub fn compile(sources: &Sources) -> Result<Program, Error> {
    Program::compile_and_check(sources, check_proofs)
}

/// Fails if a written proof has a fault in its names or its types, or takes the method past a limit.
pub fn check_proofs(program: &Program) -> Result<(), Error> {
    let mut size = program.size;
    for (proof, scope) in program.proofs.values() {
        let mut readings = readings(program, proof, scope);
        let Some(first) = readings.next() else { continue };
        let (_, read) = first.or_else(|error| readings.find_map(Result::ok).ok_or(error))?;
        size += read;
        Limit::check_total_size(size, Span::NONE)?;
    }
    Ok(())
}

/// The files that a text imports, as they are written there.
pub fn imports(text: &str, file: usize) -> Result<Vec<(String, Span)>, Error> {
    let named = |item: Item| match item.sentence {
        Sentence::Import(import) => Some((import.file, item.span)),
        _ => None,
    };
    Ok(parse_items(text, file)?.into_iter().filter_map(named).collect())
}

/// Reads and writes the text of proofs in the names of a `Program`.
pub trait Scripted {
    /// The written proof of a claim; `Auto` if it has none. The program must have passed `check_proofs`.
    fn hint(&self, claim: usize) -> Hint;
    /// That, and then its other readings, if a name in it could mean more than one thing.
    fn hints(&self, claim: usize) -> Vec<Hint>;
    /// Reads `WEIGHT * FACT`, like `Program::read`.
    fn read_term(&self, variables: &[Var], text: &str) -> Result<Term, Error>;
    fn print_fact(&self, fact: &Fact) -> String;
    fn print_term(&self, term: &Term) -> String;
    /// The right side of `point p = ...`.
    fn print_choice(&self, choice: &Choice) -> String;
}

impl Scripted for Program {
    fn hint(&self, claim: usize) -> Hint {
        self.hints(claim).into_iter().next().expect("`check_proofs` has read this proof")
    }

    fn hints(&self, claim: usize) -> Vec<Hint> {
        let Some((proof, scope)) = self.proofs.get(&claim) else { return vec![Hint::Auto] };
        readings(self, proof, scope).flatten().map(|(hint, _)| hint).collect()
    }

    fn read_term(&self, variables: &[Var], text: &str) -> Result<Term, Error> {
        ProofReader::of_evidence(self).term(&parse_expression(text)?, &Scope::root().with(variables))
    }

    fn print_fact(&self, fact: &Fact) -> String {
        print::fact(self, fact)
    }

    fn print_term(&self, term: &Term) -> String {
        let fact = term.fact.as_ref().map_or("1".into(), |fact| self.print_fact(fact));
        format!("{} * {fact}", self.print_factor(&term.weight))
    }

    fn print_choice(&self, choice: &Choice) -> String {
        print::choice(self, choice)
    }
}
