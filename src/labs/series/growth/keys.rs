//! The keys of the growth fit.

use super::time_unit::TimeUnit;
use crate::{
    ecology::growth::Errors,
    scenario::{Conditions, Param},
};

const GROWTH: Conditions = &[("view", &["growth"])];

choices! { impl Errors {
    Plain = "plain" => "Of one size",
    Counts = "counts" => "As for counts (Poisson)",
    Log = "log" => "In proportion (log)",
} }

params! {
    key {
        errors: Errors = Param::choice("Counting errors are")
            .main()
            .when(GROWTH)
            .help("Of one size suits optical densities, and Poisson counts of individuals, zeros included. In proportion fits logarithms, and so leaves out zeros.");
        jars_differ: f64 = Param::number("Jars may differ by (%)", [0.0, 50.0], "10")
            .slider(0.0, 30.0, 1.0)
            .main()
            .when(GROWTH)
            .help("The standard deviation of K and of r between jars that are meant to be alike. It is supposed where a kind of culture has only one jar, and measured where it has more.");
        lag: bool = Param::flag("Fit a lag", "0")
            .main()
            .when(GROWTH)
            .help("Growth starts a fitted time after each culture's first census.");
        reveal: bool = Param::flag("Show the true values", "0")
            .main()
            .when(&[("view", &["growth"]), ("file", &[""]), ("counts", &[""]), ("from", &[""])])
            .help("The r, K and α that the simulated cultures were made with.");
        time_unit: TimeUnit = Param::choice("Rates are per")
            .more("Records")
            .when(GROWTH)
            .help("Dates, clock times and a column whose heading names its unit are converted to this. Other times are taken to be in it.");
    }
}
