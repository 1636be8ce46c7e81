//! Tells whoever listens how far a long reading has come.

use std::cell::Cell;

thread_local! {
    static LISTENER: Cell<fn(f64)> = const { Cell::new(|_| {}) };
    static LAST_PERCENT: Cell<usize> = const { Cell::new(0) };
}

pub fn listen(listener: fn(f64)) {
    LISTENER.set(listener);
}

/// `done` of `all` steps of the stage that fills `stage` of the bar. Only whole percents are passed on.
pub fn report([from, to]: [f64; 2], done: usize, all: usize) {
    let share = from + (to - from) * done as f64 / all.max(1) as f64;
    let percent = (100.0 * share) as usize;
    if LAST_PERCENT.replace(percent) != percent {
        LISTENER.get()(share);
    }
}
