//! What each column of a survey is.

use super::{Given, NONE};
use crate::{Choice, import::profile::Frame, text::join_list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Time,
    Month,
    Day,
    /// The time of day.
    Clock,
    Season,
    Plot,
    /// The names of species.
    Species,
    Genus,
    Abundance,
    /// The abundance of the one species that the column is named after.
    OneSpecies,
    Unused,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Abundance {
    /// Not worked out yet.
    #[default]
    Open,
    /// Beside a column of species.
    Column(usize),
    /// Each row is one individual.
    Rows,
    /// One column for each species.
    Wide(Vec<usize>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Roles {
    /// Without one, time is the order of the rows, or of the samples across.
    pub time: Option<usize>,
    /// With these, `time` is the year. The month may be a week or a day of the year.
    pub month: Option<usize>,
    pub day: Option<usize>,
    pub clock: Option<usize>,
    pub season: Option<usize>,
    pub species: Option<usize>,
    pub genus: Option<usize>,
    pub abundance: Abundance,
    /// The columns that together name a plot, the widest first. With species grown apart, theirs come last.
    pub places: Vec<usize>,
}

impl Roles {
    pub fn times(&self) -> Vec<usize> {
        [self.time, self.month, self.day, self.clock, self.season].into_iter().flatten().collect()
    }

    pub fn taxa(&self) -> Vec<usize> {
        self.genus.into_iter().chain(self.species).collect()
    }

    /// The columns that name one species in one plot.
    pub fn series(&self) -> Vec<usize> {
        [self.places.clone(), self.taxa()].concat()
    }

    /// The columns that should name each record once.
    pub fn key(&self) -> Vec<usize> {
        [self.times(), self.series()].concat()
    }

    /// The columns of abundances.
    pub fn measures(&self) -> &[usize] {
        match &self.abundance {
            Abundance::Column(column) => std::slice::from_ref(column),
            Abundance::Wide(columns) => columns,
            Abundance::Open | Abundance::Rows => &[],
        }
    }

    pub fn of(&self, column: usize) -> Role {
        let singles = [
            (self.time, Role::Time),
            (self.month, Role::Month),
            (self.day, Role::Day),
            (self.clock, Role::Clock),
            (self.season, Role::Season),
            (self.species, Role::Species),
            (self.genus, Role::Genus),
        ];
        match singles.into_iter().find(|(holder, _)| *holder == Some(column)) {
            Some((_, role)) => role,
            None if self.places.contains(&column) => Role::Plot,
            None if self.abundance == Abundance::Column(column) => Role::Abundance,
            None if self.measures().contains(&column) => Role::OneSpecies,
            None => Role::Unused,
        }
    }

    /// With `column` in `role`, and in no other.
    pub fn with(&self, column: usize, role: Role) -> Self {
        let mut roles = self.clone();
        for holder in [
            &mut roles.time,
            &mut roles.month,
            &mut roles.day,
            &mut roles.clock,
            &mut roles.season,
            &mut roles.species,
            &mut roles.genus,
        ] {
            holder.take_if(|held| *held == column);
        }
        roles.places.retain(|&place| place != column);
        if roles.abundance == Abundance::Column(column) {
            roles.abundance = Abundance::Open;
        }
        match role {
            Role::Time => (roles.time, roles.month, roles.day) = (Some(column), None, None),
            Role::Month => roles.month = Some(column),
            Role::Day => roles.day = Some(column),
            Role::Clock => roles.clock = Some(column),
            Role::Season => roles.season = Some(column),
            Role::Plot => roles.places.push(column),
            Role::Species => roles.species = Some(column),
            Role::Genus => roles.genus = Some(column),
            Role::Abundance => roles.abundance = Abundance::Column(column),
            Role::OneSpecies => (roles.species, roles.genus, roles.abundance) = (None, None, Abundance::Open),
            Role::Unused => {}
        }
        roles
    }

    /// The choice that gives just these roles, in a table of this shape.
    pub fn choice(&self, label: String, frame: &Frame) -> Choice {
        self.given(frame).choice(label, frame)
    }

    /// What a link would say to give just these roles.
    pub fn given(&self, frame: &Frame) -> Given {
        let places =
            Vec::from_iter(self.places.iter().copied().filter(|&place| self.of(place) == Role::Plot));
        let name = |column: Option<usize>| column.map_or(NONE, |column| &frame.names[column]);
        let (group, sites) = places.split_last().map_or((None, &[][..]), |(last, rest)| (Some(*last), rest));
        let sites = join_list(&Vec::from_iter(sites.iter().map(|&column| frame.names[column].clone())));
        let value = match self.abundance {
            Abundance::Column(column) => &frame.names[column],
            Abundance::Rows => NONE,
            Abundance::Open | Abundance::Wide(_) => "",
        };
        // A column of abundances without a column of species leaves the latter to be found.
        let species = if self.species.is_none() && !value.is_empty() { "" } else { name(self.species) };
        // Once time and plot are given, nothing is guessed for these, so they need no “none”.
        let if_any = |column: Option<usize>| column.map_or("", |column| &frame.names[column]);
        Given {
            time: name(self.time).into(),
            month: if_any(self.month).into(),
            day: if_any(self.day).into(),
            clock: if_any(self.clock).into(),
            season: if_any(self.season).into(),
            species: species.into(),
            genus: if_any(self.genus).into(),
            value: value.into(),
            group: name(group).into(),
            site: sites,
        }
    }
}
