//! Draws a [`Plot`](crate::report::Plot) on any plotters backend, and says what lies under a pointer.
//!
//! Lengths are CSS pixels throughout.

mod axes;
mod drawing;
mod frame;
mod geometry;
mod heatmap;
mod layers;
pub mod network;
mod pen;
pub mod probe;
mod sheet;
mod theme;

pub use drawing::{backdrop_key, draw, draw_backdrop, draw_data};
pub use frame::Frame;
pub use pen::{FINE, Pen, Surface};
pub use sheet::{Format, Sheet, qr_code};
pub use theme::Theme;
