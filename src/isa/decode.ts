import type { Instruction, Op } from './instruction.js';

/** Tells which instruction of a set any 16-bit word is. */
export interface Decoder {
  /** The `Op` of every opcode. */
  readonly ops: Uint8Array;
  decode(opcode: number): Instruction | undefined;
  has(op: Op): boolean;
}

const decoders = new WeakMap<readonly Instruction[], Decoder>();

const fixedDigits = ({ mask }: Instruction) =>
  Math.sign(mask & 0xf000) + Math.sign(mask & 0xf00) + Math.sign(mask & 0xf0) + Math.sign(mask & 0xf);

function tabulate(inRisingPriority: readonly Instruction[]): Uint8Array {
  const ops = new Uint8Array(0x10000);
  for (const { mask, value, op } of inRisingPriority) {
    // The free digits at the right end form a run of opcodes, which is filled at once.
    const run = mask & -mask;
    const free = ~mask & 0xffff & -run;
    let bits = 0;
    do {
      if (run === 1) ops[value | bits] = op;
      else ops.fill(op, value | bits, (value | bits) + run);
      bits = (bits - free) & free;
    } while (bits);
  }
  return ops;
}

function buildDecoder(instructions: readonly Instruction[]): Decoder {
  const inRisingPriority = instructions.toSorted((a, b) => fixedDigits(a) - fixedDigits(b));
  const byFirstDigit = Array.from({ length: 16 }, (): Instruction[] => []);
  for (const instruction of inRisingPriority) byFirstDigit[instruction.value >> 12].push(instruction);
  // Detection reads a program for several platforms, and runs it on few.
  let ops: Uint8Array | undefined;
  return {
    get ops() {
      return (ops ??= tabulate(inRisingPriority));
    },
    decode: (opcode) => byFirstDigit[opcode >> 12]?.findLast(({ mask, value }) => (opcode & mask) === value),
    has: (op) => instructions.some((instruction) => instruction.op === op),
  };
}

/** The decoder of a platform, or of any other set of instructions. */
export function decoderFor({ instructions }: { readonly instructions: readonly Instruction[] }): Decoder {
  let decoder = decoders.get(instructions);
  if (!decoder) decoders.set(instructions, (decoder = buildDecoder(instructions)));
  return decoder;
}
