import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Machine } from '../../../src/machine/machine.js';
import { warmth } from '../../../src/machine/recompiler/warmth.js';
import { bytes } from '../../support/bytes.js';
import { compareEngines, expectSameState, machineUnder, policies } from './support.js';

// As in a new process.
beforeEach(() => void Object.assign(warmth, { looks: 0, asked: 0, interpreter: undefined }));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const heavy = { platform: 'xochip', ipf: 200_000 };

/** Compiled code is shared by program, so each test ends its own with other bytes. */
let programs = 0;
const unique = (digits) => bytes(digits + (++programs).toString(16).padStart(4, '0'));
const counter = () => unique('7001 8104 1200');

function countCalls(name) {
  const Real = WebAssembly[name];
  return vi.spyOn(WebAssembly, name).mockImplementation(function (...args) {
    return new Real(...args);
  });
}

describe('auto', () => {
  test('compiles a heavy program in its first second, with the same result', () => {
    expect(compareEngines(counter(), heavy, { frames: 60, engine: 'auto' }).engine).toBe('recompiler');
  });

  test('counts the work of all machines of a program, and a new one finds it compiled', () => {
    const program = counter();
    const play = () => {
      const machine = new Machine(program, { platform: 'modern' });
      machine.run({ frames: 20_000 });
      return machine.engine;
    };
    const engines = Array.from({ length: 60 }, play);
    const modules = countCalls('Module');
    expect([engines[0], play()]).toEqual(['interpreter', 'recompiler']);
    expect(modules).not.toHaveBeenCalled();
  });

  test('runs a program to its end when no limit is set', () => {
    const machine = new Machine(unique('7001 3000 1200 7101 3100 1200 7201 3220 1200 00FD'), heavy);
    expect(machine.run({ frames: Infinity })).toBe('exited');
    expect([machine.instructions, machine.engine]).toEqual([32 * (256 * (256 * 3 + 2) + 2), 'recompiler']);
  });

  test('compiles a lighter one once it has run for long, with the same result', () => {
    const program = counter();
    const [auto, reference] = ['auto', 'interpreter'].map(
      (engine) => new Machine(program, { platform: 'xochip', engine }),
    );
    for (const machine of [auto, reference]) machine.run({ frames: 8000 });
    expect(auto.engine).toBe('recompiler');
    expectSameState(auto, reference);
  });

  test.each([
    ['a short run', { platform: 'xochip', ipf: 100 }, '7001 8104 1200'],
    ['a slow program', { platform: 'chip8' }, '7001 8104 1200'],
    ['a fast program that only waits', heavy, '6005 F015 F007 3000 1204 1200'],
    [
      'a fast program that works for a while and then waits for good',
      heavy,
      '7001 3000 1200 7101 3120 1200 F00A',
    ],
  ])('costs %s no WebAssembly at all', (_, options, digits) => {
    const memories = countCalls('Memory');
    const machine = new Machine(unique(digits), options);
    machine.run({ frames: 600 });
    expect(machine.engine).toBe('interpreter');
    expect(memories).not.toHaveBeenCalled();
  });

  test.each([
    [1, 'a long', 24_000],
    [0, 'a short', 2400],
  ])('makes %i workspaces for %s play of a program that waits for each key', (workspaces, _, frames) => {
    const keys = Array.from({ length: 2000 }, (_, k) => ({ frame: 12 * k, key: 5, down: k % 2 === 0 }));
    const memories = countCalls('Memory');
    const machine = new Machine(unique('F00A 7101 1200'));
    machine.run({ frames, keys });
    expect(machine.registers.v[1]).toBe((frames / 24) % 256);
    expect(memories).toHaveBeenCalledTimes(workspaces);
  });

  test('skips a short wait in each frame, and so does not compile it', () => {
    const program = unique('60FF F015 F107 4100 1200 E29E 1204 1200');
    const memories = countCalls('Memory');
    const machine = new Machine(program, { platform: 'xochip', ipf: 120 });
    machine.run({ frames: 25_000 });
    expect(memories).toHaveBeenCalledTimes(1);
    expect([machine.instructions, machine.engine]).toEqual([3_000_000, 'interpreter']);
  });
});

test('one interpreter in WebAssembly serves every platform and quirk', () => {
  const [memories, modules] = [countCalls('Memory'), countCalls('Module')];
  const [, onlyInterpreted] = policies;
  for (const platform of ['chip8', 'schip1.1', 'xochip'])
    for (const wrap of [false, true])
      machineUnder(onlyInterpreted, counter(), { platform, quirks: { wrap } }).runFrame();
  expect([memories.mock.calls.length, modules.mock.calls.length]).toEqual([6, 1]);
});

describe('a light program run a frame at a time', () => {
  const play = (machine, frames) => Array.from({ length: frames }, () => machine.runFrame());

  test('makes no interpreter in WebAssembly until it has done many times what that costs', () => {
    const modules = countCalls('Module');
    const machine = new Machine(counter(), { platform: 'xochip' });
    play(machine, 20_000);
    expect(modules).not.toHaveBeenCalled();
    play(machine, 20_000);
    expect(machine.engine).toBe('recompiler');
  });

  test('counts the work of many machines, of which none would have moved', () => {
    const program = counter();
    const engines = Array.from({ length: 200 }, () => {
      const machine = new Machine(program, { platform: 'xochip' });
      play(machine, 200);
      return machine.engine;
    });
    expect([engines[50], engines.at(-1)]).toEqual(['interpreter', 'recompiler']);
  });

  test('stays in JavaScript for good if its frames are too short to repay a call each', () => {
    const memories = countCalls('Memory');
    const machine = new Machine(counter(), { platform: 'xochip', ipf: 20 });
    for (let frame = 0; frame < 1_500_000; frame++) machine.runFrame();
    expect(memories).not.toHaveBeenCalled();
  });
});

