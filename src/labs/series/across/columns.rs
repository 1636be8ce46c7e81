//! The user's columns that describe the design, and the menus that choose them.

use crate::{
    Choice, Error,
    import::survey::Survey,
    labs::series::{
        attributes::{Attribute, MOST_LEVELS, attributes, column_name, unusable},
        params::key,
        settings::Factors,
        source::Source,
    },
    report::Picker,
};

/// What `by` and `against` call observed richness, unless a column has that name.
const RICHNESS: &str = "richness";

/// What a column can be chosen as.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    By,
    Against,
    Unit,
    Blocks,
}

impl Use {
    const ALL: [Self; 4] = [Self::By, Self::Against, Self::Unit, Self::Blocks];

    fn key(self) -> &'static str {
        match self {
            Self::By => key!(by),
            Self::Against => key!(against),
            Self::Unit => key!(unit),
            Self::Blocks => key!(blocks),
        }
    }

    /// The name that the link gives; empty if none.
    fn given(self, factors: &Factors) -> &str {
        let name = match self {
            Self::By => &factors.by,
            Self::Against => &factors.against,
            Self::Unit => &factors.unit,
            Self::Blocks => &factors.blocks,
        };
        name.as_deref().unwrap_or_default()
    }

    fn allows(self, column: &Attribute) -> bool {
        let levels = column.levels().len();
        match self {
            Self::By => (1..=MOST_LEVELS).contains(&levels),
            Self::Against => column.is_numeric(),
            Self::Unit | Self::Blocks => levels > 0,
        }
    }

    /// Whether the menu should offer it.
    fn suits(self, column: &Attribute) -> bool {
        match self {
            Self::By => column.is_grouping(),
            Self::Against => column.is_numeric() && column.levels().len() > 1,
            Self::Unit | Self::Blocks => (2..column.labels.len()).contains(&column.levels().len()),
        }
    }
}

pub struct Columns {
    /// Every column that is constant within plots.
    pub all: Vec<Attribute>,
    pub by: Option<Attribute>,
    pub against: Option<Attribute>,
    pub unit: Option<Attribute>,
    pub blocks: Option<Attribute>,
}

struct Chooser<'a> {
    s: &'a Factors,
    source: &'a Source,
    all: &'a [Attribute],
    richness: &'a Attribute,
}

impl Chooser<'_> {
    fn name(&self, role: Use) -> Option<&str> {
        column_name(self.source, role.given(self.s))
    }

    /// `None` for units or blocks if the table has no column to offer.
    fn menu(&self, role: Use) -> Option<Picker> {
        let (key, chosen) = (role.key(), self.name(role));
        let is_layout = matches!(role, Use::Unit | Use::Blocks);
        let is_taken = |name: &str| is_layout && self.name(Use::By) == Some(name);
        let option = |each: &Attribute| {
            let is_chosen = chosen == Some(&each.name);
            (is_chosen || (role.suits(each) && !is_taken(&each.name))).then(|| (each.choice(key), is_chosen))
        };
        let mut options = Vec::from_iter(self.all.iter().filter_map(option));
        if is_layout && options.is_empty() && role.given(self.s).is_empty() {
            return None;
        }
        let (label, none) = match role {
            Use::By if options.is_empty() => (tr!("Compare by"), tr!("No groups in this table")),
            Use::By => (tr!("Compare by"), tr!("Nothing")),
            Use::Against => (tr!("Against"), tr!("Observed richness")),
            Use::Unit => (tr!("True replicates"), tr!("Each plot")),
            Use::Blocks => (tr!("Blocks"), tr!("None")),
        };
        options.insert(0, (Choice::new(none, &[(key, "")]), role.given(self.s).is_empty()));
        Some(Picker { label, several: false, options })
    }

    fn chosen(&self, role: Use) -> Result<Option<Attribute>, Error> {
        let (given, name) = (role.given(self.s), self.name(role));
        let is_richness = name.is_none() && given.eq_ignore_ascii_case(RICHNESS);
        match self.all.iter().find(|each| name == Some(&each.name)) {
            _ if given.is_empty() => Ok(None),
            Some(found) if role.allows(found) => Ok(Some(found.clone())),
            None if is_richness && matches!(role, Use::By | Use::Against) => Ok(Some(self.richness.clone())),
            _ => {
                Err(unusable(self.source, role.key(), given, self.all.iter().filter(|each| role.suits(each))))
            }
        }
    }
}

impl Columns {
    /// `pickers` gains the menus, even if a choice is refused.
    pub fn new(
        s: &Factors,
        source: &Source,
        survey: &Survey,
        richness: &Attribute,
        pickers: &mut Vec<Picker>,
    ) -> Result<Self, Error> {
        let all = attributes(source, survey, &Use::ALL.map(|role| role.given(s)));
        let chooser = Chooser { s, source, all: &all, richness };
        pickers.extend(Use::ALL.into_iter().filter_map(|role| chooser.menu(role)));
        Ok(Self {
            by: chooser.chosen(Use::By)?,
            against: chooser.chosen(Use::Against)?,
            unit: chooser.chosen(Use::Unit)?,
            blocks: chooser.chosen(Use::Blocks)?,
            all,
        })
    }

    /// The chosen ones, each once.
    pub fn in_use(&self) -> Vec<&Attribute> {
        let mut found: Vec<&Attribute> = Vec::new();
        for column in [&self.by, &self.against, &self.unit, &self.blocks].into_iter().flatten() {
            if !found.contains(&column) {
                found.push(column);
            }
        }
        found
    }
}
