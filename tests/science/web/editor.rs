//! Edits, and how the running community takes them.

use ecostab::{
    ecology::web::Disturbance,
    labs::{
        LABS,
        web::editor::{self, Edit, Item, Knob, Role},
    },
    numeric::random::Stream,
    report::{Body, Report},
    study::{Data, Study},
};

use super::{levels, texts};
use crate::support::{assert_has, assert_ratio, column, panel, run, value};

struct Desk(Study);

impl Desk {
    fn new(keys: &str) -> Self {
        Self(Study::for_page(&LABS, LABS.read(&format!("lab=web&{keys}")).unwrap()))
    }

    fn attempt(&mut self, edit: Edit) -> Result<(), String> {
        let planned = editor::with(&mut self.0, |editor| editor.plan(&edit))
            .unwrap()
            .map_err(|error| error.to_string())?;
        self.0.edit(&planned.changes).map_err(|error| error.to_string())
    }

    fn make(&mut self, edits: impl IntoIterator<Item = Edit>) -> String {
        edits.into_iter().for_each(|edit| self.attempt(edit).unwrap());
        self.0.scenario().link()
    }

    fn play(&mut self, ticks: usize) {
        self.0.animate(&mut |animation| {
            animation.advance(ticks);
            true
        });
    }

    fn page(&mut self) -> Report {
        self.0.finish(&Data::new(&LABS, None));
        self.play(0);
        self.0.news(true)
    }

    /// The abundances that the drawing shows.
    fn now(&mut self) -> Vec<f64> {
        let Body::Plot(plot) = panel(&self.page(), "web").body.clone() else { panic!("no drawing") };
        plot.network.as_ref().unwrap().nodes.iter().map(|node| node.abundance).collect()
    }
}

const K: usize = 1;

fn set(species: usize, column: usize, text: &str) -> Edit {
    Edit::Set(Knob::Cell(Item::Species(species), column), text.into())
}

#[test]
fn every_newcomer_persists_in_any_units() {
    for grass in
        ["name", "name,r,k;turf,0.002,5e6&horizon=1e5", "name,r,k,start;turf,300,0.004,0.001&horizon=1"]
    {
        let mut desk = Desk::new(&format!("species={grass}"));
        desk.make((grass == "name").then_some(Edit::Add(Role::Producer)));
        for top in 1..4 {
            let link = desk.make([Edit::Add(Role::Consumer), Edit::Feed([top, top - 1])]);
            assert_eq!(value(&run(&link), "persisting"), top as f64 + 1.0, "{link}");
        }
    }
    let two = || [Edit::Add(Role::Producer), Edit::Add(Role::Producer)].into_iter();
    let rivals = levels(&Desk::new("species=name").make(two().chain([Edit::Compete([0, 1])])));
    let helped =
        levels(&Desk::new("species=name").make(two().chain([Edit::Help([0, 1]), Edit::Help([1, 0])])));
    assert!(rivals.iter().all(|n| (5.0..9.0).contains(n)) && helped.iter().all(|n| (11.0..30.0).contains(n)));
    let fed = levels(&Desk::new("species=name").make([
        Edit::Add(Role::Nutrient),
        Edit::Add(Role::Producer),
        Edit::Feed([1, 0]),
    ]));
    assert!(fed[0] < 6.0 && fed[1] > 0.0);
}

#[test]
fn an_edit_acts_from_now_and_restart_gives_the_links_own_run() {
    let mut desk = Desk::new("");
    desk.play(700);
    let before = desk.now();
    let link = desk.make([set(0, K, "15"), Edit::Rename(1, "hare".into()), Edit::Add(Role::Consumer)]);
    desk.now().iter().zip(&before).for_each(|(&after, &before)| assert_ratio(after, before, 1e-14));
    assert_has(&panel(&desk.page(), "time").caption, "Edited under way");
    desk.0.animate(&mut |animation| {
        animation.restart();
        true
    });
    desk.play(900);
    assert_eq!(desk.now(), column(&run(&link), "path", "abundance")[2700..2703]);
}

#[test]
fn culls_and_harvests_repeat_from_the_link_bit_for_bit() {
    for keys in ["", "var=0.01&seed=5", "horizon=77.7"] {
        let mut desk = Desk::new(keys);
        desk.play(333);
        let before = desk.now()[1];
        desk.make([Edit::Disturb(1, Disturbance::Pulse, 0.5)]);
        assert_ratio(desk.now()[1], before / 2.0, 1e-6);
        desk.play(500);
        let link = desk.make([Edit::Disturb(0, Disturbance::Press, 0.2)]);
        desk.play(2000);
        assert_eq!(desk.now(), column(&run(&link), "species", "final"), "{keys}");
    }
}

#[test]
fn a_cull_at_the_end_makes_room_for_what_follows() {
    let mut desk = Desk::new("");
    desk.play(2000);
    assert_has(&desk.make([Edit::Disturb(1, Disturbance::Pulse, 0.0)]), "horizon=400");
    assert_eq!((desk.0.animate(&mut |_| false), desk.now()[1]), (Some([1000, 2000]), 0.0));
}

