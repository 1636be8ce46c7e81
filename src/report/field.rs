//! A heatmap's cells and colour scale.

use serde::{Deserialize, Serialize};

use super::{Axis, Point};
use crate::{
    numeric::statistics::{extent, quantiles},
    text::rounded,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Palette {
    /// Low to high.
    Viridis,
    /// Low to high, for a second quantity beside the first.
    Magma,
    /// Either side of a neutral middle.
    Diverging,
}

/// How values are spread along the colour bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Warp {
    Linear,
    Log,
    /// The square root of the log scale. A smooth minimum rises quadratically, so this gives its
    /// floor as many colours as its walls.
    Valley,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scale {
    pub label: String,
    pub palette: Palette,
    warp: Warp,
    range: [f64; 2],
    /// Whether some values lie above the range, and share its last colour.
    pub is_capped: bool,
}

impl Scale {
    /// A scale over `range`, mended if that is empty or does not suit the warp.
    pub fn new(label: String, palette: Palette, warp: Warp, [lo, hi]: [f64; 2]) -> Self {
        let warp = if lo > 0.0 { warp } else { Warp::Linear };
        let range = match hi - lo {
            span if !span.is_finite() => [0.0, 1.0],
            span if span > 1e-9 * hi.abs() => [lo, hi],
            _ if lo == 0.0 => [0.0, 1.0],
            _ => [lo, lo + lo.abs()],
        };
        Self {
            label,
            palette,
            warp: if range[0] > 0.0 { warp } else { Warp::Linear },
            range,
            is_capped: false,
        }
    }

    /// A scale from the least of `values` to their quantile `cap`.
    pub fn fitted(label: String, palette: Palette, warp: Warp, values: &[f64], cap: f64) -> Self {
        let [lo, most] = extent(values.iter().copied()).unwrap_or([0.0, 1.0]);
        // A sample is enough for the cap. The stride is odd so as not to follow one column.
        let sample: Vec<f64> = values.iter().copied().step_by((values.len() / 4096) | 1).collect();
        let hi = Some(quantiles(&sample, [cap])[0]).filter(|&hi| cap < 1.0 && hi > lo).unwrap_or(most);
        Self { is_capped: hi < most, ..Self::new(label, palette, warp, [lo, hi]) }
    }

    /// A diverging scale about zero that reaches the largest of `values`.
    pub fn about_zero(label: String, values: &[f64]) -> Self {
        let reach = extent(values.iter().map(|value| value.abs())).map_or(0.0, |[_, most]| most);
        let reach = if reach > 0.0 { reach } else { 1.0 };
        Self::new(label, Palette::Diverging, Warp::Linear, [-reach, reach])
    }

    /// The value at `position`, which runs from 0 to 1 along the colour bar.
    pub fn value(&self, position: f64) -> f64 {
        let [lo, hi] = self.range;
        match self.warp {
            Warp::Linear => lo + position * (hi - lo),
            Warp::Log => lo * libm::pow(hi / lo, position),
            Warp::Valley => lo * libm::pow(hi / lo, position * position),
        }
    }

    /// The inverse of [`Scale::value`].
    pub fn position(&self, value: f64) -> f64 {
        let [lo, hi] = self.range;
        match self.warp {
            Warp::Linear => (value - lo) / (hi - lo),
            Warp::Log => libm::log(value / lo) / libm::log(hi / lo),
            Warp::Valley => (libm::log(value / lo) / libm::log(hi / lo)).sqrt(),
        }
    }

    /// Short numbers about evenly spread along the bar, for its ticks and the contours.
    pub fn levels(&self) -> Vec<f64> {
        let shortest = |position: f64| {
            let near = |value: &f64| (self.position(*value) - position).abs() < 0.06;
            let mut roundings = (1..8).map(|digits| rounded(self.value(position), digits));
            Some(0.0).filter(near).or_else(|| roundings.find(near))
        };
        let on_bar = |value: &f64| (-1e-6..=1.000_001).contains(&self.position(*value));
        let positions: &[f64] = match (self.palette, self.warp) {
            (Palette::Diverging, _) => &[0.03, 0.25, 0.5, 0.75, 0.97],
            (_, Warp::Linear) => &[0.0, 0.2, 0.4, 0.6, 0.8, 0.98],
            _ => &[0.14, 0.34, 0.54, 0.74, 0.93],
        };
        positions.iter().filter_map(|&position| shortest(position)).filter(on_bar).collect()
    }
}

/// A grid of values, row by row from the start of the y axis. A NaN cell is left blank.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Field {
    pub columns: usize,
    pub values: Vec<f64>,
    pub scale: Scale,
    /// The ascending values at which contours are drawn.
    pub contours: Vec<f64>,
    /// Whether each contour carries its value, for a figure large enough to have room.
    pub labels_contours: bool,
    /// For each cell, 0 or one more than an index into `region_names`. Empty if there are none.
    pub regions: Vec<u8>,
    pub region_names: Vec<String>,
    /// A region whose name is not written on it, because a marker is there; or 0.
    pub unlabelled: u8,
    /// For each cell, the link that a click on it applies. May be empty.
    pub links: Vec<String>,
    /// For each cell, the replicates behind it. One with none only stands in for a result. May be empty.
    pub counts: Vec<usize>,
}

impl Field {
    pub fn new(columns: usize, values: Vec<f64>, scale: Scale) -> Self {
        Self {
            columns,
            values,
            scale,
            contours: Vec::new(),
            labels_contours: false,
            regions: Vec::new(),
            region_names: Vec::new(),
            unlabelled: 0,
            links: Vec::new(),
            counts: Vec::new(),
        }
    }

    /// A map of named regions alone, in pale series colours. A legend names them, in place of a colour bar.
    pub fn of_kinds(columns: usize, regions: Vec<u8>, names: Vec<String>) -> Self {
        let scale = Scale::new(String::new(), Palette::Viridis, Warp::Linear, [0.0, 1.0]);
        Self::new(columns, vec![f64::NAN; regions.len()], scale).regions(regions, names)
    }

    pub fn has_values(&self) -> bool {
        !self.scale.label.is_empty()
    }

    /// With a contour at each tick of the colour bar.
    pub fn contoured(self) -> Self {
        Self { contours: self.scale.levels(), ..self }
    }

    pub fn regions(self, regions: Vec<u8>, region_names: Vec<String>) -> Self {
        Self { regions, region_names, ..self }
    }

    pub fn rows(&self) -> usize {
        self.values.len() / self.columns
    }

    pub fn region(&self, cell: usize) -> u8 {
        self.regions.get(cell).copied().unwrap_or(0)
    }

    pub fn region_name(&self, cell: usize) -> Option<&str> {
        self.region_names.get(usize::from(self.region(cell).checked_sub(1)?)).map(String::as_str)
    }

    /// The data coordinates of the middle of `cell`.
    pub fn centre(&self, cell: usize, x: &Axis, y: &Axis) -> Point {
        let along = |axis: &Axis, index: usize, count: usize| {
            let ([from, to], share) = (axis.range.unwrap_or([0.0, 1.0]), (index as f64 + 0.5) / count as f64);
            if axis.log { from * libm::pow(to / from, share) } else { from + (to - from) * share }
        };
        [along(x, cell % self.columns, self.columns), along(y, cell / self.columns, self.rows())]
    }
}
