//! Each thing that can be done to a web, and the change to the link that does it.

use serde::{Deserialize, Serialize};

use super::{
    Community, Editor, Item, Knob, Look, Role, key, looks,
    newcomers::{self, neat},
    tables,
};
use crate::{
    Error,
    ecology::web::{Disturbance, Event, Species, TICKS},
    labs::web::sheet::Sheet,
    report::Point,
    scenario::link,
    text::{exact, quoted, rounded},
};

/// The share of a K that a new competitor takes, and that a new helper adds.
const RIVALRY: f64 = 0.5;
const HELP: f64 = -0.4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Edit {
    Add(Role),
    /// The first eats the second.
    Feed([usize; 2]),
    Compete([usize; 2]),
    /// The first helps the second.
    Help([usize; 2]),
    Remove(Item),
    Set(Knob, String),
    Rename(usize, String),
    Icon(usize, String),
    Move(usize, Point),
    /// Lays the species out by trophic level again.
    Tidy,
    /// At this moment of the run, and of this size.
    Disturb(usize, Disturbance, f64),
    /// All four tables, as they were typed.
    Tables(Vec<String>),
}

/// An edit that is ready to be made.
#[derive(Debug, Serialize)]
pub struct Planned {
    /// The keys to set, as a link.
    pub changes: String,
    /// What to select afterwards, if not what is selected now.
    pub select: Option<Item>,
    /// What was done, for the status line.
    pub said: String,
}

/// The web as an edit leaves it.
struct Draft {
    community: Community,
    looks: Vec<Look>,
    /// Keys besides the tables.
    keys: Vec<(&'static str, String)>,
    select: Option<Item>,
    said: String,
}

impl Draft {
    fn announce(&mut self, item: Item) {
        (self.select, self.said) = (Some(item), tr!("Added: {what}.", what = self.community.title(item)));
    }
}

impl Editor<'_> {
    fn pace(&self) -> f64 {
        newcomers::pace(self.community, self.live.setting.horizon)
    }

    fn add(&self, draft: &mut Draft, role: Role) -> Result<(), String> {
        tables::check_room(self.community)?;
        let name = newcomers::name(self.community, role);
        draft.community.web.species.push(newcomers::species(self.community, role, self.pace()));
        draft.community.names.push(name);
        draft.looks.push(Look::default());
        draft.announce(Item::Species(self.community.size()));
        Ok(())
    }

    fn feed(&self, draft: &mut Draft, pair @ [consumer, resource]: [usize; 2]) {
        let own = self.community.web.species[consumer];
        let takes_up = self.community.role(resource) == Role::Nutrient
            && own.r > 0.0
            && self.community.web.foods(consumer).count() == 0;
        if takes_up {
            // Otherwise it would grow as before, and the nutrient would limit nothing.
            let death = if own.death > 0.0 { own.death } else { neat(0.25 * own.r) };
            draft.community.web.species[consumer] = Species { r: 0.0, k: f64::INFINITY, death, ..own };
        }
        let link = newcomers::feeding(&draft.community, pair, self.usual(resource), self.pace());
        draft.community.web.eats.push(link);
        draft.announce(Item::Eats(self.community.web.eats.len()));
        if takes_up {
            draft.said += " ";
            draft.said += &tr!(
                "{name} now grows by that alone, in place of r and K.",
                name = quoted(&self.community.names[consumer])
            );
        }
    }

    /// Whether `of` could be made to compete with `on`, or to help it.
    pub(super) fn may_affect(&self, [on, of]: [usize; 2]) -> bool {
        let web = &self.community.web;
        on != of
            && web.species[on].feels_neighbours()
            && !web.competes.iter().any(|link| (link.on, link.of) == (on, of))
    }

    fn affect(&self, draft: &mut Draft, pair @ [_, of]: [usize; 2], share: f64) {
        if self.may_affect(pair) {
            draft.community.web.competes.push(newcomers::competition(
                self.community,
                pair,
                self.usual(of),
                share,
            ));
            draft.announce(Item::Competes(draft.community.web.competes.len() - 1));
        }
    }

