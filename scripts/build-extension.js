// Builds the VS Code extension: `node scripts/build-extension.js [FILE.vsix]`.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { prepareCheckout, root } from './prepare-checkout.js';

const sources = join(root, 'src/editors/vscode');

/** Packs the command line as it is built now. */
export async function buildExtension(output) {
  const { build, runnerImport } = await import('vite');
  const { createVSIX } = await import('@vscode/vsce');
  const folder = mkdtempSync(join(tmpdir(), 'hexpad-extension-'));
  try {
    await build({
      root,
      configFile: false,
      logLevel: 'warn',
      ssr: { noExternal: true, external: ['vscode'] },
      build: {
        ssr: join(sources, 'extension.ts'),
        target: 'node20',
        outDir: folder,
        emptyOutDir: false,
        minify: true,
        license: { fileName: 'LICENSES.md' },
        rolldownOptions: { external: ['vscode'], output: { format: 'cjs', entryFileNames: 'extension.js' } },
      },
    });
    const { module } = await runnerImport(join(sources, 'manifest.ts'), { configFile: false });
    for (const [name, content] of Object.entries(module.generatedFiles))
      writeFileSync(join(folder, name), JSON.stringify(content, null, 2));
    const copies = {
      cli: 'dist/cli',
      'web/standalone.html': 'dist/web/standalone.html',
      'icon.png': 'dist/web/icon-192.png',
      'README.md': 'src/editors/vscode/README.md',
      LICENSE: 'LICENSE',
    };
    for (const [to, from] of Object.entries(copies))
      cpSync(join(root, from), join(folder, to), {
        recursive: true,
        filter: (path) => !path.endsWith('code-cache'),
      });
    writeFileSync(join(folder, '.vscodeignore'), '');
    await createVSIX({ cwd: folder, packagePath: output, dependencies: false, allowMissingRepository: true });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  prepareCheckout();
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  await buildExtension(resolve(process.argv[2] ?? join(root, `hexpad-${version}.vsix`)));
}
