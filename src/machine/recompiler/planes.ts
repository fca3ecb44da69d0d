import { Reg, Words } from '../state.js';
import { register } from './layout.js';
import type { Target } from './scope.js';
import { type Code, doWhile, type Func, i32, increase, type Value, when } from './wasm.js';

export const rowBytes = 4 * Words.Row;
export const planeBytes = 4 * Words.Plane;

/** Runs code for the byte offset of each selected plane, the lowest first. */
export function eachPlane(func: Func, target: Target, body: (plane: Value) => Code): Code {
  if (target.assumed?.singlePlane) return body(target.traits.firstPlane);
  const [selected, plane] = [func.local(), func.local()];
  return [
    selected.set(register(Reg.Planes)),
    plane.set(target.traits.firstPlane),
    doWhile(
      [
        when(i32.and(selected, 1), body(plane)),
        increase(plane, planeBytes),
        selected.set(i32.shr(selected, 1)),
      ],
      selected,
    ),
  ];
}

/** 1 in high resolution. */
export function isHigh({ traits, assumed }: Target): Value {
  const known = traits.hasHighResolution === 0 ? false : assumed?.highResolution;
  return known === undefined ? register(Reg.HighResolution) : Number(known);
}
