//! The keys of the growth fit.

use crate::{
    ecology::growth::Errors,
    scenario::{Choose, Conditions, Param},
};

const GROWTH: Conditions = &[("view", &["growth"])];

choices! { impl Errors {
    Plain = "plain" => "Of one size",
    Log = "log" => "In proportion (log)",
} }

pub const KEYS: &[Param] = &[
    Param::choice("errors", "Counting errors are", Errors::OPTIONS).main().when(GROWTH).help(
        "Fits the counts, or their logarithms, which gives small counts more say and leaves out zeros.",
    ),
    Param::flag("reveal", "Show the true values", "0")
        .main()
        .when(&[("view", &["growth"]), ("file", &[""]), ("counts", &[""]), ("from", &[""])])
        .help("The r, K and α that the simulated cultures were made with."),
];
