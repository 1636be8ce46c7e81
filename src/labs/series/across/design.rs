//! How the user wants the plots compared: in which groups, along which gradient, and with what replicates.

use super::columns::Columns;
use crate::{
    Choice, Error,
    ecology::series::experiment::{Comparison, Experiment, Place, Scale, Slope},
    import::survey::Survey,
    labs::series::{attributes::Attribute, params::key, settings::Factors, source::Source},
    report::Picker,
    text::{exact, query, quoted, shortened},
};

const USUAL_CONTROLS: [&str; 7] = ["control", "ctrl", "ctl", "con", "ambient", "reference", "none"];

part! { Comparing { control, axes, factors: Factors } }

/// Any measure that plots can be compared by.
pub struct Response {
    pub label: String,
    /// For each plot.
    pub values: Vec<Option<f64>>,
}

pub struct Design<'a> {
    pub survey: &'a Survey,
    pub columns: Columns,
    /// The groups' names. There is one group of all plots, unless they are compared.
    pub levels: Vec<String>,
    /// Which of the levels.
    pub control: usize,
    pub groups: Experiment,
    /// The replicates of a slope.
    pub gradient: Experiment,
    /// The chosen column, or else the richness that was observed.
    pub against: Attribute,
    pub scale: Scale,
    /// Whether a doubt stands that the replicates are fewer than they are counted.
    pub are_replicates_doubted: bool,
    /// Whether the control is only the first level, since none is named or called one.
    pub is_control_guessed: bool,
    /// What tilts the comparison of groups, if anything does.
    pub bias: Option<String>,
    /// The view in which a click opens a plot.
    pub plot_view: &'static str,
}

fn observed_richness(richness: &Response) -> Attribute {
    Attribute {
        name: richness.label.clone(),
        labels: richness.values.iter().map(|count| count.map_or(String::new(), exact)).collect(),
        numbers: richness.values.clone(),
    }
}

fn control(given: Option<&str>, levels: &[String]) -> Result<usize, Error> {
    let lowered = Vec::from_iter(levels.iter().map(|level| level.to_lowercase()));
    let Some(given) = given else {
        return Ok(lowered.iter().position(|level| USUAL_CONTROLS.contains(&level.as_str())).unwrap_or(0));
    };
    let exactly = levels.iter().position(|level| level == given);
    exactly.or_else(|| lowered.iter().position(|level| *level == given.to_lowercase())).ok_or_else(|| {
        let choices = levels.iter().take(8).map(|level| Choice::new(level.clone(), &[("control", level)]));
        Error::at(key!(control), tr!("there is no group called {name}.", name = quoted(given)))
            .offering(choices)
    })
}

/// Subplots are averaged only within one of `levels` and one block, since labels often start again in each.
fn experiment(columns: &Columns, levels: &[Option<usize>]) -> Experiment {
    let [units, blocks] =
        [&columns.unit, &columns.blocks].map(|column| column.as_ref().map(Attribute::codes));
    let place = |plot: usize| {
        let unit = units.as_ref().map_or(Some(plot), |units| units[plot])?;
        let block = if let Some(blocks) = &blocks { Some(blocks[plot]?) } else { None };
        Some(Place { unit, level: levels[plot], block })
    };
    let count = levels.iter().flatten().max().map_or(1, |last| last + 1);
    Experiment::new(&Vec::from_iter((0..levels.len()).map(place)), count)
}

/// What divides a unit's plots into several replicates of a slope.
fn slope_levels(columns: &Columns, against: &Attribute, groups: &[Option<usize>]) -> Vec<Option<usize>> {
    match &columns.unit {
        // A site counts once, however many groups lie in it.
        Some(unit) if against.is_constant_within(unit) => vec![None; groups.len()],
        // Within a block, the plots of one dose are its subplots.
        Some(_) if columns.unit == columns.blocks && columns.against.is_some() => against.codes(),
        _ => groups.to_vec(),
    }
}

impl<'a> Design<'a> {
    pub fn new(
        s: &Comparing,
        source: &Source,
        survey: &'a Survey,
        richness: &Response,
        pickers: &mut Vec<Picker>,
    ) -> Result<Self, Error> {
        let richness = observed_richness(richness);
        let columns = Columns::new(&s.factors, source, survey, &richness, pickers)?;
        let (levels, codes) = match &columns.by {
            Some(by) if !by.levels().is_empty() => (by.levels(), by.codes()),
            _ => (vec![tr!("All plots")], vec![Some(0); survey.plots.len()]),
        };
        let control = if columns.by.is_some() { control(s.control.as_deref(), &levels)? } else { 0 };
        if columns.by.is_some() {
            let options = levels.iter().map(|level| (level.as_str(), level.clone()));
            pickers.insert(1, Picker::menu(tr!("Control"), "control", options, &levels[control]));
        }
        let against = columns.against.clone().unwrap_or(richness);
        Ok(Self {
            groups: experiment(&columns, &codes),
            gradient: experiment(&columns, &slope_levels(&columns, &against, &codes)),
            scale: s.axes,
            are_replicates_doubted: false,
            is_control_guessed: s.control.is_none()
                && !USUAL_CONTROLS.contains(&levels[control].to_lowercase().as_str()),
            bias: None,
            plot_view: "plot",
            survey,
            columns,
            levels,
            control,
            against,
        })
    }

    pub fn has_groups(&self) -> bool {
        self.columns.by.is_some()
    }

    pub fn has_units(&self) -> bool {
        self.columns.unit.is_some()
    }

    /// Each plot's group, if it has one.
    pub fn level_of_plots(&self) -> Vec<Option<usize>> {
        match &self.columns.by {
            Some(by) if !by.levels().is_empty() => by.codes(),
            _ => vec![Some(0); self.survey.plots.len()],
        }
    }

    pub fn plot_link(&self, name: &str) -> String {
        query(&[("view", self.plot_view), ("plot", name)])
    }

    /// The test that every sentence about the groups goes by.
    pub fn compare(&self, response: &Response) -> Vec<Option<Comparison>> {
        self.groups.compare(&response.values, self.control)
    }

    /// The test that every sentence about the gradient goes by.
    pub fn slope(&self, response: &Response) -> Slope {
        self.gradient.slope(&self.against.numbers, &response.values, self.scale)
    }

    /// A bare number would not say what it is a number of.
    pub fn level_name(&self, level: usize) -> String {
        match &self.columns.by {
            Some(by) if by.is_numeric() => format!("{} {}", shortened(&by.name, 20), self.levels[level]),
            _ => self.levels[level].clone(),
        }
    }

    /// The heading of a column that counts replicates.
    pub fn replicates_heading(&self) -> String {
        if self.has_units() { tr!("Replicates") } else { tr!("Plots") }
    }

    /// What must stand beside any effect that is claimed.
    pub fn replicate_warning(&self) -> Option<String> {
        self.are_replicates_doubted
            .then(|| tr!("That holds only if each plot is a true replicate, which is in doubt."))
    }

    /// What the intervals take to be independent.
    pub fn independence(&self) -> String {
        match &self.columns.unit {
            Some(unit) => tr!(
                "Plots are averaged within {name}, and intervals take those averages to be independent.",
                name = quoted(&unit.name)
            ),
            None => tr!("Intervals take the plots to be independent."),
        }
    }
}
