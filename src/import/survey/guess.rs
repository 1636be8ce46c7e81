//! The state of a guess at a table's roles, shared by its steps.

use super::{Abundance, NONE, Options, Role, Roles};
use crate::{
    Choice, Doubt, Error,
    import::labels::{A_PLATE, is_well},
    import::profile::{
        Frame, Kind, Profile, Source, filter_of,
        words::{MORE_PLOT, PLOT, Words},
    },
    text::{listed, quoted, split_list},
};

/// No more columns than this are tried for any one role.
pub const MOST_TRIED: usize = 12;

pub struct Guess<'a> {
    pub frame: &'a Frame,
    pub options: &'a Options,
    pub profiles: Vec<Profile>,
    pub roles: Roles,
    /// Columns that are known to be no abundances, though they have no role.
    pub set_aside: Vec<usize>,
    pub doubts: Vec<Doubt>,
}

impl<'a> Guess<'a> {
    /// Starts from the roles that the user has given.
    pub fn new(frame: &'a Frame, options: &'a Options) -> Result<Self, Error> {
        let given = &options.given;
        let sites = if frame.find(&given.site).is_some() {
            vec![given.site.clone()]
        } else {
            split_list(&given.site)
        };
        let named = [
            ("time", &given.time, Role::Time),
            ("month", &given.month, Role::Month),
            ("day", &given.day, Role::Day),
            ("clock", &given.clock, Role::Clock),
            ("season", &given.season, Role::Season),
            ("species", &given.species, Role::Species),
            ("genus", &given.genus, Role::Genus),
            ("value", &given.value, Role::Abundance),
        ];
        let places =
            sites.iter().map(|site| ("site", site, Role::Plot)).chain([("group", &given.group, Role::Plot)]);
        let mut roles = Roles::default();
        for (key, name, role) in named.into_iter().chain(places) {
            if name.is_empty() || (name == NONE && frame.find(name).is_none()) {
                continue;
            }
            let column = frame.named(key, name)?;
            if roles.of(column) != Role::Unused {
                let problem = tr!("the column {name} already has another role.", name = quoted(name));
                return Err(Error::at(key, problem).choice(tr!("Work it out"), &[(key, "")]));
            }
            roles = roles.with(column, role);
        }
        if given.value == NONE && roles.abundance == Abundance::Open {
            roles.abundance = Abundance::Rows;
        }
        if given.group == NONE {
            roles.places.clear();
        }
        let filters =
            options.only.iter().chain(&options.except).filter_map(|filter| Some(filter_of(frame, filter)?.0));
        Ok(Self {
            profiles: Profile::of_all(frame),
            set_aside: filters.chain(options.covariates.iter().filter_map(|name| frame.find(name))).collect(),
            doubts: Vec::new(),
            frame,
            options,
            roles,
        })
    }

    pub fn name(&self, column: usize) -> &'a str {
        &self.frame.names[column]
    }

    pub fn names(&self, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|&column| self.name(column).into()).collect()
    }

    pub fn listed(&self, columns: &[usize]) -> String {
        listed(self.names(columns))
    }

    pub fn is_place(&self, column: usize) -> bool {
        let are_wells = || self.levels(column) >= A_PLATE && self.frame.levels(column).all(is_well);
        [PLOT, MORE_PLOT].iter().any(|words| words.hinted_in(self.name(column)))
            || (self.frame.is_turned() && are_wells())
    }

    /// Whether the user compares plots by it.
    pub fn is_covariate(&self, column: usize) -> bool {
        self.options.covariates.iter().any(|name| self.frame.find(name) == Some(column))
    }

    pub fn levels(&self, column: usize) -> usize {
        self.frame.groups(column).count()
    }

    /// The columns that hold something, have no role yet, and are not said to be species.
    pub fn free(&self) -> Vec<usize> {
        let is_free = |&column: &usize| {
            self.profiles[column].kind != Kind::Empty
                && self.roles.of(column) == Role::Unused
                && !self.frame.is_split(column)
                && !matches!(self.frame.sources[column], Source::Lines(_))
                && !self.options.vouches_for(self.name(column))
        };
        self.frame.columns().filter(is_free).collect()
    }

    pub fn free_where(&self, test: impl Fn(usize, &Profile) -> bool) -> Vec<usize> {
        self.free().into_iter().filter(|&column| test(column, &self.profiles[column])).collect()
    }

    pub fn called(&self, words: Words) -> Vec<usize> {
        self.free_where(|column, _| words.name(self.name(column)))
    }

    /// The free columns of numbers that could be abundances.
    pub fn measures(&self) -> Vec<usize> {
        self.free_where(|column, profile| {
            // Such as shade, at 10% and 50%.
            let is_dose = profile.is_percent && profile.is_patterned() && !self.is_value_name(column);
            profile.kind == Kind::Numbers && !is_dose && !self.set_aside.contains(&column)
        })
    }

    /// The first of the columns with the most different values.
    pub fn finest(&self, columns: &[usize]) -> Option<usize> {
        columns.iter().copied().take(MOST_TRIED).rev().max_by_key(|&column| self.levels(column))
    }

    /// The choice that changes one column's role.
    pub fn reassigning(&self, label: String, column: usize, role: Role) -> Choice {
        self.roles.with(column, role).choice(label, self.frame)
    }
}
