//! How the user wants the plots compared: in which groups, and along which gradient.

use crate::{
    Choice, Error,
    import::survey::Survey,
    labs::series::{
        attributes::{Attribute, MOST_LEVELS, attributes, unusable},
        measure::Measure,
        measured::Measured,
        source::Source,
    },
    report::Picker,
    scenario::Scenario,
    text::{exact, quoted},
};

/// What `by` and `against` call observed richness, unless a column has that name.
const RICHNESS: &str = "richness";

pub struct Group<'a> {
    pub level: String,
    /// Each plot, with its place in the survey.
    pub plots: Vec<(usize, &'a Measured)>,
}

impl Group<'_> {
    /// Of the plots that have one.
    pub fn values(&self, of: impl Fn(&Measured) -> f64) -> Vec<f64> {
        known(self.plots.iter().map(|(_, plot)| of(plot)))
    }
}

pub struct Design<'a> {
    pub plots: &'a [Measured],
    pub measure: Measure,
    pub by: Option<Attribute>,
    /// One group of all plots, unless they are compared.
    pub groups: Vec<Group<'a>>,
    /// Which of the groups.
    pub control: usize,
    pub against: Attribute,
    /// Whether that is a column, and not the richness that was observed.
    pub has_gradient: bool,
}

fn observed_richness(plots: &[Measured]) -> Attribute {
    let numbers = Vec::from_iter(plots.iter().map(|plot| plot.get(Measure::Richness)));
    let labels =
        numbers.iter().map(|&count| if count.is_nan() { String::new() } else { exact(count) }).collect();
    Attribute { name: tr!("Species richness"), labels, numbers }
}

fn menu<'a>(
    s: &Scenario,
    key: &str,
    label: String,
    none: String,
    usable: impl Iterator<Item = &'a Attribute>,
) -> Picker {
    let options = usable.map(|each| (each.choice(key), each.name == s.text(key)));
    let options = [(Choice::new(none, &[(key, "")]), !s.is_set(key))].into_iter().chain(options).collect();
    Picker { label, several: false, options }
}

fn control(s: &Scenario, groups: &[Group]) -> Result<usize, Error> {
    let is_usual = |group: &Group| {
        ["control", "ctrl", "ctl", "con", "ambient", "reference", "none"]
            .contains(&group.level.to_lowercase().as_str())
    };
    if !s.is_set("control") {
        return Ok(groups.iter().position(is_usual).unwrap_or(0));
    }
    groups.iter().position(|group| group.level == s.text("control")).ok_or_else(|| {
        let choices =
            groups.iter().take(8).map(|group| Choice::new(group.level.clone(), &[("control", &group.level)]));
        Error::at("control", tr!("there is no group called {name}.", name = quoted(s.text("control"))))
            .offering(choices)
    })
}

impl<'a> Design<'a> {
    pub fn new(
        s: &Scenario,
        source: &Source,
        survey: &Survey,
        plots: &'a [Measured],
        pickers: &mut Vec<Picker>,
    ) -> Result<Self, Error> {
        let all = attributes(source, survey, &[s.text("by"), s.text("against")]);
        let groupings = || all.iter().filter(|each| each.is_grouping() || each.name == s.text("by"));
        let gradients = || {
            all.iter().filter(|each| {
                each.is_numeric() && (each.levels().len() > 1 || each.name == s.text("against"))
            })
        };
        pickers.extend([
            menu(
                s,
                "by",
                tr!("Compare by"),
                if groupings().count() > 0 { tr!("Nothing") } else { tr!("No groups in this table") },
                groupings(),
            ),
            menu(s, "against", tr!("Against"), tr!("Observed richness"), gradients()),
        ]);
        let chosen = |key: &str, is_usable: &dyn Fn(&Attribute) -> bool| match (
            s.text(key),
            all.iter().find(|each| each.name == s.text(key)),
        ) {
            ("", _) => Ok(None),
            (_, Some(found)) if is_usable(found) => Ok(Some(found.clone())),
            (RICHNESS, None) if !source.has_column(RICHNESS) => Ok(Some(observed_richness(plots))),
            (name, _) => Err(unusable(
                source,
                key,
                name,
                all.iter().filter(|each| is_usable(each) && each.levels().len() > 1),
            )),
        };
        let by = chosen("by", &|each| (1..=MOST_LEVELS).contains(&each.levels().len()))?;
        let against = chosen("against", &Attribute::is_numeric)?;
        let group = |level: String, is_member: &dyn Fn(usize) -> bool| Group {
            level,
            plots: plots.iter().enumerate().filter(|(index, _)| is_member(*index)).collect(),
        };
        let mut groups = Vec::from_iter(by.iter().flat_map(|by| {
            by.levels().into_iter().map(|level| group(level.clone(), &|index| by.labels[index] == level))
        }));
        let control = if groups.is_empty() { 0 } else { control(s, &groups)? };
        if groups.is_empty() {
            groups.push(group(tr!("All plots"), &|_| true));
        } else {
            let levels = groups.iter().map(|group| (group.level.as_str(), group.level.clone()));
            pickers.insert(1, Picker::menu(tr!("Control"), "control", levels, &groups[control].level));
        }
        let has_gradient = against.is_some();
        Ok(Self {
            measure: s.choice("measure"),
            against: against.unwrap_or_else(|| observed_richness(plots)),
            plots,
            by,
            groups,
            control,
            has_gradient,
        })
    }

    /// The user's columns that are in use.
    pub fn columns(&self) -> impl Iterator<Item = &Attribute> {
        let is_other = self.has_gradient && self.by.as_ref().is_none_or(|by| by.name != self.against.name);
        self.by.iter().chain(is_other.then_some(&self.against))
    }
}

/// The values that are not NaN.
pub fn known(values: impl Iterator<Item = f64>) -> Vec<f64> {
    values.filter(|value| !value.is_nan()).collect()
}
