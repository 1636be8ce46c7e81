//! Each preset's sentence.

use ecostab::{labs::LABS, numeric::spaced};

use super::{levels, texts};
use crate::support::{assert_close, assert_ratio, column, run, says, value};

fn preset(start_of_label: &str) -> String {
    let lab = LABS.all.iter().find(|lab| lab.id == "web").unwrap();
    format!(
        "lab=web&{}",
        lab.presets.iter().find(|preset| preset.label.0.starts_with(start_of_label)).unwrap().link
    )
}

fn with(link: &str, x: &str, value: f64) -> String {
    format!("{link}&x={x}&x_value={value}")
}

fn without_events(link: &str) -> String {
    Vec::from_iter(link.split('&').filter(|pair| !pair.starts_with("events="))).join("&")
}

#[test]
fn a_harvest_at_half_the_growth_rate_halves_the_stock_and_yields_most() {
    let link = preset("Logistic");
    assert_close(levels(&link)[0], levels(&without_events(&link))[0] / 2.0, 1e-12);
    let catch = |rate: f64| rate * levels(&link.replace("press,0.2", &format!("press,{rate}")))[0];
    assert!(spaced(0.01, 0.49, 13).all(|rate| catch(rate) < catch(0.2)));
}

#[test]
fn lynx_peak_after_hares_in_cycles_that_keep_their_size() {
    for start in [6.0, 10.0, 20.0] {
        let path = column(&run(&with(&preset("Lotka"), "start:hare", start)), "path", "abundance");
        let peaks = |species: usize| {
            Vec::from_iter((1..2000).filter(|&tick| {
                [tick - 1, tick + 1].iter().all(|near| path[2 * near + species] < path[2 * tick + species])
            }))
        };
        let (hares, lynx) = (peaks(0), peaks(1));
        assert!(hares[0] < lynx[0] && lynx[0] - hares[0] < (hares[1] - hares[0]) / 3);
        assert_ratio(path[2 * hares[hares.len() - 1]], path[2 * hares[0]], 1e-3);
        assert!(path[2 * hares[0]] >= start && path[2 * hares[0]] < start + 6.0);
    }
}

#[test]
fn the_pond_settles_at_4_and_swings_at_6() {
    let link = preset("The paradox");
    assert!(link.contains("algae,1,6,") && run(&link).summary["period"].is_some());
    assert_eq!(value(&run(&with(&link, "k:algae", 4.0)), "stable"), 1.0);
}

#[test]
fn otters_more_than_triple_the_kelp() {
    let link = preset("A trophic cascade");
    assert!(levels(&link)[0] > 3.0 * levels(&without_events(&link))[0] && !link.contains("otter,kelp"));
}

#[test]
fn without_starfish_the_barnacles_go() {
    let link = preset("A keystone");
    assert_eq!(value(&run(&without_events(&link)), "persisting"), 3.0);
    assert_eq!(levels(&link)[1..], [0.0, 0.0]);
}

#[test]
fn rabbits_feed_the_foxes_that_finish_the_voles() {
    let link = preset("Apparent");
    let (before, after) = (levels(&without_events(&link)), levels(&link));
    assert!(before[0] > 0.0 && after[0] == 0.0 && after[2] > 2.0 * before[2] && !link.contains("competes"));
}

#[test]
fn the_algae_bloom_first_and_the_lower_r_star_wins() {
    let link = preset("R*");
    let (path, rest) = (column(&run(&link), "path", "abundance"), levels(&link));
    assert!(path.chunks(3).find(|n| n[1].max(n[2]) > 2.0).is_some_and(|n| n[2] > n[1]));
    assert_close(rest[0], 0.25 / (2.0 * (0.6 - 0.25)), 1e-12);
    assert!(rest[2] == 0.0 && rest[0] < levels(&with(&link, "start:diatom", 0.0))[0]);
}

#[test]
fn two_nutrients_keep_both_only_while_each_has_its_own() {
    let link = preset("Coexistence on two");
    assert_eq!(["persisting", "stable"].map(|name| value(&run(&link), name)), [4.0, 1.0]);
    assert_eq!(levels(&with(&link, "attack:diatom:ammonium", 0.25))[3], 0.0);
}

