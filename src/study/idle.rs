//! Finds the keys that a link sets to no effect, so that nobody takes them for having had one.

use crate::{
    scenario::{ANY, Param, Scenario},
    text::{Readable, quoted},
};

/// Keys that have no effect, and why.
pub struct Idle {
    keys: &'static [&'static str],
    reason: String,
}

/// `keys` and the reason, if `holds`.
pub fn idle_if(holds: bool, keys: &'static [&'static str], reason: String) -> Option<Idle> {
    holds.then_some(Idle { keys, reason })
}

fn label(s: &Scenario, key: &str) -> String {
    format!("{} ({key})", quoted(&s.param(key).label.readable()))
}

/// Why the declared conditions of `param` are not met, if they are not.
fn unmet(s: &Scenario, param: &Param) -> Option<String> {
    let mut followers = s.params().filter(|other| other.follows == Some(param.key)).peekable();
    if followers.peek().is_some() && followers.all(|other| s.is_set(other.key)) {
        return Some(tr!("each species has its own value"));
    }
    if let Some((_, reason)) = param.barred.filter(|(when, _)| s.meets(when)) {
        return Some(reason.readable());
    }
    let &(key, values) = param.acts.unwrap_or(param.when).iter().find(|condition| !s.meets(condition))?;
    let other = label(s, key);
    Some(match values {
        _ if key == "view" => tr!("it belongs to another view"),
        [""] => tr!("{other} is in use", other),
        [ANY] => tr!("it needs {other}", other),
        _ => {
            let wanted = Vec::from_iter(values.iter().map(|value| quoted(&s.label(key, value))));
            tr!("it needs {other} to be {wanted}", other, wanted = wanted.join(&tr!(" or ")))
        }
    })
}

/// The keys that are set, and whose declared conditions are met.
pub fn acting(s: &Scenario) -> impl Iterator<Item = &'static str> {
    s.params().filter(|param| s.is_set(param.key) && unmet(s, param).is_none()).map(|param| param.key)
}

/// A notice for each reason that some keys have no effect. An unmet condition goes unmentioned for a
/// key that `is_familiar`: its control has come and gone before the visitor's eyes.
pub fn notices(s: &Scenario, particular: &[Idle], is_familiar: &dyn Fn(&str) -> bool) -> Vec<String> {
    let mut found: Vec<(String, Vec<String>)> = Vec::new();
    let set = s.values().map(|(key, _)| key).filter(|key| s.is_set(key));
    for key in set {
        let given = particular.iter().find(|idle| idle.keys.contains(&key)).map(|idle| idle.reason.clone());
        let Some(reason) = given.or_else(|| unmet(s, s.param(key)).filter(|_| !is_familiar(key))) else {
            continue;
        };
        match found.iter_mut().find(|(earlier, _)| *earlier == reason) {
            Some((_, keys)) => keys.push(label(s, key)),
            None => found.push((reason, vec![label(s, key)])),
        }
    }
    let notice = |(reason, keys): (String, Vec<String>)| {
        tr!("No effect here, since {reason}: {keys}.", reason, keys = keys.join(", "))
    };
    found.into_iter().map(notice).collect()
}
