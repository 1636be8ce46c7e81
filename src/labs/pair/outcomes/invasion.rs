//! The invasion rates, niche overlap and fitness ratio, each with its meaning.

use crate::{
    ecology::pair::{Alone, Pair},
    report::{Body, Fact, Panel},
    text::sentences,
};

fn rate_fact(pair: &Pair, species: usize) -> Fact {
    let (rare, other) = (species + 1, 2 - species);
    let meaning = match (pair.alone(1 - species), pair.can_invade()[species]) {
        (Alone::Crashes, _) => {
            tr!("With r above 3, species {other} crashes by itself, and leaves nothing to invade.", other)
        }
        (_, true) if pair.invasion_margins()[species] == 0.0 => {
            tr!("A few of species {rare} increase only as they push species {other} down.", rare, other)
        }
        (Alone::Settles, true) => {
            tr!("A few of species {rare} increase, where species {other} is at its K.", rare, other)
        }
        (Alone::Settles, false) => {
            tr!("A few of species {rare} do not increase, where species {other} is at its K.", rare, other)
        }
        (Alone::Fluctuates, true) => {
            tr!("A few of species {rare} increase, over the ups and downs of species {other}.", rare, other)
        }
        (Alone::Fluctuates, false) => {
            tr!(
                "A few of species {rare} do not increase, over the ups and downs of species {other}.",
                rare,
                other
            )
        }
    };
    let rate = pair.invasion_rate(species);
    Fact::new(tr!("Invasion rate of species {rare}", rare), &rate, meaning)
}

pub fn panel(pair: &Pair) -> Panel {
    let stronger = match pair.both_settle_alone() {
        true => tr!("Above 1, species 1 is the stronger."),
        false => tr!("It leaves out r, which counts too when a species overshoots."),
    };
    let facts = vec![
        rate_fact(pair, 0),
        rate_fact(pair, 1),
        Fact::new(
            tr!("Niche overlap"),
            &pair.niche_overlap(),
            tr!("√(α₁₂α₂₁). Below 1, the two together limit themselves more than each other."),
        ),
        Fact::new(
            tr!("Fitness ratio"),
            &pair.fitness_ratio(),
            sentences([Some("(K₁/K₂) √(α₂₁/α₁₂).".into()), Some(stronger)]),
        ),
    ];
    Panel::new("invasion", tr!("Can each invade the other?"), String::new(), Body::Facts(facts))
}
