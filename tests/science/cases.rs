//! One small file for each kind of fault that real files have. The right values are NumPy's.

use ecostab::{Column, Results};
use serde_json::Value;

use crate::{
    judge::{Verdict, judge},
    support::{fixture, questions},
};

fn is_close(found: Option<f64>, wanted: &Value) -> bool {
    let wanted = wanted.as_f64().unwrap();
    found.is_some_and(|found| (found - wanted).abs() <= 2e-5 * wanted.abs() + 1e-7)
}

fn entries<'a>(case: &'a Value, key: &str) -> impl Iterator<Item = (&'a String, &'a Value)> {
    case[key].as_object().into_iter().flatten()
}

fn is_right(results: &Results, case: &Value) -> bool {
    let cell = |table: &str, name: &str, row: usize| Some(results.tables.get(table)?.numbers(name)?[row]);
    let numbers =
        match results.tables.get("main").filter(|_| case["link"].as_str().unwrap().contains("series")) {
            Some(plots) => (0..plots.rows()).any(|row| {
                entries(case, "right").all(|(key, wanted)| is_close(cell("main", key, row), wanted))
            }),
            None => entries(case, "right").all(|(key, wanted)| is_close(results.summary[key], wanted)),
        };
    let names =
        match results.tables.get("species").and_then(|table| table.columns().find(|each| each.0 == "name")) {
            Some((_, Column::Text(names))) => names.clone(),
            _ => Vec::new(),
        };
    let row_of = |name: &str| names.iter().position(|each| each == name);
    let equilibrium = |name: &str| cell("species", "equilibrium", row_of(name)?);
    numbers
        && case["names"].as_array().into_iter().flatten().all(|name| row_of(name.as_str().unwrap()).is_some())
        && entries(case, "equilibrium").all(|(name, wanted)| is_close(equilibrium(name), wanted))
        && case["never"].as_str().is_none_or(|words| !results.notices.join(" ").contains(words))
}

#[test]
fn every_case_is_read_rightly_and_most_without_a_click() {
    let cases: Vec<Value> = serde_json::from_slice(&fixture("cases/cases.json")).unwrap();
    let mut at_once = 0;
    for case in &cases {
        let (name, link) = (case["file"].as_str().unwrap(), case["link"].as_str().unwrap());
        let file = fixture(&format!("cases/{name}"));
        if let Some(words) = case["says"].as_str() {
            let said = questions(link, &file).to_lowercase();
            assert!(!said.is_empty() && words.split('|').any(|word| said.contains(word)), "{name}: {said}");
            continue;
        }
        let verdict = judge(link, &file, |results| is_right(results, case));
        assert!(verdict < Verdict::Stuck, "{name}: {verdict:?}");
        assert!(case["clean"].is_null() || verdict == Verdict::Clean, "{name}: {verdict:?}");
        at_once += usize::from(verdict <= Verdict::Right);
    }
    assert!(3 * at_once > 2 * cases.len(), "{at_once} of {}", cases.len());
}
