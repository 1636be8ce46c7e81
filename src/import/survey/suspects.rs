//! "Species" whose numbers or names suggest that they are something else.

use super::{Options, Role, Survey};
use crate::{
    Choice, Doubt,
    import::{
        labels::{is_binomial, is_code},
        profile::words::{COVARIATE, NOT_ALIVE},
    },
    numeric::statistics::{descending, mean, quantiles, variance},
    text::{listed, quoted},
};

/// Censuses and species looked at. Beyond so many species, the most abundant are taken.
const MOST_CENSUSES: usize = 400;
const MOST_SPECIES: usize = 400;
/// With fewer censuses, one species can equal the sum of others by chance.
const ENOUGH_FOR_A_SUM: usize = 5;
/// The same, when any set of the others will do; and how many sets are tried.
const ENOUGH_FOR_ANY_SUM: usize = 10;
const MOST_SETS: usize = 300;

/// One species at a sample of the censuses.
struct Series {
    name: String,
    values: Vec<f64>,
}

impl Series {
    fn is_whole(&self) -> bool {
        self.values.iter().all(|value| value.fract() == 0.0)
    }

    /// The censuses that could show it to be a sum. Ones and zeros add up by chance.
    fn attestations(&self) -> usize {
        self.values.iter().filter(|&&value| value > 1.0 || value.fract() > 0.0).count()
    }

    fn cv(&self) -> f64 {
        variance(&self.values).sqrt() / mean(&self.values)
    }
}

/// In the file's order, without the species that are never present.
pub struct Sample(Vec<Series>);

fn sum<'a>(parts: impl Iterator<Item = &'a Series>, census: usize) -> f64 {
    parts.map(|part| part.values[census]).sum()
}

/// Whether some of `parts` add up to `left` at every census, to within `slack`. They are tried in order, each
/// taken if it fits. `taken` counts those taken so far.
fn some_add_up(left: &[f64], slack: &[f64], parts: &[&Series], taken: usize, tries: &mut usize) -> bool {
    if left.iter().zip(slack).all(|(left, slack)| left <= slack) {
        return taken > 1;
    }
    let fits = |part: &Series| {
        part.values.iter().zip(left).zip(slack).all(|((own, left), slack)| *own <= left + slack)
    };
    parts.iter().enumerate().filter(|(_, part)| fits(part)).any(|(place, part)| {
        let rest = Vec::from_iter(left.iter().zip(&part.values).map(|(left, own)| left - own));
        *tries += 1;
        *tries <= MOST_SETS && some_add_up(&rest, slack, &parts[place + 1..], taken + 1, tries)
    })
}

impl Sample {
    pub fn new(survey: &Survey) -> Self {
        let censuses =
            survey.plots.iter().flat_map(|plot| (0..plot.times.len()).map(move |census| (plot, census)));
        let taken = Vec::from_iter(censuses.step_by(survey.censuses().div_ceil(MOST_CENSUSES).max(1)));
        let mut totals = vec![0.0; survey.species.len()];
        for (plot, census) in &taken {
            plot.species.iter().for_each(|(index, values)| totals[*index] += values[*census]);
        }
        let mut ranked = descending(&totals);
        ranked.retain(|&index| totals[index] > 0.0);
        ranked.truncate(MOST_SPECIES);
        ranked.sort_unstable();
        let blank =
            |&index: &usize| Series { name: survey.species[index].clone(), values: vec![0.0; taken.len()] };
        let mut series = Vec::from_iter(ranked.iter().map(blank));
        for (place, (plot, census)) in taken.iter().enumerate() {
            for (index, values) in &plot.species {
                if let Ok(found) = ranked.binary_search(index) {
                    series[found].values[place] = values[*census];
                }
            }
        }
        Self(series)
    }

    fn others(&self, place: usize) -> Vec<&Series> {
        self.0.iter().enumerate().filter(|(other, _)| *other != place).map(|(_, series)| series).collect()
    }

