//! The field-data lab's parameters.

use super::{
    disturbance::keys::key as disturbance_key,
    growth::keys::key as growth_key,
    measure::Measure,
    planner::keys::key as planner_key,
    reading_keys::{NAME, key as reading_key},
};
use crate::{
    ecology::series::{Trend, experiment::Scale},
    scenario::{ANY, Conditions, Param, Part, Scenario, common::chance, consistent},
    study::{
        file_keys::key as file_key,
        idle::{Idle, idle_if},
    },
};

const MEASURES: Conditions = &[("view", &["plot", "plots"])];
const ACROSS: Conditions = &[("view", &["plots"])];
/// What a key that names a column of plots no longer applies to.
const PLOTS: &[&str] = &["file", "sheet", "header", "heads", "example", "counts"];
/// The views in which `run` gives the measures.
const SURVEYED: Conditions = &[("view", &["plot", "plots", "fit", "data"])];
/// Those in which plots are compared.
const COMPARED: Conditions = &[("view", &["plot", "plots", "disturbance", "fit", "data"])];
const FIT: Conditions = &[("view", &["fit"])];

choices! { Example {
    Independent = "grassland" => "Independent shocks",
    Climate = "climate" => "A shared climate",
    Trend = "trend" => "A steady increase",
    Treated = "treated" => "A treatment that makes species move together",
    Drought = "drought" => "A drought in half of them",
} }

pub const PARAMS: &[Param] = consistent(&joined!(
    measuring::ALL,
    disturbance_key::ALL,
    planner_key::ALL,
    growth_key::ALL,
    reading_key::ALL,
    choosing::ALL
));

/// Every key of the lab.
pub mod key {
    pub use crate::labs::series::{
        disturbance::keys::key::*,
        growth::keys::key::*,
        params::{choosing::*, measuring::*},
        planner::keys::key::*,
        reading_keys::key::*,
    };
}

choices! { View {
    Plot = "plot" => "One plot",
    Plots = "plots" => "Across plots",
    Disturbance = "disturbance" => "Disturbance",
    Fit = "fit" => "Fit interactions",
    Growth = "growth" => "Growth curves",
    Data = "data" => "Your table",
    Plan = "plan" => "Plan a study",
} }

choices! { impl Scale {
    Plain = "plain" => "Plain",
    Log = "log" => "Logarithmic",
} }

params! {
    measuring {
        view: View = Param::choice("View")
            .help("Which figures are shown. A fit's results are returned only in its view.");
        years: usize = Param::whole("Years simulated", [3, 5000], "40")
            .slider(10.0, 300.0, 5.0)
            .main()
            .when(&[("file", &[""]), ("counts", &[""]), ("view", &["plot", "plots", "disturbance", "fit", "data"])])
            .acts(&[("file", &[""]), ("counts", &[""])])
            .help("The length of a built-in example, or of a run from another lab.");
        detrend: bool = Param::flag("Remove linear trends", "0")
            .main()
            .when(MEASURES)
            .acts(SURVEYED)
            .help("Measures each species about its own least-squares line.");
        t3: bool = Param::flag("Remove smooth trends (T3)", "0")
            .main()
            .when(MEASURES)
            .acts(SURVEYED)
            .help("Measures each census against its two neighbours. Needs evenly spaced censuses.");
        stack: bool = Param::flag("Stack the species", "0")
            .main()
            .when(&[("view", &["plot"])])
            .help("Draws the species as areas that add up to the total.");
        measure: Measure = Param::choice("Measure")
            .main()
            .when(ACROSS)
            .acts(SURVEYED)
            .help("What is compared across plots.");
        axes: Scale = Param::choice("Axes of the gradient")
            .main()
            .when(ACROSS)
            .acts(SURVEYED)
            .help("The slope is fitted on the same scale.");
        by: Option<String> = Param::text("Compare by", NAME)
            .cleared_by(PLOTS)
            .help("A column that is constant within plots, whose levels are compared.");
        control: Option<String> = Param::text("Control", NAME)
            .acts(&[("by", &[ANY])])
            .cleared_by(&["file", "sheet", "by"])
            .help("The level that the others are compared with: one called control, or else the first.");
        against: Option<String> = Param::text("Against", NAME)
            .cleared_by(PLOTS)
            .help("A column of numbers that is constant within plots; observed richness when absent.");
        unit: Option<String> = Param::text("True replicates", NAME)
            .acts(COMPARED)
            .cleared_by(PLOTS)
            .help("A column whose levels are the true replicates. Each measure is first averaged over the plots of one.");
        blocks: Option<String> = Param::text("Blocks", NAME)
            .acts(COMPARED)
            .cleared_by(PLOTS)
            .help("A column of blocks. Differences and slopes are then taken within blocks.");
        relative: bool = Param::flag("Relative to each mean", "0")
            .main()
            .when(&[("view", &["plot"])])
            .help("Draws each species, and the total, divided by its own mean.");
        log: bool = Param::flag("Log scale", "0")
            .main()
            .when(&[("view", &["plot", "growth"])])
            .help("Draws abundance on a log scale, which brings out the rare species.");
    }
}

