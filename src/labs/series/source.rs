//! Reads the survey, from the user's file or from a simulation.

use std::rc::Rc;

use super::{
    examples::{Simulated, simulated},
    params::key,
    settings::Input,
};
use crate::{
    Error,
    ecology::series::{Fluctuations, Trend, disturbance::Event, is_evenly_spaced},
    import::{
        format::{Book, Cells, Library},
        profile::Frame,
        survey::{Abundance, Layout, Options, PlotSeries, Reading, Roles, Survey},
    },
    numeric::statistics::extent,
    report::{Picker, Report},
    study::{
        Data,
        data::{absent_file, decimal_mark, how_read, raise},
    },
    text::{listed, quoted, split_list},
};

/// Fewer censuses than this give no meaningful variance, trend or correlation.
pub const FEWEST_CENSUSES: usize = 3;

/// A table, and how far it could be read.
pub struct Source {
    pub cells: Cells,
    pub reading: Rc<Reading>,
    /// Where it came from.
    pub about: String,
    /// When a simulation was disturbed, in order.
    pub events: Vec<Event>,
}

fn roles_in_words(frame: &Frame, roles: &Roles) -> String {
    let layout = match (&frame.across, &roles.abundance) {
        (Some(_), _) if frame.is_stacked() => tr!("a table with its columns of numbers stacked"),
        (Some(_), _) => tr!("a table with species in rows"),
        (None, Abundance::Rows) => tr!("one row for each individual"),
        (None, Abundance::Wide(columns)) if columns.len() == 1 => {
            tr!("a table with one column of abundances")
        }
        (None, Abundance::Wide(_)) => tr!("a wide table"),
        (None, Abundance::Open | Abundance::Column(_)) => tr!("a long table"),
    };
    let value = if roles.species.is_some() && frame.across.is_none() {
        roles.measures().to_vec()
    } else {
        Vec::new()
    };
    let parts = [
        (tr!("time"), roles.times()),
        (tr!("species"), roles.taxa()),
        (tr!("abundance"), value),
        (tr!("plot"), roles.places.clone()),
    ];
    let named = parts.iter().filter(|(_, columns)| !columns.is_empty());
    let words = named.map(|(role, columns)| {
        format!("{role} = {}", listed(columns.iter().map(|&column| &frame.names[column])))
    });
    let in_order = roles.time.is_none().then(|| tr!("time = the order in the file"));
    tr!(
        "Read as {layout}, with {roles}.",
        layout,
        roles = Vec::from_iter(in_order.into_iter().chain(words)).join(", ")
    )
}

/// "24 plots, 26 years, 21 species."
pub fn sizes(survey: &Survey) -> String {
    let mut times =
        Vec::from_iter(survey.plots.iter().flat_map(|plot| plot.times.iter().map(|time| time.to_bits())));
    times.sort_unstable();
    times.dedup();
    let are_years = times
        .iter()
        .map(|&bits| f64::from_bits(bits))
        .all(|time| time.fract() == 0.0 && (1700.0..2200.0).contains(&time));
    let (plots, count) = (survey.plots.len(), times.len());
    let parts = [
        if plots == 1 { tr!("1 plot") } else { tr!("{plots} plots", plots) },
        match count {
            1 => tr!("1 census"),
            _ if are_years => tr!("{count} years", count),
            _ => tr!("{count} censuses", count),
        },
        if survey.is_totals {
            tr!("totals only")
        } else {
            tr!("{size} species", size = survey.counted().len())
        },
    ];
    parts.join(", ") + "."
}

/// The rows of the `counts` key.
pub fn typed_rows(counts: &str) -> Vec<Vec<String>> {
    counts.split(';').map(split_list).collect()
}

