//! What the page would show, drawn natively: presets, extreme values and random links.

use ecostab::{
    figure::Sheet,
    labs::LABS,
    numeric::random::Stream,
    report::Body,
    scenario::Kind,
    study::{Data, Lab, Study},
    text::Readable,
};

use crate::support::{refusal, run};

/// Computes and draws `link`, and checks that every slot is filled and no broken number shows.
fn draw(lab: &Lab, link: &str, seconds: f64) -> bool {
    let mut study = Study::for_page(&LABS, LABS.read_gently(link).0);
    if study.progress()[1] > seconds {
        return false;
    }
    // The page draws before any job has arrived, too.
    let early = study.news(true).panels;
    study.finish(&Data::new(&LABS, None));
    study.animate(&mut |animation| {
        animation.advance(300);
        true
    });
    study.change(study.scenario().clone());
    let report = study.news(true);
    let view = lab.views.iter().find(|view| view.id == study.scenario().text("view")).unwrap();
    for slot in view.slots.iter().filter(|slot| {
        !["player", "toolbar"].contains(&slot.kind) && !slot.optional && report.error.is_none()
    }) {
        assert!(report.panels.iter().any(|panel| panel.id == slot.id), "{link}: {} is empty", slot.id);
    }
    for panel in early.iter().chain(&report.panels) {
        let shown = match &panel.body {
            Body::Plot(plot) => {
                Sheet::new(panel, "", "", ecostab::figure::Format::FULL).unwrap().svg()
                    + &plot.table().to_csv()
            }
            Body::Facts(facts) => {
                facts.iter().map(|fact| format!("{} {}", fact.value, fact.meaning)).collect()
            }
            _ => panel.caption.clone(),
        };
        assert!(
            ["NaN", "inf", "2147483647", "2147483648"]
                .iter()
                .all(|bad| !shown.split(|c: char| !c.is_alphanumeric()).any(|word| word == *bad)),
            "{link}: {}",
            panel.id
        );
    }
    report.error.is_none()
}

#[test]
fn every_preset_is_a_valid_link_that_fills_its_page() {
    for lab in LABS.all {
        for preset in lab.presets {
            let scenario = LABS.read(&format!("lab={}&{}", lab.id, preset.link)).unwrap();
            let quick = LABS.edited(&scenario, "reps=8").unwrap_or(scenario);
            assert!(draw(lab, &quick.link(), 60.0), "{}", preset.label.readable());
        }
    }
}

#[test]
fn declarations_are_consistent() {
    for lab in LABS.all {
        let scenario = LABS.read(&format!("lab={}", lab.id)).unwrap();
        for param in lab.params {
            assert_eq!(
                LABS.edited(&scenario, &format!("{}={}", param.key, param.default)).unwrap().link(),
                scenario.link()
            );
            assert!(
                !param.help.0.is_empty()
                    && lab.params.iter().filter(|other| other.key == param.key).count() == 1,
                "{}",
                param.key
            );
            let keys = param.when.iter().map(|condition| condition.0).chain(param.cleared_by.iter().copied());
            keys.for_each(|key| assert!(lab.params.iter().any(|other| other.key == key), "{key}"));
        }
        let Kind::Choice { options } = lab.params[0].kind else { panic!("view comes first") };
        assert!(options.iter().map(|option| option.0).eq(lab.views.iter().map(|view| view.id)));
    }
}

