// A scenario in words, and whether a student has moved away from the one that was set.

import { Session } from "../engine.js";
import { linkOf, variedKeys } from "../links.js";
import { applies, labelOf } from "../page/app.js";
import { t } from "../text.js";
import { variedLabel } from "./web-values.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {{ lab: import("../types.js").Lab, link: string, value: (key: string) => string }} Reading */

const MOST_VALUES = 8;
/** Keys that change no result. */
const LOOKS =
  /^(v|speed|chrome|theme|show|controls|lock|title|question|ask|answers|worksheet|lesson|step|student|looks|focus|axis|across|up|trails|pin|scale|of|log|stack|relative|reveal|plot|press|direction|accept)$/;

/**
 * A link's lab, its form as the engine writes it, and every key's value in force.
 * @param {App} app
 * @param {string} link
 * @returns {Reading}
 */
export function readLink(app, link) {
  const session = new Session();
  try {
    const [problem] = session.open(linkOf(link));
    if (problem) throw new Error(problem);
    /** @type {Map<string, string>} */
    const values = new Map(session.values());
    const lab = app.labs.find(({ id }) => id === session.lab()) ?? app.lab;
    return { lab, link: session.link(), value: (key) => values.get(key) ?? "" };
  } finally {
    session.free();
  }
}

/**
 * The values that set a scenario apart, the student's own first.
 * @param {Pick<Reading, "lab" | "value">} scenario
 * @param {string[]} [inSight] Keys that need no words.
 */
export function setUp({ lab, value }, inSight = []) {
  const own = variedKeys(value("vary"));
  const isTelling = (/** @type {import("../types.js").Param} */ param) => {
    const isSet = value(param.key) !== (param.follows ? value(param.follows) : param.default);
    const isLeading = param.place.at === "main" && param.slider && !param.follows && value(param.key) !== "";
    return param.kind.type !== "text" && param.place.at !== "hidden" && applies(param, value) && (isSet || isLeading);
  };
  const others = lab.params.filter(
    (param) => isTelling(param) && !LOOKS.test(param.key) && ![...own, ...inSight, "seed"].includes(param.key),
  );
  const inWords = (/** @type {import("../types.js").Param} */ { key, kind }) =>
    kind.type === "choice" ? (new Map(kind.options).get(value(key)) ?? value(key)) : value(key).replaceAll(",", ", ");
  return [
    ...own.map((key) => ({ label: variedLabel(lab, key, value), value: value(key), isOwn: true })),
    ...others.slice(0, MOST_VALUES).map((param) => ({ label: param.label, value: inWords(param), isOwn: false })),
  ];
}

/** @param {{ label: string, value: string }[]} values */
export const listOf = (values) => values.map(({ label, value }) => `${label} = ${value}`).join("; ");

/**
 * A warning, if the results on show are no longer those of `link`.
 * @param {App} app
 * @param {string} link
 */
export function strayed(app, link) {
  const [set, now] = [link, app.session.link()].map((each) => new URLSearchParams(each));
  const differs = (/** @type {string} */ key) => !LOOKS.test(key) && (set.get(key) ?? "") !== (now.get(key) ?? "");
  const keys = [...new Set([...set.keys(), ...now.keys()])].filter(differs);
  const labels = keys.map((key) => labelOf(app.lab, key));
  return keys.length === 0
    ? ""
    : t("The questions are about the scenario as it was set, and you have changed: {which}.", {
        which: labels.slice(0, 4).join("; "),
      });
}
