//! How a name is set.

const GREEK: [(&str, char); 34] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
];

/// The name that TeX has for a Greek letter.
pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|entry| entry.1 == letter).map(|entry| entry.0)
}

#[derive(Clone, Debug, PartialEq)]
pub enum Above {
    Transpose,
    Word(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct MathSymbol {
    /// As in the method's file.
    pub written: String,
    /// That of an import, with its dot or its colons.
    pub prefix: String,
    pub letters: String,
    pub primes: usize,
    /// A solution such as `xs`, set as x with a star.
    pub starred: bool,
    /// What stands below and above it beside indices and primes: the number of a block, or the mark of an adjoint.
    pub below: Option<usize>,
    pub above: Option<Above>,
}

impl MathSymbol {
    pub fn new(written: &str) -> MathSymbol {
        let (prefix, own) = written.split_at(written.rfind(['.', ':']).map_or(0, |mark| mark + 1));
        let letters = own.trim_end_matches('\'');
        let primes = own.len() - letters.len();
        MathSymbol {
            written: written.into(),
            prefix: prefix.into(),
            letters: letters.into(),
            primes,
            starred: false,
            below: None,
            above: None,
        }
    }

    /// `theta` as θ, unless that letter is `taken` for something else.
    pub fn in_greek(mut self, taken: impl Fn(char) -> bool) -> MathSymbol {
        if let Some((_, letter)) = GREEK.iter().find(|entry| entry.0 == self.letters && !taken(entry.1)) {
            self.letters = letter.to_string();
        }
        self
    }

    pub fn starred(mut self) -> MathSymbol {
        if self.letters.chars().count() == 2 && self.letters.ends_with('s') {
            self.letters.pop();
            self.starred = true;
        }
        self
    }
}
