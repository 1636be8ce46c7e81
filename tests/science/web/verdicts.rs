//! Verdicts on webs that are degenerate, badly scaled, short or near a threshold.

use ecostab::ecology::web::{Course, Run, Shocks, Story, Web};

use super::{MEALS, grazing, levels, random_web, verdict};
use crate::support::{assert_close, assert_has, assert_ratio, column, page, run, says, value, words};

fn rivals(species: &str, competes: &str) -> String {
    format!("lab=web&species=name,r,k,start;{species}&competes=on,of,alpha;{competes}")
}

/// The same web, with time in units of `time` and each species in its own `units`.
fn rescaled(web: &Web, time: f64, units: &[f64]) -> Web {
    let mut web = web.clone();
    for (own, unit) in web.species.iter_mut().zip(units) {
        (own.r, own.death, own.inflow) = (own.r * time, own.death * time, own.inflow * time / unit);
        (own.k, own.start, own.crowding, own.interference) =
            (own.k / unit, own.start / unit, own.crowding * time * unit, own.interference * unit);
    }
    for link in &mut web.eats {
        let (eater, food) = (units[link.consumer], units[link.resource]);
        link.attack *= time * eater * food.powf(web.hill - 1.0);
        link.handling *= food / (eater * time);
        link.efficiency *= food / eater;
    }
    web.competes.iter_mut().for_each(|link| link.alpha *= units[link.of] / units[link.on]);
    web
}

#[test]
fn no_verdict_depends_on_the_units_or_on_the_length_of_the_run() {
    let fate = |web: Web, horizon: f64| {
        let story = Story { web, events: Vec::new(), shocks: Shocks::NONE, horizon };
        Run::new(story.clone()).finished().fate(story.effort()).0
    };
    let units = [1e-9, 1e6, 1.0, 1e12, 1e-5, 3.0, 1e8];
    let mut losses = 0;
    for seed in 0..45 {
        let web = random_web(7, seed);
        let plain = fate(web.clone(), 500.0);
        losses += usize::from(plain.persisting() != Some(7));
        for (time, horizon) in [(1e-6, 500.0), (1e5, 500.0), (1.0, 0.5)] {
            let other = fate(rescaled(&web, time, &units), horizon / time);
            assert_eq!(other.persists, plain.persists, "{seed}");
            assert_eq!(other.course == Course::Settles, plain.course == Course::Settles, "{seed}");
            let [theirs, ours] = [&other, &plain].map(|fate| fate.equilibrium.clone().unwrap());
            assert_ratio(theirs.max_real() / time, ours.max_real(), 1e-6);
            (0..7).for_each(|i| assert_close(theirs.abundances[i] * units[i], ours.abundances[i], 1e-8));
        }
    }
    assert!((10..40).contains(&losses), "{losses}");
}

#[test]
fn near_a_threshold_the_invasion_rate_and_the_eigenvalues_decide() {
    for (k, persisting, stable) in
        [(1.3333, 1.0, 1.0), (1.3334, 2.0, 1.0), (4.666, 2.0, 1.0), (4.668, 2.0, 0.0)]
    {
        let results = run(&grazing(k));
        assert_eq!([value(&results, "persisting"), value(&results, "stable")], [persisting, stable], "{k}");
        assert_eq!(results.summary["period"].is_some(), stable == 0.0, "{k}");
    }
    let slow = verdict(&grazing(1.3333));
    assert_has(&slow, "Lost: “hare”. What is left of the lost halves every 115");
    assert_has(&slow, "The run ends before it gets there.");
}

#[test]
fn a_species_exactly_on_the_edge_is_lost() {
    for web in [
        "name,r,k,death;a,1,10,1",
        "name,crowding;a,1",
        "name,r,k,start;a,0.4,100,2&events=time,species,kind,size;40,a,press,0.4",
    ] {
        let results = run(&format!("lab=web&species={web}"));
        assert_eq!(["persisting", "biomass", "stable"].map(|name| value(&results, name)), [0.0; 3], "{web}");
    }
}

