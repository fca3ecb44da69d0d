import { Op } from '../../isa/instruction.js';
import type { Core } from '../core.js';
import { Reg } from '../state.js';
import { Kind, readGraph, type Step } from './graph.js';
import { longestUnchecked } from './handover.js';
import { chooseInlined } from './inlining.js';
import type { Observations } from './observations.js';
import type { Target } from './scope.js';
import { arrange, isLoop, type Item, successorsOf } from './structure.js';

/** All that is decided about a program before code is written. */
export interface Plan {
  readonly items: readonly Item[];
  /** In the order of `items`. */
  readonly steps: readonly Step[];
  readonly sources: ReadonlySet<number>;
  /** The steps that can be reached by number, counted from 1 in the order of `items`. */
  readonly numbers: ReadonlyMap<Step, number>;
  /** Where the time is checked, and for how many instructions: the longest path to the next check. */
  readonly checks: ReadonlyMap<Step, number>;
  readonly assumed: Target['assumed'];
}

const instructionsIn = ({ kind, guarded }: Step) => (kind !== Kind.Run ? 0 : guarded ? 2 : 1);

export function makePlan(core: Core, seen: Observations): Plan {
  const plain = readGraph(core, seen);
  const inlined = chooseInlined(plain);
  const graph = inlined.size > 0 ? readGraph(core, seen, inlined) : plain;
  const items = arrange(graph.steps);

  const steps: Step[] = [];
  const headers = new Set<Step>();
  const numbered = new Set<Step>();
  /** For each step, the first position of the innermost loop that it is inside but does not head. */
  const loopStarts = new Map<Step, number>();
  (function visit(items: readonly Item[], start: number, outerStart: number) {
    for (const item of items) {
      if (isLoop(item)) {
        headers.add(item.header);
        visit(item.items, steps.length, start);
      } else {
        loopStarts.set(item, steps.length === start ? outerStart : start);
        steps.push(item);
      }
    }
  })(items, 0, 0);

  steps.forEach((step, position) => {
    // Every loop of the program can be entered from the interpreter, so that a new slice soon finds its way in.
    if (headers.has(step) && step.frame.depth === 0 && step.frame.steps.get(step.address) === step)
      step.isEntry = true;
    if (step.kind === Kind.Leave) step.isEntry = false;
    if (step.isEntry) numbered.add(step);
    // A branch into the middle of a loop has to go through its header, and say where it is bound.
    for (const next of successorsOf(step)) if (position < (loopStarts.get(next) ?? 0)) numbered.add(next);
  });
  const numbers = new Map(steps.filter((step) => numbered.has(step)).map((step, k) => [step, k + 1]));

  const { vblank } = core.settings.quirks;
  const afterWaits = new Set(steps.filter(({ op }) => vblank && op === Op.Draw).map(({ next }) => next));
  const checks = new Map<Step, number>();
  const unchecked = new Map<Step, number>();
  for (const step of steps.toReversed()) {
    const length =
      instructionsIn(step) + Math.max(0, ...successorsOf(step).map((next) => unchecked.get(next) ?? 0));
    if (step.isEntry || headers.has(step) || afterWaits.has(step) || length >= longestUnchecked)
      checks.set(step, length);
    else unchecked.set(step, length);
  }

  const { registers } = core.state;
  const highResolution = seen.changesScreen ? undefined : registers[Reg.HighResolution] === 1;
  const singlePlane =
    !seen.changesScreen &&
    registers[Reg.Planes] === 1 &&
    !steps.some(({ op, opcode }) => op === Op.SelectPlanes && opcode !== 0xf101);
  return { items, steps, sources: graph.sources, numbers, checks, assumed: { highResolution, singlePlane } };
}
