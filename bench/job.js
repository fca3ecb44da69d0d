// Runs one job given as JSON, and prints its final state with the seconds and the memory that it took.
import { readFileSync } from 'node:fs';
import { Machine } from 'hexpad';
import { scriptedKeys } from './keys.js';

// `machines` live side by side; `plays` follow each other, each on a new machine.
const {
  rom,
  frames,
  played,
  machines = 1,
  plays = 1,
  frameByFrame,
  ...options
} = JSON.parse(process.argv[2]);
const program = readFileSync(rom);
const keys = played ? scriptedKeys(frames) : [];

function run(machine) {
  if (frameByFrame) for (let frame = 0; frame < frames; frame++) machine.run({ frames: 1, keys });
  else machine.run({ frames, keys });
}

// Processor time, as baseline.c counts it. It includes the threads that optimise in the background.
const start = process.cpuUsage();
const clockStart = performance.now();
let live;
for (let play = 0; play < plays; play++) {
  live = [new Machine(program, options)];
  while (live.length < machines) live.push(live[0].clone());
  live.forEach(run);
}
const clockSeconds = (performance.now() - clockStart) / 1000 / plays;
const { user, system } = process.cpuUsage(start);
const seconds = (user + system) / 1e6 / plays;

const peakMiB = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ seconds, clockSeconds, peakMiB, engine: live[0].engine, ...live[0].toJSON() }));
