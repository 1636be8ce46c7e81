//! Tests of a survey as read: signs that the reading is wrong, or that its results would mean nothing.

use super::{Duplicates, Options, PlotSeries, Roles, Survey};
use crate::{
    Doubt,
    import::{
        Value,
        profile::{Frame, is_missing_code},
    },
    numeric::statistics::{mean, variance},
    text::{exact, listed, percent, quoted},
};

/// The top of a column's range.
#[derive(Clone, Copy, Default)]
struct Peak {
    largest: f64,
    /// How often the largest occurs.
    count: usize,
    second: f64,
}

impl Peak {
    fn add(&mut self, number: f64) {
        if number > self.largest {
            *self = Self { largest: number, count: 1, second: self.largest };
        } else if number == self.largest {
            self.count += 1;
        } else if number > self.second {
            self.second = number;
        }
    }

    fn is_nines(&self) -> bool {
        self.largest >= 99.0 && is_missing_code(-self.largest.floor())
    }
}

/// Numbers among the abundances that stand for missing values.
#[derive(Default)]
pub struct Codes {
    /// −99 and the like, which no abundance can be.
    pub negative: Vec<String>,
    /// 9999 and the like, repeated, and far above all else in the table.
    pub likely: Vec<String>,
    /// Far above all else in their column.
    pub possible: Vec<String>,
}

/// The columns of abundances, less those of species that are left out.
pub fn counted_columns(frame: &Frame, roles: &Roles, options: &Options) -> Vec<usize> {
    let is_counted = |&column: &usize| roles.species.is_some() || !options.leaves_out(&frame.names[column]);
    roles.measures().iter().copied().filter(is_counted).collect()
}

pub fn missing_codes(frame: &Frame, roles: &Roles, options: &Options) -> Codes {
    let mut codes = Codes::default();
    let mut overall = Peak::default();
    let add = |list: &mut Vec<String>, number: f64| {
        if !list.contains(&exact(number)) && list.len() < 8 {
            list.push(exact(number));
        }
    };
    for column in counted_columns(frame, roles, options) {
        let mut peak = Peak::default();
        for number in (0..frame.rows()).filter_map(|row| frame.value(row, column).number()) {
            if number < 0.0 && is_missing_code(number) {
                add(&mut codes.negative, number);
            }
            peak.add(number);
            overall.add(number);
        }
        let is_far = if peak.is_nines() {
            peak.largest > 3.0 * peak.second
        } else {
            peak.count >= 3 && peak.largest > 50.0 * peak.second.max(1.0)
        };
        if is_far && peak.second > 0.0 {
            add(&mut codes.possible, peak.largest);
        }
    }
    if overall.is_nines()
        && overall.largest >= 999.0
        && overall.count > 1
        && overall.largest > 5.0 * overall.second
    {
        add(&mut codes.likely, overall.largest);
        codes.possible.retain(|code| !codes.likely.contains(code));
    }
    codes
}

/// Whether each species is seen at most once a year, in years with several dates.
pub fn is_staggered(survey: &Survey) -> bool {
    let (mut censuses, mut years) = (0, 0);
    for plot in &survey.plots {
        let mut start = 0;
        for year in plot.times.chunk_by(|a, b| (a + 0.003).floor() == (b + 0.003).floor()) {
            let seen = |values: &[f64]| {
                values[start..start + year.len()].iter().filter(|&&value| value > 0.0).count()
            };
            if plot.species.iter().any(|(_, values)| seen(values) > 1) {
                return false;
            }
            (start, censuses, years) = (start + year.len(), censuses + year.len(), years + 1);
        }
    }
    years >= 3 && 2 * censuses >= 3 * years
}

/// Whether hardly any census has two species, in plots that have several.
pub fn is_never_together(survey: &Survey) -> bool {
    let (mut shared, mut all) = (0, 0);
    for plot in survey.plots.iter().filter(|plot| plot.species.len() > 1) {
        let present =
            |census: usize| plot.species.iter().filter(|(_, values)| values[census] > 0.0).take(2).count();
        shared += (0..plot.times.len()).filter(|&census| present(census) > 1).count();
        all += plot.times.len();
    }
    all >= 6 && 20 * shared <= all
}

