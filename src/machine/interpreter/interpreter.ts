import { decoderFor } from '../../isa/decode.js';
import { bigFontOffset, bigGlyphSize, smallGlyphSize } from '../../isa/fonts.js';
import { Op } from '../../isa/instruction.js';
import { indexAdvance } from '../../isa/quirks.js';
import type { Core } from '../core.js';
import { isSlowSprite } from '../display.js';
import type { Engine } from '../engine.js';
import type { FaultKind } from '../faults.js';
import { randomByte } from '../random.js';
import { Offset, Reg, Run, stackLimit } from '../state.js';
import { IdleWatch } from './idle-watch.js';

/** With fewer instructions left than this, running an idle loop is cheaper than noticing it. */
const worthSkipping = 24;

/** Beginning and ending a frame, as so many instructions. */
export const frameCost = 8;

/** A run never outlasts a call of `run`, so all machines can share one. */
const idleWatch = new IdleWatch();

export class Interpreter implements Engine {
  readonly active = 'interpreter';
  /** Told of every write to memory by the program. */
  onStore: ((address: number, length: number) => void) | undefined;
  /** The instructions that have really run, and the budgets that they had, with `frameCost` for each call. */
  work = 0;
  time = 0;

  private readonly pcMask: number;
  private readonly indexMask: number;

  /** The debugger gives `ops` of its own, in which the opcodes that it must look at are unknown. */
  constructor(
    private readonly core: Core,
    private readonly ops = decoderFor(core.platform).ops,
  ) {
    this.pcMask = core.pcMask;
    this.indexMask = core.indexMask;
  }

  memoryChanged(): void {
    // It reads every instruction afresh, so it has nothing to forget.
  }