    /// The key that holds a number in place of its table, if one does.
    pub(super) fn own_key(&self, knob: Knob) -> Option<&'static str> {
        let source = &self.live.setting.source;
        let is_chosen =
            source.x_value.is_some() && source.x.as_ref().is_some_and(|x| self.community.knob(x) == Ok(knob));
        is_chosen.then_some(key!(x_value))
    }

    fn set(&self, draft: &mut Draft, knob: Knob, text: &str) -> Result<(), String> {
        let about = knob.about();
        let read = about.read(text, &self.community.owner(knob))?;
        let value = read.unwrap_or(if about.heading == "k" { f64::INFINITY } else { 0.0 });
        if let Some(key) = self.own_key(knob) {
            draft.keys.push((key, exact(value)));
            return Ok(());
        }
        *draft.community.at(knob) = value;
        if let Knob::Cell(Item::Event(place), _) = knob {
            let event = draft.community.events.remove(place);
            tables::check_event(&event, &draft.community)?;
            let is_in_order = event.time == self.community.events[place].time;
            let place = if is_in_order {
                place
            } else {
                draft.community.events.partition_point(|other| other.time <= event.time)
            };
            draft.community.events.insert(place, event);
            draft.select = Some(Item::Event(place));
        }
        Ok(())
    }

    fn rename(&self, draft: &mut Draft, species: usize, name: &str) -> Result<(), String> {
        let old = &self.community.names[species];
        if name != old {
            tables::check_name(name, self.community)?;
        }
        draft.community.names[species] = name.into();
        let axes = [(key!(across), &self.dress.across), (key!(up), &self.dress.up)];
        draft.keys.extend(
            axes.into_iter().filter(|(_, shown)| *shown == old).map(|(key, _)| (key, name.to_owned())),
        );
        Ok(())
    }

    fn disturb(&self, draft: &mut Draft, species: usize, kind: Disturbance, size: f64) -> Result<(), String> {
        let Some(playing) = &self.live.playing else { return Ok(()) };
        let event = Event { time: rounded(playing.story.time(playing.now()), 12), species, kind, size };
        tables::check_event(&event, self.community)?;
        let place = draft.community.add_event(event);
        draft.said = draft.community.title(Item::Event(place)) + ".";
        if playing.now() == TICKS {
            draft.keys.push((key!(horizon), exact(2.0 * playing.story.horizon)));
            draft.said += " ";
            draft.said += &tr!("The run is now twice as long.");
        }
        Ok(())
    }

    fn apply(&self, draft: &mut Draft, edit: &Edit) -> Result<(), String> {
        match *edit {
            Edit::Add(role) => self.add(draft, role)?,
            Edit::Feed(pair) => self.feed(draft, pair),
            Edit::Compete([first, second]) => {
                self.affect(draft, [first, second], RIVALRY);
                self.affect(draft, [second, first], RIVALRY);
            }
            Edit::Help([helper, helped]) => self.affect(draft, [helped, helper], HELP),
            Edit::Remove(item) => {
                draft.said = tr!("Removed: {what}.", what = self.community.title(item));
                draft.community.remove(item);
                if let Item::Species(species) = item {
                    draft.looks.remove(species);
                }
            }
            Edit::Set(knob, ref text) => self.set(draft, knob, text)?,
            Edit::Rename(species, ref name) => self.rename(draft, species, name.trim())?,
            Edit::Icon(species, ref icon) => draft.looks[species].icon = Some(icon.trim().into()),
            Edit::Move(species, place) => draft.looks[species].place = Some(place),
            Edit::Tidy => draft.looks.iter_mut().for_each(|look| look.place = None),
            Edit::Disturb(species, kind, size) => self.disturb(draft, species, kind, size)?,
            Edit::Tables(_) => {}
        }
        Ok(())
    }

    /// Whether everything that `edit` names is still there. The page may be a step behind.
    fn can_place(&self, edit: &Edit) -> bool {
        let has = |item: Item| self.community.items().any(|own| own == item);
        match *edit {
            Edit::Feed(pair) | Edit::Compete(pair) | Edit::Help(pair) => {
                pair.iter().all(|&species| has(Item::Species(species)))
            }
            Edit::Remove(item) | Edit::Set(Knob::Cell(item, _), _) => has(item),
            Edit::Rename(species, _)
            | Edit::Icon(species, _)
            | Edit::Move(species, _)
            | Edit::Disturb(species, ..) => has(Item::Species(species)),
            Edit::Set(Knob::Hill, _) | Edit::Add(_) | Edit::Tidy | Edit::Tables(_) => true,
        }
    }

    /// The tables that differ from those of the link, as it would spell them.
    fn changed_tables(&self, after: &Community) -> Vec<(&'static str, String)> {
        let spelled = |community: &Community| {
            let sheets = tables::write(community);
            // Without the key `species`, grass and rabbits would come back.
            [0, 1, 2, 3].map(|table| {
                if table > 0 && sheets[table].rows.is_empty() {
                    String::new()
                } else {
                    sheets[table].to_link()
                }
            })
        };
        let (old, new) = (spelled(self.community), spelled(after));
        let leaves_default = self.live.setting.source.tables.species.is_none() && old[..3] != new[..3];
        let is_due = |table: usize| {
            old[table] != new[table] || self.live.fault.is_some() || (leaves_default && table < 3)
        };
        (0..4).filter(|&table| is_due(table)).map(|table| (tables::KEYS[table], new[table].clone())).collect()
    }

    /// Keeps `x` on its value through a change of name, and lets it go with its row.
    fn chosen_keys(&self, edit: &Edit, after: &Community) -> Vec<(&'static str, String)> {
        let source = &self.live.setting.source;
        let Some(x) = &source.x else { return Vec::new() };
        match (after.knob(x), self.community.knob(x)) {
            (Err(_), Ok(knob)) if matches!(edit, Edit::Rename(..)) => {
                vec![
                    (key!(x), after.spelled(knob)),
                    (key!(x_value), source.x_value.map(exact).unwrap_or_default()),
                ]
            }
            (Err(_), _) => vec![(key!(x), String::new())],
            (Ok(knob), _) => Vec::from_iter(
                source
                    .x_value
                    .filter(|&value| value != after.value(knob) && matches!(edit, Edit::Tables(_)))
                    .map(|_| (key!(x_value), String::new())),
            ),
        }
    }

    pub fn plan(&self, edit: &Edit) -> Result<Planned, Error> {
        let mut draft = Draft {
            community: self.community.clone(),
            looks: self.looks(),
            keys: Vec::new(),
            select: None,
            said: String::new(),
        };
        if let Edit::Tables(typed) = edit {
            let sheets =
                [0, 1, 2, 3].map(|table| Sheet::from_typed(typed.get(table).map_or("", String::as_str)));
            let (community, fault) = tables::read(&sheets, self.community.web.hill);
            fault.map_or(Ok(()), Err)?;
            draft.looks = looks::read(self.dress.looks.as_deref(), &community);
            draft.community = community;
        } else if self.live.fault.as_ref().and_then(Error::key).is_some_and(|key| tables::KEYS.contains(&key))
        {
            return Err(Error::new(tr!("The tables have a fault. Mend it under “Tables” first.")));
        } else if self.can_place(edit) {
            self.apply(&mut draft, edit).map_err(Error::new)?;
        }
        let mut keys = self.changed_tables(&draft.community);
        keys.extend(self.chosen_keys(edit, &draft.community));
        let looks = looks::write(&draft.looks, &draft.community);
        keys.extend((looks != looks::write(&self.looks(), self.community)).then_some((key!(looks), looks)));
        keys.extend(draft.keys);
        let changes = link::encode(&Vec::from_iter(keys.iter().map(|(key, value)| (*key, value.as_str()))));
        Ok(Planned { changes, select: draft.select, said: draft.said })
    }
}
