//! Writes a method as one plain file, with values in place of its tunables.
//!
//! The text is printed from the compiled method, so it needs none of the files that the method imports. Claims are left
//! out, since they speak of other steps.

use pepcert_algebra::Rational;
use pepcert_fixed::unroll::{Element, Settings};
use pepcert_method::describe::{class_lines, enclosed};
use pepcert_method::resolve::SEPARATOR;
use pepcert_method::{Action, Condition, Expr, FamilyName, Kind, Measure, OracleId, Program, Statement, Type};
use pepcert_script::Scripted;

struct FillWriter<'a> {
    program: &'a Program,
    settings: &'a Settings,
    tunables: &'a [(Element, Rational)],
}

/// `tunables` has every tunable at this horizon. The settings become the defaults, and `measure` the first measure.
pub fn fill(
    program: &Program,
    horizon: u32,
    measure: &Measure,
    settings: &Settings,
    tunables: &[(Element, Rational)],
) -> String {
    let writer = FillWriter { program, settings, tunables };
    let is_for_one_horizon = tunables.iter().any(|(element, _)| !element.indices.is_empty())
        || settings.keys().any(|name| name.contains('['));
    let horizons = if is_for_one_horizon { format!("N == {horizon}") } else { writer.conditions(&program.horizon) };
    let mut lines = vec![format!("method {}-designed{}", program.name, clause(" if ", horizons)), String::new()];
    lines.extend(program.classes.iter().flat_map(|class| class_lines(class).into_iter().chain([String::new()])));
    lines.extend(tunables.iter().map(|(element, value)| format!("{element} = {value}")));
    lines.push(String::new());
    lines.extend(writer.block(&program.body));
    lines.extend(program.output.iter().map(|point| format!("output {}", program.print(point))));
    lines.push(String::new());
    let others = program.measures.iter().filter(|other| other.name != measure.name);
    lines.extend([measure].into_iter().chain(others).map(|measure| writer.measure(measure)));
    let title = format!("# {} with the best steps found for `{}` at N = {horizon}.", program.name, measure.name);
    format!("{title}\n{}\n", without_prefixes(program, &lines.join("\n")))
}

/// The prefix of an import cannot be declared, so its dot or its colons are replaced. No number is printed with a dot,
/// and the last one of `A.adjoint` or `p.at` stays.
fn without_prefixes(program: &Program, text: &str) -> String {
    let companions = (0..program.oracles.len()).filter(|&id| program.is_companion(id));
    let mut derived: Vec<String> = companions.map(|id| program.oracles[id].name.to_string()).collect();
    for class in program.classes.iter().filter(|class| class.base.companions.is_some()) {
        derived.extend(["adjoint", "blocks"].map(|suffix| format!("{}.{suffix}", class.member)));
    }
    derived.extend(program.choices.iter().map(|choice| format!("{}.at", family(&choice.target))));
    let text = text.replace(SEPARATOR, "___");
    let words = text.split_inclusive(|letter: char| !letter.is_alphanumeric() && !"_'.".contains(letter));
    let renamed = |word: &str| {
        let name = word.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        let kept = usize::from(derived.iter().any(|own| own == name));
        word.replacen('.', "__", word.matches('.').count() - kept)
    };
    words.map(renamed).collect()
}

fn clause(opening: &str, text: String) -> String {
    if text.is_empty() { text } else { format!("{opening}{text}") }
}

