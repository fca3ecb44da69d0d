// Tells when a program's machines should leave JavaScript.

import type { Core } from '../core.js';
import type { Schedule } from '../engine.js';
import type { Policy } from './policy.js';
import { warmth } from './warmth.js';
import type { Family } from './workspaces.js';

/** Work done may be all that there is to do, so it must come to so many times a cost before that is paid. */
const caution = 8;

/** A program is busiest as it starts, so less work than this says little of the seconds to come. */
const shortestSample = 16_000;

/** A host that asks for one frame at a time is taken to want so many more. */
const framesAssumed = 60;

/** So many machines take ten times as long to make as their looks do to warm up. */
const crowd = 4000;

/** Answering so many key events takes JavaScript longer than the move, even if the program does little else. */
const longPlay = 1000;

/** What the present run is known to have left: instructions at the program's load, and the cost of its frames. */
export interface Outlook {
  readonly instructions: number;
  readonly frames: number;
  readonly isLongPlay: boolean;
}

const costOfOpening = ({ openCost, interpreterCost }: Policy): number =>
  openCost + (warmth.interpreter ? 0 : interpreterCost);

export const isLongPlay = ({ events, nextEvent, endFrame, steps }: Schedule): boolean =>
  nextEvent + longPlay < events.length && events[nextEvent + longPlay].frame < endFrame && steps === Infinity;

/** Short-lived machines must look soon for their work to count, which pays only among very many. */
export const workBeforeFirstLook = ({ workBetweenLooks }: Policy, machines: number): number =>
  warmth.interpreter || machines > crowd ? workBetweenLooks >> 3 : workBetweenLooks;

/** Ever more, but not much: what a machine does after its last look does not count for its family. */
export const workBeforeNextLook = ({ workBetweenLooks }: Policy, { streak }: Family): number =>
  Math.max(workBetweenLooks, streak >> 2);

/** So many times as many looks are put off while the work in sight could not repay a move. */
const reluctance = 16;

/** A look is dear beside a short run while its code is cold, so a process passes over its first ones. */
export const putsOffLook = (policy: Policy, workInSight: number): boolean =>
  !warmth.interpreter &&
  warmth.looks++ < policy.looksPutOff * (workInSight < costOfOpening(policy) ? reluctance : 1);

/** It needs none at all while all that it has been asked for could not repay a move. */
export const needsNoLook = (policy: Policy, mostWork: number): boolean =>
  !warmth.interpreter && (warmth.asked += mostWork) < costOfOpening(policy);

export const repaysMoving = ({ streak }: Family, { state }: Core, policy: Policy, ahead: Outlook): boolean =>
  ahead.isLongPlay ||
  streak / caution + ahead.instructions + ahead.frames >= policy.moveCost * state.bytes.length;

export function repaysOpening(
  { work, load = 0 }: Family,
  ipf: number,
  policy: Policy,
  ahead: Outlook,
): boolean {
  // Many a program draws its title and then waits for good.
  const trusted = (expected: number) => Math.min(expected, policy.trust * work);
  const cost = costOfOpening(policy);
  if (ahead.isLongPlay || trusted(ahead.instructions + ahead.frames) >= cost) return true;

  // What is left is a host that makes many calls.
  const atThisPace = work < shortestSample ? 0 : trusted(load * ipf * framesAssumed);
  return work / caution + atThisPace >= cost + (warmth.interpreter ? 0 : policy.callersCost);
}
