import { assembled, bin, here, median, node, nodeWith, printTable, secondsOf, times } from '../support.js';

/** The median time of `slow` over that of `quick`, taken in turns. */
function ratioOf(slow, quick, rounds) {
  const pairs = Array.from({ length: rounds }, () => [secondsOf(slow), secondsOf(quick)]);
  return median(pairs.map(([first]) => first)) / median(pairs.map(([, second]) => second));
}

export function hosts({ rounds }) {
  const life = assembled('workloads/life.8o');
  const heavy = ['--platform', 'xochip', '--ipf', 1e6, '--frames', 1000, '--json'];
  const batch = (jobs) => () => node(bin, 'batch', ...Array(32).fill(life), ...heavy, '--jobs', jobs);
  const uncached = nodeWith({ NODE_DISABLE_COMPILE_CACHE: '1' });
  const startUp = (command) => times(ratioOf(command, () => node('-e', 0), 21 * rounds));
  printTable('Other ratios', [
    {
      measure: 'time of "hexpad run" on a small program, to "node -e 0"',
      ratio: startUp(() => node(bin, 'run', life)),
    },
    { measure: 'the same without the code cache', ratio: startUp(() => uncached(bin, 'run', life)) },
    {
      measure: 'time to import the library, to "node -e 0"',
      ratio: startUp(() => node(here('../dist/lib/bundle.js'))),
    },
    {
      measure: 'speed of "hexpad batch" on two cores, to one',
      ratio: times(ratioOf(batch(1), batch(2), Math.ceil(rounds / 3))),
    },
  ]);
}
