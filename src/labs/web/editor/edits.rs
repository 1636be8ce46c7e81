//! Each thing that can be done to a web, and the change to the link that does it.

use serde::{Deserialize, Serialize};

use super::{
    Editor, Item, Knob, Role,
    newcomers::{self, neat},
};
use crate::{
    Error,
    ecology::web::{Disturbance, Event, Species, TICKS},
    labs::web::{
        chosen,
        community::Community,
        looks::{self, Look},
        params::key,
        sheet::Sheet,
        tables,
    },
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
    /// Opens the sweep of this value.
    Sweep(Knob),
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
        let chosen = &self.live.setting.source.chosen;
        let is_own =
            |&axis: &usize| chosen.values()[axis].is_some() && chosen.knob(axis, self.community) == Ok(knob);
        (0..2).find(is_own).map(|axis| chosen::KEYS[axis][1])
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
        // So that its rate can be set at once.
        draft.select = (kind == Disturbance::Press && size > 0.0).then_some(Item::Event(place));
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
            Edit::Sweep(knob) => {
                draft.keys.push((key!(view), "sweep".into()));
                let spelled = self.community.spelled(knob);
                let chosen = &self.live.setting.source.chosen;
                if chosen.knob(0, self.community) != Ok(knob) {
                    draft
                        .keys
                        .extend(chosen.y.iter().filter(|&y| *y == spelled).map(|_| (key!(y), String::new())));
                    draft.keys.push((key!(x), spelled));
                }
            }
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
            Edit::Remove(item) | Edit::Set(Knob::Cell(item, _), _) | Edit::Sweep(Knob::Cell(item, _)) => {
                has(item)
            }
            Edit::Rename(species, _)
            | Edit::Icon(species, _)
            | Edit::Move(species, _)
            | Edit::Disturb(species, ..) => has(Item::Species(species)),
            Edit::Set(Knob::Hill, _)
            | Edit::Sweep(Knob::Hill)
            | Edit::Add(_)
            | Edit::Tidy
            | Edit::Tables(_) => true,
        }
    }

    /// The keys that make the link's tables those of `after`. `is_whole` writes them even if they look the same.
    fn table_keys(&self, after: &Community, is_whole: bool) -> Result<Vec<(&'static str, String)>, Error> {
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
        let (source, old, new) = (&self.live.setting.source, spelled(self.community), spelled(after));
        let is_redrawn = old[..3] != new[..3];
        let mut keys = Vec::new();
        if is_redrawn && !source.is_drawn() {
            if after.size().max(self.community.size()) > tables::MOST_SPECIES_DRAWN {
                return Err(Error::new(tr!(
                    "A web of more than {most} species can be disturbed and swept, but not redrawn.",
                    most = tables::MOST_SPECIES_DRAWN
                )));
            }
            // From now on it is a drawing.
            keys.extend(
                [key!(file), key!(niche), key!(mass_ratio), key!(connectance)]
                    .map(|key| (key, String::new())),
            );
        }
        let is_whole = !keys.is_empty()
            || (source.is_drawn() && (is_whole || (is_redrawn && source.tables.species.is_none())));
        keys.extend(
            (0..4)
                .filter(|&table| is_whole || old[table] != new[table])
                .map(|table| (tables::KEYS[table], new[table].clone())),
        );
        Ok(keys)
    }

    /// Keeps `x` and `y` on their values through a change of name or of rows, and lets each go with its row.
    fn chosen_keys(&self, edit: &Edit, after: &Community) -> Vec<(&'static str, String)> {
        let (chosen, mut keys) = (&self.live.setting.source.chosen, Vec::new());
        for (axis, [name_key, value_key, _]) in chosen::KEYS.into_iter().enumerate() {
            let (is_named, value) = (chosen.names()[axis].is_some(), chosen.values()[axis]);
            let Some(old) = chosen.knob(axis, self.community).ok().filter(|_| is_named || value.is_some())
            else {
                continue;
            };
            let spelled = self.community.spelled(old);
            let new = if matches!(edit, Edit::Rename(..)) { Some(old) } else { after.knob(&spelled).ok() };
            let kept = value.filter(|&value| {
                !matches!(edit, Edit::Tables(_)) || new.is_some_and(|new| after.value(new) == value)
            });
            match new {
                None => keys.push((name_key, String::new())),
                Some(new) if chosen.knob(axis, after) == Ok(new) && kept == value => {}
                Some(new) => keys.extend([
                    (name_key, after.spelled(new)),
                    (value_key, kept.map(exact).unwrap_or_default()),
                ]),
            }
        }
        keys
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
        // A value that was set on its own goes into its table before another takes its place.
        let lets_go = matches!(edit, Edit::Sweep(_))
            && self.live.setting.source.chosen.x_value.is_some()
            && draft.keys.len() > 1;
        let mut keys = self.table_keys(
            &draft.community,
            lets_go || (self.live.fault.is_some() && matches!(edit, Edit::Tables(_))),
        )?;
        keys.extend(self.chosen_keys(edit, &draft.community));
        let looks = looks::write(&draft.looks, &draft.community);
        keys.extend((looks != looks::write(&self.looks(), self.community)).then_some((key!(looks), looks)));
        keys.extend(draft.keys);
        let changes = link::encode(&Vec::from_iter(keys.iter().map(|(key, value)| (*key, value.as_str()))));
        Ok(Planned { changes, select: draft.select, said: draft.said })
    }
}