fn typed_cells(s: &Input, counts: &str) -> Result<Cells, Error> {
    let line = |row: &Vec<String>| {
        Vec::from_iter(row.iter().map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")))).join("\t")
    };
    let text = Vec::from_iter(typed_rows(counts).iter().map(line)).join("\n");
    Library::new(Book::of_text(text)).cells(0, decimal_mark(&s.table))
}

impl Source {
    /// `pickers` gains the choices that the file offers, and `report` the notices and doubts.
    pub fn open(
        s: &Input,
        data: &Data,
        pickers: &mut Vec<Picker>,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let (about, reading, cells) = match (data.cells(&s.table, pickers, report)?, s.origin.typed()) {
            (Some(cells), _) => {
                (how_read(&s.table, &cells), data.reading(&s.table, &cells, s.reading.clone()), cells)
            }
            (None, Some(counts)) => {
                let cells = typed_cells(s, counts)?;
                (tr!("Typed in, and kept in the link."), Rc::new(Reading::new(&cells, &s.reading)), cells)
            }
            (None, None) => return Self::simulate(s, data, report),
        };
        if let (Some(frame), Some(roles), Ok(survey)) = (&reading.frame, &reading.roles, &reading.survey) {
            report.notices.push(format!("{} {}", roles_in_words(frame, roles), sizes(survey)));
        }
        report.notices.extend(reading.notices.iter().cloned());
        raise(&s.table, reading.doubts.iter().cloned(), report);
        Ok(Self { about, cells, reading, events: Vec::new() })
    }

    fn simulate(s: &Input, data: &Data, report: &mut Report) -> Result<Self, Error> {
        if s.origin.file.is_some() {
            return Err(absent_file(&s.table));
        }
        let Simulated { csv, about, notices, events, layout: own_layout } = simulated(s, data)?;
        let cells = Library::new(Book::of_text(csv)).cells(0, None)?;
        let given = s.reading.clone();
        // The table is the program's own, so its layout is known, and it raises no doubts.
        let layout = if given.layout == Layout::Auto && given.given.species.is_empty() {
            own_layout
        } else {
            given.layout
        };
        let reading = Rc::new(Reading::new(&cells, &Options { layout, ..given }));
        report.notices.push(about.clone());
        report.notices.extend(notices.into_iter().chain(reading.notices.iter().cloned()));
        Ok(Self { cells, reading, about, events })
    }

    pub fn has_column(&self, name: &str) -> bool {
        self.reading.frame.as_ref().is_some_and(|frame| frame.find(name).is_some())
    }

    pub fn survey(&self) -> Result<&Survey, Error> {
        self.reading.survey.as_ref().map_err(Clone::clone)
    }
}

/// The plot that is `wanted`, or the richest, and the menu that changes it.
pub fn chosen_plot<'a>(
    wanted: Option<&str>,
    survey: &'a Survey,
    pickers: &mut Vec<Picker>,
) -> Result<&'a PlotSeries, Error> {
    let plot = match wanted {
        None => survey
            .plots
            .iter()
            .rev()
            .max_by_key(|plot| (plot.times.len() >= FEWEST_CENSUSES, plot.species.len())),
        Some(name) => survey.plots.iter().find(|plot| plot.name == name),
    };
    if survey.plots.len() > 1 || plot.is_none() {
        let names = survey.plots.iter().map(|plot| (plot.name.as_str(), plot.name.clone()));
        pickers.insert(0, Picker::menu(tr!("Plot shown"), "plot", names, plot.map_or("", |plot| &plot.name)));
    }
    plot.ok_or_else(|| {
        Error::at(
            key!(plot),
            tr!("there is no plot called {name}.", name = quoted(wanted.unwrap_or_default())),
        )
        .choice(tr!("Show the richest plot"), &[("plot", "")])
    })
}

/// `None` if the plot has too few censuses.
pub fn fluctuations(trend: Trend, plot: &PlotSeries) -> Option<Fluctuations> {
    let series: Vec<&[f64]> = plot.species.iter().map(|(_, values)| values.as_slice()).collect();
    (plot.times.len() >= FEWEST_CENSUSES).then(|| Fluctuations::new(&plot.times, &series, trend))
}

/// Refuses T3 for a plot whose censuses are unevenly spaced.
pub fn check_spacing<'a>(trend: Trend, mut plots: impl Iterator<Item = &'a PlotSeries>) -> Result<(), Error> {
    let Some(plot) = plots.find(|plot| trend == Trend::Local && !is_evenly_spaced(&plot.times)) else {
        return Ok(());
    };
    let [least, most] = extent(plot.times.windows(2).map(|pair| pair[1] - pair[0])).unwrap_or_default();
    let problem = tr!(
        "T3 compares each census with its neighbours, so it needs even spacing. In plot {name}, complete censuses are from {least} to {most} apart.",
        name = quoted(&plot.name),
        least,
        most
    );
    Err(Error::at(key!(t3), problem)
        .choice(tr!("Remove linear trends instead"), &[("t3", "0"), ("detrend", "1")])
        .choice(tr!("Keep the trends"), &[("t3", "0")]))
}

/// Refuses a survey in which no plot is long enough.
pub fn check_length(survey: &Survey) -> Result<(), Error> {
    if survey.plots.iter().any(|plot| plot.times.len() >= FEWEST_CENSUSES) {
        return Ok(());
    }
    let error = Error::new(tr!(
        "No plot has the {fewest} complete censuses that the measures need.",
        fewest = FEWEST_CENSUSES
    ));
    let (missing, dropped) = (survey.mending.missing, survey.mending.dropped);
    Err(match (dropped, survey.plots.len()) {
        (1.., _) => error.and(&tr!(
            "Missing values: {missing}. Censuses left out for them: {dropped}.",
            missing,
            dropped
        )),
        (0, 2..) => error.choice(tr!("Take all rows as one plot"), &[("group", "none"), ("site", "")]),
        (0, _) => error,
    })
}
