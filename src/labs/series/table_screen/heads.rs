//! The menu at the head of a column or a row: its roles, and the ways to split it.

use super::steering::split_options;
use crate::{
    Choice,
    import::{
        format::column_letters,
        profile::Frame,
        survey::{Abundance, Moves, NONE, Options, Role, Roles},
    },
    report::{Head, Picker},
    text::{quoted, shortened},
};

fn tint(role: Role) -> &'static str {
    match role {
        Role::Time | Role::Month | Role::Day | Role::Clock | Role::Season => "time",
        Role::Plot => "plot",
        Role::Species | Role::Genus => "species",
        Role::Abundance | Role::OneSpecies => "abundance",
        Role::Unused => "unused",
    }
}

fn label(role: Role) -> String {
    match role {
        Role::Time => tr!("Time"),
        Role::Month => tr!("Month or week"),
        Role::Day => tr!("Day"),
        Role::Clock => tr!("Time of day"),
        Role::Season => tr!("Season"),
        Role::Plot => tr!("Plot"),
        Role::Species => tr!("Species names"),
        Role::Genus => tr!("Genus"),
        Role::Abundance => tr!("Abundance"),
        Role::OneSpecies => tr!("One species"),
        Role::Unused => tr!("Not used"),
    }
}

fn menu(name: &str, options: Vec<(Choice, bool)>) -> Option<Picker> {
    Some(Picker { label: tr!("Role of {name}", name = quoted(name)), several: false, options })
}

pub fn plain_head(column: usize, role: Role) -> Head {
    Head { name: column_letters(column), tint: tint(role).into(), menu: None }
}

pub struct Heads<'a> {
    pub frame: &'a Frame,
    pub roles: &'a Roles,
    pub options: &'a Options,
    pub moves: Moves<'a>,
}

impl Heads<'_> {
    fn role(&self, column: usize) -> Role {
        match self.roles.of(column) {
            Role::OneSpecies if self.options.leaves_out(&self.frame.names[column]) => Role::Unused,
            Role::OneSpecies if self.is_sole_abundance(column) => Role::Abundance,
            role => role,
        }
    }

    /// Whether the user has picked it as the abundance, in a table that has no column of species.
    fn is_sole_abundance(&self, column: usize) -> bool {
        self.frame.find(&self.options.given.value) == Some(column) && !self.options.given.value.is_empty()
    }

    /// The keys that give `column` this role, and leave the others as they are.
    fn choice(&self, column: usize, role: Role) -> Choice {
        let name = std::slice::from_ref(&self.frame.names[column]);
        let is_wide =
            matches!(self.roles.abundance, Abundance::Wide(_)) && self.options.given.value.is_empty();
        let now = self.role(column);
        let listing = match role {
            Role::OneSpecies => Some(self.options.counting(String::new(), name)),
            // Or else the reader would find it again.
            Role::Unused if is_wide || now == Role::Abundance => {
                Some(self.options.omitting(String::new(), name))
            }
            Role::Abundance if self.options.omit.contains(&name[0]) => Some(self.options.not_omitting(name)),
            _ => None,
        };
        let keeps_roles = is_wide
            && [Role::OneSpecies, Role::Unused].contains(&self.roles.of(column))
            && listing.is_some()
            && role != Role::Abundance;
        let mut given = self.roles.with(column, role).given(self.frame);
        if given.species.is_empty() || (now == Role::Species && role != Role::Species) {
            given.species = NONE.into();
        }
        let picked = self
            .frame
            .find(&self.options.given.value)
            .filter(|&picked| picked != column && self.is_sole_abundance(picked));
        if let Some(picked) = picked.filter(|_| ![Role::OneSpecies, Role::Abundance].contains(&role)) {
            given.value.clone_from(&self.frame.names[picked]);
        }
        let roles = (!keeps_roles).then(|| given.choice(String::new(), self.frame));
        let links = Vec::from_iter(roles.into_iter().chain(listing).map(|choice| choice.link));
        let layout = if self.frame.is_turned() { "layout=across" } else { "layout=" };
        let link = if keeps_roles { links.join("&") } else { format!("{layout}&{}", links.join("&")) };
        Choice { label: label(role), link }
    }

    fn offered(&self, column: usize) -> impl Iterator<Item = Role> {
        let (roles, now, is_plain) = (self.roles, self.role(column), self.frame.across.is_none());
        let is_other = |holder: Option<usize>| holder.is_some_and(|held| held != column);
        let offered = [
            (Role::Time, true),
            (Role::Month, is_other(roles.time)),
            (Role::Day, is_other(roles.time) && is_other(roles.month)),
            (Role::Clock, is_other(roles.time)),
            (Role::Season, is_other(roles.time)),
            (Role::Plot, true),
            (Role::Species, true),
            (Role::Genus, is_other(roles.species)),
            (Role::Abundance, is_plain),
            (Role::OneSpecies, is_plain),
            (Role::Unused, true),
        ];
        offered.into_iter().filter(move |&(role, fits)| fits || role == now).map(|(role, _)| role)
    }

    /// Of one of the frame's columns. `more` are options besides its roles and splits.
    pub fn of(&self, column: usize, more: Option<Choice>) -> Head {
        let (name, now) = (&self.frame.names[column], self.role(column));
        let is_only_split = self.frame.is_split(column) && now == Role::Unused;
        let roles =
            self.offered(column).map(|role| (self.choice(column, role), role == now && !is_only_split));
        let splits = split_options(self.moves.splits(column)).into_iter();
        let splits = splits.map(|(choice, is_on)| (choice, is_on && is_only_split));
        let more = more.into_iter().chain(self.moves.ends_of_species(column));
        let options = roles.chain(more.map(|choice| (choice, false))).chain(splits).collect();
        Head { name: shortened(name, 28), tint: tint(now).into(), menu: menu(name, options) }
    }

    /// The choice that puts one of the file's columns into the stack, or takes it out.
    pub fn restacking(&self, column: usize) -> Option<Choice> {
        let (choice, is_stacked) = self.moves.stack_column(column)?;
        Some(Choice { label: if is_stacked { tr!("Labels") } else { label(Role::Abundance) }, ..choice })
    }

    /// Of a column of the file that holds abundances under its headings.
    pub fn of_sample(&self, column: usize) -> Head {
        let head = plain_head(column, Role::Abundance);
        let Some(leaving) = self.restacking(column) else { return head };
        let head = Head { name: shortened(&self.frame.file_names()[column], 28), ..head };
        let staying = Choice::new(label(Role::Abundance), &[]);
        Head { menu: menu(&head.name, vec![(staying, true), (leaving, false)]), ..head }
    }
}
