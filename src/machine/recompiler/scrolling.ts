import { Op } from '../../isa/instruction.js';
import { Reg } from '../state.js';
import { register } from './layout.js';
import { eachPlane, isHigh, planeBytes, rowBytes } from './planes.js';
import type { Scope } from './scope.js';
import {
  type Code,
  constant,
  doWhile,
  either,
  type Func,
  i32,
  increase,
  select,
  Type,
  v128,
  type Value,
  when,
} from './wasm.js';

/** Sets `count` rows, from a byte offset downwards or upwards, to what `content` makes of a row's offset. */
function setRows(
  func: Func,
  first: Value,
  count: Value,
  stride: number,
  content: (offset: Value) => Value,
): Code {
  const [offset, stop] = [func.local(), func.local()];
  // A screen's height is a multiple of four, and so are most counts that are known.
  const together = typeof count === 'number' && count % 4 === 0 ? 4 : 1;
  const row = [v128.store(0, offset, content(offset)), increase(offset, stride)];
  return [
    offset.set(first),
    stop.set(i32.add(offset, i32.mul(count, stride))),
    doWhile(Array<Code>(together).fill(row), i32.ne(offset, stop)),
  ];
}

const blankRows = (func: Func, first: Value, count: Value) =>
  setRows(func, first, count, rowBytes, () => v128.zero);

/** By four pixels. A wide row also carries them from one half to the other. */
function scrollSideways(func: Func, plane: Value, left: boolean, wide: boolean): Code {
  const row = func.local(Type.V128);
  const [shift, back] = left ? [v128.shl64, v128.shr64] : [v128.shr64, v128.shl64];
  const carried = back(left ? v128.middle(v128.zero, row) : v128.middle(row, v128.zero), 60);
  return setRows(func, plane, wide ? 64 : 32, rowBytes, (offset) => [
    row.set(v128.load(0, offset)),
    wide ? v128.or(shift(row, 4), carried) : shift(row, 4),
  ]);
}

function onePlane(func: Func, plane: Value, op: Op, n: Value, wide: boolean): Code {
  const height = wide ? 64 : 32;
  if (op === Op.Clear) return blankRows(func, plane, height);
  if (op === Op.ScrollLeft || op === Op.ScrollRight)
    return scrollSideways(func, plane, op === Op.ScrollLeft, wide);
  const kept = i32.sub(height, n);
  const rowAt = (row: Value) => i32.add(plane, i32.mul(row, rowBytes));
  const moved = (first: number, stride: number) =>
    setRows(func, rowAt(first), kept, stride, (offset) => v128.load(0, i32.add(offset, i32.mul(n, stride))));
  return when(
    n,
    op === Op.ScrollDown
      ? [moved(height - 1, -rowBytes), blankRows(func, plane, n)]
      : [moved(0, rowBytes), blankRows(func, rowAt(kept), n)],
  );
}

/** Scrolls or clears the selected planes, a whole row at a time. */
export function moveRows(scope: Scope, op: Op, n: Value): Code {
  const helper = scope.main.module.helper(`rows ${op}`, 1, (func) => {
    const inPlanes = (wide: boolean) =>
      eachPlane(func, scope, (plane) => onePlane(func, plane, op, func.parameters[0], wide));
    return [either(select(scope.traits.doublesLowResolution, 1, isHigh(scope)), inPlanes), constant(0)];
  });
  return helper.run(n);
}

export function setResolution(scope: Scope, high: boolean): Code {
  const { traits, main } = scope;
  const clear = (func: Func) => [
    blankRows(func, traits.firstPlane, i32.mul(traits.planes, planeBytes / rowBytes)),
    constant(0),
  ];
  return [
    register(Reg.HighResolution).set(Number(high)),
    either(traits.doublesLowResolution, (doubles) =>
      doubles ? [] : main.module.helper('clear all', 0, clear).run(),
    ),
  ];
}
