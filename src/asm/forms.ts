import { defineInstructions, type Instruction, type Notation, Op, type Syntax } from '../isa/instruction.js';
import { xochip } from '../isa/main-platforms.js';
import { dialects, mixedSpellings, type Spelling } from './dialects.js';
import { notationOf } from './syntaxes.js';
import { massung } from '../isa/massung.js';
import type { Platform } from '../isa/platform.js';
import { platforms } from '../isa/platforms.js';

/** One way to write an instruction, from the table's mnemonic. */
export interface Form {
  readonly instruction: Instruction;
  /** Words and signs, and `{x}`, `{y}` and `{n}`. In lower case where the syntax ignores case. */
  readonly parts: readonly string[];
  /** The words that only a rarer platform or a dialect has. They are not reserved: a program may use them as names. */
  readonly borrowedWords: readonly string[];
  readonly platform: Platform;
}

/** Forms by their first part, the preferred one first. */
export type FormTable = ReadonlyMap<string, readonly Form[]>;

// Spellings that are read, but never written.
// prettier-ignore
const variants = defineInstructions([
  ['8x06', Op.ShiftRight, 'next', '', 'SHR {x}', 'shr {x}', ''],
  ['8x0E', Op.ShiftLeft, 'next', '', 'SHL {x}', 'shl {x}', ''],
  ['Fx29', Op.SmallGlyph, 'next', '', 'LD LF, {x}', '', ''],
  ['Cxnn', Op.Random, 'next', '', '', 'random {x}, {n}', ''],
  ['00FD', Op.Exit, 'stop', '', '', 'halt', ''],
  ['En9E', Op.SkipIfKey, 'skip', '', '', 'skpr {n}', ''],
  ['EnA1', Op.SkipIfNotKey, 'skip', '', '', 'skup {n}', ''],
]);

const commonInstructions = [...xochip.instructions, ...variants];

function partsOf(instruction: Instruction, notation: Notation): string[] {
  const mnemonic = instruction.mnemonics[notation];
  return (notation === 'octo' ? mnemonic.match(/\S+/g) : mnemonic.toLowerCase().match(/\{.\}|\w+|\S/g)) ?? [];
}

const isOperand = (part: string): boolean => /^\{.\}$/.test(part);

/** The words and signs of the instructions that every assembler of this syntax's notation knows. */
export const commonWords = (syntax: Syntax): Set<string> =>
  new Set(
    commonInstructions.flatMap((row) => partsOf(row, notationOf(syntax))).filter((part) => !isOperand(part)),
  );

/** A dialect's spellings as rows of the table. */
const rowsFor = (spellings: readonly Spelling[]): Instruction[] =>
  spellings.map(([pattern, chipper]) => {
    const [row] = [...xochip.instructions, ...massung.instructions].filter(
      (known) => known.pattern === pattern,
    );
    return { ...row, mnemonics: { ...row.mnemonics, chipper } };
  });

function buildTable(syntax: Syntax, chosen: Platform | undefined): FormTable {
  const notation = notationOf(syntax);
  const common = commonWords(syntax);
  const table = new Map<string, Form[]>();
  const spellings = new Set<string>();
  const rows = new Set<Instruction>();

  function add(platform: Platform, instructions = platform.instructions) {
    for (const instruction of instructions) {
      // Most platforms share most rows.
      if (rows.has(instruction)) continue;
      rows.add(instruction);
      const parts = partsOf(instruction, notation);
      const spelling = parts.join(' ');
      if (!spelling || spellings.has(spelling)) continue;
      const borrowedWords = parts.filter((part) => /\w/.test(part) && !isOperand(part) && !common.has(part));
      const mayBeValidOcto = syntax === 'octo' && borrowedWords.length === 0;
      if (mayBeValidOcto && platform !== chosen && platform !== xochip) continue;
      spellings.add(spelling);
      table.set(parts[0], [...(table.get(parts[0]) ?? []), { instruction, parts, borrowedWords, platform }]);
    }
  }

  if (syntax !== 'octo') add(xochip, rowsFor(dialects[syntax].spellings));
  if (chosen) add(chosen, chosen.instructions.toReversed());
  add(xochip, commonInstructions);
  for (const platform of platforms) add(platform);
  if (notation === 'chipper') add(xochip, rowsFor(mixedSpellings));
  return table;
}

const tables = new Map<string, FormTable>();

/** The instructions of all platforms. Where two are spelt alike, the dialect's wins, then the chosen platform's, then the common one. */
export function formsFor(syntax: Syntax, chosen?: Platform): FormTable {
  const key = `${syntax} ${chosen?.id}`;
  let table = tables.get(key);
  if (!table) tables.set(key, (table = buildTable(syntax, chosen)));
  return table;
}