#[test]
fn the_twin_of_a_species_persists_however_rare_it_has_become() {
    // The two keep their ratio while both fall a thousandfold, and then stay.
    let results = run(&format!(
        "lab=web&species=name,r,k,death,start;grass,1,3,,1;hare,,,0.4,1e3;twin,,,0.4,1e-5&{MEALS};hare,grass,1,0.5,0.5;twin,grass,1,0.5,0.5"
    ));
    let rest = column(&results, "species", "equilibrium");
    assert_eq!((value(&results, "persisting"), value(&results, "max_real")), (3.0, 0.0));
    assert_ratio(rest[2] / rest[1], 1e-8, 0.01);
}

#[test]
fn a_trough_of_any_depth_is_no_loss() {
    let results = run(&format!("{}&horizon=3000", grazing(150.0)));
    assert!(column(&results, "species", "min")[0] < 1e-50);
    assert_eq!(value(&results, "persisting"), 2.0);
    assert!(results.summary["period"].is_some());
}

#[test]
fn growth_without_bound_is_named_however_it_comes() {
    let helpers =
        |alpha: f64, r: f64| rivals(&format!("a,1,10,1;b,{r},10,1"), &format!("a,b,{alpha};b,a,{alpha}"));
    let escape = format!("lab=web&species=name,r,death;a,1,;d,,0.4&{MEALS};d,a,1,0.001,0.5");
    let links = [helpers(-1.5, 1.0), helpers(-1.0, 1.0), helpers(-1.0, 0.8) + "&horizon=400", escape];
    for link in links
        .into_iter()
        .chain(["name,r;a,1", "name,r;a,1e-7", "name,inflow;a,1"].map(|web| format!("lab=web&species={web}")))
    {
        let results = run(&link);
        assert!(
            says(&results, "“a” grows without bound") || says(&results, "“b” grows without bound"),
            "{link}: {:?}",
            results.notices
        );
        assert_eq!([results.summary["persisting"], results.summary["biomass"]], [None; 2]);
        assert!(column(&results, "path", "abundance").iter().all(|&n| n < 1e32));
    }
    assert_ratio(levels(&helpers(-0.999, 1.0))[0], 1e4, 1e-9);
}

#[test]
fn a_run_that_could_never_finish_names_the_fast_species() {
    let link = format!(
        "lab=web&species=name,r,k,death;tree,0.01,5,;germ,1e6,,;phage,,,5e5&{MEALS};phage,germ,2e5,0,0.5"
    );
    let results = run(&link);
    assert!(
        says(&results, "“germ” changes too fast") || says(&results, "“phage” changes too fast"),
        "{:?}",
        results.notices
    );
    assert_eq!(results.summary["sim_biomass"], None);
}

#[test]
fn another_start_is_mentioned_only_where_it_ends_elsewhere() {
    assert_has(&verdict(&rivals("a,1,10,6;b,1,10,4", "a,b,1.5;b,a,1.5")), "Lost: “b”.");
    assert_has(&verdict(&rivals("a,1,10,6;b,1,10,4", "a,b,1.5;b,a,1.5")), "another keeps “b” and loses “a”");
    let neutral = verdict(&rivals("a,1,10,6;b,1,10,1", "a,b,1;b,a,1"));
    ["is neutral", "another settles at other abundances"].iter().for_each(|part| assert_has(&neutral, part));
    assert_has(&verdict(&rivals("a,1,10,1;b,1,10,1", "a,b,1.5;b,a,1.5")), "unstable equilibrium");
    for link in [grazing(1.0), grazing(3.0), grazing(8.0), rivals("a,1,10,6;b,1,10,4", "a,b,0.5;b,a,1.5")] {
        assert!(!verdict(&link).contains("depends on the start"), "{link}");
    }
}

