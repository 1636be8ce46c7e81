//! Picking a matrix's rows by name, or by a column of treatments.

use ecostab::{
    Choice,
    import::{
        format::{Book, Library},
        matrix::{Offers, Options, read_offering},
    },
};

use crate::support::{assert_has, questions, refusal_of, run_on, value};

/// Triangular, so that the largest eigenvalue is −1 in the shade and −4 in the sun.
const SHADE: [&str; 3] = ["-1,0.5,0.25", "0,-2,0.5", "0,0,-3"];
const SUN: [&str; 3] = ["-6,0.5,0.5", "0,-5,0.25", "0,0,-4"];
const SPECIES: [&str; 3] = ["ash", "elm", "oak"];
const WITH_COVARIATES: &str = ",ash,elm,oak\nconst,9,8,7\nelm,0,-2,0.5\nlight,1,2,3\nash,-1,0.5,0.25\noak,0,0,-3\nwind,4,5,6\nice,7,8,9\nsnow,1,1,2";

/// `line` makes a row from its number, treatment, species and entries.
fn stacked(header: &str, is_interleaved: bool, line: fn(usize, &str, &str, &str) -> String) -> String {
    let row = |number: usize| {
        let (treatment, species) =
            if is_interleaved { (number % 2, number / 2) } else { (number / 3, number % 3) };
        line(number, ["shade", "sun"][treatment], SPECIES[species], [SHADE, SUN][treatment][species])
    };
    format!("{header}\n{}", Vec::from_iter((0..6).map(row)).join("\n"))
}

fn links(choices: &[Choice]) -> Vec<&str> {
    choices.iter().map(|choice| choice.link.as_str()).collect()
}

fn refused(link: &str, file: &str) -> ecostab::Error {
    ecostab::run(link, Some(file.as_bytes())).unwrap_err()
}

fn size_and_largest(keys: &str, file: &str) -> [f64; 2] {
    let results = run_on(&format!("lab=matrix&{keys}"), file);
    ["size", "max_real"].map(|name| (value(&results, name) * 1e9).round() / 1e9)
}

#[test]
fn a_matrix_for_each_treatment_is_offered_however_the_rows_are_laid_out() {
    for file in [
        stacked("species,light,ash,elm,oak", true, |_, light, name, row| format!("{name},{light},{row}")),
        stacked("light,species,ash,elm,oak", false, |_, light, name, row| format!("{light},{name},{row}")),
        stacked("species,ash,elm,oak,light", true, |_, light, name, row| format!("{name},{row},{light}")),
        stacked(",light,species,ash,elm,oak", true, |n, light, name, row| {
            format!("{},{light},{name},{row}", n + 1)
        }),
        stacked("light,code,species,ash,elm,oak", false, |_, light, name, row| {
            format!("{light},{light}!,{name},{row}")
        }),
        stacked("light,ash,elm,oak", false, |_, light, _, row| format!("{light},{row}")),
        stacked("light,species,A,E,O", true, |_, light, name, row| format!("{light},{name},{row}")),
        // Merged cells.
        stacked("light,species,ash,elm,oak", false, |n, light, name, row| {
            format!("{},{name},{row}", [light, "", ""][n % 3])
        }),
        stacked("species,light,ash,elm,oak", true, |n, light, name, row| {
            format!("{},{light},{row}", [name, ""][n % 2])
        }),
    ] {
        let error = refused("lab=matrix", &file);
        assert_has(&error.to_string(), "a matrix for each “light”");
        let [shade, sun] = links(error.choices())[..] else { panic!("{file}") };
        assert_eq!(size_and_largest(shade, &file), [3.0, -1.0], "{file}");
        assert_eq!(size_and_largest(sun, &file), [3.0, -4.0], "{file}");
        assert_eq!(size_and_largest("only=LIGHT:sun", &file), [3.0, -4.0], "{file}");
        assert_eq!(questions(&format!("lab=matrix&{sun}"), &file), "", "{file}");
    }
}

#[test]
fn two_dividing_columns_are_asked_for_in_turn() {
    let mut file = "year,plot,species,a,b".to_owned();
    for (year, plot) in [(2001, 1), (2001, 2), (2002, 1), (2002, 2)] {
        file += &format!("\n{year},{plot},a,-{year}.{plot},0\n{year},{plot},b,1,-9999");
    }
    let first = refused("lab=matrix", &file).choices()[1].link.clone();
    let second = refused(&format!("lab=matrix&{first}"), &file).choices()[0].link.clone();
    assert_eq!(size_and_largest(&second, &file), [2.0, -2002.1]);
    assert_has(&refusal_of("lab=matrix&only=year:2003", &file), "never holds “2003”");
    assert_has(&refusal_of("lab=matrix&only=year:2001,year:2002,plot:1", &file), "for each “year”");
}

