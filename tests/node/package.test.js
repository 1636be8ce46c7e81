import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";

import { unzipSync } from "fflate";

const folder = mkdtempSync(join(tmpdir(), "ecostab-"));
after(() => rmSync(folder, { recursive: true }));

const exec = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
const [zip, tarball] = exec(".", process.execPath, "scripts/package.js", folder).split("\n");

function project(name, files) {
  const root = join(folder, name);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(root, path, ".."), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

test("the zip holds the site as it was built", () => {
  const files = unzipSync(readFileSync(zip));
  const assets = readFileSync("dist/index.html", "utf8").match(/assets\/[\w.-]+/g);
  for (const path of ["index.html", "ecostab-offline.html", "ecostab.js", "content/lessons/pair.json", ...assets]) {
    assert.ok(readFileSync(`dist/${path}`).equals(files[path]), path);
  }
});

test("the npm tarball installs, runs and type-checks outside the checkout", () => {
  const root = project("npm", {
    "package.json": '{ "type": "module" }',
    "use.js":
      'import { run } from "ecostab";\nconst { summary } = await run("a12=0.5&a21=0.5&var=5");\nconsole.log(summary.var_biomass?.toFixed(6));',
  });
  exec(root, "npm", "install", "--offline", "--no-audit", tarball);
  assert.equal(exec(root, process.execPath, "use.js"), "10.000000");
  exec(
    root,
    resolve("node_modules/.bin/tsc"),
    "--checkJs",
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.js",
  );
});

test("the package's command prints JSON or CSV, and tells doubts and errors apart by their codes", () => {
  const root = project("command", {
    "package.json": "{}",
    "litter.csv": readFileSync("tests/fixtures/cases/litter_and_bare_ground.csv"),
  });
  exec(root, "npm", "install", "--offline", "--no-audit", tarball);
  const ecostab = (args, input) =>
    spawnSync("npx", ["--offline", "ecostab", ...args], { cwd: root, encoding: "utf8", input });
  assert.equal(
    JSON.parse(ecostab(["https://example.invalid/#lab=matrix", "-"], "-1,0\n0,-2").stdout).summary.max_real,
    -1,
  );
  const doubted = ecostab(["lab=series", "litter.csv", "--table", "main"]);
  assert.match(doubted.stdout, /^group,richness,.*\r\nall,4,/);
  const [, keys] = doubted.stderr.match(/^Doubt: .*\n {2}Leave out.*: (omit=.*)/);
  assert.match(ecostab([`lab=series&${keys}`, "litter.csv", "--strict", "--table=main"]).stdout, /\r\nall,2,/);
  assert.match(ecostab(["grid=2", "litter.csv", "--table=map"]).stderr, /^Notice: The file was not used/);
  assert.match(ecostab(["grid=2", "litter.csv"]).stdout, /The file was not used: the pair lab reads none/);
  // A file that is open only for reading takes no output.
  const stdio = ["ignore", openSync(join(root, "litter.csv"), "r"), "pipe"];
  assert.equal(spawnSync(process.execPath, ["dist/command.js", "lab=matrix"], { stdio }).status, 1);
  const codes = [
    ["--help"],
    ["r=fast"],
    ["lab=series", "absent.csv"],
    ["grid=2", "--table=none"],
    [],
    ["--fast"],
    ["lab=series", "litter.csv", "--strict"],
  ];
  assert.deepEqual(
    codes.map((args) => ecostab(args).status),
    [0, 1, 1, 1, 2, 2, 3],
  );
});

test("the crate works as a git dependency, natively and without the web crates", () => {
  // A repository of the working tree, so that uncommitted changes are what is tested.
  const source = join(folder, "source");
  for (const path of ["Cargo.toml", "src"]) cpSync(path, join(source, path), { recursive: true });
  exec(source, "git", "init", "--quiet");
  exec(source, "git", "add", ".");
  exec(
    source,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "Snapshot",
  );
  const root = project("cargo", {
    "Cargo.toml": `[package]\nname = "user"\nedition = "2024"\n[dependencies]\necostab = { git = "file://${source}" }\n[profile.dev]\ndebug = false\n`,
    "Cargo.lock": readFileSync("Cargo.lock", "utf8"),
    "src/main.rs":
      'fn main() { println!("{:.6}", ecostab::run("lab=matrix", Some(b"-1,0\\n0,-2")).unwrap().summary["harte_inverse"].unwrap()); }',
  });
  assert.equal(exec(root, "cargo", "run", "--quiet", "--target-dir", resolve("target/dependent")), "0.375000");
  assert.doesNotMatch(exec(root, "cargo", "tree"), /wasm-bindgen|web-sys/);
});
