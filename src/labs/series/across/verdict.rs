//! What the tests of the groups allow one to say.

use super::{
    caveats::Sampling,
    design::{Design, Response},
};
use crate::{
    ecology::series::experiment::{Comparison, Finding},
    text::{listed, quoted, sentences, significant},
};

const SMALL_GROUP: usize = 10;

pub struct Verdict<'a> {
    design: &'a Design<'a>,
    response: &'a Response,
    /// For each level; `None` for the control.
    pub comparisons: Vec<Option<Comparison>>,
}

impl<'a> Verdict<'a> {
    pub fn new(design: &'a Design<'a>, response: &'a Response) -> Self {
        Self { design, response, comparisons: design.compare(response) }
    }

    pub fn tests(&self) -> usize {
        self.comparisons.iter().flatten().filter(|each| each.finding.is_tested()).count()
    }

    fn control(&self) -> String {
        quoted(&self.design.level_name(self.design.control))
    }

    /// The groups with this finding, if there are any.
    fn which(&self, finding: Finding) -> Option<String> {
        let has_it = |level: &usize| self.comparisons[*level].is_some_and(|each| each.finding == finding);
        let levels = (0..self.comparisons.len()).filter(has_it);
        let names = Vec::from_iter(levels.map(|level| self.design.level_name(level)));
        (!names.is_empty()).then(|| listed(names))
    }

    /// What the claim or the lack of one rests on.
    fn grounds(&self) -> Option<String> {
        let p = self.comparisons.iter().flatten().find_map(|each| each.p_adjusted)?;
        Some(match self.tests() {
            1 if p < 0.001 => tr!("p < 0.001"),
            1 => tr!("p = {p}", p = written_p(p)),
            tests => tr!("allowing for {tests} comparisons", tests),
        })
    }

    fn claim(&self) -> Option<String> {
        let (measure, control, grounds) = (&self.response.label, self.control(), self.grounds()?);
        Some(match (self.which(Finding::Higher), self.which(Finding::Lower)) {
            (Some(higher), Some(lower)) => tr!(
                "{measure} is higher in {higher} than in {control}, and lower in {lower} ({grounds}).",
                measure,
                higher,
                control,
                lower,
                grounds
            ),
            (Some(higher), None) => {
                tr!(
                    "{measure} is higher in {higher} than in {control} ({grounds}).",
                    measure,
                    higher,
                    control,
                    grounds
                )
            }
            (None, Some(lower)) => {
                tr!(
                    "{measure} is lower in {lower} than in {control} ({grounds}).",
                    measure,
                    lower,
                    control,
                    grounds
                )
            }
            (None, None) => tr!("No group can be told from {control} ({grounds}).", control, grounds),
        })
    }

    fn obstacles(&self) -> [Option<String>; 3] {
        let (measure, control) = (&self.response.label, &self.control());
        [
            self.which(Finding::TooFew).map(|which| match self.design.has_units() {
                true => tr!("Too few replicates have this measure to compare {which} with {control}.", which, control),
                false => tr!("Too few plots have this measure to compare {which} with {control}.", which, control),
            }),
            self.which(Finding::NoScatter).map(|which| match self.design.columns.blocks {
                Some(_) => tr!("{measure} does not vary, once groups and blocks are allowed for, so there is nothing to test a difference against.", measure),
                None => tr!("{measure} does not vary within {which} or {control}, so there is nothing to test a difference against.", measure, which, control),
            }),
            self.which(Finding::NoContrast).map(|which| {
                tr!("No block links {which} to {control}, so a difference cannot be told from one between blocks.", which, control)
            }),
        ]
    }

    /// On skewed measures, Welch's test errs too often where a small group meets one over twice its size.
    fn is_lopsided(&self, level: usize) -> bool {
        let count = |level: usize| self.design.groups.sample(level, &self.response.values).len();
        let [own, control] = [level, self.design.control].map(count);
        let (smaller, larger) = (own.min(control), own.max(control));
        self.design.columns.blocks.is_none() && smaller <= SMALL_GROUP && larger > 2 * smaller
    }

    /// What must stand beside any effect that is claimed.
    pub fn warnings(&self) -> Option<String> {
        let is_effect = |level: &usize| self.comparisons[*level].is_some_and(|each| each.finding.is_effect());
        let effects = Vec::from_iter((0..self.comparisons.len()).filter(is_effect));
        let warnings = sentences([
            self.design.replicate_warning(),
            self.design.bias.clone(),
            Sampling::of_groups(self.design, self.response).warning(),
            (effects.iter().any(|&level| self.is_lopsided(level))).then(|| {
                tr!("Groups so unequal in size can give false findings more often than 1 time in 20.")
            }),
        ]);
        (!effects.is_empty() && !warnings.is_empty()).then_some(warnings)
    }

    pub fn caption(&self) -> String {
        if self.comparisons.len() == 1 {
            return tr!(
                "All plots are in {control}, so there is nothing to compare.",
                control = self.control()
            );
        }
        sentences([self.claim(), self.warnings()].into_iter().chain(self.obstacles()))
    }
}

/// With enough digits that it never seems to lie on the other side of 0.05.
fn written_p(p: f64) -> String {
    significant(p, if (p - 0.05).abs() < 0.001 { 4 } else { 2 })
}
