//! The controls for the moves that concern a whole table.

use crate::{
    Choice,
    import::survey::{Layout, Moves, Reading, Split, Toggle},
    report::{Picker, RowFilter, RowValue},
    scenario::Choose,
    text::shortened,
};

/// What a change of layout makes meaningless.
const CLEARED: &str = "time=&month=&day=&clock=&season=&species=&genus=&value=&group=&site=&omit=&keep=&also=\
    &only=&except=&melt=&split=&apart=&accept=";
/// Values that can be ticked, over all columns.
const MOST_VALUES: usize = 4000;

fn menu(label: String, options: Vec<Toggle>) -> Option<Picker> {
    (options.len() > 1).then_some(Picker { label, several: false, options })
}

fn orientation(reading: &Reading) -> Option<Picker> {
    let frame = reading.frame.as_ref();
    let is_long = reading.roles.as_ref().is_some_and(|roles| roles.species.is_some());
    let now = match frame {
        Some(frame) if frame.is_turned() => Some(Layout::Across),
        Some(frame) if is_long && !frame.is_stacked() => Some(Layout::Long),
        Some(_) => Some(Layout::Wide),
        None => None,
    };
    let option = |&layout: &Layout| {
        let link = format!("layout={}&{CLEARED}", layout.value());
        (Choice { label: layout.label(), link }, Some(layout) == now)
    };
    menu(tr!("The table has"), Layout::ALL[1..].iter().map(option).collect())
}

/// Each way to split as a menu's option, which shows what it makes of a label, and then the way back.
pub fn split_options(splits: Vec<Split>) -> Vec<Toggle> {
    let mut options = Vec::new();
    let mut back = None;
    for Split { toggle: (choice, is_on), example } in splits {
        let mut label = tr!("Split: {parts}", parts = example.join(" | "));
        if options.iter().any(|(earlier, _): &Toggle| earlier.label == label) {
            label = format!("{label} ({})", choice.label);
        }
        if is_on {
            back = Some((Choice { label: tr!("Do not split"), ..choice }, false));
            options.push((Choice::new(label, &[]), true));
        } else {
            options.push((Choice { label, ..choice }, false));
        }
    }
    options.extend(back);
    options
}

fn headings(moves: &Moves) -> Option<Picker> {
    let mut options = split_options(moves.heading_splits());
    if options.iter().all(|(_, is_on)| !is_on) {
        options.insert(0, (Choice::new(tr!("Whole"), &[]), true));
    }
    menu(tr!("Headings"), options)
}

pub fn pickers(reading: &Reading) -> Vec<Picker> {
    let mut pickers = Vec::from_iter(orientation(reading));
    let Some(moves) = reading.moves() else { return pickers };
    pickers.extend(menu(tr!("The series are"), moves.series()));
    pickers.extend(headings(&moves));
    let ticks = [moves.stack(), moves.count_rows(), moves.listed_order(), Some(moves.merge_spellings())];
    pickers.push(Picker {
        label: tr!("Also"),
        several: true,
        options: ticks.into_iter().flatten().collect(),
    });
    pickers
}

/// For each column of labels, its values, by which rows are chosen.
pub fn row_filters(reading: &Reading) -> Vec<RowFilter> {
    let Some((frame, moves)) = reading.frame.as_ref().zip(reading.moves()) else { return Vec::new() };
    let measures = reading.roles.as_ref().map_or(&[][..], |roles| roles.measures());
    let mut filters: Vec<RowFilter> = Vec::new();
    let mut room = MOST_VALUES;
    for column in
        frame.columns().filter(|column| !measures.contains(column) && frame.lines() != Some(*column))
    {
        let (values, all) = (moves.rows_with(column), moves.all_rows(column));
        if (values.len() < 2 && all.is_none()) || values.len() > room {
            continue;
        }
        room -= values.len();
        let value = |(value, (tick, is_used)): (String, Toggle)| RowValue {
            tick,
            is_used,
            only: moves.only_rows_with(column, &value),
        };
        let values = values.into_iter().map(value).collect();
        filters.push(RowFilter { name: shortened(&frame.names[column], 40), values, all });
    }
    filters
}