#[test]
fn a_run_that_an_edit_sends_elsewhere_than_the_verdict_says_so() {
    let notices = |alpha: f64| {
        let mut desk = Desk::new(&format!(
            "species=name,r,k,start;a,1,10,6;b,1,10,4&competes=on,of,alpha;a,b,{alpha};b,a,{alpha}"
        ));
        desk.play(500);
        desk.make([set(1, K, "14")]);
        desk.page().notices.join(" ")
    };
    assert_has(&notices(1.5), "ends otherwise. The community settles. Lost: “b”.");
    assert_eq!(notices(0.5), "");
}

#[test]
fn a_refused_edit_names_its_cause_and_changes_nothing() {
    let mut desk = Desk::new("");
    let tables = |eats: &str| Edit::Tables(vec!["name\tr\ngrass\t1".into(), eats.into()]);
    for (edit, cause) in [
        (set(0, K, "-3"), "K of “grass” is −3"),
        (Edit::Rename(0, "rabbit".into()), "two species are called “rabbit”"),
        (Edit::Rename(0, " ".into()), "needs a name"),
        (tables("consumer,resource\nwolf,grass"), "no species called “wolf”"),
    ] {
        assert_has(&desk.attempt(edit).unwrap_err(), cause);
        assert_eq!(desk.0.scenario().link(), "v=1&lab=web");
    }
    desk.make((2..30).map(|_| Edit::Add(Role::Consumer)));
    assert_has(&desk.attempt(Edit::Add(Role::Producer)).unwrap_err(), "at most 30");
}

#[test]
fn tables_can_be_pasted_from_a_spreadsheet_in_any_locale() {
    let species = "Species\tK\tr\tdeath\r\nPoa, annual\t6\t1,0\t\r\nhare\t\t\t0,4\r\n";
    let eats = "resource; consumer; handling; efficiency\n\"Poa, annual\"; hare; 0,5; 0,5";
    let results = run(&Desk::new("").make([Edit::Tables(vec![species.into(), eats.into()])]));
    assert_eq!(texts(&results, "species", "name"), ["Poa, annual", "hare"]);
    assert_ratio(column(&results, "species", "equilibrium")[0], 4.0 / 3.0, 1e-12);
}

#[test]
fn a_value_set_on_its_own_follows_its_species_and_goes_with_it() {
    let mut desk = Desk::new("x=k:grass&x_value=7");
    assert_has(&desk.make([set(0, K, "8")]), "v=1&lab=web&x=k%3Agrass&x_value=8");
    assert_has(&desk.make([Edit::Rename(0, "turf".into())]), "x=k%3Aturf&x_value=8");
    let swept = desk.make([Edit::Sweep(Knob::Cell(Item::Species(1), 2))]);
    assert!(
        swept.contains("turf,1,8,") && swept.contains("x=death%3Arabbit") && !swept.contains("x_value"),
        "{swept}"
    );
    assert!(!desk.make([Edit::Remove(Item::Species(1))]).contains("x="));
}

#[test]
fn a_small_random_web_becomes_a_drawing_when_it_is_edited_and_a_large_one_does_not() {
    let keys = "niche=9&connectance=0.2&hill=2";
    let link = Desk::new(keys).make([Edit::Rename(0, "alga".into())]);
    assert!(!link.contains("niche"));
    assert_eq!(levels(&link), levels(&format!("lab=web&{keys}")));
    let mut large = Desk::new("niche=40&hill=2&horizon=5");
    assert_has(&large.attempt(set(0, K, "2")).unwrap_err(), "not redrawn");
    assert_has(&large.make([Edit::Disturb(0, Disturbance::Pulse, 0.5)]), "events=");
}

#[test]
fn any_run_of_edits_leaves_a_link_that_reads_and_tables_that_give_it_back() {
    for seed in 0..12 {
        let (mut desk, mut stream) = (Desk::new("horizon=20"), Stream::new(seed, &[]));
        for _ in 0..30 {
            let size = editor::with(&mut desk.0, |editor| editor.outline().species.len()).unwrap();
            let [a, b] = [(); 2].map(|()| stream.below(size));
            let offers = editor::with(&mut desk.0, |editor| editor.offers(a, b)).unwrap();
            let buttons = editor::with(&mut desk.0, |editor| editor.inspect(Item::Species(a)))
                .unwrap()
                .map(|shown| shown.buttons)
                .unwrap_or_default();
            let mut edits = vec![
                Edit::Add([Role::Producer, Role::Consumer, Role::Nutrient][stream.below(3)]),
                Edit::Rename(a, ["a,b", "\"q\"", "x;y", "50%", "k:z", "é🦊"][stream.below(6)].into()),
                set(a, stream.below(7), ["0", "", "1e30", "1e-30", "3"][stream.below(5)]),
                Edit::Move(a, [stream.uniform(), stream.uniform()]),
            ];
            edits.extend(
                offers
                    .into_iter()
                    .chain(buttons.into_iter().skip(2 * stream.below(2)))
                    .map(|button| button.edit),
            );
            desk.attempt(edits.swap_remove(stream.below(edits.len()))).ok();
            desk.play(stream.below(200));
            assert_eq!(desk.0.news(true).error, None, "{}", desk.0.scenario().link());
        }
        let (link, typed) =
            (desk.0.scenario().link(), editor::with(&mut desk.0, |editor| editor.tables()).unwrap());
        assert_eq!(desk.make([Edit::Tables(typed)]), link);
    }
}
