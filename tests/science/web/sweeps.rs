//! Sweeps, maps and removals.

use ecostab::{
    Results,
    labs::LABS,
    numeric::random::Stream,
    study::{Data, Study, Workbench},
};

use super::{MEALS, grazing, texts};
use crate::support::{
    assert_close, assert_has, assert_ratio, column, page, panel, refusal, run, says, value,
};

fn changes(results: &Results, table: &str) -> Vec<(String, f64)> {
    let (kinds, species) = (texts(results, table, "kind"), texts(results, table, "species"));
    kinds
        .iter()
        .zip(species)
        .map(|(kind, name)| format!("{kind} {name}").trim().into())
        .zip(column(results, table, "x"))
        .collect()
}

#[track_caller]
fn assert_changes(found: Vec<(String, f64)>, expected: &[(&str, f64)], share: f64) {
    assert!(found.iter().map(|change| &change.0).eq(expected.iter().map(|change| change.0)), "{found:?}");
    found.iter().zip(expected).for_each(|(found, expected)| assert_ratio(found.1, expected.1, share));
}

#[test]
fn enrichment_has_its_closed_form_thresholds_on_any_grid_and_horizon() {
    let mut stream = Stream::new(7, &[]);
    for case in 0..40 {
        let [attack, handling, efficiency] = [(); 3].map(|()| stream.between(0.2, 1.5));
        let death = stream.between(0.1, 0.8) * efficiency / handling;
        let least = death / (attack * (efficiency - death * handling));
        let cycles = 2.0 * least + 1.0 / (attack * handling);
        let (grid, horizon) = ([2, 3, 9, 40][case % 4], [20, 200, 3000][case % 3]);
        let web = format!(
            "species=name,r,k,death;grass,1,3,;hare,,,{death}&{MEALS};hare,grass,{attack},{handling},{efficiency}"
        );
        let results = run(&format!(
            "lab=web&view=sweep&{web}&x=k:grass&x_range=0,{}&grid={grid}&horizon={horizon}",
            1.5 * cycles
        ));
        assert_changes(changes(&results, "changes"), &[("enters hare", least), ("cycles", cycles)], 1e-5);
        assert_changes(
            changes(&results, "changes_down"),
            &[("settles", cycles), ("leaves hare", least)],
            1e-5,
        );
        assert!(!says(&results, "history"), "{case}");
    }
}

#[test]
fn a_sweeps_rows_are_those_of_single_runs() {
    let sweep = run(&format!("{}&view=sweep&x_range=1,7&grid=4&horizon=600", grazing(2.0)));
    for (place, k) in [1.0, 3.0, 5.0, 7.0].into_iter().enumerate() {
        let single = run(&format!("{}&horizon=600", grazing(k)));
        assert_eq!(column(&sweep, "sweep", "x")[2 * place], k);
        for name in ["equilibrium", "min", "max"] {
            (0..2).for_each(|i| {
                assert_close(
                    column(&sweep, "sweep", name)[2 * place + i],
                    column(&single, "species", name)[i],
                    1e-4,
                )
            });
        }
    }
}

#[test]
fn founder_control_switches_at_one_value_going_up_and_another_coming_down() {
    let web = "species=name,r,k;a,1,10;b,1,10&competes=on,of,alpha;a,b,2;b,a,1.5";
    let results = run(&format!("lab=web&view=sweep&{web}&x=k:b&x_range=1,20&grid=12"));
    assert_changes(changes(&results, "changes"), &[("leaves a", 15.0), ("enters b", 15.0)], 1e-6);
    assert_changes(changes(&results, "changes_down"), &[("enters a", 5.0), ("leaves b", 5.0)], 1e-6);
    assert!(says(&results, "history decides"));
}

#[test]
fn a_grazed_pasture_folds_where_the_grazing_curve_turns() {
    // May (1977): V (1 − V/10) = H V²/(1 + V²), so H has its turning points at the folds.
    let herd = |v: f64| (1.0 - v / 10.0) * (1.0 + v * v) / v;
    let along = |from: f64, to: f64| ecostab::numeric::spaced(from, to, 100_000).map(herd);
    let (falls, recovers) = (along(3.0, 7.0).fold(0.0, f64::max), along(0.5, 3.0).fold(9.0, f64::min));
    let web = format!(
        "species=name,r,k,death,inflow,start;grass,1,10,,,8;sheep,,,1,1,1&{MEALS};sheep,grass,1,1,0&hill=2"
    );
    let link = format!("lab=web&view=sweep&{web}&x=inflow:sheep&x_range=0.5,3.5&grid=30&of=grass");
    let results = run(&link);
    assert_changes(changes(&results, "changes"), &[("settles", falls)], 1e-4);
    assert_changes(changes(&results, "changes_down"), &[("settles", recovers)], 1e-4);
    let page = page(&link);
    let ecostab::report::Body::Plot(plot) = &panel(&page, "sweep").body else { panic!("no diagram") };
    let unstable = plot.layers.iter().find(|layer| layer.name == "grass, unstable").unwrap();
    let points = Vec::from_iter(unstable.points.iter().filter(|point| point[0].is_finite()));
    assert!(points.len() >= 6);
    points.into_iter().for_each(|&[x, v]| assert_ratio(herd(v), x, 1e-8));
}

