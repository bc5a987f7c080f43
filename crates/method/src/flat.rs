//! Writes a whole `Core` in the method language, for a reader who wants to know exactly what a file means.

use crate::describe::{class_lines, enclosed};
use crate::print::Printer;
use crate::{
    Action, Claim, ClaimKind, Class, Condition, Expr, Loop, Measure, Motion, OracleId, Program, Result, Statement,
    Type, Var, limits,
};
use pepcert_algebra::budget::{self, Budget};

/// A claim that is longer than this gets a line for each conclusion.
const WIDTH: usize = 100;
const INDENT: &str = "    ";

/// A method with its imports, abbreviations and steps written out, and without its proofs.
#[derive(Clone, Debug)]
pub struct Flat {
    pub text: String,
    /// Each of `Core::claims` on one line, with all its quantifiers and conditions.
    pub claims: Vec<String>,
}

impl Program {
    /// Fails only if the text is past the limit on work or memory.
    pub fn flat(&self) -> Result<Flat> {
        limits::within(Budget::SHARE, || {
            let mut writer = Writer { program: self, printer: Printer::flat(self), text: String::new(), depth: 0 };
            writer.method();
            let claims = writer.claims();
            Ok(Flat { text: writer.text, claims })
        })
    }
}

struct Writer<'a> {
    program: &'a Program,
    printer: Printer<'a>,
    text: String,
    depth: usize,
}

