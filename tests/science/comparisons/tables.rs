//! Made-up surveys, and the page that shows them.

use ecostab::{
    import::format,
    labs::LABS,
    numeric::random::Stream,
    report::Report,
    study::{Data, Study},
};

/// What the page shows for a file.
pub fn page_on(link: &str, data: impl AsRef<[u8]>) -> Report {
    let mut study = Study::for_page(&LABS, LABS.read_with_data(link).unwrap());
    let book = format::open(data.as_ref(), study.scenario().encoding());
    study.finish(&Data::new(&LABS, Some(book)));
    study.news(true)
}

/// "Across plots", without the cyclic shifts.
pub fn compared(keys: &str, data: impl AsRef<[u8]>) -> Report {
    page_on(&format!("lab=series&view=plots&nulls=0&{keys}"), data)
}

/// One plot: its cells under the headings, its censuses, and the CV of its species.
pub struct Sown {
    pub labels: String,
    pub censuses: usize,
    pub cv: f64,
}

pub fn sown(labels: String) -> Sown {
    Sown { labels, censuses: 8, cv: 0.2 }
}

/// Three independent lognormal species in each plot.
pub fn simulated(headings: &str, plots: impl IntoIterator<Item = Sown>, seed: u64) -> String {
    let (mut text, mut stream) = (format!("{headings},year,Poa,Carex,Salvia\n"), Stream::new(seed, &[]));
    for Sown { labels, censuses, cv } in plots {
        for year in 2001..2001 + censuses {
            let [a, b, c] = [60.0, 50.0, 40.0].map(|level| level * (cv * stream.normal()).exp());
            text += &format!("{labels},{year},{a:.2},{b:.2},{c:.2}\n");
        }
    }
    text
}

/// Five incomplete blocks, whose fields hold one to three quadrats. "fed" is twice in B1, and "late"
/// has a block to itself. Counts follow from a formula, so that statsmodels can be given the same.
pub fn unbalanced() -> String {
    let fields = [
        (1, "control"),
        (1, "dry"),
        (1, "fed"),
        (1, "fed"),
        (2, "control"),
        (2, "dry"),
        (3, "dry"),
        (3, "fed"),
        (4, "control"),
        (4, "dry"),
        (4, "fed"),
        (5, "late"),
        (5, "late"),
    ];
    let mut text = "Block,Treatment,Field,dose,quadrat,year,Poa,Carex,Salvia\n".to_owned();
    for (field, (block, treatment)) in fields.into_iter().enumerate() {
        for (quadrat, year) in (0..1 + field % 3).flat_map(|quadrat| (0..8).map(move |year| (quadrat, year)))
        {
            let [a, b, c] = [1, 2, 3].map(|species| {
                let spread = 5 + block + species + 9 * usize::from(treatment == "dry");
                20 + (field * 7 + year * year * (species + quadrat + 1) + year * 3) % spread
            });
            let dose = 1 + field * field % 7;
            text += &format!(
                "B{block},{treatment},F{field},{dose},F{field}q{quadrat},{},{a},{b},{c}\n",
                2001 + year
            );
        }
    }
    text
}
