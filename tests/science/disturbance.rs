//! Resistance and recovery: hand-worked plots, awkward surveys, and how often the verdicts are wrong.

use ecostab::{
    Results,
    figure::probe::mark_span,
    numeric::random::Stream,
    report::{Body, Gesture, Report},
    scenario::link,
};

use crate::support::{
    assert_close, assert_has, column, hold_to, page, panel, refusal, refusal_of, run, run_on, says, share,
    value, words,
};

const VIEW: &str = "lab=series&view=disturbance&time=year&group=plot&value=total&species=none";
const DROUGHT: &str = "lab=series&view=disturbance&example=drought&years=20&by=treatment";

/// Each plot's name, treatment and totals, in the years from 1. A NaN is a year without a census.
fn survey(plots: &[(&str, &str, &[f64])]) -> String {
    let mut csv = "plot,treatment,year,total\n".to_owned();
    for (name, treatment, totals) in plots {
        for (total, year) in totals.iter().zip(1..).filter(|(total, _)| !total.is_nan()) {
            csv += &format!("{name},{treatment},{year},{total}\n");
        }
    }
    csv
}

fn measure(results: &Results, name: &str) -> Vec<f64> {
    column(results, "disturbance", name)
}

#[test]
fn every_value_from_numpy_holds() {
    assert_eq!(hold_to("disturbances.json"), 9);
}

#[test]
fn a_plot_that_halves_twice_and_doubles_twice() {
    let data = survey(&[("a", "dry", &[80.0, 80.0, 40.0, 20.0, 40.0, 80.0])]);
    let (results, ln_2) = (run_on(&format!("{VIEW}&event=3&event_end=4"), &data), 2.0_f64.ln());
    for (name, expected) in
        [("resistance", -2.0), ("resilience", 1.0), ("recovery", 0.0), ("vulnerability", 3.5 / 3.0)]
    {
        assert_close(measure(&results, name)[0], expected * ln_2, 1e-12);
    }
    assert_eq!(measure(&results, "resistance_time"), [4.0]);
    // Without a census in the event, the first one after it stands in.
    assert_close(
        measure(&run_on(&format!("{VIEW}&event=2.2&event_end=2.8"), &data), "resistance")[0],
        -ln_2,
        1e-12,
    );
}

#[test]
fn composition_can_change_while_the_total_does_not() {
    let results =
        run("lab=series&view=disturbance&event=3&counts=year,a,b;1,30,10;2,30,10;3,10,30;4,20,20;5,30,10");
    assert_eq!(measure(&results, "vulnerability"), [0.0]);
    for (name, expected) in
        [("resistance", 0.5), ("resilience", 0.25), ("recovery", 1.0), ("vulnerability", 0.25)]
    {
        assert_close(measure(&results, &format!("composition_{name}"))[0], expected, 1e-12);
    }
}

#[test]
fn no_measure_depends_on_the_unit_of_abundance() {
    let totals = [5.0, 6.0, 4.0, 1.0, 2.5, 7.0];
    let [small, large] = [1e-9, 1e12].map(|unit| totals.map(|total| total * unit));
    let results = run_on(&format!("{VIEW}&event=4"), survey(&[("a", "x", &small), ("b", "x", &large)]));
    for name in ["resistance", "resilience", "recovery", "vulnerability"] {
        assert_close(measure(&results, name)[0], measure(&results, name)[1], 1e-12);
    }
}

#[test]
fn what_cannot_be_measured_is_refused_with_its_cause() {
    let gap = f64::NAN;
    let plain = survey(&[("a", "control", &[5.0, 6.0, 5.0, 6.0]), ("b", "dry", &[5.0, 6.0, 2.0, 4.0])]);
    let apart = survey(&[("a", "control", &[5.0, gap, 5.0, gap]), ("b", "dry", &[gap, 6.0, gap, 4.0])]);
    for (keys, data, cause) in [
        ("", &plain, "say when the disturbance began"),
        ("event=1", &plain, "no census before it"),
        ("event=4.5", &plain, "no census after it"),
        ("event=3&event_end=2", &plain, "cannot end before it begins"),
        ("event=spring", &plain, "“spring” is not a time like the table's"),
        ("event=3&baseline=control", &plain, "choose the column that tells the controls"),
        ("event=3&response=composition_recovery", &plain, "only totals"),
        ("event=2&baseline=control&by=treatment", &apart, "never counted at the same time"),
    ] {
        assert_has(&refusal_of(&format!("{VIEW}&{keys}"), data), cause);
    }
    assert_has(&refusal("lab=series&view=disturbance"), "event");
}

