//! Clipping, dashes and contour lines.

use std::collections::BTreeMap;

use crate::report::{Dash, Point};

pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

/// The parts of a path that lie in a box (Liang and Barsky 1984). NaN breaks the path.
pub fn clip(path: &[Point], [from, to]: [Point; 2]) -> Vec<Vec<Point>> {
    let (mut parts, mut joined) = (Vec::<Vec<Point>>::new(), false);
    for ends in path.windows(2) {
        let (a, b) = (ends[0], ends[1]);
        let (mut enter, mut leave) =
            (0.0_f64, if (a[0] + a[1] + b[0] + b[1]).is_nan() { -1.0 } else { 1.0_f64 });
        for i in 0..2 {
            if a[i] != b[i] {
                let [near, far] = [from[i], to[i]].map(|edge| (edge - a[i]) / (b[i] - a[i]));
                (enter, leave) = (enter.max(near.min(far)), leave.min(near.max(far)));
            } else if !(from[i]..=to[i]).contains(&a[i]) {
                leave = -1.0;
            }
        }
        match parts.last_mut() {
            _ if enter > leave => {}
            Some(part) if joined => part.push(between(a, b, leave)),
            _ => parts.push(vec![between(a, b, enter), between(a, b, leave)]),
        }
        joined = enter <= leave && leave == 1.0;
    }
    parts
}

/// A path without the points that lie within `tolerance` of a straight stretch (Reumann and Witkam 1974).
pub fn straightened(path: &[Point], tolerance: f64) -> Vec<Point> {
    let Some(mut anchor) = path.first().copied() else { return Vec::new() };
    let (mut kept, mut before) = (vec![anchor], anchor);
    let (mut heading, mut reached) = ([0.0; 2], 0.0);
    for &point in &path[1..] {
        let offset = [point[0] - anchor[0], point[1] - anchor[1]];
        let (along, aside) = (
            offset[0] * heading[0] + offset[1] * heading[1],
            offset[0] * heading[1] - offset[1] * heading[0],
        );
        if aside.abs() > tolerance || along < reached {
            kept.push(before);
            (anchor, reached) = (before, 0.0);
        }
        if reached > 0.0 {
            reached = along;
        } else if point != anchor {
            reached = distance(anchor, point);
            heading = [(point[0] - anchor[0]) / reached, (point[1] - anchor[1]) / reached];
        }
        before = point;
    }
    kept.push(before);
    kept
}

/// Cuts `paths` into their dashes.
pub fn dashes(paths: Vec<Vec<Point>>, dash: Dash) -> Vec<Vec<Point>> {
    let lengths = match dash {
        Dash::Solid => return paths,
        Dash::Dashed => [6.0, 4.0],
        Dash::Dotted => [2.0, 3.0],
        Dash::Long => [13.0, 4.0],
    };
    let mut pieces = Vec::new();
    for path in paths {
        let (mut piece, mut phase, mut left) = (path[..1].to_vec(), 0, lengths[0]);
        for ends in path.windows(2) {
            let (length, mut done) = (distance(ends[0], ends[1]), 0.0);
            while length - done > left {
                done += left;
                let cut = between(ends[0], ends[1], done / length);
                piece.push(cut);
                pieces.extend((phase == 0).then(|| std::mem::take(&mut piece)));
                piece.clear();
                piece.push(cut);
                phase = 1 - phase;
                left = lengths[phase];
            }
            left -= length - done;
            piece.push(ends[1]);
        }
        pieces.extend((phase == 0).then_some(piece));
    }
    pieces
}