#[test]
fn an_invader_of_a_cycle_enters_where_its_mean_growth_is_zero() {
    // Its gain is linear in the grass, so it needs only the grass's mean over the cycle.
    let web = format!(
        "species=name,r,k,death;grass,1,8,;hare,,,0.4;vole,,,0.4&{MEALS};hare,grass,1,0.5,0.5;vole,grass,0.1,0,0.5"
    );
    let period = value(&run(&grazing(8.0)), "period");
    let mean = column(&run(&format!("{}&horizon={}", grazing(8.0), 200.0 * period)), "species", "mean")[0];
    let results = run(&format!("lab=web&view=sweep&{web}&x=attack:vole:grass&x_range=0.1,0.35&grid=6"));
    assert_changes(changes(&results, "changes")[..1].to_vec(), &[("enters vole", 0.4 / (0.5 * mean))], 1e-3);
}

#[test]
fn a_second_state_is_found_where_the_way_up_never_meets_it_and_nowhere_else() {
    let omnivore = |efficiency: f64| {
        let links = format!("daphnia,algae,1,0,0.5;shrimp,algae,0.2,0,0.5;shrimp,daphnia,1,0,{efficiency}");
        run(&format!(
            "lab=web&view=sweep&species=name,r,k,death;algae,1,7,;daphnia,,,0.25;shrimp,,,0.5&{MEALS};{links}&x_range=0.2,20"
        ))
    };
    // The shrimp alone keeps the daphnia out above K = 100/11.
    let (two, one) = (omnivore(0.1), omnivore(0.5));
    assert!(says(&two, "from 9.09 to 20: there, history decides"), "{:?}", two.notices);
    assert_changes(
        changes(&one, "changes"),
        &[("enters daphnia", 0.5), ("enters shrimp", 5.0), ("leaves daphnia", 100.0 / 11.0)],
        1e-5,
    );
    assert!(!says(&one, "history"));
    let deaths = run(&format!("{}&view=sweep&x=death:hare&x_range=0,1", grazing(6.0)));
    assert!(!says(&deaths, "history"), "{:?}", deaths.notices);
}

#[test]
fn a_threshold_in_a_cycle_does_not_depend_on_the_grid_or_the_horizon() {
    let web =
        format!("species=name,r,k,death;p,1,3,;h,,,0.4;l,,,0.1&{MEALS};h,p,1,0.5,0.5;l,p,0.1,0,0.5&x=k:p");
    for keys in ["x_range=0.2,10", "x_range=0.2,10&horizon=3000", "x_range=6,7", "x_range=1,9&grid=3"] {
        let results = run(&format!("lab=web&view=sweep&{web}&{keys}"));
        // From SciPy.
        assert_ratio(
            changes(&results, "changes").iter().find(|change| change.0 == "enters l").unwrap().1,
            6.3425,
            1e-3,
        );
        assert!(!says(&results, "history"), "{keys}: {:?}", results.notices);
    }
}

#[test]
fn a_sweep_says_where_it_has_no_result_and_refuses_what_it_cannot_vary() {
    let helpers = "lab=web&view=sweep&species=name,r,k;a,1,10;b,1,10&competes=on,of,alpha;a,b,-0.5;b,a,-0.5&x_range=-3,0&grid=7";
    assert!(says(&run(helpers), "no result at 3 of the values, from −3 to −2"));
    for (keys, words) in [
        ("x=mass:grass", "“mass:grass”"),
        ("x_range=5,1", "the least"),
        ("x_range=1", "two numbers"),
        ("x=death:rabbit&x_range=-1,1", "cannot be negative"),
    ] {
        assert_has(&refusal(&format!("lab=web&view=sweep&{keys}")), words);
    }
    assert_has(&refusal("lab=web&view=map&x=k:grass&y=k:grass"), "two different values");
}

