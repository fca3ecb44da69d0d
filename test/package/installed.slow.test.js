import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { hasBrowser, launchBrowser } from '../support/browser.js';
import { bytes } from '../support/bytes.js';
import { root } from '../support/cli.js';

const folder = mkdtempSync(join(tmpdir(), 'hexpad-package-'));
const app = join(folder, 'app');
const bin = join(app, 'node_modules/hexpad/dist/cli/hexpad.js');
const tool = (path) => join(root, 'node_modules', path);
let tarball;

async function run(command, args, cwd = app) {
  const env = { ...process.env, HEXPAD_CACHE: join(folder, 'cache'), NODE_DISABLE_COMPILE_CACHE: undefined };
  const shell = process.platform === 'win32';
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, shell }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

beforeAll(async () => {
  // Packed from a copy without scripts, since some versions of npm would build again under the other tests' feet.
  const copy = join(folder, 'copy');
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const filter = (path) => !path.endsWith('code-cache');
  for (const name of [...manifest.files.filter(filter), 'README.md', 'LICENSE'])
    cpSync(join(root, name), join(copy, name), { recursive: true, filter });
  await run(process.execPath, ['dist/cli/hexpad.js', 'platforms'], copy);
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  tarball = join(copy, (await run('npm', ['pack', '--silent'], copy)).trim());

  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module", "private": true }');
  writeFileSync(join(app, 'seven.ch8'), bytes('6007 F029 D115 1206'));
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', tarball]);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('hexpad run works', async () => {
  const { screen } = JSON.parse(await run('npx', ['--no-install', 'hexpad', 'run', 'seven.ch8', '--json']));
  expect(screen.rows[0]).toMatch(/^11110{60}$/);
});

test('it makes its own code cache, and brings none from where it was packed', async () => {
  await run(process.execPath, [bin, 'info', 'seven.ch8']);
  const purposes = (cli) => readdirSync(join(cli, 'code-cache')).map((name) => name.split('-')[0]);
  expect(purposes(join(folder, 'copy/dist/cli'))).toEqual(['platforms']);
  expect(purposes(join(bin, '..'))).toContain('info');
  expect(purposes(join(bin, '..'))).not.toContain('platforms');
});

test('hexpad batch finds its worker', async () => {
  const lines = await run(process.execPath, [
    bin,
    'batch',
    'seven.ch8',
    'seven.ch8',
    '--jobs',
    '2',
    '--json',
  ]);
  expect(
    lines
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).pc),
  ).toEqual([0x206, 0x206]);
});

test('hexpad play serves the page and its script', async () => {
  const server = spawn(process.execPath, [bin, 'play', 'seven.ch8', '--port', '0', '--no-open'], {
    cwd: app,
  });
  onTestFinished(() => void server.kill());
  const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toMatch(/javascript/);
});

test('a program written against the public types checks and runs, with no types of Node or the DOM', async () => {
  cpSync(new URL('consumer.ts', import.meta.url), join(app, 'consumer.ts'));
  await run(process.execPath, [
    tool('typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--lib',
    'es2023',
    'consumer.ts',
  ]);
  const script = 'console.log(JSON.stringify((await import("./consumer.js")).results))';
  writeFileSync(join(app, 'print.js'), script);
  expect(JSON.parse(await run(process.execPath, ['print.js']))).toMatchSnapshot();
});

test.skipIf(!hasBrowser)('the library runs, and compiles, in a page bundled by Vite', async () => {
  const script = `
    import { loadProgram, Machine } from 'hexpad';
    const machine = new Machine(loadProgram(': main loop v0 += 1 again'), { ipf: 1000000 });
    machine.run({ frames: 101 });
    document.title = machine.engine + ' ' + machine.registers.v[0];`;
  writeFileSync(join(app, 'index.html'), `<!doctype html><script type="module">${script}</script>`);
  const config = { root: app, configFile: false, logLevel: 'error' };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launchBrowser();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  expect(await page.title()).toBe(`recompiler ${(101 * 500_000) % 256}`);
});

test('a bundler takes the separate modules, and leaves out what is not used', async () => {
  writeFileSync(join(app, 'small.js'), "import { Machine } from 'hexpad'; console.log(Machine);");
  const config = { root: app, configFile: false, logLevel: 'error' };
  const { output } = await build({
    ...config,
    build: { write: false, rolldownOptions: { input: join(app, 'small.js') } },
  });
  expect(output[0].moduleIds).toContainEqual(expect.stringContaining('/dist/lib/machine/machine.js'));
  expect(output[0].moduleIds).not.toContainEqual(expect.stringMatching(/\/dist\/lib\/(bundle\.js|asm\/)/));
});

test('publint and attw find nothing', async () => {
  expect(await run(process.execPath, [tool('.bin/publint'), 'run', tarball, '--strict'])).toMatch(/All good/);
  const report = await run(process.execPath, [
    tool('.bin/attw'),
    tarball,
    '--profile',
    'esm-only',
    '--format',
    'ascii',
  ]);
  expect(report).toMatch(/bundler/);
});
