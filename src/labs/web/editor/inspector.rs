//! What the editor shows of a web, and of the part of it that is selected.

use serde::Serialize;

use super::{Edit, Editor, Item, Knob, Role, newcomers::neat};
use crate::{
    ecology::web::{Disturbance, Feeding},
    labs::web::{columns::written, params::key},
    numeric::spaced,
    report::Point,
    text::{Readable, round_up, rounded, shortened, significant},
};

/// Everything that can be selected, by its title. Links are in the order of the diagram's ties, and a large web lists none.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    pub species: Vec<String>,
    pub links: Vec<Link>,
    pub events: Vec<String>,
    /// Whether it is too large to be redrawn.
    pub is_large: bool,
}

#[derive(Debug, Serialize)]
pub struct Link {
    pub item: Item,
    pub title: String,
}

#[derive(Debug, Serialize)]
pub struct Button {
    pub label: String,
    pub edit: Edit,
    /// The key that a lock on this button is on.
    pub key: &'static str,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Slider {
    pub knob: Knob,
    pub label: String,
    pub help: String,
    pub value: String,
    /// The least, the most and the step.
    pub range: [f64; 3],
    /// Whether it is in view, and not under "More".
    pub is_main: bool,
    pub can_sweep: bool,
    pub key: &'static str,
}

/// One number of the web.
#[derive(Serialize)]
pub struct Named {
    /// As the key `x` spells it.
    pub name: String,
    pub label: String,
    pub value: f64,
}

/// A functional response.
#[derive(Debug, Serialize)]
pub struct Curve {
    /// From 0 to 1 on both axes.
    pub points: Vec<Point>,
    /// Each axis's title, with its range.
    pub axes: [String; 2],
    /// Which of Holling's types it is.
    pub caption: String,
}

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Inspector {
    pub title: String,
    /// A species' emoji, which may be empty.
    pub icon: Option<String>,
    /// Whether it is a consumer that has nothing to eat yet.
    pub is_hungry: bool,
    /// Whether its values cannot be changed.
    pub is_fixed: bool,
    /// The links that a species has.
    pub links: Vec<Link>,
    pub sliders: Vec<Slider>,
    pub curve: Option<Curve>,
    pub buttons: Vec<Button>,
}

fn table_key(item: Item) -> &'static str {
    match item {
        Item::Species(_) => key!(species),
        Item::Eats(_) => key!(eats),
        Item::Competes(_) => key!(competes),
        Item::Event(_) => key!(events),
    }
}