impl FillWriter<'_> {
    fn conditions(&self, conditions: &[Condition]) -> String {
        conditions.iter().map(|condition| self.program.print_condition(condition)).collect::<Vec<_>>().join(", ")
    }

    fn sum(&self, terms: &[OracleId]) -> String {
        terms.iter().map(|&term| &*self.program.oracles[term].name).collect::<Vec<_>>().join(" + ")
    }

    fn measure(&self, measure: &Measure) -> String {
        let per = clause(" per ", measure.per.as_ref().map(|per| self.program.print(per)).unwrap_or_default());
        let given = clause(" given ", self.conditions(&measure.given));
        format!("measure {}: {}{per}{given}", measure.name, self.program.print(&measure.objective))
    }

    fn block(&self, body: &[Statement]) -> Vec<String> {
        body.iter().flat_map(|statement| self.statement(statement)).collect()
    }

    fn braced(&self, head: String, body: &[Statement]) -> Vec<String> {
        let inside = self.block(body).into_iter().map(|line| format!("    {line}"));
        [format!("{head} {{")].into_iter().chain(inside).chain(["}".into()]).collect()
    }

    fn statement(&self, statement: &Statement) -> Vec<String> {
        let program = self.program;
        let print = |expr| self.program.print(expr);
        let mut choices = program.choices.iter().filter(|choice| choice.span == statement.span).peekable();
        let line = match &statement.action {
            Action::FreePoint { target } | Action::Define { target, .. } if choices.peek().is_some() => {
                let own = choices.find(|choice| choice.target.kind == target.kind);
                return Vec::from_iter(
                    own.map(|own| format!("point {} = {}", print(target), program.print_choice(own))),
                );
            }
            Action::Assume(_) if choices.peek().is_some() => return Vec::new(),
            Action::Declare(member) if program.is_companion(*member) => return Vec::new(),
            Action::Parameter { target, default, range } => {
                let range = range.map(|range| self.conditions(&program.claims[range].conclusions));
                return self.parameter(target, default, &clause(" where ", range.unwrap_or_default()));
            }
            Action::Tunable { target, .. } if self.tunables.iter().any(|(own, _)| *own.name == *family(target)) => {
                return Vec::new();
            }
            Action::Tunable { target, value, .. } | Action::Define { target, value } => {
                format!("{} = {}", print(target), print(value))
            }
            Action::Declare(member) => return self.declaration(*member),
            Action::FreePoint { target } => format!("point {}", print(target)),
            Action::Solution { target, terms, minimizer } => {
                let kind = if *minimizer { "minimizer" } else { "zero" };
                format!("point {} = {kind}({})", print(target), self.sum(terms))
            }
            Action::Assume(claim) => {
                let claim = &program.claims[*claim];
                let kind = |ty| if ty == Type::Vector { "" } else { "scalar " };
                let arguments: Vec<_> =
                    claim.arguments.iter().map(|it| format!("{}{}", kind(it.ty), it.name)).collect();
                let arguments =
                    if arguments.is_empty() { String::new() } else { format!("({})", arguments.join(", ")) };
                // Only a hypothesis with arguments can have conditions of its own. Those around it are harmless here.
                let conditions = if arguments.is_empty() { String::new() } else { self.conditions(&claim.conditions) };
                let conclusions = self.conditions(&claim.conclusions);
                format!("assume {}{arguments}{}: {conclusions}", claim.name, clause(" if ", conditions))
            }
            Action::For(range, body) => {
                let index = &range.variable.name;
                let low = print(&range.low);
                let high = print(&range.high);
                let span = if range.downwards { format!("{high} downto {low}") } else { format!("{low} to {high}") };
                let lines = self.braced(format!("for {index} = {span}"), body);
                return if lines.len() > 2 { lines } else { Vec::new() };
            }
            Action::If(conditions, then, otherwise) => {
                let mut lines = self.braced(format!("if {}", self.conditions(conditions)), then);
                if !otherwise.is_empty() {
                    lines.pop();
                    lines.extend(self.braced("} else".into(), otherwise));
                }
                return lines;
            }
        };
        vec![line]
    }

    /// A member of a class, then each sum of which it is the last term.
    fn declaration(&self, member: OracleId) -> Vec<String> {
        let declared = self.program.oracles.iter().filter(|oracle| oracle.terms.iter().max() == Some(&member));
        let lines = declared.map(|oracle| {
            let head = format!("{} {}", if oracle.operator { "operator" } else { "function" }, oracle.name);
            let Some((class, values)) = oracle.declared_class() else {
                return format!("{head} = {}", self.sum(&oracle.terms));
            };
            let values: Vec<_> = values.iter().map(|value| self.program.print(value)).collect();
            format!("{head}: {class}{}", enclosed(&values))
        });
        lines.collect()
    }

    /// In a loop, each element that has a setting of its own gets a branch of its own.
    fn parameter(&self, target: &Expr, default: &Expr, range: &str) -> Vec<String> {
        let name = family(target);
        let written = self.program.print(target);
        let line = |value: String| format!("param {written} = {value}{range}");
        let setting = self.settings.get(&written).or(self.settings.get(name));
        let mut lines = vec![line(setting.map_or_else(|| self.program.print(default), Rational::to_string))];
        if target.operands.iter().all(|index| matches!(index.kind, Kind::Number(_))) {
            return lines;
        }
        for (key, value) in self.settings {
            let Some(indices) = key.strip_prefix(&format!("{name}[")) else { continue };
            let pairs = target.operands.iter().zip(indices.trim_end_matches(']').split(", "));
            let squares: Vec<_> =
                pairs.map(|(index, at)| format!("({} - ({at}))^2", self.program.print(index))).collect();
            let head = [format!("if {} == 0 {{", squares.join(" + ")), format!("    {}", line(value.to_string()))];
            let rest = lines.into_iter().map(|line| format!("    {line}"));
            lines = head.into_iter().chain(["} else {".into()]).chain(rest).chain(["}".into()]).collect();
        }
        lines
    }
}

fn family(target: &Expr) -> &str {
    if let Kind::Element(FamilyName { text: name, .. }) = &target.kind { name } else { "" }
}