choices! { Zeros {
    Skip = "skip" => "Omit the census",
    Add = "add" => "Add half the least value",
} }

params! {
    choosing {
        zeros: Zeros = Param::choice("Zeros")
            .main()
            .when(FIT)
            .help("Zero has no logarithm. The second choice adds half of a species' smallest positive value to all of its values, if it has a zero.");
        nulls: usize = Param::whole("Cyclic shifts", [0, 10_000], "999")
            .more("Resampling")
            .when(MEASURES)
            .acts(&[])
            .help("Random shifts behind the null interval; fewer for a very large table.");
        boots: usize = Param::whole("Bootstrap replicates", [0, 5000], "500")
            .more("Resampling")
            .when(&[("view", &["fit", "growth"])])
            .help("Rebuilt series behind the intervals; fewer for a very long series.");
        plot: Option<String> = Param::text("Plot shown", NAME)
            .acts(&[("view", &["plot", "disturbance", "fit", "growth"])])
            .cleared_by(&["file", "sheet", "group", "site", "only"])
            .help("The plot to show or fit; when absent, the richest, or after a disturbance a middling one.");
        fit: Vec<String> = Param::text("Species to fit", 4000)
            .acts(FIT)
            .cleared_by(&["file", "sheet", "species", "group", "plot", "omit"])
            .help("Up to 20, divided by commas. When absent, up to four of the most often present.");
        example: Example = Param::choice("Example")
            .acts(&[("file", &[""]), ("counts", &[""]), ("from", &[""]), ("view", &["plot", "plots", "disturbance", "fit", "data", "plan"])])
            .cleared_by(&["file"])
            .help("The simulated data that is used when there is no file or from.");
        counts: Option<String> = Param::text("Typed counts", 20_000)
            .acts(&[("file", &[""])])
            .cleared_by(&["file"])
            .help("A small table, headings first: cells divided by commas, and rows by semicolons.");
        file: file_key::file = file_key::file;
        dataset: file_key::dataset = file_key::dataset;
        packed: file_key::packed = file_key::packed;
        from: file_key::from = file_key::from;
        sheet: file_key::sheet = file_key::sheet;
        decimal: file_key::decimal = file_key::decimal;
    }
}

impl Part for Trend {
    fn read(scenario: &Scenario) -> Self {
        part! { Removed { t3, detrend } }
        match Removed::read(scenario) {
            Removed { t3: true, .. } => Self::Local,
            Removed { detrend: true, .. } => Self::Line,
            Removed { .. } => Self::Kept,
        }
    }
}

part! {
    /// Where a table can come from, the strongest claim first.
    Origin { file, counts, from }
}

impl Origin {
    pub fn is_built_in(&self) -> bool {
        self.file.is_none() && self.counts.is_none() && self.from.is_none()
    }

    /// The typed counts, if they are in use.
    pub fn typed(&self) -> Option<&str> {
        self.counts.as_deref().filter(|_| self.file.is_none())
    }

    /// The link to another lab's run, if that is in use.
    pub fn handed_over(&self) -> Option<&str> {
        self.from.as_deref().filter(|_| self.file.is_none() && self.counts.is_none())
    }
}

pub fn idle(scenario: &Scenario) -> Vec<Idle> {
    part! { Overriding { view, t3, stack, origin: Origin } }
    let Overriding { view, t3, stack, origin } = Overriding::read(scenario);
    let reason = tr!("the run keeps the other lab's seed, and only the resampling changes");
    let idle = [
        idle_if(origin.handed_over().is_some(), &[chance::seed.key, chance::student.key], reason),
        idle_if(origin.typed().is_some(), keys![from], tr!("the typed counts are in use")),
        idle_if(
            view == View::Growth && origin.from.is_none(),
            keys![years],
            tr!("the simulated cultures have a length of their own"),
        ),
        idle_if(t3, keys![detrend], tr!("T3 removes linear trends too")),
        idle_if(
            stack && view == View::Plot,
            keys![relative, log],
            tr!("stacked species are drawn as they are"),
        ),
    ];
    idle.into_iter().flatten().collect()
}
