import type { Observations } from './observations.js';
import type { Policy } from './policy.js';

/** Work that is known to come counts for less than work done: the program may end, wait or turn to other code. */
const doubt = 4;

/** A program is taken to go on for so many times as long as it has run. */
const optimism = 8;

/** About how many instructions follow a place that a branch goes to. */
const stepsPerPlace = 4;

/** What any module costs, as so many instructions in it. */
const moduleSteps = 50;

/** Tells when to compile a program: once interpreting it has cost, or is about to cost, as much as that would. */
export class CompileTrigger {
  /** How many times it has been compiled, and the size in steps of the last plan. */
  plans = 0;
  private size = 0;
  /** Instructions interpreted since then, and how many there must be for another look at the profile. */
  private debt = 0;
  private nextProfile: number;

  constructor(
    private readonly policy: Policy,
    private readonly seen: Observations,
    private readonly programSize: number,
  ) {
    this.nextProfile = policy.shortestProfile;
  }

  /** Takes the instructions just interpreted, and those that the present run is expected to interpret yet. */
  fires(interpreted: number, workAhead: number, isCompiled: boolean): boolean {
    const { seen } = this;
    const debt = (this.debt += interpreted);
    const means = debt + workAhead / doubt;
    if (debt < this.nextProfile || means < this.costOfHotCode) return false;
    this.nextProfile = debt * 1.25;
    // An instruction must run about `stepCost` more times to repay its compiling.
    seen.readProfile(Math.ceil((this.policy.stepCost * debt) / (optimism * debt + workAhead)), isCompiled);
    // The start of a long run shows little of a program, so one that is small beside the run is compiled whole.
    if (means >= this.costOf(2 * this.programSize)) seen.includeColdCode();
    return seen.hasNews && means >= this.costOfHotCode;
  }

  noteCompiled(steps: number): void {
    this.plans++;
    this.size = steps;
    this.debt = 0;
    this.nextProfile = this.policy.shortestProfile;
  }

  private get costOfHotCode(): number {
    return this.costOf(this.size + stepsPerPlace * this.seen.newlyHot);
  }

  /** A program is compiled again as it shows more of itself, but ever more reluctantly. */
  private costOf(steps: number): number {
    return (steps + moduleSteps) * this.policy.stepCost * 2 ** Math.min(this.plans, 10);
  }
}
