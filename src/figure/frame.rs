//! Where everything goes: the ranges, the plotting box and the legend.

use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};

use super::pen::text_width;
use crate::{
    report::{Axis, Plot, Point},
    text::{rounded, significant},
};

pub(super) const SMALL: f64 = 11.0;
pub(super) const NORMAL: f64 = 12.0;
/// The width of a legend entry's sample.
pub(super) const SWATCH: f64 = 20.0;
const LEGEND_LINE: f64 = 16.0;
/// The least distance between ticks up the y axis.
pub(super) const ROW_GAP: f64 = 26.0;

/// Room around a network for its outermost discs and their names.
const NETWORK_MARGIN: f64 = 38.0;

/// Maps one axis to pixels.
#[derive(Clone, Copy, Debug)]
pub struct Ruler {
    /// The range, as logarithms on a log axis.
    range: [f64; 2],
    log: bool,
    pub pixels: [f64; 2],
}

impl Ruler {
    /// The one place that settles a range: plotters hangs on an empty or infinite one.
    fn new(axis: &Axis, extent: impl FnOnce() -> Option<[f64; 2]>) -> Self {
        let given = axis.range.or_else(extent).unwrap_or([if axis.log { 0.1 } else { 0.0 }, 1.0]);
        let ends = given.map(|end| if axis.log { libm::log10(end) } else { end.clamp(-1e290, 1e290) });
        let [from, to] = if ends.iter().all(|end| end.is_finite()) { ends } else { [0.0, 1.0] };
        let size = from.abs().max(to.abs());
        let range = if (to - from).abs() <= (1e-9 * size).max(1e-290) {
            let margin = if size > 1e-280 { 0.1 * size } else { 1.0 };
            [if given[0] == 0.0 { 0.0 } else { from - margin }, to + margin]
        } else if axis.range.is_some() {
            [from, to]
        } else {
            let margin =
                |end: usize| if axis.include == Some(given[end]) && given[end] == 0.0 { 0.0 } else { 0.05 };
            [from - margin(0) * (to - from), to + margin(1).max(0.03) * (to - from)]
        };
        Self { range, log: axis.log, pixels: [0.0, 1.0] }
    }

    pub(super) fn over(range: [f64; 2], length: f64) -> Self {
        Self { pixels: [0.0, length], ..Self::new(&Axis::new("").range(range), || None) }
    }

    /// The pixel of `value`, kept near enough to the box for arithmetic to be safe.
    pub fn pixel(&self, value: f64) -> f64 {
        let value = if self.log { libm::log10(if value < 0.0 { 0.0 } else { value }) } else { value };
        let share = (value - self.range[0]) / (self.range[1] - self.range[0]);
        self.pixels[0] + share.clamp(-1e7, 1e7) * (self.pixels[1] - self.pixels[0])
    }

    /// How far along the axis `pixel` lies, from 0 to 1 within the box.
    pub fn share(&self, pixel: f64) -> f64 {
        (pixel - self.pixels[0]) / (self.pixels[1] - self.pixels[0])
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let value = self.range[0] + self.share(pixel) * (self.range[1] - self.range[0]);
        if self.log { libm::exp10(value) } else { value }
    }

    pub fn length(&self) -> f64 {
        (self.pixels[1] - self.pixels[0]).abs()
    }

    fn units_per_pixel(&self) -> f64 {
        (self.range[1] - self.range[0]).abs() / self.length()
    }

    /// Widens the range to `units_per_pixel`, but not below a start at zero.
    fn widen(&mut self, units_per_pixel: f64) {
        let extra = units_per_pixel * self.length() - (self.range[1] - self.range[0]);
        let below = if self.range[0] >= 0.0 { self.range[0].min(extra / 2.0) } else { extra / 2.0 };
        self.range = [self.range[0] - below, self.range[1] + extra - below];
    }