impl Editor<'_> {
    pub fn outline(&self) -> Outline {
        let mut outline =
            Outline { species: Vec::new(), links: Vec::new(), events: Vec::new(), is_large: self.is_large() };
        let is_listed = |item: &Item| !self.is_large() || matches!(item, Item::Species(_) | Item::Event(_));
        for item in self.community.items().filter(is_listed) {
            let title = self.community.title(item);
            match item {
                Item::Species(_) => outline.species.push(title),
                Item::Eats(_) | Item::Competes(_) => outline.links.push(Link { item, title }),
                Item::Event(_) => outline.events.push(title),
            }
        }
        outline
    }

    /// The web's numbers that are neither 0 nor without limit.
    pub fn values(&self) -> Vec<Named> {
        let community = self.community;
        let named = |knob: Knob| Named {
            name: community.spelled(knob),
            label: community.label(knob),
            value: community.value(knob),
        };
        community
            .knobs()
            .filter(|&knob| knob != Knob::Hill && community.is_set(knob))
            .take(500)
            .map(named)
            .collect()
    }

    /// The links that could be made between two species, the likeliest first.
    pub fn offers(&self, first: usize, second: usize) -> Vec<Button> {
        let community = self.community;
        if first.max(second) >= community.size() || self.is_large() {
            return Vec::new();
        }
        let appetite = |species: usize| {
            [Role::Nutrient, Role::Producer, Role::Consumer]
                .iter()
                .position(|&role| role == community.role(species))
        };
        let ways = if appetite(second) > appetite(first) {
            [[second, first], [first, second]]
        } else {
            [[first, second], [second, first]]
        };
        let ways = &ways[..if first == second { 1 } else { 2 }];
        let named = |[one, other]: [usize; 2]| (&community.names[one], &community.names[other]);
        let mut meals = Vec::new();
        for &pair @ [consumer, resource] in ways {
            let is_there =
                community.web.eats.iter().any(|link| (link.consumer, link.resource) == (consumer, resource));
            let (name, other) = named(pair);
            if !is_there
                && appetite(consumer) >= appetite(resource)
                && community.role(consumer) != Role::Nutrient
            {
                meals.push(Button {
                    label: tr!("{name} eats {other}", name, other),
                    edit: Edit::Feed(pair),
                    key: key!(eats),
                });
            }
        }
        let mut others = Vec::new();
        if ways.iter().any(|&pair| self.may_affect(pair)) {
            let (name, other) = named(ways[0]);
            others.push(Button {
                label: tr!("{name} competes with {other}", name, other),
                edit: Edit::Compete(ways[0]),
                key: key!(competes),
            });
        }
        for &pair in ways.iter().filter(|&&[helper, helped]| self.may_affect([helped, helper])) {
            let (other, name) = named(pair);
            others.push(Button {
                label: tr!("{other} helps {name}", name, other),
                edit: Edit::Help(pair),
                key: key!(competes),
            });
        }
        // Producers seldom eat one another.
        if appetite(first) == appetite(second) {
            others.into_iter().chain(meals).collect()
        } else {
            meals.into_iter().chain(others).collect()
        }
    }

    /// A size that suits a number which is 0 or has no limit now.
    fn natural_size(&self, item: Item, heading: &str) -> f64 {
        let pace = super::newcomers::pace(self.community, self.live.setting.horizon);
        match (item, heading) {
            (Item::Species(species), "k" | "start") => 2.0 * self.usual(species),
            (Item::Species(species), "inflow") => 0.2 * pace * self.usual(species),
            (Item::Species(species), "crowding") => 0.1 * pace / self.usual(species),
            (Item::Species(species), "interference") => 1.0 / self.usual(species),
            (Item::Species(_), _) => 0.4 * pace,
            (Item::Eats(_), "handling") => 0.5 / pace,
            _ => 0.4,
        }
    }

    fn slider(&self, item: Item, knob: Knob) -> Slider {
        let (about, value) = (knob.about(), self.community.value(knob));
        let is_set = self.community.is_set(knob);
        let is_cull =
            matches!(item, Item::Event(event) if self.community.events[event].kind == Disturbance::Pulse);
        let most = match about.heading {
            "time" => self.live.setting.horizon.max(value),
            "efficiency" | "size"
                if (0.02..=1.0).contains(&value) && (is_cull || about.heading == "efficiency") =>
            {
                1.0
            }
            _ => round_up(2.5 * if is_set { value.abs() } else { self.natural_size(item, about.heading) }),
        };
        let step = rounded(most / 200.0, 3);
        let least = match about.heading {
            "k" => step,
            _ if about.heading == "alpha" || value < 0.0 => -most,
            _ => 0.0,
        };
        let is_main = match (item, about.heading) {
            (Item::Species(_), "start") => false,
            (Item::Species(species), "k") => self.community.web.species[species].r != 0.0,
            (Item::Species(species), "death") => is_set || self.community.role(species) != Role::Producer,
            (Item::Species(_), _) => is_set,
            _ => true,
        };
        let key = self.own_key(knob).unwrap_or(table_key(item));
        let label = match (item, about.heading) {
            (Item::Event(event), "size") => match self.community.events[event].kind {
                Disturbance::Pulse | Disturbance::Remove => tr!("Share that is left"),
                Disturbance::Add => tr!("Amount"),
                Disturbance::Press => tr!("Harvest rate"),
            },
            (Item::Competes(_), _) => tr!("α: help below 0, harm above"),
            _ => about.label.readable(),
        };
        let help = about.help.readable();
        Slider {
            knob,
            label,
            help,
            value: written(if self.live.setting.source.is_drawn() { value } else { rounded(value, 4) }),
            range: [least, most, step],
            is_main,
            can_sweep: !matches!(item, Item::Event(_)),
            key,
        }
    }

    fn curve(&self, link: &Feeding) -> Curve {
        let (hill, names) = (self.community.web.hill, &self.community.names);
        let k = self.community.web.species[link.resource].k;
        let most = if k.is_finite() { k } else { round_up(3.0 * self.usual(link.resource)) };
        let highest = round_up(link.response(most, hill).clamp(1e-300, 1e300));
        let point = |share: f64| [share, (link.response(share * most, hill) / highest).clamp(0.0, 1.0)];
        let caption = match (hill > 1.0, link.handling > 0.0) {
            (false, false) => tr!("Type I: never full"),
            (false, true) => tr!("Type II: levels off"),
            (true, false) => tr!("Ever faster: never full"),
            (true, true) => tr!("Type III: S-shaped"),
        };
        let axes = [(shortened(&names[link.resource], 20), most), (tr!("Eaten per consumer"), highest)];
        Curve {
            points: spaced(0.0, 1.0, 41).map(point).collect(),
            axes: axes.map(|(title, end)| tr!("{title}, 0 to {end}", title, end = significant(end, 3))),
            caption,
        }
    }

    fn disturbances(&self, species: usize) -> Vec<Button> {
        let Some(playing) = &self.live.playing else { return Vec::new() };
        let (own, story) = (self.community.web.species[species], &playing.story);
        let pressed =
            rounded(story.web_after(story.events_by(playing.now())).species[species].death - own.death, 10);
        let harvest = match pressed > 1e-9 * own.death {
            true => (tr!("End the harvest"), Disturbance::Press, -pressed),
            false => {
                let rate = [own.r, own.death, 0.4].into_iter().find(|&rate| rate > 0.0).unwrap_or_default();
                (tr!("Start a harvest"), Disturbance::Press, neat(0.25 * rate))
            }
        };
        let all = [
            (tr!("Cull half"), Disturbance::Pulse, 0.5),
            (tr!("Cull all"), Disturbance::Pulse, 0.0),
            (tr!("Add some"), Disturbance::Add, neat(0.5 * self.usual(species))),
            harvest,
        ];
        all.map(|(label, kind, size)| Button {
            label,
            edit: Edit::Disturb(species, kind, size),
            key: key!(events),
        })
        .into()
    }

    /// `None` if the web has no such item.
    pub fn inspect(&self, item: Item) -> Option<Inspector> {
        self.community.items().find(|&own| own == item)?;
        let sliders = item.knobs().map(|knob| self.slider(item, knob)).collect();
        let mut inspector = Inspector { title: self.community.title(item), sliders, ..Inspector::default() };
        match item {
            Item::Species(species) => {
                inspector.icon = Some(self.looks()[species].icon(&self.community.names[species]));
                inspector.is_hungry = self.community.is_hungry(species);
                let is_own = |item: &Item| {
                    matches!(item, Item::Eats(_) | Item::Competes(_))
                        && self.community.ends(*item).contains(&species)
                };
                inspector.links = self
                    .community
                    .items()
                    .filter(is_own)
                    .map(|item| Link { item, title: self.community.title(item) })
                    .collect();
                inspector.buttons = self.disturbances(species);
            }
            Item::Eats(link) => inspector.curve = Some(self.curve(&self.community.web.eats[link])),
            Item::Competes(_) | Item::Event(_) => {}
        }
        inspector.is_fixed = self.is_large() && !matches!(item, Item::Event(_));
        inspector.buttons.extend((!inspector.is_fixed).then(|| Button {
            label: tr!("Delete"),
            edit: Edit::Remove(item),
            key: table_key(item),
        }));
        Some(inspector)
    }
}
