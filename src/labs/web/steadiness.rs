//! How steady the total is, by linear theory and in the run, and why.

use super::analysis::Analysis;
use crate::{
    Table,
    ecology::web::{Course, Shocks},
    report::{Body, Panel},
    text::sentences,
};

/// Covariances matter once they are this share of the summed variances.
const NOTABLE: f64 = 0.1;

/// The total's mean and variance, and the sum of the species' own variances.
#[derive(Clone, Copy, Default)]
struct Spread {
    mean: Option<f64>,
    variance: Option<f64>,
    summed: Option<f64>,
}

impl Spread {
    fn column(self) -> [Option<f64>; 5] {
        let cv = self.variance.zip(self.mean).map(|(variance, mean)| variance.sqrt() / mean);
        [
            self.mean,
            self.variance,
            cv,
            self.summed,
            self.variance.zip(self.summed).map(|(all, own)| all - own),
        ]
    }

    fn reason(self) -> Option<String> {
        let ratio = Some(self.variance? / self.summed?).filter(|ratio| ratio.is_finite())?;
        Some(match ratio {
            _ if ratio < 1.0 - NOTABLE => {
                tr!("The species offset one another, so the total varies less than the sum of its parts.")
            }
            _ if ratio > 1.0 + NOTABLE => {
                tr!("The species move together, so the total varies more than the sum of its parts.")
            }
            _ => tr!(
                "The covariances nearly cancel, so the total varies about as much as the sum of its parts."
            ),
        })
    }
}

pub fn panel(analysis: &Analysis) -> Panel {
    let (shocks, place) = (analysis.run.story.shocks, analysis.equilibrium());
    let covariance = place.and_then(|place| place.covariance(&shocks));
    let predicted = Spread {
        mean: place.map(|place| place.biomass()),
        variance: covariance.as_ref().map(|covariance| covariance.iter().sum::<f64>().max(0.0)),
        summed: covariance
            .as_ref()
            .map(|covariance| (0..covariance.nrows()).map(|i| covariance[(i, i)]).sum()),
    };
    let simulated = analysis.late().map_or_else(Spread::default, |late| {
        let [mean, variance] = late.biomass();
        Spread { mean: Some(mean), variance: Some(variance), summed: Some(late.summed_variances()) }
    });
    let rows = [
        tr!("Mean of the total"),
        tr!("Variance of the total"),
        tr!("CV of the total"),
        tr!("Sum of variances"),
        tr!("Sum of covariances"),
    ];
    let table = Table::default()
        .text(&tr!("Statistic"), rows)
        .number(&tr!("Predicted"), predicted.column())
        .number(&tr!("Simulated"), simulated.column());
    let is_at_rest = shocks == Shocks::NONE && analysis.fate.course == Course::Settles;
    let basis = match predicted.variance {
        _ if is_at_rest => tr!("Without shocks, only what is left of the start and the events varies."),
        Some(_) => tr!("Linear theory, beside the second half of the run."),
        None => tr!(
            "Linear theory needs a stable equilibrium. The simulated values are over the second half of the run."
        ),
    };
    let explains = !is_at_rest && analysis.fate.persisting().is_some_and(|count| count > 1);
    let reason = predicted.reason().or_else(|| simulated.reason()).filter(|_| explains);
    let panel = Panel::new(
        "steadiness",
        tr!("How steady is the total?"),
        sentences([Some(basis), reason]),
        Body::Table(table),
    );
    if shocks == Shocks::NONE { panel.action(tr!("Add shocks"), "var=0.005".into()) } else { panel }
}
