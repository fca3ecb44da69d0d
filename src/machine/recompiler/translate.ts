import { Op } from '../../isa/instruction.js';
import { Offset, Reg } from '../state.js';
import { Exit, Kind, type Step } from './graph.js';
import { compiledReserve, countArrival } from './handover.js';
import { isBusy, isPoll, looksIdle, noteBusy, notePoll, skipTimerLoop } from './idle.js';
import { Area, newFormsKept, register, Slot, slot } from './layout.js';
import {
  assignment,
  branchTarget,
  byteAt,
  isSkip,
  operation,
  pushReturnAddress,
  skipCondition,
  wordAt,
} from './operations.js';
import type { Plan } from './plan.js';
import { type Decoded, type Scope, vInMemory } from './scope.js';
import { isLoop, type Item, successorsOf } from './structure.js';
import type { Traits } from './traits.js';
import {
  branch,
  branchTable,
  type Code,
  end,
  i32,
  increase,
  Label,
  ModuleBuilder,
  openBlock,
  openLoop,
  returnWith,
  select,
  type Value,
  type Variable,
  when,
} from './wasm.js';

function decoded({ op, opcode, liveOperand, address, longOperand }: Step): Decoded {
  return {
    op,
    x: (opcode >> 8) & 15,
    y: (opcode >> 4) & 15,
    n: opcode & 15,
    byte: liveOperand ? byteAt(address + 1) : opcode & 0xff,
    address: liveOperand ? i32.and(wordAt(address), 0xfff) : opcode & 0xfff,
    secondWord: liveOperand ? wordAt(address + 2) : longOperand,
  };
}

/** Fx07 is followed by a test against 0, and while that fails, by a jump back to it. */
function isTimerLoop(read: Step): boolean {
  const test = read.next;
  if (test?.kind !== Kind.Run || test.liveOperand || test.guarded || test.skipsRewritten) return false;
  if ((test.opcode & 0xfff) !== (read.opcode & 0xf00)) return false;
  const jump =
    test.op === Op.SkipIfEqual ? test.next : test.op === Op.SkipIfNotEqual ? test.taken : undefined;
  return jump?.op === Op.Jump && jump.next === read;
}

const stepsOf = (item: Item): Step[] => (isLoop(item) ? item.items.flatMap(stepsOf) : [item]);
const firstStepOf = (item: Item) => (isLoop(item) ? item.header : item);

/** Where a branch to a step goes from inside a list of items, and whether it must say where it is bound. */
type Routes = (step: Step) => { label: Label; byNumber: boolean };

/**
 * Writes the whole program as one function, with the registers in locals. Jumps and calls are direct branches;
 * only returns and computed jumps look their target up. `entry` is 0 but on the way to a numbered step.
 */
class Translator {
  private readonly module = new ModuleBuilder();
  private readonly main = this.module.addFunction(1);
  private readonly left = this.main.parameters[0];
  private readonly entry = this.main.local();
  private readonly destination = this.main.local();
  private readonly registers = new Map<number, Variable>();
  private readonly dispatch = new Label();
  private readonly unknown = new Label();
  private readonly exit = new Label();
  private readonly arrivals = new Map<Step, number>();
  private readonly polls: boolean;
  private readonly scope: Scope;

  private address = 0;
  /** Instructions run on this path and not yet taken from `left`. */
  private owed = 0;

  constructor(
    private readonly plan: Plan,
    traits: Traits,
  ) {
    const { main, registers, left } = this;
    this.polls = plan.steps.some(({ op }) => isPoll(op));
    for (const next of plan.steps.flatMap(successorsOf))
      this.arrivals.set(next, (this.arrivals.get(next) ?? 0) + 1);
    this.scope = {
      traits,
      assumed: plan.assumed,
      main,
      left,
      i: main.local(),
      depth: main.local(),
      scratch: main.local(),
      counter: main.local(),
      v(x) {
        if (typeof x !== 'number') return vInMemory(x);
        const local = registers.get(x) ?? main.local();
        registers.set(x, local);
        return local;
      },
      now: () => (this.owed === 0 ? left : i32.sub(left, this.owed)),
      leaveIf: (condition) => when(condition, this.leave()),
    };
  }