/// Percentages, shares and rarefied reads.
pub fn fixed_total(survey: &Survey) -> Option<Doubt> {
    let mixed =
        Vec::from_iter(survey.plots.iter().filter(|plot| plot.species.len() > 1 && plot.times.len() > 2));
    let is_fixed = |plot: &&&PlotSeries| {
        let totals = plot.totals();
        let (level, sd) = (mean(&totals), variance(&totals).sqrt());
        let summed_sd: f64 = plot.species.iter().map(|(_, values)| variance(values).sqrt()).sum();
        let is_capped_at = |whole: f64| {
            let near = totals.iter().filter(|&&total| (0.97..=1.015).contains(&(total / whole))).count();
            totals.iter().all(|&total| total <= 1.015 * whole) && 4 * near >= 3 * totals.len()
        };
        summed_sd > 0.0
            && ((sd < 0.003 * level && sd < 0.03 * summed_sd)
                || (summed_sd > 0.1 * level && [1.0, 100.0].into_iter().any(is_capped_at)))
    };
    let fixed = mixed.iter().filter(is_fixed).count();
    (2 * fixed > mixed.len()).then(|| {
        Doubt::new(
            "shares",
            tr!("The total hardly changes, as with percentages or rarefied reads. Such a total cannot vary, so its stability and the synchrony mean nothing here."),
        )
    })
}

/// A species or a plot that is called NA or the like, which is seldom a real name.
pub fn missing_names(frame: &Frame, roles: &Roles, survey: &Survey, options: &Options) -> Option<Doubt> {
    let is_suspect = |name: &&str| !name.is_empty() && frame.cells.parse(name) == Value::Missing;
    let mut species = survey.counted().into_iter().map(|index| survey.species[index].as_str());
    let place_of =
        |plot: &PlotSeries| roles.places.iter().map(|&column| frame.text(plot.row, column)).find(is_suspect);
    let name = species.find(is_suspect).filter(|_| roles.species.is_some());
    let name = name.or_else(|| survey.plots.iter().find_map(place_of))?;
    let message = tr!("{name} is taken as a name, though it may mark a missing one.", name = quoted(name));
    let mut choice = options.with_missing_codes(tr!("Leave such rows out"), &[name.into()]);
    choice.link += "&skip=1";
    Some(Doubt::new("names", message).choices([choice]))
}

/// Gaps in a few species that cost many censuses, or blanks that may be zeros.
pub fn costly_gaps(survey: &Survey, options: &Options) -> Option<Doubt> {
    let mending = &survey.mending;
    let lost = mending.partly_counted as f64 / (survey.censuses() + mending.partly_counted) as f64;
    let has_zeros =
        survey.plots.iter().flat_map(|plot| &plot.species).any(|(_, values)| values.contains(&0.0));
    if mending.partly_counted == 0 || (lost < 0.2 && (mending.blanks == 0 || has_zeros)) {
        return None;
    }
    let worst = mending.gaps.iter().copied().max().unwrap_or(0);
    let gappier_than = |least: usize| {
        Vec::from_iter(
            survey
                .species
                .iter()
                .zip(&mending.gaps)
                .filter(|(_, gaps)| **gaps > least)
                .map(|(name, _)| name.clone()),
        )
    };
    let gappy = gappier_than(worst / 4);
    let message = tr!(
        "Gaps cost {share} of the censuses. Most are in {which}.",
        share = percent((lost * 100.0).round() / 100.0),
        which = listed(&gappy)
    );
    let mut lists = vec![gappy, gappier_than(0)];
    lists.dedup();
    lists.retain(|names| names.len() < survey.counted().len());
    let omit = |names: &Vec<String>| options.omitting(tr!("Leave out {name}", name = listed(names)), names);
    Some(
        Doubt::new("gaps", message)
            .choice(tr!("Gaps are zeros"), &[("missing", "zero")])
            .choices(lists.iter().map(omit)),
    )
}

/// What was done about missing and duplicate records.
pub fn mendings(survey: &Survey, options: &Options) -> Vec<String> {
    let mending = &survey.mending;
    let (missing, duplicates, dropped) = (mending.missing, mending.duplicates, mending.dropped);
    let notices = [
        (missing > 0).then(|| match options.missing_is_zero {
            true => tr!("Missing values, taken as 0: {missing}.", missing),
            false => tr!("Missing values: {missing}. Censuses left out for them: {dropped}.", missing, dropped),
        }),
        (duplicates > 0).then(|| match options.duplicates {
            Duplicates::Sum => tr!("Duplicate records (same plot, time and species), added together: {duplicates}.", duplicates),
            Duplicates::Mean => tr!("Duplicate records (same plot, time and species), averaged: {duplicates}.", duplicates),
            Duplicates::First => {
                tr!("Duplicate records (same plot, time and species), dropped, keeping the first: {duplicates}.", duplicates)
            }
        }),
        options.floor.then(|| tr!("Negative values are taken as 0.")),
        (mending.unsown > 0).then(|| {
            tr!("A species that is missing from every census of a plot is taken as absent from it. Cases: {count}.", count = mending.unsown)
        }),
        (mending.empty_handed > 0).then(|| {
            tr!("Rows with no species, taken to show that a census was made: {count}.", count = mending.empty_handed)
        }),
    ];
    notices.into_iter().flatten().collect()
}
