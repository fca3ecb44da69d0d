/** Every quirk, and what it does when it is on. */
export const quirkHelp = {
  shift: '8xy6 and 8xyE shift Vx, not Vy',
  memoryIncrementByX: 'Fx55 and Fx65 add x to I, not x + 1',
  memoryLeaveIUnchanged: 'Fx55 and Fx65 leave I alone',
  wrap: 'sprites wrap at the edges, instead of being clipped',
  jump: 'Bxnn adds Vx, not V0',
  vblank: 'drawing a sprite ends the frame',
  logic: '8xy1, 8xy2 and 8xy3 clear VF',
  cyclicStack: 'a call on a full stack drops the oldest entry',
  slowDraw: '00E0 ends the frame, and a tall or much-shifted sprite takes two',
} as const;

export type QuirkName = keyof typeof quirkHelp;

export type Quirks = Readonly<Record<QuirkName, boolean>>;

export const quirkNames = Object.keys(quirkHelp) as QuirkName[];

/** These quirks on, and all others off. */
export const quirksOn = (...on: QuirkName[]): Quirks =>
  Object.freeze(Object.fromEntries(quirkNames.map((name) => [name, on.includes(name)]))) as Quirks;

/** How far Fx55 and Fx65 move I. */
export function indexAdvance(quirks: Quirks, x: number): number {
  if (quirks.memoryLeaveIUnchanged) return 0;
  return quirks.memoryIncrementByX ? x : x + 1;
}
