// Bytes from what callers and files supply.

/** @param {unknown} data */
export function bytesOf(data) {
  if (data === undefined || data === null) return null;
  if (typeof data === "string") return new TextEncoder().encode(data);
  // Copied, so that the caller is free to reuse the buffer.
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
  if (data instanceof ArrayBuffer) return new Uint8Array(data).slice();
  throw new TypeError("data: give a string, an ArrayBuffer or a typed array.");
}

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/**
 * Throws once the content passes `most` bytes, however much more there is.
 * @param {Uint8Array<ArrayBuffer>} packed
 * @param {number} most
 */
export async function gunzip(packed, most) {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const parts = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    if ((size += part.value.length) > most) {
      reader.cancel();
      throw new RangeError(`More than ${most} bytes.`);
    }
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/**
 * Gzipped, in the base64 that a link can hold as it is.
 * @param {BlobPart} content
 */
export async function packed(content) {
  const stream = new Blob([content]).stream().pipeThrough(new CompressionStream("gzip"));
  const text = toBase64(new Uint8Array(await new Response(stream).arrayBuffer()));
  return text.replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

/**
 * The inverse of `packed`.
 * @param {string} text
 * @param {number} most
 */
export async function unpacked(text, most) {
  return gunzip(fromBase64(text.replaceAll("-", "+").replaceAll("_", "/")), most);
}
