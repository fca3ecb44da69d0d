import type { Op } from '../../isa/instruction.js';
import { Offset } from '../state.js';
import type { Traits } from './traits.js';
import { type Code, type Func, i32, type Value, type Variable, variable } from './wasm.js';

/** What a module is made for. */
export interface Target {
  readonly traits: Traits;
  /** What may be taken for granted about the screen. Without it, drawing looks at the state. */
  readonly assumed?: {
    /** None if the program works in both. */
    readonly highResolution: boolean | undefined;
    /** No plane but the first is ever selected. */
    readonly singlePlane: boolean;
  };
}

/** An instruction's fields: numbers in compiled code, unless rewritten, and read at run time in the interpreter. */
export interface Decoded {
  readonly op: Op;
  readonly x: Value;
  readonly y: Value;
  readonly n: Value;
  readonly byte: Value;
  readonly address: Value;
  readonly secondWord: Value;
}

/** What the code of one instruction may use. */
export interface Scope extends Target {
  readonly main: Func;
  v(x: Value): Variable;
  readonly i: Variable;
  /** How many return addresses the stack holds. */
  readonly depth: Variable;
  /** These hold nothing from one instruction to the next. */
  readonly scratch: Variable;
  readonly counter: Variable;
  /** What is left of the slice, perhaps with some instructions still to be taken from it. */
  readonly left: Variable;
  /** The time of the present instruction: what is left of the slice, itself included. */
  now(): Value;
  /** Hands the present instruction to the next slower engine, before it has had any effect. */
  leaveIf(condition: Value): Code;
  /** Runs after each byte that the program writes. */
  noteStore?(address: Value): Code;
}

/** Vx where the state has it. */
export function vInMemory(x: Value): Variable {
  const [offset, address] = typeof x === 'number' ? [Offset.V + x, 0] : [Offset.V, x];
  return variable(i32.load8(offset, address), (value) => i32.store8(offset, address, value));
}
