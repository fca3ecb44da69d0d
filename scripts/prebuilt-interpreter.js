// Writing the interpreter in WebAssembly takes a cold process ten times as long as loading it, so the build does that.
import { join } from 'node:path';
import { build, normalizePath } from 'vite';
import { root } from './prepare-checkout.js';

export const writerPath = 'machine/recompiler/wasm-interpreter';

const writerSource = normalizePath(join(root, `src/${writerPath}.ts`));

async function writeModule() {
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'warn',
    oxc: false,
    ssr: { noExternal: true },
    build: { ssr: writerSource, write: false },
  });
  const writer = await import(
    `data:text/javascript;base64,${Buffer.from(output[0].code).toString('base64')}`
  );
  const bytes = writer.encodeInterpreter();
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  // JSON is the quickest text to turn into bytes with no code to warm up.
  const buffer = `new Int32Array(JSON.parse('[${words}]')).buffer`;
  return `export const encodeInterpreter = () => new Uint8Array(${buffer}, 0, ${bytes.length});\n`;
}

let written;

/** A module with the exports of wasm-interpreter.ts, that has the bytes ready. */
export const prebuiltInterpreter = () => (written ??= writeModule());

export const withPrebuiltInterpreter = {
  name: 'prebuilt-interpreter',
  load: { filter: { id: writerSource }, handler: prebuiltInterpreter },
};
