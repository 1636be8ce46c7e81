//! Reading and writing numbers.

/// Reads a finite number written with a decimal point, and with any minus sign or Fortran's `D`.
pub fn parse_plain(text: &str) -> Option<f64> {
    let text = text.trim();
    let parsed = text.parse::<f64>().ok().or_else(|| {
        let plain = |c: char| match c {
            '−' | '–' | '‐' | '‑' | '‒' | '－' => '-',
            'D' => 'e',
            other => other,
        };
        text.chars().map(plain).collect::<String>().parse().ok()
    });
    // Adding zero turns −0 into 0.
    parsed.filter(|value| value.is_finite()).map(|value| value + 0.0)
}

/// Reads a number typed into a box or a link, where a comma is a decimal mark.
pub fn parse_number(text: &str) -> Option<f64> {
    // An address turns the plus of 1e+3 into a space.
    parse_plain(&text.replacen(',', ".", 1).replacen("e ", "e+", 1))
}

/// The shortest text that reads back as the same number.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// `value` rounded to `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.max(1) - 1).parse().unwrap_or(value)
}

/// The least of 1, 2, 5, 10, 20, … times a power of ten that is at least `value`.
pub fn round_up(value: f64) -> f64 {
    let power = libm::exp10(libm::log10(value).floor());
    let steps = [1.0, 2.0, 5.0].map(|step| rounded(step * power, 1));
    steps.into_iter().find(|&step| step >= value).unwrap_or(rounded(10.0 * power, 1))
}

/// `value` without the rounding error of a short sum, so that 0.1 + 0.2 is written 0.3.
pub fn tidy(value: f64) -> f64 {
    (value * 1e12).round() / 1e12 + 0.0
}

/// A number for display, with a true minus sign. An undefined one is a dash.
pub fn significant(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return "–".into();
    }
    let short = rounded(value, digits) + 0.0;
    let text = if short != 0.0 && !(1e-4..1e7).contains(&short.abs()) {
        format!("{short:e}")
    } else if value.abs() >= libm::exp10(digits as f64) {
        value.round().to_string()
    } else {
        short.to_string()
    };
    text.replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_people_type() {
        for text in ["-0.5", "−0,5", " -.5 ", "-5e-1", "-0.05e 1"] {
            assert_eq!(parse_number(text), Some(-0.5), "{text}");
        }
        for text in ["", "NaN", "inf", "1e999", "1,2,3", "0x10", "1 2"] {
            assert_eq!(parse_number(text), None, "{text}");
        }
    }

    #[test]
    fn shows_significant_digits() {
        let shown = [2.62161, -0.000012346, 123456.7, 0.0, -0.0, f64::NAN, 3e9].map(|x| significant(x, 4));
        assert_eq!(shown, ["2.622", "−1.235e−5", "123457", "0", "0", "–", "3e9"]);
    }
}
