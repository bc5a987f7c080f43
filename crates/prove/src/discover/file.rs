//! Writes the `.pep` file: the method with its parameters fixed, a potential, and the claims that lead to the rate.

use super::claims::{Cited, Claims, ProposedLine, ProposedProof};
use crate::proposal::{block, show_sum, show_term, undeclared, weighted};
use num_traits::Signed;
use pepcert_algebra::{BigInt, Rational, integer};
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Action, FamilyName, Kind, Program, Source, Sources, Type};

/// As a decimal if that is exact and the fraction is not simple.
pub fn number(value: &Rational) -> String {
    let digits = (3..40).find(|&digits| (value * integer(10).pow(digits)).is_integer());
    match digits.filter(|_| *value.denom() > BigInt::from(16) || *value.numer() > BigInt::from(50)) {
        Some(digits) if !value.is_integer() => {
            let all = format!(
                "{:0>width$}",
                (value.abs() * integer(10).pow(digits)).to_string(),
                width = digits as usize + 1
            );
            let (whole, fraction) = all.split_at(all.len() - digits as usize);
            format!("{}{whole}.{}", if value.is_negative() { "-" } else { "" }, fraction.trim_end_matches('0'))
        }
        _ => value.to_string(),
    }
}

/// The start of every file: an import of the method with a value for each parameter that does not stay open.
pub struct FileStart<'a> {
    pub program: &'a Program,
    /// How the import names the method.
    pub import: &'a str,
    pub settings: &'a Settings,
    /// The parameters that stay open.
    pub symbolic: &'a [String],
}

impl FileStart<'_> {
    fn text(&self) -> String {
        let (program, mut bindings) = (self.program, Vec::new());
        program.for_each_statement(&mut |statement| {
            let (Action::Parameter { target, default: value, .. } | Action::Tunable { target, value, .. }) =
                &statement.action
            else {
                return;
            };
            let (Kind::Element(FamilyName { text: name, .. }), written) =
                (&target.kind, program.sources.text(target.span))
            else {
                return;
            };
            let is_list = written.contains('[') == target.operands.is_empty();
            let default = matches!(statement.action, Action::Parameter { .. }).then(|| program.print(value));
            bindings.extend(
                self.settings
                    .get(&**name)
                    .map(number)
                    .or(default)
                    .filter(|_| !is_list && !self.symbolic.iter().any(|open| **open == **name))
                    .map(|value| format!("{written} = {value}")),
            );
        });
        let plain = self.import.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        let import = if plain { self.import.to_string() } else { format!("\"{}\"", self.import) };
        let with = if bindings.is_empty() { String::new() } else { format!(" with {}", bindings.join(", ")) };
        format!(
            "# A rate for {0}, with a potential that `pepcert discover` found.\nmethod {0}-rate\n\nimport {import}{with}\n",
            program.name
        )
    }

    pub fn sources(&self, body: &str) -> Sources {
        let own = Source {
            name: format!("{}-rate.pep", self.program.name),
            text: self.text() + body,
            imports: [(self.import.to_string(), 1)].into(),
        };
        let shifted = |source: &Source| Source {
            imports: source.imports.iter().map(|(name, at)| (name.clone(), at + 1)).collect(),
            ..source.clone()
        };
        Sources(std::iter::once(own).chain(self.program.sources.0.iter().map(shifted)).collect())
    }

    /// The first of the names that the method's text does not use.
    pub fn unused(&self, names: &[&str]) -> String {
        let code = || {
            self.program.sources.0.iter().flat_map(|source| source.text.lines()).flat_map(|line| line.split('#').next())
        };
        let free = |name: &String| {
            !code().flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_')).any(|word| word == name)
        };
        let numbered = (2..).map(|number| format!("{}{number}", names[0]));
        names.iter().map(|name| name.to_string()).chain(numbered).find(free).unwrap_or_default()
    }
}

fn show_line(program: &Program, line: &ProposedLine) -> String {
    let cited = match &line.cited {
        Cited::Claim(name, indices) => undeclared(name, indices, Type::Quantity),
        Cited::Telescope(name) => undeclared(&format!("telescope({name})"), &[], Type::Quantity),
    };
    show_term(program, &weighted(&line.weight, &cited))
}

impl Claims {
    /// The part after the header.
    pub(super) fn text(&self, program: &Program) -> String {
        let mut text =
            format!("\nlet {} = {}\n", program.show(&self.name), show_sum(program, &self.potential, "\n    "));
        let lines =
            |lines: &[ProposedLine]| block(&lines.iter().map(|line| show_line(program, line)).collect::<Vec<_>>());
        for (claim, hint) in &self.claims {
            let proof = match hint {
                ProposedProof::Auto => "by auto".into(),
                ProposedProof::Direct(own) => format!("by {}", lines(own)),
                ProposedProof::Induction(own) => format!("by induction {}", lines(own)),
                ProposedProof::Found(block) => block.clone(),
            };
            text += &format!("\n{} {} {proof}\n", claim.head(program), claim.body(program));
        }
        text
    }
}
