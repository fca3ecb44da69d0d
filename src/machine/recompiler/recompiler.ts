import type { Core } from '../core.js';
import type { Engine, Schedule } from '../engine.js';
import { frameCost, type Interpreter } from '../interpreter/interpreter.js';
import { Reg } from '../state.js';
import { mostKeyEvents } from './layout.js';
import {
  isLongPlay,
  needsNoLook,
  type Outlook,
  putsOffLook,
  repaysMoving,
  repaysOpening,
  workBeforeFirstLook,
  workBeforeNextLook,
} from './open-trigger.js';
import type { Policy } from './policy.js';
import { warmth } from './warmth.js';
import { unlessRefused } from './wasm.js';
import type { Workspace } from './workspace.js';
import { type Family, familyOf, openWorkspace } from './workspaces.js';

/** With less than this between two instructions that are the host's, a program is quicker in JavaScript. */
const shortestStay = 500;
const longestDetour = 1 << 16;

/** A long frame is interrupted for looks, but only after so much time once it has been idle. */
const longestIdleStretch = 1 << 22;

/** A run may be asked to go on for ever. */
const farthestAhead = 1e9;

let machines = 0;

/** Runs a machine in JavaScript at first, and in its program's workspace once that pays. */
export class Recompiler implements Engine {
  private readonly interpreter: Interpreter;
  private readonly id = ++machines;
  private family: Family | undefined;
  private trap: { readonly addresses: readonly number[]; readonly onStore: () => void } | undefined;
  /** The interpreter's work, which counts from the last look, at which WebAssembly is tried again. */
  private due: number;
  /** It has not been asked for many frames at once. */
  private isNew = true;
  /** The most of a frame that JavaScript runs in one go. */
  private stretch: number;
  /** The frames that the present run has asked for after this one. */
  private framesAhead = 0;
  /** The time in WebAssembly since it last left an instruction to the host, and how much the host then ran. */
  private stay = 0;
  private detour = 1;

  constructor(
    private readonly core: Core,
    private readonly policy: Policy,
  ) {
    this.interpreter = core.interpreter;
    this.due = workBeforeFirstLook(policy, this.id);
    this.stretch = policy.workBetweenLooks;
  }

  get active(): Engine['active'] {
    return this.family?.workspace?.isCompiled ? 'recompiler' : 'interpreter';
  }

  memoryChanged(): void {
    this.home?.checkSources();
  }

  watchStores(address: number, length: number, onStore: () => void): void {
    const mask = this.core.settings.memorySize - 1;
    this.trap = { addresses: Array.from({ length }, (_, k) => (address + k) & mask), onStore };
    this.home?.trapStores(this.trap.addresses);
    this.listenToStores();
  }

  private listenToStores(): void {
    this.interpreter.onStore ??= (start, length) => {
      const { trap } = this;
      const mask = this.core.settings.memorySize - 1;
      this.home?.noteStore(start, length);
      if (trap?.addresses.some((address) => ((address - start) & mask) < length)) trap.onStore();
    };
  }

  /** The workspace that holds this machine's state just now. */
  private get home(): Workspace | undefined {
    const workspace = this.family?.workspace;
    return workspace?.holds(this.core) ? workspace : undefined;
  }

  // These two are on the way to every frame in JavaScript, and so are compiled into all their callers.
  runFrames(schedule: Schedule): boolean {
    return (this.isNew || this.interpreter.work >= this.due) && this.runSlice(schedule);
  }

  run(budget: number): number {
    const { interpreter } = this;
    const staysHere = interpreter.work < this.due ? budget <= this.stretch : budget < this.policy.callCost;
    return staysHere ? interpreter.run(budget) : this.runInTurns(budget);
  }

  private runSlice(schedule: Schedule): boolean {
    const { core } = this;
    const { ipf } = core.settings;
    const asked = Math.min(schedule.endFrame - core.frames, Math.floor(schedule.steps / ipf));
    const isLong = isLongPlay(schedule);
    const mostWork = asked * (ipf + frameCost);
    if (this.isNew && !isLong && needsNoLook(this.policy, mostWork)) this.due += mostWork;
    this.isNew = false;
    // A new machine need not show its pace first, if it is played for long or its program may be known.
    const looksAtOnce =
      !this.family && (isLong || (warmth.interpreter && asked * ipf >= this.policy.openCost));
    if (!looksAtOnce && this.interpreter.work < this.due) return false;
    if (asked < 2 || asked * ipf < this.policy.callCost) return false;
    this.framesAhead = Math.min(asked - 1, farthestAhead);
    const workspace = this.home ?? this.enter(ipf, isLong);
    if (!workspace) {
      this.framesAhead = 0;
      return false;
    }
    const tooMany = schedule.events[schedule.nextEvent + mostKeyEvents]?.frame ?? Infinity;
    const frames = Math.floor(Math.min(asked, workspace.sliceLength / ipf, tooMany - core.frames));
    if (!(frames > 0)) return false;
    workspace.slices.acrossFrames(core, frames, schedule);
    this.framesAhead -= frames - 1;
    this.afterSlice(workspace, 0);
    this.framesAhead = 0;
    return true;
  }

