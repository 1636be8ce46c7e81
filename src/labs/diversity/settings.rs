//! The lab's settings, and the assembly and forcing that they describe.

use super::params::{Method, Model, Scaling, Varied, View, key};
use crate::{
    Error,
    ecology::diversity::{Assembly, Forcing, Growth},
    scenario::{Choose, Part, Scenario, Seed},
    study::{
        checks::{check_correlation, check_curves, check_range},
        idle::{Idle, idle_if},
    },
};

const MOST_CURVES: usize = 16;

part! {
    /// The species that communities are drawn from, the filter that they must pass, and the length of a run.
    Pool {
        alpha, cutoff, asymmetric, overyield, attempts, rlo, rhi,
        mss_draw, mss_r, blo, bhi, mss_b, mss_rlo, mss_rhi, steps, seed: Seed,
    }
}

part! { Weather { gamma, kappa } }

part! {
    /// An experiment on many communities.
    Many { rho, model, scaled, reps, method, sizes: Sizes, pool: Pool, weather: Weather }
}

part! {
    /// The one community on show.
    One { size, replicate, one_model, one_rho, one_scaled, traits, competition, shocks, pool: Pool, weather: Weather }
}

part! { Settings { view, metric, one: One, many: Many } }

impl Pool {
    pub fn assembly(&self, model: Model, size: usize) -> Assembly {
        let (r, b) = (self.mss_r, self.mss_b);
        let shape = |given: Option<f64>, ricker: f64| given.unwrap_or(ricker * r / (r - 1.0));
        let (growth, traits) = match (model, self.mss_draw) {
            (Model::Ricker, _) => (Growth::Ricker, [self.rlo, self.rhi]),
            (Model::MaynardSmithSlatkin, Varied::Shape) => {
                (Growth::ShapeVaries { r }, [shape(self.blo, self.rlo), shape(self.bhi, self.rhi)])
            }
            (Model::MaynardSmithSlatkin, Varied::Rate) => {
                (Growth::RateVaries { b }, [self.mss_rlo, self.mss_rhi.unwrap_or(2.0 * b / (b - 2.0))])
            }
        };
        // A draw of asymmetric competition costs m³, so the cap shrinks to keep the wait short.
        let cap = if self.asymmetric { (34_560_000 / size.pow(3)).min(20_000) } else { 100_000 };
        Assembly {
            alpha: self.alpha,
            is_overyielding: self.overyield,
            is_asymmetric: self.asymmetric,
            cutoff: self.cutoff,
            attempts: self.attempts.unwrap_or(cap),
            size,
            growth,
            traits,
        }
    }
}

impl Weather {
    pub fn forcing(&self, correlation: f64, scaling: Scaling) -> Forcing {
        Forcing {
            strength: self.gamma,
            colour: self.kappa,
            correlation,
            is_scaled: scaling == Scaling::Scaled,
        }
    }
}

impl One {
    pub fn richness(&self) -> usize {
        if self.traits.is_empty() { self.size } else { self.traits.len() }
    }
}

#[derive(Clone, PartialEq)]
pub struct Sizes {
    pub all: Vec<usize>,
    are_default: bool,
}

impl Part for Sizes {
    fn read(scenario: &Scenario) -> Self {
        part! { Listed { sizes } }
        Self { all: Listed::read(scenario).sizes, are_default: !scenario.is_set(key!(sizes)) }
    }
}

impl Sizes {
    /// The first, middle and last, for figures with room for three.
    pub fn three(&self) -> Vec<usize> {
        let last = self.all.len() - 1;
        let mut three = vec![self.all[0], self.all[last / 2], self.all[last]];
        three.dedup();
        three
    }

    pub fn left_out(&self) -> Option<String> {
        left_out(key!(sizes), &self.all, &self.three(), |size| size.to_string()).filter(|_| !self.are_default)
    }
}

