// Small things that should outlast a reload. Where storage is refused or full, they last as long as the page.

/** @type {Map<string, string>} */
const inMemory = new Map();

/**
 * @param {string} key
 * @returns {any}
 */
export function recall(key) {
  try {
    return JSON.parse(inMemory.get(key) ?? localStorage.getItem(`ecostab ${key}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  inMemory.set(key, JSON.stringify(value));
  try {
    localStorage.setItem(`ecostab ${key}`, JSON.stringify(value));
  } catch {
    // It is still in memory.
  }
}