  private runInTurns(budget: number): number {
    const { core, interpreter } = this;
    let done = 0;
    do {
      const left = budget - done;
      const workspace = interpreter.work < this.due ? undefined : (this.home ?? this.enter(left));
      if (workspace) {
        done += workspace.slices.withinFrame(core, Math.min(left, workspace.sliceLength));
        this.afterSlice(workspace, budget - done);
        continue;
      }
      const { work } = interpreter;
      const count = interpreter.run(Math.min(left, this.stretch));
      if (interpreter.work - work < count >> 3 && !this.home) this.stretch = longestIdleStretch;
      done += count;
      // `Core.execute` does this too, but a slice needs it now.
      if (done < budget && core.midFrame) core.state.registers[Reg.Budget] -= count;
    } while (done < budget && core.midFrame);
    this.framesAhead = 0;
    return done;
  }

  /** What is known to come of the present run, as a budget. */
  private timeAhead(leftOfFrame: number): number {
    return Math.min(leftOfFrame + this.framesAhead * this.core.settings.ipf, farthestAhead);
  }

  private afterSlice(workspace: Workspace, leftOfFrame: number): void {
    const { elapsed, work, stoppedShort } = workspace.slices;
    workspace.review(this.core, this.timeAhead(leftOfFrame));
    this.family?.noteLoad(work, elapsed);
    this.stay += elapsed;
    if (!stoppedShort) return;
    const backsOff = this.stay < shortestStay && this.policy.workBetweenLooks > 0;
    this.stretch = this.detour = backsOff ? Math.min(2 * this.detour, longestDetour) : 1;
    this.due = this.interpreter.work + this.detour;
    this.stay = 0;
  }

  /** The workspace with this machine in it, if opening that and moving in are worth their cost. */
  private enter(leftOfFrame: number, isLong = false): Workspace | undefined {
    const { core, policy, interpreter } = this;
    this.stretch = policy.workBetweenLooks;
    const load = interpreter.work / interpreter.time;
    if (!isLong && putsOffLook(policy, load * this.timeAhead(leftOfFrame) + frameCost * this.framesAhead)) {
      this.due = interpreter.work + policy.workBetweenLooks;
      return undefined;
    }
    this.due = policy.workBetweenLooks;

    const family = (this.family ??= familyOf(core, policy));
    const ahead = this.report(family, leftOfFrame, isLong);
    const workspace = repaysMoving(family, core, policy, ahead)
      ? (family.workspace ?? this.open(family, ahead))
      : undefined;
    if (!workspace) return undefined;
    workspace.moveIn(core);
    workspace.trapStores(this.trap?.addresses ?? []);
    this.listenToStores();
    this.due = 0;
    return workspace;
  }

  /** Tells the family of the work since the last look, and foresees the rest of the run. */
  private report(family: Family, leftOfFrame: number, isLong: boolean): Outlook {
    const { framesAhead, interpreter } = this;
    family.noteLoad(interpreter.work, interpreter.time);
    const { load = 0 } = family;
    // Where each call has little to do, what WebAssembly would save goes on calling it.
    const workInCall = load * (this.core.settings.ipf + frameCost) * (framesAhead + 1);
    const work = interpreter.work * Math.max(0, 1 - this.policy.callCost / (workInCall + 1));
    family.noteWork(this.id, Math.round(work));
    interpreter.work = interpreter.time = 0;
    const frames = family.load === undefined ? 0 : frameCost * framesAhead;
    return { instructions: load * this.timeAhead(leftOfFrame), frames, isLongPlay: isLong };
  }

  private open(family: Family, ahead: Outlook): Workspace | undefined {
    const { core, policy } = this;
    if (!repaysOpening(family, core.settings.ipf, policy, ahead)) {
      this.due = workBeforeNextLook(policy, family);
      return undefined;
    }
    const workspace = unlessRefused(() => openWorkspace(family, core, policy));
    if (!workspace) this.due = this.stretch = Infinity;
    return workspace;
  }
}
