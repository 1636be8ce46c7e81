//! Reads the survey, and builds the panel that shows how it was understood.

use std::rc::Rc;

use super::examples::{Simulated, simulated};
use crate::{
    Error,
    ecology::series::Fluctuations,
    report::{Action, Body, Panel, Picker, Report},
    scenario::{Scenario, link},
    study::{
        Data,
        data::{absent_file, doubt_picker, how_read, picker, preview},
    },
    table::{
        Book, Cells, DateOrder, DecimalMark,
        header::{Header, NONE},
        roles::{KEYS, Roles},
        survey::{Duplicates, Options, PlotSeries, Survey},
    },
    text::{quoted, shortened},
};

/// Fewer censuses than this give no meaningful variance, trend or correlation.
pub const FEWEST_CENSUSES: usize = 3;
const MOST_TICKS: usize = 200;

pub fn blank_panel() -> Panel {
    Panel::new("source", tr!("The data"), String::new(), Body::Empty)
}

fn options(s: &Scenario) -> Options<'_> {
    Options {
        omitted: if s.is_set("omit") { link::split_list(s.text("omit")) } else { Vec::new() },
        period: [s.text("start").trim(), s.text("end").trim()],
        order: s
            .is_set("dates")
            .then(|| if s.text("dates") == "dmy" { DateOrder::DayFirst } else { DateOrder::MonthFirst }),
        duplicates: match s.text("duplicates") {
            "mean" => Duplicates::Mean,
            "first" => Duplicates::First,
            _ => Duplicates::Sum,
        },
        missing_is_zero: s.text("missing") == "zero",
    }
}

/// A menu for each role. If the guess failed, they show what was asked for.
fn role_pickers(s: &Scenario, header: &Header, roles: Option<&Roles>) -> Vec<Picker> {
    let labels = [
        (tr!("Time"), tr!("Row order")),
        (tr!("Month or week"), tr!("None")),
        (tr!("Day"), tr!("None")),
        (tr!("Species"), tr!("One column each")),
        (tr!("Abundance"), tr!("None")),
        (tr!("Plot"), tr!("A single plot")),
        (tr!("Within site"), tr!("None")),
    ];
    let menu = |(role, (label, none)): (usize, (String, String))| {
        let chosen = roles.map_or(s.text(KEYS[role]), |roles| {
            roles.columns()[role].map_or(NONE, |column| &header.names[column])
        });
        let columns = header.names.iter().map(|name| (name.as_str(), name.clone()));
        let applies = roles.is_none_or(|roles| {
            (role != 2 || roles.month.is_some())
                && (role != 4 || roles.species.is_some())
                && (role != 6 || roles.group.is_some())
        });
        applies.then(|| picker(label, KEYS[role], std::iter::once((NONE, none)).chain(columns), chosen))
    };
    labels.into_iter().enumerate().filter_map(menu).collect()
}

/// A tick for each of `names`, whose link adds it to the list at `key` or takes it off.
pub fn toggles(
    label: String,
    key: &str,
    names: &[&String],
    listed: &[String],
    is_ticked_if_listed: bool,
) -> Picker {
    let toggle = |name: &&String| {
        let is_listed = listed.contains(name);
        let others = listed.iter().filter(|other| other != name).chain((!is_listed).then_some(*name));
        let link = link::encode(&[(key, &link::join_list(&Vec::from_iter(others.cloned())))]);
        (Action { label: shortened(name, 40), link }, is_listed == is_ticked_if_listed)
    };
    Picker { label, several: true, options: names.iter().take(MOST_TICKS).map(toggle).collect() }
}

fn cells(
    s: &Scenario,
    data: &Data,
    panel: &mut Panel,
    report: &mut Report,
) -> Result<(Rc<Cells>, bool), Error> {
    if let Some(cells) = data.cells(s, &mut panel.pickers)? {
        panel.caption = how_read(s, &cells);
        return Ok((cells, true));
    } else if s.is_set("file") {
        return Err(absent_file(s));
    }
    let Simulated { csv, about, notices } = simulated(s, data)?;
    report.notices.push(about.clone());
    report.notices.extend(notices);
    panel.caption = about;
    Ok((Rc::new(Book::open(csv.as_bytes())?.cells("", Some(DecimalMark::Point))?), false))
}

