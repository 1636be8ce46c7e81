// The code that embeds a page in another.

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/**
 * Without `data-external`, a self-contained Quarto or pandoc page would inline the frame, and leave it empty.
 * @param {string} address
 * @param {string} title
 * @param {number} height
 */
export function iframeCode(address, title, height) {
  return `<iframe src="${escaped(address)}" title="${escaped(title)}" width="100%" height="${height}" frameborder="0" loading="lazy" allow="clipboard-write; fullscreen" data-external="1"></iframe>`;
}