#[test]
fn rows_named_like_the_columns_are_offered_and_no_block_of_other_rows() {
    let error = refused("lab=matrix", WITH_COVARIATES);
    assert_eq!(links(error.choices())[0], "layout=named");
    assert!(!links(error.choices()).iter().any(|link| link.starts_with("block")));
    assert_eq!(size_and_largest("layout=named", WITH_COVARIATES), [3.0, -1.0]);
    assert_eq!(size_and_largest("layout=named", &WITH_COVARIATES[1..]), [3.0, -1.0]);
    assert_eq!(size_and_largest("keep=OAK,elm", WITH_COVARIATES), [2.0, -2.0]);
    assert_has(
        &refusal_of("lab=matrix&layout=named", format!("{WITH_COVARIATES}\nash,1,1,1")),
        "second row for “ash”",
    );
    assert_has(&refusal_of("lab=matrix&layout=named", "1,2\n3,4"), "named like columns");
}

#[test]
fn species_are_kept_by_name_in_a_table_or_a_list() {
    let list = "from,to,weight\nash,ash,-1\nelm,elm,-2\noak,oak,-3\nash,elm,1\nelm,ash,0";
    for file in [list, ",ash,elm,oak\nash,-1,0,0\nelm,1,-2,0\noak,0,0,-3"] {
        assert_eq!(size_and_largest("keep=Oak,elm", file), [2.0, -2.0]);
        assert_has(&refusal_of("lab=matrix&keep=oak,yew", file), "“yew” is not one of");
        assert_has(&refusal_of("lab=matrix&keep=oak", file), "at least 2");
    }
}

#[test]
fn a_diet_table_can_lose_the_rows_that_are_no_species() {
    let diet =
        "prey,cod,krill,algae\ncod,0.1,0,0\nkrill,0.8,0,0\nalgae,0,0.5,0\ndetritus,0,0.5,0\nImport,0.1,0,0";
    let results = run_on("lab=matrix", diet);
    let doubt = results.doubts.iter().find(|doubt| doubt.message.contains("“detritus”, “Import”")).unwrap();
    assert_eq!(value(&results, "size"), 5.0);
    assert_eq!(size_and_largest(&doubt.choices[0].link, diet), [3.0, 0.1]);
}

#[test]
fn na_in_a_list_of_links_can_be_made_zero_with_a_click() {
    let list = "focal,neighbour,magnitude\na,a,-1\na,b,NA\nb,a,2\nb,b,-3";
    assert_eq!(size_and_largest(&run_on("lab=matrix", list).doubts[0].choices[0].link, list), [2.0, -1.0]);
}

#[test]
fn a_menu_changes_its_own_column_and_keeps_the_others() {
    let lines = ["1,x", "1,y", "2,x", "2,y"].map(|place| format!("{place},a,b,1\n{place},b,a,2\n"));
    let text = format!("year,site,from,to,weight\n{}", lines.concat());
    let cells = Library::new(Book::of_text(text)).cells(0, None).unwrap();
    let (options, mut offers) =
        (Options { only: vec!["Year:2".into(), "site:x".into()], ..Options::default() }, Offers::default());
    read_offering(&cells, &options, &mut offers).unwrap();
    let [year, site] = &offers.dividers[..] else { panic!("{offers:?}") };
    assert_eq!([&year.chosen[..], &site.chosen], [["2"], ["x"]]);
    let only = |choice: Choice| form_urlencoded::parse(choice.link.as_bytes()).next().unwrap().1.into_owned();
    assert_eq!(only(year.choice(String::new(), Some("1"))), "site:x,year:1");
    assert_eq!(only(site.choice(String::new(), None)), "Year:2");
}

#[test]
fn a_mistyped_name_in_a_list_is_doubted_and_a_spelling_can_be_merged() {
    let list = |last: &str| {
        let pairs =
            SPECIES.iter().flat_map(|a| SPECIES.map(|b| format!("{a},{b},{}\n", -i32::from(*a == b))));
        format!("from,to,weight\n{}", String::from_iter(pairs).replace("oak,oak", &format!("{last},oak")))
    };
    assert_eq!(questions("lab=matrix", list("oak")), "");
    assert_has(&questions("lab=matrix", list("oka")), "“oka” is on only one line");
    let merge = &run_on("lab=matrix", list("Oak.")).doubts[0].choices[0];
    assert_eq!(size_and_largest(&merge.link, &list("Oak.")), [3.0, -1.0]);
}

#[test]
fn a_row_of_units_and_a_column_of_remarks_are_passed_over() {
    assert_eq!(size_and_largest("", ",a,b\n,-,-\na,-1,0\nb,1,-2"), [2.0, -1.0]);
    assert_eq!(size_and_largest("", "from,to,weight\n,,per day\na,a,-1\nb,b,-2\na,b,1"), [2.0, -1.0]);
    assert_eq!(size_and_largest("layout=web", ",a,b,Remarks\na,1,0,ok\nb,0,0,ok\nc,0,1,new"), [3.0, 1.0]);
}

#[test]
fn growth_rates_among_the_links_are_doubted_and_can_be_left_out() {
    let list = "kind,source_taxon,target_taxon,value\nrate,NA,7,0.5\nrate,NA,9,0.4\nlink,7,7,-1\nlink,9,9,-2\nlink,7,9,1";
    let choice = &run_on("lab=matrix", list).doubts[0].choices[0];
    assert_eq!(size_and_largest(&choice.link, list), [2.0, -1.0]);
}
