import { decoderFor } from '../isa/decode.js';
import { bigFontOffset, fontBytes } from '../isa/fonts.js';
import { Op } from '../isa/instruction.js';
import type { Platform } from '../isa/platform.js';
import { platformNamed } from '../isa/platforms.js';
import { Display } from './display.js';
import type { Engine, Schedule } from './engine.js';
import { describeFault, type Fault, type FaultKind, faultKinds } from './faults.js';
import { Interpreter } from './interpreter/interpreter.js';
import { firstEventFrom, type KeyEvent } from './key-events.js';
import type { Screen, ScreenView } from './screen.js';
import type { Settings } from './settings.js';
import { defaultPitch, patternRate, silence, type Sound } from './sound.js';
import { Counter, type DeviceSizes, Offset, Reg, Run, State } from './state.js';

/** Xorshift never leaves 0, so seed 0 starts from this instead. */
const seedForZero = 0x9e3779b9;

/** Many times quicker than `Array.from`, which tools that look at every instruction would feel. */
function firstOf(numbers: ArrayLike<number>, count: number): number[] {
  const list = [];
  for (let k = 0; k < count; k++) list.push(numbers[k]);
  return list;
}

/** The registers that a program can see. */
export interface Registers {
  pc: number;
  i: number;
  v: number[];
  dt: number;
  st: number;
  /** Return addresses, oldest first. */
  stack: number[];
}

/**
 * The standard machine: a state, and the rules of a frame. Historic machines override what they do differently.
 * Whatever changes during a run must live in `state`, which is all that snapshots and saved files hold.
 */
export class Core {
  readonly platform: Platform;
  readonly display: Display;
  /** The recompiler moves the state into and out of its own memory, so nobody may keep a view of it. */
  state: State;
  readonly interpreter: Interpreter;
  engine: Engine;

  constructor(
    readonly program: Uint8Array,
    readonly settings: Settings,
    devices?: DeviceSizes,
  ) {
    this.platform = platformNamed(settings.platform);
    this.display = new Display(this.platform, settings);
    this.state = new State(settings.memorySize, this.platform.planes, devices);
    this.engine = this.interpreter = new Interpreter(this);
  }

  reset(): void {
    const { bytes, registers, memory } = this.state;
    const { loadAddress, seed, poke } = this.settings;
    // The flag registers are kept.
    bytes.fill(0, 0, Offset.Flags).fill(0, Offset.Pattern);
    registers[Reg.Pc] = loadAddress;
    registers[Reg.Random] = seed || seedForZero;
    registers[Reg.Planes] = 1;
    registers[Reg.Pitch] = defaultPitch;
    this.loadFonts();
    memory.set(this.program, loadAddress);
    for (const [address, value] of Object.entries(poke)) memory[Number(address)] = value;
    this.engine.memoryChanged();
  }

  protected loadFonts(): void {
    const { font, fontAddress } = this.settings;
    this.state.memory.set(fontBytes(font, 'small') ?? [], fontAddress);
    if (!decoderFor(this.platform).has(Op.BigGlyph)) return;
    const big = fontBytes(font, 'big') ?? fontBytes(this.platform.font, 'big');
    this.state.memory.set(big ?? [], fontAddress + bigFontOffset);
  }

  snapshot(): Uint8Array {
    return this.state.bytes.slice();
  }

  restore(snapshot: Uint8Array): void {
    this.state.bytes.set(snapshot);
    this.engine.memoryChanged();
  }

  /** Frames begun since reset. */
  get frames(): number {
    return this.state.counters[Counter.Frames];
  }

  get midFrame(): boolean {
    return this.state.registers[Reg.Budget] > 0;
  }

  /** Nothing but a key can make it run another instruction. */
  get needsKey(): boolean {
    return this.state.registers[Reg.Status] === Run.Waiting;
  }

  get ended(): boolean {
    return this.state.registers[Reg.Status] >= Run.Exited;
  }

  beginFrame(): void {
    const { registers, counters } = this.state;
    counters[Counter.Frames]++;
    if (registers[Reg.Delay] > 0) registers[Reg.Delay]--;
    if (registers[Reg.Sound] > 0) registers[Reg.Sound]--;
    if (registers[Reg.Stall] > 0) registers[Reg.Stall]--;
    else if (registers[Reg.Status] === Run.Running) registers[Reg.Budget] = this.settings.ipf;
  }

  /** Runs the rest of this frame, but no more than `limit` instructions. Returns how many ran. */
  execute(limit: number): number {
    const budget = this.state.registers[Reg.Budget];
    const done = this.engine.run(limit < budget ? limit | 0 : budget);
    const { registers, counters } = this.state;
    if (registers[Reg.Budget] > 0) registers[Reg.Budget] = budget - done;
    counters[Counter.Instructions] += done;
    return done;
  }

