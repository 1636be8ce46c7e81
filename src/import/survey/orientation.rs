//! Decides which way round a table is, and makes it a frame of the rows that are wanted.

use super::{Layout, Options};
use crate::{
    Choice, Doubt, Error,
    import::{
        format::Cells,
        profile::{Across, Frame, Header, Kind, Profile, split_item, words},
    },
    text::quoted,
};

/// Whether a table read downwards has something that could be its times.
fn has_times(frame: &Frame) -> bool {
    let is_time = |(name, profile): (&String, Profile)| {
        let is_named = words::is_time_name(name)
            && (profile.kind != Kind::Text
                || profile.has_numbers()
                || words::MONTH.name(name)
                || frame.rows() <= 12 && profile.binomials == 0.0);
        is_named
            || profile.kind == Kind::Dates
            || (profile.kind == Kind::Numbers && profile.looks_like_years())
    };
    frame.names.iter().zip(Profile::of_all(frame)).any(is_time)
}

fn across_doubts(cells: &Cells, across: &Across, options: &Options) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    if options.layout == Layout::Auto && !across.is_certain(cells) {
        let doubt = Doubt::new("layout", tr!("The rows are taken as species, and the columns as samples."));
        doubts.push(doubt.choice(tr!("The columns are species"), &[("layout", "wide")]));
    }
    if across.is_last_head_a_guess {
        let name = quoted(across.side(cells, across.heads.end - 1));
        let doubt = Doubt::new(
            "heads",
            tr!(
                "The row {name} is taken to describe the samples, since its numbers repeat in a pattern.",
                name
            ),
        );
        doubts
            .push(doubt.choice(tr!("It is a species"), &[("heads", &(across.heads.len() - 1).to_string())]));
    }
    doubts
}

/// Asks whether the table ends before the row `end`, if more numbers follow.
fn end_doubt(cells: &Cells, end: usize) -> Option<Doubt> {
    let next = (end..cells.rows()).find(|&row| cells.numbers_in(row) > 1)?;
    let message = tr!(
        "The table is taken to end at line {line}, where {title} begins something else.",
        line = cells.line(end - 1),
        title = quoted(cells.row(end).find(|cell| !cell.is_empty()).unwrap_or(""))
    );
    let doubt = Doubt::new("end", message)
        .choice(tr!("Use the next table"), &[("header", &cells.line(next - 1).to_string())]);
    Some(doubt.choice(tr!("It goes on"), &[("skip", "1")]))
}

/// The table read downwards, as far as it goes, and a doubt if another follows it.
fn downwards(cells: &Cells, options: &Options) -> Result<(Frame, Option<Doubt>), Error> {
    let mut header = Header::find(cells, options.header)?;
    let Some(end) = header.next_section(cells).filter(|_| !options.skip) else {
        return Ok((Frame::down(cells, &header, options.skip)?, None));
    };
    header.end = end;
    let doubt = end_doubt(cells, end);
    Ok((Frame::down(cells, &header, false)?, doubt))
}

/// The frame, and any doubt of its orientation.
pub fn oriented(cells: &Cells, options: &Options) -> Result<(Frame, Vec<Doubt>), Error> {
    let turned = |across: Across| {
        let mut doubts = across_doubts(cells, &across, options);
        let end = across.next_table(cells).filter(|_| !options.skip && !options.fill);
        doubts.extend(end.and_then(|end| end_doubt(cells, end)));
        Ok((Frame::across(cells, across, end.unwrap_or(cells.rows()))?, doubts))
    };
    if options.layout == Layout::Across && !options.stacks() {
        return turned(Across::find(cells, options.header, options.heads)?);
    }
    let is_open = options.layout == Layout::Auto && !options.stacks();
    let across = is_open.then(|| Across::find(cells, options.header, options.heads).ok()).flatten();
    if let Some(across) = across.clone().filter(|across| across.is_certain(cells)) {
        return turned(across);
    }
    let (frame, mut doubts) = match downwards(cells, options) {
        Ok((frame, doubt)) => (Ok(frame), Vec::from_iter(doubt)),
        Err(error) => (Err(error), Vec::new()),
    };
    let Some(across) = across.filter(|_| !frame.as_ref().is_ok_and(has_times)) else {
        return Ok((frame?, doubts));
    };
    // Roles that name columns of the table as it stands were chosen for it as it stands.
    let is_chosen = |frame: &Frame| {
        [&options.given.time, &options.given.species].iter().any(|name| frame.names.contains(name))
            || options.given.time == super::NONE
            || options
                .split
                .iter()
                .any(|item| split_item(item).is_some_and(|(name, _)| frame.find(name).is_some()))
    };
    let turning = Choice::new(tr!("The rows are species"), &[("layout", "across")]);
    match frame {
        Ok(frame) if is_chosen(&frame) => Ok((frame, doubts)),
        _ if across.is_likely(cells) => turned(across),
        Err(error) => Err(error.offering([turning])),
        Ok(frame) => {
            let labels =
                Vec::from_iter(across.labels.iter().copied().filter(|&column| column < frame.names.len()));
            let first_row = across.heads.end.min(cells.rows() - 1);
            let has_side = labels
                .iter()
                .any(|&column| column < across.samples[0] && !cells.is_number(first_row, column));
            let is_long = frame.names.iter().any(|name| words::VALUE.name(name));
            let is_one_each = has_side && !is_long && frame.groups_of(&labels).repeats() == 0;
            let doubt =
                Doubt::new("layout", tr!("The columns are taken as species, and the rows as censuses."))
                    .choices([turning]);
            doubts.extend((is_one_each || (has_side && across.is_numbered(cells))).then_some(doubt));
            Ok((frame, doubts))
        }
    }
}

/// Fills down the columns that hold labels or times. An empty abundance is never a merged cell.
pub fn fill_labels(frame: &mut Frame, options: &Options) {
    let given = &options.given;
    let roles =
        [&given.time, &given.month, &given.day, &given.season, &given.species, &given.group, &given.site];
    for (column, profile) in Profile::of_all(frame).into_iter().enumerate() {
        let name = &frame.names[column];
        let is_named = words::is_time_name(name)
            || [words::PLOT, words::MORE_PLOT, words::SPECIES, words::SEASON]
                .iter()
                .any(|each| each.name(name));
        let is_heading = matches!(frame.sources[column], crate::import::profile::Source::Row(_));
        let is_label = matches!(profile.kind, Kind::Text | Kind::Dates) || profile.looks_like_years();
        if profile.gaps > 0.0 && (is_named || is_heading || is_label || roles.contains(&name)) {
            frame.fill_down(column);
        }
    }
}
