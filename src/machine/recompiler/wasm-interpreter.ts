import { Op } from '../../isa/instruction.js';
import { platforms } from '../../isa/platforms.js';
import { Offset, Reg, stackLimit } from '../state.js';
import { pass, waitForKey } from './clock.js';
import { isBusy, isPoll, looksIdle, noteBusy, skipIdleLoop, skipTimerLoop } from './idle.js';
import { Area, register, Slot, slot } from './layout.js';
import {
  branchTarget,
  byteAt,
  isLeftToHost,
  isSkip,
  operation,
  pushReturnAddress,
  skipCondition,
  wordAt,
} from './operations.js';
import { compiledReserve, countArrival, resumesAfter } from './handover.js';
import { type Decoded, type Scope, vInMemory } from './scope.js';
import { traitsInMemory } from './traits.js';
import {
  branch,
  branchIf,
  branchTable,
  callTable,
  type Code,
  end,
  i32,
  increase,
  Label,
  ModuleBuilder,
  openBlock,
  openLoop,
  select,
  v128,
  when,
} from './wasm.js';

const hostOps = [Op.Unknown, Op.Platform, Op.MachineCode, Op.Exit];

/**
 * An interpreter for all the main platforms. It counts where branches go, which tells what is worth compiling,
 * and calls the compiled code, the first function of its table, wherever that has an entry.
 */
class InterpreterWriter {
  private readonly module = new ModuleBuilder();
  private readonly main = this.module.addFunction(1);
  private readonly left = this.main.parameters[0];
  private readonly pc = this.main.local();
  private readonly high = this.main.local();
  private readonly low = this.main.local();
  private readonly fetch = new Label();
  private readonly arrive = new Label();
  private readonly exit = new Label();
  private readonly scope: Scope;

  constructor() {
    const { main, left, exit } = this;
    this.scope = {
      traits: traitsInMemory(),
      main,
      left,
      v: vInMemory,
      i: main.local(),
      depth: register(Reg.Depth),
      scratch: main.local(),
      counter: main.local(),
      now: () => left,
      leaveIf: (condition) => branchIf(condition, exit),
      noteStore: (address) => i32.store8(Area.Rewritten, address, 1),
    };
  }

  encode(): Uint8Array<ArrayBuffer> {
    const { scope, left, pc, high, low, fetch, arrive, exit } = this;
    const { i, traits } = scope;
    const instructions = platforms.flatMap(({ core, instructions }) =>
      core === 'standard' ? instructions : [],
    );
    const ops = [...new Set(instructions.map(({ op }) => op))].filter((op) => !hostOps.includes(op));
    const lastPc = this.main.local();
    const labels = Array<Label>(Math.max(...ops) + 1).fill(exit);
    for (const op of ops) labels[op] = new Label();
    const enter = new Label();
    const hasEntry = i32.load16(Area.Entries, i32.shl(pc, 1));
    const mayEnter = i32.and(i32.ge(left, compiledReserve), i32.isZero(looksIdle));
    const load = [pc.set(register(Reg.Pc)), i.set(register(Reg.I))];
    const save = [register(Reg.Pc).set(pc), register(Reg.I).set(i)];
    this.main.body = [
      load,
      // Short of the end of memory by the longest skip, pc never has to wrap.
      lastPc.set(i32.sub(traits.memorySize, 6)),
      openBlock(exit),
      openLoop(enter),
      when(mayEnter, when(hasEntry, [save, this.runCompiled(), load])),
      openLoop(fetch),
      branchIf(i32.lt(left, 1), exit),
      branchIf(i32.ge(pc, lastPc), exit),
      high.set(byteAt(0, pc)),
      low.set(byteAt(1, pc)),
      openBlock(arrive),
      ops.toReversed().map((op) => openBlock(labels[op])),
      branchTable(i32.load8(Area.Ops, i32.or(i32.shl(high, 8), low)), labels, exit),
      ops.map((op) => [end, this.instruction(op)]),
      end,
      when(mayEnter, [branchIf(hasEntry, enter), countArrival(pc)]),
      branch(fetch),
      [end, end, end],
      save,
      left,
    ];
    return this.module.encode({ importsTable: true });
  }

