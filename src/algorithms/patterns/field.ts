import { either, notBefore, oneOf, sequence, type Groups, type PatternPart } from './parts.js';

/**
 * The value of a field's text. The groups of the captures inside the field start at `inner`. It throws the reason if
 * the text has no value. `lastDate` is the time of the last date that was read in this field, where that matters.
 */
export type Convert = (text: string, groups: Groups, inner: number, lastDate?: number) => unknown;

/** What a field of one type matches, and how that becomes a value if it is not to stay text. */
export interface FieldType {
  readonly part: PatternPart;
  readonly convert?: Convert;
}

/** Makes the error for a fault in a template. */
export type Refuse = (fault: string) => Error;

/** White space as Python's `\s` has it. */
export const SPACE = '\\t-\\r\\x1c-\\x1f\\x85\\p{Z}';

/** What words are made of, as Python's `\w` has it. */
export const WORD = '\\p{L}\\p{N}_';

export function spaces(least = 1): PatternPart {
  return oneOf(SPACE, least, Infinity);
}

export function digits(least = 1, most = Infinity): PatternPart {
  return oneOf('0-9', least, most);
}

/**
 * A place where none of these characters comes next with a digit after it. It may take that character, so it serves
 * only at the end of a search.
 */
export function noDigitAfter(members: string): PatternPart {
  return either(notBefore(members), sequence(oneOf(members), notBefore('0-9')));
}

/** The number that up to 15 characters spell, or NaN unless all are digits. On short texts it beats `Number`. */
export function wholeNumber(text: string): number {
  let number = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    number = number * 10 + digit;
  }
  return number;
}
