// The interface's text. English is the key into content/messages.json.

/** @type {Map<string, string>} */
export const catalogue = new Map();

/**
 * Translates a sentence and fills its {placeholders}.
 * @param {string} english
 * @param {Record<string, string | number>} [values]
 */
export function t(english, values = {}) {
  return (catalogue.get(english) ?? english).replace(/\{(\w+)\}/g, (_, name) => String(values[name] ?? ""));
}

/**
 * The message of whatever was thrown.
 * @param {unknown} error
 */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
