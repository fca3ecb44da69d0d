import { mix } from '../base/hash.js';
import { Op } from '../isa/instruction.js';
import type { Machine } from '../machine/machine.js';
import { Reg } from '../machine/state.js';
import { nextEffects, paintingOps } from '../trace/effects.js';
import { siteAt } from '../trace/place.js';
import type { Slices } from './slices.js';
import { restingPlace, Stepper, type TimedSite } from '../trace/stepper.js';

/** Something that a program shows or sounds. */
export interface OutputEvent {
  readonly site: TimedSite;
  /** The same for the same instruction with the same operands and sprite. */
  readonly signature: number;
  /** How often the delay timer had been set before. */
  readonly timerStarts: number;
  /** It removes pixels or beeps, and so is a part of something whose speed can be noticed. */
  moves: boolean;
  /** How many frames it ended or held up. */
  waits: number;
}

/** What a program does for a while, apart from when it does it. */
export interface OutputLog {
  readonly events: readonly OutputEvent[];
  readonly restsAt: number | undefined;
}

function signatureOf({ core, settings }: Machine, address: number, glyph: number): number {
  const { opcode, reads } = nextEffects(core);
  let hash = mix(mix(1, address), opcode);
  for (let x = 0; x < 16; x++) if ((reads.registers >> x) & 1) hash = mix(hash, core.state.v[x]);
  const { address: from = 0, length = 0 } = reads.memory ?? {};
  // A font lies outside the program, and differs between platforms.
  if (from < settings.loadAddress || from >= settings.memorySize) return length > 0 ? mix(hash, glyph) : hash;
  for (let k = 0; k < length; k++) hash = mix(hash, core.readByte(from + k));
  return hash;
}

/** Runs a machine on, with its keys as they are, for `frames` or until `work` instructions have been looked at. */
export function* recordOutput(machine: Machine, limits: { frames: number; work: number }): Slices<OutputLog> {
  const { core } = machine;
  const events: OutputEvent[] = [];
  let timerStarts = 0;
  let glyph = 0;
  let anythingDrawn = machine.screen.pixels.some(Boolean);
  let hadBudget = false;
  const isOutput = (op: Op) => paintingOps.has(op) || op === Op.SetSound;
  const stepper = new Stepper(machine, {
    before(op, opcode, address) {
      if (op === Op.SmallGlyph || op === Op.BigGlyph) glyph = core.state.v[(opcode >> 8) & 15] & 15;
      if (op === Op.SetDelay) timerStarts++;
      if (!isOutput(op)) return;
      const site = { ...siteAt(core, address), frame: machine.frames - 1 };
      events.push({
        site,
        signature: signatureOf(machine, address, glyph),
        timerStarts,
        moves: false,
        waits: 0,
      });
      hadBudget = core.state.registers[Reg.Budget] > 1;
    },
    after(op) {
      if (!isOutput(op)) return;
      const event = events[events.length - 1];
      event.moves = op === Op.Draw ? core.state.v[15] !== 0 : op === Op.SetSound || anythingDrawn;
      event.waits = Number(hadBudget && !core.midFrame) + core.state.registers[Reg.Stall];
      if (op === Op.Draw || op === Op.Clear) anythingDrawn = op === Op.Draw;
    },
  });
  for (let frame = 0; frame < limits.frames && stepper.work < limits.work; frame++) {
    if (restingPlace(machine) !== undefined || core.needsKey) break;
    core.beginFrame();
    stepper.finishFrame();
    yield frame / limits.frames;
  }
  return { events, restsAt: restingPlace(machine) };
}
