//! Turns a computed map into its two figures.

use std::rc::Rc;

use super::{
    map::{self, Design, Map, Source},
    model::{Model, Pinned},
    params::{MapMode, Quantity, key},
};
use crate::{
    ecology::pair::{Moments, Pair},
    report::{
        Axis, Body, Dash, Field, GAP, Gesture, Ink, Layer, Mark, Palette, Panel, Plot, Report, Scale, Shape,
        Warp, or_gap,
    },
    study::{
        Data, Planned, Task,
        figures::{COLOUR_CAP, ColourScale, DIED_OUT, region, region_names},
        halves::boxed,
    },
};

part! { Style { map, of, scale, pinned: Pinned } }
part! { Look { style: Style, marker: Model } }

/// A map, and its two pictures for as long as they stay valid.
struct Pictured {
    map: Map,
    pictures: Option<(DrawnWith, [Rc<Plot>; 2])>,
}

/// The style, and the region that the marker is in.
type DrawnWith = (Style, u8);

pub fn plan(design: Design) -> Planned {
    boxed(Pictured { map: map::plan(design), pictures: None })
}

impl Task<Look> for Pictured {
    fn costs(&self) -> Vec<f64> {
        self.map.costs()
    }

    fn work(&self, job: usize, data: &Data) -> Vec<u8> {
        self.map.work(job, data)
    }

    fn accept(&mut self, job: usize, output: &[u8]) {
        self.map.accept(job, output);
        self.pictures = None;
    }

    fn numbers(&self, look: &Look, report: &mut Report) {
        self.map.numbers(&look.style.map, report);
    }

    fn remarks(&self, report: &mut Report) {
        self.map.remarks(report);
    }

    fn panels(&mut self, look: &Look, report: &mut Report) {
        let settings = (look.style.clone(), marked_region(&self.map, look));
        self.pictures.take_if(|(drawn_with, _)| *drawn_with != settings);
        let (_, plots) = self.pictures.get_or_insert_with(|| (settings, pictures(&self.map, look)));
        report.panels.extend(panels(&self.map, plots, look));
    }
}

/// The weights and name of the quantity that the maps show.
fn quantity(model: &Model, look: &Look) -> ([f64; 2], String) {
    let [n1, n2, total] = model.quantities();
    match look.style.of {
        Quantity::First => n1,
        Quantity::Second => n2,
        Quantity::Biomass => total,
    }
}

/// What the two maps show for one pair: its region, and the value in each.
fn reading(map: &Map, is_ratio: bool, weights: [f64; 2], cell: usize, pair: &Pair) -> (u8, [f64; 2]) {
    let both = |moments: &Moments| [moments.variance_of(weights), moments.cv_of(weights)];
    if map.source == Source::Theory {
        return map.predicted(pair).map_or_else(|| (region(pair), GAP), |moments| (0, both(&moments)));
    }
    match (map.simulated(cell), region(pair)) {
        (None, region) => (region, GAP),
        (Some(cell), region) if map.source == Source::Extinction => {
            (region, [cell.lost.either, cell.lost.first])
        }
        (Some(cell), region) if cell.lost.either > 0.0 => (if region == 0 { DIED_OUT } else { region }, GAP),
        (Some(cell), region) if is_ratio => {
            let (simulated, predicted) =
                (both(&cell.moments), map.predicted(pair).map_or(GAP, |moments| both(&moments)));
            (region, [0, 1].map(|i| or_gap((predicted[i] > 0.0).then(|| simulated[i] / predicted[i]))))
        }
        (Some(cell), region) => (region, both(&cell.moments)),
    }
}

fn scale(look: &Look, which: usize, values: &[f64]) -> Scale {
    let palette = [Palette::Viridis, Palette::Magma][which];
    let label = if which == 0 { tr!("Variance") } else { tr!("CV") };
    match (look.style.map, look.style.scale) {
        (MapMode::Extinction, _) => Scale::new(tr!("Probability"), palette, Warp::Linear, [0.0, 1.0]),
        (MapMode::Ratio, _) => {
            let strays: Vec<f64> = values.iter().map(|ratio| libm::log(*ratio).abs()).collect();
            let reach = crate::numeric::statistics::quantiles(&strays, [0.98])[0].clamp(0.05, 5.0);
            Scale::new(tr!("Ratio"), Palette::Diverging, Warp::Log, [libm::exp(-reach), libm::exp(reach)])
        }
        (_, ColourScale::Log) => Scale::fitted(label, palette, Warp::Log, values, 1.0),
        (_, ColourScale::Linear) => Scale::fitted(label, palette, Warp::Linear, values, COLOUR_CAP),
        (_, ColourScale::Valley) => Scale::fitted(label, palette, Warp::Valley, values, COLOUR_CAP),
    }
}

/// The region that the marker is in, if the caption names it.
fn marked_region(map: &Map, look: &Look) -> u8 {
    if map.source == Source::Theory { region(&look.marker.pair) } else { 0 }
}

