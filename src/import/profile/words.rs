//! Words in a header. They are weak evidence: they break ties, and structure decides.

use crate::import::labels::label_key;

/// Words in lower case, divided by spaces.
#[derive(Clone, Copy)]
pub struct Words(&'static str);

pub const YEAR: Words = Words("year yr jahr jaar année annee año ano anno år rok год 年 vuosi");
pub const MONTH: Words = Words("month mon mo monat maand mois mes mês mese 月");
pub const WEEK: Words = Words("week wk woche semaine semana");
pub const DAY: Words = Words("day doy dai dpi tag jour día dia dag");
pub const OTHER_TIME: Words = Words(
    "time date census step t timestep timepoint period generation datetime sampledate eventdate datum fecha hour tempo tiempo zeit",
);
pub const TIMES: [Words; 5] = [YEAR, MONTH, WEEK, DAY, OTHER_TIME];
pub const SEASON: Words = Words("season cut harvest visit survey round session saison quarter");
pub const SPECIES: Words = Words(
    "species taxon taxa sp spp code scientific art espèce espece especie espécie specie soort otu asv genusspecies",
);
/// Of anything, but beside a column of counts, most often of species.
pub const NAME: Words = Words("name nom nombre nome naam");
pub const GENUS: Words = Words("genus");
pub const VALUE: Words = Words("abundance abund value count biomass cover density n number mass individual");
/// Taken for the abundance only if none of [`VALUE`] is there.
pub const MORE_VALUE: Words =
    Words("total catch cpue capture anpp reads anzahl abondance abundancia aantal num");
/// What a plate reader or a counter gives.
pub const READING: Words = Words("od absorbance abs fluorescence cfu cells");
pub const PLOT: Words = Words("plot subplot site group block replicate rep quadrat lake station transect");
/// Places and treatments, which tell plots apart only where the records need it.
pub const MORE_PLOT: Words = Words(
    "field treatment trt pond tank jar culture flask well quad reservoir sheet vial tube bottle microcosm mesocosm route location locality watershed island reef stream experiment exp study",
);
/// What is noted of one animal or one tree.
pub const BODY: Words = Words("length weight wt wgt sex age dbh height wing tarsus ring band");
pub const COVARIATE: Words = Words(
    "temp temperature sst ph salinity rain rainfall precip precipitation ppt depth elevation altitude lat latitude lon long longitude easting northing utm moisture humidity oxygen conductivity secchi turbidity chlorophyll nitrate phosphate ammonium nitrogen phosphorus phosph tp effort area richness diversity shannon mean average sd se stdev",
);
/// Whole names, since there is a Rock Wren and a Water Vole.
pub const NOT_ALIVE: Words = Words(
    "litt bare bareground baresoil barerock rock rocks stone stones gravel soil sand water openwater dead standingdead deadwood thatch dung debris detritus",
);

impl Words {
    fn has(self, key: &str) -> bool {
        self.0.split(' ').any(|word| word == key)
    }

    /// Whether `name` is one of them, perhaps in the plural, with a unit, or as in `plot_id` and `id_plot`.
    pub fn name(self, name: &str) -> bool {
        let key = label_key(name.split(['(', '[', '（']).find(|part| !part.is_empty()).unwrap_or(name));
        let stems = ["", "s", "id", "no", "nr", "num", "number", "code", "name"]
            .iter()
            .filter_map(|ending| key.strip_suffix(ending));
        stems
            .chain(key.strip_prefix("id").filter(|stem| stem.len() > 3))
            .any(|stem| self.has(stem) && (stem.len() > 1 || stem == key))
    }

    /// Whether `name` is one of them or holds a longer one, as “Study week” does.
    pub fn mentioned_in(self, name: &str) -> bool {
        self.name(name) || name.split([' ', '_', '.', '-']).any(|part| part.len() > 3 && self.name(part))
    }

    /// Whether any part of `name` is one of them, however short: `surf.temp`, `count10`, `WaterTemp`.
    pub fn hinted_in(self, name: &str) -> bool {
        let mut spaced = String::new();
        for (before, letter) in std::iter::once(' ').chain(name.chars()).zip(name.chars()) {
            spaced.extend((before.is_lowercase() && letter.is_uppercase()).then_some(' '));
            spaced.push(letter);
        }
        self.name(name)
            || spaced
                .split(|letter: char| !letter.is_alphabetic())
                .any(|part| part.len() > 1 && self.name(part))
    }
}

pub fn is_time_name(name: &str) -> bool {
    TIMES.iter().any(|words| words.mentioned_in(name))
}

pub fn is_role_name(name: &str) -> bool {
    TIMES.iter().chain(&[SPECIES, VALUE, PLOT]).any(|words| words.name(name))
}

/// The place of a season in the year.
pub fn season_rank(label: &str) -> Option<usize> {
    let seasons = [
        "winter hiver invierno",
        "spring frühling printemps primavera early",
        "summer sommer été verano",
        "autumn fall herbst automne otoño late",
    ];
    seasons.iter().position(|names| Words(names).has(&label_key(label)))
}
