import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeInterpreter } from '../../src/machine/recompiler/wasm-interpreter.js';
import { bytes } from '../support/bytes.js';
import { hexpad, scratch } from '../support/cli.js';

/** Reports the chunks that a process has loaded, and the first module that it has given to WebAssembly. */
const observer = `
  const { writeSync } = require('node:fs');
  const { basename } = require('node:path');
  let firstModule;
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct: (Module, [bytes]) => ((firstModule ??= Array.from(bytes)), new Module(bytes)),
  });
  process.on('exit', () => {
    const chunks = Object.keys(require.cache).map((path) => basename(path).split('-')[0]);
    writeSync(2, '\\n' + JSON.stringify({ chunks, firstModule }));
  });`;

async function observe(...args) {
  const files = { 'observer.cjs': observer, 'count.ch8': bytes('7001 1200'), 'count.8o': ': main v0 += 1' };
  const cwd = scratch(files);
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(cwd, 'observer.cjs'))}` };
  const { code, err } = await hexpad(args, { cwd, env });
  expect(code, err).toBe(0);
  return JSON.parse(err.split('\n').at(-1));
}

test.each([
  ['run count.ch8', ['running']],
  ['run count.ch8 --platform vip', ['running', 'systems']],
  ['run count.ch8 --engine recompiler', ['running', 'webassembly']],
  ['asm count.8o -o out.ch8', ['assemble']],
  ['--version', []],
])('hexpad %s loads only %j of the large chunks', async (command, used) => {
  const { chunks } = await observe(...command.split(' '));
  expect(['assemble', 'running', 'systems', 'webassembly'].filter((name) => chunks.includes(name))).toEqual(
    used,
  );
});

test('the interpreter that the build has ready is the one that the source writes', async () => {
  const { firstModule } = await observe('run', 'count.ch8', '--engine', 'recompiler');
  expect(firstModule).toEqual(Array.from(encodeInterpreter()));
});
