//! What the pointer and the keyboard find in a figure, and the links that they make of it.

use ecostab::{figure::probe, report::Gesture};
use wasm_bindgen::prelude::*;

use crate::{convert::to_js, session::Session};

#[wasm_bindgen]
impl Session {
    /// What lies under a pixel of a figure.
    pub fn read(&self, id: &str, x: f64, y: f64) -> JsValue {
        to_js(&self.drawn(id).and_then(|(plot, frame)| probe::read(plot, frame, [x, y])))
    }

    /// Everything in a figure that can be opened.
    pub fn targets(&self, id: &str) -> JsValue {
        to_js(&self.drawn(id).map_or(Vec::new(), |(plot, frame)| probe::targets(plot, frame)))
    }

    /// The corners of a figure's plotting box: left, top, right and bottom.
    pub fn corners(&self, id: &str) -> Option<Vec<f64>> {
        Some(self.drawn(id)?.1.corners().concat())
    }

    /// The coordinates of the point of a figure that is nearest to a pixel.
    pub fn coordinates(&self, id: &str, x: f64, y: f64) -> Option<Vec<f64>> {
        let frame = self.drawn(id)?.1;
        Some(frame.value(frame.nearest([x, y])).into())
    }

    /// The pixel of a figure's marker.
    pub fn marker(&self, id: &str) -> Option<Vec<f64>> {
        let Gesture::Marker { at, .. } = self.find(id)?.panel.gesture else { return None };
        Some(self.drawn(id)?.1.pixel(at).into())
    }

    /// The changes that bring a figure's marker to a pixel.
    #[wasm_bindgen(js_name = markerTo)]
    pub fn marker_to(&self, id: &str, x: f64, y: f64) -> Option<String> {
        probe::move_marker(&self.find(id)?.panel.gesture, self.drawn(id)?.1.value([x, y]), [0.0; 2])
    }

    /// The changes that move a figure's marker by so many stops.
    #[wasm_bindgen(js_name = markerBy)]
    pub fn marker_by(&self, id: &str, right: f64, up: f64) -> Option<String> {
        let gesture = &self.find(id)?.panel.gesture;
        let Gesture::Marker { keys, at, .. } = gesture else { return None };
        // From the scenario, because key presses can outrun the drawing.
        let set = |key: &str| self.study.scenario().values().find(|(own, _)| *own == key)?.1.parse().ok();
        let right = if keys[1].is_empty() { right + up } else { right };
        probe::move_marker(gesture, [0, 1].map(|i| set(&keys[i]).unwrap_or(at[i])), [right, up])
    }

    /// The changes that mark the span between two pixels along x.
    #[wasm_bindgen(js_name = spanTo)]
    pub fn span_to(&self, id: &str, from: f64, to: f64) -> Option<String> {
        let ruler = self.drawn(id)?.1.x;
        probe::mark_span(&self.find(id)?.panel.gesture, [ruler.value(from), ruler.value(to)], [0; 2])
    }

    /// The changes that move a span's two ends by so many stops. Without a span, one begins in the middle.
    #[wasm_bindgen(js_name = spanBy)]
    pub fn span_by(&self, id: &str, from: isize, to: isize) -> Option<String> {
        let gesture = &self.find(id)?.panel.gesture;
        let Gesture::Span { stops, marked, .. } = gesture else { return None };
        probe::mark_span(gesture, marked.unwrap_or([stops.get(stops.len() / 2)?.0; 2]), [from, to])
    }

    /// Moves the animated community to a pixel of a figure.
    pub fn displace(&mut self, id: &str, x: f64, y: f64) {
        if let Some(to) =
            self.drawn(id).filter(|(_, frame)| frame.contains([x, y])).map(|(_, frame)| frame.value([x, y]))
        {
            self.animate(|animation| animation.displace(to));
        }
    }

    /// Each grip's label and pixel.
    pub fn grips(&self, id: &str) -> JsValue {
        let (Some(Gesture::Grips { grips, .. }), Some((_, frame))) =
            (self.find(id).map(|shown| &shown.panel.gesture), self.drawn(id))
        else {
            return to_js(&[(); 0]);
        };
        to_js(&Vec::from_iter(
            grips.iter().map(|grip| (&grip.label, frame.nearest(frame.pixel(grip.point())))),
        ))
    }

    #[wasm_bindgen(js_name = holdAxes)]
    pub fn hold_axes(&mut self, id: &str, is_held: bool) {
        self.shown.iter_mut().filter(|shown| shown.panel.id == id).for_each(|shown| shown.is_held = is_held);
    }

    /// The changes that slide a grip to a pixel.
    #[wasm_bindgen(js_name = gripTo)]
    pub fn grip_to(&self, id: &str, grip: usize, x: f64, y: f64) -> Option<String> {
        probe::slide_grip(&self.find(id)?.panel.gesture, self.drawn(id)?.1, grip, [x, y])
    }

    /// The changes that a click beside the grips makes.
    pub fn click(&self, id: &str, x: f64, y: f64) -> Option<String> {
        probe::click(&self.find(id)?.panel.gesture, self.drawn(id)?.1, [x, y])
    }
}
