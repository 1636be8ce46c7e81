//! Colours. Series follow Okabe and Ito's colour-blind-safe set, shaded to reach 3:1 contrast.

use plotters::style::{Color, RGBAColor, RGBColor};

use crate::report::{Ink, Palette};

pub struct Theme {
    /// The same as `--card` in www/styles/base.css.
    pub paper: RGBColor,
    pub text: RGBColor,
    pub muted: RGBColor,
    pub grid: RGBColor,
    series: [RGBColor; 8],
    /// Greys for a map's named regions.
    regions: [u8; 7],
}

const fn rgb(hex: u32) -> RGBColor {
    RGBColor((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

macro_rules! colours {
    ($($hex:literal),+) => { [$(rgb($hex)),+] };
}

impl Theme {
    pub const LIGHT: Self = Self {
        paper: rgb(0xffffff),
        text: rgb(0x1c2426),
        muted: rgb(0x59666a),
        grid: rgb(0xe9edec),
        series: colours![0x0072b2, 0xd55e00, 0x00875f, 0xb3538c, 0xb57d00, 0x3a93c9, 0x6b55b8, 0x7a6a4f],
        regions: [226, 203, 240, 180, 150, 192, 214],
    };

    pub const DARK: Self = Self {
        paper: rgb(0x1b2124),
        text: rgb(0xe8edec),
        muted: rgb(0xa3b0b3),
        grid: rgb(0x2a3337),
        series: colours![0x56b4e9, 0xff9248, 0x2fc79a, 0xe394c0, 0xf0d24f, 0x9ad6f5, 0xb0a0f5, 0xc9b896],
        regions: [58, 80, 44, 104, 130, 92, 69],
    };

    pub fn ink(&self, ink: Ink) -> RGBColor {
        match ink {
            Ink::Text => self.text,
            Ink::Muted => self.muted,
            Ink::Overlay => rgb(0xffffff),
            Ink::Series(index) => self.series[index % self.series.len()],
        }
    }

    /// A pale colour for a region of a map that has no values.
    pub fn tint(&self, region: u8) -> [u8; 4] {
        let (RGBColor(r, g, b), paper) = (self.ink(Ink::Series(usize::from(region - 1))), self.paper);
        let mixed = |own: u8, paper: u8| ((2 * u16::from(own) + 3 * u16::from(paper)) / 5) as u8;
        [mixed(r, paper.0), mixed(g, paper.1), mixed(b, paper.2), 255]
    }

    pub fn region(&self, region: u8) -> [u8; 4] {
        let grey = self.regions[usize::from(region - 1) % self.regions.len()];
        [grey, grey + 3, grey + 4, 255]
    }
}

/// The colour at `position`, from 0 to 1, along `palette`.
pub fn shade(palette: Palette, position: f64) -> [u8; 4] {
    let colour = match palette {
        Palette::Viridis => colorous::VIRIDIS.eval_continuous(position),
        // Magma's black end would vanish on dark paper, and its white end on light.
        Palette::Magma => colorous::MAGMA.eval_continuous(0.12 + 0.82 * position),
        Palette::Diverging => colorous::RED_BLUE.eval_continuous(0.95 - 0.9 * position),
    };
    [colour.r, colour.g, colour.b, 255]
}

pub fn opaque([r, g, b, _]: [u8; 4]) -> RGBAColor {
    RGBColor(r, g, b).to_rgba()
}
