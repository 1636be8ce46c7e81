//! Labels say what was done: true counts, no key ignored in silence, and pictures that are not luck.

use ecostab::{
    labs::LABS,
    report::{Body, Report},
    scenario::{Kind, Param},
    study::{Study, Workbench},
};

use crate::support::*;

/// The page after only the first `jobs`.
fn stopped(link: &str, jobs: usize) -> Report {
    let mut study = Study::for_page(&LABS, LABS.read(link).unwrap());
    let mut workbench = Workbench::new(&LABS);
    for _ in 0..jobs {
        let ticket = study.next_job().unwrap();
        study.accept(&ticket, &workbench.work(link, ticket.recipe, ticket.job, &ticket.so_far).unwrap());
    }
    assert!(!study.is_finished());
    study.news(true)
}

fn exported(page: &Report, id: &str, column: &str) -> Vec<f64> {
    let table = match &panel(page, id).body {
        Body::Plot(plot) => plot.table(),
        Body::Table(table) => table.clone(),
        _ => panic!("{id} has no table"),
    };
    table.numbers(column).unwrap_or_else(|| panic!("{id} has no column {column}")).to_vec()
}

#[test]
fn a_stopped_run_gives_the_replicates_done() {
    for (keys, jobs, figure, table, column) in [
        ("coexistence&sizes=3,4&hi=1", 2, "probability", "results", "Matrices"),
        ("coexistence&view=kinds&sizes=3,4&hi=1", 2, "feasible_stable", "results", "Matrices"),
        ("diversity&sizes=2,3&method=exact", 2, "stability", "results", "Communities"),
        ("diversity&sizes=2,3&method=exact", 2, "variances", "results", "Communities"),
        ("diversity&view=composition&sizes=2", 2, "mss_traits", "shares", "Communities"),
    ] {
        let page = stopped(&format!("lab={keys}&reps=77777"), jobs);
        assert_has(&words(&page, figure), " 64 ");
        assert_has(&words(&page, figure), "Unfinished");
        assert!(page.panels.iter().all(|panel| !panel.caption.contains("77,777")), "{keys}");
        let counts = [exported(&page, figure, "Replicates"), exported(&page, table, column)].concat();
        assert!(
            counts.contains(&64.0) && counts.iter().all(|count| count.is_nan() || *count == 64.0),
            "{keys}"
        );
    }
    assert_has(
        &words(&stopped("lab=diversity&view=synchrony&sizes=2&reps=77777", 2), "pairs"),
        " 64 communities",
    );
    // The medians are of all that has arrived, and not of an earlier summary.
    let page = stopped("lab=diversity&sizes=2&rho=0&method=exact&reps=77777", 4);
    let done = exported(&page, "results", "Communities")[0];
    let whole = run(&format!("lab=diversity&sizes=2&rho=0&method=exact&reps={done}"));
    assert_eq!(exported(&page, "results", "1/sd, theory"), column(&whole, "main", "stability"));
}

#[test]
fn a_stopped_map_exports_only_the_cells_that_were_run() {
    let page = stopped("map=simulate&a12=0.5", 1);
    let runs = exported(&page, "variance_map", "Replicates");
    assert_has(&words(&page, "variance_map"), &format!("{} of 4096 cells", runs.iter().sum::<f64>()));
    assert!(
        exported(&page, "variance_map", "Variance")
            .iter()
            .zip(runs)
            .all(|(value, runs)| runs > 0.0 || value.is_nan())
    );
    assert_has(&words(&stopped("lab=coexistence&view=map&reps=20", 5), "richness"), "5 of 144");
    assert_has(&words(&stopped("lab=matrix&view=dispersion", 3), "by_dispersion"), "3 of 35");
}

#[test]
fn a_hand_off_says_what_it_drops() {
    for lab in ["matrix", "series&years=300"] {
        let handed = |from: &str| run(&format!("lab={lab}&from={}", from.replace('&', "%26")));
        assert!(says(&handed("a12=0.9&a21=0.1&var=8"), "died out"));
        assert!(says(&handed("lab=diversity&size=4&gamma=5"), "died out"));
        assert!(says(&handed("w1=2"), "weights w₁ = 2"));
        assert!(["died out", "weights"].iter().all(|words| !says(&handed("r=0.7"), words)));
    }
    assert!(says(&run("lab=series&view=fit&detrend=1"), "(detrend)"));
}

#[test]
fn a_matrix_from_another_lab_needs_no_kind() {
    for (from, kind) in
        [("r%3D0.7", "discrete"), ("lab%3Ddiversity", "discrete"), ("lab%3Dcoexistence", "competition")]
    {
        assert_eq!(
            run(&format!("lab=matrix&from={from}")),
            run(&format!("lab=matrix&from={from}&kind={kind}"))
        );
    }
    assert!(refusal("lab=matrix&from=r%3D0.7&kind=competition").starts_with("kind: "));
    assert_eq!(value(&run_on("lab=matrix&from=r%3D0.7", "-2,0\n0,-4"), "return_time"), 0.5);
}

/// A value other than the default, in the range that the slider offers.
fn other_value(param: &Param) -> Option<String> {
    match param.kind {
        Kind::Choice { options } => {
            options.iter().map(|option| option.0).find(|&value| value != param.default).map(String::from)
        }
        Kind::Number { min, max, whole } => {
            let usual = param.default.split(',').next()?.parse::<f64>().ok()?;
            Some(
                if whole { usual + 2.0 } else { if usual == 0.0 { 0.4 } else { 1.03 * usual } }
                    .clamp(min, max)
                    .to_string(),
            )
        }
        Kind::Text { .. } => None,
    }
}

