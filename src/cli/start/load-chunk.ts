import { readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { CodeCache } from './code-cache.js';

type Require = (id: string) => unknown;
type Body = (exports: unknown, require: Require, module: Module, path: string, folder: string) => void;

/** A `require` for the chunks of one flat folder, which compiles them with the help of a cache. */
export function chunkLoader(folder: string, cache: CodeCache | undefined): Require {
  const nodeRequire = createRequire(join(folder, 'main.js'));
  if (!cache) return nodeRequire;

  const load = (id: string): unknown => {
    if (!id.startsWith('./')) return nodeRequire(id);
    const path = join(folder, id);
    const loaded = nodeRequire.cache[path];
    if (loaded) return loaded.exports;
    const source = readFileSync(path);
    // A script that comes from a cache cannot import.
    if (source.includes('import(')) return nodeRequire(id);

    const code = `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`;
    const script = cache.compile(
      id,
      source,
      (cachedData) => new Script(code, { filename: path, cachedData }),
    );
    const module = (nodeRequire.cache[path] = Object.assign(new Module(path), { loaded: true }));
    (script.runInThisContext() as Body)(module.exports, chunkRequire, module, path, folder);
    return module.exports;
  };
  const chunkRequire = Object.assign(load, nodeRequire);
  return chunkRequire;
}
