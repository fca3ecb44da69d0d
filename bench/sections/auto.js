import { archivePrograms, examples } from '../programs.js';
import { freshRun, printTable, times } from '../support.js';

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

/** Short runs vary by more than is allowed, so one that seems to lose gets so many times the rounds again. */
const patience = 5;

/**
 * The best time of `auto` against the interpreter's best, from new processes in turns. They have one thread, or it
 * would be chance whether Node's optimiser finished within a short run.
 */
function compare(job, rounds) {
  const best = { auto: Infinity, interpreter: Infinity };
  const ratio = () => best.auto / best.interpreter;
  function time(count) {
    for (let round = 0; round < count; round++)
      for (const engine in best)
        best[engine] = Math.min(best[engine], freshRun({ engine, ...job }, '--single-threaded').seconds);
  }
  time(rounds);
  if (ratio() > allowed) time(patience * rounds);
  return { ratio: ratio(), loss: 1000 * (best.auto - best.interpreter) };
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