describe.each(['auto', 'recompiler'])('%s stays in the interpreter', (engine) => {
  test('where there is no WebAssembly', () => {
    vi.stubGlobal('WebAssembly', undefined);
    expect(compareEngines(counter(), heavy, { frames: 9, engine }).engine).toBe('interpreter');
  });

  test('where a security policy forbids compiling', () => {
    const refusal = vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
      throw new WebAssembly.CompileError('refused');
    });
    expect(compareEngines(counter(), heavy, { frames: 9, engine }).engine).toBe('interpreter');
    expect(refusal).toHaveBeenCalled();
  });
});

describe('code that rewrites itself', () => {
  test.each([
    ['an operand', '7001 A207 F055 7100 8214 1200'],
    ['an address', '7101 60A3 A208 F155 A300 F065 8204 1200'],
    ['a long address', '7101 A208 F155 F000 0000 F065 1200'],
    ['an operator', 'C003 7021 A209 F055 8120 7207 1200'],
    ['the target of a jump', 'C002 700A A209 F055 1200 7101 7201 1200'],
    ['the size of a skipped instruction', 'C001 4001 60F0 4000 6061 A210 F055 5000 6100 7201 1200'],
  ])('settles after a few compilations when it changes %s', (_, digits) => {
    const modules = countCalls('Module');
    const machine = compareEngines(unique(digits), { platform: 'xochip', ipf: 5003 });
    const settled = modules.mock.calls.length;
    machine.run({ frames: 500 });
    expect(machine.status).toBe('running');
    expect(settled).toBeGreaterThan(1);
    expect(settled).toBeLessThan(5);
    expect(modules).toHaveBeenCalledTimes(settled);
  });
});

describe.each(['interpreter', 'recompiler'])('the %s skips', (engine) => {
  // Run one by one, these would take hours.
  test.each([
    ['a jump to itself', '1200', 0x200],
    ['a wait for the timer', '60FF F015 F007 3000 1204 1200', 0x208],
    ['a wait for a key in a subroutine', '2204 1200 E0A1 7101 00EE', 0x200],
  ])('%s, and counts every instruction of it', (_, digits, pc) => {
    const machine = new Machine(unique(digits), { platform: 'xochip', ipf: 1e9, engine });
    machine.run({ frames: 250 });
    expect(machine.instructions).toBe(250e9);
    expect(machine.registers.pc).toBe(pc);
  });
});

test.each(policies)('a watch on stores misses none, and sees no other machine’s, under $name', (policy) => {
  // Every 256th round saves to 0x302 and 0x303; the others to 0x300 and 0x301.
  const program = unique('7201 A300 4200 A302 F155 1200');
  const [watched, other] = [0, 1].map(() => machineUnder(policy, program, { platform: 'xochip', ipf: 601 }));
  const onStore = vi.fn();
  watched.core.engine.watchStores(0x303, 2, onStore);
  for (let turn = 0; turn < 5; turn++) for (const machine of [watched, other]) machine.run({ frames: 10 });
  // Each round has five instructions, and those that write have six.
  expect(onStore).toHaveBeenCalledTimes(Math.floor(watched.instructions / (5 * 256 + 1)));
});

test('machines of one program share one memory and one module', () => {
  const [memories, modules] = [countCalls('Memory'), countCalls('Module')];
  const first = new Machine(unique('C0FF 8104 1200'), { platform: 'chip8', ipf: 100, engine: 'recompiler' });
  const machines = Array.from({ length: 300 }, () => first.clone());
  first.runFrame();
  const forTheFirst = modules.mock.calls.length;
  machines.forEach((machine, k) => machine.run({ frames: 1 + (k % 3) }));
  expect(memories).toHaveBeenCalledTimes(1);
  expect(modules).toHaveBeenCalledTimes(forTheFirst);
  expect(machines.map(({ instructions }) => instructions).slice(-3)).toEqual([100, 200, 300]);
});

test('a machine goes on exactly after many other programs have taken its workspace', () => {
  const program = counter();
  const [compiled, reference] = ['recompiler', 'interpreter'].map(
    (engine) => new Machine(program, { engine }),
  );
  compiled.run({ frames: 5 });
  for (let k = 0; k < 40; k++) new Machine(counter(), { engine: 'recompiler' }).run({ frames: 1 });
  compiled.run({ frames: 5 });
  reference.run({ frames: 10 });
  expectSameState(compiled, reference);
});

test('hundreds of nested loops compile and run exactly', () => {
  const depth = 400;
  const closings = Array.from(
    { length: depth },
    (_, k) => `C107 4100 ${(0x1200 + 2 * (depth - 1 - k)).toString(16)}`,
  );
  const machine = compareEngines(unique(`${'7001'.repeat(depth)}${closings.join('')}1200`), {
    platform: 'xochip',
  });
  expect(machine.engine).toBe('recompiler');
});

test('a program that fills 64 KiB and runs round the end of memory stays exact', () => {
  const machine = compareEngines(bytes('7001'.repeat(32_512)), {
    platform: 'xochip',
    ipf: 5000,
    poke: { 0: 0x12, 1: 0 },
  });
  expect(machine.status).toBe('running');
});
