//! Parameters that each student gets their own value of.

use super::{Kind, Param, Value};
use crate::{
    numeric::random::{Stream, mix},
    text::{exact, quoted, tidy},
};

/// A value from the range in `item`, such as `r:0.3:1.5`, with its key.
pub fn draw<'a>(
    item: &str,
    mut params: impl Iterator<Item = &'a Param>,
    seed: u64,
) -> Result<(&'static str, String), String> {
    let [key, least, most] = Vec::from_iter(item.split(':').map(str::trim))[..] else {
        return Err(tr!("{given} is not of the form key:least:most.", given = quoted(item)));
    };
    let found = params.find(|param| param.key == key && key != "seed" && !param.list);
    let Some(param @ Param { kind: Kind::Number { whole, .. }, .. }) = found else {
        return Err(tr!("{given} is not a parameter that takes one number.", given = quoted(key)));
    };
    let [least, most] = [f64::parse(&param.normalise(least)?), f64::parse(&param.normalise(most)?)];
    if least > most {
        return Err(tr!("the range of {key} runs backwards.", key));
    }
    // In round steps, of which the range has at least 30, so that a student can read and copy the value.
    let step = libm::exp10(libm::log10((most - least) / 30.0).floor()).max(if *whole { 1.0 } else { 1e-12 });
    let value = Stream::new(key.bytes().fold(seed, |seed, letter| mix(seed, letter.into())), &[])
        .between(least, most);
    Ok((param.key, exact(tidy((value / step).round() * step).clamp(least, most))))
}
