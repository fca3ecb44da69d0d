import { HexpadError } from '../base/errors.js';
import { withoutGaps } from '../base/objects.js';
import { hexAddress, unknownName } from '../base/text.js';
import { type FontName, fontNames } from '../isa/fonts.js';
import type { Platform } from '../isa/platform.js';
import { platformNamed, type PlatformId } from '../isa/platforms.js';
import { type QuirkName, quirkNames, type Quirks } from '../isa/quirks.js';

export const engineNames = ['auto', 'interpreter', 'recompiler'] as const;

export type EngineName = (typeof engineNames)[number];

/** A user's own copies of a real machine's programs. What is given runs on the processor, in place of our stand-in. */
export interface Firmware {
  /** RCA's for the VIP, loaded at address 0. */
  readonly interpreter?: ArrayLike<number>;
  /** The ROM of the VIP or the ETI 660, or CHIPOS. */
  readonly monitor?: ArrayLike<number>;
}

/** Whatever is left out comes from the platform. */
export interface MachineOptions {
  /** A platform's id, or one of its other names. */
  platform?: PlatformId | (string & {});
  /** Instructions a frame. */
  ipf?: number;
  quirks?: Partial<Quirks>;
  font?: FontName;
  /** Where the random numbers start; 1 unless given. */
  seed?: number;
  /** Bytes to write after loading, by address. */
  poke?: Readonly<Record<number, number>>;
  loadAddress?: number;
  fontAddress?: number;
  /** In bytes, on a platform that came in several sizes. */
  memorySize?: number;
  /** In pixels, on a platform that had several. */
  screenHeight?: number;
  /** On `vip`, `eti660` and `dream6800`. */
  firmware?: Firmware;
  /** On those three, for a program that begins as machine code: where the processor starts. */
  machineCodeEntry?: number;
  /** Changes the speed of a run, never its result. */
  engine?: EngineName;
}

/** Options with nothing left open. */
export interface Settings extends Readonly<Required<Omit<MachineOptions, 'firmware' | 'machineCodeEntry'>>> {
  readonly firmware?: Firmware;
  readonly machineCodeEntry?: number;
  /** The model of `eti660` or `dream6800` with which the first release made its recordings. @internal */
  readonly estimated?: true;
  readonly platform: PlatformId;
  readonly quirks: Quirks;
}

export const maxIpf = 1_000_000_000;

/** Lays `over` on `base`. Naming a platform starts again from that platform's own defaults. */
export function mergeOptions(base: MachineOptions, over: MachineOptions): MachineOptions {
  const { seed, poke, engine } = base;
  const kept: MachineOptions = over.platform === undefined ? base : { seed, poke, engine };
  return {
    ...withoutGaps(kept),
    ...withoutGaps(over),
    quirks: { ...kept.quirks, ...withoutGaps(over.quirks ?? {}) },
    poke: { ...kept.poke, ...over.poke },
  };
}

