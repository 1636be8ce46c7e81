//! Food webs: the numbers of one run, against SciPy and against closed forms.

mod editor;
mod files;
mod integrator;
mod presets;
mod sweeps;
mod verdicts;

use ecostab::{
    ecology::web::{Competition, Feeding, Rates, Species, Web},
    numeric::{integrator::System, random::Stream},
    report::Body,
};

pub use crate::support::texts;
use crate::support::{
    assert_close, assert_has, assert_ratio, column, hold_to, page, panel, refusal, run, says, value,
};

const MEALS: &str = "eats=consumer,resource,attack,handling,efficiency";

/// Rosenzweig and MacArthur's pair. The hare enters at K = 4/3, and cycles begin at K = 14/3.
pub fn grazing(k: f64) -> String {
    format!("lab=web&species=name,r,k,death,start;grass,1,{k},,1;hare,,,0.4,0.5&{MEALS};hare,grass,1,0.5,0.5")
}

pub fn levels(link: &str) -> Vec<f64> {
    column(&run(link), "species", "equilibrium")
}

/// The verdict's headline and its explanation.
pub fn verdict(link: &str) -> String {
    let page = page(link);
    let verdict = panel(&page, "verdict");
    format!("{} {}", verdict.title, verdict.caption)
}

/// A web of `size` with every kind of term.
pub fn random_web(size: usize, seed: u64) -> Web {
    let mut stream = Stream::new(seed, &[]);
    let mut draw = |most: f64| stream.between(0.1 * most, most);
    let species = (0..size).map(|i| match i {
        0 => Species { inflow: draw(2.0), death: draw(0.5), ..Species::BLANK },
        1 | 2 => Species { r: draw(2.0), k: draw(20.0), ..Species::BLANK },
        _ => Species { death: draw(0.4), crowding: draw(0.05), interference: draw(0.5), ..Species::BLANK },
    });
    let species = species.collect();
    let pairs = (3..size).flat_map(|consumer| (0..=consumer).map(move |resource| (consumer, resource)));
    let meal = |(consumer, resource)| Feeding {
        consumer,
        resource,
        attack: draw(0.5),
        handling: draw(0.5),
        efficiency: draw(0.7),
    };
    let eats = pairs
        .filter(|(consumer, resource)| !(consumer + 2 * resource + seed as usize).is_multiple_of(3))
        .map(meal)
        .collect();
    let competes =
        vec![Competition { on: 1, of: 2, alpha: draw(1.0) }, Competition { on: 2, of: 0, alpha: -draw(0.2) }];
    Web { species, eats, competes, hill: [1.0, 1.5, 2.0][seed as usize % 3] }
}

#[test]
fn every_value_from_scipy_holds() {
    assert!(hold_to("webs.json") >= 15);
}

#[test]
fn the_jacobian_is_the_slope_of_the_rates() {
    for seed in 0..12 {
        let web = random_web(7, seed);
        let (mut rates, mut stream) = (Rates::new(&web), Stream::new(seed, &[1]));
        let logs = Vec::from_iter((0..7).map(|_| stream.between(-2.0, 2.0)));
        let jacobian = rates.jacobian(&logs);
        for j in 0..7 {
            let [below, above] = [-1e-5, 1e-5].map(|shift| {
                rates.growth(&Vec::from_iter(
                    (0..7).map(|i| (logs[i] + if i == j { shift } else { 0.0 }).exp()),
                ))
            });
            (0..7).for_each(|i| assert_close(jacobian[(i, j)], (above[i] - below[i]) / 2e-5, 1e-7));
        }
    }
}

#[test]
fn what_is_eaten_along_the_links_is_what_the_foods_lose() {
    let web = random_web(6, 4);
    let n = [1.5, 3.0, 2.0, 0.7, 0.4, 0.2];
    let (with, without) =
        (Rates::new(&web).growth(&n), Rates::new(&Web { eats: Vec::new(), ..web.clone() }).growth(&n));
    let eaten: f64 =
        web.eats.iter().zip(web.flows(&n)).filter(|(link, _)| link.resource == 1).map(|(_, flow)| flow).sum();
    assert!(eaten > 0.0);
    assert_close(n[1] * (without[1] - with[1]), eaten, 1e-12);
}

