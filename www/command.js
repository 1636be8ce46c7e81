// The package's command, for R, Python and the shell.

import { readFile } from "node:fs/promises";
import process from "node:process";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";

import { allTables, run } from "./compute/run.js";
import { toCsv } from "./course/csv.js";
import { linkOf } from "./links.js";
import { messageOf } from "./text.js";

const HELP = `Usage: ecostab [OPTIONS] "LINK" [FILE]

Computes an EcoStab scenario, and prints its results as JSON.

  LINK             the address of an EcoStab page, or what follows its #
  FILE             data for the matrix or field-data lab; - for standard input
  --table NAME     print one table as CSV instead: summary, main, groups, …
  --strict         print nothing if the reading of FILE is in doubt
  --max-seconds N  refuse work that is expected to take longer (3600)
  --help           show this

Doubts go to standard error, each with the keys that settle it: set them in LINK.

Exit codes: 0 done; 1 the link or the file cannot be used, or the output
written; 2 the command is mistyped; 3 a doubt, with --strict.

Example: ecostab "lab=series&by=treatment" survey.csv --table groups
`;
const EXIT = { done: 0, refused: 1, mistyped: 2, inDoubt: 3 };

/**
 * @param {string} heading
 * @param {{ message: string, choices?: import("./api.js").Choice[] }} problem
 */
function tell(heading, { message, choices = [] }) {
  process.stderr.write(
    [`${heading}: ${message}`, ...choices.map(({ label, link }) => `  ${label}: ${link}`), ""].join("\n"),
  );
}

function readArguments() {
  const [flag, text] = /** @type {const} */ ([{ type: "boolean" }, { type: "string" }]);
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { help: { ...flag, short: "h" }, strict: flag, table: text, "max-seconds": text },
  });
  const maxSeconds = values["max-seconds"] === undefined ? undefined : Number(values["max-seconds"]);
  if (!values.help && (positionals.length < 1 || positionals.length > 2))
    throw new Error("Give a link, and at most one file.");
  if (maxSeconds !== undefined && !(maxSeconds > 0)) throw new Error("--max-seconds takes a number above 0.");
  return { ...values, maxSeconds, link: linkOf(positionals[0] ?? ""), file: positionals[1] };
}

/** @param {ReturnType<typeof readArguments>} asked */
async function compute({ link, file, maxSeconds }) {
  const data = file === undefined ? undefined : await (file === "-" ? buffer(process.stdin) : readFile(file));
  let shown = "";
  const show = (/** @type {string} */ words) => {
    if (process.stderr.isTTY && words !== shown) process.stderr.write(`\r${words.padEnd(5)}\r`);
    shown = words;
  };
  return run(link, { data, maxSeconds, onProgress: (share) => show(`${Math.floor(100 * share)}%`) }).finally(() =>
    show(""),
  );
}

/** @param {ReturnType<typeof readArguments>} asked */
async function answer(asked) {
  const results = await compute(asked);
  for (const doubt of results.doubts) tell("Doubt", doubt);
  if (asked.strict && results.doubts.length > 0) return EXIT.inDoubt;
  const tables = new Map(Object.entries(allTables(results)));
  const table = tables.get(asked.table ?? "");
  if (asked.table !== undefined && !table)
    throw new Error(`--table: this scenario has ${[...tables.keys()].join(", ")}.`);
  if (table) for (const message of results.notices) tell("Notice", { message });
  // R would take a byte-order mark for part of the first name.
  process.stdout.write(table ? toCsv(table).replace(/^\uFEFF/, "") : `${JSON.stringify(results)}\n`);
  return EXIT.done;
}

async function main() {
  let asked;
  try {
    asked = readArguments();
  } catch (error) {
    tell("ecostab", { message: `${messageOf(error)} Try --help.` });
    return EXIT.mistyped;
  }
  if (!asked.help) return answer(asked).catch((error) => (tell("ecostab", error), EXIT.refused));
  process.stdout.write(HELP);
  return EXIT.done;
}

process.stdout.on("error", (error) => {
  // As when the output is piped into `head`.
  if (error.code === "EPIPE") process.exit(EXIT.done);
  tell("ecostab", error);
  process.exit(EXIT.refused);
});
process.exitCode = await main();
