import { Machine } from './machine.js';
import { anything, END, escaped, literal, oneOf, type PatternPart } from './parts.js';

/** Stars, a bracket (whose first member may be `]`), or any one character, an unclosed `[` included. */
const TOKEN = /\*+|\[(?:(!)|(?!!))([^][^\]]*)\]|[^]/gu;

/** Compiles a glob as Python's `fnmatchcase` reads it: `*`, `?`, `[seq]` and `[!seq]`, over the whole text. */
export function compileGlob(glob: string, ignoreCase: boolean): Machine {
  const parts = Array.from(glob.matchAll(TOKEN), ([token, negated, members]): PatternPart => {
    if (members) return oneOf(`${negated ? '^' : ''}${rangesOf(members)}`);
    if (token === '?') return anything(1, 1);
    return token.startsWith('*') ? anything() : literal(token);
  });
  return new Machine([...parts, END], ignoreCase);
}

/** A range that runs backwards holds nothing. */
function rangesOf(members: string): string {
  return members.replace(/([^])(?:-([^]))?/gu, (_, from: string, to: string = from) =>
    (from.codePointAt(0) as number) <= (to.codePointAt(0) as number) ? `${escaped(from)}-${escaped(to)}` : '',
  );
}
