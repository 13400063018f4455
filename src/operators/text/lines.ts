import type { OperatorFunction } from 'rxjs';
import { limitFrom, readOptions } from '../../core/arguments.js';
import { badThing } from '../../core/errors.js';
import { operate } from '../../core/kernel.js';
import { decoding } from './decoding.js';

export interface LinesOptions {
  /** The longest line to accept, in UTF-16 units: 2²⁴ by default. It bounds memory on input with no line ends. */
  readonly maxLength?: number;
}

/**
 * The lines of text chunks, or of byte chunks as `unicode()` reads them, without their ends: LF, CRLF or CR. The last
 * line needs no end. For a legacy encoding, put `unicode({ encoding })` before it.
 *
 * @emits At each line end, and a last line without one on completion.
 * @holds One line.
 * @example
 * of('a\r', '\nb\n\nc').pipe(lines()); // → 'a', 'b', '', 'c'
 */
export function lines(options?: LinesOptions): OperatorFunction<string | Uint8Array | ArrayBuffer, string> {
  const { maxLength = 2 ** 24 } = readOptions<LinesOptions>('lines', options, { maxLength: limitFrom(1) });
  return operate((out) => {
    let begun = '';
    let number = 1;
    /** What to drop if the next text starts with it: a byte-order mark at first, later the LF of a split CRLF. */
    let redundant = '\ufeff';

    const extended = (text: string): string => {
      if (begun.length + text.length <= maxLength) return begun + text;
      throw new RangeError(`lines: line ${number} is longer than maxLength, which is ${maxLength}`);
    };
    const { next, flush } = decoding('lines', {}, chunkAt, (text) => {
      if (!text) return;
      const pieces = (text[0] === redundant ? text.slice(1) : text).split(text.includes('\r') ? /\r\n?|\n/ : '\n');
      redundant = text.endsWith('\r') ? '\n' : '';
      for (let i = 0; i < pieces.length - 1 && !out.closed; i++, number++, begun = '') out.next(extended(pieces[i]));
      if (!out.closed) begun = extended(pieces[pieces.length - 1]);
    });
    return {
      next,
      flush: () => {
        flush();
        if (begun && !out.closed) out.next(begun);
      },
    };
  });
}

function chunkAt(operator: string, thing: unknown, index: number): string {
  if (typeof thing === 'string') return thing;
  throw badThing(operator, 'text or bytes', index, thing);
}