  /** As `Machine.run`, with Infinity for a limit that is not set. */
  runUntil(frames: number, steps: number, events: readonly KeyEvent[]): void {
    const first = this.frames;
    const endFrame = first + frames;
    const schedule: Schedule = { endFrame, steps, events, nextEvent: firstEventFrom(events, first) };
    while (schedule.steps > 0) {
      if (this.midFrame) {
        schedule.steps -= this.execute(schedule.steps);
        continue;
      }
      const frame = this.frames;
      if (frame >= endFrame || this.ended) break;
      if (endFrame === Infinity && schedule.nextEvent === events.length && this.needsKey) break;
      if (endFrame - frame > 1 && this.passFrames?.(schedule)) continue;
      this.applyKeyEvents(schedule, frame);
      this.beginFrame();
    }
  }

  protected applyKeyEvents(schedule: Schedule, frame: number): void {
    const { events } = schedule;
    while (schedule.nextEvent < events.length && events[schedule.nextEvent].frame <= frame) {
      const { key, down } = events[schedule.nextEvent++];
      this.setKey(key & 31, down);
    }
  }

  /** As `Engine.runFrames`, for a core that has nothing of its own to do in each frame. */
  protected passFrames?(schedule: Schedule): boolean;

  /** Makes the present instruction the frame's last. */
  endFrame(status: Run = Run.Running): void {
    this.state.registers[Reg.Budget] = 0;
    this.state.registers[Reg.Status] = status;
  }

  raise(kind: FaultKind): void {
    this.state.registers[Reg.Fault] = faultKinds.indexOf(kind);
    this.endFrame(Run.Fault);
  }

  /** Carries out an `Op.Platform` instruction. The state is up to date, and pc is past its first word. */
  platformInstruction?(opcode: number): void;

  get keyCount(): number {
    return 16 * this.platform.keypads;
  }

  setKey(key: number, down: boolean): void {
    const { registers } = this.state;
    if (key >= this.keyCount || Boolean((registers[Reg.Keys] >> key) & 1) === down) return;
    registers[Reg.Keys] ^= 1 << key;
    const endsWait = key < 16 && down === (this.platform.keyWaitEndsOn === 'press');
    if (endsWait && registers[Reg.Status] === Run.Waiting) this.finishKeyWait(key);
  }

  protected finishKeyWait(key: number): void {
    const { registers, v } = this.state;
    v[this.readByte(registers[Reg.Pc]) & 15] = key;
    registers[Reg.Pc] = (registers[Reg.Pc] + 2) & this.pcMask;
    registers[Reg.Status] = Run.Running;
  }

  get pcMask(): number {
    return Math.min(this.settings.memorySize, 0x10000) - 1;
  }

  get indexMask(): number {
    return (1 << this.platform.indexBits) - 1;
  }

  readByte(address: number): number {
    const { memory } = this.state;
    return memory[address & (memory.length - 1)];
  }

  writeByte(address: number, value: number): void {
    const { memory } = this.state;
    memory[address & (memory.length - 1)] = value;
    this.engine.memoryChanged();
  }

  readWord(address: number): number {
    return (this.readByte(address) << 8) | this.readByte(address + 1);
  }

  readRegisters(): Registers {
    const { registers, v, stack } = this.state;
    return {
      pc: registers[Reg.Pc],
      i: registers[Reg.I],
      v: firstOf(v, 16),
      dt: registers[Reg.Delay],
      st: registers[Reg.Sound],
      stack: firstOf(stack, registers[Reg.Depth]),
    };
  }

  writeRegisters({ pc, i, v, dt, st, stack }: Registers): void {
    const { registers } = this.state;
    registers[Reg.Pc] = pc & this.pcMask;
    registers[Reg.I] = i & this.indexMask;
    registers[Reg.Delay] = dt;
    registers[Reg.Sound] = st;
    registers[Reg.Depth] = stack.length;
    this.state.v.set(v);
    this.state.stack.set(stack.map((address) => address & this.pcMask));
  }

  /** Machine cycles since reset, where the platform counts them. */
  get cycles(): number | undefined {
    return undefined;
  }

  get fault(): Fault | undefined {
    const { registers } = this.state;
    if (registers[Reg.Status] !== Run.Fault) return undefined;
    const { pc } = this.readRegisters();
    return describeFault(faultKinds[registers[Reg.Fault]], pc, this.readWord(pc), this.platform);
  }

  screen(): Screen {
    return this.display.picture(this.state);
  }

  /** The same, with no copy made where that can be avoided. */
  viewScreen(): ScreenView {
    return this.screen();
  }

  sound(): Sound {
    const { registers } = this.state;
    if (registers[Reg.Sound] === 0) return silence;
    if (!registers[Reg.HasPattern]) return { voice: this.platform.voice };
    return { voice: 'pattern', pattern: this.state.pattern.slice(), rate: patternRate(registers[Reg.Pitch]) };
  }
}
