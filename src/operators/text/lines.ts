import type { OperatorFunction } from 'rxjs';
import { checkString, limitFrom, oneOf, readOptions, type Check } from '../../core/arguments.js';
import { badArgument, badThing } from '../../core/errors.js';
import { operate } from '../../core/kernel.js';
import { encodingChecks, readEncodingOptions, type EncodingOptions } from './conversion.js';
import { decoding } from './decoding.js';
import { LineBuilder, type Overlong } from './line-builder.js';
import { splitterFor } from './line-splitters.js';

export interface LinesOptions extends EncodingOptions {
  /**
   * Cut only at this string. With `'\n'`, a CR stays inside its line, as those of a progress meter should, but the CRs
   * just before a line's end are dropped.
   */
  readonly separator?: string;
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
 * of('10%\r90%\r\ndone').pipe(lines({ separator: '\n' })); // → '10%\r90%', 'done'
 */
export function lines(options?: LinesOptions): OperatorFunction<string | Uint8Array | ArrayBuffer, string> {
  const checks = {
    separator: checkSeparator,
    maxLength: limitFrom(1),
    overlong: oneOf('error', 'skip', 'truncate'),
    ...encodingChecks,
  };
  const {
    separator,
    maxLength = 2 ** 24,
    overlong = 'error',
    ...rest
  } = readOptions<LinesOptions>('lines', options, checks);
  const encoding = readEncodingOptions('lines', rest);
  return operate((out) => {
    const line = new LineBuilder(out, maxLength, overlong);
    const splitter = splitterFor(separator, line);
    let hasBegun = false;
    const { next, flush } = decoding('lines', encoding, chunkAt, (text) => {
      if (!text) return;
      // Text that was decoded elsewhere may still have its byte-order mark.
      splitter.take(!hasBegun && text[0] === '\ufeff' ? text.slice(1) : text);
      hasBegun = true;
    });
    return {
      next,
      flush: () => {
        flush();
        if (line.isWanted) splitter.flush?.();
        line.flush();
      },
    };
  });
}

const checkSeparator: Check = (operator, name, value) => {
  checkString(operator, name, value);
  if (value === '') throw badArgument(operator, name, 'one character or more', value, RangeError);
};

function chunkAt(operator: string, thing: unknown, index: number): string {
  if (typeof thing === 'string') return thing;
  throw badThing(operator, 'text or bytes', index, thing);
}
