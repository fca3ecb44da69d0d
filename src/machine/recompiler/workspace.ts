import { decoderFor } from '../../isa/decode.js';
import type { Core } from '../core.js';
import { State } from '../state.js';
import { CompileTrigger } from './compile-trigger.js';
import { leastPatience, mostPatience } from './idle.js';
import { Area, Slot, Watched } from './layout.js';
import { Observations } from './observations.js';
import { windows } from './painters.js';
import { makePlan } from './plan.js';
import type { Policy } from './policy.js';
import { type RunSlice, SliceRunner } from './slice.js';
import { storeTraits, type Traits, traitsOf } from './traits.js';
import { translate } from './translate.js';
import { warmth } from './warmth.js';
import { encodeInterpreter } from './wasm-interpreter.js';

const pageSize = 0x10000;

/** The browser swaps in its optimised version of a function only between calls, so slices start short. */
const shortestSlice = 1 << 17;
const longestSlice = 1 << 22;

/**
 * A WebAssembly memory with an interpreter and the code compiled for it, shared by all machines that run the same
 * program. Each memory reserves gigabytes of address space, so machines cannot have one each: they take turns in it.
 */
export class Workspace {
  readonly slices: SliceRunner;
  /** The time that the next slice may take. */
  sliceLength = shortestSlice;

  private readonly memory = new WebAssembly.Memory({ initial: Area.End / pageSize });
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: 1 });
  private readonly traits: Traits<number>;
  private readonly state: State;
  private readonly entries: Uint16Array;
  private readonly watch: Uint8Array;
  private readonly seen: Observations;
  private readonly trigger: CompileTrigger;
  private resident: { readonly core: Core; readonly home: State } | undefined;
  /** Each byte that the code was compiled from, under its address: `(address << 8) | byte`. */
  private sources = new Int32Array(0);
  private trapped: readonly number[] = [];
  private entryAddresses: number[] = [];
  private timeSinceDecay = 0;

  constructor(
    core: Core,
    private readonly policy: Policy,
  ) {
    const { settings, platform, program } = core;
    const { memory, table } = this;
    const { buffer } = memory;
    const { memorySize } = settings;
    const { ops } = decoderFor(platform);
    warmth.interpreter ??= new WebAssembly.Module(encodeInterpreter());
    const { exports } = new WebAssembly.Instance(warmth.interpreter, { host: { memory, table } });
    this.slices = new SliceRunner(buffer, exports.run as RunSlice);
    this.slices.slots[Slot.Patience] = leastPatience;
    this.slices.slots[Slot.MostPatience] = mostPatience.interpreted;
    this.state = new State(memorySize, platform.planes, {}, buffer);
    this.entries = new Uint16Array(buffer, Area.Entries, memorySize);
    this.watch = new Uint8Array(buffer, Area.Watch, memorySize + 16).fill(Watched.AtAll, memorySize);
    this.seen = new Observations(buffer, memorySize, ops, policy.followsProfile);
    this.trigger = new CompileTrigger(policy, this.seen, program.length);
    storeTraits(buffer, (this.traits = traitsOf(core)));
    new Uint8Array(buffer, Area.Ops).set(ops);
    new Uint8Array(buffer, Area.Windows).set(windows(settings.quirks.wrap));
  }

  get isCompiled(): boolean {
    return this.entryAddresses.length > 0;
  }

  holds(core: Core): boolean {
    return core.state === this.state;
  }

  moveIn(core: Core): void {
    this.moveOut();
    this.state.bytes.set(core.state.bytes);
    this.resident = { core, home: core.state };
    core.state = this.state;
    this.checkSources();
    if (this.trigger.plans === 0 && this.policy.shortestProfile === 0) this.compile(core);
  }

  moveOut(): void {
    if (!this.resident) return;
    const { core, home } = this.resident;
    home.bytes.set(this.state.bytes);
    core.state = home;
    this.trapStores([]);
    this.resident = undefined;
  }

  /** Drops the code if the memory no longer has the bytes that it was compiled from. */
  checkSources(): void {
    const { sources } = this;
    const { memory } = this.state;
    for (let k = 0; k < sources.length; k++) {
      if (memory[sources[k] >> 8] !== (sources[k] & 0xff)) this.noteStore(sources[k] >> 8, 1);
    }
  }

  noteStore(start: number, length: number): void {
    const mask = this.state.memory.length - 1;
    for (let k = 0; k < length; k++) {
      const address = (start + k) & mask;
      this.seen.rewritten[address] = 1;
      if ((this.watch[address] & Watched.AsCode) === Watched.AsCode) this.dropCode();
    }
  }

  /** To be called after each slice, with the time that the run is known to go on for. */
  review(core: Core, timeAhead: number): void {
    const { elapsed, interpreted, slots } = this.slices;
    if (interpreted > shortestSlice / 2) this.sliceLength = shortestSlice;
    else if (2 * elapsed > this.sliceLength)
      this.sliceLength = Math.min(
        this.sliceLength + (this.sliceLength >> 2),
        Math.max(longestSlice, core.settings.ipf),
      );
    // A program that has had no idle loop may come to one.
    if ((this.timeSinceDecay += elapsed) >= shortestSlice) {
      this.timeSinceDecay = 0;
      slots[Slot.Patience] = Math.max(leastPatience, slots[Slot.Patience] >> 1);
    }

    if (
      interpreted > 0 &&
      this.trigger.fires(interpreted, (timeAhead * interpreted) / elapsed, this.isCompiled)
    )
      this.compile(core);
  }

  /** Reads the resident machine's program afresh, with all that has been seen of it. */
  private compile(core: Core): void {
    this.dropCode();
    const { memory } = this.state;
    const plan = makePlan(core, this.seen);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(translate(plan, this.traits)), {
      host: { memory: this.memory },
    });
    this.table.set(0, exports.run);
    this.sources = Int32Array.from(plan.sources, (address) => (address << 8) | memory[address]);
    for (const address of plan.sources) this.watch[address] |= Watched.AsCode;
    for (const [{ address, isEntry }, number] of plan.numbers) {
      if (!isEntry) continue;
      this.entries[address] = number;
      this.entryAddresses.push(address);
    }
    this.slices.slots[Slot.MostPatience] = mostPatience.compiled;
    this.seen.noteCompiled();
    this.trigger.noteCompiled(plan.steps.length);
    this.sliceLength = shortestSlice;
  }

  /** Makes stores to some addresses the host's, until the resident machine moves out. */
  trapStores(addresses: readonly number[]): void {
    for (const address of this.trapped) this.unwatch(address, Watched.ByHost);
    for (const address of (this.trapped = addresses)) this.watch[address] |= Watched.ByHost;
  }

  private unwatch(address: number, reason: Watched): void {
    const others = this.watch[address] & ~reason;
    this.watch[address] = others && others | Watched.AtAll;
  }

  private dropCode(): void {
    for (const source of this.sources) this.unwatch(source >> 8, Watched.AsCode);
    for (const address of this.entryAddresses) this.entries[address] = 0;
    this.sources = new Int32Array(0);
    this.entryAddresses = [];
    this.seen.hasNews = true;
  }
}
