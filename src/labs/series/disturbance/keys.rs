//! The keys of a disturbance.

use crate::{
    ecology::series::disturbance::Aftermath,
    scenario::{Conditions, Param},
    study::file_keys::TABLE,
};

const OWN: Conditions = &[("view", &["disturbance"])];

choices! { Baseline {
    Before = "before" => "The plot's own past",
    Control = "control" => "The control plots",
} }

choices! { Aspect {
    Resistance = "resistance" => "Resistance",
    Resilience = "resilience" => "Resilience",
    Recovery = "recovery" => "Recovery",
    Vulnerability = "vulnerability" => "Vulnerability",
    CompositionResistance = "composition_resistance" => "Resistance of composition",
    CompositionResilience = "composition_resilience" => "Resilience of composition",
    CompositionRecovery = "composition_recovery" => "Recovery of composition",
    CompositionVulnerability = "composition_vulnerability" => "Vulnerability of composition",
} }

impl Aspect {
    pub const OF_TOTAL: [Self; 4] = [Self::Resistance, Self::Resilience, Self::Recovery, Self::Vulnerability];

    pub fn is_of_total(self) -> bool {
        Self::OF_TOTAL.contains(&self)
    }

    /// Whether it counts a departure from the baseline alike in either direction.
    pub fn is_a_distance(self) -> bool {
        !matches!(self, Self::Resistance | Self::Resilience | Self::Recovery | Self::CompositionResilience)
    }

    pub fn of(self, aftermath: &Aftermath) -> Option<f64> {
        let measures = if self.is_of_total() { &aftermath.total } else { &aftermath.composition };
        match self {
            Self::Resistance | Self::CompositionResistance => measures.resistance,
            Self::Resilience | Self::CompositionResilience => measures.resilience(),
            Self::Recovery | Self::CompositionRecovery => measures.recovery,
            Self::Vulnerability | Self::CompositionVulnerability => measures.vulnerability,
        }
    }
}

params! {
    key {
        event: Option<String> = Param::text("Event begins", 40)
            .main()
            .when(OWN)
            .cleared_by(TABLE)
            .help("A time like the table's, or a date as 2008-06-30. A census at that very time counts as disturbed. A simulation's own event when absent.");
        event_end: Option<String> = Param::text("Event ends", 40)
            .main()
            .when(OWN)
            .cleared_by(TABLE)
            .help("The last time at which resistance is looked for; the event's beginning when absent.");
        baseline: Baseline = Param::choice("Baseline")
            .main()
            .when(OWN)
            .help("The plot's own mean before the event, or the mean of the control plots at the same time.");
        before: Option<usize> = Param::whole("Censuses in the baseline", [1, 1_000_000], "")
            .main()
            .when(&[("view", &["disturbance"]), ("baseline", &["before"])])
            .help("How many of the last censuses before the event are averaged; all when absent.");
        response: Aspect = Param::choice("Measure compared")
            .main()
            .when(OWN)
            .help("What is compared between groups, and along a gradient.");
        whole: bool = Param::flag("Stability includes the event", "0")
            .more("Disturbance")
            .when(OWN)
            .help("Takes each plot's stability over its whole series, and not only before the event.");
    }
}
