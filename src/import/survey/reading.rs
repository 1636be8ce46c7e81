//! Reads a survey: orients the table, proposes roles, gathers the records and tests the result.

use super::{
    Abundance, Duplicates, Moves, NONE, Options, Period, PlotSeries, Role, Roles, Survey, TimeOrder,
    TimeScale,
    checks::{self, is_never_together, is_staggered},
    gather::{Gathered, gather},
    orientation::oriented,
    proposal::{Proposal, propose},
    reshape::reshape,
    suspects::{Sample, not_alive},
};
use crate::{
    Choice, Doubt, Error,
    import::{
        format::Cells,
        labels::{kept_apart, near_twins, respelt, spelling_key},
        profile::{Frame, listed_columns},
        progress,
    },
    numeric::statistics::sort_by_rank,
    text::{join_list, listed, quoted},
};

/// A longer list of names was not typed.
const MOST_RESPELT: usize = 50;

static NO_ROLES: Roles = Roles {
    time: None,
    month: None,
    day: None,
    clock: None,
    season: None,
    species: None,
    genus: None,
    abundance: Abundance::Open,
    places: Vec::new(),
};

/// As much as was understood of a table, whether or not that led to a survey.
pub struct Reading {
    pub frame: Option<Frame>,
    pub roles: Option<Roles>,
    pub survey: Result<Survey, Error>,
    /// The user's options, with what the reading added to them: moves, a period, and sums to leave out.
    pub options: Options,
    pub notices: Vec<String>,
    pub doubts: Vec<Doubt>,
}

/// The frame, reshaped as `options` say, and a guess at its roles.
struct Draft {
    frame: Frame,
    doubts: Vec<Doubt>,
    notices: Vec<String>,
    proposal: Result<Proposal, Error>,
}

impl Draft {
    fn new(cells: &Cells, options: &Options) -> Result<Self, Error> {
        let (mut frame, doubts) = oriented(cells, options)?;
        let reshaped = reshape(&mut frame, options);
        progress::report([0.4, 0.7], 1, 3);
        let notices = reshaped.clone().unwrap_or_default();
        let proposal = reshaped.and_then(|_| propose(&frame, options));
        Ok(Self { frame, doubts, notices, proposal })
    }

    /// The options with their species and columns as the table spells them, and runs of columns written out, if that changes any.
    fn respelt(&self, options: &Options) -> Option<Options> {
        let (frame, mut mended) = (&self.frame, options.clone());
        for list in [&mut mended.omit, &mut mended.keep] {
            let runs = list.iter().take(MOST_RESPELT).flat_map(|item| {
                match listed_columns(frame, std::slice::from_ref(item)) {
                    Ok(run) if run.len() > 1 => {
                        run.into_iter().map(|column| frame.names[column].clone()).collect()
                    }
                    _ => vec![item.clone()],
                }
            });
            *list = runs.chain(list.iter().skip(MOST_RESPELT).cloned()).collect();
        }
        let species = self.proposal.as_ref().ok().and_then(|proposal| proposal.roles.species);
        for name in
            [&mut mended.omit, &mut mended.keep, &mut mended.also].into_iter().flatten().take(MOST_RESPELT)
        {
            let columns = frame.names.iter().chain(frame.file_names()).map(String::as_str);
            *name = respelt(name, columns.chain(species.into_iter().flat_map(|column| frame.levels(column))))
                .into();
        }
        (mended != *options).then_some(mended)
    }

    fn move_called_for(&self, options: &Options) -> Option<Options> {
        Moves { frame: &self.frame, roles: &self.proposal.as_ref().ok()?.roles, options }.called_for()
    }
}

impl Reading {
    pub fn new(cells: &Cells, options: &Options) -> Self {
        let mut reading = Self {
            frame: None,
            roles: None,
            survey: Ok(Survey::default()),
            options: options.clone(),
            notices: Vec::new(),
            doubts: Vec::new(),
        };
        reading.survey = reading.drafted(cells).and_then(|mut draft| {
            (reading.doubts, reading.notices) = (draft.doubts, draft.notices);
            let is_own_stack = reading.options.stacks() && !options.stacks() && !options.apart;
            let survey =
                draft.proposal.and_then(|proposal| reading.read(&mut draft.frame, proposal, is_own_stack));
            reading.frame = Some(draft.frame);
            survey
        });
        reading
    }

