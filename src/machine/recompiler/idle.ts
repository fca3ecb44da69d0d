// Skips whole rounds of loops that only wait, across frames, and counts their instructions.

import { Op } from '../../isa/instruction.js';
import { Offset, Reg } from '../state.js';
import { applyKeyEvents, nextEventTime, nextFrameAfter, pass, tickAt, timeOf } from './clock.js';
import { Area, register, Slot, slot } from './layout.js';
import type { Scope } from './scope.js';
import { type Code, constant, type Func, i32, increase, returnWith, v128, type Value, when } from './wasm.js';

/** How many polls with nothing written between them make a loop look idle. It grows when looking does not pay. */
export const leastPatience = 4;

/** For `Slot.MostPatience`. A look is interpreted, so it is dear only beside compiled code. */
export const mostPatience = { interpreted: leastPatience, compiled: 4096 };

const longestLook = 32;

/** Skipping pays if it saves this much, and so many times what was interpreted to notice the loop. */
const worthSkipping = 64;
const compiledSpeed = 4;

export const isPoll = (op: Op): boolean =>
  op === Op.ReadDelay || op === Op.SkipIfKey || op === Op.SkipIfNotKey;

// prettier-ignore
const busyOps: ReadonlySet<Op> = new Set([
  Op.Draw, Op.Clear, Op.ScrollDown, Op.ScrollUp, Op.ScrollLeft, Op.ScrollRight, Op.LowResolution, Op.HighResolution,
  Op.SelectPlanes, Op.Save, Op.SaveRange, Op.Decimal, Op.SaveFlags, Op.Random, Op.WaitKey,
  Op.SetDelay, Op.SetSound, Op.SetPitch, Op.LoadPattern,
]);

/** It changes something other than V, I, pc and the stack. */
export const isBusy = (op: Op): boolean => busyOps.has(op);

const quietPolls = slot(Slot.QuietPolls);
const patience = slot(Slot.Patience);

export const noteBusy = quietPolls.set(0);
export const notePoll = increase(quietPolls, 1);
export const looksIdle = i32.ge(quietPolls, patience);

/** Fx07, a skip and a jump: how nearly every program waits for the timer. */
const timerLoopLength = 3;

/** At the Fx07 of such a loop: goes to the round in which it reads 0, but leaves `reserve` of the slice. */
export function skipTimerLoop(scope: Scope, reserve: number): Code {
  const { scratch, counter } = scope;
  const runsOut = timeOf(i32.min(register(Reg.Delay), i32.add(slot(Slot.LastTick), 1)));
  return [
    counter.set(i32.sub(runsOut, timerLoopLength - 1)),
    scratch.set(i32.sub(scope.now(), i32.max(counter, reserve))),
    pass(scope, i32.mul(i32.div(i32.max(scratch, 0), timerLoopLength), timerLoopLength)),
  ];
}

const registerVectors = [Offset.V, Offset.Stack, Offset.Stack + 16];

/**
 * Brent's search, as in `IdleWatch`. Once the registers come round, they go on doing so up to the horizon: the next
 * key event, or the next frame while the delay timer runs. Gives the time that can be skipped.
 */
function watch(func: Func): Code {
  const [place, now] = func.parameters;
  const [polls, skipped] = [func.local(), func.local()];
  const horizon = slot(Slot.Horizon);
  const round = i32.sub(slot(Slot.RememberedTime), now);
  const differences = registerVectors
    .map((offset, k) => v128.xor(v128.load(offset), v128.load(Area.Remembered + 16 * k)))
    .reduce(v128.or);
  const lessPatience = patience.set(i32.max(i32.shr(patience, 1), leastPatience));
  const cost = i32.add(i32.mul(i32.sub(slot(Slot.WatchedFrom), now), compiledSpeed), worthSkipping);
  const signsOfSamePlace: Value[] = [
    i32.ne(polls, 0),
    i32.gt(now, horizon),
    i32.eq(place, slot(Slot.RememberedPlace)),
    i32.eq(register(Reg.Depth), slot(Slot.RememberedDepth)),
  ];
  return [
    polls.set(i32.sub(quietPolls, patience)),
    // A look is charged for at once, since most that fail are cut short by an instruction that writes something.
    when(i32.isZero(polls), [
      slot(Slot.WatchedFrom).set(now),
      patience.set(i32.min(i32.shl(patience, 1), slot(Slot.MostPatience))),
      quietPolls.set(patience),
    ]),
    when(
      signsOfSamePlace.reduce(i32.and),
      when(i32.isZero(v128.anyTrue(differences)), [
        skipped.set(i32.mul(i32.div(i32.sub(i32.sub(now, horizon), 1), round), round)),
        when(i32.ge(skipped, cost), lessPatience),
        noteBusy,
        returnWith(skipped),
      ]),
    ),
    when(i32.ge(polls, longestLook), [noteBusy, returnWith(0)]),
    when(i32.isZero(i32.and(polls, i32.sub(polls, 1))), [
      registerVectors.map((offset, k) => v128.store(Area.Remembered + 16 * k, 0, v128.load(offset))),
      slot(Slot.RememberedPlace).set(place),
      slot(Slot.RememberedDepth).set(register(Reg.Depth)),
      slot(Slot.RememberedTime).set(now),
      applyKeyEvents(func, now),
      horizon.set(nextEventTime),
      when(i32.gt(register(Reg.Delay), tickAt(now)), horizon.set(i32.max(horizon, nextFrameAfter(now)))),
    ]),
    constant(0),
  ];
}

/** At a poll of the interpreter, to which compiled code leaves any loop that looks idle. */
export function skipIdleLoop(scope: Scope, pc: Value): Code {
  const helper = scope.main.module.helper('idle', 2, watch);
  return [when(looksIdle, pass(scope, helper.call(i32.or(i32.shl(scope.i, 16), pc), scope.now()))), notePoll];
}