  encode(): Uint8Array<ArrayBuffer> {
    const { destination, entry, left, unknown } = this;
    const { i, depth } = this.scope;
    const program = this.sequence(this.plan.items, () => ({ label: unknown, byNumber: false }), unknown);
    const registers = [...this.registers];
    this.main.body = [
      when(this.isMisfit(), [increase(slot(Slot.Misfits), 1), returnWith(left)]),
      this.polls ? [] : noteBusy,
      registers.map(([x, local]) => local.set(i32.load8(Offset.V + x))),
      i.set(register(Reg.I)),
      depth.set(register(Reg.Depth)),
      destination.set(register(Reg.Pc)),
      openBlock(this.exit),
      openBlock(unknown),
      openLoop(this.dispatch),
      entry.set(i32.load16(Area.Entries, i32.shl(destination, 1))),
      program,
      end,
      end,
      countArrival(destination),
      end,
      registers.map(([x, local]) => i32.store8(Offset.V + x, 0, local)),
      register(Reg.I).set(i),
      register(Reg.Depth).set(depth),
      register(Reg.Pc).set(destination),
      left,
    ];
    return this.module.encode();
  }

  private isMisfit(): Value {
    const { highResolution, singlePlane } = this.scope.assumed ?? {};
    return i32.or(
      highResolution === undefined ? 0 : i32.ne(register(Reg.HighResolution), Number(highResolution)),
      singlePlane ? i32.ne(register(Reg.Planes), 1) : 0,
    );
  }

  /** Items in order, each behind a block that ends where it starts. Only the outermost list has an `unknown`. */
  private sequence(items: readonly Item[], outer: Routes, unknown?: Label): Code {
    const { numbers } = this.plan;
    const routes = new Map<Step, ReturnType<Routes>>();
    const numberedLabels: Label[] = [];
    let firstNumber = 0;
    const labels = items.map((item, k) => {
      const first = firstStepOf(item);
      const previous = items[k - 1];
      const onlyFallenInto =
        previous && !isLoop(previous) && previous.next === item && this.arrivals.get(first) === 1;
      if (onlyFallenInto && !numbers.has(first)) return undefined;
      const label = new Label();
      for (const step of stepsOf(item)) {
        const number = numbers.get(step);
        if (k > 0 || unknown) routes.set(step, { label, byNumber: step !== first });
        if (number && (k > 0 || unknown)) {
          firstNumber ||= number;
          numberedLabels.push(label);
        }
      }
      return label;
    });

    const route: Routes = (step) => routes.get(step) ?? outer(step);
    const table = branchTable(
      i32.sub(this.entry, firstNumber),
      numberedLabels,
      unknown ?? labels[0] ?? this.exit,
    );
    return [
      labels.toReversed().map((label) => (label ? openBlock(label) : [])),
      unknown ? table : numberedLabels.length > 0 ? when(this.entry, table) : [],
      items.map((item, k) => {
        const following = items[k + 1];
        return [
          labels[k] ? end : [],
          this.item(item, route, following && !labels[k + 1] ? firstStepOf(following) : undefined),
        ];
      }),
    ];
  }

  private item(item: Item, route: Routes, fallsTo: Step | undefined): Code {
    if (!isLoop(item)) return this.step(item, route, fallsTo);
    const label = new Label();
    const inner: Routes = (step) => (step === item.header ? { label, byNumber: false } : route(step));
    return [openLoop(label), this.sequence(item.items, inner), end];
  }

  private pay(): Code {
    return this.owed === 0 ? [] : this.left.set(i32.sub(this.left, this.owed));
  }

