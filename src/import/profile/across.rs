//! A table with species down its side and censuses across its top.

use super::{
    Groups,
    header::row_at,
    words::{MORE_PLOT, PLOT, SEASON, SPECIES, is_time_name},
};
use crate::{
    Error,
    import::{
        Value, dates,
        format::Cells,
        labels::{is_binomial, is_time_label, is_total, is_well, numbered},
    },
};

/// Rows looked at to tell labels from numbers.
const SAMPLE: usize = 300;
const MOST_HEADS: usize = 12;

#[derive(Clone, Debug)]
pub struct Across {
    /// The rows that describe each sample. The first also names the columns of labels.
    pub heads: std::ops::Range<usize>,
    /// Columns of names: species, and perhaps plots or higher taxa.
    pub labels: Vec<usize>,
    pub samples: Vec<usize>,
    /// 1 if the first row lacks its corner, as R writes it.
    pub shift: usize,
    /// Whether the last of `heads` was told from the species by its numbers alone.
    pub is_last_head_a_guess: bool,
}

/// Whether a heading is a year, a winter, a date or a time on a clock, perhaps with the X that R puts before it.
fn is_calendar(heading: &str) -> bool {
    let bare = heading.trim_start_matches(|letter: char| letter.is_alphabetic() || "_. ".contains(letter));
    bare.parse::<u16>().is_ok_and(|year| (1700..2100).contains(&year))
        || dates::first_of_two_years(bare).is_some()
        || dates::is_date(heading)
        || dates::elapsed_hours(heading).is_some()
        || (bare.len() >= 8 && dates::is_date(bare))
}

fn most<T>(items: impl Iterator<Item = T>, test: impl Fn(T) -> bool) -> bool {
    let (hits, all) = items.fold((0, 0), |(hits, all), item| (hits + usize::from(test(item)), all + 1));
    2 * hits > all
}

/// Whether labels such as 1, 2, 3 or D0, D7, D14 mostly count upward.
fn counts_up<'a>(labels: impl Iterator<Item = &'a str>) -> bool {
    let number = |label: &str| label.parse().ok().or(numbered(label).map(|(_, number)| number));
    let numbers: Option<Vec<f64>> = labels.map(number).collect();
    numbers.is_some_and(|numbers| {
        numbers.len() > 2
            && 3 * numbers.windows(2).filter(|pair| pair[1] > pair[0]).count() >= 2 * (numbers.len() - 1)
    })
}

impl Across {
    /// `line` is that of the first heading and `heads` the number of them, if the user has said.
    pub fn find(cells: &Cells, line: Option<usize>, heads: Option<usize>) -> Result<Self, Error> {
        let rows = 0..cells.rows().min(SAMPLE);
        let width = rows.clone().map(|row| cells.width(row)).max().unwrap_or(0);
        let is_full =
            |&row: &usize| cells.row(row).filter(|cell| !cell.is_empty()).count() > (width / 4).max(1);
        let top = match line {
            Some(line) => row_at(cells, line)?,
            None => rows.clone().find(is_full).unwrap_or(0),
        };
        let body = top + 1..cells.rows().min(top + SAMPLE);
        let holds_numbers = |&column: &usize| {
            let count =
                |test: fn(Value) -> bool| body.clone().filter(|&row| test(cells.value(row, column))).count();
            count(|value| value.number().is_some()) >= count(|value| value == Value::Text).max(1)
        };
        let shift = usize::from(
            !body.is_empty()
                && cells.width(top) + 1 == width
                && !cells.get(top, 0).is_empty()
                && is_calendar(cells.get(top, 0)) == is_calendar(cells.get(top, 1))
                && !SPECIES.name(cells.get(top, 0))
                && most(body.clone(), |row| cells.width(row) == width),
        );
        let heading = |column: usize| column.checked_sub(shift).map_or("", |at| cells.get(top, at));
        let mut samples = Vec::from_iter((0..width).filter(holds_numbers));
        let counted =
            samples.iter().filter(|&&column| is_time_label(heading(column)) && !is_calendar(heading(column)));
        if 4 * counted.count() > 3 * samples.len() {
            // Beside w1, w2 and so on, a heading without a number heads no sample.
            samples.retain(|&column| heading(column).contains(|letter: char| letter.is_ascii_digit()));
        } else if most(samples.iter(), |&column| is_calendar(heading(column)) || heading(column).is_empty()) {
            // Beside the years stand plot numbers, means and totals.
            let first = samples.iter().copied().find(|&column| is_calendar(heading(column))).unwrap_or(1);
            samples.retain(|&column| {
                is_calendar(heading(column)) || (column > first && heading(column).is_empty())
            });
        } else {
            let is_label = |name: &str| is_total(name) || PLOT.name(name) || SPECIES.name(name);
            // Where the headings are numbers, one that is a word heads no sample.
            let is_numbered = |column: &usize| cells.parse(heading(*column)).number().is_some();
            let are_numbered =
                4 * samples.iter().filter(|column| is_numbered(column)).count() > 3 * samples.len();
            samples.retain(|column| {
                *column > 0 && !is_label(heading(*column)) && (is_numbered(column) || !are_numbered)
            });
        }
        let labels = Vec::from_iter((0..width).filter(|column| samples.binary_search(column).is_err()));
        if samples.len() < 2 || labels.is_empty() {
            return Err(Error::at(
                "layout",
                tr!("this needs names down the side, and several columns of numbers."),
            )
            .choice(tr!("Work it out"), &[("layout", "")]));
        }
        let mut across = Self { heads: top..top + 1, labels, samples, shift, is_last_head_a_guess: false };
        match heads {
            Some(count) => across.heads.end = (top + count).min(cells.rows()),
            None => across.extend_heads(cells),
        }
        Ok(across)
    }

