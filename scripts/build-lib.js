import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { prebuiltInterpreter, writerPath } from './prebuilt-interpreter.js';
import { node, root } from './prepare-checkout.js';

/** Modules with types for bundlers, and the same in one file for runtimes, which take a millisecond to load each. */
export async function buildLib() {
  rmSync(join(root, 'dist/lib'), { recursive: true, force: true });
  if (node('node_modules/typescript/bin/tsc', ['-p', 'tsconfig.lib.json'])) process.exit(1);
  writeFileSync(join(root, `dist/lib/${writerPath}.js`), await prebuiltInterpreter());
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    build: {
      lib: { entry: 'dist/lib/index.js', formats: ['es'], fileName: 'bundle' },
      minify: false,
      license: { fileName: 'LICENSES.md' },
      outDir: 'dist/lib',
      emptyOutDir: false,
      rolldownOptions: {
        output: { codeSplitting: false, keepNames: true, comments: false },
      },
    },
  });
}