#[test]
fn a_plot_that_cannot_be_measured_is_named_and_the_rest_go_on() {
    let gap = f64::NAN;
    let data = survey(&[
        ("whole", "control", &[5.0, 6.0, 3.0, 4.0, gap]),
        ("late", "dry", &[gap, gap, 3.0, 4.0, 5.0]),
        ("lost", "dry", &[5.0, 6.0, gap, gap, gap]),
        ("bare", "dry", &[5.0, 6.0, 3.0, 0.0, 5.0]),
    ]);
    let results = run_on(&format!("{VIEW}&event=3&event_end=4"), &data);
    let known = |name: &str| Vec::from_iter(measure(&results, name).iter().map(|value| value.is_finite()));
    let of = |plot: &str| {
        crate::support::texts(&results, "disturbance", "group").iter().position(|name| name == plot).unwrap()
    };
    // The lesser dip of year 3 must not stand in for the total of 0.
    assert_eq!(
        ["whole", "late", "lost", "bare"].map(|plot| known("resistance")[of(plot)]),
        [true, false, false, false]
    );
    assert!(known("recovery")[of("bare")] && !known("vulnerability")[of("bare")]);
    for notice in
        ["before the event: “late”", "after the event: “lost”", "no constant was added", "longer to recover"]
    {
        assert!(says(&results, notice), "{notice}: {:?}", results.notices);
    }
    let against_controls = run_on(&format!("{VIEW}&event=3&baseline=control&by=treatment"), &data);
    assert!(says(&against_controls, "no control was counted at the same time"));
}

#[test]
fn an_event_can_be_a_date_and_a_drag_spells_each_census_exactly() {
    let counts = "counts=date,a,b;2020-01-01,5,5;2020-03-04,6,5;2020-04-03,2,1;2020-12-31,1,1;2021-02-01,4,4";
    let at = |keys: &str| format!("lab=series&view=disturbance&{counts}&{keys}");
    let resistance = |keys: &str| measure(&run(&at(keys)), "resistance")[0].exp();
    assert_close(resistance("event=2020-04-03"), 3.0 / 10.5, 1e-12);
    assert_close(resistance("event=2020-04&event_end=2020"), 2.0 / 10.5, 1e-12);
    assert_has(&refusal(&at("event=03/04/2020")), "day first or month first");

    let gesture = panel(&page(&at("")), "event").gesture.clone();
    let Gesture::Span { stops, .. } = &gesture else { panic!("{gesture:?}") };
    for (time, _) in &stops[1..] {
        let changes = mark_span(&gesture, [time + 1e-3, time - 1e-3], [0; 2]).unwrap();
        assert_eq!(value(&run(&at(&changes)), "event"), *time);
    }
    assert_eq!(
        mark_span(&gesture, [3000.0, 2020.26], [0, 0]).unwrap(),
        "event=2020-04-03&event_end=2021-02-01"
    );
}

/// Six controls and six other plots, to which nothing happens. `kappa` is their autocorrelation.
fn undisturbed(seed: u64, kappa: f64) -> String {
    let mut stream = Stream::new(seed, &[]);
    let mut series = || {
        let mut deviation = stream.normal();
        let mut next = || {
            deviation = kappa * deviation + (1.0 - kappa * kappa).sqrt() * stream.normal();
            100.0 * (0.3 * deviation).exp()
        };
        Vec::from_iter((0..14).map(|_| next()))
    };
    let plots = Vec::from_iter((0..12).map(|plot| (format!("p{plot}"), series())));
    let treatment = |plot: usize| if plot < 6 { "control" } else { "sham" };
    survey(&Vec::from_iter(
        plots.iter().enumerate().map(|(plot, (name, totals))| (&name[..], treatment(plot), &totals[..])),
    ))
}

#[test]
fn an_undisturbed_plot_is_beyond_ordinary_variation_about_one_time_in_twenty() {
    let beyond = |keys: &str, kappa: f64| {
        let flags = (0..150).flat_map(|seed| {
            measure(&run_on(&format!("{VIEW}&{keys}"), undisturbed(seed, kappa)), "ordinary")
        });
        let flags = Vec::from_iter(flags.filter(|flag| flag.is_finite()));
        1.0 - flags.iter().sum::<f64>() / flags.len() as f64
    };
    let rates = [
        beyond("event=9&event_end=11", 0.0),
        beyond("event=4", 0.0),
        beyond("event=2&event_end=3&baseline=control&by=treatment", 0.0),
        beyond("event=9&event_end=11", 0.5),
    ];
    println!("{rates:?}");
    assert!(rates[..3].iter().all(|rate| (0.03..0.07).contains(rate)), "{rates:?}");
    assert!((0.05..0.11).contains(&rates[3]), "{rates:?}");
}

