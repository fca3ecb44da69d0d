// The page's build puts this in the place of recompiler.ts, which is a fifth of what its first frame would wait for.
import type { Core } from '../core.js';
import type { Engine, Schedule } from '../engine.js';
import type { Interpreter } from '../interpreter/interpreter.js';
import type { Policy } from './policy.js';

let loaded: typeof import('./recompiler.js') | undefined;
let loading: Promise<unknown> | undefined;

/** Interprets, and fetches the recompiler once there has been enough work for it. */
export class Recompiler implements Engine {
  private readonly interpreter: Interpreter;
  private real: Engine | undefined;

  constructor(
    private readonly core: Core,
    private readonly policy: Policy,
  ) {
    this.interpreter = core.interpreter;
  }

  private get engine(): Engine | undefined {
    return (this.real ??= loaded && new loaded.Recompiler(this.core, this.policy));
  }

  get active(): Engine['active'] {
    return this.real?.active ?? 'interpreter';
  }

  get watchStores(): Engine['watchStores'] {
    return this.engine?.watchStores?.bind(this.engine);
  }

  run(budget: number): number {
    if (this.engine) return this.engine.run(budget);
    const done = this.interpreter.run(budget);
    // If it cannot be fetched, the interpreter gives the same results.
    if (this.interpreter.work >= this.policy.openCost)
      loading ??= import('./recompiler.js').then((module) => (loaded = module)).catch(() => {});
    return done;
  }

  runFrames(schedule: Schedule): boolean {
    return this.engine?.runFrames?.(schedule) ?? false;
  }

  memoryChanged(): void {
    this.real?.memoryChanged();
  }
}
