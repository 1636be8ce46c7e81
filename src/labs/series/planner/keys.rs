//! The keys of a planned study.

use crate::scenario::{Conditions, Param};

const OWN: Conditions = &[("view", &["plan"])];
/// The most plots a group, and the most censuses.
pub const MOST: usize = 200;
pub const STABILITY: [f64; 2] = [0.1, 10_000.0];
pub const MOST_SPREAD: f64 = 3.0;

params! {
    key {
        plan_plots: usize = Param::whole("Plots in each group", [2, MOST as u64], "8")
            .slider(2.0, 30.0, 1.0)
            .main()
            .when(OWN)
            .help("True replicates, in each of the two groups.");
        plan_censuses: usize = Param::whole("Censuses", [3, MOST as u64], "10")
            .slider(3.0, 30.0, 1.0)
            .main()
            .when(OWN)
            .help("How often each plot is counted: the years, if that is once a year.");
        plan_effect: f64 = Param::number("Effect, as a ratio", [0.01, 100.0], "1.3")
            .slider(0.4, 2.5, 0.05)
            .main()
            .when(OWN)
            .help("The second group's stability over the first's: 1.3 is a gain of 30%, and 0.7 a loss of 30%.");
        plan_stability: f64 = Param::number("Stability of the controls", STABILITY, "5")
            .slider(1.0, 20.0, 0.5)
            .main()
            .when(OWN)
            .help("A typical plot's true mean over its standard deviation.");
        plan_spread: f64 = Param::number("Spread between plots", [0.0, MOST_SPREAD], "0")
            .slider(0.0, 1.0, 0.05)
            .main()
            .when(OWN)
            .help("The standard deviation of ln stability within a group, without sampling error. 0.2 is about ±20%.");
        plan_kappa: f64 = Param::number("κ, autocorrelation", [-0.99, 0.99], "0")
            .slider(-0.9, 0.9, 0.05)
            .main()
            .when(OWN)
            .help("The correlation between a plot's total at one census and at the next.");
        plan_trials: usize = Param::whole("Simulated experiments", [100, 100_000], "10000")
            .more("Resampling")
            .when(OWN)
            .help("At each design. With 10,000, the power's standard error is at most 0.005.");
    }
}