#[test]
fn a_key_draws_a_notice_exactly_when_it_has_no_effect() {
    // Rules and limits, which act on any data but need not change this data.
    let of_reading =
        ["missing", "duplicates", "dates", "layout", "fill", "per", "skip", "decimal", "merge", "floor"];
    let conditional = [&of_reading[..], &["zeros", "cap", "cutoff", "start", "nulls", "boots"]].concat();
    let mut wrong = Vec::new();
    for lab in LABS.all {
        for view in lab.views {
            // A disturbance has no results without an event.
            let event = if view.id == "disturbance" { "&example=drought" } else { "" };
            let mut base = LABS.read(&format!("lab={}&view={}{event}", lab.id, view.id)).unwrap();
            for quick in ["reps=30", "grid=3", "steps=200", "sizes=3,6", "years=20", "boots=9", "cap=12"] {
                base = LABS.edited(&base, quick).unwrap_or(base);
            }
            let outcome = |link: &str| {
                let results = ecostab::run(link, None).ok()?;
                let shown = format!(
                    "{:?}",
                    Vec::from_iter(page(link).panels.into_iter().map(|panel| {
                        let drawn = if let Body::Plot(plot) = &panel.body {
                            plot.table().to_csv()
                                + &format!("{:?} {:?}", plot.y, plot.x)
                                + &format!("{:?}", plot.field.as_ref().map(|field| &field.scale))
                        } else {
                            format!("{:?}", panel.body)
                        };
                        (panel.caption, drawn)
                    }))
                );
                Some((format!("{:?} {:?} {shown}", results.summary, results.tables), results.notices))
            };
            let (before, _) = outcome(&base.link()).unwrap();
            for param in lab.params[1..].iter().filter(|param| !conditional.contains(&param.key)) {
                let changed = other_value(param)
                    .and_then(|value| LABS.edited(&base, &format!("{}={value}", param.key)).ok());
                let Some((after, notices)) = changed.and_then(|changed| outcome(&changed.link())) else {
                    continue;
                };
                let is_named = notices.iter().any(|notice| {
                    notice.starts_with("No effect")
                        && notice.rsplit(": ").next().unwrap().contains(&format!("({})", param.key))
                });
                if is_named != (after == before) {
                    wrong.push(format!("{} {} {}: named {is_named}", lab.id, view.id, param.key));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_page_does_not_nag_about_a_control_that_was_just_in_view() {
    let link = "lab=diversity&view=community&rho=0.5";
    assert!(page(link).notices.iter().any(|notice| notice.contains("(rho)")));
    let mut study = Study::for_page(&LABS, LABS.read("lab=diversity&rho=0.5").unwrap());
    study.change(LABS.read(link).unwrap());
    assert!(study.news(true).notices.is_empty());
}

fn opening(lab: &str) -> String {
    format!("lab={lab}&{}", LABS.all.iter().find(|each| each.id == lab).unwrap().opening)
}

#[test]
fn the_opening_pictures_hold_at_other_seeds() {
    let diverges = |seed: u64| {
        let stability = column(&run(&format!("{}&seed={seed}", opening("diversity"))), "main", "stability");
        let (independent, shared) = stability.split_at(stability.len() / 2);
        independent.is_sorted() && shared.iter().rev().is_sorted()
    };
    assert!(share(20, diverges) >= 0.95);
    let total_is_steadiest = |seed: u64| {
        words(&page(&format!("{}&seed={seed}", opening("series"))), "cvs")
            .starts_with("6 of 6 species fluctuate more")
    };
    assert!(share(20, total_is_steadiest) >= 0.95);
}

#[test]
fn the_two_halves_of_figure_2_share_their_axes_and_differ_in_spread() {
    let [quick, slow] = ["Fig. 2a", "Fig. 2b"].map(|name| {
        let link = LABS.all[0].presets.iter().find(|preset| preset.label.0.contains(name)).unwrap().link;
        let Body::Plot(plot) = panel(&page(link), "phase").body.clone() else { panic!("no plot") };
        (plot.x.range.unwrap(), value(&run(link), "var_n1").sqrt())
    });
    assert_eq!(quick.0, slow.0);
    assert!(slow.1 > 1.5 * quick.1 && 5.0 * slow.1 > 0.6 * (slow.0[1] - slow.0[0]));
}

#[test]
fn a_pin_keeps_a_students_own_values_without_their_name() {
    let own = "vary=r:0.3:1.5&student=Ann&grid=2";
    let action = panel(&page(own), "phase").actions.last().unwrap().link.clone();
    let (_, pin) = form_urlencoded::parse(action.as_bytes()).next().unwrap();
    assert!(!pin.contains("Ann"));
    assert_eq!(value(&run(&pin), "var_biomass"), value(&run(own), "var_biomass"));
}

#[test]
fn even_odds_do_not_depend_on_the_order_of_the_sizes() {
    let odds = |sizes: &str| match &panel(&page(&format!("lab=coexistence&reps=200&sizes={sizes}")), "halves")
        .body
    {
        ecostab::report::Body::Table(table) => table.to_csv(),
        _ => panic!("no table"),
    };
    assert_eq!(odds("3,40,5,7,10"), odds("3,5,7,10,40"));
}

#[test]
fn an_exported_guide_takes_no_name_from_its_axis() {
    let page = page("lab=series&view=plots&nulls=0");
    let ecostab::report::Body::Plot(plot) = &panel(&page, "groups").body else { panic!("no plot") };
    let csv = plot.table().to_csv();
    let means = Vec::from_iter(csv.lines().filter(|line| line.starts_with("Mean,")));
    assert!(!means.is_empty() && means.iter().all(|line| line.ends_with(',')), "{csv}");
}

#[test]
fn the_map_calls_identical_competitors_neutral() {
    assert_has(&words(&page("a12=1&a21=1&grid=4"), "variance_map"), "neutral competition");
}
