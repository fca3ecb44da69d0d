// What each instruction does, written once for compiled code and for the interpreter in WebAssembly.

import { bigFontOffset, bigGlyphSize, smallGlyphSize } from '../../isa/fonts.js';
import { Op } from '../../isa/instruction.js';
import { Offset, Reg, stackLimit } from '../state.js';
import { applyKeyEvents, endFrame, readDelay, setTimer } from './clock.js';
import { Area, register } from './layout.js';
import type { Decoded, Scope } from './scope.js';
import { moveRows, setResolution } from './scrolling.js';
import { draw, spriteSize } from './sprites.js';
import { type Code, doWhile, i32, increase, select, v128, type Value, type Variable, when } from './wasm.js';

// A byte at a time: a wider load would stall on the bytes that the program has just stored.
export const byteAt = (address: number, base?: Value): Value => i32.load8(Offset.Memory + address, base);
export const wordAt = (address: number, base?: Value): Value =>
  i32.or(i32.shl(byteAt(address, base), 8), byteAt(address + 1, base));

/** Only the interpreter in JavaScript knows how long a slow sprite takes. */
export const isLeftToHost = <T>({ slowDraw }: { readonly slowDraw: T }, op: Op): T | 0 =>
  op === Op.Draw || op === Op.Clear ? slowDraw : 0;

export const isSkip = (op: Op): boolean =>
  op === Op.SkipIfEqual ||
  op === Op.SkipIfNotEqual ||
  op === Op.SkipIfSame ||
  op === Op.SkipIfDifferent ||
  op === Op.SkipIfKey ||
  op === Op.SkipIfNotKey;

/** Whether a skip skips. */
export function skipCondition(scope: Scope, { op, x, y, byte }: Decoded): Value {
  const vx = scope.v(x);
  switch (op) {
    case Op.SkipIfEqual:
      return i32.eq(vx, byte);
    case Op.SkipIfNotEqual:
      return i32.ne(vx, byte);
    case Op.SkipIfSame:
      return i32.eq(vx, scope.v(y));
    case Op.SkipIfDifferent:
      return i32.ne(vx, scope.v(y));
    default: {
      const key = i32.shl(1, i32.and(vx, 15));
      const test = op === Op.SkipIfKey ? i32.ne : i32.eq;
      return [
        applyKeyEvents(scope.main, scope.now()),
        register(Reg.KeysRead).set(i32.or(register(Reg.KeysRead), key)),
        test(i32.and(register(Reg.Keys), key), 0),
      ];
    }
  }
}

export const pushReturnAddress = ({ depth, leaveIf }: Scope, address: Value): Code => [
  leaveIf(i32.eq(depth, stackLimit)),
  i32.store16(Offset.Stack, i32.shl(depth, 1), address),
  increase(depth, 1),
];

/** Where a return, once it has lowered the depth, a jump or a call goes. */
export function branchTarget({ v, traits, depth }: Scope, { op, x, address }: Decoded): Value {
  if (op === Op.Return) return i32.load16(Offset.Stack, i32.shl(depth, 1));
  if (op !== Op.JumpOffset) return address;
  return i32.and(i32.add(address, v(select(traits.jump, x, 0))), traits.addressMask);
}

/** The variable that a plain assignment sets, and its new value. */
export function assignment(scope: Scope, { op, x, y, byte, address }: Decoded): [Variable, Value] {
  if (op === Op.SetIndex) return [scope.i, address];
  const vx = scope.v(x);
  if (op === Op.Copy) return [vx, scope.v(y)];
  return [vx, op === Op.Set ? byte : i32.and(i32.add(vx, byte), 255)];
}

