import type { OperatorFunction } from 'rxjs';
import { limitFrom, oneOf, readOptions } from '../../core/arguments.js';
import { badThing } from '../../core/errors.js';
import { operate } from '../../core/kernel.js';
import { encodingChecks, readEncodingOptions, type EncodingOptions } from './conversion.js';
import { decoding } from './decoding.js';
import { LineSplitter, type Overlong } from './line-splitter.js';

export interface LinesOptions extends EncodingOptions {
  /** The longest line to accept, in UTF-16 units: 2²⁴ by default. It bounds memory on input with no line ends. */
  readonly maxLength?: number;
  /** A longer line is an error (the default), is left out, or is cut to that length. */
  readonly overlong?: Overlong;
}

/**
 * The lines of text chunks, or of byte chunks as `unicode` reads them, without their ends: LF, CRLF or CR. The last
 * line needs no end. A line that you keep does not keep its chunk in memory.
 *
 * @emits At each line end, and a last line without one on completion; a truncated line as soon as it is too long.
 * @holds One line.
 * @example
 * of('a\r', '\nb\n\nc').pipe(lines()); // → 'a', 'b', '', 'c'
 * of('one\nthree').pipe(lines({ maxLength: 3, overlong: 'truncate' })); // → 'one', 'thr'
 */
export function lines(options?: LinesOptions): OperatorFunction<string | Uint8Array | ArrayBuffer, string> {
  const checks = { maxLength: limitFrom(1), overlong: oneOf('error', 'skip', 'truncate'), ...encodingChecks };
  const { maxLength = 2 ** 24, overlong = 'error', ...rest } = readOptions<LinesOptions>('lines', options, checks);
  const encoding = readEncodingOptions('lines', rest);
  return operate((out) => {
    const splitter = new LineSplitter(out, maxLength, overlong);
    const { next, flush } = decoding('lines', encoding, chunkAt, (text) => splitter.take(text));
    return {
      next,
      flush: () => {
        flush();
        splitter.end();
      },
    };
  });
}

function chunkAt(operator: string, thing: unknown, index: number): string {
  if (typeof thing === 'string') return thing;
  throw badThing(operator, 'text or bytes', index, thing);
}