#[test]
fn mutualists_double_their_k_and_twice_the_help_has_no_bound() {
    let link = preset("Mutualism");
    levels(&link).into_iter().for_each(|n| assert_close(n, 20.0, 1e-12));
    assert!(says(&run(&link.replace("-0.5", "-1")), "without bound"));
}

#[test]
fn intraguild_predation_keeps_both_only_in_between() {
    let present =
        |k: f64| Vec::from_iter(levels(&with(&preset("Intraguild"), "k:algae", k)).iter().map(|&n| n > 0.0));
    assert_eq!([4.0, 7.0, 12.0].map(present), [[true, true, false], [true; 3], [true, false, true]]);
}

#[test]
fn the_chain_is_chaotic_and_a_weak_link_makes_it_cycle() {
    let (chain, calmed) = (run(&preset("Chaos")), run(&preset("A weak link")));
    assert!(says(&chain, "chaotic") && !preset("Chaos").contains("var="));
    assert!(calmed.summary["period"].is_some() && value(&calmed, "persisting") == 4.0);
    assert!(says(&run(&with(&preset("A weak link"), "start:snail", 0.0)), "chaotic"));
}

#[test]
fn theory_predicts_the_shocked_chain_to_within_a_fifth_for_any_seed() {
    for seed in 1..=20 {
        let results = run(&format!("{}&seed={seed}", preset("A food chain under")));
        assert_ratio(value(&results, "cv_biomass"), value(&results, "sim_cv_biomass"), 0.2);
    }
}

#[test]
fn the_sweeps_have_the_thresholds_that_they_name() {
    let pond = run(&preset("Enrichment, as"));
    assert_eq!(
        column(&pond, "changes", "x").iter().map(|x| format!("{x:.2}")).collect::<Vec<_>>(),
        ["1.33", "4.67"]
    );
    let pasture = run(&preset("Overgrazing"));
    assert!(says(&pasture, "history decides"));
    let [falls, recovers] = ["changes", "changes_down"].map(|table| column(&pasture, table, "x")[0]);
    assert!(recovers < 0.75 * falls);
}

#[test]
fn on_the_road_to_chaos_one_peak_splits_and_then_scatters() {
    let peaks = |k: f64| {
        let results = run(&(with(&preset("Chaos"), "k:plant", k).replace("horizon=1500", "horizon=8000")));
        let owls = Vec::from_iter(column(&results, "path", "abundance").chunks(3).skip(1000).map(|n| n[2]));
        let mut heights =
            Vec::from_iter(owls.windows(3).filter(|n| n[1] > n[0] && n[1] > n[2]).map(|n| n[1]));
        heights.sort_by(f64::total_cmp);
        heights.dedup_by(|later, first| *later - *first < 0.05);
        heights.len()
    };
    let counts = Vec::from_iter(spaced(0.7, 1.0, 31).map(peaks));
    let first = |is_it: fn(usize) -> bool| counts.iter().position(|&count| is_it(count)).unwrap();
    assert!(
        first(|count| count == 1) < first(|count| count == 2)
            && first(|count| count == 2) < first(|count| count > 6),
        "{counts:?}"
    );
}

#[test]
fn only_the_starfish_takes_with_it_a_species_that_does_not_eat_it() {
    let results = run(&preset("Finding the keystone"));
    let lost = |name: &str| {
        column(&results, "removal", "lost")
            [texts(&results, "removal", "removed").iter().position(|own| own == name).unwrap()]
    };
    assert_eq!(texts(&results, "removal", "removed")[0], "starfish");
    assert_eq!(["starfish", "barnacle"].map(lost), [1.0, 0.0]);
    assert!(levels(&with(&without_events(&preset("A keystone")), "start:mussel", 0.0))[1] > 0.0);
}

#[test]
fn the_random_web_has_a_tenth_of_all_links() {
    let results = run(&preset("A random web"));
    assert_eq!(value(&results, "size"), 60.0);
    assert_ratio(value(&results, "connectance"), 0.1, 0.03);
}
