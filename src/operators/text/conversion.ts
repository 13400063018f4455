import type { ErrorMode } from '../../algorithms/encodings/decoder.js';
import { canonicalEncoding } from '../../algorithms/encodings/names.js';
import { isPlainObject, tagOf } from '../../algorithms/kinds.js';
import { checkString, oneOf, readOptions, type Checks } from '../../core/arguments.js';
import { badArgument, describe } from '../../core/errors.js';

export interface ErrorsOptions {
  /** What the encoding cannot take is an error (the default), is left out, or is replaced by a mark. */
  readonly errors?: ErrorMode;
}

export interface EncodingOptions extends ErrorsOptions {
  /** The encoding's name, in which case, `-` and `_` do not matter. */
  readonly encoding?: string;
}

export const checkErrors = /* @__PURE__ */ oneOf('strict', 'ignore', 'replace');

export const encodingChecks: Checks<EncodingOptions> = { encoding: checkString, errors: checkErrors };

/** Checks the options, and gives the encoding its canonical name. */
export function readEncodingOptions(operator: string, given: unknown): EncodingOptions {
  const options = readOptions<EncodingOptions>(operator, given, encodingChecks);
  if (options.encoding === undefined) return options;
  const encoding = canonicalEncoding(options.encoding);
  if (encoding) return { ...options, encoding };
  throw badArgument(operator, 'encoding', 'the name of an encoding that TextDecoder has', options.encoding, RangeError);
}

/** A thing's bytes, if it is a byte array, a buffer or a view of one. */
export function bytesOf(thing: unknown): Uint8Array | undefined {
  if (typeof thing !== 'object') return undefined;
  const tag = tagOf(thing);
  if (tag === 'Uint8Array') return thing as Uint8Array;
  if (tag === 'ArrayBuffer') return new Uint8Array(thing as ArrayBuffer);
  if (tag !== 'DataView') return undefined;
  const { buffer, byteOffset, byteLength } = thing as DataView;
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** JSON for arrays and plain objects, else `String`. */
export function toText(operator: string, thing: unknown, index: number): string {
  try {
    return Array.isArray(thing) || isPlainObject(thing) ? JSON.stringify(thing) : String(thing);
  } catch (cause) {
    throw new TypeError(`${operator}: the thing at index ${index} cannot become text: ${describe(cause)}`, { cause });
  }
}