    /// The moves that can steer this reading, once the table has columns.
    pub fn moves(&self) -> Option<Moves<'_>> {
        Some(Moves {
            frame: self.frame.as_ref()?,
            roles: self.roles.as_ref().unwrap_or(&NO_ROLES),
            options: &self.options,
        })
    }

    fn drafted(&mut self, cells: &Cells) -> Result<Draft, Error> {
        let draft = Draft::new(cells, &self.options)?;
        let draft = self.redrafted(cells, draft, Draft::respelt)?;
        self.redrafted(cells, draft, Draft::move_called_for)
    }

    /// Starts again if `change` finds other options in the `draft`.
    fn redrafted(
        &mut self,
        cells: &Cells,
        draft: Draft,
        change: fn(&Draft, &Options) -> Option<Options>,
    ) -> Result<Draft, Error> {
        let Some(options) = change(&draft, &self.options) else { return Ok(draft) };
        drop(draft);
        self.options = options;
        Draft::new(cells, &self.options)
    }

    fn read(
        &mut self,
        frame: &mut Frame,
        mut proposal: Proposal,
        is_own_stack: bool,
    ) -> Result<Survey, Error> {
        let given = &self.options.clone();
        if given.apart {
            proposal.roles.places.extend(proposal.roles.taxa());
        }
        let headings = Moves { frame, roles: &proposal.roles, options: given }.question_headings();
        let are_headings_doubted = headings.is_some();
        self.doubts.extend(headings);
        self.roles = Some(proposal.roles.clone());
        self.doubts.append(&mut proposal.doubts);
        progress::report([0.4, 0.7], 2, 3);
        self.take_out_codes(frame, &proposal.roles);
        let mut gathered = self.gather_by_period(frame, &proposal.roles)?;
        let mut sample = Sample::new(&gathered.survey);
        let sums = Vec::from_iter(sample.sums().into_iter().filter(|name| !given.vouches_for(name)));
        if !sums.is_empty() {
            self.notices.push(tr!("Left out, as the sum of other species: {which}.", which = listed(&sums)));
            self.options.omit.extend(sums);
            gathered = gather(frame, &proposal.roles, &self.options)?;
            sample = Sample::new(&gathered.survey);
        }
        let Gathered { survey, skipped, is_dated, is_wrapped } = gathered;
        self.doubts.extend(is_wrapped.then(|| {
            let message =
                tr!("The times fall back once, which is taken as the start of the next day or year.");
            Doubt::new("wrap", message).choice(tr!("They are only out of order"), &[("dates", "written")])
        }));
        self.describe(frame, &proposal.roles, &survey, skipped);
        let moves = Moves { frame, roles: &proposal.roles, options: given };
        let stack = moves.question_stack(&survey).filter(|_| is_own_stack);
        self.doubts
            .extend(stack.or_else(|| moves.question_together(&survey).filter(|_| !are_headings_doubted)));
        if (proposal.roles.species.is_none() || frame.across.is_some()) && !given.apart {
            let as_role = |name: &str, role: Role| {
                let label = match role {
                    Role::Time => tr!("Time is {name}", name = quoted(name)),
                    _ => tr!("Plots are {name}", name = quoted(name)),
                };
                Some(proposal.roles.with(frame.find(name)?, role).choice(label, frame))
            };
            self.doubts.extend(sample.odd_ones(given, as_role));
        }
        self.doubts.extend(duplicated(&survey, &proposal, &self.options));
        self.doubts.extend(scattered(&survey, &proposal.roles, frame, is_dated, given));
        self.doubts.extend(checks::costly_gaps(&survey, given));
        self.doubts.extend(not_alive(&survey, given));
        self.doubts.extend(checks::fixed_total(&survey));
        self.doubts.extend(checks::missing_names(frame, &proposal.roles, &survey, given));
        check_names(frame, &survey, given)?;
        Ok(survey)
    }

    fn take_out_codes(&mut self, frame: &mut Frame, roles: &Roles) {
        if self.options.na.iter().any(|code| code == NONE) {
            return;
        }
        let codes = checks::missing_codes(frame, roles, &self.options);
        frame.add_missing_codes(&[codes.negative.clone(), codes.likely.clone()].concat());
        if !codes.negative.is_empty() {
            self.notices.push(tr!("Taken as missing: {which}.", which = listed(&codes.negative)));
        }
        if !codes.likely.is_empty() {
            let message = tr!(
                "{which} is far above every other value, and is taken as missing.",
                which = listed(&codes.likely)
            );
            let choice = self.options.with_missing_codes(tr!("It is an abundance"), &[NONE.into()]);
            self.doubts.push(Doubt::new("codes", message).choices([choice]));
        }
        if !codes.possible.is_empty() {
            let message = tr!(
                "Taken as abundances, though far above the rest of their column: {which}.",
                which = listed(&codes.possible)
            );
            let choice = self.options.with_missing_codes(
                tr!("Take as missing: {which}", which = listed(&codes.possible)),
                &codes.possible,
            );
            self.doubts.push(Doubt::new("far", message).choices([choice]));
        }
    }

    /// Gathers by date, unless only whole years make sense of the dates and no record is then duplicated.
    fn gather_by_period(&mut self, frame: &Frame, roles: &Roles) -> Result<Gathered, Error> {
        let by_date = gather(frame, roles, &self.options);
        let message = match &by_date {
            _ if self.options.per != Period::Auto || roles.abundance == Abundance::Rows => return by_date,
            Ok(gathered)
                if gathered.is_dated && roles.species.is_some() && is_staggered(&gathered.survey) =>
            {
                tr!(
                    "Each species was counted once a year, on dates of its own. So each year is taken as one census."
                )
            }
            Err(error) if error.choices().contains(&Period::Year.choice()) => {
                tr!(
                    "Some dates are incomplete, and nothing was counted twice in a year. So each year is taken as one census."
                )
            }
            _ => return by_date,
        };
        let yearly = Options { per: Period::Year, ..self.options.clone() };
        match gather(frame, roles, &yearly) {
            Ok(gathered) if gathered.survey.mending.duplicates == 0 => {
                self.options = yearly;
                self.doubts.push(Doubt::new("years", message).choices([Period::Date.choice()]));
                Ok(gathered)
            }
            _ => by_date,
        }
    }

    fn describe(&mut self, frame: &Frame, roles: &Roles, survey: &Survey, unplaced: usize) {
        let unused = Vec::from_iter(
            frame
                .columns()
                .filter(|&column| {
                    roles.of(column) == Role::Unused
                        && !frame.is_split(column)
                        && frame.lines() != Some(column)
                })
                .map(|column| &frame.names[column])
                .filter(|name| !self.options.covariates.contains(name)),
        );
        self.notices
            .extend((!unused.is_empty()).then(|| tr!("Columns left out: {which}.", which = listed(&unused))));
        let skipped = frame.skipped + unplaced;
        self.notices.extend((skipped > 0).then(|| {
            tr!(
                "Rows left out as titles, units, totals or notes, or for lack of a time or place: {skipped}.",
                skipped
            )
        }));
        self.notices.extend((self.options.dates == TimeOrder::AsListed).then(|| {
            let labels = &survey.time_labels;
            let mut order = Vec::from_iter(0..labels.len());
            sort_by_rank(&mut order, &|place| labels[place].0);
            tr!(
                "The times are taken as even steps, in this order: {which}.",
                which = listed(order.iter().map(|&place| &labels[place].1))
            )
        }));
        self.notices.extend(checks::mendings(survey, &self.options));
        let plots = Vec::from_iter(survey.plots.iter().map(|plot| plot.name.clone()));
        let labels =
            [(&survey.species, roles.taxa(), "spellings"), (&plots, roles.places.clone(), "plot-spellings")];
        for (names, columns, topic) in labels {
            let Some([a, b]) = near_twins(names) else { continue };
            let message = kept_apart([a, b]);
            let unmerged = columns
                .iter()
                .map(|&column| frame.names[column].clone())
                .filter(|name| !self.options.merges(name));
            let more = Vec::from_iter(unmerged);
            // N+ is not N−.
            if spelling_key(a) == spelling_key(b) && !more.is_empty() {
                let merge = join_list(&[&self.options.merge[..], &more].concat());
                self.doubts.push(Doubt::new(topic, message).choice(tr!("Merge them"), &[("merge", &merge)]));
            } else {
                self.notices.push(message);
            }
        }
    }
}

