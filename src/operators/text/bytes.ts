import type { OperatorFunction } from 'rxjs';
import { encoderFor } from '../../algorithms/encodings/encoders.js';
import { badArgument, describe } from '../../core/errors.js';
import { mapEach } from '../../core/stages.js';
import { bytesOf, readEncodingOptions, toText, type EncodingOptions } from './conversion.js';

/**
 * The bytes of each thing in UTF-8 (the default), UTF-16LE, UTF-16BE, Latin-1 or 7-bit ASCII. Bytes pass through, and
 * what is not text becomes text first: JSON for arrays and plain objects, else `String`.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * of('é').pipe(bytes()); // → Uint8Array.of(0xc3, 0xa9)
 */
export function bytes(options?: EncodingOptions): OperatorFunction<unknown, Uint8Array> {
  return encodingAs('bytes', readEncodingOptions('bytes', options));
}

export function encodingAs(
  operator: string,
  { encoding = 'utf-8', errors = 'strict' }: EncodingOptions,
): OperatorFunction<unknown, Uint8Array> {
  const encoder = encoderFor(encoding);
  if (!encoder)
    throw badArgument(operator, 'encoding', 'utf-8, utf-16le, utf-16be, latin-1 or ascii', encoding, RangeError);
  return mapEach((thing, index) => {
    const given = bytesOf(thing);
    if (given) return given;
    const fit = toText(operator, thing, index).replace(encoder.unfit, (char, position: number) => {
      if (errors !== 'strict') return errors === 'replace' ? '?' : '';
      const where = `position ${position} of the thing at index ${index}`;
      throw new TypeError(`${operator}: ${encoding} cannot encode ${describe(char)} at ${where}`);
    });
    return encoder.encode(fit);
  });
}
