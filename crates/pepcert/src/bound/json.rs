//! A worst case as JSON.

use super::{ProvedRate, Status, WorstCase};
use pepcert_algebra::parse_rational;
use pepcert_pep::Multiplier;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

fn multiplier(row: &Multiplier) -> Value {
    let exact = parse_rational(&row.exact).map_or(row.exact.clone(), |value| value.to_string());
    json!({ "name": row.name, "value": row.value, "exact": exact })
}

impl Serialize for WorstCase {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let settings: Map<_, _> =
            self.settings.iter().map(|(name, value)| (name.clone(), value.to_string().into())).collect();
        let mut json = json!({
            "method": self.method,
            "N": self.horizon,
            "measure": self.measure,
            "settings": settings,
            "status": self.status(),
            "value": self.value(),
            "upper": self.upper(),
            "lower": self.lower(),
            "statement": self.statement,
            "reason": self.reason(),
            "notes": self.notes(),
            "assumptions": self.assumptions,
            "cut_short": self.is_cut_short(),
            "no_finite_bound": self.outcome.has_no_finite_bound(),
            "engine": self.outcome.engine.map(|engine| format!("{engine:?}").to_lowercase()),
        });
        if self.status() == Status::Infeasible {
            json["conflict"] = json!(self.outcome.conflict);
        }
        if let Some(instance) = self.instance() {
            json["instance"] = json!(instance);
        }
        if self.lists_multipliers {
            json["multipliers"] = self.outcome.multipliers.iter().map(multiplier).collect();
        }
        if !matches!(self.rate, ProvedRate::NotAsked) {
            json["proved_rate"] = json!(self.proved_rate());
        }
        json.serialize(serializer)
    }
}
