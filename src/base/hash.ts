/** A step of FNV-1a, for hashes that are never stored. */
export const mix = (hash: number, value: number): number => Math.imul(hash ^ value, 0x01000193);
