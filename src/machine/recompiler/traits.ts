import { decoderFor } from '../../isa/decode.js';
import { Op } from '../../isa/instruction.js';
import { indexAdvance, quirkNames } from '../../isa/quirks.js';
import type { Core } from '../core.js';
import { screenOffset } from '../state.js';
import { Area } from './layout.js';
import { i32, type Value } from './wasm.js';

const traitNames = [
  ...quirkNames,
  'indexAdvance',
  'memorySize',
  'addressMask',
  'fontAddress',
  'firstPlane',
  'planes',
  'hasHighResolution',
  'doublesLowResolution',
  'countsCollidingRows',
  'calculatorLimits',
  'hasLongIndex',
] as const;

/**
 * All that sets one platform and its settings apart from another, with 1 for yes. They are numbers in compiled code,
 * and are read at run time in the interpreter, so that one interpreter serves every machine.
 */
export type Traits<T extends Value = Value> = Readonly<Record<(typeof traitNames)[number], T>>;

const eachTrait = <T extends Value>(valueOf: (name: keyof Traits, index: number) => T) =>
  Object.fromEntries(traitNames.map((name, index) => [name, valueOf(name, index)])) as Traits<T>;

export function traitsOf({ platform, settings }: Core): Traits<number> {
  const { quirks, memorySize, fontAddress } = settings;
  const facts = {
    ...quirks,
    indexAdvance: indexAdvance(quirks, 0),
    memorySize,
    addressMask: memorySize - 1,
    fontAddress,
    firstPlane: screenOffset(memorySize),
    planes: platform.planes,
    hasHighResolution: platform.highResolution !== 'none',
    doublesLowResolution: platform.highResolution === 'doubled',
    countsCollidingRows: platform.countsCollidingRows,
    calculatorLimits: platform.calculatorLimits,
    hasLongIndex: decoderFor(platform).has(Op.LongIndex),
  };
  return eachTrait((name) => Number(facts[name]));
}

export const traitsInMemory = (): Traits => eachTrait((_, index) => i32.load(Area.Traits + 4 * index));

export function storeTraits(buffer: ArrayBuffer, traits: Traits<number>): void {
  new Int32Array(buffer, Area.Traits).set(Object.values(traits));
}
