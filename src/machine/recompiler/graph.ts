import { decoderFor } from '../../isa/decode.js';
import { Op } from '../../isa/instruction.js';
import type { Core } from '../core.js';
import { Reg } from '../state.js';
import { resumesAfter } from './handover.js';
import type { Observations } from './observations.js';
import { isLeftToHost, isSkip } from './operations.js';

export const enum Kind {
  /** Carries out an instruction, then goes to `next`; a skip that skips goes to `taken`. */
  Run,
  /** Goes to `taken` if the rewritten instruction here has the form of `opcode` and `mask`, else to `next`. */
  Guard,
  /** Returns to the interpreter. */
  Leave,
}

/** Why compiled code leaves an instruction to the interpreter. */
export const enum Exit {
  /** It faults, waits, spins, or changes the resolution. */
  Interpret,
  /** It has seldom run. */
  Cold,
  /** It is rewritten, in a form that was not seen before. */
  NewForm,
}

/** A node of the control-flow graph. A call that is inlined gets its own copy of the subroutine's steps. */
export class Step {
  kind = Kind.Leave;
  exit = Exit.Interpret;
  op = Op.Unknown;
  /** With the second word of a long instruction in `longOperand`. */
  opcode = 0;
  longOperand = 0;
  mask = 0xffff;
  /** The instruction's number is rewritten, and must be read at run time. */
  liveOperand = false;
  next: Step | undefined = undefined;
  taken: Step | undefined = undefined;
  /** For a skip: the instruction skipped is rewritten, and its size must be checked at run time. */
  skipsRewritten = false;
  /** For a skip over one assignment: that assignment, to be made without a branch. */
  guarded: Step | undefined = undefined;
  /** Control can arrive here from the interpreter, a return or a computed jump. */
  isEntry = false;

  constructor(
    readonly address: number,
    readonly frame: InlineFrame,
  ) {}
}

/** The steps of one copy of some code. The outermost has no caller, and is the only one with entries. */
export interface InlineFrame {
  readonly steps: Map<number, Step>;
  readonly depth: number;
  readonly caller?: InlineFrame;
  readonly returnAddress?: number;
}

export interface Graph {
  readonly steps: readonly Step[];
  /** The addresses of the bytes that the steps were read from, and that must not change unnoticed. */
  readonly sources: ReadonlySet<number>;
}

/** Past this, the rest of a program stays with the interpreter. It bounds the time to compile. */
const mostSteps = 5000;

const isAssignment = (op: Op) => op === Op.Set || op === Op.Increase || op === Op.Copy || op === Op.SetIndex;

