//! Presses, signs and the feasibility domain, against definitions worked out the long way.

use std::f64::consts::PI;

use ecostab::{
    ecology::matrix::{
        feasibility::{Size, corners, estimate},
        press::{can_respond, responses},
        signs::weights,
    },
    numeric::{dense::Matrix, random::Stream},
    report::Body,
    scenario::link,
};

use crate::support::{
    assert_close, assert_has, assert_ratio, column, page, panel, random_matrix, refusal, run, run_on, says,
    value, words,
};

const PRESS: &str = "lab=matrix&view=press&draws=400";
const GUILD: &str = "names=Aphid,Ladybird,Spider&m=-0.2,-1,-0.2;0.5,-0.1,-0.8;0.1,0.4,-0.5";

fn sparse_signs(size: usize, seed: u64) -> Matrix {
    random_matrix(size, seed).map(|entry| if entry.abs() < 0.5 { 0.0 } else { entry.signum() })
}

fn permanent(m: &Matrix) -> f64 {
    match m.nrows() {
        0 => 1.0,
        size => (0..size).map(|j| m[(0, j)] * permanent(&m.clone().remove_row(0).remove_column(j))).sum(),
    }
}

#[test]
fn weights_and_structural_zeros_are_those_of_the_minors() {
    let mut regular = 0;
    for seed in 0..60 {
        let (size, signs) = (2 + seed as usize % 5, sparse_signs(2 + seed as usize % 5, seed));
        let (found, possible) = (weights(&signs).unwrap(), can_respond(&signs));
        assert_eq!(possible.is_some(), permanent(&signs.abs()) > 0.0);
        regular += usize::from(possible.is_some());
        for (of, on) in (0..size * size).map(|cell| (cell / size, cell % size)) {
            let minor = signs.clone().remove_row(of).remove_column(on);
            let cycles = permanent(&minor.abs());
            let expected = if cycles == 0.0 { 1.0 } else { minor.determinant().abs() / cycles };
            assert_close(found[of * size + on], expected, 1e-12);
            assert!(possible.as_ref().is_none_or(|possible| possible[of * size + on] == (cycles > 0.0)));
        }
    }
    assert!(regular > 20);
}

#[test]
fn responses_keep_their_signs_and_zeros_in_any_units() {
    // The prey is held fixed by a predator that has no limit of its own.
    let chain = Matrix::from_row_slice(3, 3, &[-1.0, -0.7, 0.0, 0.3, -0.1, -0.9, 0.0, 0.2, 0.0]);
    let units = [1e-12, 1.0, 1e15];
    let (plain, scaled) = (
        responses(&chain).unwrap(),
        responses(&Matrix::from_fn(3, 3, |i, j| chain[(i, j)] * units[i] / units[j])).unwrap(),
    );
    assert_eq!([plain[(1, 0)], plain[(1, 1)], plain[(0, 1)]], [0.0; 3]);
    for (i, j) in (0..9).map(|cell| (cell / 3, cell % 3)) {
        assert_close(scaled[(i, j)] * units[j] / units[i], plain[(i, j)], 1e-12);
    }
    let cancelled = run(&format!("{PRESS}&m=-1,-0.4,-0.3;-0.5,-1,-0.2;-0.3,-0.6,-1"));
    assert_eq!(column(&cancelled, "press", "response")[6], 0.0);
}

#[test]
fn a_small_press_in_the_food_web_lab_moves_the_equilibrium_as_predicted() {
    let web = "lab=web&species=name,r,k,death,crowding;grass,1,10,,;hare,,,0.2,0.02;fox,,,0.2,0.1\
        &eats=consumer,resource,attack,handling,efficiency;hare,grass,0.3,0.2,0.5;fox,hare,0.4,0.1,0.5;fox,grass,0.02,0.1,0.3";
    let predicted = column(&run(&format!("{PRESS}&{}", link::encode(&[("from", web)]))), "press", "response");
    let before = column(&run(web), "species", "equilibrium");
    for (of, name) in ["grass", "hare", "fox"].into_iter().enumerate() {
        let after = column(
            &run(&format!("{web}&events=time,species,kind,size;1,{name},press,1e-5")),
            "species",
            "equilibrium",
        );
        for on in 0..3 {
            assert_ratio(after[on] - before[on], predicted[3 * on + of] * -1e-5 * before[of], 1e-3);
        }
    }
}

