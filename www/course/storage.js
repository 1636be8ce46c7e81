// Small things that should outlast a reload. Where storage is refused or full, they last as long as the page.

import { t } from "../text.js";

let isFailing = false;

/**
 * @param {() => Storage} store Which may throw, even on being named.
 * @param {boolean} isVital Whether a failure is worth a warning.
 */
function memoryIn(store, isVital) {
  /** @type {Map<string, string>} What could not be stored. The rest is read anew, since another tab may have changed it. */
  const unstored = new Map();
  return {
    /**
     * @param {string} key
     * @returns {any}
     */
    recall(key) {
      try {
        return JSON.parse(unstored.get(key) ?? store().getItem(`ecostab ${key}`) ?? "null") ?? undefined;
      } catch {
        return undefined;
      }
    },
    /**
     * @param {string} key
     * @param {unknown} value Nothing, to forget it.
     */
    remember(key, value) {
      try {
        if (value === undefined) store().removeItem(`ecostab ${key}`);
        else store().setItem(`ecostab ${key}`, JSON.stringify(value));
        unstored.delete(key);
      } catch {
        unstored.set(key, JSON.stringify(value ?? null));
        isFailing ||= isVital;
      }
    },
  };
}

export const { recall, remember } = memoryIn(() => localStorage, true);
/** For what belongs to this tab, and should go when it closes. */
export const tab = memoryIn(() => sessionStorage, false);

/** A warning, once something could not be stored. */
export const storageWarning = () =>
  isFailing ? t("This browser is not keeping your work, so finish it before you close or reload the page.") : "";
