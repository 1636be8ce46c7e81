// The source's own rules: no import circles, and no reading of a key by its string in a lab.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`);
const code = (file) =>
  readFileSync(file, "utf8")
    .split("#[cfg(test)]")[0]
    .replace(/^\s*\/\/.*$/gm, "")
    // Within a module of the file's own, this names the file itself.
    .replace(/^ +use super::\*;/gm, "");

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
  const root = ["src/web/engine", "src/science"].find((crate) => file.startsWith(crate)) ?? "src";
  const roots = { crate: root, super: posix.dirname(own), self: own, ecostab_science: "src/science" };
  const step = roots[first] ?? `${own}/${first}`;
  const next = moduleFile(step);
  if (!next || rest.length === 0) return next;
  const elsewhere = code(next).match(new RegExp(`#\\[path = "(.+)"\\]\\s+mod ${rest[0]};`));
  if (elsewhere) return posix.join(posix.dirname(next), elsewhere[1]);
  const passedOn = rustPaths((code(next).match(/^pub(\(\w+\))? use [^;]+;/gm) ?? []).join(""));
  const origin = passedOn.find((path) => path.at(-1) === rest[0]);
  return definition(next, [...(origin ?? [rest[0]]), ...rest.slice(1)]) ?? next;
}

test("no Rust files import each other in a circle", () => {
  const importsOf = (file) => rustPaths(code(file)).map((path) => definition(file, path));
  assert.ok(importsOf("src/labs/pair/map.rs").includes("src/science/ecology/pair/simulation.rs"));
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

test("the labs name keys only in ways that the compiler checks", () => {
  const byString = /(?:\b(?:s|scenario)\.(?:text|get|is_set|label)|Error::at)(?:::<\w+>)?\(\s*"\w+"/g;
  assert.match('s.get::<f64>("a12")', byString);
  const found = filesIn("src/labs", ".rs").flatMap((file) =>
    (code(file).match(byString) ?? []).map((call) => [file, call]),
  );
  assert.deepEqual(found, []);
});