function arithmetic(scope: Scope, { op, x, y }: Decoded): Code {
  const { scratch, traits } = scope;
  const vx = scope.v(x);
  const vy = scope.v(y);
  const shifted = scope.v(select(traits.shift, x, y));
  const logic = (result: Value) => [vx.set(result), when(traits.logic, scope.v(15).set(0))];
  const withCarry = (nineBits: Value) => [
    scratch.set(nineBits),
    vx.set(i32.and(scratch, 255)),
    scope.v(15).set(i32.shr(scratch, 8)),
  ];
  switch (op) {
    case Op.Or:
      return logic(i32.or(vx, vy));
    case Op.And:
      return logic(i32.and(vx, vy));
    case Op.Xor:
      return logic(i32.xor(vx, vy));
    case Op.Add:
      return withCarry(i32.add(vx, vy));
    case Op.Subtract:
      return withCarry(i32.add(i32.sub(vx, vy), 256));
    case Op.SubtractFrom:
      return withCarry(i32.add(i32.sub(vy, vx), 256));
    case Op.ShiftLeft:
      return withCarry(i32.shl(shifted, 1));
    default:
      return [scratch.set(shifted), vx.set(i32.shr(scratch, 1)), scope.v(15).set(i32.and(scratch, 1))];
  }
}

/** The registers from one to another, both included, upwards or downwards. */
interface Range {
  readonly count: Value;
  at(k: Value): Value;
}

const upTo = (last: Value): Range => ({ count: i32.add(last, 1), at: (k) => k });

function between(from: Value, to: Value): Range {
  if (typeof from === 'number' && typeof to === 'number')
    return { count: Math.abs(to - from) + 1, at: (k) => (from < to ? i32.add : i32.sub)(from, k) };
  const rises = i32.lt(from, to);
  return {
    count: i32.add(select(rises, i32.sub(to, from), i32.sub(from, to)), 1),
    at: (k) => select(rises, i32.add(from, k), i32.sub(from, k)),
  };
}

/** Written out if the count is known, and else a loop. */
function repeat({ counter }: Scope, count: Value, body: (k: Value) => Code): Code {
  if (typeof count === 'number') return Array.from({ length: count }, (_, k) => body(k));
  return [counter.set(0), doWhile([body(counter), increase(counter, 1)], i32.lt(counter, count))];
}

/** I as an address in memory. */
const pointer = ({ i, traits: { addressMask } }: Scope): Value =>
  addressMask === 0xffff ? i : i32.and(i, addressMask);

/** The offset and the address with which to reach the `k`th byte from I. */
const fromIndex = (scope: Scope, k: Value): [number, Value] =>
  typeof k === 'number' ? [Offset.Memory + k, pointer(scope)] : [Offset.Memory, i32.add(pointer(scope), k)];

const leaveIfWrapping = (scope: Scope, length: Value): Code =>
  length === 0 || length === 1
    ? []
    : scope.leaveIf(i32.gt(pointer(scope), i32.sub(scope.traits.memorySize, length)));

const loadRegisters = (scope: Scope, { count, at }: Range): Code => [
  leaveIfWrapping(scope, count),
  repeat(scope, count, (k) => scope.v(at(k)).set(i32.load8(...fromIndex(scope, k)))),
];

function storeBytes(scope: Scope, count: Value, byte: (k: Value) => Value): Code {
  const isWatched =
    typeof count === 'number' && count <= 4
      ? i32.and(i32.load(Area.Watch, pointer(scope)), -1 >>> (32 - 8 * count))
      : i32.and(v128.topBits(v128.load(Area.Watch, pointer(scope))), i32.sub(i32.shl(1, count), 1));
  return [
    scope.leaveIf(isWatched),
    repeat(scope, count, (k) => [
      i32.store8(...fromIndex(scope, k), byte(k)),
      scope.noteStore?.(i32.add(pointer(scope), k)) ?? [],
    ]),
  ];
}

const saveRegisters = (scope: Scope, { count, at }: Range) => storeBytes(scope, count, (k) => scope.v(at(k)));

function random(scope: Scope, { x, byte }: Decoded): Code {
  const { scratch } = scope;
  return [
    scratch.set(register(Reg.Random)),
    scratch.set(i32.xor(scratch, i32.shl(scratch, 13))),
    scratch.set(i32.xor(scratch, i32.shr(scratch, 17))),
    scratch.set(i32.xor(scratch, i32.shl(scratch, 5))),
    register(Reg.Random).set(scratch),
    scope.v(x).set(i32.and(i32.shr(scratch, 24), byte)),
  ];
}

