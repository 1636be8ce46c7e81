// Reads a file under Node. The npm package leaves this out of what it gives to bundlers.

/**
 * @param {URL} url
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function readLocal(url) {
  // In a variable, so that bundling the page does not try to resolve it.
  const files = "node:fs/promises";
  return (await import(files)).readFile(url);
}
