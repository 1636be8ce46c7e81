//! Simulated censuses, written as a table so that they take the same path as a user's file.

use super::{
    params::Example,
    settings::{Input, Wanted},
};
use crate::{
    Error,
    ecology::{
        diversity::{Assembly, Forcing, Growth, Simulation},
        matrix::Time,
        pair::Pair,
        series::{disturbance::Event, drought},
    },
    import::survey::Layout,
    numeric::{
        dense::{Matrix, matrix},
        random::Stream,
    },
    scenario::Choose,
    study::{
        Data,
        hand_off::{Censuses, Kind},
    },
    text::{exact, rounded, subscript},
};

/// `plot` is its cell, and any that follow it.
fn add_plot(csv: &mut String, plot: &str, censuses: impl Iterator<Item = Vec<f64>>) {
    for (census, year) in censuses.zip(1..) {
        for (abundance, species) in census.into_iter().zip(1..) {
            let abundance = if abundance < 1e50 { exact(rounded(abundance, 8)) } else { "NA".into() };
            *csv += &format!("{year},{plot},N{},{abundance}\n", subscript(species));
        }
    }
}

fn named_run(censuses: &[Vec<f64>], names: &[String], times: &[f64]) -> String {
    let mut csv = "time,plot,species,abundance\n".to_owned();
    for (census, &time) in censuses.iter().zip(times) {
        for (&abundance, name) in census.iter().zip(names) {
            let [time, abundance] = [time, abundance].map(|value| exact(rounded(value, 8)));
            csv += &format!("{time},1,\"{}\",{abundance}\n", name.replace('"', "\"\""));
        }
    }
    csv
}

pub struct Simulated {
    pub csv: String,
    pub layout: Layout,
    pub about: String,
    pub notices: Vec<String>,
    pub events: Vec<Event>,
}

/// What the simulated cultures are made with.
pub const CULTURED: Pair =
    Pair { alpha: [0.55, 0.4], r: [0.9, 0.7], k: [240.0, 180.0], time: Time::Continuous };

/// Two species alone and together, counted daily with the error of a small sample.
fn cultures(seed: u64) -> Simulated {
    let (mut csv, mut stream) = ("culture,day,Species A,Species B\n".to_owned(), Stream::new(seed, &[1]));
    for (name, start) in [("A alone", [5.0, 0.0]), ("B alone", [0.0, 5.0]), ("Together", [5.0, 5.0])] {
        for (day, expected) in CULTURED.path(start, 14.0, 1.0).states.into_iter().enumerate() {
            let [a, b] = expected.map(|n| (n + n.sqrt() * stream.normal()).round().max(0.0) as usize);
            csv += &format!("{name},{day},{a},{b}\n");
        }
    }
    let about = tr!("Simulated data: two competitors, grown alone and together.");
    Simulated { csv, about, notices: Vec::new(), events: Vec::new(), layout: Layout::Wide }
}

/// The keys that show the simulated drought.
pub const DROUGHT: &str = "view=disturbance&example=drought&years=20&by=treatment&baseline=control";

/// Plots of 2 to 12 species, in pairs of which one is kept dry for two years.
fn dried(seed: u64, years: usize) -> Simulated {
    let mut csv = "year,plot,treatment,species,abundance\n".to_owned();
    for plot in 0..24 {
        let (richness, is_dried) = ([2, 4, 8, 12][plot / 6], plot % 2 == 1);
        let censuses = drought::censuses(seed, plot, richness, years, is_dried);
        let short = censuses.into_iter().map(|census| census.into_iter().map(|n| rounded(n, 4)).collect());
        add_plot(&mut csv, &format!("{},{}", plot + 1, if is_dried { "Drought" } else { "Control" }), short);
    }
    let dry = drought::dry_years(years);
    let events = vec![Event { start: *dry.start() as f64, end: *dry.end() as f64 }];
    let about = tr!("Simulated data: competitors in 24 plots, half of which go without rain for two years.");
    Simulated { csv, about, notices: Vec::new(), events, layout: Layout::Long }
}

pub fn simulated(s: &Input, data: &Data) -> Result<Simulated, Error> {
    let (mut csv, years) = ("year,plot,species,abundance\n".to_owned(), s.years);
    if let Some(from) = &s.origin.from {
        let origin = data.origins.origin(from)?;
        let Censuses { steps, names, times, events, notices } = origin.censuses(years)?;
        if names.is_empty() {
            add_plot(&mut csv, "1", steps.into_iter());
        } else {
            csv = named_run(&steps, &names, &times);
        }
        let about = tr!("Simulated data: a run from the {lab} lab.", lab = origin.name);
        let events = events
            .into_iter()
            .map(|time| rounded(time, 8))
            .map(|start| Event { start, end: start })
            .collect();
        return Ok(Simulated { csv, about, notices, events, layout: Layout::Long });
    }
    if s.wanted == Wanted::Cultures {
        return Ok(cultures(s.seed));
    }
    let (correlation, growth) = match s.example {
        Example::Drought => return Ok(dried(s.seed, years)),
        Example::Climate => (0.8, 0.0),
        Example::Trend => (0.0, 1.0 / years as f64),
        Example::Independent | Example::Treated => (0.0, 0.0),
    };
    let has_treatment = s.example == Example::Treated;
    if has_treatment {
        csv = csv.replace("plot,", "plot,treatment,");
    }
    for (size, plot) in (2..=13).zip(1..) {
        let is_treated = has_treatment && plot % 2 == 0;
        let forcing = Forcing {
            strength: 0.12,
            colour: 0.0,
            is_scaled: false,
            correlation: if is_treated { 0.7 } else { correlation },
        };
        let (size, replicate) = if has_treatment { (4 + (plot - 1) / 2, plot) } else { (size, 0) };
        let (traits, attempts) = ([0.6, 1.6], 1000);
        let assembly = Assembly {
            growth: Growth::Ricker,
            alpha: 0.5,
            is_asymmetric: false,
            is_overyielding: true,
            cutoff: 1.0,
            size,
            traits,
            attempts,
        };
        let Some(community) = assembly.assemble(s.seed, replicate).0 else { continue };
        let mut simulation = Simulation::new(&[(replicate, &community)], &forcing, s.seed);
        (0..100).for_each(|_| simulation.step());
        let census = |year: usize| {
            simulation.step();
            simulation
                .abundances()
                .into_iter()
                .map(|n| rounded(100.0 * n * (1.0 + growth * year as f64), 4))
                .collect()
        };
        let treatment = if is_treated {
            ",Shared weather"
        } else if has_treatment {
            ",Control"
        } else {
            ""
        };
        add_plot(&mut csv, &format!("{plot}{treatment}"), (0..years).map(census));
    }
    let name = s.example.label();
    let about = tr!("Simulated data: Ricker competitors in 12 plots. {name}.", name);
    Ok(Simulated { csv, about, notices: Vec::new(), events: Vec::new(), layout: Layout::Long })
}

/// The true interactions on the log scale, D⁻¹ J D with D = diag(N*), for a run from another lab.
pub fn true_interactions(s: &Input, data: &Data) -> Option<Matrix> {
    let origin = data.origins.origin(s.origin.handed_over()?).ok()?;
    let community = origin.community().ok().filter(|_| origin.kind() == Kind::Discrete)?;
    let n = &community.abundances;
    Some(matrix(n.len(), &|i, j| community.matrix[(i, j)] * n[j] / n[i]))
}
