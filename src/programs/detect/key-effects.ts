import { mix } from '../../base/hash.js';
import type { Task } from '../../base/task.js';
import { Op } from '../../isa/instruction.js';
import type { Machine, Runnable } from '../../machine/machine.js';
import { Reg } from '../../machine/state.js';
import { paintingOps } from '../../trace/effects.js';
import { budgetFor, Trial, type Watcher } from '../../trace/trial.js';
import { allKeys, anyKey, bitsOf, hasKey } from '../controls.js';
import { type Motion, motionIn, type Sprite } from './motion.js';

/** What holding one key did at one moment of play, that holding none did not. */
export interface KeyEffect {
  readonly key: number;
  readonly motion: Motion | undefined;
}

export interface Moment {
  /** The keys that the program tested, a bit each; after a wait for any key, those that it treats apart. */
  readonly tested: number;
  readonly effects: readonly KeyEffect[];
}

/** In watched instructions. `start` is for coming to the first test of a key. */
const budget = { all: 600_000, start: 250_000, experiment: 5000 };
const mostMoments = 24;

/** A key is held, let go, and its effect awaited: for so many turns that test keys, and `longest` of any kind. */
const experiment = { hold: 10, turns: 16, longest: 90 };

/** How many sprites are remembered from before a moment. */
const recentSprites = 256;

interface Outcome {
  readonly sprites: readonly Sprite[];
  /** The same for runs that show and sound the same. */
  readonly signature: number;
  /** The same for runs that take the same way through the code. */
  readonly path: number;
  readonly tested: number;
}

const otherOutput = new Set([...paintingOps, Op.SetSound]);

class SpriteLog implements Watcher {
  sprites: Sprite[] = [];
  signature = 1;
  path = 1;
  private hasJustDrawn = false;

  constructor(private readonly machine: Machine) {}

  before(op: Op, opcode: number, address: number): void {
    this.path = mix(this.path, address);
    const { v, registers } = this.machine.core.state;
    if (this.hasJustDrawn) this.sprites[this.sprites.length - 1].collided = v[15] !== 0;
    this.hasJustDrawn = false;
    if (op === Op.Draw) {
      const [x, y, image] = [v[(opcode >> 8) & 15], v[(opcode >> 4) & 15], registers[Reg.I]];
      this.sprites.push({ drawnBy: address, x, y, image, collided: false });
      this.hasJustDrawn = true;
      this.signature = mix(mix(mix(this.signature, address), (x << 8) | y), image);
    } else if (otherOutput.has(op)) this.signature = mix(this.signature, address);
  }

  take(): Sprite[] {
    const { sprites } = this;
    [this.sprites, this.signature, this.path, this.hasJustDrawn] = [[], 1, 1, false];
    return sprites;
  }
}

function hold(trial: Trial, log: SpriteLog, key: number | undefined): Outcome {
  const { machine } = trial;
  const end = trial.work + budget.experiment;
  let tested = 0;
  let down = key;
  if (down !== undefined) machine.press(down);
  for (let turn = 0, asked = 0; turn < experiment.longest && asked < experiment.turns; turn++) {
    if (trial.work >= end || trial.isOver) break;
    const waits = trial.runTurn() === 'wait';
    tested |= waits ? anyKey : trial.keysRead;
    if (waits || trial.keysRead !== 0) asked++;
    const isSpent =
      asked > experiment.hold || (waits && turn > 0) || trial.work > end - budget.experiment / 3;
    if (down === undefined || !isSpent) continue;
    machine.release(down);
    down = undefined;
  }
  if (down !== undefined) machine.release(down);
  const { signature, path } = log;
  return { sprites: log.take(), signature, path, tested };
}

function commonest(outcomes: readonly Outcome[], trait: 'signature' | 'path'): Outcome {
  const share = (one: Outcome) => outcomes.filter((other) => other[trait] === one[trait]).length;
  return outcomes.reduce((best, outcome) => (share(outcome) > share(best) ? outcome : best));
}

function* examine(trial: Trial, log: SpriteLog, past: readonly Sprite[]): Task<Moment> {
  const { machine } = trial;
  const { width, height } = machine.screen;
  const goBack = trial.mark();
  const tryKey = (key?: number) => {
    const outcome = hold(trial, log, key);
    goBack();
    return outcome;
  };
  const untouched = tryKey();
  const tested = untouched.tested | trial.keysRead;
  const keys = allKeys.filter((key) => hasKey(tested, key));
  const outcomes: Outcome[] = [];
  for (const key of keys) {
    outcomes.push(tryKey(key));
    yield;
  }
  // Where any key is taken, those that mean nothing all do the same.
  const idle = tested === anyKey ? commonest(outcomes, 'signature') : untouched;
  const scene = { width, height, past, idle: idle.sprites };
  const effects = outcomes.flatMap(({ signature, sprites }, k) =>
    signature === idle.signature || signature === untouched.signature
      ? []
      : [{ key: keys[k], motion: motionIn(scene, sprites) }],
  );
  if (tested !== anyKey) return { tested, effects };
  const { path } = commonest(outcomes, 'path');
  return { tested: bitsOf(keys.filter((_, k) => outcomes[k].path !== path)), effects };
}

/** Plays a program, and at several moments holds each key in turn to see what it does. */
export function* findKeyEffects(program: Runnable): Task<Moment[]> {
  const trial = new Trial(program);
  const log = (trial.watcher = new SpriteLog(trial.machine));
  const moments: Moment[] = [];
  let past: Sprite[] = [];
  const remember = (sprites: readonly Sprite[]) => (past = [...past, ...sprites].slice(-recentSprites));
  let [turnsLeft, fruitful, fruitless, followed] = [0, 0, 0, 0];
  const hasBudget = () => trial.work < budgetFor(program, moments.length > 0 ? budget.all : budget.start);
  while (hasBudget() && fruitful < mostMoments) {
    if (trial.isOver) {
      // Short games end before they have shown much, so they are played again.
      if (fruitful === 0) break;
      trial.restart();
    }
    const end = trial.playTurn({ skim: true });
    if (log.sprites.length > 0) remember(log.take());
    yield;
    const asks = end === 'wait' || trial.keysRead !== 0;
    if (!asks || --turnsLeft > 0 || trial.player.held !== undefined) continue;
    log.take();
    const moment = yield* examine(trial, log, past);
    moments.push(moment);
    fruitless = moment.effects.length > 0 ? 0 : fruitless + 1;
    if (fruitless === 0) fruitful++;
    turnsLeft = (end === 'wait' ? 3 : 12) + 2 * fruitful + 8 * fruitless;

    // A cursor often starts in a corner, and shows its other ways only once it has moved.
    const step = moment.effects.find(({ key, motion }) => motion?.existed && !hasKey(followed, key));
    if (!step) continue;
    followed |= 1 << step.key;
    remember(hold(trial, log, step.key).sprites);
    turnsLeft = 0;
  }
  return moments;
}
