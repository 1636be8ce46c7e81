//! Captions and presets of the model labs, on settings that break what they might assume.

use ecostab::{ecology::pair::response_and_self_terms, labs::LABS, text::Readable};

use crate::support::*;

fn said(link: &str, id: &str) -> String {
    words(&page(link), id)
}

/// The link of the lab's preset whose label starts so.
fn preset(lab: &str, label: &str) -> String {
    let presets = LABS.all.iter().find(|each| each.id == lab).unwrap().presets;
    let found = presets.iter().find(|preset| preset.label.readable().starts_with(label)).unwrap();
    format!("lab={lab}&{}", found.link)
}

#[test]
fn uneven_competition_raises_the_sum_of_the_terms_up_to_r_1_5() {
    let sum = |a12: f64, r: f64| response_and_self_terms(a12, r).iter().sum::<f64>();
    for r in [0.1, 1.0, 1.4, 1.5] {
        assert!((1..50).all(|percent| sum(f64::from(percent) / 100.0, r) > sum(0.5, r)));
        assert_has(&said(&format!("view=terms&r={r}"), "terms"), "raises the response term more");
    }
    for r in [1.55, 1.95] {
        assert!(sum(0.45, r) < sum(0.5, r));
        assert_has(&said(&format!("view=terms&r={r}"), "terms"), "lowers the self term more");
    }
    assert_has(&said("view=terms&r=2.4", "terms"), "no variance to split");
}

#[test]
fn no_best_growth_rate_is_named_where_there_is_none() {
    for (keys, id, expected) in [
        ("var=0", "rate", "no variance at any growth rate"),
        ("noise=r", "rate", "no variance at any growth rate"),
        ("noise=k", "rate", "at the slowest growth drawn"),
        ("a12=0.5&a21=0.5", "rate", "least, 2, at r = 1."),
        ("k1=50", "alpha_variance", "at α = 0.9 it has none"),
    ] {
        assert_has(&said(&format!("view=symmetric&steps=20&{keys}"), id), expected);
    }
}

#[test]
fn a_run_that_rests_on_an_unstable_equilibrium_says_so() {
    for keys in ["r=2.3&var=0", "r=2.3&noise=r", "a12=0.3&a21=0.7&r=2.9&var=0", "a12=1.3&a21=1.7&var=0"] {
        let results = run(&format!("grid=2&steps=500&{keys}"));
        assert_eq!(says(&results, "nothing tips it off"), value(&results, "sim_var_n1") == 0.0, "{keys}");
    }
}

#[test]
fn the_pairs_presets_show_what_they_say() {
    let cycle = run(&(preset("pair", "Invading a cycle") + "&grid=2"));
    assert!(value(&cycle, "invasion_2") > 0.0 && value(&cycle, "final_n2") > 1.0);
    let map = run(&(preset("pair", "Species 1") + "&grid=20"));
    for row in column(&map, "map", "var_n1").chunks(20) {
        assert!(row.is_sorted(), "{row:?}");
    }
    let risk = run(&(preset("pair", "Extinction risk") + "&grid=6"));
    let losses = column(&risk, "map", "extinct_n1");
    assert!(losses.chunks(6).all(|row| row[0] == 0.0) && losses[5] > 0.9, "{losses:?}");
}

#[test]
fn a_humped_curve_is_not_said_to_rise_or_fall() {
    let caption =
        |keys: &str, seed: u64| said(&format!("lab=diversity&method=exact&seed={seed}&{keys}"), "stability");
    let red = "sizes=2,3,5,8,12&rho=0.9&kappa=0.8&reps=2000";
    assert_has(&said(&preset("diversity", "Red noise"), "stability"), "rises with richness, and then falls");
    println!("{}", caption(red, 1));
    // Without competition and with one shock for all, richness changes little but the sampling of r.
    let falling = "sizes=2..8&rho=0.9&reps=60";
    let false_turns = share(100, |seed| caption(falling, seed).contains("and then"));
    let flat = "sizes=2..8&rho=1&alpha=0&rlo=0.9&rhi=1.1&reps=60";
    let flat_turns = share(100, |seed| caption(flat, seed).contains("and then"));
    println!("false turns: {false_turns} of falling curves, {flat_turns} of flat ones");
    assert!(false_turns <= 0.05 && flat_turns <= 0.05);
}