  private leave(exit = Exit.Interpret): Code {
    const { address } = this;
    const count = slot(Slot.NewFormCount);
    const noteForm = () => [
      i32.store(
        Area.NewForms,
        i32.shl(i32.and(count, newFormsKept - 1), 2),
        i32.or(address << 16, wordAt(address)),
      ),
      increase(count, 1),
    ];
    return [
      exit === Exit.NewForm ? noteForm() : [],
      this.pay(),
      this.destination.set(address),
      branch(exit === Exit.Cold ? this.unknown : this.exit),
    ];
  }

  private jumpTo(address: Value): Code {
    return [this.pay(), this.destination.set(address), branch(this.dispatch)];
  }

  private goTo(step: Step, route: Routes): Code {
    const { label, byNumber } = route(step);
    return [this.pay(), byNumber ? this.entry.set(this.plan.numbers.get(step) ?? 0) : [], branch(label)];
  }

  private step(step: Step, route: Routes, fallsTo: Step | undefined): Code {
    const { next, kind } = step;
    const needed = this.plan.checks.get(step);
    this.address = step.address;
    const code = [
      this.plan.numbers.has(step) ? this.entry.set(0) : [],
      needed ? when(i32.lt(this.left, needed + this.owed), this.leave()) : [],
      kind === Kind.Run
        ? this.instruction(step, route)
        : kind === Kind.Guard
          ? this.guard(step, route)
          : this.leave(step.exit),
    ];
    if (next && next === fallsTo) return code;
    if (next) code.push(this.goTo(next, route));
    this.owed = 0;
    return code;
  }

  private guard({ address, mask, opcode, taken }: Step, route: Routes): Code {
    const bits = mask > 0xff ? wordAt(address) : byteAt(address + 1);
    return taken ? when(i32.eq(i32.and(bits, mask), opcode & mask), this.goTo(taken, route)) : [];
  }

  private instruction(step: Step, route: Routes): Code {
    const { scope } = this;
    const { depth } = scope;
    const { op } = step;
    const code: Code[] = [];
    if (isPoll(op)) code.push(scope.leaveIf(looksIdle), notePoll);
    if (this.polls && isBusy(op)) code.push(noteBusy);
    if (op === Op.ReadDelay && isTimerLoop(step)) code.push(skipTimerLoop(scope, compiledReserve));
    if (isSkip(op)) return [code, this.skip(step, route)];

    if (op === Op.Call) code.push(pushReturnAddress(scope, step.address + 2));
    else if (op === Op.Return)
      code.push(step.next ? [] : scope.leaveIf(i32.isZero(depth)), increase(depth, -1));
    else if (op !== Op.Jump && op !== Op.JumpOffset) code.push(operation(scope, decoded(step)));
    this.owed++;
    return step.next ? code : [code, this.jumpTo(branchTarget(scope, decoded(step)))];
  }

  private skip(step: Step, route: Routes): Code {
    const { scope, left } = this;
    const { address, guarded, taken } = step;
    const skips = skipCondition(scope, decoded(step));
    this.owed++;
    if (guarded) {
      const [variable, value] = assignment(scope, decoded(guarded));
      this.owed++;
      return [
        scope.scratch.set(skips),
        variable.set(select(scope.scratch, variable, value)),
        left.set(i32.add(left, scope.scratch)),
      ];
    }
    if (!taken) return [];
    if (!step.skipsRewritten) return when(skips, this.goTo(taken, route));
    const past = select(i32.eq(wordAt(address + 2), 0xf000), (address + 6) & 0xffff, address + 4);
    return when(skips, [when(i32.ne(past, taken.address), this.jumpTo(past)), this.goTo(taken, route)]);
  }
}

/** The bytes of a module whose `run` takes the time that is left of a slice, and gives it back less what it has used. */
export const translate = (plan: Plan, traits: Traits<number>): Uint8Array<ArrayBuffer> =>
  new Translator(plan, traits).encode();