    /// Round values at least `gap` pixels apart.
    pub(super) fn ticks(&self, gap: f64, whole: bool) -> Vec<f64> {
        let most = ((self.length() / gap) as usize + 1).max(3);
        let (lo, hi) = (self.range[0].min(self.range[1]), self.range[0].max(self.range[1]));
        let even = |lo: f64, hi: f64| RangedCoordf64::from(lo..hi).key_points(most);
        let ticks = if !self.log {
            // Ticks are sums of steps, so zero comes out as a tiny remainder.
            even(lo, hi)
                .into_iter()
                .map(|tick| if tick.abs() < 1e-9 * (hi - lo) { 0.0 } else { tick })
                .collect()
        } else if hi - lo < 0.7 {
            even(libm::exp10(lo), libm::exp10(hi))
        } else if 3.0 * (hi - lo) <= most as f64 + 1.0 || hi - lo < 1.6 {
            let decades = (lo.floor() as i32..=hi as i32 + 1).map(|power| libm::exp10(power.into()));
            decades.flat_map(|decade| [decade, 2.0 * decade, 5.0 * decade]).collect()
        } else {
            even(lo, hi)
                .into_iter()
                .filter(|power| rounded(*power, 9).fract() == 0.0)
                .map(libm::exp10)
                .collect()
        };
        let fits = |tick: &f64| (-1e-6..1.000_001).contains(&self.share(self.pixel(*tick)));
        let ticks = ticks.into_iter().map(|tick: f64| rounded(tick, 12));
        ticks.filter(|tick| fits(tick) && !(whole && tick.fract() != 0.0)).collect()
    }
}

#[derive(Clone, Debug)]
pub struct Frame {
    pub x: Ruler,
    pub y: Ruler,
    /// The room left of the box and below it, for ticks and titles.
    pub(super) margins: [f64; 2],
    /// Each layer in the legend, and where its entry starts.
    pub(super) legend: Vec<(usize, Point)>,
}

impl Frame {
    /// Lays `plot` out in the rectangle of `size` at `origin`.
    pub fn new(plot: &Plot, origin: Point, size: Point) -> Self {
        let [width, height] = [size[0].max(160.0), size[1].max(120.0)];
        let longest = |axis: &Axis| axis.names.iter().map(|name| text_width(name, SMALL)).fold(0.0, f64::max);
        let (legend, legend_height) = place_legend(plot, origin, width);
        if plot.network.is_some() {
            let across = [origin[0] + NETWORK_MARGIN, origin[0] + width - NETWORK_MARGIN];
            let up = [
                origin[1] + height - NETWORK_MARGIN - 6.0,
                origin[1] + legend_height + NETWORK_MARGIN - 10.0,
            ];
            let [x, y] = [across, up].map(|pixels| Ruler { pixels, ..Ruler::over([0.0, 1.0], 1.0) });
            return Self { x, y, margins: [NETWORK_MARGIN; 2], legend };
        }
        if !plot.has_axes() {
            // A diagram keeps its shape, in the middle of its card.
            let [mut x, mut y] = [&plot.x, &plot.y].map(|axis| Ruler::new(axis, || None));
            let room = [width - 8.0, height - legend_height - 4.0];
            let scale = (room[0] / x.units_per_pixel()).min(room[1] / y.units_per_pixel());
            let [across, up] = [x, y].map(|ruler| scale * ruler.units_per_pixel());
            let [left, top] =
                [origin[0] + (width - across) / 2.0, origin[1] + legend_height + (room[1] - up) / 2.0];
            (x.pixels, y.pixels) = ([left, left + across], [top + up, top]);
            return Self { x, y, margins: [0.0; 2], legend };
        }
        // Names along the bottom stand upright unless they all fit side by side.
        let room = if plot.field.is_some() { (width - 150.0).min(height - 60.0) } else { width - 80.0 };
        let is_crowded = longest(&plot.x) > (room / plot.x.names.len() as f64 - 4.0).max(22.0);
        let below =
            if is_crowded { longest(&plot.x).min(0.24 * height) + 28.0 } else { 38.0 } + plot.clearance;
        let mut bottom = origin[1] + height - below;
        let above = if plot.x.facets.is_some() { 20.0 } else { 7.0 };
        let top = (origin[1] + legend_height + above).min(bottom - 40.0);
        let mut y = Ruler { pixels: [bottom, top], ..Ruler::new(&plot.y, || plot.extent(1)) };
        let ticks =
            y.ticks(ROW_GAP, plot.y.whole).into_iter().map(|tick| text_width(&tick_label(tick), SMALL));
        let beside =
            if plot.y.names.is_empty() { ticks.fold(0.0, f64::max) + 23.0 } else { longest(&plot.y) + 28.0 };
        // Never narrower than most labels need, so that an animated axis does not twitch.
        let margins = [
            beside.min(if plot.field.is_some() { 0.3 } else { 0.38 } * width).max(54.0).ceil()
                + plot.clearance,
            below,
        ];
        let mut left = origin[0] + margins[0];
        let mut right = origin[0] + width
            - if plot.field.as_ref().is_some_and(|field| field.has_values()) { 72.0 } else { 14.0 };
        if plot.true_shape && plot.field.is_some() {
            // A map keeps its ranges, so the box gives way.
            let side = (right - left).min(bottom - top);
            left += ((right - left - side) / 2.0).floor();
            (right, bottom) = (left + side, top + side);
        }
        let mut x =
            Ruler { pixels: [left, right.max(left + 20.0)], ..Ruler::new(&plot.x, || plot.extent(0)) };
        y.pixels = [bottom, top];
        if plot.true_shape && plot.field.is_none() {
            let coarser = x.units_per_pixel().max(y.units_per_pixel());
            x.widen(coarser);
            y.widen(coarser);
        }
        Self { x, y, margins, legend }
    }