#[test]
fn the_stored_path_is_the_logistic_curve_through_every_event() {
    let logistic = |start: f64, r: f64, k: f64, time: f64| k / (1.0 + (k / start - 1.0) * (-r * time).exp());
    // One event between ticks, one on a tick, and one at the very end.
    let events = "events=time,species,kind,size;3.3333,cod,pulse,0.1;10,cod,press,0.25;20,cod,add,7";
    let results = run(&format!("lab=web&species=name,r,k,start;cod,1,100,2&horizon=20&{events}"));
    let culled = 0.1 * logistic(2.0, 1.0, 100.0, 3.3333);
    let expected = |time: f64| match time {
        ..3.3333 => logistic(2.0, 1.0, 100.0, time),
        ..10.0 => logistic(culled, 1.0, 100.0, time - 3.3333),
        _ => {
            logistic(logistic(culled, 1.0, 100.0, 10.0 - 3.3333), 0.75, 75.0, time - 10.0)
                + if time == 20.0 { 7.0 } else { 0.0 }
        }
    };
    let times = column(&results, "path", "time");
    assert_eq!(times.len(), 2001);
    times
        .iter()
        .zip(column(&results, "path", "abundance"))
        .for_each(|(&time, n)| assert_ratio(n, expected(time), 1e-7));
    assert_close(value(&results, "biomass"), 75.0, 1e-12);
}

#[test]
fn a_nutrient_fills_from_nothing_and_again_after_it_is_emptied() {
    let link = "lab=web&species=name,inflow,death,start;silica,2,0.5,0&horizon=8&events=time,species,kind,size;4,silica,pulse,0";
    let results = run(link);
    for (time, n) in column(&results, "path", "time").into_iter().zip(column(&results, "path", "abundance")) {
        assert_close(n, 4.0 * (1.0 - (-0.5 * if time < 4.0 { time } else { time - 4.0 }).exp()), 1e-7);
    }
}

#[test]
fn volterras_cycles_keep_their_invariant() {
    let results = run(
        "lab=web&species=name,r,death,start;hare,1,,30;lynx,,0.5,1&eats=consumer,resource,attack,efficiency;lynx,hare,0.2,0.5&horizon=2000",
    );
    let invariant = |n: &[f64]| 0.1 * n[0] - 0.5 * n[0].ln() + 0.2 * n[1] - n[1].ln();
    column(&results, "path", "abundance")
        .chunks(2)
        .for_each(|n| assert_close(invariant(n), invariant(&[30.0, 1.0]), 1e-5));
    assert_eq!([value(&results, "max_real"), value(&results, "stable")], [0.0; 2]);
}

#[test]
fn two_competitors_have_the_variances_of_the_two_species_lab() {
    let pair = "lab=pair&time=continuous&a12=0.3&a21=0.8&r1=0.5&r2=2&k2=140&var=3&rho=-0.4&grid=2";
    let page = page(pair);
    let opener =
        panel(&page, "numbers").actions.iter().find(|action| action.link.contains("lab=web")).unwrap();
    let (theirs, ours) = (run(pair), run(&opener.link));
    ["var_biomass", "cv_biomass"]
        .iter()
        .for_each(|name| assert_ratio(value(&ours, name), value(&theirs, name), 1e-9));
}

#[test]
fn small_shocks_give_the_variance_that_theory_predicts() {
    for shocks in ["var=0.0005&rho=0.6", "var=0.0005&rho=-1", "var=0.0004&noise=n&rho=0.3"] {
        let results = run(&format!("{}&horizon=40000&{shocks}", grazing(2.5)));
        assert_ratio(value(&results, "sim_var_biomass"), value(&results, "var_biomass"), 0.08);
    }
    // The microbe turns over a million times between kicks.
    let stiff = run("lab=web&species=name,r,k;microbe,1e5,100;slow,0.5,100&var=0.01&noise=n&horizon=20000");
    assert_ratio(value(&stiff, "var_biomass"), 0.01 / 2e5 + 0.01, 1e-9);
    assert!(says(&stiff, "fewer, larger kicks") || says(&stiff, "too fast"));
}

