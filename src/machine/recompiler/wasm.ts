// As much of WebAssembly's binary format as the recompiler needs. Code is written as nested expressions.

/** The target of a branch. Its depth is known only when the code is flattened. */
export class Label {
  depth = 0;
}

/** What changes the depth of nesting, or depends on it. */
interface Control {
  readonly role: 'open' | 'close' | 'target';
  readonly label: Label | undefined;
}

export type Code = number | Control | readonly Code[];

export const enum Type {
  I32 = 0x7f,
  I64 = 0x7e,
  V128 = 0x7b,
}

function unsigned(value: number): number | number[] {
  if (value < 0x80) return value;
  const bytes = [];
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

function signed(value: number): number[] {
  const bytes = [];
  for (; value < -0x40 || value >= 0x40; value >>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value & 0x7f);
  return bytes;
}

/** Code that leaves a value, or a number that stands for that 32-bit constant. */
export type Value = number | readonly Code[];

export const constant = (value: Value): readonly Code[] =>
  typeof value === 'number' ? [0x41, signed(value | 0)] : value;

const unary =
  (opcode: Code) =>
  (a: Value): readonly Code[] => [constant(a), opcode];
const binary =
  (opcode: Code) =>
  (a: Value, b: Value): readonly Code[] => [constant(a), constant(b), opcode];
/** An operation that is worked out at once if both its operands are known. */
const folding =
  (opcode: number, fold: (a: number, b: number) => number) =>
  (a: Value, b: Value): Value =>
    typeof a === 'number' && typeof b === 'number' ? fold(a, b) | 0 : [constant(a), constant(b), opcode];
const load =
  (opcode: Code) =>
  (offset: number, address: Value = 0): readonly Code[] => [constant(address), opcode, 0, unsigned(offset)];
const store =
  (opcode: Code) =>
  (offset: number, address: Value, value: Value): readonly Code[] => [
    constant(address),
    constant(value),
    opcode,
    0,
    unsigned(offset),
  ];
const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

export const i32 = {
  load: load(0x28),
  load8: load(0x2d),
  load16: load(0x2f),
  store: store(0x36),
  store8: store(0x3a),
  store16: store(0x3b),
  isZero: (a: Value): Value => (typeof a === 'number' ? Number(a === 0) : [a, 0x45]),
  eq: binary(0x46),
  ne: binary(0x47),
  lt: binary(0x48),
  gt: binary(0x4a),
  ge: binary(0x4e),
  add: folding(0x6a, (a, b) => a + b),
  sub: folding(0x6b, (a, b) => a - b),
  mul: folding(0x6c, Math.imul),
  div: binary(0x6e),
  rem: binary(0x70),
  and: folding(0x71, (a, b) => a & b),
  or: folding(0x72, (a, b) => a | b),
  xor: binary(0x73),
  shl: binary(0x74),
  shr: binary(0x76),
  /** These two work their operands out twice. */
  min: (a: Value, b: Value): Value => select(i32.lt(a, b), a, b),
  max: (a: Value, b: Value): Value => select(i32.gt(a, b), a, b),
};

export const i64 = {
  constant: (value: number): readonly Code[] => [0x42, signed(value)],
  from: unary(0xad),
  load: load(0x29),
  load8: load(0x31),
  store: store(0x37),
  ne: binary(0x52),
  and: binary(0x83),
  or: binary(0x84),
  xor: binary(0x85),
  shl: binary(0x86),
  shr: binary(0x88),
  rotr: binary(0x8a),
};

export const v128 = {
  constant: (bytes: readonly number[]): readonly Code[] => [simd(0x0c), bytes],
  zero: [simd(0x0c), Array<number>(16).fill(0)] as readonly Code[],
  load: load(simd(0x00)),
  store: store(simd(0x0b)),
  /** Picks bytes by index; an index above 15 gives 0. */
  swizzle: binary(simd(0x0e)),
  /** The upper half of one vector as the lower half, and the lower half of another as the upper. */
  middle: binary([simd(0x0d), Array.from({ length: 16 }, (_, k) => 8 + k)]),
  eq8: binary(simd(0x23)),
  splat16: unary(simd(0x10)),
  /** Eight bytes, each into a lane of 16 bits. */
  loadWidened: load(simd(0x02)),
  /** Fills each lane of 16 bits from the one that `source` names. */
  pick16: (vector: Value, source: (lane: number) => number): Value => [
    vector,
    vector,
    simd(0x0d),
    Array.from({ length: 16 }, (_, k) => 2 * source(k >> 1) + (k & 1)),
  ],
  /** The bits of one vector where the mask has them set, and else those of another. */
  blend: (a: Value, b: Value, mask: Value): readonly Code[] => [a, b, mask, simd(0x52)],
  /** The top bit of each byte. */
  topBits: unary(simd(0x64)),
  and: binary(simd(0x4e)),
  or: binary(simd(0x50)),
  xor: binary(simd(0x51)),
  anyTrue: unary(simd(0x53)),
  shl16: binary(simd(0x8b)),
  shr16: binary(simd(0x8d)),
  shl64: binary(simd(0xcb)),
  shr64: binary(simd(0xcd)),
};

export function select(condition: Value, ifTrue: Value, ifFalse: Value): Value {
  if (typeof condition === 'number') return condition ? ifTrue : ifFalse;
  return [constant(ifTrue), constant(ifFalse), condition, 0x1b];
}

const noResult = 0x40;
const open = (opcode: number, label?: Label): Code => [opcode, noResult, { role: 'open', label }];
const target = (label: Label): Code => ({ role: 'target', label });

/** A branch to a block's label goes to its `end`; to a loop's label, back to its start. */
export const openBlock = (label: Label): Code => open(0x02, label);
export const openLoop = (label: Label): Code => open(0x03, label);
export const end: Code = [0x0b, { role: 'close', label: undefined }];

export function when(condition: Value, body: Code, otherwise?: Code): Code {
  if (typeof condition === 'number') return condition ? body : (otherwise ?? []);
  return [condition, open(0x04), body, otherwise ? [0x05, otherwise] : [], end];
}

/** Code that is written for each answer to a question, or for one if the answer is known. */
export const either = (question: Value, body: (answer: boolean) => Code): Code =>
  typeof question === 'number' ? body(question !== 0) : when(question, body(true), body(false));

export const returnWith = (value: Value): Code => [constant(value), 0x0f];
export const branch = (label: Label): Code => [0x0c, target(label)];
export const branchIf = (condition: Value, label: Label): Code =>
  typeof condition === 'number' ? when(condition, branch(label)) : [condition, 0x0d, target(label)];

export const branchTable = (index: Value, labels: readonly Label[], otherwise: Label): Code => [
  constant(index),
  0x0e,
  unsigned(labels.length),
  labels.map(target),
  target(otherwise),
];

export function doWhile(body: Code, condition: Value): Code {
  const again = new Label();
  return [openLoop(again), body, branchIf(condition, again), end];
}

export function whileLoop(condition: Value, body: Code): Code {
  const again = new Label();
  return [openLoop(again), when(condition, [body, branch(again)]), end];
}

/** Calls the first function of the imported table, which has the type of this module's first. */
export const callTable = (argument: Value): Value => [constant(argument), constant(0), 0x11, 0, 0];

/** A parameter, a local or a place in memory. Used as code, it gives its value. */
export type Variable = readonly Code[] & { set(value: Value): Code };

export function variable(value: readonly Code[], set: Variable['set']): Variable {
  const made = value as Variable;
  made.set = set;
  return made;
}

export const increase = (target: Variable, amount: Value): Code => target.set(i32.add(target, amount));

/** A function of 32-bit parameters and one 32-bit result. */
export class Func {
  body: Code = [];
  readonly parameters: Variable[];
  readonly localTypes: Type[] = [];

  constructor(
    readonly module: ModuleBuilder,
    private readonly index: number,
    parameterCount: number,
  ) {
    this.parameters = Array.from({ length: parameterCount }, (_, k) => Func.variable(k));
  }

  private static variable(index: number): Variable {
    const name = unsigned(index);
    return variable([0x20, name], (value) => [constant(value), 0x21, name]);
  }

  local(type = Type.I32): Variable {
    return Func.variable(this.parameters.length + this.localTypes.push(type) - 1);
  }

  call(...args: Value[]): readonly Code[] {
    return [args.map(constant), 0x10, unsigned(this.index)];
  }

  /** Calls it, and drops the result. */
  run(...args: Value[]): Code {
    return [this.call(...args), 0x1a];
  }
}

/** Turns nested code into bytes. */
class Writer {
  readonly bytes: number[] = [];
  private depth = 0;

  write(code: readonly Code[]): void {
    for (let k = 0; k < code.length; k++) {
      const part = code[k];
      if (typeof part === 'number') this.bytes.push(part);
      else if (Array.isArray(part)) this.write(part);
      else this.control(part as Control);
    }
  }

  /** Writes code behind its size, which is filled in afterwards as a number padded to four bytes. */
  writeSized(content: () => void): void {
    const start = this.bytes.push(0, 0, 0, 0);
    content();
    const size = this.bytes.length - start;
    for (let k = 0; k < 4; k++) this.bytes[start - 4 + k] = ((size >> (7 * k)) & 0x7f) | (k < 3 ? 0x80 : 0);
  }

  private control({ role, label }: Control): void {
    if (role !== 'target') this.depth += role === 'open' ? 1 : -1;
    if (!label) return;
    if (role === 'open') label.depth = this.depth;
    else this.write([unsigned(this.depth - label.depth)]);
  }
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string) => list(Array.from(text, (letter) => letter.charCodeAt(0)));

/** A module that imports `host.memory`, and perhaps `host.table`, and exports its first function as `run`. */
export class ModuleBuilder {
  private readonly functions: Func[] = [];
  private readonly helpers = new Map<string, Func>();

  addFunction(parameterCount: number): Func {
    const added = new Func(this, this.functions.length, parameterCount);
    this.functions.push(added);
    return added;
  }

  /** A function that is made the first time that its name is asked for. */
  helper(name: string, parameterCount: number, write: (helper: Func) => Code): Func {
    let helper = this.helpers.get(name);
    if (!helper) {
      this.helpers.set(name, (helper = this.addFunction(parameterCount)));
      helper.body = write(helper);
    }
    return helper;
  }

  encode({ importsTable = false } = {}): Uint8Array<ArrayBuffer> {
    const { functions } = this;
    const writer = new Writer();
    function section<T>(id: number, items: readonly T[], writeItem: (item: T, index: number) => void): void {
      writer.write([id]);
      writer.writeSized(() => {
        writer.write([unsigned(items.length)]);
        items.forEach(writeItem);
      });
    }

    writer.write([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
    section(1, functions, ({ parameters }) =>
      writer.write([0x60, list(parameters.map(() => Type.I32)), list([Type.I32])]),
    );
    const imports = [[name('memory'), 2, 0, 1], ...(importsTable ? [[name('table'), 1, 0x70, 0, 1]] : [])];
    section(2, imports, (field) => writer.write([name('host'), field]));
    section(3, functions, (_, index) => writer.write([unsigned(index)]));
    section(7, ['run'], (field) => writer.write([name(field), 0, 0]));
    section(10, functions, ({ localTypes, body }) =>
      writer.writeSized(() => writer.write([list(localTypes.map((type) => [1, type])), body, end])),
    );
    return new Uint8Array(writer.bytes);
  }
}

/** Whether this host lets us compile a module with vector instructions at all. */
function canCompile(): boolean {
  const module = new ModuleBuilder();
  module.addFunction(0).body = v128.anyTrue(v128.zero);
  try {
    return new WebAssembly.Module(module.encode()) instanceof WebAssembly.Module;
  } catch {
    return false;
  }
}

/** Nothing where a security policy, a missing feature or a lack of memory refuses. Any other error is our own bug. */
export function unlessRefused<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof RangeError) && canCompile()) throw error;
    return undefined;
  }
}
