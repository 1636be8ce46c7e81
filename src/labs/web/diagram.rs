//! The web as a picture, at one moment of its run.

use super::{community::Community, looks, playing::Playing, tables::MOST_SPECIES_DRAWN};
use crate::{
    numeric::dense::largest,
    report::{Axis, Dash, Ink, Layer, Mark, Network, Node, Panel, Plot, Tie, TieKind},
};

/// The run is sampled at so many ticks for its largest flow.
const FLOW_SAMPLES: usize = 12;

pub struct Diagram<'a> {
    pub community: &'a Community,
    pub playing: Option<&'a Playing>,
    pub layout: &'a looks::Layout,
    /// The key of that name.
    pub looks: Option<&'a str>,
    /// The species whose foods and enemies stand out, in a large web.
    pub lit: Option<usize>,
}

fn legend(ties: &[Tie]) -> Vec<Layer> {
    let entries = [
        (TieKind::Feeds, Layer::new(tr!("Is eaten by"), Mark::Arrows, Ink::Muted, Vec::new())),
        (TieKind::Harms, Layer::line(tr!("Competes with"), Ink::Muted, Vec::new()).dash(Dash::Dashed)),
        (TieKind::Helps, Layer::line(tr!("Helps"), Ink::Muted, Vec::new()).dash(Dash::Dotted)),
    ];
    entries
        .into_iter()
        .filter(|(kind, _)| ties.iter().any(|tie| tie.kind == *kind))
        .map(|(_, layer)| layer)
        .collect()
}

fn share(value: f64, most: f64) -> f64 {
    if value > 0.0 && most > 0.0 { (value / most).min(1.0) } else { 0.0 }
}

impl Diagram<'_> {
    fn nodes(&self, abundances: &[f64]) -> Vec<Node> {
        let peaks = self.playing.map_or(abundances, Playing::peaks);
        let node = |(species, look): (usize, looks::Look)| Node {
            name: self.community.names[species].clone(),
            icon: look.icon(&self.community.names[species]),
            at: look.place.unwrap_or(self.layout.places[species]),
            abundance: abundances[species],
            fullness: share(abundances[species], peaks[species]),
            ink: Ink::Series(species),
        };
        looks::read(self.looks, self.community).into_iter().enumerate().map(node).collect()
    }

    /// The feeding links, and then the others.
    fn ties(&self, abundances: &[f64]) -> Vec<Tie> {
        let web = &self.community.web;
        let flows = web.flows(abundances);
        let samples = self
            .playing
            .iter()
            .flat_map(|playing| (0..=FLOW_SAMPLES).map(|i| playing.at(i * playing.known() / FLOW_SAMPLES)));
        let most = samples.fold(largest(&flows), |most, sample| most.max(largest(&web.flows(sample))));
        let feeds = web.eats.iter().zip(flows).map(|(link, flow)| Tie {
            from: link.resource,
            to: link.consumer,
            kind: TieKind::Feeds,
            value: flow,
            weight: share(flow, most).sqrt(),
        });
        let others = web.competes.iter().map(|link| Tie {
            from: link.of,
            to: link.on,
            kind: if link.alpha < 0.0 { TieKind::Helps } else { TieKind::Harms },
            value: link.alpha,
            weight: share(link.alpha.abs() * abundances[link.of], web.species[link.on].k).sqrt(),
        });
        feeds.chain(others).collect()
    }

    /// `has_editor` is false for the small picture beside a sweep or a map.
    pub fn panel(&self, has_editor: bool) -> Panel {
        let starts = self.community.web.starts();
        let abundances = self.playing.map_or(starts.as_slice(), |playing| playing.at(playing.now()));
        let is_large = self.community.size() > MOST_SPECIES_DRAWN;
        let (lit, rows) = if is_large { (self.lit, self.layout.levels.clone()) } else { (None, Vec::new()) };
        let network = Network {
            nodes: self.nodes(abundances),
            ties: self.ties(abundances),
            lit,
            rows,
            quantities: None,
        };
        let [x, y] = [(); 2].map(|()| Axis::new("").range([0.0, 1.0]));
        let arrows = |(name, ink): (String, Ink)| Layer::new(name, Mark::Arrows, ink, Vec::new());
        let layers = match lit {
            _ if !has_editor => Vec::new(),
            Some(_) => [tr!("Its foods"), tr!("Its enemies")]
                .into_iter()
                .zip(Network::LIT_INKS)
                .map(arrows)
                .collect(),
            None if is_large => vec![Layer::line(tr!("Feeding link"), Ink::Muted, Vec::new()).width(0.75)],
            None => legend(&network.ties),
        };
        let caption = match self.playing {
            Some(playing) if !has_editor => tr!(
                "At time {time}. Discs show abundance, and arrows the flow of food.",
                time = playing.story.time(playing.now())
            ),
            Some(playing) if is_large => tr!(
                "At time {time}. The numbers on the left are trophic levels. A disc shows abundance against that species' own peak.",
                time = playing.story.time(playing.now())
            ),
            Some(playing) => tr!(
                "At time {time}. A disc shows abundance against that species' own peak, and an arrow's width the flow of food.",
                time = playing.story.time(playing.now())
            ),
            None if self.community.size() == 0 => tr!("An empty web. Begin with a producer or a nutrient."),
            None => tr!("As much of the web as could be read."),
        };
        Panel::plot(
            "web",
            tr!("The web"),
            caption,
            Plot { network: Some(network), ..Plot::new(x, y, layers) },
        )
    }
}
