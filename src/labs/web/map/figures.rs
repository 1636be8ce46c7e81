//! A map's four figures: two of how steady the total is, one of who persists, and one of how the community moves.

use std::rc::Rc;

use super::mapped::{Look, Mapped, persisting};
use crate::{
    ecology::web::{Course, Halt, Shocks, map::Cell},
    labs::web::{
        params::{MapMode, key},
        varied::Heading,
    },
    report::{Body, Field, Gesture, Ink, Layer, Mark, Palette, Panel, Plot, Scale, Warp, or_gap},
    study::figures::{COLOUR_CAP, ColourScale},
    text::{round_up, sentences, shortened},
};

/// With more sets of persisting species than this, the map counts them instead.
const MOST_SETS: usize = 8;

/// What one of the first two maps shows.
struct Measure {
    title: String,
    /// On its colour bar.
    label: String,
    of: fn(&Cell) -> Option<f64>,
}

/// Without shocks, linear theory gives no variance, and so the maps show what it would follow from.
fn measures(map: &Mapped) -> [Measure; 2] {
    match map.design.mode == MapMode::Theory && map.design.setting.shocks == Shocks::NONE {
        true => [
            Measure { title: tr!("Biomass at equilibrium"), label: tr!("Biomass"), of: |cell| cell.biomass },
            Measure {
                title: tr!("Rate of return"),
                label: tr!("Rate"),
                of: |cell| Some(-cell.max_real?).filter(|&rate| rate >= 0.0),
            },
        ],
        false => [
            Measure { title: tr!("Biomass variance"), label: tr!("Variance"), of: |cell| cell.variance },
            Measure { title: tr!("Biomass CV"), label: tr!("CV"), of: Cell::cv },
        ],
    }
}

fn course_names(mode: MapMode) -> Vec<String> {
    let unsettled = if mode == MapMode::Theory { tr!("Unstable") } else { tr!("Unsettled") };
    vec![tr!("Steady"), tr!("Cycling"), tr!("Chaotic"), unsettled, tr!("Unbounded growth"), tr!("Too stiff")]
}

/// One more than an index into `course_names`.
fn course_region(cell: &Cell) -> u8 {
    match cell.course {
        Course::Settles => 1,
        Course::Cycles(_) => 2,
        Course::Chaotic => 3,
        Course::Unsettled | Course::Widens => 4,
        Course::Halts(Halt::BlowsUp(_)) => 5,
        Course::Halts(Halt::TooFast(_)) => 6,
    }
}

/// A set of persisting species, by whichever is shorter: those in it, or those not.
fn set_in_words(persists: &[bool], names: &[String]) -> String {
    let those = |stays: bool| {
        Vec::from_iter(
            names.iter().zip(persists).filter(|(_, own)| **own == stays).map(|(name, _)| shortened(name, 16)),
        )
    };
    let (kept, lost) = (those(true), those(false));
    match (kept.len(), lost.len()) {
        (0, 0) => tr!("No result"),
        (_, 0) => tr!("All persist"),
        (0, _) => tr!("None persists"),
        (few @ ..=3, many) if few <= many => tr!("Only {names}", names = kept.join(", ")),
        (_, ..=3) => tr!("Without {names}", names = lost.join(", ")),
        (count, _) => tr!("{count} persist", count),
    }
}

fn cells(map: &Mapped) -> impl Iterator<Item = Option<&Cell>> {
    (0..map.cells.len()).map(|cell| map.shown(cell))
}

fn measured(map: &Mapped, measure: &Measure, palette: Palette, scale: ColourScale) -> Field {
    let values = Vec::from_iter(cells(map).map(|cell| or_gap(cell.and_then(measure.of))));
    let has_no_value = |(cell, value): (Option<&Cell>, &f64)| {
        cell.filter(|cell| value.is_nan() && cell.course != Course::Settles).map_or(0, course_region)
    };
    let regions = cells(map).zip(&values).map(has_no_value).collect();
    let (warp, cap) = match scale {
        ColourScale::Valley => (Warp::Valley, COLOUR_CAP),
        ColourScale::Log => (Warp::Log, 1.0),
        ColourScale::Linear => (Warp::Linear, COLOUR_CAP),
    };
    // A run that has come to rest leaves next to no variance, which would stretch a logarithmic scale over nothing.
    let most = crate::numeric::statistics::extent(values.iter().copied()).map_or(0.0, |[_, most]| most);
    let warp = if values.iter().any(|&value| value < 1e-6 * most) { Warp::Linear } else { warp };
    let scale = Scale::fitted(measure.label.clone(), palette, warp, &values, cap);
    Field::new(map.grid, values, scale).regions(regions, course_names(map.design.mode)).contoured()
}

fn who_persists(map: &Mapped, names: &[String]) -> Field {
    let mut sets: Vec<&[bool]> = Vec::new();
    for cell in cells(map).flatten() {
        if sets.len() <= MOST_SETS && !sets.contains(&cell.persists.as_slice()) {
            sets.push(&cell.persists);
        }
    }
    if sets.len() > MOST_SETS {
        let counts = Vec::from_iter(cells(map).map(|cell| or_gap(cell.and_then(persisting))));
        let scale = Scale::fitted(tr!("Species"), Palette::Viridis, Warp::Linear, &counts, 1.0);
        return Field::new(map.grid, counts, scale);
    }
    // The fullest first, so that a set keeps its colour from one map to the next.
    let mut order = Vec::from_iter(0..sets.len());
    crate::numeric::statistics::sort_by_rank(&mut order, &|set| {
        sets[set].iter().filter(|&&stays| !stays).count() as f64
    });
    let region = |cell: &Cell| {
        order.iter().position(|&set| sets[set] == cell.persists).map_or(0, |place| place as u8 + 1)
    };
    let regions = cells(map).map(|cell| cell.map_or(0, region)).collect();
    Field::of_kinds(map.grid, regions, order.iter().map(|&set| set_in_words(sets[set], names)).collect())
}

