import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, runnerImport } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { withPrebuiltInterpreter } from './prebuilt-interpreter.js';
import { root } from './prepare-checkout.js';
import { webIcons } from './web-icons.js';

const web = join(root, 'src/web');

const common = {
  root: web,
  configFile: false,
  logLevel: 'warn',
  // Left to the bundler, TypeScript's const enums become plain numbers, which the interpreter's switch needs.
  oxc: false,
  plugins: [withPrebuiltInterpreter],
};

/** One script with all that it imports, its style and their licences, as text. */
async function bundle(entry, define) {
  const { output } = await build({
    ...common,
    define,
    build: {
      write: false,
      cssCodeSplit: false,
      modulePreload: false,
      license: { fileName: 'LICENSES.md' },
      rolldownOptions: { input: join(web, entry), output: { codeSplitting: false } },
    },
  });
  const asset = (ending) => output.find(({ fileName }) => fileName.endsWith(ending))?.source;
  return { script: output[0].code, style: asset('.css'), licenses: asset('.md') };
}

/** The template of `hexpad export`. A page opened from disk may load a worklet only from a data address. */
async function standalonePage(worklet) {
  const WORKLET_URL = JSON.stringify(
    `data:text/javascript;base64,${Buffer.from(worklet).toString('base64')}`,
  );
  const { script, style, licenses } = await bundle('standalone.tsx', { WORKLET_URL });
  if (/<\/script|<!--/i.test(script)) throw new Error('the script would end its own element');
  const notices = `This player is hexpad.\n\n${readFileSync(join(root, 'LICENSE'), 'utf8')}\n${licenses}`;
  return readFileSync(join(web, 'standalone.html'), 'utf8').replace(
    /<!--.*-->/,
    () =>
      `<style>${style}</style><script type="module">${script}</script><!--\n${notices.replaceAll('--', '- ')}-->`,
  );
}

/** Assembled now, so that the page needs no assembler for its first frame. */
async function examples() {
  const folder = join(root, 'examples');
  const names = readdirSync(folder).filter((name) => name.endsWith('.8o'));
  const source = async (path) => (await runnerImport(join(root, path), { configFile: false })).module;
  const { loadProgram } = await source('src/programs/load.ts');
  const { toPortable } = await source('src/programs/portable.ts');
  const programs = names.map((name) => {
    const text = readFileSync(join(folder, name), 'utf8');
    const [, title, description] = /^# *([^:\n]+)(?:: *(.+))?/.exec(text) ?? [];
    return toPortable({ title, description, ...loadProgram(text, { name }) });
  });
  // The page opens on the first, and the largest has the most to show.
  return programs.sort((a, b) => b.bytes.length - a.bytes.length);
}

const emit = (files) => ({
  name: 'emit-files',
  generateBundle() {
    for (const [fileName, source] of Object.entries(files))
      this.emitFile({ type: 'asset', fileName, source });
  },
});

const offline = () =>
  VitePWA({
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: 'hexpad',
      short_name: 'hexpad',
      description: 'Play, write and debug CHIP-8 programs.',
      background_color: '#0b0d12',
      theme_color: '#0b0d12',
      icons: [192, 512].flatMap((size) =>
        ['any', 'maskable'].map((purpose) => ({
          src: `icon-${size}.png`,
          sizes: `${size}x${size}`,
          type: 'image/png',
          purpose,
        })),
      ),
    },
    workbox: {
      globPatterns: ['**/*.{js,css,html,svg,png}', 'examples.json'],
      inlineWorkboxRuntime: true,
      skipWaiting: true,
      clientsClaim: true,
      // The network comes first, so that a newer hexpad, or anything else on the same local port, shows at once.
      directoryIndex: null,
      navigateFallback: null,
      runtimeCaching: [
        {
          urlPattern: ({ request }) => request.mode === 'navigate',
          handler: 'NetworkOnly',
          options: { precacheFallback: { fallbackURL: 'index.html' } },
        },
      ],
    },
  });

export async function buildWeb() {
  const { script: worklet } = await bundle('play/worklet.ts');
  const workletName = `assets/worklet-${createHash('sha1').update(worklet).digest('hex').slice(0, 8)}.js`;
  const files = {
    ...webIcons(),
    [workletName]: worklet,
    'standalone.html': await standalonePage(worklet),
    'examples.json': JSON.stringify(await examples()),
    // What a static host serves where `hexpad play` would name a program.
    'program.json': '{}',
  };
  await build({
    ...common,
    base: './',
    define: { WORKLET_URL: JSON.stringify(workletName) },
    plugins: [...common.plugins, emit(files), offline()],
    resolve: { alias: { './recompiler/recompiler.js': join(root, 'src/machine/recompiler/on-demand.ts') } },
    build: {
      outDir: join(root, 'dist/web'),
      emptyOutDir: true,
      // In kB. The largest is the workbench with its editor, which is fetched only when it is opened.
      chunkSizeWarningLimit: 600,
      modulePreload: { polyfill: false },
      license: { fileName: 'LICENSES.md' },
    },
  });
}