/// For each value, how many of the ascending `levels` lie below it. NaN repeats the value before.
pub fn bands(values: &[f64], levels: &[f64]) -> Vec<u8> {
    let (mut bands, mut band, mut within) = (vec![0; values.len()], 0, [f64::INFINITY; 2]);
    for (slot, &value) in bands.iter_mut().zip(values) {
        // Neighbouring cells are alike, so most lie in the last one's band or near it.
        if value <= within[0] || value > within[1] {
            while levels.get(band).is_some_and(|&level| value > level) {
                band += 1;
            }
            while band > 0 && value <= levels[band - 1] {
                band -= 1;
            }
            within = [
                *levels.get(band.wrapping_sub(1)).unwrap_or(&f64::NEG_INFINITY),
                *levels.get(band).unwrap_or(&f64::INFINITY),
            ];
        }
        *slot = band as u8;
    }
    bands
}

/// For each of the ascending `levels`, the lines where a grid crosses it, as (column, row) positions.
pub fn contours(values: &[f64], columns: usize, levels: &[f64]) -> Vec<Vec<Vec<Point>>> {
    let (bands, mut squares) = (bands(values, levels), Vec::new());
    for (cell, (below, above)) in bands.windows(2).zip(bands[columns..].windows(2)).enumerate() {
        if (below[0] ^ below[1]) | (below[0] ^ above[0]) | (below[0] ^ above[1]) != 0
            && cell % columns != columns - 1
        {
            let ring = [cell, cell + 1, cell + columns + 1, cell + columns];
            squares.extend(ring.iter().all(|&corner| !values[corner].is_nan()).then_some(ring));
        }
    }
    levels.iter().map(|&level| contour(values, columns, &squares, level)).collect()
}

/// Marching squares, over the `squares` of four cells that some level crosses.
fn contour(values: &[f64], columns: usize, squares: &[[usize; 4]], level: f64) -> Vec<Vec<Point>> {
    // An edge joins two neighbouring cells, and is named by their indices.
    type Edge = [usize; 2];
    // Each segment keeps the higher ground on its left, so segments chain from end to start.
    let mut next = BTreeMap::<Edge, Edge>::new();
    let is_high = |cell: usize| values[cell] > level;
    for ring in squares {
        let ends = |side: usize| (ring[side % 4], ring[(side + 1) % 4]);
        let edge = |side: usize| [ends(side).0.min(ends(side).1), ends(side).0.max(ends(side).1)];
        for side in (0..4).filter(|&side| is_high(ends(side).0) && !is_high(ends(side).1)) {
            if let Some(exit) = (side + 1..side + 4).find(|&exit| is_high(ends(exit).1)) {
                next.insert(edge(side), edge(exit));
            }
        }
    }
    let place = |cell: usize| [(cell % columns) as f64, (cell / columns) as f64];
    let crossing = |[a, b]: Edge| between(place(a), place(b), (level - values[a]) / (values[b] - values[a]));
    let mut lines = Vec::new();
    // A line met part-way is simply drawn in pieces.
    while let Some((start, mut edge)) = next.pop_first() {
        let mut line = vec![crossing(start), crossing(edge)];
        while let Some(following) = next.remove(&edge) {
            edge = following;
            line.push(crossing(edge));
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_contour_of_a_cone_is_a_circle() {
        let cone: Vec<f64> =
            (0..41 * 41).map(|i| distance([f64::from(i % 41), f64::from(i / 41)], [20.0; 2])).collect();
        let lines = contours(&cone, 41, &[5.0, 12.3]).remove(1);
        assert!(lines.iter().flatten().all(|&point| (distance(point, [20.0; 2]) - 12.3).abs() < 0.02));
        let length: f64 =
            lines.iter().flat_map(|line| line.windows(2)).map(|ends| distance(ends[0], ends[1])).sum();
        assert!((length - std::f64::consts::TAU * 12.3).abs() < 0.2);
    }

    #[test]
    fn a_path_that_leaves_the_box_comes_back_as_a_second_part() {
        let path = [[0.5, 0.5], [1.5, 0.5], [1.5, 0.25], [0.5, 0.25], [f64::NAN, 0.0], [0.1, 0.1]];
        assert_eq!(clip(&path, [[0.0; 2], [1.0; 2]]), [[[0.5, 0.5], [1.0, 0.5]], [[1.0, 0.25], [0.5, 0.25]]]);
    }
}
