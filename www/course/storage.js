// Small things that should outlast a reload. Where storage is refused or full, they last as long as the page.

import { t } from "../text.js";

/** @type {Map<string, string>} */
const inMemory = new Map();
let isFailing = false;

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
    isFailing = true;
  }
}

/** A warning, once something could not be stored. */
export const storageWarning = () =>
  isFailing ? t("This browser is not keeping your work, so finish it before you close or reload the page.") : "";
