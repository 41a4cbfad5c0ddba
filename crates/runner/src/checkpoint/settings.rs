//! Reads saved settings that another release, or another machine, may not share.

use roundel_core::Settings;
use serde::Deserialize;
use serde_json::Value;

fn parse(value: &Value) -> Result<Settings, String> {
    let settings = Settings::deserialize(value).map_err(|error| error.to_string())?;
    settings.validate().map_err(|error| error.to_string())?;
    Ok(settings)
}

/// Each value in nested tables, with the keys that lead to it.
fn leaves<'a>(value: &'a Value, keys: &[&'a str]) -> Vec<(Vec<&'a str>, &'a Value)> {
    let Some(table) = value.as_object() else { return vec![(keys.to_vec(), value)] };
    table.iter().flat_map(|(key, inner)| leaves(inner, &[keys, &[key]].concat())).collect()
}

/// The saved settings, with the default and a warning for each that is unknown, out of range, or
/// a vector level that this processor lacks.
pub(super) fn recover(saved: &Value) -> (Settings, Vec<String>) {
    if let Ok(settings) = parse(saved) {
        return (settings, Vec::new());
    }
    let (mut kept, mut settings) = (Value::Null, Settings::default());
    let mut left = leaves(saved, &[]);
    // One setting may be valid only once another is in place, so go round until none is taken.
    loop {
        let (before, mut warnings) = (left.len(), Vec::new());
        left.retain(|(keys, value)| {
            let mut trial = kept.clone();
            *keys.iter().fold(&mut trial, |table, key| &mut table[key]) = (*value).clone();
            let outcome = parse(&trial).map(|parsed| (kept, settings) = (trial, parsed));
            if let Err(cause) = &outcome {
                let key = keys.join(".");
                warnings.push(format!("going on without the saved setting `{key}`: {cause}"));
            }
            outcome.is_err()
        });
        if left.len() == before {
            return (settings, warnings);
        }
    }
}

#[cfg(test)]
mod tests {
    use roundel_core::{Strategy, VectorLevel};
    use serde_json::json;

    #[test]
    fn keeps_what_it_can() {
        let absent = if cfg!(target_arch = "aarch64") { "avx2" } else { "neon" };
        let saved = json!({"strategy": "paper", "vector_level": absent, "gone": {"key": 1}});
        let (settings, warnings) = super::recover(&saved);
        assert_eq!(settings.strategy, Strategy::Paper);
        assert_eq!(settings.vector_level, VectorLevel::Auto);
        assert_eq!(warnings.len(), 2);
        assert!(warnings.iter().any(|warning| warning.contains("`gone.key`")));
    }
}
