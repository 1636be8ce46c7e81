//! A task is redone when a setting that it was given changes, and only then.

use ecostab::{
    labs::LABS,
    study::{Data, Study},
};

use crate::support::{run, run_on, says};

/// Whether `changes` start any job on a page that has finished `link`.
fn starts_work(link: &str, changes: &str) -> bool {
    let mut study = Study::for_page(&LABS, LABS.read(link).unwrap());
    study.finish(&Data::new(&LABS, None));
    study.change(LABS.edited(study.scenario(), changes).unwrap());
    !study.is_finished()
}

#[test]
fn only_what_a_task_is_given_starts_it_again() {
    let cases: [(&str, &[&str], &[&str]); 7] = [
        (
            "lab=series&view=plan&plan_trials=100",
            &["plan_plots=30", "plan_censuses=3"],
            &["plan_plots=31", "plan_effect=2"],
        ),
        ("lab=matrix&view=press&draws=40", &["press=Grazer", "direction=add"], &["negate=1", "seed=2"]),
        (
            "lab=pair&map=simulate&grid=4&steps=20",
            &["a12=0.9", "start1=5", "map=ratio", "of=n1", "reps=3", "title=Hello"],
            &["a12=1.5", "k2=90", "seed=2", "student=Ann", "map=extinction"],
        ),
        ("lab=diversity&sizes=2&reps=2&steps=10", &["metric=cv", "one_rho=0.5"], &["kappa=0.5", "rhi=2"]),
        ("lab=coexistence&sizes=3&reps=2", &["overlay=0", "cap=9"], &["symmetry=0.5", "lo=0.05"]),
        ("lab=matrix&view=dispersion&reps=1", &["negate=1", "delta=1"], &["trial_size=3"]),
        ("lab=series&view=growth&boots=0", &["reveal=1", "nulls=9"], &["lag=1", "end=12", "log=1"]),
    ];
    for (link, idle, working) in cases {
        idle.iter().for_each(|change| assert!(!starts_work(link, change), "{link}: {change}"));
        working.iter().for_each(|change| assert!(starts_work(link, change), "{link}: {change}"));
    }
}

#[test]
fn a_file_that_a_lab_does_not_read_is_mentioned() {
    assert!(says(&run_on("lab=pair&grid=2&steps=9", "-1,0\n0,-1"), "The file was not used"));
    assert!(!says(&run_on("lab=matrix", "-1,0\n0,-1"), "not used"));
    assert!(!says(&run("lab=pair&grid=2&steps=9"), "not used"));
}
