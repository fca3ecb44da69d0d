import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const bin = here('../dist/cli/hexpad.js');
export const hexpad = await import('../dist/lib/index.js');

export const scratch = mkdtempSync(join(tmpdir(), 'hexpad-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Assembles one of our own programs, and gives the path of its binary. */
export function assembled(source) {
  const path = join(scratch, `${basename(source, '.8o')}.ch8`);
  writeFileSync(path, hexpad.assemble(readFileSync(here(source), 'utf8')).bytes);
  return path;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function secondsOf(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

// Extra certificates would add a tenth of a second to every start of Node, and flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const nodeWith =
  (variables) =>
  (...args) =>
    execFileSync(process.execPath, args.map(String), {
      encoding: 'utf8',
      env: { ...env, ...variables },
      maxBuffer: 1 << 28,
    });

export const node = nodeWith({});

/** One run in a new process, so that it pays for its own warming up and compiling. */
export const freshRun = (job) => JSON.parse(node(here('job.js'), JSON.stringify(job)));

export function printTable(title, rows) {
  const table = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  console.log(`\n${title}`);
  for (const row of table)
    console.log(row.map((cell, k) => (k ? cell.padStart(widths[k]) : cell.padEnd(widths[k]))).join('  '));
}

export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