#[test]
fn a_matrix_that_would_not_settle_gets_no_prediction_and_is_told_why() {
    for (keys, reason) in [
        ("m=-1,2;2,-1", "unstable"),
        ("m=-1,1;1,-1", "singular"),
        ("m=0,-1;1,0", "neutrally stable"),
        ("kind=discrete&m=-1.5,0;0,0.5", "unstable"),
        ("kind=competition&m=1,2;0.2,1", "no equilibrium together"),
    ] {
        let results = run(&format!("{PRESS}&{keys}"));
        assert!(column(&results, "press", "response").iter().all(|response| response.is_nan()), "{keys}");
        assert!(says(&results, reason), "{keys}: {:?}", results.notices);
        assert_has(&words(&page(&format!("{PRESS}&{keys}")), "network"), reason);
    }
    assert_has(&refusal(&format!("{PRESS}&m=-1,NA;0,-1")), "whole matrix");
}

#[test]
fn where_no_draw_is_stable_it_says_so() {
    for (matrix, words) in
        [("1,-1;-1,1", "None of 400"), ("0,-1;1,0", "None of 400"), ("-1,-1,-1;1,0,0;1,0,0", "singular")]
    {
        let results = run(&format!("{PRESS}&m={matrix}"));
        assert_eq!(value(&results, "share_stable"), 0.0);
        assert!(says(&results, words) && column(&results, "press", "share_positive")[0].is_nan(), "{matrix}");
    }
    // Two mutualists are stable when the product of their self-limits exceeds that of their help: half the time.
    assert_close(value(&run("lab=matrix&view=press&m=-1,1;1,-1"), "share_stable"), 0.5, 0.02);
}

#[test]
fn the_page_points_out_a_press_that_backfires() {
    let shown = page(&format!("{PRESS}&{GUILD}&press=Spider"));
    assert_has(
        &words(&shown, "network"),
        "These gain: “Ladybird”. The opposite of the direct effect happens to “Aphid”.",
    );
    let Body::Table(table) = &panel(&shown, "press").body else { panic!() };
    let input = column(&run(&format!("{PRESS}&{GUILD}")), "press", "response");
    assert_eq!(table.numbers("Response").unwrap(), [-input[2], -input[5], -input[8]]);
    assert_has(
        &words(&page(&format!("{PRESS}&{GUILD}&press=Spider&direction=add")), "network"),
        "These gain: “Aphid”.",
    );
    assert_has(&words(&page(&format!("{PRESS}&m=-1,-1;1,0.5&press=1")), "network"), "itself rises");
    assert_has(&words(&page(&format!("{PRESS}&m=-1,-1;1,0")), "network"), "equally strong");
}

fn size_of(alpha: &Matrix, seed: u64) -> Size {
    Size::of(&Vec::from_iter(
        (0..20).map(|index| estimate(alpha, 500, &mut Stream::new(seed, &[index])).unwrap()),
    ))
}

#[test]
fn the_domain_of_three_species_is_a_solid_angle_and_its_error_is_honest() {
    let mut misses = 0;
    for seed in 0..100 {
        let alpha =
            random_matrix(3, seed).map_with_location(|i, j, entry| if i == j { 1.0 } else { entry + 0.4 });
        // Van Oosterom and Strackee (1983).
        let [a, b, c] = [0, 1, 2].map(|j| alpha.column(j).normalize());
        let volume = Matrix::from_fn(3, 3, |i, j| [&a, &b, &c][j][i]).determinant().abs();
        let exact = volume.atan2(1.0 + a.dot(&b) + b.dot(&c) + a.dot(&c)) / (2.0 * PI);
        let size = size_of(&alpha, seed);
        assert_ratio(size.log.exp(), exact, 0.02);
        misses += usize::from((size.log - exact.ln()).abs() > 2.09 * size.relative_error);
    }
    assert!((1..=11).contains(&misses), "{misses}");
}

