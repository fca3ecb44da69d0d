import type { Core } from '../core.js';
import type { Schedule } from '../engine.js';
import { Counter, Reg } from '../state.js';
import { Area, KeyField, mostKeyEvents, Slot } from './layout.js';

/**
 * Runs a slice, and gives the time that is left. That is above 0 if it has stopped before an instruction that is the
 * host's: one that faults, exits, waits beyond the slice, wraps round memory or writes over compiled code.
 */
export type RunSlice = (time: number) => number;

/** The host's side of clock.ts: runs WebAssembly for a stretch of time, and makes the state exact again. */
export class SliceRunner {
  readonly slots: Int32Array;
  /** Of the last slice: its time, the instructions that really ran, and those of them that were interpreted. */
  elapsed = 0;
  work = 0;
  interpreted = 0;
  /** It met an instruction that is the host's. */
  stoppedShort = false;

  private readonly events: Int32Array;

  constructor(
    buffer: ArrayBuffer,
    private readonly run: RunSlice,
  ) {
    this.slots = new Int32Array(buffer, Area.Slots, Slot.Count);
    this.events = new Int32Array(buffer, Area.KeyEvents, (mostKeyEvents + 1) * KeyField.Count);
  }

  /** Runs no more than `limit` instructions of the frame that is under way. Returns how many ran. */
  withinFrame({ state: { registers } }: Core, limit: number): number {
    const budget = registers[Reg.Budget];
    this.endEvents(0);
    const done = this.runFor(limit, limit, budget, 0);
    registers[Reg.Budget] = budget - this.elapsed;
    return done;
  }

  /** Runs whole frames from between two, with their key events, of which there must be no more than `mostKeyEvents`. */
  acrossFrames(core: Core, frames: number, schedule: Schedule): void {
    const { registers, counters } = core.state;
    const { ipf } = core.settings;
    const time = frames * ipf;
    const keys = registers[Reg.Keys];
    const count = this.writeEvents(core, frames, schedule);
    this.endEvents(count);
    const done = this.runFor(time, time + ipf, ipf, frames);

    const ticks = Math.ceil(this.elapsed / ipf);
    counters[Counter.Frames] += ticks;
    counters[Counter.Instructions] += done;
    registers[Reg.Budget] = ticks * ipf - this.elapsed;
    registers[Reg.Delay] = Math.max(0, registers[Reg.Delay] - ticks);
    registers[Reg.Sound] = Math.max(0, registers[Reg.Sound] - ticks);

    const applied = this.eventsBefore(time - this.elapsed, count);
    registers[Reg.Keys] = applied > 0 ? this.events[(applied - 1) * KeyField.Count + KeyField.Keys] : keys;
    schedule.nextEvent += applied;
    schedule.steps -= done;
  }

  private runFor(time: number, origin: number, period: number, lastTick: number): number {
    const { slots } = this;
    slots[Slot.Origin] = origin;
    slots[Slot.Period] = period;
    slots[Slot.LastTick] = lastTick;
    slots[Slot.Lost] = slots[Slot.Passed] = slots[Slot.Compiled] = 0;
    slots[Slot.NextEvent] = slots[Slot.QuietPolls] = 0;
    const left = this.run(time);
    this.elapsed = time - left;
    this.work = this.elapsed - slots[Slot.Passed];
    this.interpreted = this.work - slots[Slot.Compiled];
    this.stoppedShort = left > 0;
    return this.elapsed - slots[Slot.Lost];
  }

  private writeEvents(core: Core, frames: number, { events: given, nextEvent }: Schedule): number {
    const { events } = this;
    const { keyCount, frames: first } = core;
    const { ipf } = core.settings;
    const answersOn = core.platform.keyWaitEndsOn === 'press';
    let keys = core.state.registers[Reg.Keys];
    let count = 0;
    for (let offset = 0; nextEvent + count < given.length; count++) {
      const event = given[nextEvent + count];
      offset = Math.max(offset, Math.ceil(event.frame - first));
      if (!(offset < frames)) break;
      const key = event.key & 31;
      const changes = key < keyCount && (((keys >> key) & 1) === 1) !== event.down;
      if (changes) keys ^= 1 << key;
      const at = count * KeyField.Count;
      events[at + KeyField.Time] = (frames - offset) * ipf;
      events[at + KeyField.Keys] = keys;
      events[at + KeyField.Answer] = changes && event.down === answersOn ? key : -1;
    }
    return count;
  }

  /** How many of the slice's events were due before a time. */
  private eventsBefore(time: number, count: number): number {
    let low = 0;
    let high = count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.events[middle * KeyField.Count + KeyField.Time] > time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private endEvents(count: number): void {
    this.events[count * KeyField.Count + KeyField.Time] = 0;
    this.events[count * KeyField.Count + KeyField.Answer] = 0;
  }
}