function sprite(scope: Scope, { x, y, n }: Decoded): Code {
  const { traits, assumed, v } = scope;
  const isExempt = select(traits.doublesLowResolution, register(Reg.HighResolution), 0);
  return [
    leaveIfWrapping(scope, i32.mul(spriteSize(scope, n), assumed?.singlePlane ? 1 : traits.planes)),
    v(15).set(draw(scope, v(x), v(y), n, pointer(scope))),
    when(traits.vblank, when(i32.isZero(isExempt), endFrame(scope))),
  ];
}

/** The code of an instruction after which control simply goes on. */
export function operation(scope: Scope, instruction: Decoded): Code {
  const { i, v, traits } = scope;
  const { op, x, y, n } = instruction;
  const advance = (distance: Value) => i.set(i32.and(i32.add(i, distance), 0xffff));
  const passRegisters = () =>
    when(i32.isZero(traits.memoryLeaveIUnchanged), advance(i32.add(x, traits.indexAdvance)));
  const glyph = (start: number, size: number) =>
    i.set(i32.add(i32.mul(i32.and(v(x), 15), size), i32.add(traits.fontAddress, start)));
  const calculatorStopsIf = (condition: Value) => when(traits.calculatorLimits, scope.leaveIf(condition));
  switch (op) {
    case Op.Ignore:
      return [];
    case Op.Set:
    case Op.Increase:
    case Op.Copy:
    case Op.SetIndex: {
      const [variable, value] = assignment(scope, instruction);
      return variable.set(value);
    }
    case Op.LongIndex:
      return i.set(instruction.secondWord);
    case Op.AddIndex:
      return [calculatorStopsIf(i32.gt(i32.add(i, v(x)), 0xfff)), advance(v(x))];
    case Op.SmallGlyph:
      return glyph(0, smallGlyphSize);
    case Op.BigGlyph:
      return glyph(bigFontOffset, bigGlyphSize);
    case Op.Load:
      return [loadRegisters(scope, upTo(x)), passRegisters()];
    case Op.Save:
      return [saveRegisters(scope, upTo(x)), passRegisters()];
    case Op.LoadRange:
      return loadRegisters(scope, between(x, y));
    case Op.SaveRange:
      return saveRegisters(scope, between(x, y));
    case Op.Decimal:
      return storeBytes(scope, 3, (k) => i32.rem(i32.div(v(x), k === 0 ? 100 : k === 1 ? 10 : 1), 10));
    case Op.SaveFlags:
    case Op.LoadFlags:
      return [
        calculatorStopsIf(i32.gt(x, 7)),
        repeat(scope, upTo(x).count, (k) =>
          op === Op.SaveFlags ? i32.store8(Offset.Flags, k, v(k)) : v(k).set(i32.load8(Offset.Flags, k)),
        ),
      ];
    case Op.LoadPattern:
      return [
        leaveIfWrapping(scope, 16),
        v128.store(Offset.Pattern, 0, v128.load(...fromIndex(scope, 0))),
        register(Reg.HasPattern).set(1),
      ];
    case Op.ReadDelay:
      return v(x).set(readDelay(scope));
    case Op.SetDelay:
      return setTimer(scope, Reg.Delay, v(x));
    case Op.SetSound:
      return setTimer(scope, Reg.Sound, v(x));
    case Op.SetPitch:
      return register(Reg.Pitch).set(v(x));
    case Op.SelectPlanes:
      return [scope.leaveIf(i32.shr(x, traits.planes)), register(Reg.Planes).set(x)];
    case Op.Random:
      return random(scope, instruction);
    case Op.Draw:
      return sprite(scope, instruction);
    case Op.LowResolution:
    case Op.HighResolution:
      return setResolution(scope, op === Op.HighResolution);
    case Op.ScrollDown:
    case Op.ScrollUp:
      return [calculatorStopsIf(i32.isZero(n)), moveRows(scope, op, n)];
    case Op.Clear:
    case Op.ScrollLeft:
    case Op.ScrollRight:
      return moveRows(scope, op, 0);
    default:
      return arithmetic(scope, instruction);
  }
}
