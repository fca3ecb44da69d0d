import { archivePrograms, examples } from '../programs.js';
import { freshRun, median, printTable, times } from '../support.js';

const runs = {
  '600 frames, no keys': { frames: 600 },
  '600 frames': { frames: 600, played: true },
  '6,000 frames, one a call': { frames: 6000, played: true, frameByFrame: true },
  '6,000 frames': { frames: 6000, played: true },
  '60,000 frames, no keys': { frames: 60_000 },
  '60,000 frames': { frames: 60_000, played: true },
  // How much of the above is chance.
  '600 frames, the interpreter itself': { frames: 600, played: true, engine: 'interpreter' },
};

const allowed = 1.1;

/** Short runs vary by more than is allowed, so one that seems to lose gets more rounds, up to so many times as many. */
const patience = 15;

/** The medians, over pairs of new processes, of the ratio and of the milliseconds lost, by the clock. */
function compare(job, rounds) {
  const time = (engine) => freshRun({ engine, ...job }).clockSeconds;
  const pairs = [];
  const ratio = () => median(pairs.map(([ours, theirs]) => ours / theirs));
  do for (let round = 0; round < rounds; round++) pairs.push([time('auto'), time('interpreter')]);
  while (ratio() > allowed && pairs.length < patience * rounds);
  return { ratio: ratio(), loss: 1000 * median(pairs.map(([ours, theirs]) => ours - theirs)) };
}

/** Whether `auto` ever costs time: each program with its author's options, against the interpreter. */
export function auto({ rounds, archive }) {
  const programs = [...examples(), ...archivePrograms().filter((_, k) => archive || k % 10 === 0)];
  const rows = Object.entries(runs).map(([run, job]) => {
    const results = programs
      .map(({ name, rom, options }) => ({
        name,
        ...compare({ rom, ...options, ...job }, rounds),
      }))
      .sort((a, b) => a.ratio - b.ratio);
    const show = ({ name, ratio }) => `${times(ratio)} ${name}`;
    return {
      run,
      best: show(results[0]),
      median: times(results[results.length >> 1].ratio),
      worst: show(results.at(-1)),
      'over 1.10×': results.filter(({ ratio }) => ratio > allowed).length,
      'most ms lost': Math.max(0, ...results.map(({ loss }) => loss)).toFixed(1),
    };
  });
  printTable(`Time of ${programs.length} programs under auto, as a multiple of the interpreter’s`, rows);
}
