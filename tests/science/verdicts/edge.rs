//! Repeated eigenvalues on the edge, in matrices that are built to be defective or not.

use ecostab::{
    ecology::matrix::{Linear, Stability, Time},
    numeric::{
        dense::{Matrix, matrix},
        random::Stream,
    },
};

use crate::support::*;

/// The real block of an eigenvalue on the edge: one of 0, ±1 and a complex pair.
fn edge_block(time: Time, stream: &mut Stream) -> Matrix {
    let turn = stream.between(0.3, 2.8);
    match (time, stream.below(3)) {
        (Time::Continuous, 0) => Matrix::from_row_slice(2, 2, &[0.0, turn, -turn, 0.0]),
        (Time::Continuous, _) => Matrix::zeros(1, 1),
        (Time::Discrete, 0) => {
            Matrix::from_row_slice(2, 2, &[turn.cos(), turn.sin(), -turn.sin(), turn.cos()])
        }
        (Time::Discrete, sign) => Matrix::from_element(1, 1, if sign == 1 { 1.0 } else { -1.0 }),
    }
}

/// Two or three copies of an edge block, the second feeding the first if `is_defective`, and `others` stable modes.
fn jordan_form(time: Time, others: usize, is_defective: bool, stream: &mut Stream) -> Matrix {
    let block = edge_block(time, stream);
    let (side, copies) = (block.nrows(), 2 + stream.below(2));
    let mut form = Matrix::zeros(side * copies + others, side * copies + others);
    for copy in 0..copies {
        form.view_mut((copy * side, copy * side), (side, side)).copy_from(&block);
    }
    (0..side).for_each(|i| form[(i, side + i)] = f64::from(u8::from(is_defective)));
    (side * copies..form.nrows()).for_each(|i| form[(i, i)] = stream.between(-0.8, -0.2));
    form
}

/// The same dynamics in another order, and in units up to 10⁴⁰ apart.
fn disguised(a: &Matrix, stream: &mut Stream) -> Matrix {
    let units = Vec::from_iter((0..a.nrows()).map(|_| 10.0_f64.powf(stream.between(-20.0, 20.0))));
    let mut order = Vec::from_iter(0..a.nrows());
    stream.shuffle(&mut order);
    matrix(a.nrows(), &|i, j| a[(order[i], order[j])] * (units[i] / units[j]))
}

/// Mixes the species: all with all, or only within sets of `reach`, of which the later act on the earlier.
fn mixed(form: &Matrix, reach: usize, stream: &mut Stream) -> Matrix {
    let size = form.nrows();
    let keep = |a: Matrix| a.map_with_location(|i, j, x| if i / reach <= j / reach { x } else { 0.0 });
    let axes = keep(Matrix::from_fn(size, size, |i, j| {
        f64::from(u8::from(i == j)) + stream.between(-0.7, 0.7) / (size as f64).sqrt()
    }));
    keep(&axes * form * keep(axes.clone().try_inverse().unwrap()))
}

#[test]
fn a_defective_edge_is_never_neutral_and_a_sound_one_nearly_always_is() {
    for is_defective in [true, false] {
        let (mut right, mut stream) = (0, Stream::new(3, &[]));
        for case in 0..1200 {
            let time = [Time::Continuous, Time::Discrete][case % 2];
            let form = jordan_form(
                time,
                stream.below(if case % 10 < 2 { 40 } else { 6 }),
                is_defective,
                &mut stream,
            );
            let a = match case % 3 {
                0 => mixed(&form, form.nrows(), &mut stream),
                1 => mixed(&form, 2, &mut stream),
                _ => form,
            };
            let pace =
                if time == Time::Continuous { 10.0_f64.powf(stream.between(-30.0, 30.0)) } else { 1.0 };
            let verdict = Linear::new(disguised(&a, &mut stream) * pace, time).unwrap().stability();
            let expected = if is_defective { Stability::Unstable } else { Stability::Neutral };
            assert!(
                !is_defective || [expected, Stability::Undecidable].contains(&verdict),
                "case {case}: {verdict:?}"
            );
            right += usize::from(verdict == expected);
        }
        println!("defective {is_defective}: {right} of 1200 right");
        // Mixing rounds the entries, which itself leaves some sound matrices defective, or just over the edge.
        assert!(right > 1100);
    }
}

#[test]
fn a_weak_link_down_a_long_chain_still_counts() {
    for (time, edge, inside) in [(Time::Continuous, 0.0, -1.0), (Time::Discrete, 1.0, 0.5)] {
        let chain = |gap: usize| {
            let entry = |i: usize, j: usize| match i {
                0 | 499 if i == j => edge,
                _ if i == j => inside,
                _ if i == j + 1 && i != gap => 1e-3,
                _ => 0.0,
            };
            Linear::new(matrix(500, &entry), time).unwrap().stability()
        };
        assert_eq!([chain(0), chain(250)], [Stability::Unstable, Stability::Neutral]);
    }
}

#[test]
fn the_page_says_which_edges_grow() {
    for (keys, verdict) in [
        ("m=1,-1;1,-1", "Unstable"),
        ("m=2,-4;1,-2", "Unstable"),
        ("kind=discrete&m=1,1;0,1", "Unstable"),
        ("kind=discrete&m=-1,1e-300;0,-1", "Unstable"),
        ("m=0,1,1,0;-1,0,0,1;0,0,0,1;0,0,-1,0", "Unstable"),
        // A cycle that drives one of another period, two paths that cancel, and two sinks of one source.
        ("m=0,1,1,0;-1,0,0,1;0,0,0,2;0,0,-2,0", "Neutral"),
        ("m=0,0,0,0;0.1,-1,0,0;0.3,0,-1,0;0,3,-1,0", "Neutral"),
        ("m=-1,0,0;0.5,0,0;0.5,0,0", "Neutral"),
        ("kind=discrete&m=1,1;0,-1", "Neutral"),
        ("m=0,0;0,0", "Neutral"),
    ] {
        assert_has(&words(&page(&format!("lab=matrix&{keys}")), "stability"), &format!("Verdict: {verdict}"));
        let results = run(&format!("lab=matrix&{keys}"));
        assert!(value(&results, "stable") == 0.0 && results.summary["return_time"].is_none());
    }
}
