//! Checks, while compiling, that a lab's keys name only one another and one another's options.

use super::{ANY, Condition, Conditions, Kind, Param};

const fn is_same(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([first, rest @ ..], [other, others @ ..]) = (a, b) {
        if *first != *other {
            return false;
        }
        (a, b) = (rest, others);
    }
    a.is_empty() && b.is_empty()
}

/// The compiler shows `key` as the error if there is none such.
const fn find<'a>(mut all: &'a [Param], key: &str) -> &'a Param {
    while let [param, rest @ ..] = all {
        if is_same(param.key, key) {
            return param;
        }
        all = rest;
    }
    panic!("{}", key)
}

const fn is_option(param: &Param, value: &str) -> bool {
    let Kind::Choice { mut options } = param.kind else { return value.is_empty() || is_same(value, ANY) };
    while let [(option, _), rest @ ..] = options {
        if is_same(option, value) {
            return true;
        }
        options = rest;
    }
    false
}

const fn check_condition(all: &[Param], (key, mut values): Condition) {
    while let [value, rest @ ..] = values {
        assert!(is_option(find(all, key), value), "{}", *value);
        values = rest;
    }
}

const fn check_conditions(all: &[Param], mut conditions: Conditions) {
    while let [condition, rest @ ..] = conditions {
        check_condition(all, *condition);
        conditions = rest;
    }
}

/// Returns `all`, or stops the compiler at a word that is no key or option of theirs.
pub const fn consistent(all: &'static [Param]) -> &'static [Param] {
    let mut unchecked = all;
    while let [param, rest @ ..] = unchecked {
        check_conditions(all, param.when);
        if let Some(acts) = param.acts {
            check_conditions(all, acts);
        }
        if let Some((condition, _)) = param.barred {
            check_condition(all, condition);
        }
        if let Some(leader) = param.follows {
            find(all, leader);
        }
        assert!(param.featured.is_empty() || is_option(&all[0], param.featured), "{}", param.featured);
        let mut clearers = param.cleared_by;
        while let [key, others @ ..] = clearers {
            find(all, key);
            clearers = others;
        }
        unchecked = rest;
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What the compiler would say of a key beside the flag `shocks`.
    fn objection(param: Param) -> Option<String> {
        let all = vec![Param::flag("", "1").named::<bool>("shocks"), param].leak();
        let all: &'static [Param] = all;
        std::panic::catch_unwind(|| consistent(all)).err().map(|word| *word.downcast().unwrap())
    }

    #[test]
    fn a_misspelt_key_or_option_is_named() {
        let rho = Param::number("", [0.0, 1.0], "0").named::<f64>("rho");
        assert_eq!(objection(rho.when(&[("shocks", &["1"])]).cleared_by(&["shocks"])), None);
        assert_eq!(objection(rho.when(&[("shock", &["1"])])).unwrap(), "shock");
        assert_eq!(objection(rho.acts(&[("shocks", &["on"])])).unwrap(), "on");
        assert_eq!(objection(rho.cleared_by(&["shocks", "rh"])).unwrap(), "rh");
        assert_eq!(objection(rho.follows("shockss")).unwrap(), "shockss");
    }

    #[test]
    fn a_type_must_suit_its_key() {
        let is_refused = |declare: fn() -> Param| std::panic::catch_unwind(declare).is_err();
        assert!(!is_refused(|| Param::whole("", [1, 9], "").named::<Option<usize>>("grid")));
        assert!(is_refused(|| Param::whole("", [1, 9], "").named::<usize>("grid")));
        assert!(is_refused(|| Param::number("", [0.0, 1.0], "0").named::<usize>("rho")));
        assert!(is_refused(|| Param::text("", 9).named::<bool>("name")));
    }
}