    /// Whether the species at `place` is the sum of all the others, of all but the odd ones, or of a run beside it.
    /// So many censuses as `slips` may be mistyped, and the rest be off by the share `slack`.
    fn is_a_sum(&self, place: usize, slips: usize, slack: f64) -> bool {
        let (total, others) = (&self.0[place], self.others(place));
        let tolerance = slack + if total.is_whole() { 0.0 } else { 0.005 };
        let adds_up = |parts: &[&Series]| {
            let holds = |census: usize| {
                (sum(parts.iter().copied(), census) - total.values[census]).abs()
                    <= tolerance * total.values[census]
            };
            // A dominant species is within the tolerance of its total, but the total is not the sum of it alone.
            parts.len() > 1
                && (0..total.values.len()).filter(|&census| !holds(census)).nth(slips).is_none()
                && parts.iter().all(|part| part.values != total.values)
                && (1.0 - 2.0 * slack) * mean(&total.values)
                    > parts.iter().map(|part| mean(&part.values)).fold(0.0, f64::max)
        };
        let whole = Vec::from_iter(others.iter().copied().filter(|series| series.is_whole()));
        let but_one = |left: usize| [&others[..left], &others[left + 1..]].concat();
        let is_few = others.len() <= 60;
        adds_up(&others)
            || adds_up(&whole)
            || (is_few && (0..others.len()).any(|left| adds_up(&but_one(left))))
            || (is_few && (0..place).any(|from| adds_up(&others[from..place])))
            || (is_few && (place + 1..=others.len()).any(|to| adds_up(&others[place..to])))
    }

    /// Whether the species at `place` is the sum of a group of others, wherever they stand.
    fn is_a_subtotal(&self, place: usize) -> bool {
        let (total, others) = (&self.0[place], self.others(place));
        let tolerance = if total.is_whole() { 0.0 } else { 0.005 };
        let slack = Vec::from_iter(total.values.iter().map(|value| tolerance * value));
        let largest_first = descending(&Vec::from_iter(others.iter().map(|other| mean(&other.values))));
        let parts = Vec::from_iter(largest_first.into_iter().map(|index| others[index]));
        some_add_up(&total.values, &slack, &parts, 0, &mut 0)
    }

    /// The species that are sums of others, if there are censuses enough to be sure.
    pub fn sums(&self) -> Vec<String> {
        let is_sum = |&place: &usize| match self.0[place].attestations() {
            ..ENOUGH_FOR_A_SUM => false,
            ENOUGH_FOR_A_SUM..ENOUGH_FOR_ANY_SUM => self.is_a_sum(place, 0, 0.0),
            _ => self.is_a_sum(place, 0, 0.0) || (self.0.len() <= 120 && self.is_a_subtotal(place)),
        };
        (0..self.0.len()).filter(is_sum).map(|place| self.0[place].name.clone()).collect()
    }

    /// Why the species at `place` may be none, if its numbers give a reason.
    fn oddity(&self, place: usize, whole: usize, usual_cv: f64, is_growth: bool) -> Option<String> {
        let (own, others) = (&self.0[place], self.others(place));
        let censuses = || 0..own.values.len();
        let is_always_present = own.values.iter().all(|&value| value > 0.0);
        let rest = |census: usize| sum(others.iter().copied(), census);
        let dwarfs = || {
            own.values.iter().sum::<f64>()
                > if others.len() > 2 { 12.0 } else { 40.0 } * censuses().map(rest).sum::<f64>()
        };
        let is_switch = own.values.iter().all(|&value| value == 0.0 || value == 1.0);
        let is_called_total = own.name.split(['_', '.', ' ']).any(|word| word.eq_ignore_ascii_case("tot"));
        let twin = self.0[..place].iter().find(|other| other.values == own.values);
        // A species that is now and then seen at 1% cover hardly counts either way.
        let is_trace = || mean(&own.values) < 0.3 && mean(&Vec::from_iter(censuses().map(rest))) > 20.0;
        let changes = own.values.windows(2).filter(|pair| pair[0] != pair[1]).count();
        let is_in_runs = 4.0 * (changes as f64) <= own.values.iter().sum::<f64>() && changes > 0;
        if is_switch && is_in_runs && whole < self.0.len() {
            Some(tr!("is 1 for long stretches, and otherwise 0"))
        } else if is_switch && (whole == 1 || 4 * whole < others.len()) && others.len() > 1 && !is_trace() {
            Some(tr!("is only ever 0 or 1, among measurements"))
        } else if let Some(twin) = twin.filter(|_| own.attestations() >= ENOUGH_FOR_A_SUM) {
            Some(tr!("is always the same as {name}", name = quoted(&twin.name)))
        } else if own.cv() > 0.05
            && own.attestations() >= 2 * ENOUGH_FOR_ANY_SUM
            && self.is_a_sum(place, own.attestations() / 10, 0.03)
        {
            Some(tr!("is nearly always the sum of others"))
        } else if is_called_total && !others.is_empty() {
            Some(tr!("is named like a total"))
        } else if !is_always_present || own.values.len() < 3 {
            None
        } else if others.len() > 1
            && censuses().all(|census| (1.0..1.15).contains(&(own.values[census] / rest(census))))
        {
            Some(tr!("is always about the sum of the others"))
        } else if !own.is_whole() && whole >= 2 && 2 * whole > self.0.len() {
            Some(tr!("has decimals among whole counts"))
        } else if own.cv() == 0.0 && (own.values.len() >= 20 || !is_binomial(&own.name)) {
            Some(tr!("never changes"))
        } else if is_binomial(&own.name) {
            // The remaining signs are weak, and a Latin name outweighs them.
            None
        } else if own.values.len() >= 6
            && !is_growth
            && !others.is_empty()
            && own.values.is_sorted_by(|a, b| a < b)
            && !others.iter().any(|other| other.values.is_sorted())
        {
            Some(tr!("only ever rises"))
        } else if others.len() > 2 && own.values.len() >= 6 && own.cv() < (usual_cv / 6.0).min(0.06) {
            Some(tr!("hardly changes"))
        } else {
            (!others.is_empty() && dwarfs()).then(|| tr!("dwarfs all the others together"))
        }
    }