#[test]
fn two_competitors_give_the_two_species_labs_map_cell_for_cell() {
    for (k2, rho) in [(100, 0.0), (130, 0.5)] {
        let theirs = run(&format!("lab=pair&time=continuous&r1=0.7&r2=3&k2={k2}&var=4&rho={rho}&grid=24"));
        let web = format!(
            "species=name,r,k;a,0.7,100;b,3,{k2}&competes=on,of,alpha;a,b,0.5;b,a,0.5&var=4&rho={rho}&noise=n"
        );
        let ours =
            run(&format!("lab=web&view=map&{web}&x=alpha:a:b&y=alpha:b:a&x_range=0,1&y_range=0,1&grid=24"));
        let persisting = column(&ours, "map", "persisting");
        for (own, other) in
            [("x", "a12"), ("y", "a21"), ("var_biomass", "var_biomass"), ("cv_biomass", "cv_biomass")]
        {
            for (cell, (found, expected)) in
                column(&ours, "map", own).into_iter().zip(column(&theirs, "map", other)).enumerate()
            {
                // That lab has no value where a species is lost.
                if expected.is_nan() {
                    assert_eq!(persisting[cell], 1.0)
                } else {
                    assert_ratio(found, expected, 1e-9)
                }
            }
        }
    }
}

#[test]
fn a_map_by_theory_has_the_closed_form_regions_and_a_simulated_one_agrees() {
    let link = format!(
        "{}&view=map&x=k:grass&y=death:hare&x_range=0,12&y_range=0.1,0.8&grid=10&horizon=3000",
        grazing(3.0)
    );
    let (exact, simulated) = (run(&link), run(&format!("{link}&map=simulate")));
    let courses = [&exact, &simulated].map(|results| texts(results, "map", "course"));
    for (cell, (k, death)) in
        column(&exact, "map", "x").into_iter().zip(column(&exact, "map", "y")).enumerate()
    {
        let least = death / (0.5 - 0.5 * death);
        let cycles = k > 2.0 * least + 2.0;
        assert_eq!(
            [&*courses[0][cell], &*courses[1][cell]],
            if cycles { ["unstable", "cycling"] } else { ["steady"; 2] },
            "{k} {death}"
        );
        [&exact, &simulated].iter().for_each(|results| {
            assert_eq!(column(results, "map", "persisting")[cell], if k > least { 2.0 } else { 1.0 })
        });
        assert_eq!(column(&exact, "map", "var_biomass")[cell].is_nan(), cycles);
        assert!(!cycles || column(&simulated, "map", "cv_biomass")[cell] > 0.02);
    }
}

#[test]
fn under_founder_control_a_maps_cell_is_where_the_start_leads() {
    let web = "species=name,r,k,start;a,1,10,1;b,1,20,1&competes=on,of,alpha;a,b,2;b,a,4";
    let map = run(&format!("lab=web&view=map&{web}&x=start:a&y=start:b&x_range=0,10&y_range=0,10&grid=6"));
    for (cell, (a, b)) in column(&map, "map", "x").into_iter().zip(column(&map, "map", "y")).enumerate() {
        let single = run(&format!("lab=web&{web}&x=start:a&y=start:b&x_value={a}&y_value={b}"));
        assert_close(column(&map, "map", "biomass")[cell], value(&single, "biomass"), 1e-9);
    }
}

#[test]
fn a_chain_falls_from_the_level_that_is_removed_and_a_nutrient_stays_away() {
    let species = "name,inflow,death;salt,2,0.2;alga,,0.2;flea,,0.1;fish,,0.05;ghost,,9";
    let link = format!(
        "lab=web&view=removal&species={species}&{MEALS};alga,salt,0.5,0,0.8;flea,alga,0.5,0,0.5;fish,flea,0.3,0,0.4"
    );
    let results = run(&link);
    assert_eq!(texts(&results, "removal", "removed")[..3], ["salt", "alga", "flea"]);
    assert_eq!(column(&results, "removal", "lost"), [3.0, 2.0, 1.0, 0.0, 0.0]);
    assert_eq!(column(&results, "removal", "biomass")[0], 0.0);
    assert_close(column(&results, "removal", "biomass")[1], 10.0, 1e-9);
    assert!(says(&results, "not counted as lost: “ghost”"));
    assert_has(&panel(&page(&link), "losses").caption, "Removing “salt” loses the most others: 3.");
}

#[test]
fn results_do_not_depend_on_the_order_in_which_jobs_come_back() {
    for view in ["sweep&grid=12", "map&grid=9&map=simulate&var=0.01&horizon=20", "removal"] {
        let link = format!("lab=web&niche=8&connectance=0.2&hill=1.2&view={view}");
        let mut study = Study::for_results(&LABS, LABS.read(&link).unwrap(), 1e9).unwrap();
        let (mut stream, mut out) = (Stream::new(3, &[]), Vec::new());
        while !study.is_finished() {
            out.extend(std::iter::from_fn(|| study.next_job()));
            let ticket = out.swap_remove(stream.below(out.len()));
            study.accept(
                &ticket,
                &Workbench::new(&LABS).work(&link, ticket.recipe, ticket.job, &ticket.so_far).unwrap(),
            );
        }
        study.finish(&Data::new(&LABS, None));
        assert_eq!(format!("{:?}", study.results().unwrap()), format!("{:?}", run(&link)));
    }
}
