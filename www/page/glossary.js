// The terms that a card uses, explained on a tap or a hover.

import { t } from "../text.js";
import { button, fill, h, onChange, uniqueId } from "./dom.js";

/**
 * Each term, the English words that betray it, and its meaning. A translation is found by its term.
 * @returns {[term: string, pattern: RegExp, meaning: string][]}
 */
const terms = () => [
  [
    t("Biomass"),
    /biomass/i,
    t("The total abundance of all species together, each times its weight if weights are given."),
  ],
  [
    t("Variance"),
    /variance(?! ratio)/i,
    t("The mean squared distance from the mean. The larger it is, the more a number swings."),
  ],
  [
    t("Covariance"),
    /covariance/i,
    t(
      "Positive if two species tend to be high in the same years, and negative if one tends to be high when the other is low.",
    ),
  ],
  [
    t("CV"),
    /\bCVs?\b/,
    t(
      "The coefficient of variation: the standard deviation over the mean, or the size of the swings for the size of the population.",
    ),
  ],
  [
    t("α"),
    /α/,
    t(
      "A competition coefficient: α₁₂ is the harm that one individual of species 2 does to species 1, counted in individuals of species 1. Below 0 it is help.",
    ),
  ],
  [
    t("K"),
    /\bK[₁₂]?(?![a-z])|carrying capacit/,
    t(
      "The carrying capacity: the abundance at which a species alone neither grows nor declines. It settles there unless its growth overshoots too far.",
    ),
  ],
  [
    t("Phase plane"),
    /phase plane/i,
    t("A picture of both abundances at once. Each point is one state of the community."),
  ],
  [
    t("Isocline"),
    /[Δd]N[₁₂]|isocline/i,
    t("The line along which one species neither grows nor declines. Where two cross, there is an equilibrium."),
  ],
  [
    t("Equilibrium"),
    /equilibri/i,
    t("Abundances at which nothing changes. It is stable if the community returns to it after a small push."),
  ],
  [
    t("Separatrix"),
    /separatrix/i,
    t("The line between the starts from which one species wins and those from which the other does."),
  ],
  [
    t("Founder control"),
    /founder control/i,
    t(
      "Each species can keep the other out, so the start decides who wins. The winner need not start with more: r, K and α count too.",
    ),
  ],
  [
    t("Invasion rate"),
    /invasion rate/i,
    t(
      "How fast a species grows, for its size, while it is rare and its rival has the place to itself. If the rival cycles, it is the geometric mean of the factors by which it grows over the cycle, less 1.",
    ),
  ],
  [t("Neutral"), /\bneutral/i, t("Neither restored nor driven further: what a push has changed stays changed.")],
  [
    t("Overcompensation"),
    /overcompensat/i,
    t("Growth that overshoots by more than it corrects, so that numbers cycle, turn chaotic or crash."),
  ],
  [
    t("Niche overlap"),
    /niche overlap/i,
    t("How hard two species compete with each other, compared with how hard each competes with itself."),
  ],
  [
    t("Fitness ratio"),
    /fitness ratio/i,
    t("How much stronger one competitor is than the other. At 1 they are evenly matched, if each would settle alone."),
  ],
  [
    t("Eigenvalue, λ"),
    /eigenvalue|λ/i,
    t(
      "Its real part is the rate at which one pattern of disturbance grows or, below 0, dies away. In discrete time each step multiplies the pattern by λ, so it dies away if |λ| is below 1. An imaginary part means that it oscillates.",
    ),
  ],
  [t("Eigenvector"), /eigenvector/i, t("A direction along which a disturbance shrinks or grows without turning.")],
  [
    t("Linear theory"),
    /linear theory|predicted/i,
    t("An approximation that is close while shocks keep the community near a stable equilibrium."),
  ],
  [t("Richness"), /richness/i, t("The number of species.")],
  [
    t("Stability"),
    /stability(?! and)/i,
    t("Of a total through time: how little it varies. Of an equilibrium: whether the community returns to it."),
  ],
  [t("Feasible"), /feasible/i, t("Having an equilibrium at which every species is present.")],
  [t("Synchrony"), /synchrony/i, t("How far species, or plots, rise and fall together.")],
  [
    t("Variance ratio"),
    /variance ratio/i,
    t(
      "The variance of the total over the sum of the species' variances. For independent species it is near 1, and differs from it by chance.",
    ),
  ],
  [
    t("Compensation"),
    /\bcompensat/i,
    t("When one species is low another tends to be high, which steadies their total."),
  ],
  [
    t("Statistical averaging"),
    /averaging/i,
    t("Independent ups and downs partly cancel, and the more so the more species share them, and the more evenly."),
  ],
  [
    t("Reactivity"),
    /reactivity/i,
    t("The fastest rate at which a disturbance can grow at first, even if it dies away later."),
  ],
  [
    t("Return time"),
    /return time/i,
    t(
      "How long the slowest disturbance takes, in the long run, to fall to 37% of its size. At first it may take longer.",
    ),
  ],
  [
    t("EPV"),
    /EPV/,
    t(
      "Expected pairwise variance: the variance of the two eigenvalues that a pair of species has by itself, averaged over the pairs.",
    ),
  ],
  [
    t("Harte's index"),
    /harte's index|S⁻¹/i,
    t("The squared distance from equilibrium after a disturbance, summed over time. Smaller is more stable."),
  ],
  [t("Connectance"), /connectance/i, t("The share of all possible links between species that exist.")],
  [
    t("Bootstrap"),
    /bootstrap/i,
    t(
      "Many made-up repeats of the study, with errors like its own. The spread of their results shows how far to trust this one, but not what the model leaves out.",
    ),
  ],
  [t("Residual"), /residual/i, t("An observation less what the model gives for it.")],
  [
    t("95% interval"),
    /95% interval/i,
    t("A range that holds the true value in about 95 of 100 such studies, if the method's assumptions hold."),
  ],
  [
    t("Taylor's law"),
    /taylor/i,
    t("Across species, variance tends to grow as a power of the mean. The slope is that power."),
  ],
  [
    t("ρ"),
    /ρ/,
    t(
      "The correlation between different species' shocks: 0 if independent, and 1 if all have the same good and bad years.",
    ),
  ],
  [
    t("Resistance"),
    /resist/i,
    t("How far the event moved a plot from its baseline, at its furthest. Nearer to the baseline is more resistant."),
  ],
  [
    t("Resilience"),
    /resilience/i,
    t("How fast a plot came back: the slope of a line from its furthest point to its last census."),
  ],
  [t("Recovery"), /\brecovery\b/i, t("Where a plot stood at its last census, against its baseline.")],
  [t("Vulnerability"), /vulnerability/i, t("How far from its baseline a plot was, on average, from the event on.")],
  [
    t("Turnover"),
    /turnover/i,
    t("The species gained plus those lost between two censuses, over all that were seen in either."),
  ],
  [t("Power"), /\bpower\b(?! law)/i, t("The chance that a study finds an effect which is really there.")],
  [
    t("Press"),
    /\bpress\b|keep (removing|adding)/i,
    t("A change that goes on, such as a steady harvest. A pulse happens once."),
  ],
];

