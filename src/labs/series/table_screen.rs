//! The user's own table, with what each column is taken for and the means to say otherwise.

use super::source::{Source, check_length, sizes};
use crate::{
    Choice,
    import::{
        format::{Cells, column_letters},
        profile::{self, Frame},
        survey::{Abundance, Layout, PlotSeries, Reading, Role, Roles, Survey},
    },
    report::{Axis, Body, Head, Ink, Layer, Panel, Picker, Plot, Report, RoleRow, RoleTable},
    scenario::{Choose, Scenario},
    study::Data,
    study::declaration::{View, figure, slot},
    text::Phrase,
    text::{quoted, shortened},
};

pub const VIEW: View = View {
    id: "data",
    title: None,
    lead: Phrase("Check what each column is taken for. If one is wrong, change it in the menu at its head."),
    slots: &[slot("table", "table", 6, 300), slot("reading", "reading", 4, 200), figure("totals", 2, 160)],
};

const MOST_COLUMNS: usize = 120;
const MOST_ROWS: usize = 12;
const MOST_LINES: usize = 40;
/// What a change of layout makes meaningless.
const CLEARED: &str =
    "time=&month=&day=&season=&species=&genus=&value=&group=&site=&omit=&keep=&also=&only=&accept=";

fn tint(role: Role) -> &'static str {
    match role {
        Role::Time | Role::Month | Role::Day | Role::Clock | Role::Season => "time",
        Role::Plot => "plot",
        Role::Species | Role::Genus => "species",
        Role::Abundance | Role::OneSpecies => "abundance",
        Role::Unused => "unused",
    }
}

fn label(role: Role) -> String {
    match role {
        Role::Time => tr!("Time"),
        Role::Month => tr!("Month or week"),
        Role::Day => tr!("Day"),
        Role::Clock => tr!("Time of day"),
        Role::Season => tr!("Season"),
        Role::Plot => tr!("Plot"),
        Role::Species => tr!("Species names"),
        Role::Genus => tr!("Genus"),
        Role::Abundance => tr!("Abundance"),
        Role::OneSpecies => tr!("One species"),
        Role::Unused => tr!("Not used"),
    }
}

struct Marker<'a> {
    reading: &'a Reading,
    frame: &'a Frame,
    roles: &'a Roles,
}

impl Marker<'_> {
    fn role(&self, column: usize) -> Role {
        match self.roles.of(column) {
            Role::OneSpecies if self.reading.options.leaves_out(&self.frame.names[column]) => Role::Unused,
            role => role,
        }
    }

    /// The keys that give `column` this role, and leave the others as they are.
    fn choice(&self, column: usize, role: Role) -> Choice {
        let name = std::slice::from_ref(&self.frame.names[column]);
        let options = &self.reading.options;
        let is_wide = matches!(self.roles.abundance, Abundance::Wide(_));
        let listing = match role {
            Role::OneSpecies => Some(options.counting(String::new(), name)),
            Role::Unused if is_wide => Some(options.omitting(String::new(), name)),
            _ => None,
        };
        let keeps_roles =
            is_wide && [Role::OneSpecies, Role::Unused].contains(&self.roles.of(column)) && listing.is_some();
        let roles = (!keeps_roles).then(|| self.roles.with(column, role).choice(String::new(), self.frame));
        let links = Vec::from_iter(roles.into_iter().chain(listing).map(|choice| choice.link));
        let layout = if self.frame.across.is_some() { "layout=across" } else { "layout=" };
        let link = if keeps_roles { links.join("&") } else { format!("{layout}&{}", links.join("&")) };
        Choice { label: label(role), link }
    }

    fn head(&self, column: usize) -> Head {
        let (roles, now) = (self.roles, self.role(column));
        let is_other = |holder: Option<usize>| holder.is_some_and(|held| held != column);
        let offered = [
            (Role::Time, true),
            (Role::Month, is_other(roles.time)),
            (Role::Day, is_other(roles.time) && is_other(roles.month)),
            (Role::Season, is_other(roles.time)),
            (Role::Plot, true),
            (Role::Species, true),
            (Role::Genus, is_other(roles.species)),
            (Role::Abundance, self.frame.across.is_none() && is_other(roles.species)),
            (Role::OneSpecies, self.frame.across.is_none()),
            (Role::Unused, true),
        ];
        let options = offered.into_iter().filter(|&(role, fits)| fits || role == now);
        let name = &self.frame.names[column];
        let menu = Picker {
            label: tr!("Role of {name}", name = quoted(name)),
            several: false,
            options: options.map(|(role, _)| (self.choice(column, role), role == now)).collect(),
        };
        Head { name: shortened(name, 28), tint: tint(now).into(), menu: Some(menu) }
    }

    /// The head of the frame's column that comes from `source`, if one does.
    fn head_from(&self, source: &profile::Source) -> Option<Head> {
        Some(self.head(self.frame.sources.iter().position(|each| each == source)?))
    }
}

