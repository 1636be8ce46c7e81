// Splits the teachers' tools and the web's editor off the site's script.
//
// esbuild splits only modules, and the site is a classic script. So the tools get a script of their own,
// which finds the modules that it shares with the page on a global object.

import { relative, resolve } from "node:path";

/** The modules that only the tools use, by their paths in the site. */
const OWN = /^(editor\/.*|teacher\/.*|course\/tools\.js|widgets\/(counts-form|count-cells)\.js)$/;

/** @param {string} site The folder of the unbundled site. */
export function toolsSplitter(site) {
  /** @type {Set<string>} */
  const shared = new Set();
  return {
    /** @type {import("esbuild").Plugin} For the tools' script. */
    borrowing: {
      name: "borrowing",
      setup(hooks) {
        hooks.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
          const name = relative(site, resolve(resolveDir, path)).replaceAll("\\", "/");
          return kind === "entry-point" || OWN.test(name) ? undefined : { path: name, namespace: "shared" };
        });
        hooks.onLoad({ filter: /./, namespace: "shared" }, ({ path }) => {
          shared.add(path);
          return { contents: `module.exports = globalThis.ecostab_shared[${JSON.stringify(path)}];` };
        });
      },
    },

    /**
     * For the page's script, once the tools' has been built.
     * @param {string} script The path of the tools' script, which sets the global `ecostab_tools`.
     * @returns {import("esbuild").Plugin}
     */
    lending(script) {
      const paths = [...shared].sort();
      const contents = `
        import { runScript } from "../compute/assets.js";
        ${paths.map((path, index) => `import * as module${index} from "../${path}";`).join("\n")}
        export async function loadTools() {
          globalThis.ecostab_shared = { ${paths.map((path, index) => `"${path}": module${index}`).join(", ")} };
          if (!globalThis.ecostab_tools) await runScript("${script}");
          return globalThis.ecostab_tools;
        }`;
      return {
        name: "lending",
        setup: (hooks) => hooks.onLoad({ filter: /[/\\]load-tools\.js$/ }, () => ({ contents })),
      };
    },
  };
}