/** @param {import("../types.js").PanelView} panel */
function wordsOf({ title, lettering, facts = [], table }) {
  const [headings, firstColumn] = [
    table?.columns.map(([name]) => name) ?? [],
    table?.columns[0]?.[2].slice(0, 12) ?? [],
  ];
  return [
    title,
    lettering,
    ...facts.map(({ label }) => label),
    ...headings,
    ...(table?.columns[0]?.[1] ? [] : firstColumn),
  ].join("; ");
}

export function glossary() {
  const list = h("dl", { class: "terms", id: uniqueId(), hidden: true });
  const toggle = () => {
    list.hidden = !list.hidden;
    opener.setAttribute("aria-expanded", String(!list.hidden));
  };
  const opener = button("?", toggle, {
    class: "small square quiet",
    hidden: true,
    "aria-label": t("Explain the terms"),
    "aria-expanded": "false",
    "aria-controls": list.id,
  });
  /** @type {(words: string) => void} */
  const explain = onChange((words) => {
    const used = terms().filter(([term, pattern]) => pattern.test(words) || (term.length > 3 && words.includes(term)));
    fill(list, ...used.flatMap(([term, , meaning]) => [h("dt", {}, term), h("dd", {}, meaning)]));
    opener.hidden = used.length === 0;
    opener.title = used.map(([term, , meaning]) => `${term}: ${meaning}`).join("\n");
  });
  return {
    opener,
    list,
    show: (/** @type {import("../types.js").PanelView | undefined} */ panel) => explain(panel ? wordsOf(panel) : ""),
  };
}
