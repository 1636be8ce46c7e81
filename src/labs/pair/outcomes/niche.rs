//! The pair on the plane of niche overlap and fitness ratio.

use crate::{
    ecology::pair::Pair,
    numeric::spaced,
    report::{Axis, Ink, Layer, Mark, Panel, Plot, Point, Shape},
};

pub fn panel(pair: &Pair) -> Panel {
    let (overlap, ratio) = (pair.niche_overlap(), pair.fitness_ratio());
    let (widest, tallest) = ((1.1 * overlap).max(2.0), (1.3 * ratio.max(1.0 / ratio)).clamp(4.0, 1e6));
    // Between the curves ratio = ρ and ratio = 1/ρ.
    let wedge = |name: String, from: f64, to: f64, ink: Ink| {
        let lower = spaced(from, to, 60).map(|rho| [rho, rho]);
        let outline = lower.chain(spaced(to, from, 60).map(|rho| [rho, 1.0 / rho])).collect();
        Layer::new(name, Mark::Region, ink, outline).opacity(0.2).in_legend(false).guide()
    };
    let word = |word: String, at: Point| {
        Layer::new(String::new(), Mark::Words(vec![word]), Ink::Text, vec![at]).guide()
    };
    let layers = vec![
        wedge(tr!("Coexistence"), 1e-9, 1.0, Ink::Series(2)),
        wedge(tr!("Founder control"), 1.0, widest, Ink::Series(3)),
        word(tr!("Coexistence"), [0.0, tallest.sqrt()]),
        word(tr!("Founder control"), [widest, 1.35]),
        word(tr!("Species {species} wins", species = 1_usize), [1.0, 0.7 * tallest]),
        word(tr!("Species {species} wins", species = 2_usize), [1.0, 1.4 / tallest]),
        Layer::points(tr!("This pair"), Ink::Text, Shape::Dot, vec![[overlap, ratio]])
            .marker(Shape::Dot, 5.0)
            .in_legend(false),
    ];
    let caption = match overlap.is_nan() {
        true => tr!("The pair has no place here unless both α are positive."),
        false => tr!("The less their niches overlap, the more unequal two species can be and still coexist."),
    };
    let x = Axis::new(tr!("Niche overlap")).range([0.0, widest]);
    let y = Axis::new(tr!("Fitness ratio")).log(true).range([1.0 / tallest, tallest]);
    Panel::plot("niche", tr!("Niches and fitness"), caption, Plot::new(x, y, layers))
}
