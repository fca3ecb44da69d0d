/** The slots of `State.registers`. */
export const enum Reg {
  Pc,
  I,
  Delay,
  Sound,
  /** How many return addresses the stack holds. */
  Depth,
  Random,
  /** One bit for each key that is down. */
  Keys,
  /** One bit for each key that the program has tested. A hint for players, and not saved. */
  KeysRead,
  Planes,
  HighResolution,
  Pitch,
  HasPattern,
  Status,
  /** An index into `faultKinds`. */
  Fault,
  /** Instructions left in this frame; 0 between frames. */
  Budget,
  /** Frames that a slow sprite still takes. */
  Stall,
  Count,
}

export const enum Run {
  Running,
  Waiting,
  Exited,
  Fault,
}

export const statusNames = ['running', 'waiting', 'exited', 'fault'] as const;

export type Status = (typeof statusNames)[number];

export const enum Counter {
  Frames,
  Instructions,
}

/** Byte offsets in the state, fixed so that compiled code can name them. */
export const enum Offset {
  Registers = 0,
  Counters = 128,
  V = 144,
  Flags = 160,
  Pattern = 176,
  Stack = 192,
  Memory = 256,
}

/** The screen follows memory, so that only a platform with four planes pays for them. */
export const screenOffset = (memorySize: number): number => Offset.Memory + memorySize;

export const stackLimit = 16;

/** A screen row is one little-endian 128-bit number whose top bit is the leftmost pixel. */
export const enum Words {
  Row = 4,
  Plane = 256,
}

/** The sizes in bytes of the devices that a core adds, by name. Each is a multiple of 8. */
export type DeviceSizes = Readonly<Record<string, number>>;

/** All that a run changes, as views of one buffer: a copy of `bytes` is a snapshot. */
export class State {
  readonly bytes: Uint8Array;
  readonly registers: Int32Array;
  readonly counters: Float64Array;
  readonly v: Uint8Array;
  readonly stack: Uint16Array;
  readonly screen: Int32Array;
  readonly memory: Uint8Array;
  readonly devices: Record<string, Uint8Array> = {};

  constructor(memorySize: number, planes: number, devices: DeviceSizes = {}, buffer?: ArrayBuffer) {
    const screenWords = Math.max(2, planes) * Words.Plane;
    let offset = screenOffset(memorySize) + 4 * screenWords;
    const stateSize = Object.values(devices).reduce((sum, size) => sum + size, offset);
    buffer ??= new ArrayBuffer(stateSize);
    this.bytes = new Uint8Array(buffer, 0, stateSize);
    this.registers = new Int32Array(buffer, Offset.Registers, Reg.Count);
    this.counters = new Float64Array(buffer, Offset.Counters, 2);
    this.v = new Uint8Array(buffer, Offset.V, 16);
    this.stack = new Uint16Array(buffer, Offset.Stack, stackLimit);
    this.screen = new Int32Array(buffer, screenOffset(memorySize), screenWords);
    this.memory = new Uint8Array(buffer, Offset.Memory, memorySize);
    for (const [name, size] of Object.entries(devices)) {
      this.devices[name] = new Uint8Array(buffer, offset, size);
      offset += size;
    }
  }

  // These two are seldom used, and a view costs each machine a hundred bytes.
  get flags(): Uint8Array {
    return this.bytes.subarray(Offset.Flags, Offset.Pattern);
  }

  get pattern(): Uint8Array {
    return this.bytes.subarray(Offset.Pattern, Offset.Stack);
  }
}
