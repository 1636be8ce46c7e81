// Keeps each lab's file through a reload of its tab. Where storage is refused, nothing is kept.
//
// The file is in IndexedDB under a random key that only this tab knows, so no other tab opens it.

/** @typedef {import("../types.js").UserFile} UserFile */

const STORE = "files";
/** A closed tab cannot tidy up, so any later visit deletes what is older than this. */
const KEPT_MS = 24 * 60 * 60 * 1000;
/** The page starts without its files if storage does not answer. */
const PATIENCE_MS = 3000;
const ANY_KEPT = "ecostab-has-files";

const entry = (/** @type {string} */ lab) => `ecostab-file ${lab}`;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Runs `use` in one transaction. Gives nothing if storage is refused or full.
 * @template T
 * @param {(store: IDBObjectStore) => Promise<T>} use
 */
async function withStore(use) {
  /** @type {IDBDatabase | undefined} */
  let database;
  try {
    const opening = indexedDB.open("ecostab", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = await outcome(opening);
    return await use(database.transaction(STORE, "readwrite").objectStore(STORE));
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}

/** @param {string} lab */
export function forgetFile(lab) {
  return withStore(async (store) => {
    const key = sessionStorage.getItem(entry(lab));
    sessionStorage.removeItem(entry(lab));
    if (key) await outcome(store.delete(key));
  });
}

/**
 * @param {string} lab
 * @param {string} name
 * @param {Blob} content Which the browser stores without a copy in this tab's memory.
 */
export async function keepFile(lab, name, content) {
  await forgetFile(lab);
  await withStore(async (store) => {
    // Starts with the time, so that old files are one range of keys.
    const key = `${Date.now()} ${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
    sessionStorage.setItem(entry(lab), key);
    localStorage.setItem(ANY_KEPT, "1");
    await outcome(store.put({ name, content }, key));
  });
}

/**
 * This tab's files, by lab.
 * @param {string[]} labs
 * @returns {Promise<Map<string, UserFile>>}
 */
export async function keptFiles(labs) {
  const files = new Map();
  try {
    // So that a visitor who has opened no file gets no database.
    if (!localStorage.getItem(ANY_KEPT)) return files;
  } catch {
    return files;
  }
  const reading = withStore(async (store) => {
    const found = await Promise.all(labs.map((lab) => outcome(store.get(sessionStorage.getItem(entry(lab)) ?? ""))));
    store.delete(IDBKeyRange.upperBound(String(Date.now() - KEPT_MS)));
    for (const [index, file] of found.entries())
      if (file) files.set(labs[index], { name: file.name, bytes: new Uint8Array(await file.content.arrayBuffer()) });
  });
  if (labs.some((lab) => sessionStorage.getItem(entry(lab))))
    await Promise.race([reading, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  return files;
}