/// ` WORD a, b`, or nothing if the list is empty.
fn clause(word: &str, list: &[String]) -> String {
    if list.is_empty() { String::new() } else { format!(" {word} {}", list.join(", ")) }
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        // The text is copied a few times on its way to the screen.
        budget::keep(8 * (1 + INDENT.len() * self.depth + line.len()));
        self.text.extend([&INDENT.repeat(self.depth), line, "\n"]);
    }

    fn heading(&mut self, title: &str) {
        self.line(&format!("\n# {title}"));
    }

    fn conditions(&mut self, conditions: &[Condition]) -> Vec<String> {
        let one = |Condition { left, signs, right }: &Condition| {
            format!("{} {} {}", self.printer.text(left), signs.relation(), self.printer.text(right))
        };
        conditions.iter().map(one).collect()
    }

    fn clause(&mut self, word: &str, conditions: &[Condition]) -> String {
        clause(word, &self.conditions(conditions))
    }

    fn method(&mut self) {
        let program = self.program;
        let horizon = self.clause("if", &program.horizon);
        self.line(&format!("method {}{horizon}", program.name));
        self.names();
        if !program.classes.is_empty() {
            self.heading("Classes");
        }
        program.classes.iter().flat_map(|class| class_lines(class)).for_each(|line| self.line(&line));
        self.heading("Statements");
        self.block(&program.body, 0);
        if let Some(output) = &program.output {
            let output = self.printer.text(output);
            self.line(&format!("output {output}"));
        }
        if !program.measures.is_empty() {
            self.heading("Measures");
        }
        program.measures.iter().for_each(|measure| self.measure(measure));
    }

    fn names(&mut self) {
        self.heading("Names, by type");
        self.line("#   integer   N >= 0, and the index of each range");
        for (ty, word) in [(Type::Scalar, "scalar"), (Type::Vector, "vector"), (Type::Quantity, "quantity")] {
            let mut names = Vec::new();
            for family in self.program.families.values().filter(|family| family.ty == ty) {
                let indices = vec!["_"; family.indices].join(", ");
                let name = &family.name.text;
                names.push(if indices.is_empty() { name.to_string() } else { format!("{name}[{indices}]") });
            }
            if !names.is_empty() {
                self.line(&format!("#   {word:9} {}", names.join(", ")));
            }
        }
    }

    /// `guards` is the number of conditions that the `if`s around the block have.
    fn block(&mut self, body: &[Statement], guards: usize) {
        for statement in body {
            match &statement.action {
                Action::Parameter { target, default, range } => {
                    let range = range.map_or(&[][..], |claim| &self.program.claims[claim].conclusions);
                    self.assignment("param ", target, default, range);
                }
                Action::Tunable { target, value, range } => self.assignment("tunable ", target, value, range),
                Action::Define { target, value } => self.assignment("", target, value, &[]),
                Action::Declare(member) => self.declaration(*member),
                Action::FreePoint { target } => {
                    let target = self.printer.text(target);
                    self.line(&format!("point {target}"));
                }
                Action::Solution { target, terms, minimizer } => {
                    let target = self.printer.text(target);
                    let kind = if *minimizer { "minimizer" } else { "zero" };
                    self.line(&format!("point {target} = {kind}({})", self.sum(terms)));
                }
                Action::Assume(claim) => {
                    let claim = &self.program.claims[*claim];
                    let (head, conclusions) = self.claim(claim, &[], &claim.conditions[guards..]);
                    self.claim_lines(&head, &conclusions);
                }
                Action::For(range, inner) => {
                    let range = self.open_range(range);
                    self.line(&format!("for {range} {{"));
                    self.inner_block(inner, guards);
                    self.printer.unbind(1);
                    self.line("}");
                }
                Action::If(conditions, then, otherwise) => {
                    let listed = self.conditions(conditions).join(", ");
                    self.line(&format!("if {listed} {{"));
                    self.inner_block(then, guards + conditions.len());
                    if !otherwise.is_empty() {
                        self.line("} else {");
                        self.inner_block(otherwise, guards + 1);
                    }
                    self.line("}");
                }
            }
        }
    }

    fn inner_block(&mut self, body: &[Statement], guards: usize) {
        self.depth += 1;
        self.block(body, guards);
        self.depth -= 1;
    }

    fn assignment(&mut self, lead: &str, target: &Expr, value: &Expr, range: &[Condition]) {
        let target = self.printer.text(target);
        let value = self.printer.text(value);
        let range = self.clause("where", range);
        self.line(&format!("{lead}{target} = {value}{range}"));
    }

    fn sum(&self, terms: &[OracleId]) -> String {
        terms.iter().map(|&term| &*self.program.oracles[term].name).collect::<Vec<_>>().join(" + ")
    }

    /// A member, and the sums that are declared between it and the next member.
    fn declaration(&mut self, member: OracleId) {
        let program = self.program;
        let sums = (member + 1..program.oracles.len()).take_while(|&id| program.class(id).is_none_or(is_velocity));
        for id in [member].into_iter().chain(sums) {
            let oracle = &program.oracles[id];
            let name = &oracle.name;
            let kind = if oracle.operator { "operator" } else { "function" };
            let line = match (oracle.declared_class(), program.class(id).and_then(|class| class.of_time)) {
                (None, _) => format!("{kind} {name} = {}", self.sum(&oracle.terms)),
                (_, Some(Motion::Velocity)) => continue,
                (_, Some(Motion::Curve)) => format!("curve {name}"),
                (Some((class, values)), None) => {
                    let values: Vec<String> = values.iter().map(|value| self.printer.text(value)).collect();
                    format!("{kind} {name}: {class}{}", enclosed(&values))
                }
            };
            self.line(&if program.is_companion(id) { format!("# with it comes the {line}") } else { line });
        }
    }

    fn measure(&mut self, Measure { name, objective, per, given, .. }: &Measure) {
        // A measure from an import may carry the path of its file, which can be any text.
        let is_word = name.chars().all(|letter| letter.is_alphanumeric() || "+-._'".contains(letter));
        let name = if is_word { name.clone() } else { format!("{name:?}") };
        let objective = self.printer.text(objective);
        let per = per.as_ref().map(|per| format!(" per {}", self.printer.text(per))).unwrap_or_default();
        let given = self.clause("given", given);
        self.line(&format!("measure {name}: {objective}{per}{given}"));
    }

    /// Its variable stays bound.
    fn open_range(&mut self, range: &Loop) -> String {
        let low = self.printer.text(&range.low);
        let high = self.printer.text(&range.high);
        let name = self.printer.bind(&range.variable);
        if range.downwards { format!("{name} = {high} downto {low}") } else { format!("{name} = {low} to {high}") }
    }

    fn open_argument(&mut self, argument: &Var) -> String {
        let name = self.printer.bind(argument);
        if argument.ty == Type::Vector { name } else { format!("scalar {name}") }
    }

    /// The text up to the colon, with these of the claim's ranges and conditions; and its conclusions.
    fn claim(&mut self, claim: &Claim, ranges: &[Loop], conditions: &[Condition]) -> (String, Vec<String>) {
        let ranges: Vec<String> = ranges.iter().map(|range| self.open_range(range)).collect();
        let arguments: Vec<String> = claim.arguments.iter().map(|argument| self.open_argument(argument)).collect();
        let word = if claim.kind == ClaimKind::Range { "assume" } else { claim.kind.word() };
        let conditions = self.clause("if", conditions);
        let head = format!("{word} {}{}{}{conditions}:", claim.name, enclosed(&arguments), clause("for", &ranges));
        let conclusions = match (&claim.potential, &claim.arguments[..], &claim.conclusions[..]) {
            (Some(potential), [time], [conclusion]) => {
                let potential = self.printer.text(potential);
                let time = self.printer.text(&time.expr());
                vec![format!("derivative({potential}, {time}) {} 0", conclusion.signs.relation())]
            }
            _ => self.conditions(&claim.conclusions),
        };
        self.printer.unbind(ranges.len() + arguments.len());
        (head, conclusions)
    }

    fn claim_lines(&mut self, head: &str, conclusions: &[String]) {
        let whole = format!("{head} {}", conclusions.join(", "));
        if whole.len() <= WIDTH {
            return self.line(&whole);
        }
        self.line(head);
        for (at, conclusion) in conclusions.iter().enumerate() {
            self.line(&format!("{INDENT}{conclusion}{}", if at + 1 < conclusions.len() { "," } else { "" }));
        }
    }

    /// Lists the hypotheses and the claims, and returns each on one line.
    fn claims(&mut self) -> Vec<String> {
        let claims = &self.program.claims;
        let parts: Vec<_> = claims.iter().map(|claim| self.claim(claim, &claim.ranges, &claim.conditions)).collect();
        let whole: Vec<String> = parts.iter().map(|(head, rest)| format!("{head} {}", rest.join(", "))).collect();
        let (hypotheses, others): (Vec<_>, Vec<_>) = (0..claims.len()).partition(|&at| claims[at].kind.is_hypothesis());
        if !hypotheses.is_empty() {
            self.heading("The hypotheses above, each with the loops and conditions around it");
        }
        for at in hypotheses {
            self.line(&format!("#   {}", whole[at]));
        }
        if !others.is_empty() {
            self.heading("Claims");
        }
        for at in others {
            self.claim_lines(&parts[at].0, &parts[at].1);
        }
        whole
    }
}

/// The velocity of a curve comes with it, and has no statement of its own.
fn is_velocity(class: &Class) -> bool {
    class.of_time == Some(Motion::Velocity)
}
