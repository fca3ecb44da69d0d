// How each kind of screen takes the rows of a sprite.

import { Offset } from '../state.js';
import { Area } from './layout.js';
import { rowBytes } from './planes.js';
import { type Code, type Func, i32, i64, Type, v128, type Value } from './wasm.js';

const screenWidth = 128;

/** The table at `Area.Windows`: for each column, and the one after the last, a row with the 16 pixels from there on. */
export function windows(wrap: boolean): Uint8Array {
  const table = new Uint8Array((screenWidth + 1) * rowBytes);
  for (let x = 0; x <= screenWidth; x++) {
    const threeBytes = 0xffff00 >> (x & 7);
    for (let k = 0, column = x >> 3; k < 3 && (wrap || column < rowBytes); k++, column++)
      table[x * rowBytes + 15 - (column & 15)] = threeBytes >> (16 - 8 * k);
  }
  return table;
}

const windowAt = (x: Value, further = 0) => v128.load(Area.Windows + further * rowBytes, i32.shl(x, 4));

/** How the screen takes sprites just now. Each style has code of its own. */
export interface Style {
  readonly high: boolean;
  /** In low resolution, on a screen that has only the high one. */
  readonly doubled: boolean;
  readonly wrap: boolean;
  /** VF counts the rows that collided. */
  readonly counts: boolean;
}

export interface Shape {
  readonly x: Value;
  /** They are written out if this is a number, and are else a loop. */
  readonly rows: Value;
  /** 16 pixels wide. */
  readonly large: boolean;
}

export interface Painter {
  /** In the sprite's own pixels. */
  readonly height: number;
  /** The bytes from one of its rows to the next. */
  readonly stride: number;
  readonly start: Code;
  /** Draws the kth row from `address` at the sum of two byte offsets. */
  row(k: number, address: Value, fixed: number, offset: Value): Code;
  /** VF. */
  readonly result: Value;
}

/** The working variables of a function's sprites, which follow each other and so can share them. */
const variables = new WeakMap<Func, ReturnType<typeof declare>>();

const declare = (func: Func) => ({
  top: func.local(),
  offset: func.local(),
  source: func.local(),
  stop: func.local(),
  count: func.local(),
  shift: func.local(),
  narrow: { bits: func.local(Type.I64), old: func.local(Type.I64), hits: func.local(Type.I64) },
  wide: {
    batch: func.local(Type.V128),
    pairs: func.local(Type.V128),
    window: func.local(Type.V128),
    bits: func.local(Type.V128),
    old: func.local(Type.V128),
    hits: func.local(Type.V128),
  },
});

export function variablesOf(func: Func): ReturnType<typeof declare> {
  const declared = variables.get(func) ?? declare(func);
  variables.set(func, declared);
  return declared;
}

/** V8 puts off what no store needs, and would keep every row on the stack until the end to find the collisions. */
const isCheckpoint = (k: number) => k % 4 === 3;

/** 64 pixels are one integer, the upper half of a row, and wrapping is a rotation. */
export function narrowPainter(func: Func, { wrap }: Style, { x, large }: Shape): Painter {
  const { bits, old, hits } = variablesOf(func).narrow;
  const width = large ? 16 : 8;
  const placed = (row: Value) =>
    wrap
      ? i64.rotr(row, i64.from(i32.add(x, width)))
      : i64.shr(i64.shl(row, i64.constant(64 - width)), i64.from(x));
  const rowOf = (k: number, address: Value) => {
    const byte = (at: number) => i64.load8(Offset.Memory + at, address);
    return large ? i64.or(i64.shl(byte(2 * k), i64.constant(8)), byte(2 * k + 1)) : byte(k);
  };
  return {
    height: 32,
    stride: rowBytes,
    start: hits.set(i64.constant(0)),
    row: (k, address, fixed, offset) => [
      bits.set(placed(rowOf(k, address))),
      old.set(i64.load(fixed + 8, offset)),
      hits.set(i64.or(hits, i64.and(old, bits))),
      i64.store(fixed + 8, offset, i64.xor(old, bits)),
      isCheckpoint(k) ? i64.store(Area.Discard, 0, hits) : [],
    ],
    result: i64.ne(hits, i64.constant(0)),
  };
}