#[test]
fn a_web_opens_in_the_matrix_lab_and_as_field_data() {
    let link = format!("{}&var=0.002&rho=0.2", grazing(3.0));
    let (own, page) = (run(&link), page(&link));
    let [matrix, series] = &panel(&page, "species").actions[..] else { panic!("two ways out") };
    assert_ratio(value(&run(&matrix.link), "var_biomass"), value(&own, "var_biomass"), 1e-9);
    let Body::Grid(grid) = panel(&crate::support::page(&matrix.link), "source").body.clone() else {
        panic!("no grid")
    };
    assert_eq!(grid.names, ["grass", "hare"]);
    let totals =
        Vec::from_iter(column(&own, "path", "abundance").chunks(2).skip(20).step_by(20).map(|n| n[0] + n[1]));
    assert_ratio(
        column(&run(&series.link), "main", "mean_total")[0],
        totals.iter().sum::<f64>() / 100.0,
        1e-6,
    );
}

#[test]
fn the_equations_have_the_webs_own_names_and_numbers() {
    let page = page(&format!("{}&hill=2", grazing(6.0)));
    let Body::Equations(equations) = &panel(&page, "equations").body else { panic!("no equations") };
    let written =
        |species: usize| {
            Vec::from_iter(equations[species].terms.iter().map(|term| {
                format!("{} {} | {}", if term.is_loss { "−" } else { "+" }, term.above, term.below)
            }))
        };
    assert_eq!(
        written(0),
        ["+ 1 × grass × (1 − grass / 6) | ", "− 1 × grass² × hare | 1 + 1 × 0.5 × grass²"]
    );
    assert_eq!(written(1), ["+ 0.5 × 1 × grass² × hare | 1 + 1 × 0.5 × grass²", "− 0.4 × hare | "]);
}

#[test]
fn bad_tables_are_refused_by_name_and_still_drawn() {
    let many = (0..31).map(|i| format!(";s{i}")).collect::<String>();
    for (keys, key, named) in [
        ("species=name,r;fox,1;fox,2", "species", "two species are called “fox”"),
        ("species=name,r,k;grass,1,-5", "species", "K of “grass” is −5"),
        ("species=name,r,k;grass,1,0", "species", "must be above 0"),
        ("species=name,r;grass,fast", "species", "“fast”, which is not a number"),
        ("species=name,mass;grass,1", "species", "“mass” is not one of"),
        ("species=name,r;grass,1,2", "species", "more cells"),
        ("species=r,k;1,2", "species", "“name” is needed"),
        (&format!("species=name{many}"), "species", "at most 30"),
        ("eats=consumer,resource;wolf,rabbit", "eats", "no species called “wolf”"),
        ("eats=consumer,resource;rabbit,grass;rabbit,grass", "eats", "“rabbit eats grass” is there twice"),
        ("competes=on,of,alpha;grass,grass,1", "competes", "through K"),
        ("events=time,species,kind,size;1,grass,burn,1", "events", "“burn” is not one of"),
        ("events=time,species,kind,size;1,grass,pulse,-1", "events", "negative"),
        ("x=k:wolf&x_value=2", "x", "“k:wolf”"),
        ("x=k:grass&x_value=-2", "x_value", "“grass”"),
        ("species=name;a;b;c&var=1&rho=-0.9", "rho", "3 species"),
    ] {
        let link = format!("lab=web&{keys}");
        assert!(refusal(&link).starts_with(&format!("{key}: ")), "{keys}");
        assert_has(&refusal(&link), named);
        assert!(matches!(panel(&page(&link), "web").body, Body::Plot(_)), "{keys}");
    }
}

#[test]
fn names_stay_text_and_places_change_no_result() {
    let odd = "species=name,r,k;<b>%26%252C%253B:\"x\",1,5;=1%2B1,1,2&competes=on,of,alpha;=1%2B1,<b>%26%252C%253B:\"x\",0.1";
    let results = run(&format!("lab=web&{odd}&x=k:<b>%26,;:\"x\"&x_value=10"));
    assert_eq!(texts(&results, "species", "name"), ["<b>&,;:\"x\"", "=1+1"]);
    assert_eq!(
        column(&results, "species", "equilibrium").iter().map(|n| n.round()).collect::<Vec<_>>(),
        [10.0, 1.0]
    );
    let page = page(&format!("lab=web&{odd}"));
    let svg = ecostab::figure::Sheet::new(panel(&page, "web"), "", "", ecostab::figure::Format::FULL)
        .unwrap()
        .svg();
    assert!(svg.contains("&lt;b&gt;") && !svg.contains("<b>"));
    assert_eq!(run("lab=web&looks=name,icon,x,y;grass,🌵,10,90;nobody,,5,5").summary, run("lab=web").summary);
}
