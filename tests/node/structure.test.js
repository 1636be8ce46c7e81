// The source's own rules: no import circles, and no link key that a lab does not declare.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

import { describe, initSync } from "../../target/site/engine.js";

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`);
const code = (file) =>
  readFileSync(file, "utf8")
    .split("#[cfg(test)]")[0]
    .replace(/^\s*\/\/.*$/gm, "");

/** Each chain of imports that leads back to its start. */
function circles(files, importsOf) {
  const [found, done] = [[], new Set()];
  function visit(file, trail) {
    if (trail.includes(file)) return found.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (done.has(file)) return;
    for (const next of new Set(importsOf(file))) if (next && next !== file) visit(next, [...trail, file]);
    done.add(file);
  }
  for (const file of files) visit(file, []);
  return found;
}

/** Every path that a Rust file names, with the braces of its `use` lists multiplied out. */
function rustPaths(text) {
  const lists = [...text.matchAll(/\buse ([^;]+);/g)].map(([, list]) => list.replace(/\s+as \w+|\s/g, ""));
  const innermost = /((?:\w+::)+)\{([^{}]*)\}/;
  const expanded = lists.flatMap((list) => {
    while (innermost.test(list))
      list = list.replace(innermost, (_, prefix, items) =>
        items
          .split(",")
          .filter(Boolean)
          .map((item) => prefix + item),
      );
    return list.split(",");
  });
  const inline = text.replace(/\buse [^;]+;/g, "").match(/\b[a-z_]+(::\w+)+/g) ?? [];
  return [...expanded, ...inline].filter(Boolean).map((path) => path.split("::"));
}

const isIndex = (file) => /\/(mod|lib|main)\.rs$/.test(file);
const moduleFile = (path) => [`${path}.rs`, `${path}/mod.rs`, `${path}/lib.rs`, `${path}/main.rs`].find(existsSync);

/** The file that defines what `path` names in `file`, looking through re-exports. */
function definition(file, [first, ...rest]) {
  const own = isIndex(file) ? posix.dirname(file) : file.slice(0, -3);
  const root = file.startsWith("src/web/engine") ? "src/web/engine" : "src";
  const step = { crate: root, super: posix.dirname(own), self: own }[first] ?? `${own}/${first}`;
  const next = moduleFile(step);
  if (!next || rest.length === 0) return next;
  const passedOn = rustPaths((code(next).match(/^pub(\(\w+\))? use [^;]+;/gm) ?? []).join(""));
  // The science crate's files lie where its modules would in this one.
  const origin = passedOn.find((path) => path.at(-1) === rest[0] && path[0] !== "ecostab_science");
  return definition(next, origin ?? rest) ?? next;
}

test("no Rust files import each other in a circle", () => {
  const importsOf = (file) => rustPaths(code(file)).map((path) => definition(file, path));
  assert.ok(importsOf("src/labs/pair/map.rs").includes("src/ecology/pair/simulation.rs"));
  assert.deepEqual(circles(filesIn("src", ".rs"), importsOf), []);
});

test("no scripts import each other in a circle", () => {
  const importsOf = (file) =>
    [...code(file).matchAll(/ from "(\.[^"]+)"/g)]
      .map(([, path]) => posix.join(posix.dirname(file), path))
      .filter(existsSync);
  assert.ok(importsOf("www/main.js").includes("www/page/app.js"));
  assert.deepEqual(circles(filesIn("www", ".js"), importsOf), []);
});

test("each lab reads only keys that it declares, and compares them only with their options", () => {
  initSync({ module: readFileSync("target/site/engine_bg.wasm") });
  const [labs, shared] = describe();
  const READ =
    /\.(?:text|items|number|numbers|optional|count|counts|flag|is_set|label|list|choice|choices)(?:::<\w+>)?\(\s*"(\w+)"/;
  const wrong = [];
  for (const lab of labs) {
    const params = new Map([...lab.params, ...shared].map((param) => [param.key, param]));
    const text = filesIn(`src/labs/${lab.id}`, ".rs").map(code).join("\n");
    // A table's columns are built with methods of the same names, but always with their values.
    const reads = [...text.matchAll(new RegExp(`${READ.source}\\)(?: [=!]= "(\\w*)")?`, "g"))];
    const errors = [...text.matchAll(/Error::at\(\s*"(\w+)"/g)];
    const lists = [
      ...text.matchAll(
        /(?:link_without\(|_KEYS: [^=]+=\s*|idle_if\([^;]*?,\s*)&?\[((?:\s*"\w+",?)+)\s*\],?\s*(?:[);]|tr!)/g,
      ),
    ];
    assert.ok(reads.length > 10, lab.id);
    for (const [, key, value] of [
      ...reads,
      ...errors,
      ...lists.flatMap(([, keys]) => [...keys.matchAll(/"(\w+)"/g)]),
    ]) {
      const kind = params.get(key)?.kind;
      if (!kind || (value && kind.options && !kind.options.some(([option]) => option === value)))
        wrong.push(`${lab.id}: ${key} ${value ?? ""}`);
    }
  }
  assert.deepEqual(wrong, []);
});