    /// For a table with a column or row for each species, where anything else could stand among them.
    /// `as_role` gives the choice that takes one of them for the time or the plot.
    pub fn odd_ones(
        &self,
        options: &Options,
        as_role: impl Fn(&str, Role) -> Option<Choice>,
    ) -> Option<Doubt> {
        let whole = self.0.iter().filter(|series| series.is_whole()).count();
        let usual_cv = quantiles(&Vec::from_iter(self.0.iter().map(Series::cv)), [0.5])[0];
        let is_open = |place: &usize| !options.vouches_for(&self.0[*place].name);
        let odd = (0..self.0.len()).filter(is_open).filter_map(|place| {
            Some((self.0[place].name.clone(), self.oddity(place, whole, usual_cv, options.is_growth)?))
        });
        let (names, reasons): (Vec<String>, Vec<String>) = odd.unzip();
        let told =
            names.iter().zip(&reasons).take(4).map(|(name, reason)| format!("{} {reason}", quoted(name)));
        let message = tr!("Counted as species, though {reasons}.", reasons = Vec::from_iter(told).join("; "));
        let doubt = leaving_out("odd", message, &names, options)?;
        let largest = self.0.iter().max_by(|a, b| mean(&a.values).total_cmp(&mean(&b.values)))?;
        let is_likely_total = |each: &&Series| match self.0.len() {
            // A few columns, of which one is no species, may all be measures of one thing.
            ..=5 => !names.contains(&each.name) || each.name == largest.name,
            _ => names.contains(&each.name) && each.name == largest.name,
        };
        let totals = self.0.iter().filter(is_likely_total).map(|each| Options::as_total(&each.name));
        let role = |each: &Series| match each.values.is_sorted_by(|a, b| a < b) {
            true => as_role(&each.name, Role::Time),
            false => as_role(&each.name, Role::Plot)
                .filter(|_| each.is_whole() && each.cv() > 0.0 && each.name == largest.name),
        };
        Some(
            doubt
                .choices(self.0.iter().filter(|each| names.contains(&each.name)).filter_map(role))
                .choices(totals),
        )
    }
}

fn leaving_out(topic: &str, message: String, names: &[String], options: &Options) -> Option<Doubt> {
    let all = options.omitting(tr!("Leave out {name}", name = listed(names)), names);
    let one = |name: &String| {
        options.omitting(tr!("Leave out {name}", name = quoted(name)), std::slice::from_ref(name))
    };
    let singly = names.iter().filter(|_| names.len() > 1).take(4).map(one);
    (!names.is_empty()).then(|| Doubt::new(topic, message).choices([all]).choices(singly))
}

/// Litter, bare ground and measurements, which only their names give away.
pub fn not_alive(survey: &Survey, options: &Options) -> Option<Doubt> {
    let is_lifeless = |name: &String| {
        let lower = name.to_lowercase();
        let is_dead = lower
            .split(|letter: char| !letter.is_alphabetic())
            .any(|word| ["litter", "litters", "bareground", "soil"].contains(&word));
        (is_dead || NOT_ALIVE.name(name) || (COVARIATE.name(name) && !is_code(name)))
            && !options.vouches_for(name)
    };
    let names = Vec::from_iter(
        survey.counted().into_iter().map(|index| survey.species[index].clone()).filter(is_lifeless),
    );
    let message =
        tr!("Counted as species, though they may be no living thing: {which}.", which = listed(&names));
    leaving_out("litter", message, &names, options)
}