/// Says which of a list's values are used, by a view that has room for only `shown`.
pub fn left_out<T: Copy + PartialEq>(
    key: &str,
    all: &[T],
    shown: &[T],
    name: fn(T) -> String,
) -> Option<String> {
    all.iter().any(|value| !shown.contains(value)).then(|| {
        let used = Vec::from_iter(shown.iter().copied().map(name)).join(", ");
        tr!("Of the values of {key}, this view uses only: {used}.", key, used)
    })
}

/// The symbol of the trait in which species differ.
pub fn trait_symbol(growth: Growth) -> &'static str {
    if matches!(growth, Growth::ShapeVaries { .. }) { "b" } else { "r" }
}

pub fn check(scenario: &Scenario) -> Result<(), Error> {
    let Settings { one, many, .. } = Settings::read(scenario);
    let (pool, richness) = (&one.pool, one.richness());
    if !(2..=50).contains(&richness) {
        return Err(Error::at(key!(traits), tr!("give between 2 and 50 values.")));
    }
    let needs_r_above_one = one.one_model == Model::MaynardSmithSlatkin && pool.mss_draw == Varied::Rate;
    if needs_r_above_one && one.traits.iter().any(|&r| r <= 1.0) {
        return Err(Error::at(key!(traits), tr!("in this model a species with r of 1 or less cannot grow.")));
    }
    let largest = many.sizes.all.iter().copied().fold(2, usize::max);
    many.rho.iter().try_for_each(|&rho| check_correlation(key!(rho), rho, largest))?;
    check_correlation(key!(one_rho), one.one_rho, richness)?;
    let second = match pool.mss_draw {
        Varied::Shape => keys![blo, bhi],
        Varied::Rate => keys![mss_rlo, mss_rhi],
    };
    for (model, keys) in [(Model::Ricker, keys![rlo, rhi]), (Model::MaynardSmithSlatkin, second)] {
        check_range(scenario, *keys, pool.assembly(model, 2).traits)?;
    }
    let most = 1_000_000_000 / largest.max(richness).pow(3);
    if pool.asymmetric && pool.attempts.is_some_and(|attempts| attempts > most) {
        let problem = tr!("asymmetric communities this large allow at most {most} draws.", most);
        return Err(Error::at(key!(attempts), problem));
    }
    check_curves(key!(rho), [many.model.len(), many.rho.len(), many.scaled.len()], MOST_CURVES)
}

pub fn idle(scenario: &Scenario) -> Vec<Idle> {
    let Settings { view, one, many, .. } = Settings::read(scenario);
    let pool = &one.pool;
    let is_one = view == View::Community;
    let models = match view {
        View::Community => vec![one.one_model],
        View::Composition => Model::ALL.to_vec(),
        View::Synchrony => vec![many.model[0]],
        View::Experiment => many.model,
    };
    let sets_shapes = pool.mss_draw == Varied::Shape && (pool.blo.is_none() || pool.bhi.is_none());
    let found = [
        idle_if(
            view == View::Composition,
            keys![gamma, kappa, steps],
            tr!("communities are assembled before any run"),
        ),
        idle_if(
            view == View::Composition && !pool.asymmetric,
            keys![overyield],
            tr!("equal competitors pass the filter whatever K is"),
        ),
        idle_if(!is_one && many.method == Method::Theory, keys![steps], tr!("theory needs no run")),
        idle_if(is_one && !one.shocks, keys![gamma, kappa, one_rho, one_scaled], tr!("there are no shocks")),
        idle_if(
            is_one && !one.traits.is_empty(),
            keys![cutoff, attempts],
            tr!("chosen species are not filtered"),
        ),
        idle_if(
            is_one && !one.traits.is_empty() && one.size != one.richness(),
            keys![size],
            tr!("the chosen species set it"),
        ),
        idle_if(
            !models.contains(&Model::MaynardSmithSlatkin),
            keys![mss_draw, mss_r, blo, bhi, mss_b, mss_rlo, mss_rhi],
            tr!("the model is Ricker's"),
        ),
        idle_if(
            !models.contains(&Model::Ricker) && !sets_shapes,
            keys![rlo, rhi],
            tr!("the model is not Ricker's"),
        ),
    ];
    found.into_iter().flatten().collect()
}