fn duplicated(survey: &Survey, proposal: &Proposal, options: &Options) -> Option<Doubt> {
    let count = survey.mending.duplicates;
    if count == 0 || options.duplicates != Duplicates::Sum {
        return None;
    }
    let message = match &proposal.separators {
        Some(which) => tr!(
            "{count} records repeat a plot, time and species, and are added together. {which} would tell them apart.",
            count,
            which
        ),
        None => tr!("{count} records repeat a plot, time and species, and are added together.", count),
    };
    let doubt = Doubt::new("duplicates", message).choices(proposal.if_duplicated.clone());
    // Where most records repeat, they are single samples, and the dates may be no censuses either.
    let has_years = |plot: &PlotSeries| plot.times.last().is_some_and(|last| last - plot.times[0] > 2.0);
    let are_samples = survey.time_scale == TimeScale::Dates
        && options.per == Period::Auto
        && count > survey.censuses()
        && survey.plots.iter().any(has_years);
    Some(
        doubt
            .choice(tr!("Average them"), &[("duplicates", "mean")])
            .choice(tr!("Keep the first"), &[("duplicates", "first")])
            .choices(are_samples.then(|| Period::Year.choice())),
    )
}

/// Censuses that are too fine to be censuses: single catches, or dates that each hold one species.
fn scattered(
    survey: &Survey,
    roles: &Roles,
    frame: &Frame,
    is_dated: bool,
    options: &Options,
) -> Option<Doubt> {
    let periods = [Period::Year, Period::Month].map(Period::choice).into_iter().filter(|_| is_dated);
    if roles.abundance == Abundance::Rows && is_dated && options.per == Period::Auto {
        return Some(Doubt::new("dates", tr!("Each date is taken as one census.")).choices(periods));
    }
    let species = roles.species.filter(|_| frame.across.is_none() && is_never_together(survey))?;
    let message = tr!(
        "Hardly any census holds two species, so the times may be too fine, or {name} may not name species.",
        name = quoted(&frame.names[species])
    );
    let others = frame.columns().filter(|&column| {
        roles.of(column) == Role::Unused && crate::import::profile::words::is_time_name(&frame.names[column])
    });
    let as_time = |column: usize| {
        roles
            .with(column, Role::Time)
            .choice(tr!("Time is {name}", name = quoted(&frame.names[column])), frame)
    };
    let doubt = Doubt::new("apart", message).choices(periods).choices(others.take(4).map(as_time));
    Some(doubt.choice(tr!("It names no species"), &[("species", NONE)]))
}

