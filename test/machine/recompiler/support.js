import { expect } from 'vitest';
import { parseKeys } from '../../../src/machine/key-events.js';
import { Machine } from '../../../src/machine/machine.js';
import { eager } from '../../../src/machine/recompiler/policy.js';
import { Recompiler } from '../../../src/machine/recompiler/recompiler.js';
import { Offset, Reg, stackLimit } from '../../../src/machine/state.js';

/** The whole state, but for the stack's slots that are not in use. */
export function stateOf({ core }) {
  const snapshot = Buffer.from(core.state.bytes);
  return snapshot.fill(0, Offset.Stack + 2 * core.state.registers[Reg.Depth], Offset.Stack + 2 * stackLimit);
}

export function expectSameState(actual, expected) {
  if (stateOf(actual).equals(stateOf(expected))) return;
  // The readable comparison first; the bytes only if it sees no difference.
  expect(actual.toJSON()).toEqual(expected.toJSON());
  expect(stateOf(actual).findIndex((byte, at) => byte !== expected.core.state.bytes[at])).toBe(-1);
}

/** Each way in which `auto` runs a program, brought on at once instead of after millions of instructions. */
export const policies = [
  eager,
  { ...eager, name: 'only the interpreter in WebAssembly', shortestProfile: Infinity },
  {
    ...eager,
    name: 'only hot code compiled',
    shortestProfile: 300,
    followsProfile: true,
    stepCost: 20,
    workBetweenLooks: 20,
  },
  {
    ...eager,
    name: 'stretches in JavaScript before each move',
    workBetweenLooks: 700,
    openCost: 3000,
    trust: 32,
  },
];

export function putUnder(policy, machine) {
  machine.core.engine = new Recompiler(machine.core, policy);
  return machine;
}

export const machineUnder = (policy, program, options) => putUnder(policy, new Machine(program, options));

/** The plainest way to run: a frame at a time, in JavaScript, with no waiting skipped between frames. */
export function runFrameByFrame(machine, { frames, steps = Infinity, keys }) {
  const [endFrame, endStep] = [machine.frames + frames, machine.instructions + steps];
  do
    machine.run({
      frames: Math.min(1, endFrame - machine.frames),
      steps: endStep - machine.instructions,
      keys,
    });
  while (machine.frames < endFrame && machine.instructions < endStep && !machine.ended);
}

/** Runs both engines side by side, comparing them after every frame. Returns the recompiler's machine. */
export function compareEngines(
  program,
  options,
  { frames = 20, keys: script = '', engine = 'recompiler' } = {},
) {
  const keys = parseKeys(script);
  const reference = new Machine(program, { ...options, engine: 'interpreter' });
  const compiled = new Machine(program, { ...options, engine });
  for (let frame = 0; frame < frames; frame++) {
    reference.run({ frames: 1, keys });
    compiled.run({ frames: 1, keys });
    expectSameState(compiled, reference);
  }
  return compiled;
}
