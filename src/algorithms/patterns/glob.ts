import { anyChar, charSet, escaped } from './char-set.js';
import { Machine } from './machine.js';
import { chars, LAZY, literals, sequence } from './parts.js';

/** Stars, a bracket (whose first member may be `]`), or any one character, an unclosed `[` included. */
const TOKEN = /\*+|\[(?:(!)|(?!!))([^][^\]]*)\]|[^]/gu;

/** Compiles a glob as Python's `fnmatchcase` reads it: `*`, `?`, `[seq]` and `[!seq]`, over the whole text. */
export function compileGlob(glob: string, ignoreCase: boolean): Machine {
  const literal = literals(ignoreCase);
  const any = anyChar();
  const parts = Array.from(glob.matchAll(TOKEN), ([token, negated, members]) => {
    if (members) return chars(charSet(`[${negated ? '^' : ''}${rangesOf(members)}]`, ignoreCase));
    if (token === '?') return chars(any);
    return token.startsWith('*') ? chars(any, 0, Infinity, LAZY) : literal(token);
  });
  return new Machine(sequence(parts), false);
}

/** A range that runs backwards holds nothing. */
function rangesOf(members: string): string {
  return members.replace(/([^])(?:-([^]))?/gu, (_, from: string, to: string = from) =>
    (from.codePointAt(0) as number) <= (to.codePointAt(0) as number) ? `${escaped(from)}-${escaped(to)}` : '',
  );
}
