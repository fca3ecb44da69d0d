import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';
import { root, scratch } from '../support/cli.js';

/** Reports how many scripts V8 has taken from a cache, and how many it has compiled. */
const observer = `
  const vm = require('node:vm');
  const counts = { cached: 0, compiled: 0 };
  vm.Script = class extends vm.Script {
    constructor(...args) {
      super(...args);
      counts[this.cachedDataRejected === false ? 'cached' : 'compiled']++;
    }
  };
  process.on('exit', () => require('node:fs').writeSync(2, JSON.stringify(counts)));`;

/** A copy of the command line that has never run. */
function install() {
  const cwd = scratch({ 'observer.cjs': observer, 'count.ch8': bytes('7001 1200') });
  const cache = join(cwd, 'cli/code-cache');
  cpSync(join(root, 'dist/cli'), join(cwd, 'cli'), {
    recursive: true,
    filter: (path) => !path.endsWith('code-cache'),
  });
  async function hexpad(command, { flags = [], env } = {}) {
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      [...flags, '--require', './observer.cjs', 'cli/hexpad.js', ...command.split(' ')],
      { cwd, env: { ...process.env, HEXPAD_CACHE: cwd, NODE_DISABLE_COMPILE_CACHE: undefined, ...env } },
    );
    return { out: stdout, ...JSON.parse(stderr) };
  }
  return { cwd, cache, hexpad, files: () => readdirSync(cache).map((name) => join(cache, name)) };
}

const run = 'run count.ch8 --json';

test('a second run compiles nothing, writes nothing, and prints the same', async () => {
  const { hexpad, files } = install();
  const first = await hexpad(run);
  expect(first.cached).toBe(0);
  expect(first.compiled).toBeGreaterThan(2);
  const [{ ino }] = files().map((path) => statSync(path));
  expect(await hexpad(run)).toEqual({ out: first.out, cached: first.compiled, compiled: 0 });
  expect(files().map((path) => statSync(path).ino)).toEqual([ino]);
});

test('runs that need different chunks add to the cache', async () => {
  const { hexpad } = install();
  const commands = [`${run} --platform vip`, `${run} --engine recompiler`];
  for (const command of commands) expect((await hexpad(command)).compiled).toBeGreaterThan(0);
  for (const command of commands) expect((await hexpad(command)).compiled).toBe(0);
});

test('help and failures, which run little of a command, do not fill its cache', async () => {
  const { hexpad } = install();
  await hexpad('run --help');
  await expect(hexpad('run missing.ch8')).rejects.toThrow('missing.ch8');
  expect((await hexpad(run)).cached).toBe(0);
});

test('a chunk that has changed is compiled again, though it is as long as before', async () => {
  const { cwd, hexpad } = install();
  await hexpad('--help');
  const main = join(cwd, 'cli/main.js');
  writeFileSync(main, readFileSync(main, 'utf8').replace('Play, run,', 'Walk, run,'));
  expect(await hexpad('--help')).toMatchObject({ out: expect.stringContaining('Walk, run,'), compiled: 1 });
});

test('bytecode that V8 turns down is replaced', async () => {
  const { hexpad } = install();
  const { out } = await hexpad(run);
  const flags = ['--no-lazy'];
  expect(await hexpad(run, { flags })).toMatchObject({ out, cached: 0 });
  expect(await hexpad(run, { flags })).toMatchObject({ out, compiled: 0 });
});

test.each([
  ['cut short', (path) => truncateSync(path, statSync(path).size - 100)],
  ['empty', (path) => truncateSync(path)],
  ['something else', (path) => writeFileSync(path, 'not a cache at all')],
])('a cache that is %s is replaced', async (_, damage) => {
  const { hexpad, files } = install();
  const first = await hexpad(run);
  files().forEach(damage);
  expect(await hexpad(run)).toEqual(first);
  expect((await hexpad(run)).compiled).toBe(0);
});

test('where no cache can be written, every run is like the first', async () => {
  const { cache, hexpad } = install();
  writeFileSync(cache, 'a file in the place of its folder');
  const first = await hexpad(run);
  expect(await hexpad(run)).toEqual(first);
});

test('first runs side by side leave one whole cache', async () => {
  const { hexpad, files } = install();
  await Promise.all([1, 2, 3, 4].map(() => hexpad(run)));
  expect(files()).toHaveLength(1);
  expect((await hexpad(run)).compiled).toBe(0);
});

test('NODE_DISABLE_COMPILE_CACHE turns it off', async () => {
  const { cache, hexpad } = install();
  const { out } = await hexpad(run, { env: { NODE_DISABLE_COMPILE_CACHE: '1' } });
  expect(existsSync(cache)).toBe(false);
  expect(out).toBe((await hexpad(run)).out);
});
