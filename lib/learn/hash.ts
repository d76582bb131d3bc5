// Stored models depend on every detail here, so a change needs a new format version.

export function extendHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

/** Given the hash of an earlier text, it gives that of the two joined. */
export function hashText(text: string, earlier = 0x3456789): number {
  let hash = earlier;
  for (let i = 0; i < text.length; i++) hash = extendHash(hash, text.charCodeAt(i));
  return hash;
}
