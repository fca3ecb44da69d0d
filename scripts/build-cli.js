import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, normalizePath } from 'vite';
import { withPrebuiltInterpreter } from './prebuilt-interpreter.js';
import { root } from './prepare-checkout.js';

/** Commander loads child_process for a kind of command that we do not have, which slows every start. */
const deferChildProcess = {
  name: 'defer-child-process',
  transform: {
    filter: { id: /commander/ },
    handler: (code) =>
      code.replace("require('node:child_process')", (load) => `{ get spawn() { return ${load}.spawn; } }`),
  },
};

/** Makes a chunk load another when it first uses it. That is safe since importing a module of ours has no effect. */
const loadChunksOnUse = {
  name: 'load-chunks-on-use',
  renderChunk: (code) =>
    code.replace(
      /^const (\w+) = (require\("\.\/[^"]+"\));$/gm,
      'let $1 = new Proxy({}, { get: (_, name) => ($1 = $2)[name] });',
    ),
};

/** The page that shows the debug adapter's game, with its script inside. */
async function screenPage() {
  const folder = join(root, 'src/editors/screen');
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'warn',
    build: { write: false, modulePreload: false, rolldownOptions: { input: join(folder, 'page.ts') } },
  });
  const page = readFileSync(join(folder, 'page.html'), 'utf8');
  return page.replace(/<!--.*-->/, () => `<script type="module">${output[0].code}</script>`);
}

/** What a module imports at once, and what those do. */
function importsOf(id, graph) {
  const reached = new Set([id]);
  for (const next of reached)
    for (const imported of graph.getModuleInfo(next)?.importedIds ?? []) reached.add(imported);
  return reached;
}

/** Large parts that most runs never use. */
const seldomUsed = {
  webassembly:
    /src\/machine\/recompiler\/(?!(recompiler|open-trigger|policy|warmth|workspaces|layout|wasm)\.ts)/,
  systems: /src\/machine\/(systems|chips)\//,
};

/** Left alone, the bundler cuts what `run` needs into dozens of files, and each costs its start a fraction of a millisecond. */
function chunkOf(id, graph) {
  const needs = (entry) => importsOf(normalizePath(join(root, 'src/cli', entry)), graph).has(id);
  if (id.endsWith('src/cli/main.ts') || id.endsWith('src/cli/commands/run.ts')) return null;
  if (needs('main.ts')) return 'common';
  if (!needs('commands/run.ts')) return null;
  if (needs('commands/asm.ts')) return 'basics';
  return Object.keys(seldomUsed).find((name) => seldomUsed[name].test(id)) ?? 'running';
}

/** The command line is bundled, as CommonJS, because Node takes far longer to load many files, or ES modules. */
export async function buildCli() {
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    // Left to the bundler, TypeScript's const enums become plain numbers, which the interpreter's switch needs.
    oxc: false,
    // These two run files of their own. As they are ES modules, only import() can load them.
    ssr: { noExternal: true, external: ['tinypool', 'open'] },
    plugins: [deferChildProcess, loadChunksOnUse, withPrebuiltInterpreter],
    build: {
      ssr: true,
      target: 'node20',
      outDir: 'dist/cli',
      license: { fileName: 'LICENSES.md' },
      rolldownOptions: {
        input: {
          hexpad: 'src/cli/start/hexpad.ts',
          main: 'src/cli/main.ts',
          'batch-job': 'src/cli/headless/batch-job.ts',
        },
        output: {
          format: 'cjs',
          // One flat folder, so that every chunk finds its neighbours at the same relative path.
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          codeSplitting: {
            groups: [{ debugName: 'start-up', name: chunkOf, includeDependenciesRecursively: false }],
          },
          comments: { annotation: false, jsdoc: false },
          // Less to parse, and the names in a bug's report still mean something.
          minify: {
            compress: false,
            mangle: { toplevel: false, keepNames: true },
            codegen: { removeWhitespace: true },
          },
        },
      },
    },
  });
  writeFileSync(join(root, 'dist/cli/package.json'), '{ "type": "commonjs" }\n');
  writeFileSync(join(root, 'dist/cli/screen.html'), await screenPage());
  chmodSync(join(root, 'dist/cli/hexpad.js'), 0o755);
}
