//! Webs from files, and from the niche model.

use ecostab::{
    Results,
    ecology::web::{body_size, niche},
};

use super::texts;
use crate::support::{
    assert_close, assert_has, assert_ratio, column, questions, refusal, refusal_of, run, run_on, says, value,
};

const POND: &str =
    "resource,consumer\nalga,flea\nmoss,flea\nflea,perch\nalga,perch\nperch,pike\nflea,pike\npike,pike\n";

/// Each species' trophic level, in the order of the names.
fn levels(results: &Results) -> Vec<(String, String)> {
    let mut rows = Vec::from_iter(
        texts(results, "species", "name")
            .into_iter()
            .zip(column(results, "species", "trophic_level").iter().map(|level| format!("{level:.3}"))),
    );
    rows.sort();
    rows
}

fn pond_levels() -> Vec<(String, String)> {
    [("alga", "1.000"), ("flea", "2.000"), ("moss", "1.000"), ("perch", "2.500"), ("pike", "3.250")]
        .map(|(name, level)| (name.into(), level.into()))
        .into()
}

#[test]
fn one_web_is_read_alike_from_every_plain_form() {
    let swapped = "Predator;Prey;note\nflea;alga;x\nflea;moss;\nperch;flea;\nperch;alga;\npike;perch;\npike;flea;\npike;pike;\npike;flea;seen twice\n";
    let from_r = "\"\",\"con.mass\",\"con.taxonomy\",\"res.taxonomy\"\n1,2,flea,alga\n2,2,flea,moss\n3,9,perch,flea\n4,9,perch,alga\n5,50,pike,perch\n6,50,pike,flea\n7,50,pike,pike\n";
    let with_zeros = format!(
        "{}\nmoss,pike,0\nalga,moss,0\n",
        POND.trim().replace('\n', ",1\n").replacen(",1", ",link", 1) + ",1"
    );
    let titled = format!("Table 2. Who eats whom\n\n{POND}alga,\n");
    let diets = ",flea,perch,pike\nalga,0.7,0.1,\nmoss,0.3,,\nflea,,0.9,0.2\nperch,,,0.7\npike,,,0.1\n";
    let diets_across =
        "predator,alga,moss,flea,perch,pike\nflea,70,30,0,0,0\nperch,10,0,90,0,0\npike,0,0,20,70,10\n";
    for file in [POND, swapped, from_r, &with_zeros, &titled, diets, diets_across] {
        let results = run_on("lab=web&hill=2&horizon=20", file);
        assert_eq!((levels(&results), value(&results, "links")), (pond_levels(), 7.0), "{file}");
        assert!(results.doubts.is_empty() && says(&results, "no measurement"), "{file}");
    }
}

#[test]
fn where_the_eater_is_unclear_a_doubt_says_what_follows_and_offers_the_other_way() {
    let upside_down = "a,b\nflea,alga\nflea,moss\nperch,flea\nperch,alga\npike,perch\npike,flea\npike,pike\n";
    let adjacency = ",alga,moss,flea,perch,pike\nalga,0,0,0,0,0\nmoss,0,0,0,0,0\nflea,1,1,0,0,0\nperch,1,0,1,0,0\npike,0,0,1,1,1\n";
    for file in [upside_down, upside_down.strip_prefix("a,b\n").unwrap(), adjacency] {
        let file = file.replace("pike,pike\n", "").replace("1,1,1\n", "1,1,0\n");
        let doubts = run_on("lab=web&horizon=1&hill=2", &file).doubts;
        assert_has(&doubts[0].message, "makes producers of “pike”");
        let turned = run_on(&format!("lab=web&horizon=1&hill=2&{}", doubts[0].choices[0].link), &file);
        assert_eq!((levels(&turned), turned.doubts.len()), (pond_levels(), 0), "{file}");
    }
    assert_eq!(
        value(&run_on("lab=web&horizon=1", "prey,predator\nsp. 1,sp. 2\nsp. 2,sp. 3\nsp. 1,sp. 3\n"), "size"),
        3.0
    );
    assert_eq!(value(&run_on("lab=web&horizon=1", "1 2\n1 3\n2 3\n3 4\n"), "size"), 4.0);
}

