use ecostab::{
    Column, Results,
    labs::LABS,
    numeric::{dense::Matrix, random::Stream},
    report::{Body, Panel, Report},
    study::{Data, Study},
};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Map, Value};

/// Seeded, so that a failure repeats, and without files of past failures.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1998), failure_persistence: None, ..Config::default() }
}

pub fn run(link: &str) -> Results {
    ecostab::run(link, None).unwrap_or_else(|error| panic!("{link}: {error}"))
}

pub fn refusal(link: &str) -> String {
    ecostab::run(link, None).expect_err(link).to_string()
}

pub fn value(results: &Results, name: &str) -> f64 {
    results.summary[name].unwrap_or_else(|| panic!("{name} is undefined"))
}

pub fn column(results: &Results, table: &str, name: &str) -> Vec<f64> {
    results.tables[table].numbers(name).unwrap_or_else(|| panic!("no column {name}")).to_vec()
}

/// Within `tolerance`, relative to the expected value or to 1 if that is smaller.
#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance * expected.abs().max(1.0),
        "{found} is not within {tolerance} of {expected}"
    );
}

/// Within `tolerance`, relative to the expected value.
#[track_caller]
pub fn assert_ratio(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}

pub struct Row {
    pub given: Map<String, Value>,
    pub expect: Map<String, Value>,
}

impl Row {
    pub fn expected(&self, name: &str) -> f64 {
        self.expect[name].as_f64().unwrap()
    }

    /// The given values as link keys.
    pub fn keys(&self) -> String {
        let spelled = |value: &Value| match value {
            Value::String(text) => text.clone(),
            Value::Bool(truth) => u8::from(*truth).to_string(),
            other => other.to_string(),
        };
        let key = |name: &str| if name == "size" { "sizes".to_owned() } else { name.to_owned() };
        self.given.iter().map(|(name, value)| format!("&{}={}", key(name), spelled(value))).collect()
    }
}

pub fn reference(lab: &str) -> Vec<Row> {
    let all: Value = serde_json::from_str(include_str!("../fixtures/reference.json")).unwrap();
    let part = |row: &Value, name: &str| row[name].as_object().unwrap().clone();
    let rows: Vec<Row> = all[lab]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| Row { given: part(row, "given"), expect: part(row, "expect") })
        .collect();
    assert!(!rows.is_empty());
    rows
}

/// Entries uniform on (−1, 1).
pub fn random_matrix(size: usize, seed: u64) -> Matrix {
    let mut stream = Stream::new(seed, &[]);
    Matrix::from_fn(size, size, |_, _| stream.between(-1.0, 1.0))
}

pub fn run_on(link: &str, data: impl AsRef<[u8]>) -> Results {
    let data = data.as_ref();
    ecostab::run(link, Some(data))
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&data[..data.len().min(500)])))
}

pub fn refusal_of(link: &str, data: impl AsRef<[u8]>) -> String {
    match ecostab::run(link, Some(data.as_ref())) {
        Ok(results) => panic!("accepted: {:?}", results.summary),
        Err(error) => error.to_string(),
    }
}

pub const WORKBOOK: &[u8] = include_bytes!("../fixtures/pond.xlsx");

pub fn says(results: &Results, words: &str) -> bool {
    results.notices.iter().any(|notice| notice.contains(words))
}

/// What the page shows for `link`, once all its work is done.
pub fn page(link: &str) -> Report {
    let mut study = Study::for_page(&LABS, LABS.read(link).unwrap());
    study.finish(&Data::new(&LABS, None));
    study.news(true)
}

pub fn panel<'a>(page: &'a Report, id: &str) -> &'a Panel {
    page.panels
        .iter()
        .find(|panel| panel.id == id)
        .unwrap_or_else(|| panic!("no panel {id}: {:?}", page.error))
}

/// A panel's caption and facts.
pub fn words(page: &Report, id: &str) -> String {
    let panel = panel(page, id);
    let facts = if let Body::Facts(facts) = &panel.body { facts.as_slice() } else { &[] };
    facts.iter().fold(panel.caption.clone(), |words, fact| {
        format!("{words}\n{}: {}. {}", fact.label, fact.value, fact.meaning)
    })
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{text}\nlacks: {part}");
}

/// The share of `trials` seeds for which `holds`.
pub fn share(trials: u64, holds: impl Fn(u64) -> bool) -> f64 {
    (0..trials).filter(|&seed| holds(seed)).count() as f64 / trials as f64
}

pub fn fixture(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/{path}", env!("CARGO_MANIFEST_DIR"))).expect(path)
}

/// Every doubt's message, or the error's.
pub fn questions(link: &str, file: impl AsRef<[u8]>) -> String {
    match ecostab::run(link, Some(file.as_ref())) {
        Ok(results) => Vec::from_iter(results.doubts.into_iter().map(|doubt| doubt.message)).join("\n"),
        Err(error) => error.to_string(),
    }
}

pub fn texts(results: &Results, table: &str, name: &str) -> Vec<String> {
    match results.tables[table].columns().find(|(own, _)| *own == name) {
        Some((_, Column::Text(cells))) => cells.clone(),
        _ => panic!("no text column {name}"),
    }
}

/// Holds the labs to every row of a fixture of independent values, and gives the number of rows.
pub fn hold_to(name: &str) -> usize {
    let rows: Vec<Value> = serde_json::from_slice(&fixture(name)).unwrap();
    for row in &rows {
        let link = row["link"].as_str().unwrap();
        let results = row["file"].as_str().map_or_else(|| run(link), |file| run_on(link, fixture(file)));
        for want in row["want"].as_array().unwrap() {
            let name = want["column"].as_str().unwrap();
            let found = want["table"].as_str().map_or_else(
                || results.summary[name],
                |table| {
                    let matches = |place: &usize| {
                        want["where"].as_object().unwrap().iter().all(|(key, wanted)| match wanted.as_f64() {
                            Some(number) => (column(&results, table, key)[*place] - number).abs() < 1e-9,
                            None => texts(&results, table, key)[*place] == *wanted,
                        })
                    };
                    Some(column(&results, table, name)[(0..results.tables[table].rows()).find(matches)?])
                },
            );
            let holds = match (found, want["value"].as_f64()) {
                (Some(found), Some(wanted)) => (found - wanted).abs() <= want["within"].as_f64().unwrap(),
                (found, wanted) => found == wanted,
            };
            assert!(holds, "{}: {found:?} for {want}", row["what"]);
        }
    }
    rows.len()
}
