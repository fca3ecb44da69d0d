#!/usr/bin/env node
// Parsing and compiling would be a fifth of a short run, so the command line starts from what V8 made of it before.
import { CodeCache } from './code-cache.js';
import { chunkLoader } from './load-chunk.js';

const folder = import.meta.dirname;

/** A cache has only the functions that ran, so each command has its own, which its help must not fill. */
function purposeOf(args: readonly string[]): string {
  if (args.includes('--help') || args.includes('-h')) return 'help';
  return /^[a-z]+$/.test(args[0] ?? '') ? args[0] : 'other';
}

// Node's own cache, which Node 20 lacks, has the same switch.
const cache = process.env.NODE_DISABLE_COMPILE_CACHE
  ? undefined
  : new CodeCache(folder, purposeOf(process.argv.slice(2)));

process.on('exit', (status) => {
  if (status === 0) cache?.save();
});

chunkLoader(folder, cache)('./main.js');