export function wholeNumber(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new HexpadError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

/** A number of frames or steps; none means no limit. */
export const runLimit = (name: string, count = Infinity): number =>
  count === Infinity ? count : wholeNumber(name, count, 0, Number.MAX_SAFE_INTEGER);

function named<T extends string>(kind: string, name: string, names: readonly T[]): T {
  if (names.includes(name as T)) return name as T;
  throw new HexpadError(unknownName(kind, name, names));
}

function sizeOn(platform: Platform, name: string, size: number, sizes: readonly number[]): number {
  if (sizes.includes(size)) return size;
  throw new HexpadError(`${name} on ${platform.id} must be ${sizes.join(' or ')}, not ${size}`);
}

function resolveQuirks(platform: Platform, changes: Partial<Quirks>): Quirks {
  const quirks: Record<QuirkName, boolean> = { ...platform.quirks };
  for (const [name, on] of Object.entries(withoutGaps(changes)))
    quirks[named('quirk', name, quirkNames)] = Boolean(on);
  // Thousands of machines may live at once, so they share what they can.
  return quirkNames.every((name) => quirks[name] === platform.quirks[name])
    ? platform.quirks
    : Object.freeze(quirks);
}

const noPokes = Object.freeze({});

function resolvePokes(pokes: Readonly<Record<number, number>>, memorySize: number) {
  const checked = Object.entries(pokes).map(([key, value]) => {
    const address = wholeNumber('the address of a poke', Number(key), 0, memorySize - 1);
    return [address, wholeNumber(`the byte poked at ${hexAddress(address)}`, value, 0, 255)];
  });
  return checked.length === 0
    ? noPokes
    : Object.freeze(Object.fromEntries(checked) as Record<number, number>);
}

function resolveRom(name: string, bytes: ArrayLike<number> | undefined, least: number, most: number) {
  if (bytes === undefined) return undefined;
  if (!(bytes?.length >= least && bytes.length <= most)) {
    const size = least === most ? least : `${least} to ${most}`;
    throw new HexpadError(
      `${name} must be a binary of ${size} bytes, not ${bytes?.length}: check that it is the right file`,
    );
  }
  return Object.freeze(Array.from(bytes, (byte) => wholeNumber(`a byte of ${name}`, byte, 0, 255)));
}

/** As plain arrays, which JSON can hold. */
function resolveFirmware({ id, title, rom }: Platform, firmware: Firmware, loadAddress: number): Firmware {
  if (!rom) throw new HexpadError(`${id} takes no firmware: try --platform vip`);
  if (rom.hasInterpreter && firmware.interpreter !== undefined)
    throw new HexpadError(`${id} has its interpreter in its monitor, and takes no other: try --platform vip`);
  const least = rom.hasInterpreter ? rom.size : 1;
  return Object.freeze(
    withoutGaps({
      interpreter: resolveRom('the interpreter', firmware.interpreter, 1, loadAddress),
      monitor: resolveRom(`the ${title}’s monitor`, firmware.monitor, least, rom.size),
    }),
  );
}

function resolveEntry({ id, countsCycles }: Platform, entry: number): number {
  if (countsCycles) return wholeNumber('machineCodeEntry', entry, 0, 0xffff);
  throw new HexpadError(`${id} cannot start in machine code: try --platform vip, eti660 or dream6800`);
}

/** Checks the options and fills in the rest. Memory grows to hold a program of `programSize` bytes, if it can. */
export function resolveSettings(options: MachineOptions, programSize = 0): Settings {
  const platform = platformNamed(options.platform ?? 'chip8');
  const { memorySizes, screenHeights } = platform;
  const loadAddress = wholeNumber(
    'loadAddress',
    options.loadAddress ?? platform.loadAddress,
    0,
    memorySizes[0] - 2,
  );
  const fitting = memorySizes.find((size) => size >= loadAddress + programSize) ?? Math.max(...memorySizes);
  const memorySize = sizeOn(platform, 'memorySize', options.memorySize ?? fitting, memorySizes);
  const { firmware, machineCodeEntry: entry, estimated } = options as Partial<Settings>;
  // A real monitor knows only its own screen.
  const heights = firmware?.monitor ? screenHeights.slice(0, 1) : screenHeights;
  return Object.freeze({
    platform: platform.id,
    ipf: wholeNumber('ipf', options.ipf ?? platform.ipf, 1, maxIpf),
    quirks: resolveQuirks(platform, options.quirks ?? {}),
    font: named('font', options.font ?? platform.font, fontNames),
    seed: wholeNumber('seed', options.seed ?? 1, 0, 0xffffffff),
    poke: resolvePokes(options.poke ?? {}, memorySize),
    loadAddress,
    fontAddress: wholeNumber(
      'fontAddress',
      options.fontAddress ?? 0,
      0,
      Math.min(memorySize, 0x10000) - 0x100,
    ),
    memorySize,
    screenHeight: sizeOn(platform, 'screenHeight', options.screenHeight ?? heights[0], heights),
    ...(firmware && { firmware: resolveFirmware(platform, firmware, loadAddress) }),
    ...(entry !== undefined && { machineCodeEntry: resolveEntry(platform, entry) }),
    ...(estimated && platform.rom?.hasInterpreter && { estimated: true as const }),
    engine: named('engine', options.engine ?? 'auto', engineNames),
  });
}
