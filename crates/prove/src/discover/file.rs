//! Writes the `.pep` file: the method with its parameters fixed, a potential, and the claims that lead to the rate.

use super::{Potential, Probe, Rate};
use num_traits::{One, Signed, Zero};
use pepcert_algebra::{BigInt, Rational, integer};
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Action, Expr, FamilyName, Kind, Program, Source, Sources, Var};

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

/// The start of every file: an import of the method with a value for each parameter.
pub struct Header<'a> {
    pub program: &'a Program,
    /// How the import names the method.
    pub import: &'a str,
    pub settings: &'a Settings,
}

impl Header<'_> {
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
                    .filter(|_| !is_list)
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

/// Whether it is negative, and its size as a factor.
fn polynomial(coefficients: &[Rational], index: &str) -> Option<(bool, String)> {
    let negative = coefficients.iter().rfind(|c| !c.is_zero())?.is_negative();
    let term = |(degree, c): (usize, &Rational)| {
        let (c, power) = (
            if negative { -c } else { c.clone() },
            if degree == 1 { index.into() } else { format!("{index}^{degree}") },
        );
        match degree {
            0 => number(&c),
            _ if c.is_one() => power,
            _ => format!("{}*{power}", number(&c)),
        }
    };
    let terms: Vec<String> =
        coefficients.iter().enumerate().rev().filter(|entry| !entry.1.is_zero()).map(term).collect();
    let sum = terms.join(" + ").replace("+ -", "- ").replace("- 1*", "- ");
    Some((
        negative,
        if terms.len() > 1 {
            format!("({sum}) * ")
        } else if sum == "1" {
            String::new()
        } else {
            format!("{sum} * ")
        },
    ))
}

impl Probe<'_> {
    /// The part after the header, with each proof still to be found.
    pub(super) fn claims_text(&self, header: &Header, basis: &[String], potential: &Potential) -> String {
        let (program, k) = (self.theory.program(), &*self.iteration.range.variable.name);
        let v = header.unused(&["V", "W", "P", "Phi"]);
        let [decrease, decay, lower, start, rate] =
            ["decrease", "decay", "lower", "start", "rate"].map(|name| header.unused(&[name, &format!("{name}_{v}")]));
        let mut sum = String::new();
        for (term, (negative, factor)) in
            basis.iter().zip(&potential.coefficients).filter_map(|(term, c)| Some((term, polynomial(c, k)?)))
        {
            sum += &match (sum.is_empty(), negative) {
                (true, _) => format!("{}{factor}{term}", if negative { "-" } else { "" }),
                (false, _) => format!(" {}\n    {factor}{term}", if negative { "-" } else { "+" }),
            };
        }
        let (low, last) = (&self.iteration.range.low, Var::horizon().expr().shifted(-self.lag));
        let [first, before_last, steps, last] =
            [low, &last.shifted(-1), &last.minus(low), &last].map(|expr| program.print(expr));
        let [objective, per] = [Some(&self.measure.objective), self.measure.per.as_ref()].map(|expr| {
            let text = expr.map(|expr| program.print(expr)).unwrap_or_default();
            (
                text.clone(),
                if expr.is_some_and(|expr: &Expr| expr.kind == Kind::Sum) { format!("({text})") } else { text },
            )
        });
        let least = self.least_horizon().max(i32::from(matches!(potential.rate, Rate::Sublinear(_))));
        let (constant, when) =
            (number(&potential.constant), if least > 0 { format!(" if N >= {least}") } else { String::new() });
        let range = format!("for {k} = {first} to {before_last}");
        let start_text = format!("lemma {start}{when}: {v}[{first}] <= {constant} * {} by auto", per.1);
        let claims = match &potential.rate {
            Rate::Linear(rho) => {
                let rho = if number(rho).contains('/') { format!("({rho})") } else { number(rho) };
                let power = |exponent: &str| {
                    if exponent.contains(['+', '-']) {
                        format!("{rho}^({exponent})")
                    } else {
                        format!("{rho}^{exponent}")
                    }
                };
                let (so_far, whole) =
                    (power(&program.print(&self.iteration.range.variable.expr().minus(low))), power(&steps));
                [
                    format!("lemma {decrease} {range}: {v}[{k}+1] <= {rho} * {v}[{k}] by auto"),
                    format!("lemma {decay} for {k} = {first} to {last}: {v}[{k}] <= {so_far} * {v}[{first}] by induction {{\n    {decrease}[{k}]\n    {rho} * {decay}[{k}]\n}}"),
                    format!("lemma {lower}{when}: {} <= {v}[{last}] by auto", objective.0),
                    start_text,
                    format!("theorem {rate}{when}: {} <= {constant} * {whole} * {} by {{\n    {lower}\n    {decay}[{last}]\n    {whole} * {start}\n}}", objective.0, per.1),
                ]
                .join("\n\n")
            }
            Rate::Sublinear(power) => {
                let n = if *power == 1 { "N".into() } else { format!("N^{power}") };
                let factor = if potential.constant.is_integer() || !constant.contains('/') {
                    format!("{constant}/{n}")
                } else {
                    format!("{}/({}*{n})", potential.constant.numer(), potential.constant.denom())
                };
                [
                    format!("lemma {decrease} {range}: {v}[{k}+1] <= {v}[{k}] by auto"),
                    format!("lemma {lower}{when}: {n} * {} <= {v}[{last}] by auto", objective.1),
                    start_text,
                    format!("theorem {rate}{when}: {} <= {factor} * {} by {{\n    1/{n} * {lower}\n    1/{n} * telescope({decrease})\n    1/{n} * {start}\n}}", objective.0, per.1),
                ]
                .join("\n\n")
            }
        };
        format!("\nlet {v}[{k}] = {sum}\n\n{claims}\n")
    }
}