#[test]
fn rock_paper_and_scissors_swing_ever_wider() {
    let ring = |starts: [f64; 3]| {
        let [a, b, c] = starts;
        rivals(&format!("a,1,1,{a};b,1,1,{b};c,1,1,{c}"), "a,b,0.5;b,c,0.5;c,a,0.5;a,c,2;b,a,2;c,b,2")
            + "&horizon=2000"
    };
    assert_has(&verdict(&ring([0.5, 0.3, 0.1])), "take turns, in ever wider swings");
    levels(&ring([0.5, 0.3, 0.1])).into_iter().for_each(|n| assert_ratio(n, 1.0 / 3.5, 1e-9));
}

#[test]
fn two_rhythms_have_a_period_only_if_they_fit_together() {
    let two = |speed: f64| {
        let species = format!("name,r,k,death;a,1,6,;b,,,0.4;c,{speed},6,;d,,,{}", 0.4 * speed);
        run(&format!(
            "lab=web&species={species}&{MEALS};b,a,1,0.5,0.5;d,c,{speed},{},0.5&horizon=1000",
            0.5 / speed
        ))
    };
    assert_ratio(value(&two(0.5), "period"), 2.0 * value(&run(&grazing(6.0)), "period"), 1e-4);
    let unrelated = two(0.5_f64.sqrt());
    assert!(unrelated.summary["period"].is_none() && says(&unrelated, "keeps changing"));
    assert!(value(&unrelated, "lyapunov").abs() < 1e-3);
}

#[test]
fn two_consumers_of_one_food_can_persist_in_cycles_without_an_equilibrium() {
    // Armstrong and McGehee (1980).
    let link = format!(
        "lab=web&species=name,r,k,death;food,1,12,;full,,,0.4;lean,,,0.4&{MEALS};full,food,1,0.5,0.5;lean,food,0.3,0,0.5&horizon=3000"
    );
    let results = run(&link);
    assert_eq!((value(&results, "persisting"), results.summary["biomass"]), (3.0, None));
    assert!(column(&results, "species", "max").iter().all(|&most| most > 0.1));
}

#[test]
fn chaos_is_chaos_at_any_length_of_run_and_loses_only_the_lost() {
    let chain =
        "lab=web&species=name,r,k,death,start;plant,1,1,,0.8;vole,,,0.4,0.2;owl,,,0.01,9;snail,,,0.1,0.05";
    for horizon in [10, 200, 201, 1500, 9000] {
        let results = run(&format!(
            "{chain}&{MEALS};vole,plant,5,0.6,1;owl,vole,0.1,20,1;snail,plant,0.12,0,1&horizon={horizon}"
        ));
        assert!(
            says(&results, "The community is chaotic. Lost: “snail”."),
            "{horizon}: {:?}",
            results.notices
        );
        assert_ratio(value(&results, "lyapunov"), 0.00646, 0.3);
    }
}

#[test]
fn the_verdict_says_when_shocks_have_driven_a_species_out() {
    for (keys, is_lost) in
        [("a,0.2,10&var=0.6", true), ("a,1,1&var=0.3&noise=n", true), ("a,1,10&var=0.3", false)]
    {
        assert_eq!(
            verdict(&format!("lab=web&horizon=1000&species=name,r,k;{keys}")).contains("driven out “a”"),
            is_lost,
            "{keys}"
        );
    }
}

#[test]
fn the_time_that_a_push_takes_to_halve_is_the_runs_own() {
    assert_has(&verdict("lab=web&species=name,r,k;cod,0.1,100&horizon=400"), "the gap halves every 6.93 ");
    let results = run("lab=web&species=name,r,k,start;cod,0.1,100,99.99&horizon=6.93");
    assert_ratio(100.0 - column(&results, "species", "final")[0], 0.005, 1e-3);
}

#[test]
fn the_reason_for_a_steady_total_follows_the_covariances() {
    let reason =
        |keys: &str| words(&page(&format!("{}&var=0.01", rivals("a,1,10,5;b,1,10,5", keys))), "steadiness");
    assert_has(&reason("a,b,0.8;b,a,0.8"), "offset one another");
    assert_has(&reason("a,b,-0.5;b,a,-0.5"), "move together");
    assert_has(&reason("a,b,0;b,a,0"), "nearly cancel");
}
