import { quote, unexpected } from '../errors.js';
import type { Lexer, Token } from './lexer.js';

/** How a token changes the depth of braces. One in a string is only a character. */
export const braceStep = ({ kind, text }: Token): number =>
  kind === 'word' ? Number(text === '{') - Number(text === '}') : 0;

/** The tokens of one file, with those of its macros put in. */
export class Stream {
  /** Tokens to come, the next one last. */
  private readonly pending: Token[] = [];
  /** How many of them, from the bottom, are the file's own and not a macro's. */
  private ownCount = 0;
  private outermostUse: Token | undefined;
  /** The last token taken that was the file's own. */
  lastOwn: Token | undefined;

  constructor(private readonly lexer: Pick<Lexer, 'next'>) {}

  /** The use of the macro that the next token comes from, as it stands in the file. */
  get site(): Token | undefined {
    return this.pending.length > this.ownCount ? this.outermostUse : undefined;
  }

  peek(ahead = 0): Token {
    const { pending } = this;
    for (; pending.length <= ahead; this.ownCount++) pending.unshift(this.lexer.next());
    return pending[pending.length - 1 - ahead];
  }

  next(): Token {
    const isOwn = this.pending.length === this.ownCount;
    const token = this.pending.pop() ?? this.lexer.next();
    if (isOwn) {
      this.ownCount = this.pending.length;
      this.lastOwn = token;
    }
    return token;
  }

  /** Takes the next token if it is this word. */
  accept(word: string): boolean {
    const isThere = this.peek().text === word;
    if (isThere) this.next();
    return isThere;
  }

  expect(word: string): Token {
    const token = this.peek();
    if (this.accept(word)) return token;
    throw unexpected(token, quote(word));
  }

  /** Takes a word or a string. */
  text(what: string): Token {
    const token = this.peek();
    if (token.kind === 'number' || token.kind === 'end') throw unexpected(token, what);
    return this.next();
  }

  /** Puts a macro's body in front of what is left. */
  insert(site: Token, body: readonly Token[], bindings: ReadonlyMap<string, Token>): void {
    this.outermostUse = site;
    for (let k = body.length - 1; k >= 0; k--) {
      const token = body[k];
      this.pending.push(token.kind === 'number' ? token : (bindings.get(token.text) ?? token));
    }
  }
}