fn plain_head(column: usize, tint: &str) -> Head {
    Head { name: column_letters(column), tint: tint.into(), menu: None }
}

fn role_table(cells: &Cells, reading: &Reading) -> RoleTable {
    let no_roles = Roles::default();
    let marker = reading.frame.as_ref().map(|frame| Marker {
        reading,
        frame,
        roles: reading.roles.as_ref().unwrap_or(&no_roles),
    });
    let across = reading.frame.as_ref().and_then(|frame| frame.across.as_ref());
    let first = match (across, &reading.frame) {
        (Some(across), _) => across.heads.start,
        (None, Some(frame)) if frame.rows() > 0 => {
            (0..cells.rows()).find(|&row| cells.line(row) == frame.line(0)).unwrap_or(0)
        }
        _ => 0,
    };
    let rows = first..cells.rows().min(first + MOST_ROWS + across.map_or(0, |across| across.heads.len()));
    let width = match (across, &reading.frame) {
        (None, Some(frame)) => frame.names.len(),
        _ => rows.clone().map(|row| cells.width(row)).max().unwrap_or(0),
    };
    let shown = width.min(MOST_COLUMNS);
    let head = |column: usize| {
        let own = marker.as_ref().and_then(|marker| marker.head_from(&profile::Source::Column(column)));
        own.unwrap_or_else(|| plain_head(column, if across.is_some() { "abundance" } else { "unused" }))
    };
    let row = |row: usize| RoleRow {
        line: cells.line(row),
        head: marker.as_ref().and_then(|marker| marker.head_from(&profile::Source::Row(row))),
        cells: Vec::from_iter((0..shown).map(|column| {
            shortened(across.map_or(cells.get(row, column), |across| across.heading(cells, row, column)), 24)
        })),
    };
    let extent = tr!(
        "Shown: {some} of {rows} rows, and {shown} of {width} columns.",
        some = rows.len(),
        rows = cells.rows() - first,
        shown,
        width
    );
    RoleTable { columns: (0..shown).map(head).collect(), rows: rows.map(row).collect(), extent }
}

fn orientation(reading: &Reading) -> Picker {
    let is_across = reading.frame.as_ref().is_some_and(|frame| frame.across.is_some());
    let is_long = reading.roles.as_ref().is_some_and(|roles| roles.species.is_some());
    let now = match (is_across, is_long) {
        (true, _) => Layout::Across,
        (false, true) => Layout::Long,
        (false, false) => Layout::Wide,
    };
    let option = |&layout: &Layout| {
        (
            Choice { label: layout.label(), link: format!("layout={}&{CLEARED}", layout.value()) },
            layout == now && reading.frame.is_some(),
        )
    };
    Picker {
        label: tr!("The table has"),
        several: false,
        options: Layout::ALL[1..].iter().map(option).collect(),
    }
}

fn totals(survey: &Survey) -> Panel {
    let is_single = survey.plots.len() == 1;
    let line = |(index, plot): (usize, &PlotSeries)| {
        let points = plot.times.iter().zip(plot.totals()).step_by(plot.times.len().div_ceil(500).max(1));
        let layer = Layer::line(
            plot.name.clone(),
            Ink::Series(index),
            points.map(|(&time, total)| [time, total]).collect(),
        );
        layer.in_legend(false).width(if is_single { 2.0 } else { 1.0 })
    };
    let layers = survey.plots.iter().take(MOST_LINES).enumerate().map(line).collect();
    let caption = match survey.plots.len() {
        0..=MOST_LINES => tr!("A line for each plot. Does it look like your data?"),
        _ => {
            tr!("A line for each of the first {most} plots. Does it look like your data?", most = MOST_LINES)
        }
    };
    let plot = Plot::new(Axis::new(tr!("Time")), Axis::new(tr!("Total")).including(0.0), layers);
    Panel::plot("totals", tr!("Totals through time"), caption, plot)
}

pub fn report(s: &Scenario, data: &Data) -> Report {
    let mut report = Report::default();
    let mut table = Panel::new("table", tr!("Your table"), String::new(), Body::Empty);
    let mut verdict = Panel::new("reading", tr!("This table cannot be read yet"), String::new(), Body::Empty);
    let outcome = Source::open(s, data, &mut table.pickers, &mut report).and_then(|source| {
        table.pickers.push(orientation(&source.reading));
        table.body = Body::Roles(role_table(&source.cells, &source.reading));
        table.caption = source.about.clone();
        let survey = source.survey()?;
        verdict.title = sizes(survey);
        report.panels.push(totals(survey));
        check_length(survey)?;
        verdict.actions.push(Choice::new(tr!("Show the results"), &[("view", "plot")]));
        Ok(())
    });
    report.error = outcome.err();
    report.panels.extend([table, verdict]);
    report
}
