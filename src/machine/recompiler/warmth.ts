/** What this process has already paid for. Cold code is many times dearer, so leaving JavaScript depends on it. */
export interface Warmth {
  /** How often machines have come to look whether to leave JavaScript. */
  looks: number;
  /** The most work that machines were asked for in their first runs. */
  asked: number;
  /** All workspaces share it, and what the browser makes of it. */
  interpreter: WebAssembly.Module | undefined;
}

export const warmth: Warmth = { looks: 0, asked: 0, interpreter: undefined };