  private runCompiled(): Code {
    const { left, scope } = this;
    const leftOrPassed = i32.add(left, slot(Slot.Passed));
    return [
      scope.counter.set(leftOrPassed),
      left.set(callTable(left)),
      increase(slot(Slot.Compiled), i32.sub(scope.counter, leftOrPassed)),
    ];
  }

  private decoded(op: Op): Decoded {
    const { high, low, pc } = this;
    const x = i32.and(high, 15);
    const address = i32.or(i32.shl(x, 8), low);
    return { op, x, y: i32.shr(low, 4), n: i32.and(low, 15), byte: low, address, secondWord: wordAt(2, pc) };
  }

  private instruction(op: Op): Code {
    const { scope, pc, left } = this;
    const instruction = this.decoded(op);
    const before = [isPoll(op) ? skipIdleLoop(scope, pc) : [], isBusy(op) ? noteBusy : []];
    const finish = (next: Label) => [increase(left, -1), branch(next)];
    if (isSkip(op)) {
      const skip = [increase(pc, this.skipDistance()), finish(this.arrive)];
      return [before, when(skipCondition(scope, instruction), skip), increase(pc, 2), finish(this.fetch)];
    }
    const branching = this.beforeBranch(instruction);
    if (branching) return [branching, pc.set(branchTarget(scope, instruction)), finish(this.arrive)];
    return [
      scope.leaveIf(isLeftToHost(scope.traits, op)),
      before,
      op === Op.ReadDelay ? when(this.isTimerLoop(instruction), skipTimerLoop(scope, 1)) : [],
      op === Op.WaitKey ? waitForKey(scope, instruction.x) : operation(scope, instruction),
      increase(pc, op === Op.LongIndex ? 4 : 2),
      finish(resumesAfter(op) ? this.arrive : this.fetch),
    ];
  }

  private skipDistance() {
    // The load is little-endian.
    const looksLong = i32.eq(i32.load16(Offset.Memory + 2, this.pc), 0x00f0);
    return select(i32.and(looksLong, this.scope.traits.hasLongIndex), 6, 4);
  }

  /** Fx07 is followed by 3x00, and by a jump back to it. */
  private isTimerLoop({ x }: Decoded) {
    const { pc } = this;
    const skips = i32.eq(wordAt(2, pc), i32.or(i32.shl(x, 8), 0x3000));
    return i32.and(i32.and(skips, i32.lt(pc, 0x1000)), i32.eq(wordAt(4, pc), i32.add(pc, 0x1000)));
  }

  /** What a branch does before it goes; nothing for any other instruction. */
  private beforeBranch({ op, address }: Decoded): Code | undefined {
    const { scope, pc, left } = this;
    const { depth } = scope;
    switch (op) {
      case Op.Jump:
        return when(i32.eq(address, pc), pass(scope, i32.sub(left, 1)));
      case Op.JumpOffset:
        return [];
      case Op.Return:
        return [scope.leaveIf(i32.isZero(depth)), increase(depth, -1)];
      case Op.Call: {
        const dropOldest = [
          v128.store(Offset.Stack, 0, v128.load(Offset.Stack + 2)),
          v128.store(Offset.Stack + 16, 0, v128.load(Offset.Stack + 18)),
          increase(depth, -1),
        ];
        return [
          when(i32.eq(depth, stackLimit), when(scope.traits.cyclicStack, dropOldest)),
          pushReturnAddress(scope, i32.add(pc, 2)),
        ];
      }
      default:
        return undefined;
    }
  }
}

/** The bytes of a module whose `run` is a `RunSlice`. They never vary, so the build puts them in this file's place. */
export const encodeInterpreter = (): Uint8Array<ArrayBuffer> => new InterpreterWriter().encode();