  // One long function, because pc, I and the budget stay in the processor's registers only as locals.
  run(budget: number): number {
    const { core, ops, pcMask, indexMask } = this;
    const { state, display, settings, platform } = core;
    const { registers, v, memory, stack } = state;
    const { quirks } = settings;
    const memoryMask = memory.length - 1;
    let pc = registers[Reg.Pc];
    let i = registers[Reg.I];
    let left = budget;
    let skipped = 0;
    let quiet = false;
    let fault: FaultKind | undefined;

    running: while (left > 0) {
      const high = memory[pc];
      const nn = memory[(pc + 1) & pcMask];
      const opcode = (high << 8) | nn;
      const op: Op = ops[opcode];
      const x = high & 15;
      pc = (pc + 2) & pcMask;
      left--;

      // Each case continues the loop, leaves it, or breaks out of the switch to skip the next instruction.
      switch (op) {
        case Op.Ignore:
          continue;
        case Op.Jump: {
          const target = opcode & 0xfff;
          if (((target + 2) & pcMask) === pc) {
            skipped += left;
            left = 0;
          }
          pc = target;
          continue;
        }
        case Op.JumpOffset:
          pc = ((opcode & 0xfff) + v[quirks.jump ? x : 0]) & pcMask;
          continue;
        case Op.Call:
          if (registers[Reg.Depth] === stackLimit) {
            if (!quirks.cyclicStack) {
              fault = 'stackOverflow';
              break running;
            }
            stack.copyWithin(0, 1);
            registers[Reg.Depth]--;
          }
          stack[registers[Reg.Depth]++] = pc;
          pc = opcode & 0xfff;
          continue;
        case Op.Return:
          if (registers[Reg.Depth] === 0) {
            fault = 'stackUnderflow';
            break running;
          }
          pc = stack[--registers[Reg.Depth]];
          continue;

        case Op.SkipIfEqual:
          if (v[x] === nn) break;
          continue;
        case Op.SkipIfNotEqual:
          if (v[x] !== nn) break;
          continue;
        case Op.SkipIfSame:
          if (v[x] === v[nn >> 4]) break;
          continue;
        case Op.SkipIfDifferent:
          if (v[x] !== v[nn >> 4]) break;
          continue;
        case Op.SkipIfKey:
        case Op.SkipIfNotKey:
        case Op.ReadDelay: {
          if (left > worthSkipping) {
            const remaining = idleWatch.poll(state, pc, i, left, quiet);
            skipped += left - remaining;
            left = remaining;
            quiet = true;
          }
          if (op === Op.ReadDelay) {
            v[x] = registers[Reg.Delay];
            continue;
          }
          const key = 1 << (v[x] & 15);
          registers[Reg.KeysRead] |= key;
          if (((registers[Reg.Keys] & key) !== 0) === (op === Op.SkipIfKey)) break;
          continue;
        }

        case Op.Set:
          v[x] = nn;
          continue;
        case Op.Increase:
          v[x] += nn;
          continue;
        case Op.Copy:
          v[x] = v[nn >> 4];
          continue;
        case Op.Or:
          v[x] |= v[nn >> 4];
          if (quirks.logic) v[15] = 0;
          continue;
        case Op.And:
          v[x] &= v[nn >> 4];
          if (quirks.logic) v[15] = 0;
          continue;
        case Op.Xor:
          v[x] ^= v[nn >> 4];
          if (quirks.logic) v[15] = 0;
          continue;
        case Op.Add: {
          const sum = v[x] + v[nn >> 4];
          v[x] = sum;
          v[15] = sum >> 8;
          continue;
        }
        case Op.Subtract: {
          const difference = 256 + v[x] - v[nn >> 4];
          v[x] = difference;
          v[15] = difference >> 8;
          continue;
        }
        case Op.SubtractFrom: {
          const difference = 256 + v[nn >> 4] - v[x];
          v[x] = difference;
          v[15] = difference >> 8;
          continue;
        }
        case Op.ShiftRight: {
          const source = v[quirks.shift ? x : nn >> 4];
          v[x] = source >> 1;
          v[15] = source & 1;
          continue;
        }
        case Op.ShiftLeft: {
          const source = v[quirks.shift ? x : nn >> 4];
          v[x] = source << 1;
          v[15] = source >> 7;
          continue;
        }

        case Op.SetIndex:
          i = opcode & 0xfff;
          continue;
        case Op.LongIndex:
          i = (nn << 16) | (memory[pc] << 8) | memory[(pc + 1) & pcMask];
          pc = (pc + 2) & pcMask;
          continue;
        case Op.AddIndex:
          if (i + v[x] > 0xfff && platform.calculatorLimits) {
            fault = 'indexOverflow';
            break running;
          }
          i = (i + v[x]) & indexMask;
          continue;
        case Op.SmallGlyph:
          i = settings.fontAddress + (v[x] & 15) * smallGlyphSize;
          continue;
        case Op.BigGlyph:
          i = settings.fontAddress + bigFontOffset + (v[x] & 15) * bigGlyphSize;
          continue;
        case Op.Load:
          for (let k = 0; k <= x; k++) v[k] = memory[(i + k) & memoryMask];
          i = (i + indexAdvance(quirks, x)) & indexMask;
          continue;
        case Op.Save:
          for (let k = 0; k <= x; k++) memory[(i + k) & memoryMask] = v[k];
          this.onStore?.(i, x + 1);
          i = (i + indexAdvance(quirks, x)) & indexMask;
          quiet = false;
          continue;

        case Op.Random:
          v[x] = randomByte(registers) & nn;
          quiet = false;
          continue;
        case Op.Draw: {
          const column = v[x];
          v[15] = display.draw(state, column, v[nn >> 4], nn & 15, i);
          quiet = false;
          if ((quirks.vblank || quirks.slowDraw) && this.waitAfterDrawing(column, nn & 15)) break running;
          continue;
        }

        case Op.Platform:
          registers[Reg.Pc] = pc;
          registers[Reg.I] = i;
          core.platformInstruction?.(opcode);
          pc = registers[Reg.Pc] & pcMask;
          i = registers[Reg.I];
          quiet = false;
          if (registers[Reg.Status] === Run.Fault) left++;
          if (!core.midFrame) break running;
          continue;
        case Op.Exit:
        case Op.WaitKey:
          pc = (pc - 2) & pcMask;
          core.endFrame(op === Op.Exit ? Run.Exited : Run.Waiting);
          break running;
        default:
          fault = this.runRare(op, x, nn, i);
          quiet = false;
          if (fault || !core.midFrame) break running;
          continue;
      }
      pc = (pc + (ops[(memory[pc] << 8) | memory[(pc + 1) & pcMask]] === Op.LongIndex ? 4 : 2)) & pcMask;
    }

    if (fault) {
      core.raise(fault);
      pc = (pc - 2) & pcMask;
      left++;
    }
    registers[Reg.Pc] = pc;
    registers[Reg.I] = i;
    this.work += budget - left - skipped + frameCost;
    this.time += budget + frameCost;
    return budget - left;
  }

