import { Offset, type Reg } from '../state.js';
import { i32, type Variable, variable } from './wasm.js';

/** Byte offsets in a workspace's memory. The state of the machine that is running lies before them, at 0. */
export const enum Area {
  Slots = 0x11100,
  /** V0 to VF and the stack, at the moment that the idle watch remembers. */
  Remembered = 0x11180,
  /** A ring of the rewritten instructions that compiled code did not know: `(address << 16) | opcode`. */
  NewForms = 0x11200,
  /** Where a sprite lands in a row; see painters.ts. */
  Windows = 0x11600,
  /** A 32-bit number for each of the `Traits`. */
  Traits = 0x11e80,
  /** Written, and never read. */
  Discard = 0x11f00,
  /** The key events of a slice, each a `KeyField` of each kind, and one more that is never due. */
  KeyEvents = 0x12000,
  /** The `Op` of every opcode. */
  Ops = 0x20000,
  /** A byte for each byte of memory: 1 if the program has been seen to write it. */
  Rewritten = 0x30000,
  /** A 16-bit number for each address: which entry of the compiled code it is, or 0. */
  Entries = 0x40000,
  /** A 32-bit number for each address: how often a branch went there and found no compiled code. */
  Heat = 0x60000,
  /** A byte for each byte of memory: why stores to it are the host's, if they are. So are those past the end. */
  Watch = 0xa0000,
  End = 0xc0000,
}

/** The top bit, which one vector instruction gathers, and a bit for the reason. */
export const enum Watched {
  AtAll = 0x80,
  AsCode = 0x81,
  ByHost = 0x82,
}

export const newFormsKept = 256;
export const mostKeyEvents = 4096;

/** The 32-bit numbers at `Area.Slots`. clock.ts explains ticks, and idle.ts the rest. */
export const enum Slot {
  Origin,
  Period,
  LastTick,
  /** What frames that ended early left of their budgets. */
  Lost,
  /** That, and what was skipped as idle. */
  Passed,
  /** The instructions that compiled code has really run. */
  Compiled,
  /** The byte offset in `Area.KeyEvents` of the first that has not been applied. */
  NextEvent,
  QuietPolls,
  Patience,
  MostPatience,
  RememberedPlace,
  RememberedDepth,
  RememberedTime,
  WatchedFrom,
  Horizon,
  NewFormCount,
  /** How often compiled code was entered in a screen mode, or with planes, that it was not made for. */
  Misfits,
  Count,
}

export const enum KeyField {
  /** The time of its frame's first instruction. */
  Time,
  /** The keys that are down after it. */
  Keys,
  /** Its key if it ends Fx0A, else -1. */
  Answer,
  Count,
}

const word = (offset: number) => variable(i32.load(offset), (value) => i32.store(offset, 0, value));

export const register = (name: Reg): Variable => word(Offset.Registers + 4 * name);
export const slot = (name: Slot): Variable => word(Area.Slots + 4 * name);
