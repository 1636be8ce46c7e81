// Writes the two files that follow from the code: the parameter reference and the message catalogue.
// With --check, fails if either is out of date instead.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";

import { describe, initSync } from "../target/site/engine.js";

/** @typedef {import("../www/types.js").Param} Param */

initSync({ module: readFileSync("target/site/engine_bg.wasm") });
/** @type {[import("../www/types.js").Lab[], Param[]]} */
const [labs, shared] = describe();

/** @param {Param} param */
function row({ key, kind, list, follows, label, help, default: fallback }) {
  const number = (/** @type {number} */ value) =>
    value !== 0 && (Math.abs(value) >= 1e7 || Math.abs(value) < 1e-3) && value !== 2 ** 53 - 1
      ? value.toExponential()
      : value;
  const values =
    kind.type === "number"
      ? `${kind.whole ? "whole, " : ""}${number(kind.min)} to ${number(kind.max)}`
      : kind.type === "choice"
        ? kind.options.map(([value]) => `\`${value}\``).join(" ")
        : `text, up to ${kind.longest}`;
  const cells = [
    `\`${key}\`${list ? "*" : ""}`,
    values,
    follows ? `as \`${follows}\`` : fallback.replaceAll(",", ", "),
    `${label}. ${help}`,
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

function parameters() {
  const section = (/** @type {string} */ title, /** @type {Param[]} */ params) =>
    [`## ${title}`, "", "| Key | Values | Default | Meaning |", "|---|---|---|---|", ...params.map(row), ""].join("\n");
  const panels = (/** @type {typeof labs[0]} */ { views }) =>
    views
      .map(
        ({ id, slots }) =>
          `- \`view=${id}\`: ${slots
            .filter(({ kind }) => !["player", "toolbar", "menus"].includes(kind))
            .map((slot) => `\`${slot.id}\``)
            .join(" ")}\n`,
      )
      .join("");
  return [
    "# Link keys\n",
    "Written by `scripts/ecostab generate` from the labs' declarations. A key marked * takes a comma list. [api.md](api.md) has the link's syntax.\n",
    section("Every lab", shared),
    ...labs.map(
      (lab) => `${section(`${lab.name}: \`lab=${lab.id}\``, lab.params)}\nPanels, for \`show\`:\n\n${panels(lab)}`,
    ),
  ].join("\n");
}

/**
 * The text of every call of `pattern` in a folder's source files.
 * @param {string} folder
 * @param {RegExp} pattern
 */
function calls(folder, pattern) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => /\.(rs|js)$/.test(path));
  const code = paths.map((path) => readFileSync(`${folder}/${path}`, "utf8").replace(/^\s*\/\/.*$/gm, ""));
  return code.flatMap((text) => [...text.matchAll(pattern)].map((match) => JSON.parse(match[1])));
}

function messages() {
  const params = [...shared, ...labs.flatMap((lab) => lab.params)];
  const english = [
    ...labs.flatMap(({ name, title, views, questions, presets, answers }) => [
      ...questions.map(([question]) => question),
      ...answers.flatMap(({ label, options }) => [label, ...options]),
      name,
      title,
      ...views.flatMap((view) => [view.title ?? "", view.lead]),
      ...presets.flatMap(({ label, help }) => [label, help]),
    ]),
    ...params.flatMap(({ label, help, kind, place, barred }) => [
      barred?.[1] ?? "",
      label,
      help,
      place.at === "more" ? place.group : "",
      ...(kind.type === "choice" ? kind.options.map(([, name]) => name) : []),
    ]),
    ...calls("src", /\btr!\(\s*("(?:[^"\\]|\\.)*")/g),
    ...calls("www", /\bt\(\s*("(?:[^"\\]|\\.)*")/g),
  ];
  const old = JSON.parse(readFileSync("www/content/messages.json", "utf8"));
  const entries = [...new Set(english)]
    .filter(Boolean)
    .sort()
    .map((text) => [text, old.messages[text] ?? ""]);
  return `${JSON.stringify({ language: old.language, messages: Object.fromEntries(entries) }, null, 2)}\n`;
}

for (const [path, text] of [
  ["docs/parameters.md", parameters()],
  ["www/content/messages.json", messages()],
]) {
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8") !== text)
    throw new Error(`${path} is out of date. Run scripts/ecostab generate.`);
}
