import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Script } from 'node:vm';

/** V8 compares only the length of a source with the one that it compiled, so the whole is kept. */
interface Entry {
  readonly source: Buffer;
  readonly bytecode: Buffer;
}

/** The file has each entry's name, source and bytecode, each behind its length. */
function encode(entries: ReadonlyMap<string, Entry>): Buffer {
  const fields = [...entries].flatMap(([name, { source, bytecode }]) => [
    Buffer.from(name),
    source,
    bytecode,
  ]);
  return Buffer.concat(
    fields.flatMap((field) => {
      const length = Buffer.alloc(4);
      length.writeUInt32LE(field.length);
      return [length, field];
    }),
  );
}

function decode(file: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let at = 0;
  const field = () => file.subarray(at + 4, (at += 4 + file.readUInt32LE(at)));
  while (at < file.length) entries.set(field().toString(), { source: field(), bytecode: field() });
  if (at > file.length) throw new RangeError('the cache is cut short');
  return entries;
}

function read(path: string): Map<string, Entry> {
  try {
    return decode(readFileSync(path));
  } catch {
    return new Map();
  }
}

/**
 * V8's bytecode for the chunks of a folder. It is kept beside them, where nobody can change it who could not change
 * them, and where it goes when they do. A run needs none, so no failure to read or write it is reported.
 */
export class CodeCache {
  private readonly path: string;
  private readonly entries: Map<string, Entry>;
  private readonly used = new Map<string, { readonly source: Buffer; readonly script: Script }>();
  private isStale = false;

  constructor(
    private readonly folder: string,
    purpose: string,
  ) {
    this.path = join(
      folder,
      'code-cache',
      `${purpose}-${process.version}-${process.platform}-${process.arch}`,
    );
    this.entries = read(this.path);
  }

  compile(name: string, source: Buffer, compile: (bytecode?: Buffer) => Script): Script {
    const entry = this.entries.get(name);
    const script = compile(entry?.source.equals(source) ? entry.bytecode : undefined);
    this.isStale ||= script.cachedDataRejected !== false;
    this.used.set(name, { source, script });
    return script;
  }

  /** At the end of a run, when the scripts have all the functions that it needed. */
  save(): void {
    if (!this.isStale) return;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      accessSync(dirname(this.path), constants.W_OK);
      this.replaceFile(encode(this.updatedEntries()));
    } catch {
      // The next run compiles as this one did.
    }
  }

  private updatedEntries(): Map<string, Entry> {
    const entries = new Map([...this.entries].filter(([name]) => existsSync(join(this.folder, name))));
    for (const [name, { source, script }] of this.used)
      entries.set(name, { source, bytecode: script.createCachedData() });
    return entries;
  }

  /** V8 trusts bytecode, so neither another run nor a power cut may leave half of it. */
  private replaceFile(content: Buffer): void {
    const temporary = `${this.path}.${Math.random().toString(36).slice(2)}`;
    try {
      writeFileSync(temporary, content, { flush: true });
      renameSync(temporary, this.path);
    } finally {
      rmSync(temporary, { force: true });
    }
  }
}