#[test]
fn only_a_species_that_would_cycle_alone_is_counted() {
    for keys in
        ["traits=1,2,3", "one_model=mss&mss_draw=r&traits=1.1,1.2,3", "one_model=mss&mss_r=3&traits=1,3,4"]
    {
        assert_has(
            &said(&format!("lab=diversity&view=community&steps=20&{keys}"), "bifurcation"),
            "1 of these 3",
        );
    }
}

#[test]
fn an_exclusion_is_final_unless_the_caption_doubts_it() {
    let (mut returns, mut undoubted) = (0, 0);
    for seed in 0..60 {
        let link = format!("lab=coexistence&view=community&size=20&seed={seed}");
        let [early, late] = [300, 20_000]
            .map(|horizon| column(&run(&format!("{link}&horizon={horizon}")), "species", "final"));
        if (0..20).any(|i| early[i] < 1e-6 && late[i] > 1e-3) {
            returns += 1;
            undoubted +=
                usize::from(!said(&format!("{link}&horizon=300"), "dynamics").contains("has not settled"));
        }
    }
    println!("a rare species came back in {returns} of 60 communities, {undoubted} without a doubt");
    assert!(returns > 0 && undoubted == 0);
    // The last of this hierarchy settles at 0.1⁵, which is rare but safe.
    let rare = run(
        "lab=coexistence&view=community&one_structure=hierarchy&one_lo=0.9&one_hi=0.9&size=7&horizon=100000",
    );
    assert_eq!([value(&rare, "coexists"), value(&rare, "excluded")], [1.0, 0.0]);
}

#[test]
fn what_cannot_occur_is_not_described_as_if_it_did() {
    let weak = "lab=coexistence&view=kinds&sizes=3,5,40&hi=0.2&reps=50";
    assert_has(&said(weak, "feasible_unstable"), "No matrix drawn");
    assert_has(&said(weak, "infeasible_stable"), "No matrix drawn");
    assert_has(&said("lab=coexistence&view=community&size=20", "verdict"), "no community can reach");
    assert_has(&said("lab=coexistence&view=map&grid=2&cap=3&reps=20", "richness"), "may hold more");
    assert_has(&said("lab=matrix&kind=competition&m=1,1.5;0.9,1", "stability"), "not feasible");
    assert_has(
        &said("lab=matrix&view=harte&m=0.1,0;0,-1&delta=1", "integral"),
        "the community is not stable",
    );
}

#[test]
fn the_signs_of_jorgensens_indices_mean_what_is_said() {
    for seed in 0..150 {
        let a = random_matrix(2 + seed as usize % 4, seed);
        let rows = a.row_iter().map(|row| Vec::from_iter(row.iter().map(f64::to_string)).join(","));
        let link = format!("lab=matrix&view=jorgensen&m={}", Vec::from_iter(rows).join(";"));
        let values = a.complex_eigenvalues();
        let [real, imaginary] =
            [values.map(|value| value.re).variance(), values.map(|value| value.im).variance()];
        let expected =
            if real > imaginary { "real parts spread more" } else { "some disturbances oscillate" };
        assert_has(&said(&link, "variances"), expected);
    }
    // A one-way loop, whose parts recover at different rates, and products that cancel but for rounding.
    for cells in ["-1,0,1;1,-1,0;0,1,-1", "-1,0.1,0.3;3,-1,0;-1,0,-1"] {
        assert_has(&said(&format!("lab=matrix&view=jorgensen&m={cells}"), "variances"), "spread equally");
    }
    assert_has(&said("lab=matrix&view=jorgensen&example=rps", "removal"), "3 species tie");
}

#[test]
fn equation_15_is_exact_for_symmetric_links_only_between_equally_abundant_species() {
    let gap = |abundances: &str| {
        let results = run(&format!("lab=matrix&m=-1,0.5;0.5,-2&abundances={abundances}"));
        value(&results, "harte_inverse") - value(&results, "harte_eq15")
    };
    assert!(gap("3,3").abs() < 1e-12 && gap("1,10") > 0.1);
}