fn pictures(map: &Map, look: &Look) -> [Rc<Plot>; 2] {
    let (weights, is_ratio) = (quantity(&map.model, look).0, look.style.map == MapMode::Ratio);
    let cells = map.grid * map.grid;
    let (mut regions, mut values) = (Vec::with_capacity(cells), [0, 1].map(|_| Vec::with_capacity(cells)));
    for (cell, pair) in map.pairs().enumerate() {
        let (region, [first, second]) = reading(map, is_ratio, weights, cell, &pair);
        regions.push(region);
        values[0].push(first);
        values[1].push(second);
    }
    let [from, to] = map.window;
    let mut layers = vec![
        Layer::line("α₁₂ = α₂₁".into(), Ink::Overlay, vec![[from; 2], [to; 2]]).dash(Dash::Dashed).width(1.0),
    ];
    if from < 0.0 {
        // α₁₂α₂₁ ≥ 1 with both negative touches the window only at its corner, so no cell has it.
        let words = Mark::Words(vec![tr!("↙ Unbounded growth")]);
        layers.push(Layer::new(String::new(), words, Ink::Text, vec![[from; 2]]));
    }
    layers.extend(
        look.style
            .pinned
            .map(|pin| Layer::points(tr!("Pinned"), Ink::Overlay, Shape::Diamond, vec![pin.pair.alpha])),
    );
    [0, 1].map(|which| {
        let values = std::mem::take(&mut values[which]);
        let scale = scale(look, which, &values);
        let mut field =
            Field::new(map.grid, values, scale).regions(regions.clone(), region_names()).contoured();
        field.unlabelled = marked_region(map, look);
        field.counts = Some(map.runs()).filter(|runs| runs.contains(&0)).unwrap_or_default();
        if map.source == Source::Extinction {
            field.contours = vec![0.5];
        }
        let axis = |label: &str| Axis::new(label).range(map.window);
        Rc::new(Plot::new(axis("α₁₂"), axis("α₂₁"), layers.clone()).field(field).true_shape())
    })
}

fn panels(map: &Map, plots: &[Rc<Plot>; 2], look: &Look) -> [Panel; 2] {
    let (pair, width, [from, to]) = (look.marker.pair, map.cell_width(), map.window);
    // On a simulated map the marker stops on the middles of cells, so that its run is that cell's.
    let (origin, step, inset) = if map.source == Source::Theory {
        (0.0, 0.01, 0.0)
    } else {
        (from + width / 2.0, width, width / 2.0)
    };
    let gesture = Gesture::Marker {
        keys: [key!(a12).into(), key!(a21).into()],
        at: pair.alpha,
        limits: [[from + inset, to - inset]; 2],
        also: if to > 2.0 {
            "&range=widest"
        } else if from < 0.0 {
            "&range=wide"
        } else {
            ""
        }
        .into(),
        origin: [origin; 2],
        step: [step; 2],
    };
    let [column, row] = pair.alpha.map(|alpha| (((alpha - from) / width) as usize).min(map.grid - 1));
    let ((weights, name), mode) = (quantity(&map.model, look), look.style.map);
    let (region, values) = reading(map, mode == MapMode::Ratio, weights, row * map.grid + column, &pair);
    let runs = map.runs();
    let done = runs.iter().filter(|&&runs| runs > 0).count();
    [0, 1].map(|which| {
        let (id, statistic) =
            if which == 0 { ("variance_map", tr!("variance")) } else { ("cv_map", tr!("CV")) };
        let (value, steps, reps) = (values[which], map.model.steps, map.replicates);
        let title = match (mode, which) {
            (MapMode::Extinction, 0) => tr!("Risk of losing a species"),
            (MapMode::Extinction, _) => tr!("Risk of losing species 1"),
            (MapMode::Ratio, _) => tr!("{name} {statistic} ratio", name, statistic),
            _ => tr!("{name} {statistic}", name, statistic),
        };
        let caption = match mode {
            _ if done < runs.len() => tr!(
                "Unfinished: {done} of {all} cells have been run. The others show a neighbour's value.",
                done,
                all = runs.len()
            ),
            _ if value.is_nan() && region > 0 => {
                tr!(
                    "No value at the marker: {why}.",
                    why = region_names()[usize::from(region - 1)].to_lowercase()
                )
            }
            MapMode::Theory => tr!("Linear theory gives {value} at the marker.", value),
            MapMode::Simulation => {
                tr!("{steps} steps in each cell give {value} at the marker.", steps, value)
            }
            MapMode::Ratio => tr!("Simulation is {value} times theory at the marker.", value),
            MapMode::Extinction => {
                tr!("{value} at the marker, over {reps} runs of {steps} steps.", value, reps, steps)
            }
        };
        Panel::new(id, title, caption, Body::Plot(plots[which].clone())).gesture(gesture.clone())
    })
}
