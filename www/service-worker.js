// Keeps one whole version of the site for use offline.
//
// Every file but index.html has its content's hash in its name, and index.html is served only from
// the cache that holds the files it names. So a page never mixes two versions.

/** @type {{ version: string, script: string, files: string[] }} */
// @ts-expect-error scripts/bundle.js puts the release here.
const release = RELEASE;
/** @type {any} The DOM's types and a service worker's cannot be loaded together. */
const scope = self;
const prefix = `ecostab ${scope.registration.scope} `;
const cacheName = prefix + release.version;

async function install() {
  const page = await fetch("index.html", { cache: "reload" });
  // In the middle of an upload, the server may hold parts of two versions. A later visit tries again.
  if (!page.ok || !(await page.clone().text()).includes(release.script)) throw new Error("The site is being updated.");
  const cache = await caches.open(cacheName);
  await cache.addAll(release.files);
  // Copied, because a browser refuses to show a cached page that was reached by a redirect.
  await cache.put("index.html", new Response(await page.blob(), { headers: page.headers }));
}

async function activate() {
  // The last version stays, for tabs that still run it.
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const path = request.url.slice(scope.registration.scope.length).split(/[?#]/)[0];
  const isPage = path === "" || path === "index.html";
  return (await (isPage ? caches.match("index.html", { cacheName }) : caches.match(request))) ?? fetch(request);
}

scope.oninstall = (/** @type {any} */ event) => event.waitUntil(install());
scope.onactivate = (/** @type {any} */ event) => event.waitUntil(activate());
scope.onmessage = () => scope.skipWaiting();
scope.onfetch = (/** @type {any} */ event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope.registration.scope))
    event.respondWith(respond(event.request));
};
