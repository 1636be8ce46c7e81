// The cells of a typed table of counts, as the form and the desk read them.

/** Culture, time, and then the species. */
export const FIRST_SPECIES = 2;

export const isNumber = (/** @type {string} */ cell) => /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(cell.trim());

/** Such as 1,200, whose comma could also be a decimal mark. */
export const hasThousands = (/** @type {string} */ cell) => /^[1-9]\d{0,2},\d{3}$/.test(cell);
