import { Core } from './core.js';
import type { Schedule } from './engine.js';
import { automatic, eager } from './recompiler/policy.js';
import { Recompiler } from './recompiler/recompiler.js';
import type { ScreenView } from './screen.js';
import type { Settings } from './settings.js';
import { Counter, Reg } from './state.js';

/** Only timers and keys mark its frames, so many of them can pass at once. */
class StandardCore extends Core {
  override viewScreen(): ScreenView {
    const { display, state } = this;
    return { width: display.width(state), height: display.height(state), pixels: display.pixels(state) };
  }

  protected override passFrames(schedule: Schedule): boolean {
    if (this.state.registers[Reg.Stall] > 0) return false;
    if (this.needsKey) {
      if (this.waitForEvent(schedule)) return true;
      // Left to a single frame, a program that soon waits again would never be back in a run of many.
      this.applyKeyEvents(schedule, this.frames);
    }
    return !this.needsKey && (this.engine.runFrames?.(schedule) ?? false);
  }

  private waitForEvent({ endFrame, events, nextEvent }: Schedule): boolean {
    const { registers, counters } = this.state;
    const frames = Math.floor(Math.min(endFrame, events[nextEvent]?.frame ?? endFrame)) - this.frames;
    if (!(frames > 0)) return false;
    counters[Counter.Frames] += frames;
    registers[Reg.Delay] = Math.max(0, registers[Reg.Delay] - frames);
    registers[Reg.Sound] = Math.max(0, registers[Reg.Sound] - frames);
    return true;
  }
}

/** The core of the main platforms, on the engine that the settings ask for. */
export function createStandardCore(program: Uint8Array, settings: Settings): Core {
  const { engine } = settings;
  const core = new StandardCore(program, settings);
  if (engine !== 'interpreter') core.engine = new Recompiler(core, engine === 'auto' ? automatic : eager);
  return core;
}
