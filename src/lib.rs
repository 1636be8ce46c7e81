//! A lab for the stability of ecological communities.
//!
//! [`run`] takes the text after `#` in the address of an EcoStab page and returns its numbers.
//!
//! ```
//! // Symmetric competitors with r = 1: biomass varies by 2σ², however strongly they compete.
//! let results = ecostab::run("lab=pair&a12=0.5&a21=0.5&var=5&grid=8", None)?;
//! assert!((results.summary["var_biomass"].unwrap() - 10.0).abs() < 1e-9);
//! # Ok::<(), ecostab::Error>(())
//! ```
//!
//! The items on this page are the whole public API. The hidden modules are shared with the
//! project's WebAssembly binaries and tests, and change without notice.

#[doc(hidden)]
#[macro_use]
pub mod text;
#[doc(hidden)]
#[macro_use]
pub mod scenario;

mod doubt;
mod error;
#[doc(hidden)]
pub mod figure;
#[doc(hidden)]
pub mod import;
#[doc(hidden)]
pub mod labs;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod study;

pub use doubt::{Choice, Doubt};
#[doc(hidden)]
pub use ecostab_science::{ecology, numeric};
pub use error::Error;
pub use report::{Column, Results, Table};

/// Computes the scenario in `link` on the calling thread. `data` is the content of a file, for the
/// labs that read one.
///
/// # Errors
///
/// Names the key, cell or cause when the link or the data cannot be used.
pub fn run(link: &str, data: Option<&[u8]>) -> Result<Results, Error> {
    let labs = &labs::LABS;
    let scenario = if data.is_some() { labs.read_with_data(link) } else { labs.read(link) }?;
    let mut study =
        study::Study::for_results(labs, scenario, study::LONGEST_RUN_SECONDS)?.with_data(data.is_some());
    let encoding = study.scenario().encoding();
    study.finish(&study::Data::new(labs, data.map(|bytes| import::format::open(bytes, encoding))));
    study.results()
}