    /// What a heading row says of a column.
    pub fn heading<'a>(&self, cells: &'a Cells, row: usize, column: usize) -> &'a str {
        let shift = if row == self.heads.start { self.shift } else { 0 };
        column.checked_sub(shift).map_or("", |at| cells.get(row, at))
    }

    /// The name at the side of a row.
    pub fn side<'a>(&self, cells: &'a Cells, row: usize) -> &'a str {
        let before = self.labels.iter().filter(|&&column| column < self.samples[0]);
        before.map(|&column| self.heading(cells, row, column)).rfind(|name| !name.is_empty()).unwrap_or("")
    }

    /// Whether a row's numbers come in runs, as plots' do, or climb and start again, as days do.
    fn is_patterned(&self, cells: &Cells, row: usize) -> bool {
        let values: Option<Vec<f64>> =
            self.samples.iter().map(|&column| cells.value(row, column).number()).collect();
        let Some(values) = values.filter(|values| values.len() >= 6) else { return false };
        let steps =
            |test: fn(f64, f64) -> bool| values.windows(2).filter(|pair| test(pair[0], pair[1])).count();
        let zeros = values.iter().filter(|&&value| value == 0.0).count();
        let restarts = values.windows(2).filter(|pair| pair[1] < pair[0]).all(|pair| pair[1] == values[0]);
        let in_runs = 3 * steps(|a, b| a != b) <= values.len() && zeros == 0;
        let climbs = restarts && steps(|a, b| b < a) > 0 && 3 * steps(|a, b| b > a) >= 2 * (values.len() - 1);
        values.iter().all(|value| value.fract() == 0.0) && (in_runs || climbs)
    }

    fn extend_heads(&mut self, cells: &Cells) {
        for row in self.heads.end..(self.heads.start + MOST_HEADS).min(cells.rows() - 1) {
            let side = self.side(cells, row);
            // A heading that comes again begins the next block of the body.
            if !side.is_empty() && self.heads.clone().any(|head| self.side(cells, head) == side) {
                break;
            }
            let is_named = is_time_name(side)
                || [PLOT, MORE_PLOT, SEASON].iter().any(|words| words.name(side))
                || side.eq_ignore_ascii_case("id");
            let is_text =
                most(self.samples.iter().filter(|&&column| !cells.get(row, column).is_empty()), |&column| {
                    cells.value(row, column) == Value::Text
                });
            let is_dated = self.samples.iter().all(|&column| is_calendar(cells.get(row, column)))
                && counts_up(self.samples.iter().map(|&column| cells.get(row, column)));
            let is_sure = is_named || is_text || is_dated || (side.is_empty() && row == self.heads.end);
            if is_sure || (row == self.heads.end && !is_binomial(side) && self.is_patterned(cells, row)) {
                self.heads.end = row + 1;
                self.is_last_head_a_guess = !is_sure;
            }
        }
    }

    /// The title of another table below this one: alone on a line after a gap, over headings with no name beside them.
    pub fn next_table(&self, cells: &Cells) -> Option<usize> {
        let is_title = |&row: &usize| {
            cells.line(row) > cells.line(row - 1) + 1
                && cells.row(row).filter(|cell| !cell.is_empty()).count() == 1
                && self.labels.iter().all(|&column| cells.get(row + 1, column).is_empty())
                && cells.numbers_in(row + 1) > 1
        };
        (self.heads.end + 1..cells.rows() - 1).find(is_title)
    }

    /// Whether the headings are plain numbers that rise, as hours do.
    pub fn is_numbered(&self, cells: &Cells) -> bool {
        let top = self.heads.start;
        self.headings(cells, top).all(|heading| cells.parse(heading).number().is_some())
            && counts_up(self.headings(cells, top))
    }

    fn headings<'a>(&'a self, cells: &'a Cells, row: usize) -> impl Iterator<Item = &'a str> {
        self.samples.iter().map(move |&column| self.heading(cells, row, column))
    }

    fn sides<'a>(&'a self, cells: &'a Cells) -> impl Iterator<Item = &'a str> {
        (self.heads.end..cells.rows()).take(SAMPLE).map(|row| self.side(cells, row))
    }

    /// Whether years or dates stand across the top, and none down the side.
    pub fn is_certain(&self, cells: &Cells) -> bool {
        let is_dated = |row: usize| {
            let filled = || self.headings(cells, row).filter(|heading| !heading.is_empty());
            let is_named = is_time_name(self.side(cells, row))
                && most(filled(), |heading| cells.parse(heading) != Value::Text);
            filled().count() >= 2 && (is_named || most(filled(), is_calendar))
        };
        let has_names = self.labels.iter().any(|&column| {
            let body = (self.heads.end..cells.rows()).take(SAMPLE).map(|row| cells.get(row, column));
            SPECIES.name(self.heading(cells, self.heads.start, column))
                || most(body.filter(|cell| !cell.is_empty()), |cell| {
                    cells.parse(cell) == Value::Text && !is_calendar(cell)
                })
        });
        let is_timed_down =
            most(self.sides(cells), is_calendar) && !SPECIES.name(self.side(cells, self.heads.start));
        has_names
            && !is_timed_down
            && self
                .heads
                .clone()
                .take(3)
                .chain(self.heads.clone().filter(|&row| is_time_name(self.side(cells, row))))
                .any(is_dated)
    }

    /// Whether, in a table with no times down its side, the rows look more like species than the columns do.
    pub fn is_likely(&self, cells: &Cells) -> bool {
        let top = self.heads.start;
        let has_names = most(self.sides(cells), |side| cells.parse(side) == Value::Text);
        let is_species = |label: &str| is_binomial(label) || SPECIES.hinted_in(label) || label.contains("__");
        let is_series = |label: &str| is_species(label) || is_well(label);
        let signs = [
            (SPECIES.hinted_in(self.side(cells, top)), PLOT.name(self.side(cells, top))),
            (most(self.sides(cells), is_species), most(self.headings(cells, top), is_species)),
            (
                counts_up(self.headings(cells, top)),
                counts_up(self.sides(cells)) && !most(self.sides(cells), is_series),
            ),
        ];
        let balance: i32 = signs.iter().map(|&(rows, columns)| i32::from(rows) - i32::from(columns)).sum();
        let rows = (cells.rows() - self.heads.end).min(SAMPLE);
        let by_label =
            |&column: &usize| Groups::by_text(rows, &|row| cells.bytes(self.heads.end + row, column));
        let by_all =
            self.labels.iter().map(by_label).fold(Groups::single(rows), |all, next| all.crossed(&next));
        let is_one_each = by_all.repeats() == 0;
        has_names && is_one_each && balance > 0
    }
}
