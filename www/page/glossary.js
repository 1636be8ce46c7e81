// The terms that a card uses, explained on a tap or a hover.

import { t } from "../text.js";
import { button, fill, h, onChange, uniqueId } from "./dom.js";

/**
 * Each term, the English words that betray it, and its meaning. A translation is found by its term.
 * @returns {[term: string, pattern: RegExp, meaning: string][]}
 */
const terms = () => [
  [t("Biomass"), /biomass/i, t("The total abundance of all species together.")],
  [
    t("Variance"),
    /variance(?! ratio)/i,
    t("The mean squared distance from the mean. The larger it is, the more a number swings."),
  ],
  [
    t("Covariance"),
    /covariance/i,
    t("Positive if two species are high in the same years, and negative if one is high when the other is low."),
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
      "A competition coefficient: α₁₂ is the harm that one individual of species 2 does to species 1, counted in individuals of species 1.",
    ),
  ],
  [
    t("K"),
    /\bK[₁₂]?(?![a-z])|carrying capacit/,
    t("The carrying capacity: the abundance at which a species settles when it is alone."),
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
    t("Each species can keep the other out, so the one that starts ahead wins."),
  ],
  [
    t("Niche overlap"),
    /niche overlap/i,
    t("How hard two species compete with each other, compared with how hard each competes with itself."),
  ],
  [
    t("Fitness ratio"),
    /fitness ratio/i,
    t("How much stronger one competitor is than the other. At 1 they are evenly matched."),
  ],
  [
    t("Eigenvalue, λ"),
    /eigenvalue|λ/i,
    t("The rate at which one pattern of disturbance dies away or grows. An imaginary part means that it oscillates."),
  ],
  [t("Eigenvector"), /eigenvector/i, t("A direction along which a disturbance shrinks or grows without turning.")],
  [
    t("Linear theory"),
    /linear theory|predicted/i,
    t("A formula that holds while the community stays near its equilibrium."),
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
    t("The variance of the total over the sum of the species' variances. It is 1 for independent species."),
  ],
  [t("Compensation"), /compensat/i, t("When one species is low another tends to be high, which steadies their total.")],
  [
    t("Statistical averaging"),
    /averaging/i,
    t("Independent ups and downs partly cancel, and the more so the more species share them."),
  ],
  [
    t("Reactivity"),
    /reactivity/i,
    t("The fastest rate at which a disturbance can grow at first, even if it dies away later."),
  ],
  [t("Return time"), /return time/i, t("How long the slowest disturbance takes to fall to 37% of its size.")],
  [
    t("EPV"),
    /EPV/,
    t("Expected pairwise variance: the variance of the eigenvalues that pairs of species have by themselves."),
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
      "Many made-up repeats of the study, with errors like its own. The spread of their results shows how far to trust this one.",
    ),
  ],
  [t("Residual"), /residual/i, t("An observation less what the model gives for it.")],
  [t("95% interval"), /95% interval/i, t("A range that holds the true value in 95 of 100 such studies.")],
  [t("Taylor's law"), /taylor/i, t("Across species, variance grows as a power of the mean. The slope is that power.")],
  [
    t("ρ"),
    /ρ/,
    t(
      "The correlation between different species' shocks: 0 if independent, and 1 if all have the same good and bad years.",
    ),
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