/** A vector that has, in each of its eight lanes, 16 bits rotated to the right. */
const rotatedEverywhere = (bits: Value, distance: Value) =>
  v128.splat16(i32.shr(i32.mul(bits, 0x10001), distance));

/**
 * 128 pixels are one vector. A sprite's row is rotated within 16 bits, repeated across the screen, and cut out by
 * a window. Loaded little-endian, it is rotated by 8 already.
 */
export function widePainter(func: Func, { counts }: Style, { x, large, rows }: Shape): Painter {
  const { count, shift, wide } = variablesOf(func);
  const { batch, pairs, window, bits, old, hits } = wide;
  const alone = (k: number, address: Value) =>
    rotatedEverywhere(
      large ? i32.load16(Offset.Memory + 2 * k, address) : i32.load8(Offset.Memory + k, address),
      shift,
    );
  const eightRows = (k: number, address: Value) => [
    batch.set(
      large ? v128.load(Offset.Memory + 2 * k, address) : v128.loadWidened(Offset.Memory + k, address),
    ),
    batch.set(v128.or(v128.shr16(batch, shift), v128.shl16(batch, i32.sub(16, shift)))),
  ];
  const inBatch = (k: number, address: Value) => [
    k % 8 === 0 ? eightRows(k, address) : [],
    k % 4 === 0 ? pairs.set(v128.pick16(batch, (lane) => (k % 8) + (lane >> 1))) : [],
    v128.pick16(pairs, (lane) => 2 * (k % 4) + (lane & 1)),
  ];
  const repeated = typeof rows === 'number' && rows > 2 ? inBatch : alone;
  return {
    height: 64,
    stride: rowBytes,
    start: [
      shift.set(i32.and(i32.add(x, 8), 15)),
      window.set(windowAt(i32.and(x, screenWidth - 1))),
      // Counting down from all rows leaves those that collided and those that were clipped.
      counts ? count.set(rows) : hits.set(v128.zero),
    ],
    row: (k, address, fixed, offset) => [
      bits.set(v128.and(repeated(k, address), window)),
      old.set(v128.load(fixed, offset)),
      counts
        ? count.set(i32.sub(count, i32.isZero(v128.anyTrue(v128.and(old, bits)))))
        : hits.set(v128.or(hits, v128.and(old, bits))),
      v128.store(fixed, offset, v128.xor(old, bits)),
      !isCheckpoint(k) ? [] : counts ? i32.store(Area.Discard, 0, count) : v128.store(Area.Discard, 0, hits),
    ],
    result: counts ? count : v128.anyTrue(hits),
  };
}

/** The HP 48 draws on the even line, then copies 32 pixels of it, sprite or not, to the odd one. */
export function doubledPainter(func: Func, _: Style, { x }: Shape): Painter {
  const { count: spread, shift, wide } = variablesOf(func);
  const { batch: copied, window, bits, old, hits } = wide;
  const column = i32.and(i32.shl(x, 1), screenWidth - 1);
  const group = i32.and(column, 0x70);
  const apart = (distance: number, mask: number) =>
    spread.set(i32.and(i32.or(spread, i32.shl(spread, distance)), mask));
  return {
    height: 32,
    stride: 2 * rowBytes,
    start: [
      shift.set(i32.and(column, 15)),
      window.set(windowAt(column)),
      copied.set(v128.or(windowAt(group), windowAt(group, 16))),
      hits.set(v128.zero),
    ],
    row: (k, address, fixed, offset) => [
      spread.set(i32.load8(Offset.Memory + k, address)),
      [apart(4, 0x0f0f), apart(2, 0x3333), apart(1, 0x5555)],
      bits.set(v128.and(rotatedEverywhere(i32.mul(spread, 3), shift), window)),
      old.set(v128.load(fixed, offset)),
      hits.set(v128.or(hits, v128.and(old, bits))),
      old.set(v128.xor(old, bits)),
      v128.store(fixed, offset, old),
      v128.store(fixed + rowBytes, offset, v128.blend(old, v128.load(fixed + rowBytes, offset), copied)),
      isCheckpoint(k) ? v128.store(Area.Discard, 0, hits) : [],
    ],
    result: v128.anyTrue(hits),
  };
}