/** Reads a machine's hot code, or without a profile all that it can reach, as its memory is now. */
export function readGraph(
  core: Core,
  seen: Observations,
  inlined: ReadonlyMap<number, number> = new Map(),
): Graph {
  const { memory, registers, stack } = core.state;
  const { pcMask, platform, program, settings } = core;
  const decoder = decoderFor(platform);
  const hasLongIndex = decoder.has(Op.LongIndex);
  const outermost: InlineFrame = { steps: new Map(), depth: 0 };
  const steps: Step[] = [];
  const unread: Step[] = [];
  const sources = new Set<number>();
  const reached = new Set<number>();

  const wordAt = (address: number) => (memory[address & pcMask] << 8) | memory[(address + 1) & pcMask];

  /** The bits of a word that may change. The others are watched from now on. */
  function changingBits(address: number): number {
    let bits = 0;
    for (const at of [address & pcMask, (address + 1) & pcMask]) {
      // Another machine of the program will have the byte as it was loaded.
      if (memory[at] !== (program[at - settings.loadAddress] ?? memory[at])) seen.rewritten[at] = 1;
      bits = (bits << 8) | (seen.rewritten[at] ? 0xff : 0);
      if (!seen.rewritten[at]) sources.add(at);
    }
    return bits;
  }

  function addStep(address: number, frame: InlineFrame): Step {
    const step = new Step(address, frame);
    steps.push(step);
    return step;
  }

  function stepAt(address: number, frame: InlineFrame): Step {
    let step = frame.steps.get(address & pcMask);
    if (!step) {
      step = addStep(address & pcMask, frame);
      frame.steps.set(step.address, step);
      unread.push(step);
      reached.add(step.address);
    }
    return step;
  }

  function addEntry(address: number): void {
    if (seen.isHot(address)) stepAt(address, outermost).isEntry = true;
  }

  function branchTo(address: number, frame: InlineFrame): Step {
    if (seen.isHot(address)) return stepAt(address, frame);
    const step = addStep(address, frame);
    step.exit = Exit.Cold;
    return step;
  }

  function linkSkip(step: Step): void {
    const { address, frame } = step;
    const changing = changingBits(address + 2);
    const following = wordAt(address + 2);
    const op: Op = decoder.ops[following];
    step.skipsRewritten = hasLongIndex && changing !== 0 && ((following ^ 0xf000) & ~changing) === 0;
    if (changing === 0 && isAssignment(op)) {
      step.guarded = Object.assign(new Step(address + 2, frame), { op, opcode: following });
      step.next = stepAt(address + 4, frame);
    } else {
      step.next = stepAt(address + 2, frame);
      // What follows a jump or a return is reached by the skip alone, and may never have been.
      const goTo = op === Op.Jump || op === Op.Return ? branchTo : stepAt;
      step.taken = goTo(address + (op === Op.LongIndex ? 6 : 4), frame);
    }
  }

  function linkCall(step: Step): void {
    const { address, frame, opcode, liveOperand } = step;
    const target = opcode & 0xfff;
    const size = inlined.get(target);
    // A copy saves each call about what compiling saves an instruction, and costs as much as `size` of them.
    if (!liveOperand && size !== undefined && seen.isHotter(address + 2, size)) {
      step.next = stepAt(target, {
        steps: new Map(),
        depth: frame.depth + 1,
        caller: frame,
        returnAddress: address + 2,
      });
      return;
    }
    if (!liveOperand) step.next = branchTo(target, outermost);
    addEntry(address + 2);
  }

  function link(step: Step): void {
    const { address, frame, op, opcode } = step;
    if (isSkip(op)) {
      linkSkip(step);
    } else if (op === Op.Call) {
      linkCall(step);
    } else if (op === Op.Return) {
      if (frame.caller) step.next = stepAt(frame.returnAddress ?? 0, frame.caller);
    } else if (op === Op.Jump) {
      if (!step.liveOperand) step.next = branchTo(opcode & 0xfff, frame);
    } else if (op === Op.JumpOffset) {
      const table = opcode & 0xfff;
      for (let at = table; at < table + 256 && decoder.ops[wordAt(at)] === Op.Jump; at += 2) addEntry(at);
    } else if (op === Op.LongIndex) {
      step.liveOperand = changingBits(address + 2) !== 0;
      step.longOperand = wordAt(address + 2);
      step.next = stepAt(address + 4, frame);
    } else {
      step.next = stepAt(address + 2, frame);
    }
  }

  function define(step: Step, opcode: number, liveOperand: boolean): void {
    const op: Op = decoder.ops[opcode];
    const spins = op === Op.Jump && !liveOperand && (opcode & 0xfff) === step.address;
    if (spins || op === Op.Unknown || op === Op.MachineCode || op === Op.Exit) return;
    if (resumesAfter(op) || isLeftToHost(settings.quirks, op)) return addEntry(step.address + 2);
    step.kind = Kind.Run;
    step.op = op;
    step.opcode = opcode;
    step.liveOperand = liveOperand;
    link(step);
  }

  function read(first: Step): void {
    const { address, frame } = first;
    if (address + 6 > pcMask || steps.length > mostSteps) return;
    const changing = changingBits(address);
    const opcode = wordAt(address);
    if (changing === 0) return define(first, opcode, false);

    let step = first;
    for (const { mask, value } of seen.noteForm(address, opcode)) {
      if ((value ^ opcode) & mask & ~changing) continue;
      const liveOperand = (changing & ~mask) !== 0;
      const known = value | (opcode & ~mask & ~changing);
      if ((changing & mask) === 0) return define(step, known, liveOperand);
      const [taken, next] = [addStep(address, frame), addStep(address, frame)];
      Object.assign(step, { kind: Kind.Guard, opcode: value, mask: mask & changing, taken, next });
      define(taken, known, liveOperand);
      step = next;
    }
    step.exit = Exit.NewForm;
  }

  /** In the order found, so that a program too large for `mostSteps` keeps what is near. */
  function readOn(): void {
    for (const step of unread) read(step);
    unread.length = 0;
  }

  addEntry(registers[Reg.Pc]);
  stack.subarray(0, registers[Reg.Depth]).forEach(addEntry);
  seen.targets.forEach(addEntry);
  readOn();
  for (const address of seen.hot.keys()) {
    if (reached.has(address)) continue;
    addEntry(address);
    readOn();
  }
  return { steps, sources };
}