#[test]
fn the_shapes_that_people_type_and_that_databases_export_are_read_without_a_false_producer() {
    let with_none = format!("{POND}none,alga\nnone,moss\n");
    let in_cells = "species,eats\nflea,\"alga, moss\"\nperch,\"flea, alga\"\npike,\"perch, flea, pike\"\n";
    let wide = "predator,prey1,prey2,prey3\nflea,alga,moss,\nperch,flea,alga,\npike,perch,flea,pike\n";
    let typed = format!(
        "{},predation\nmoss,alga,competition\n",
        POND.trim().replace('\n', ",predation\n").replacen("predation", "type", 1)
    );
    let verbs = "source,interaction_type,target\nflea,eats,alga\nmoss,eatenBy,flea\nperch,preysOn,flea\nalga,eatenBy,perch\npike,eats,perch\npike,eats,flea\npike,eats,pike\n";
    let ecopath = ",Prey \\ predator,3,4,5\n1,alga,0.7,0.1,\n2,moss,0.2,,\n3,flea,,0.9,0.2\n4,perch,,,0.7\n5,pike,,,0.1\n6,Import,0.1,,\n7,Sum,1,1,1\n8,(1 - Sum),0,0,0\n";
    let marked = "Prey (columns) / Predator (rows),alga,moss,flea,perch,pike\nflea,x,x,,,\nperch,x,,x,,\npike,,,x,x,X\n";
    let with_mass = "Predator \\ Prey,body mass,alga,moss,flea,perch,pike\nflea,0.1,1,1,0,0,0\nperch,40,1,0,1,0,0\npike,900,0,0,1,1,1\n";
    let with_total = format!("{POND}Total,\n");
    let with_remarks = "prey,flea,perch,pike,remark\nalga,0.7,0.1,0,green\nmoss,0.3,0,0,green\nflea,0,0.9,0.2,small\nperch,0,0,0.7,big\npike,0,0,0.1,big\n";
    for file in
        [&with_total, with_remarks, &with_none, in_cells, wide, &typed, verbs, ecopath, marked, with_mass]
    {
        let results = run_on("lab=web&hill=2&horizon=20", file);
        assert_eq!(
            (levels(&results), value(&results, "links"), results.doubts.len()),
            (pond_levels(), 7.0, 0),
            "{file}"
        );
    }
}

#[test]
fn mistyped_and_abbreviated_names_raise_a_doubt_whose_choice_mends_them() {
    let mistyped = POND.replace("perch,pike", "pearch,pike").replace("flea,pike", "Flea,pike");
    let abbreviated = "prey/predator,al,mo,fl,pe,pi\nalga,0,0,1,1,0\nmoss,0,0,1,0,0\nflea,0,0,0,1,1\nperch,0,0,0,0,1\npike,0,0,0,0,1\n";
    for file in [&mistyped, abbreviated] {
        let doubts = run_on("lab=web&horizon=1", file).doubts;
        let mended = run_on(&format!("lab=web&horizon=1&{}", doubts[0].choices[0].link), file);
        assert_eq!((levels(&mended), mended.doubts.len()), (pond_levels(), 0), "{file}");
    }
}

#[test]
fn rates_follow_the_convention_unless_the_file_has_its_own() {
    let web = body_size::web(3, &[[1, 0], [2, 1], [2, 0]], 2.0, 100.0).unwrap();
    let upkeep = 0.314 * 100_f64.powf(1.5).powf(-0.25);
    assert_close(web.species[2].death, upkeep, 1e-14);
    assert_close(web.eats[1].attack, 8.0 * upkeep / (2.0 * 0.85 * 0.25), 1e-14);
    assert_close(web.eats[2].handling, 0.45 / (8.0 * upkeep), 1e-14);
    let own = run_on(
        "lab=web",
        "consumer,resource,attack rate,handling_time,efficiency,death\nhare,grass,4,0.5,0.5,0.4\n",
    );
    assert_close(column(&own, "species", "equilibrium")[0], 0.4 / (4.0 * 0.3), 1e-12);
    assert!(says(&own, "The file gives attack, handling, efficiency, death"));
}

