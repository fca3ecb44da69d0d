import { mix } from '../../base/hash.js';
import { Op } from '../../isa/instruction.js';
import type { QuirkName } from '../../isa/quirks.js';
import type { Fault } from '../../machine/faults.js';
import type { Machine, Runnable } from '../../machine/machine.js';
import { Reg } from '../../machine/state.js';
import { bytesUsed, type Span } from '../../trace/effects.js';
import { MemoryUse, Use } from '../../trace/memory-use.js';
import { ranIntoZeros } from '../../trace/stepper.js';
import { budgetFor, Trial, type Watcher } from '../../trace/trial.js';

/** What a trial shows of whether some options suit a program. */
export interface Symptoms {
  readonly fault?: Fault;
  /** The address of the 0000 at which the run ended. */
  readonly zeroAt?: number;
  /** Nothing was ever to be seen or heard. */
  readonly blank: boolean;
  /** It showed something, but at the end of the trial it ran on with nothing to be seen or heard. */
  readonly endsBlank: boolean;
  /** How many instructions read memory that was never written, read code as data, or stored over code. */
  readonly strays: number;
  /** How many sprites took an earlier one away exactly, and how many others fell on something. */
  readonly erasures: number;
  readonly smears: number;
  /** The same for two trials that drew the same sprites in the same places. */
  readonly drawing: number;
  /** How many different instructions ran. */
  readonly reached: number;
  /** The quirks that made a difference to some value. */
  readonly felt: ReadonlySet<QuirkName>;
}

/** In watched instructions. A program that has shown nothing by then gets as much again, mostly unwatched. */
const fullBudget = 40_000;

/** So many turns show whether a blank screen stays so. */
const looks = 32;

class SymptomWatch implements Watcher {
  readonly strays = new Set<number>();
  readonly felt = new Set<QuirkName>();
  reached = 0;
  erasures = 0;
  smears = 0;
  drawing = 1;
  private readonly memory: MemoryUse;
  /** A hash of the place and the rows of each sprite on the screen. */
  private readonly shown = new Set<number>();
  private hasJustAdded = false;
  /** Fx55 or Fx65 has run since I was last set. */
  private isIndexInDoubt = false;

  constructor(private readonly machine: Machine) {
    this.memory = new MemoryUse(machine);
  }

  before(op: Op, opcode: number, address: number): void {
    const { v } = this.machine.core.state;
    if (this.hasJustAdded && v[15] !== 0) this.smears++;
    this.hasJustAdded = false;
    if (!this.memory.has(address, Use.Executed)) {
      this.memory.mark(address, 2, Use.Executed);
      this.reached++;
    }
    // prettier-ignore
    switch (op) {
      case Op.ShiftLeft: case Op.ShiftRight:
        if (v[(opcode >> 8) & 15] !== v[(opcode >> 4) & 15]) this.felt.add('shift');
        break;
      case Op.JumpOffset:
        if (v[(opcode >> 8) & 15] !== v[0]) this.felt.add('jump');
        break;
      case Op.SetIndex: case Op.LongIndex: case Op.SmallGlyph: case Op.BigGlyph:
        this.isIndexInDoubt = false;
        break;
      case Op.Clear:
        this.shown.clear();
        break;
      case Op.Save: case Op.SaveRange: case Op.Decimal:
        this.store(this.access(op, opcode), address);
        break;
      case Op.Load: case Op.LoadRange:
        this.load(this.access(op, opcode), address);
        break;
      case Op.Draw:
        this.draw(this.access(op, opcode), address, (v[(opcode >> 8) & 15] << 8) | v[(opcode >> 4) & 15]);
        break;
      default:
    }
  }

  private access(op: Op, opcode: number): Span {
    const { core } = this.machine;
    if (this.isIndexInDoubt) this.felt.add('memoryLeaveIUnchanged');
    this.isIndexInDoubt ||= op === Op.Save || op === Op.Load;
    return { address: core.state.registers[Reg.I], length: bytesUsed(core, op, opcode) };
  }

  private store(span: Span, pc: number): void {
    if (this.memory.find(span, Use.Executed) !== undefined) this.strays.add(pc);
    this.memory.mark(span.address, span.length, Use.Filled);
  }

  private load(span: Span, pc: number): void {
    const stray = this.memory.find(span, Use.Filled, false) ?? this.memory.find(span, Use.Executed);
    if (stray !== undefined) this.strays.add(pc);
  }

  private draw(span: Span, pc: number, place: number): void {
    this.load(span, pc);
    let sprite = place;
    for (let k = 0; k < span.length; k++)
      sprite = mix(sprite, this.machine.core.readByte(span.address + k) << 16) >> 1;
    this.drawing = mix(this.drawing, sprite);
    this.hasJustAdded = !this.shown.delete(sprite);
    if (this.hasJustAdded) this.shown.add(sprite);
    else this.erasures++;
  }
}

const showsNothing = ({ sound, screen }: Machine) =>
  sound.voice === 'silence' && !screen.pixels.some(Boolean);

/** Games clear the screen between two pictures, so one look is not enough. */
function staysBlank(trial: Trial, budget: number): boolean {
  trial.watcher = undefined;
  const end = trial.work + budget;
  for (let turn = 0; turn < looks && trial.work < end && showsNothing(trial.machine); turn++)
    trial.playTurn();
  return !trial.isOver && showsNothing(trial.machine);
}

export function findSymptoms(program: Runnable): Symptoms {
  const trial = new Trial(program);
  const { machine } = trial;
  const watch = new SymptomWatch(machine);
  const budget = budgetFor(program, fullBudget);
  let blank = true;
  for (let turn = 0, nextLook = 0; !trial.isOver && trial.work < (blank ? 2 * budget : budget); turn++) {
    // Trials that may be compared must be equally long.
    if (!blank && watch.felt.size === 0 && trial.isStale) break;
    const skim = trial.work >= budget;
    // What is skimmed may write to memory unseen.
    trial.watcher = skim ? undefined : watch;
    trial.playTurn({ skim });
    if (!blank || turn < nextLook) continue;
    blank = showsNothing(machine);
    nextLook = turn + 1 + (turn >> 3);
  }
  const { strays, erasures, smears, drawing, reached, felt } = watch;
  return {
    fault: machine.fault,
    zeroAt: ranIntoZeros(machine) ? machine.registers.pc : undefined,
    blank: blank && showsNothing(machine),
    endsBlank: !blank && staysBlank(trial, budget / 8),
    strays: strays.size,
    erasures,
    smears,
    drawing,
    reached,
    felt,
  };
}
