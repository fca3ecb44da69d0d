import { mix } from '../../base/hash.js';
import type { Core } from '../core.js';
import type { Policy } from './policy.js';
import { Workspace } from './workspace.js';

/** Each costs address space, which is scarce on phones. The oldest gives way to a new program. */
const mostWorkspaces = 16;
const mostFamilies = 256;

/** The time over which the load is averaged, roughly. */
const loadMemory = 20_000;

/**
 * What all machines of one program and its settings share. They hold this, not the workspace itself, so that a
 * closed one is freed however many of them sleep.
 */
export class Family {
  workspace: Workspace | undefined;
  /** Their work in JavaScript since they last got a workspace. */
  work = 0;
  /** The share of their recent budgets that was work, neither lost nor idle. Unknown until one has run. */
  load: number | undefined;
  /** The machine that last asked to move in, as a number, and its work since another did. */
  private visitor = 0;
  streak = 0;

  noteWork(machine: number, work: number): void {
    this.work += work;
    this.streak = (this.visitor === machine ? this.streak : 0) + work;
    this.visitor = machine;
  }

  noteLoad(work: number, time: number): void {
    if (time > 0) this.load = ((this.load ?? work / time) * loadMemory + work) / (loadMemory + time);
  }
}

const families = new Map<string, Family>();
const open: Family[] = [];

/**
 * Of the part that jumps can reach. Programs with the same hash may share a workspace safely, since it checks its
 * code against their memory.
 */
function hashOf({ buffer, byteOffset, length }: Uint8Array): number {
  const words = new Uint16Array(buffer, byteOffset, Math.min(length, 0x1000) >> 1);
  let hash = 0;
  for (let k = 0; k < words.length; k++) hash = mix(hash, words[k]);
  return hash;
}

export function familyOf({ program, settings }: Core, policy: Policy): Family {
  const { platform, quirks, fontAddress, memorySize } = settings;
  const traits = [platform, Object.values(quirks), fontAddress, memorySize];
  const key = `${policy.name} ${traits.join()} ${program.length} ${hashOf(program)}`;
  let family = families.get(key);
  if (family) return family;
  if (families.size >= mostFamilies)
    for (const [old, { workspace }] of families) if (!workspace) families.delete(old);
  families.set(key, (family = new Family()));
  return family;
}

/** Throws where WebAssembly is missing, forbidden or has no memory. */
export function openWorkspace(family: Family, core: Core, policy: Policy): Workspace {
  family.workspace = new Workspace(core, policy);
  family.work = 0;
  const oldest = open.push(family) > mostWorkspaces ? open.shift() : undefined;
  if (oldest) {
    oldest.workspace?.moveOut();
    oldest.workspace = undefined;
  }
  return family.workspace;
}