/// Refuses a list that names what the table does not hold, and a reading that leaves nothing.
fn check_names(frame: &Frame, survey: &Survey, options: &Options) -> Result<(), Error> {
    for (key, names) in [("omit", &options.omit), ("keep", &options.keep), ("also", &options.also)] {
        let is_known = |name: &&String| {
            survey.species.contains(name) || frame.names.contains(name) || frame.file_names().contains(name)
        };
        if let Some(unknown) = names.iter().find(|name| !is_known(name)) {
            let known = join_list(&Vec::from_iter(names.iter().filter(is_known).cloned()));
            let problem = tr!("there is no species or column called {name}.", name = quoted(unknown));
            return Err(Error::at(key, problem).choice(tr!("Drop it from the list"), &[(key, &known)]));
        }
    }
    if survey.plots.iter().all(|plot| plot.species.is_empty()) {
        let is_narrowed = !(options.omit.is_empty()
            && options.keep.is_empty()
            && options.start.is_empty()
            && options.end.is_empty());
        let widen = Choice::new(
            tr!("Use all species and times"),
            &[("omit", ""), ("keep", ""), ("start", ""), ("end", "")],
        );
        let error = Error::new(tr!(
            "No abundances are left to analyse. Check the columns, the period and what is left out."
        ));
        return Err(error.offering(is_narrowed.then_some(widen)));
    }
    Ok(())
}