  /** Ends the frame if the quirks say that this sprite does, and tells whether they did. */
  private waitAfterDrawing(x: number, rows: number): boolean {
    const { core } = this;
    const { registers } = core.state;
    const { vblank, slowDraw } = core.settings.quirks;
    const slow = slowDraw && isSlowSprite(x, rows);
    const exempt = core.platform.highResolution === 'doubled' && registers[Reg.HighResolution] !== 0;
    if (!slow && (!vblank || exempt)) return false;
    registers[Reg.Stall] = slow ? 1 : 0;
    core.endFrame();
    return true;
  }

  /** The instructions that change neither pc nor I and are seldom hot, kept out of the way of those that are. */
  private runRare(op: Op, x: number, nn: number, i: number): FaultKind | undefined {
    const { core } = this;
    const { state, display } = core;
    const { registers, v, memory, bytes } = state;
    const { calculatorLimits } = core.platform;
    const memoryMask = memory.length - 1;
    switch (op) {
      case Op.Clear:
        display.clear(state);
        if (core.settings.quirks.slowDraw) core.endFrame();
        break;
      case Op.LowResolution:
      case Op.HighResolution:
        display.setResolution(state, op === Op.HighResolution);
        break;
      case Op.ScrollDown:
      case Op.ScrollUp:
        if (calculatorLimits && (nn & 15) === 0) return 'badOperand';
        display.scrollVertically(state, op === Op.ScrollDown ? nn & 15 : -(nn & 15));
        break;
      case Op.ScrollRight:
      case Op.ScrollLeft:
        display.scrollSideways(state, op === Op.ScrollRight);
        break;
      case Op.SelectPlanes:
        if (x >> core.platform.planes !== 0) return 'badOperand';
        registers[Reg.Planes] = x;
        break;
      case Op.SetDelay:
        registers[Reg.Delay] = v[x];
        break;
      case Op.SetSound:
        registers[Reg.Sound] = v[x];
        break;
      case Op.SetPitch:
        registers[Reg.Pitch] = v[x];
        break;
      case Op.LoadPattern:
        for (let k = 0; k < 16; k++) bytes[Offset.Pattern + k] = memory[(i + k) & memoryMask];
        registers[Reg.HasPattern] = 1;
        break;
      case Op.Decimal:
        memory[i & memoryMask] = v[x] / 100;
        memory[(i + 1) & memoryMask] = (v[x] / 10) % 10;
        memory[(i + 2) & memoryMask] = v[x] % 10;
        this.onStore?.(i, 3);
        break;
      case Op.SaveRange:
      case Op.LoadRange: {
        const y = nn >> 4;
        const count = Math.abs(x - y) + 1;
        for (let k = 0; k < count; k++) {
          const register = x < y ? x + k : x - k;
          if (op === Op.SaveRange) memory[(i + k) & memoryMask] = v[register];
          else v[register] = memory[(i + k) & memoryMask];
        }
        if (op === Op.SaveRange) this.onStore?.(i, count);
        break;
      }
      case Op.SaveFlags:
      case Op.LoadFlags: {
        if (calculatorLimits && x > 7) return 'badOperand';
        const [from, to] = op === Op.SaveFlags ? [Offset.V, Offset.Flags] : [Offset.Flags, Offset.V];
        for (let k = 0; k <= x; k++) bytes[to + k] = bytes[from + k];
        break;
      }
      default:
        return op === Op.MachineCode ? 'machineCode' : 'unknownOpcode';
    }
    return undefined;
  }
}
