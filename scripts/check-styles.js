// Fails if the styles use a feature that one of the browsers in package.json lacks. ESLint does so for the scripts.

import { readdirSync, readFileSync } from "node:fs";

// @ts-expect-error The package has no types.
import doiuse from "doiuse";
import postcss from "postcss";

/** Partial support in the tables, of parts that are not used, or of what a page can do without. */
const HARMLESS = [
  "css-resize",
  "css-clip-path",
  "multicolumn",
  "css-paged-media",
  "extended-system-fonts",
  "css-overflow",
  "css3-cursors",
  "css3-cursors-grab",
  // Reported for `clip-path`. There are no masks.
  "css-masks",
  // Firefox lacks only `stretch`.
  "intrinsic-width",
  // Safari has it wherever there is a touch screen.
  "css-touch-action",
];

/** @type {string[]} */
const lacking = [];
const onFeatureUsage = (/** @type {{ message: string }} */ { message }) => lacking.push(message);
const check = doiuse({ ignore: HARMLESS, onFeatureUsage });
for (const name of readdirSync("www/styles")) {
  const from = `www/styles/${name}`;
  await postcss([check]).process(readFileSync(from, "utf8"), { from });
}
if (lacking.length > 0) throw new Error(lacking.join("\n"));
