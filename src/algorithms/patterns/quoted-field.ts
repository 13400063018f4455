import type { FieldType } from './field.js';
import { anything, literal, many, oneOf, sequence } from './parts.js';

const PLAIN = oneOf('^"\\\\', 0, Infinity);

/** The type `q`: what stands between double quotes, where a backslash takes the next character with it. */
export const QUOTED: FieldType = {
  part: sequence(PLAIN, many(literal('\\'), anything(1, 1), PLAIN)),
  convert: unescaped,
};

/** Other pairs, such as the `\x16` of Apache, stay as they are, since logs differ in what those mean. */
function unescaped(text: string): string {
  return text.includes('\\') ? text.replace(/\\(["\\])/g, '$1') : text;
}
