//! One method on the command line, with the values that are set for it.

use crate::Error;
use crate::run::{Plan, Problem};
use num_traits::ToPrimitive;
use pepcert_fixed::unroll::Settings;
use std::collections::BTreeSet;
use std::path::Path;

pub struct Contender {
    /// As it was written.
    pub name: String,
    pub plan: Plan,
    /// Its own N.
    pub horizon: Option<usize>,
    method: String,
    /// The names that follow its `@`.
    own: Vec<String>,
}

/// Cuts at the commas outside brackets, so that `h[2,1]=1` and `h=[1,2]` stay whole.
fn assignments(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        c == ',' && depth == 0
    })
}

impl Contender {
    /// Reads `METHOD` or `METHOD@NAME=VALUE,...`, whose values replace the `shared` ones.
    pub fn new(text: &str, shared: &Settings) -> Result<Contender, Error> {
        let parts = text.rsplit_once('@').filter(|(_, values)| values.contains('=') && !Path::new(text).is_file());
        let mut own = Settings::new();
        for assignment in parts.iter().flat_map(|(_, values)| assignments(values)) {
            let values = crate::cli::options::assignments(assignment);
            own.extend(values.map_err(|reason| Error::request(format!("in `{text}`: {reason}")))?.0);
        }
        let horizon = own.remove("N").map(|value| {
            let whole = value.is_integer().then(|| value.to_integer().to_u32()).flatten();
            whole
                .map(|n| n as usize)
                .ok_or_else(|| Error::request(format!("in `{text}`: N must be a whole number from 0 up")))
        });
        let method = parts.map_or(text, |(method, _)| method);
        let mut plan = Plan::load(method)?;
        for (name, exact) in shared.iter().chain(&own) {
            let value = exact.to_f64().filter(|value| value.is_finite());
            plan = plan.set(name, value.ok_or_else(|| Error::request(format!("the value of `{name}` is too large")))?);
        }
        let own = own.keys().map(|name| name.replace(' ', "")).collect();
        Ok(Contender { name: text.into(), plan, horizon: horizon.transpose()?, method: method.into(), own })
    }
}

/// A value after `@` must be taken by that method, and one from `--set` by some method.
pub fn check_settings(contenders: &[Contender], problem: &Problem<'_>, horizon: usize) -> Result<(), Error> {
    let refuse = |who: &str, name: &str, known: &BTreeSet<String>| {
        let known = known.iter().filter(|name| !name.contains('[')).map(String::as_str).collect::<Vec<_>>().join(", ");
        let hint = if name == "lambda" { ". The weight of the penalty is --lambda" } else { "" };
        Err(Error::request(format!("{who} parameter `{name}`; the parameters are {known}{hint}")))
    };
    let mut never_used = None::<Vec<String>>;
    let mut all_known = BTreeSet::new();
    for contender in contenders {
        // A method that does not start says why in its own turn, and might have taken any name.
        let (unused, known) = contender.plan.unused(problem, contender.horizon.unwrap_or(horizon)).unwrap_or_default();
        let known: BTreeSet<String> = known.into_iter().chain(["L".into(), "mu".into()]).collect();
        if let Some(name) = unused.iter().find(|name| contender.own.contains(name)) {
            return refuse(&format!("{} has no", contender.method), name, &known);
        }
        all_known.extend(known);
        never_used.get_or_insert_with(|| unused.clone()).retain(|name| unused.contains(name));
    }
    never_used.iter().flatten().next().map_or(Ok(()), |name| refuse("no method here has a", name, &all_known))
}