/// Reads the survey. `panel` gains a view of the table and the choices on offer, even if it fails.
pub fn load(s: &Scenario, data: &Data, panel: &mut Panel, report: &mut Report) -> Result<Survey, Error> {
    let (cells, is_file) = cells(s, data, panel, report)?;
    panel.body = Body::Table(preview(&cells, 30));
    let header = Header::find(&cells)?;
    let roles = Roles::guess(&cells, &header, KEYS.map(|key| s.text(key)));
    panel.pickers.extend(role_pickers(s, &header, roles.as_ref().ok()).into_iter().filter(|_| is_file));
    let (roles, options) = (roles?, options(s));
    let survey = Survey::read(&cells, &header, &roles, &options);
    panel.pickers.extend(doubt_picker(s, "dates", ["dmy", "mdy"], tr!("Dates"), survey.as_ref().err()));
    // A column that is no species may be just what stopped the reading, so its tick must still be there.
    let columns = roles.wide.iter().map(|&column| &header.names[column]).collect();
    let species: Vec<&String> = survey.as_ref().map_or(columns, |survey| survey.species.iter().collect());
    panel.pickers.extend(
        (!species.is_empty())
            .then(|| toggles(tr!("Species in the community"), "omit", &species, &options.omitted, false)),
    );
    let survey = survey?;

    if let Some(unknown) =
        options.omitted.iter().find(|name| !survey.species.contains(name) && !header.names.contains(name))
    {
        return Err(Error::at(
            "omit",
            tr!("there is no species or column called {name}.", name = quoted(unknown)),
        ));
    } else if survey.plots.iter().all(|plot| plot.species.is_empty()) {
        return Err(Error::new(tr!(
            "No abundances are left to analyse. Check the columns, the period and what is left out."
        )));
    }
    let used = KEYS
        .iter()
        .zip(roles.columns())
        .filter_map(|(key, column)| Some(format!("{key} = {}", quoted(&header.names[column?]))));
    let layout = if roles.species.is_some() { tr!("a long table") } else { tr!("a wide table") };
    let roles_in_words =
        Vec::from_iter(used.chain(roles.time.is_none().then(|| tr!("time = row order")))).join(", ");
    let (rows, plots, species) = (
        cells.rows() - header.first_row,
        survey.plots.len(),
        survey.species.iter().filter(|name| !options.omitted.contains(name)).count(),
    );
    let sizes = tr!("Rows: {rows}. Plots: {plots}. Species: {species}.", rows, plots, species);
    panel.caption = format!("{} {sizes}", panel.caption);
    report.notices.extend(
        is_file
            .then(|| tr!("Read as {layout}, with {roles}.", layout, roles = roles_in_words) + " " + &sizes),
    );
    let is_unused =
        |column: &usize| !roles.columns().contains(&Some(*column)) && !roles.wide.contains(column);
    let unused =
        Vec::from_iter((0..header.names.len()).filter(is_unused).map(|column| quoted(&header.names[column])))
            .join(", ");
    report.notices.extend(
        (!unused.is_empty()).then(|| tr!("Columns left out: {which}.", which = shortened(&unused, 200))),
    );
    report.notices.extend(survey.notes.iter().cloned());
    Ok(survey)
}

/// The plot that the scenario asks for, or the richest, and the menu that changes it.
pub fn chosen_plot<'a>(
    s: &Scenario,
    survey: &'a Survey,
    pickers: &mut Vec<Picker>,
) -> Result<&'a PlotSeries, Error> {
    let plot = match s.text("plot") {
        "" => survey
            .plots
            .iter()
            .rev()
            .max_by_key(|plot| (plot.times.len() >= FEWEST_CENSUSES, plot.species.len())),
        name => survey.plots.iter().find(|plot| plot.name == name),
    };
    if survey.plots.len() > 1 || plot.is_none() {
        let names = survey.plots.iter().map(|plot| (plot.name.as_str(), plot.name.clone()));
        pickers.insert(0, picker(tr!("Plot shown"), "plot", names, plot.map_or("", |plot| &plot.name)));
    }
    plot.ok_or_else(|| {
        Error::at("plot", tr!("there is no plot called {name}.", name = quoted(s.text("plot"))))
    })
}

/// `None` if the plot has too few censuses.
pub fn fluctuations(s: &Scenario, plot: &PlotSeries) -> Option<Fluctuations> {
    let series: Vec<&[f64]> = plot.species.iter().map(|(_, values)| values.as_slice()).collect();
    (plot.times.len() >= FEWEST_CENSUSES).then(|| Fluctuations::new(&plot.times, &series, s.flag("detrend")))
}