pub fn plots(map: &Mapped, heading: &Heading, scale: ColourScale) -> [Plot; 4] {
    let [first, second] = measures(map);
    let courses = cells(map).map(|cell| cell.map_or(0, course_region)).collect();
    let fields = [
        measured(map, &first, Palette::Viridis, scale),
        measured(map, &second, Palette::Magma, scale),
        who_persists(map, &heading.names),
        Field::of_kinds(map.grid, courses, course_names(map.design.mode)),
    ];
    let runs = Vec::from_iter(map.cells.iter().map(|cell| usize::from(cell.is_some())));
    fields.map(|mut field| {
        field.counts = if runs.contains(&0) { runs.clone() } else { Vec::new() };
        let kinds = field
            .region_names
            .iter()
            .zip(1..)
            .filter(|(_, region)| !field.has_values() && field.regions.contains(region));
        let entry = |(name, region): (&String, u8)| {
            Layer::new(name.clone(), Mark::Region, Ink::Series(usize::from(region - 1)), Vec::new())
                .opacity(0.4)
        };
        let legend = kinds.map(entry).collect();
        Plot::new(heading.spans[0].axis(), heading.spans[1].axis(), legend).field(field)
    })
}

fn marker(map: &Mapped, heading: &Heading, at: [f64; 2]) -> Gesture {
    let spans = [&heading.spans[0], &heading.spans[1]];
    // On a simulated map the marker stops on the middles of cells, so that its run is that cell's.
    let inset = 0.5 / map.grid as f64;
    let (origin, step) = match map.design.mode {
        MapMode::Theory => ([0.0; 2], spans.map(|span| round_up(span.width() / 200.0))),
        MapMode::Simulation => {
            (spans.map(|span| span.at(inset)), spans.map(|span| span.width() / map.grid as f64))
        }
    };
    let limits = spans.map(|span| [span.at(inset), span.at(1.0 - inset)]);
    Gesture::Marker {
        keys: [key!(x_value), key!(y_value)].map(String::from),
        at,
        origin,
        step,
        limits,
        also: String::new(),
    }
}

pub fn panels(map: &Mapped, heading: &Heading, look: &Look, plots: &[Rc<Plot>; 4]) -> Vec<Panel> {
    let spans = &heading.spans;
    let values = [look.x_value.unwrap_or(spans[0].own), look.y_value.unwrap_or(spans[1].own)];
    let at = [0, 1].map(|axis| values[axis].clamp(spans[axis].range[0], spans[axis].range[1]));
    let [column, row] = [0, 1].map(|axis| {
        (((at[axis] - spans[axis].range[0]) / spans[axis].width() * map.grid as f64) as usize)
            .min(map.grid - 1)
    });
    let cell = map.shown(row * map.grid + column).filter(|_| at == values);
    let course =
        cell.map(|cell| course_names(map.design.mode).swap_remove(usize::from(course_region(cell)) - 1));
    let reading = |measure: &Measure| {
        Some(match ((measure.of)(cell?), map.design.mode) {
            (Some(value), MapMode::Theory) => tr!("Linear theory gives {value} in the marker's cell.", value),
            (Some(value), MapMode::Simulation) => {
                tr!("The second half of a run gives {value} in the marker's cell.", value)
            }
            (None, _) => tr!("There is no value in the marker's cell."),
        })
    };
    let in_cell = |what: String| tr!("In the marker's cell: {what}.", what);
    let has_unstable = cells(map).flatten().any(|cell| cell.course == Course::Unsettled);
    let unstable = (map.design.mode == MapMode::Theory && has_unstable)
        .then(|| tr!("Simulation tells cycles from chaos."));
    let [first, second] = measures(map);
    let parts = [
        ("variance_map", reading(&first), first.title),
        ("cv_map", reading(&second), second.title),
        (
            "persistence_map",
            cell.map(|cell| in_cell(set_in_words(&cell.persists, &heading.names))),
            tr!("Who persists"),
        ),
        ("course_map", Some(sentences([course.map(in_cell), unstable])), tr!("Steady or not")),
    ];
    let done = map.cells.iter().flatten().count();
    let progress = (done < map.cells.len()).then(|| {
        tr!(
            "Unfinished: {done} of {all} cells have been run. The others show a neighbour's value.",
            done,
            all = map.cells.len()
        )
    });
    let outside = (at != values).then(|| tr!("The web's own values lie outside this map."));
    let panel = |((id, caption, title), plot): ((&str, Option<String>, String), &Rc<Plot>)| {
        let caption = progress.clone().or(outside.clone()).or(caption).unwrap_or_default();
        Panel::new(id, title, caption, Body::Plot(plot.clone())).gesture(marker(map, heading, at))
    };
    let mut panels = Vec::from_iter(parts.into_iter().zip(plots).map(panel));
    if map.design.setting.shocks == Shocks::NONE {
        panels[0] = panels[0].clone().action(tr!("Add shocks"), "var=0.005".into());
    }
    let mut axes = Panel::new("axes", String::new(), String::new(), Body::Empty);
    axes.pickers = spans.iter().map(|span| span.picker.clone()).collect();
    panels.push(axes);
    panels
}