#[test]
fn the_domain_of_many_species_is_right_however_small() {
    assert_close(size_of(&Matrix::identity(100, 100), 1).log, -100.0 * 2.0_f64.ln(), 1e-12);
    // Fifty pairs that do not meet, seen in a rotated frame, which changes no angle.
    let pairs = Matrix::from_fn(100, 100, |i, j| {
        if i == j {
            1.0
        } else if i / 2 == j / 2 {
            0.9
        } else {
            0.0
        }
    });
    let size = size_of(&(random_matrix(100, 1).qr().q() * pairs), 1);
    let exact = 50.0 * ((PI / 2.0 - 2.0 * 0.9_f64.atan()) / (2.0 * PI)).ln();
    assert!(
        size.relative_error < 0.05 && (size.log - exact).abs() < 4.0 * size.relative_error,
        "{size:?} {exact}"
    );
    // Where the abundances are a random walk, Sparre Andersen's theorem gives the chance that all are positive.
    let chain = Matrix::from_fn(60, 60, |i, j| f64::from(i == j) - f64::from(i == j + 1));
    let (size, exact) = (size_of(&chain, 1), (1..=60).map(|k| (1.0 - 0.5 / f64::from(k)).ln()).sum::<f64>());
    assert!(
        size.relative_error < 0.05 && (size.log - exact).abs() < 4.0 * size.relative_error,
        "{size:?} {exact}"
    );
}

#[test]
fn the_triangle_holds_just_the_feasible_k() {
    let alpha = Matrix::from_row_slice(3, 3, &[1.0, 0.4, 0.3, 0.5, 1.0, 0.2, 0.2, 0.7, 1.0]);
    let found = corners(&alpha).unwrap();
    for j in 0..3 {
        let corner = alpha.column(j) / alpha.column(j).sum();
        assert!(found.iter().any(|each| (0..3).all(|i| (each[i] - corner[i]).abs() < 1e-12)));
    }
    assert_eq!(found.len(), 3);
    let link = format!("{PRESS}&kind=competition&names=a,b,c&m=1,0.4,0.3;0.5,1,0.2;0.2,0.7,1");
    assert_has(&words(&page(&format!("{link}&k=10,9,8")), "domain"), "lies inside");
    let outside = page(&format!("{link}&k=10,9,3"));
    assert_has(&words(&outside, "domain"), "lies outside");
    assert_has(&words(&outside, "feasibility"), "Not positive at the equilibrium: “c”");
}

#[test]
fn the_coexistence_lab_leads_to_its_communitys_domain() {
    let actions = panel(&page("lab=coexistence&view=community"), "verdict").actions.clone();
    let link = &actions.iter().find(|action| action.label == "Its feasibility domain").unwrap().link;
    let results = run(&format!("{link}&draws=40"));
    assert!(value(&results, "feasibility") < 0.5_f64.powf(value(&results, "size")));
    assert!(value(&results, "feasibility_error") < 0.02 * value(&results, "feasibility"));
}

#[test]
fn a_large_matrix_gets_its_responses_and_is_told_the_limits() {
    let results = run("lab=matrix&view=press&example=may&may_size=101&may_sd=0.05");
    assert!(column(&results, "press", "response").iter().all(|response| response.is_finite()));
    assert!(says(&results, "up to 100 species") && results.summary["share_stable"].is_none());
    assert!(
        column(&run(&format!("{PRESS}&example=may&may_size=21&may_sd=0.05")), "press", "weight")[0].is_nan()
    );
}

#[test]
fn a_matrix_may_be_written_in_signs() {
    let press = |file: &str| column(&run_on("lab=matrix&view=press", file), "press", "response");
    let numbers = press(",a,b\na,-1,-1\nb,1,0\n");
    assert_eq!(press(",a,b\na,-,-\nb,+,0\n"), numbers);
    assert_eq!(press(",a,b\na,−,–\nb,+,0\n"), numbers);
}
