// Packs dist/ into a zip for any static host, and an npm tarball of the module.

import { execSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

import { zipSync } from "fflate";

const folder = resolve(process.argv[2] ?? "target/package");
const { version } = JSON.parse(readFileSync("dist/package.json", "utf8"));
const paths = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((path) =>
  statSync(`dist/${path}`).isFile(),
);

mkdirSync(folder, { recursive: true });
const zip = `${folder}/ecostab-${version}-site.zip`;
writeFileSync(
  zip,
  zipSync(Object.fromEntries(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(`dist/${path}`)])), {
    level: 9,
  }),
);
// Through a shell, since on Windows npm is npm.cmd. The folder goes by the environment, and so needs no quoting.
const tarball = execSync("npm pack --silent", {
  cwd: "dist",
  encoding: "utf8",
  env: { ...process.env, npm_config_pack_destination: folder },
});
console.log(`${zip}\n${folder}/${tarball.trim()}`);