    pub fn pixel(&self, [x, y]: Point) -> Point {
        [self.x.pixel(x), self.y.pixel(y)]
    }

    pub fn value(&self, [x, y]: Point) -> Point {
        [self.x.value(x), self.y.value(y)]
    }

    /// The top-left and bottom-right corners of the plotting box.
    pub fn corners(&self) -> [Point; 2] {
        [[self.x.pixels[0], self.y.pixels[1]], [self.x.pixels[1], self.y.pixels[0]]]
    }

    pub fn contains(&self, pixel: Point) -> bool {
        let [from, to] = self.corners();
        (0..2).all(|i| (from[i] - 0.5..=to[i] + 0.5).contains(&pixel[i]))
    }

    /// The point of the box nearest to `pixel`.
    pub fn nearest(&self, pixel: Point) -> Point {
        let [from, to] = self.corners();
        [0, 1].map(|i| pixel[i].clamp(from[i], to[i]))
    }
}

fn place_legend(plot: &Plot, origin: Point, width: f64) -> (Vec<(usize, Point)>, f64) {
    let (mut entries, mut x, mut lines) = (Vec::new(), f64::INFINITY, 0.0);
    for (index, layer) in plot.layers.iter().enumerate().filter(|(_, layer)| layer.in_legend) {
        let needed = SWATCH + 4.0 + text_width(&layer.name, SMALL);
        if x + needed > width {
            (x, lines) = (6.0, lines + 1.0);
        }
        entries.push((index, [origin[0] + x, origin[1] + (lines - 0.5) * LEGEND_LINE]));
        x += needed + 9.0;
    }
    (entries, lines * LEGEND_LINE)
}

/// A tick's number, with an exponent where that is shorter.
pub(super) fn tick_label(tick: f64) -> String {
    let (plain, short) = (significant(tick, 10), format!("{tick:e}"));
    if plain.chars().count() > 6 && short.len() < 7 { short.replace('-', "−") } else { plain }
}