#[test]
fn groups_that_do_not_differ_are_seldom_told_apart_or_else_a_warning_says_why() {
    let found = |keys: &str| {
        share(300, |seed| {
            let results =
                run_on(&format!("{VIEW}&event=9&event_end=10&by=treatment&{keys}"), undisturbed(seed, 0.3));
            column(&results, "groups", "p_adjusted")[1] <= 0.05
        })
    };
    for baseline in ["before", "control"] {
        for response in ["resistance", "resilience", "recovery", "vulnerability"] {
            let rate = found(&format!("baseline={baseline}&response={response}"));
            println!("{baseline} {response} {rate}");
            let is_warned = (baseline, response) == ("control", "vulnerability");
            assert!(if is_warned { rate > 0.07 } else { rate < 0.075 }, "{baseline} {response}: {rate}");
        }
    }
    let caption = |keys: &str| words(&page(&format!("{DROUGHT}&baseline=control&{keys}")), "groups");
    assert_has(&caption("response=vulnerability"), "part of their own baseline");
    assert!(!caption("response=recovery").contains("own baseline"));
}

#[test]
fn resistance_and_resilience_are_correlated_though_nothing_happened() {
    let is_negative = |seed: u64| {
        let results = run_on(&format!("{VIEW}&event=11"), undisturbed(seed, 0.0));
        ecostab::numeric::statistics::covariance(
            &measure(&results, "resistance"),
            &measure(&results, "resilience"),
        ) < 0.0
    };
    assert!(share(60, is_negative) > 0.9);
    assert_has(&words(&page(DROUGHT), "comeback"), "correlated by construction");
}

#[test]
fn the_page_says_whether_steady_plots_resisted_or_recovered() {
    let caption = |dip: fn(f64) -> f64, end: fn(f64) -> f64, keys: &str| {
        let mut counts = "plot,year,a".to_owned();
        for plot in 1..=8 {
            let (swing, luck) = (f64::from(plot), f64::from(plot * 5 % 3));
            let totals = [
                100.0 + swing,
                100.0 - swing,
                100.0 + swing,
                100.0 - swing,
                dip(swing) + luck,
                end(swing) + luck,
            ];
            totals.iter().zip(2001..).for_each(|(total, year)| counts += &format!(";p{plot},{year},{total}"));
        }
        words(&page(&format!("lab=series&view=disturbance&event=2005&counts={counts}&{keys}")), "steadiness")
    };
    let resisted = caption(|swing| 20.0 + 60.0 / swing, |_| 90.0, "");
    assert_has(&resisted, "Steadier plots resisted better. Recovery shows no clear link");
    assert!(!resisted.contains("by construction"));
    assert_has(&caption(|_| 40.0, |swing| 40.0 + 50.0 / swing, ""), "in resistance. They ended nearer");
    assert_has(&caption(|_| 40.0, |swing| 200.0 - 50.0 / swing, ""), "They ended nearer");
    assert_has(&caption(|swing| 200.0 + 300.0 / swing, |_| 90.0, ""), "resisted less");
    assert_has(&caption(|swing| 50.0 + 11.0 * swing, |_| 90.0, ""), "Some plots rose and some fell");
    assert_has(&caption(|swing| 20.0 + 60.0 / swing, |_| 90.0, "whole=1"), "by construction");
}

#[test]
fn subplots_and_blocks_act_as_they_do_for_stability() {
    let data = crate::support::fixture("dry-plots.csv");
    let link = "lab=series&time=year&group=quadrat&species=none&keep=Poa,Carex,Salvia&view=disturbance&event=2008&by=treatment";
    let (loose, nested) = (run_on(link, &data), run_on(&format!("{link}&unit=field&blocks=block"), &data));
    assert!(loose.doubts.iter().any(|doubt| doubt.message.contains("true replicates")));
    assert_eq!([&loose, &nested].map(|results| column(results, "groups", "plots")), [[10.0; 3], [5.0; 3]]);
    assert!(nested.doubts.is_empty());
    assert_close(
        column(&nested, "groups", "difference")[1],
        column(&loose, "groups", "difference")[1],
        1e-12,
    );
}

#[test]
fn a_food_web_arrives_with_its_pulse_marked() {
    let web = "lab=web&species=name,r,k,start;moss,0.5,10,0.1&horizon=100&events=time,species,kind,size;60,moss,pulse,0.25";
    let actions = panel(&page(web), "species").actions.clone();
    let opened = &actions.iter().find(|action| action.label == "Open as field data").unwrap().link;
    let results = run(opened);
    assert_eq!(value(&results, "event"), 60.0);
    assert_close(measure(&results, "resistance")[0], 0.25_f64.ln(), 1e-4);
    assert_close(measure(&results, "recovery")[0], 0.0, 1e-4);
    let twice = link::encode(&[("from", &format!("{web};80,moss,pulse,0.5"))]);
    assert!(says(&run(&format!("lab=series&view=disturbance&{twice}")), "Another event follows at time 80"));
}

