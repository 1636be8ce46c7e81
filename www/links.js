// Links as text, before the engine has read them.

/**
 * The link in a whole address, or a link as it is. A # in a value is left alone.
 * @param {string} text
 */
export const linkOf = (text) => text.trim().replace(/^[^#=]*(\?[^#]*)?#/, "");

/**
 * @param {string} link
 * @param {string[]} unwanted Keys.
 */
export function without(link, unwanted) {
  const keys = new URLSearchParams(link);
  for (const key of unwanted) keys.delete(key);
  return keys.toString();
}

/** @param {string} list Divided by commas. */
export const itemsOf = (list) =>
  list
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);

/**
 * The ends of each range in the `vary` key, by the key that it is for.
 * @param {string} vary
 */
export function rangesOf(vary) {
  const ranges = itemsOf(vary).map((item) => item.split(":").map((part) => part.trim()));
  return new Map(ranges.map(([key, ...ends]) => [key, ends]));
}

/** @param {string} vary */
export const variedKeys = (vary) => [...rangesOf(vary).keys()];

/**
 * The cells of a table in a link. As `split_list` in src/text/query.rs.
 * @param {string} table
 */
export const rowsOf = (table) =>
  table.split(";").map((row) => row.split(",").map((cell) => cell.replace(/%(25|2C|3B)/gi, decodeURIComponent)));
