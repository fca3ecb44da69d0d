/**
 * When WebAssembly and compiling are worth their cost. Costs are counted in interpreted instructions, not in time,
 * so that a run makes the same choices everywhere.
 */
export interface Policy {
  readonly name: string;
  /** What a machine does in JavaScript between two looks at whether to move. */
  readonly workBetweenLooks: number;
  readonly looksPutOff: number;
  /** A call into WebAssembly: fewer instructions than this do not repay it. */
  readonly callCost: number;
  /** Making a workspace. */
  readonly openCost: number;
  /** Loading the interpreter in WebAssembly, once in a process, and warming it up. */
  readonly interpreterCost: number;
  /** Optimising JavaScript anew around its calls into WebAssembly, which happens only where they are many. */
  readonly callersCost: number;
  /** A program is believed to go on for no more than so many times the work that it has done. */
  readonly trust: number;
  /** Copying a byte of the state in, and another machine's out. */
  readonly moveCost: number;
  /** Compiling one instruction. */
  readonly stepCost: number;
  /** The interpreter's work from which a profile can be trusted. */
  readonly shortestProfile: number;
  /** Only code that has been seen to run often is compiled. */
  readonly followsProfile: boolean;
}

export const automatic: Policy = {
  name: 'auto',
  workBetweenLooks: 16_000,
  looksPutOff: 2,
  callCost: 32,
  openCost: 150_000,
  interpreterCost: 400_000,
  callersCost: 2_000_000,
  trust: 32,
  moveCost: 1 / 16,
  stepCost: 15_000,
  shortestProfile: 200_000,
  followsProfile: true,
};

/** Compiles at once, whether or not that pays. */
export const eager: Policy = {
  name: 'recompiler',
  workBetweenLooks: 0,
  looksPutOff: 0,
  callCost: 0,
  openCost: 0,
  interpreterCost: 0,
  callersCost: 0,
  trust: 0,
  moveCost: 0,
  stepCost: 1,
  shortestProfile: 0,
  followsProfile: false,
};