#[test]
fn the_figure_marks_the_values_of_the_table() {
    let link = format!("{DROUGHT}&plot=2");
    let (shown, results) = (page(&link), run(&link));
    let Body::Plot(plot) = &panel(&shown, "response").body else { panic!() };
    let points = |name: &str| &plot.layers.iter().find(|layer| layer.name.starts_with(name)).unwrap().points;
    assert_eq!(
        points("Resistance")[1],
        [measure(&results, "resistance_time")[1], measure(&results, "resistance")[1]]
    );
    assert_eq!(points("Recovery")[1], [20.0, measure(&results, "recovery")[1]]);
    let [[x0, y0], [x1, y1]] = points("Resilience")[..] else { panic!() };
    assert_close((y1 - y0) / (x1 - x0), measure(&results, "resilience")[1], 1e-12);
    let percent = 100.0 * (1.0 - measure(&results, "resistance")[1].exp());
    assert_has(&words(&shown, "aftermath"), &format!("{percent:.0}% below its baseline"));
}

#[test]
fn turnover_is_the_share_of_species_gained_or_lost() {
    let turnover = |rows: &str| {
        column(&run(&format!("lab=series&nulls=0&counts=year,a,b,c,d;{rows}")), "main", "turnover")[0]
    };
    assert_close(turnover("2001,3,1,0,0;2002,4,0,2,0;2003,1,0,7,0"), (2.0 / 3.0) / 2.0, 1e-12);
    assert_close(turnover("2001,3,1,0,0;2002,0,0,0,0;2003,0,0,0,0;2004,0,2,0,0"), 1.0, 1e-12);
    let totals = survey(&[("a", "x", &[5.0, 0.0, 4.0])]);
    assert!(column(&run_on(&VIEW.replace("&view=disturbance", ""), totals), "main", "turnover")[0].is_nan());
}

/// The page of one plot with these totals in the years from 1.
fn page_of(totals: &[f64], keys: &str) -> Report {
    let rows = String::from_iter(totals.iter().zip(1..).map(|(total, year)| format!(";{year},{total}")));
    page(&format!("lab=series&view=disturbance&counts=year,total{rows}&{keys}"))
}

#[test]
fn a_slope_is_called_a_return_only_where_it_is_one() {
    let course = |later: &[f64]| {
        words(&page_of(&[&[100.0, 102.0, 98.0, 100.0], later].concat(), "event=5"), "aftermath")
    };
    assert_has(&course(&[50.0, 70.0, 90.0, 100.0]), "It leads back");
    assert_has(&course(&[50.0, 48.0, 44.0, 40.0]), "It leads further");
    assert_has(&course(&[50.0, 90.0, 120.0, 150.0]), "crosses its baseline");
    assert_has(&course(&[50.0, 99.0, 99.0, 99.0, 45.0, 45.0, 45.0, 55.0]), "describes this course badly");
    assert_has(&course(&[98.0, 40.0, 20.0, 60.0, 95.0]), "first moves further out");
}

#[test]
fn a_response_that_lags_is_not_called_no_response() {
    let totals = [100.0, 102.0, 98.0, 100.0, 98.0, 40.0, 20.0, 60.0, 95.0];
    let lagging = page_of(&totals, "event=5");
    assert_has(&lagging.notices.join(" "), "much further after the event");
    assert!(!words(&lagging, "aftermath").contains("no response at all"));
    let extended = page_of(&totals, &format!("event=5&{}", panel(&lagging, "aftermath").actions[0].link));
    assert_has(&words(&extended, "aftermath"), "80% below its baseline");
    assert!(!extended.notices.join(" ").contains("much further"));
    // One plot has nothing to be compared with.
    assert!(extended.panels.iter().all(|panel| !["groups", "differences", "richness"].contains(&&*panel.id)));
}

#[test]
fn a_web_that_had_not_settled_is_a_poor_baseline() {
    let is_doubted = |grass: f64, hare: f64| {
        let web = format!(
            "lab=web&species=name,r,k,death,start;grass,1,10,,{grass};hare,,,0.4,{hare}&eats=consumer,resource,attack,handling,efficiency;hare,grass,0.3,0.3,0.5&events=time,species,kind,size;10,hare,pulse,0.1"
        );
        let keys = [("lab", "series"), ("view", "disturbance"), ("years", "400"), ("from", &web)];
        says(&run(&link::encode(&keys)), "poor baseline")
    };
    assert!(is_doubted(9.0, 0.3) && !is_doubted(3.509, 2.847));
}
