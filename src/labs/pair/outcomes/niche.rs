//! The pair on the plane of niche overlap and fitness ratio.

use crate::{
    ecology::pair::Pair,
    numeric::spaced,
    report::{Axis, Ink, Layer, Mark, Panel, Plot, Point, Shape},
};

/// The four outcomes, in a view that reaches to `widest` and `tallest`.
fn regions(pair: &Pair, [widest, tallest]: Point) -> Vec<Layer> {
    // Species 1 invades above the curve ratio = ρ/first, and species 2 below ratio = second/ρ.
    let [first, second] = pair.invasion_limits();
    let crossing = [(first * second).sqrt(), (second / first).sqrt()];
    let wedge = |name: String, from: f64, to: f64, ink: Ink| {
        let lower = spaced(from, to, 60).map(|rho| [rho, rho / first]);
        let outline = lower.chain(spaced(to, from, 60).map(|rho| [rho, second / rho])).collect();
        Layer::new(name, Mark::Region, ink, outline).opacity(0.2).in_legend(false).guide()
    };
    let word = |word: String, at: Point| {
        Layer::new(String::new(), Mark::Words(vec![word]), Ink::Text, vec![at]).guide()
    };
    let together = if pair.both_settle_alone() { tr!("Coexistence") } else { tr!("Both invade") };
    vec![
        wedge(together.clone(), 1e-9, crossing[0], Ink::Series(2)),
        wedge(tr!("Founder control"), crossing[0], widest, Ink::Series(3)),
        word(together, [0.0, tallest.sqrt()]),
        word(tr!("Founder control"), [widest, 1.35 * crossing[1]]),
        word(tr!("Species {species} wins", species = 1_usize), [crossing[0], 0.7 * tallest]),
        word(tr!("Species {species} wins", species = 2_usize), [crossing[0], 1.4 / tallest]),
    ]
}

pub fn panel(pair: &Pair) -> Panel {
    let place = pair.niche_overlap().zip(pair.fitness_ratio()).map(Point::from);
    let (widest, tallest) = place.map_or((2.0, 4.0), |[overlap, ratio]| {
        ((1.1 * overlap).max(2.0), (1.3 * ratio.max(1.0 / ratio)).clamp(4.0, 1e6))
    });
    let limits = pair.invasion_limits();
    let has_regions = limits.iter().all(|limit| limit.is_finite());
    let mut layers = if has_regions { regions(pair, [widest, tallest]) } else { Vec::new() };
    layers.push(
        Layer::points(tr!("This pair"), Ink::Text, Shape::Dot, Vec::from_iter(place))
            .marker(Shape::Dot, 5.0)
            .in_legend(false),
    );
    let caption = if place.is_none() {
        tr!("The pair has no place here unless both α are positive.")
    } else if !has_regions {
        tr!("Niches and fitness decide nothing when a species crashes by itself.")
    } else if limits != [1.0; 2] {
        tr!("A species that fluctuates moves these boundaries, in favour of the slower grower.")
    } else {
        tr!("The less their niches overlap, the more unequal two species can be and still coexist.")
    };
    let x = Axis::new(tr!("Niche overlap")).range([0.0, widest]);
    let y = Axis::new(tr!("Fitness ratio")).log(true).range([1.0 / tallest, tallest]);
    Panel::plot("niche", tr!("Niches and fitness"), caption, Plot::new(x, y, layers))
}