#[test]
fn what_cannot_be_a_web_is_refused_with_its_cause() {
    let chain = |count: usize| {
        (0..count).fold("resource,consumer\n".to_owned(), |file, i| format!("{file}s{i},s{}\n", i + 1))
    };
    let dense = (0..150)
        .flat_map(|i| (0..i).map(move |j| format!("s{j},s{i}\n")))
        .fold("prey,predator\n".to_owned(), |file, row| file + &row);
    for (file, cause) in [
        (
            format!("{POND}rat,owl\nowl,rat\nowl,lynx\n"),
            "no producer under it, so they have no trophic level and no body size: “rat”, “owl”, “lynx”",
        ),
        (chain(300), "limit of 300 species"),
        (dense, "limit of 10,000 links"),
        ("consumer,resource,attack\nhare,grass,fast\n".into(), "Line 2: “attack” is “fast”"),
        ("consumer,resource,attack\nhare,grass,1\nhare,grass,2\n".into(), "Line 3 repeats a link"),
        (",a,b\na,-1,0.5\nb,-0.5,-1\n".into(), "Your matrix"),
        (",a,b\na,0,0\nb,0,0\n".into(), "no feeding link"),
        ("just some words\n".into(), "no web was found"),
    ] {
        assert_has(&refusal_of("lab=web&horizon=1", file), cause);
    }
    assert_has(&refusal("lab=web&file=pond.csv"), "files do not travel in links");
}

#[test]
fn several_webs_in_one_file_are_not_pooled_in_silence() {
    let file = "site,resource,consumer\nnorth,alga,flea\nsouth,moss,snail\nsouth,snail,duck\n";
    assert_has(&questions("lab=web", file), "“site” names 2 webs");
    let south = run_on("lab=web&only=site:south", file);
    assert_eq!((value(&south, "size"), south.doubts.len()), (3.0, 0));
}

#[test]
fn the_matrix_labs_doubt_about_a_diet_matrix_leads_here() {
    let file = ",alga,flea,perch\nalga,0,1,0.2\nflea,0,0,0.8\nperch,0,0,0\n";
    let doubts = run_on("lab=matrix", file).doubts;
    let offer = doubts
        .iter()
        .flat_map(|doubt| &doubt.choices)
        .find(|choice| choice.link.contains("lab=web"))
        .unwrap();
    assert_eq!(value(&run_on(&offer.link, file), "links"), 3.0);
}

#[test]
fn a_files_web_takes_events_and_sweeps_by_name() {
    let culled = run_on("lab=web&hill=2&events=time,species,kind,size;1,pike,pulse,0", POND);
    assert!(says(&culled, "“pike”"));
    assert!(
        run_on("lab=web&hill=2&view=sweep&x=death:pike&x_range=0.1,3&grid=5", POND).tables["changes"].rows()
            > 0
    );
}

#[test]
fn niche_webs_have_the_connectance_asked_for_and_diets_without_gaps() {
    for (size, connectance) in [(5, 0.25), (20, 0.15), (60, 0.05), (60, 0.3), (300, 0.1)] {
        for seed in 0..4 {
            let links = niche::links(size, connectance, seed).unwrap();
            assert_ratio(links.len() as f64, connectance * (size * size) as f64, 0.05);
            assert!(links.windows(2).all(|pair| pair[0][0] != pair[1][0] || pair[1][1] == pair[0][1] + 1));
            assert!(body_size::web(size, &links, 2.0, 10.0).is_ok());
        }
    }
    assert_ne!(niche::links(20, 0.15, 1), niche::links(20, 0.15, 2));
    assert_has(&refusal("lab=web&niche=300&connectance=0.2"), "more than 10,000 links");
    assert_has(&refusal("lab=web&niche=10&connectance=0.01"), "Raise the connectance");
    assert_eq!(value(&run("lab=web&niche=12&connectance=0.15&horizon=5"), "size"), 12.0);
}
