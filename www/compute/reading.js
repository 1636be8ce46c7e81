// Hears how far the WebAssembly modules on this thread have read a file.

/** @param {(share: number) => void} listener Replaces the last one. */
export function onReading(listener) {
  // A global, because the modules' generated loaders cannot import from here.
  Object.assign(globalThis, { ecostabReading: listener });
}

onReading(() => {});