#[test]
fn extreme_values_draw_without_a_panic_or_a_broken_number() {
    let (mut stream, mut drawn) = (Stream::new(2, &[]), 0);
    for case in 0..2500 {
        let lab = LABS.all[case % LABS.all.len()];
        let mut scenario = LABS
            .read(&format!("lab={}&view={}", lab.id, lab.views[stream.below(lab.views.len())].id))
            .unwrap();
        let matrices = [
            "m=0,0;0,0",
            "m=-1e50,1e-300;1e50,-1e-300",
            "m=,;,",
            "m=-1e-300,0;1e-300,-1e-300",
            "m=-1,1;1,-1",
            "m=0,1;0,0",
            "m=",
            "m=",
        ];
        let mut changes = Vec::from(
            [
                "grid=4",
                "reps=3",
                "steps=60",
                "sizes=2,5",
                "years=15",
                "nulls=9",
                "boots=9",
                matrices[stream.below(8)],
            ]
            .map(String::from),
        );
        for _ in 0..stream.below(6) {
            let param = &lab.params[1 + stream.below(lab.params.len() - 1)];
            let value = match param.kind {
                Kind::Number { min, max, .. } => {
                    [min, max, 0.0, 1.0, 2.0, stream.between(min, max.min(min + 3.0))][stream.below(6)]
                        .to_string()
                }
                Kind::Choice { options } => options[stream.below(options.len())].0.into(),
                Kind::Text { .. } => {
                    ["1", "N₁", "lab%3Dpair%26var%3D0", "lab%3Dpair%26a12%3D2"][stream.below(4)].into()
                }
            };
            changes.push(format!("{}={value}", param.key));
        }
        for change in changes {
            scenario = LABS.edited(&scenario, &change).unwrap_or(scenario);
        }
        if scenario.lab() != "pair" || scenario.get::<Option<usize>>("grid").is_none_or(|grid| grid < 100) {
            drawn += usize::from(draw(lab, &scenario.link(), 0.05));
        }
    }
    assert!(drawn > 1500, "{drawn}");
}

#[test]
fn each_student_gets_their_own_values_within_the_ranges() {
    let values = |student: usize| {
        let scenario =
            LABS.read(&format!("vary=r:0.4:1.6,a12:0.1:0.7,steps:10:14&student=s{student}")).unwrap();
        assert_eq!(scenario.get::<f64>("r2"), scenario.get::<f64>("r"));
        assert!(!scenario.link().contains("&r="));
        ["r", "a12", "steps"].map(|key| scenario.get::<f64>(key))
    };
    let all = Vec::from_iter((0..40).map(values));
    assert!(
        all.iter().all(|[r, a12, steps]| (0.4..=1.6).contains(r)
            && (0.1..=0.7).contains(a12)
            && steps.fract() == 0.0)
    );
    assert!(all.iter().all(|[r, ..]| r.to_string().len() <= 4));
    assert!(std::collections::BTreeSet::from_iter(all.iter().map(|each| format!("{each:?}"))).len() >= 39);
    assert_eq!(run("vary=r:0.5:0.5&grid=2").summary, run("r=0.5&grid=2").summary);
    for bad in ["r", "r:1:0.5", "r:0:1", "map:1:2", "speed:1:2", "seed:1:2", "nothing:1:2"] {
        assert!(refusal(&format!("vary={bad}")).starts_with("vary: "), "{bad}");
    }
}

#[test]
fn every_result_that_can_be_asked_for_exists() {
    for lab in LABS.all {
        for view in lab.views {
            let mut scenario = LABS.read(&format!("lab={}&view={}", lab.id, view.id)).unwrap();
            for quick in ["reps=8", "grid=2", "steps=200", "sizes=3", "boots=0", "nulls=0"] {
                scenario = LABS.edited(&scenario, quick).unwrap_or(scenario);
            }
            let asked = Vec::from_iter(lab.answers.iter().filter(|answer| answer.views.contains(&view.id)));
            let Some(results) = (!asked.is_empty()).then(|| run(&scenario.link())) else { continue };
            for answer in asked {
                let is_column = ["main", "species"]
                    .iter()
                    .filter_map(|&name| results.tables.get(name))
                    .any(|table| table.numbers(answer.name).is_some());
                assert!(is_column || results.summary.contains_key(answer.name), "{} {}", lab.id, answer.name);
            }
        }
    }
}
