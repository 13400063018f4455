import { charSet } from './char-set.js';
import { chars, type Part } from './parts.js';

/** What a field of one type matches, and the value of that text. `convert` throws the reason if it has none. */
export interface FieldType {
  readonly part: Part;
  readonly convert?: (text: string) => unknown;
}

/** What a field's type is built from. */
export interface FieldContext {
  readonly literal: (text: string) => Part;
  readonly width: number | undefined;
  /** What may stand between a number's sign and its digits. */
  readonly innerFill: string | undefined;
}

/** White space as Python's `\s` has it. */
export const SPACE = '\\t-\\r\\x1c-\\x1f\\x85\\p{Z}';

/** From `least` to `most` of the characters that a regular expression's brackets would list so. */
export function oneOf(members: string, least = 1, most = least): Part {
  return chars(charSet(`[${members}]`), least, most);
}

export function digits(least = 1, most = Infinity): Part {
  return oneOf('0-9', least, most);
}
