import {
  doubledPainter,
  narrowPainter,
  type Shape,
  type Style,
  variablesOf,
  widePainter,
} from './painters.js';
import { eachPlane, isHigh } from './planes.js';
import type { Scope, Target } from './scope.js';
import {
  type Code,
  doWhile,
  either,
  type Func,
  i32,
  increase,
  returnWith,
  select,
  type Value,
  when,
} from './wasm.js';

/** Taller sprites are drawn by a function, whose call is small beside their rows. */
const tallestInlined = 2;

interface Sprite extends Shape {
  readonly y: Value;
  readonly address: Value;
  /** The byte offset of the plane in the state. */
  readonly plane: Value;
  /** It is known not to reach past the bottom. */
  readonly fits: boolean;
}

/** Vector code leaves the integer units idle, so they may as well spare it a branch that is hard to foresee. */
const wrapsEachRow = ({ high, wrap }: Style) => high && wrap;

/** The code for the screen's style: for each that it may have, and a choice at run time, unless it is known. */
function inStyle(target: Target, body: (style: Style) => Code): Code {
  const { traits } = target;
  return either(isHigh(target), (high) =>
    either(traits.wrap, (wrap) =>
      high
        ? either(traits.countsCollidingRows, (counts) => body({ high, wrap, counts, doubled: false }))
        : either(traits.doublesLowResolution, (doubled) => body({ high, wrap, counts: false, doubled })),
    ),
  );
}

/** Draws on one plane, and leaves VF as its value. */
function paint(func: Func, style: Style, sprite: Sprite): Value {
  const { top, offset, source, stop } = variablesOf(func);
  const { y, address, plane, rows, large, fits } = sprite;
  const { wrap } = style;
  const kind = style.high ? widePainter : style.doubled ? doubledPainter : narrowPainter;
  const painter = kind(func, style, sprite);
  const { height, stride } = painter;
  const below = (count: number) => i32.and(i32.add(top, count * stride), height * stride - 1);
  const [fixed, moving] = typeof plane === 'number' ? [plane, 0] : [0, plane];
  const moveTo = (row: Value) => offset.set(i32.add(row, moving));

  function writtenOut(k: number): Code {
    if (k === 0 || fits) return painter.row(k, address, fixed + k * stride, offset);
    const row = [moveTo(below(k)), painter.row(k, address, fixed, offset)];
    return wrap ? row : when(i32.lt(top, (height - k) * stride), row);
  }

  function looped(): Code {
    const width = large ? 2 : 1;
    const shown = wrap ? rows : i32.min(rows, i32.sub(height, i32.and(y, height - 1)));
    const next = [top.set(below(1)), moveTo(top), increase(source, width)];
    return [
      source.set(address),
      stop.set(i32.add(source, i32.mul(shown, width))),
      doWhile([painter.row(0, source, fixed, offset), next], i32.ne(source, stop)),
    ];
  }

  return [
    top.set(i32.mul(i32.and(y, height - 1), stride)),
    moveTo(top),
    painter.start,
    typeof rows === 'number' ? Array.from({ length: rows }, (_, k) => writtenOut(k)) : looped(),
    painter.result,
  ];
}

/** The most bytes that Dxyn reads for one plane. */
export const spriteSize = ({ traits }: Target, n: Value): Value =>
  select(n, n, i32.mul(traits.hasHighResolution, 32));

/** The body of a function of x, y and the address, that draws on each selected plane. */
function onPlanes(func: Func, target: Target, style: Style, rows: Value, isTall: boolean): Code {
  const [x, y, address] = func.parameters;
  const hit = func.local();
  const large = isTall && !style.doubled;
  const fits = typeof rows === 'number' && !wrapsEachRow(style);
  return [
    eachPlane(func, target, (plane) => [
      hit.set(i32.or(hit, paint(func, style, { x, y, address, plane, rows, large, fits }))),
      increase(address, large ? 32 : rows),
    ]),
    hit,
  ];
}

/** Draws any sprite anywhere. Each kind has a function of its own, so that only those in use are ever compiled. */
function drawInLoops({ module }: Func, target: Target, [x, y, address, n]: readonly Value[]): Value {
  const choose = (func: Func) => {
    const [x, y, address, n] = func.parameters;
    const draw = (style: Style, isTall: boolean) => {
      const write = (loop: Func) => onPlanes(loop, target, style, loop.parameters[3], isTall);
      const helper = module.helper(`loop ${Object.values(style).join()} ${isTall}`, 4, write);
      return returnWith(helper.call(x, y, address, isTall ? 16 : n));
    };
    const drawIfTall = (style: Style) =>
      either(target.traits.hasHighResolution, (hasTall) => (hasTall ? draw(style, true) : []));
    return [inStyle(target, (style) => when(n, draw(style, false), drawIfTall(style))), returnWith(0)];
  };
  return module.helper('draw', 4, choose).call(x, y, address, n);
}

/** Dxyn, with VF as its value. The sprite must not wrap round the end of memory. */
export function draw(scope: Scope, x: Value, y: Value, n: Value, address: Value): Value {
  const { main, assumed, traits } = scope;
  // Code for each height is worth its size only where there is one style to write it for.
  if (typeof n !== 'number' || assumed?.highResolution === undefined)
    return drawInLoops(main, scope, [x, y, address, n]);
  if (spriteSize(scope, n) === 0) return 0;
  const rows = n || 16;
  if (rows <= tallestInlined && assumed.singlePlane) {
    const sprite = { x, y, address, plane: traits.firstPlane, rows, large: false, fits: false };
    return [inStyle(scope, (style) => paint(main, style, sprite))];
  }

  const helper = main.module.helper(`draw ${n}`, 3, (func) =>
    inStyle(scope, (style) => {
      const height = style.high ? 64 : 32;
      const overhangs = i32.gt(i32.and(func.parameters[1], height - 1), height - rows);
      return [
        rows > 1 && !wrapsEachRow(style)
          ? when(overhangs, returnWith(drawInLoops(func, scope, [...func.parameters, n])))
          : [],
        onPlanes(func, scope, style, rows, n === 0),
      ];
    }),
  );
  return helper.call(x, y, address);
}
