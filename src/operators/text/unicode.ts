import type { OperatorFunction } from 'rxjs';
import { operate } from '../../core/kernel.js';
import { readEncodingOptions, toText, type EncodingOptions } from './conversion.js';
import { decoding } from './decoding.js';

/**
 * A string for each thing. Byte chunks are read as one text, so a character may straddle them: as UTF-8, as UTF-16
 * after its byte-order mark, or in any `encoding` that `TextDecoder` has. `latin1` and `ascii` mean what they do in
 * Python. Other things become JSON (arrays and plain objects) or go through `String`.
 *
 * @emits For each thing; an empty string for a chunk that ends no character.
 * @holds The first bytes of one character.
 * @example
 * of(Uint8Array.of(0xe2, 0x82), Uint8Array.of(0xac)).pipe(unicode()); // → '', '€'
 * of(Uint8Array.of(0x80)).pipe(unicode({ encoding: 'windows-1252' })); // → '€'
 */
export function unicode(options?: EncodingOptions): OperatorFunction<unknown, string> {
  const checked = readEncodingOptions('unicode', options);
  return operate((out) =>
    decoding('unicode', checked, toText, (text) => {
      if (!out.closed) out.next(text);
    }),
  );
}
