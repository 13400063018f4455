import { digits, wholeNumber, type FieldType } from './field.js';
import type { Format } from './format.js';
import { either, literal, many, oneOf, optional, sequence, type PatternPart } from './parts.js';

const RADIXES = {
  b: { radix: 2, members: '01' },
  o: { radix: 8, members: '0-7' },
  x: { radix: 16, members: '0-9a-fA-F' },
};
type Prefix = keyof typeof RADIXES;

/** So many decimal digits are always exact. */
const SAFE_DIGITS = 15;

/** A number after its sign and its fill, which may be of dots. Some types have a digit before the point. */
const FROM_DIGIT = /\d.*/;
/** The others always have a point, so a dot before the first digit is that point only if no other follows. */
const FROM_POINT = /(?:\.(?![\d,_]*\.))?\d.*/;

/** The numeric field types of Python's `parse`, or `undefined` for another type. */
export function numberField({ type, fill = '0', align, width, grouping }: Format): FieldType | undefined {
  const sign = oneOf('-+ ', 0, 1);
  const signed = (...parts: PatternPart[]): PatternPart =>
    sequence(sign, ...(align === '=' ? [many(literal(fill))] : []), ...parts);
  const figures = (members: string, most = Infinity): PatternPart =>
    grouping ? sequence(oneOf(members), oneOf(members + grouping, 0, most - 1)) : oneOf(members, 1, most);
  const prefix = (letter: string): PatternPart => sequence(literal('0'), oneOf(letter + letter.toUpperCase()));
  const word = (text: string): PatternPart => either(literal(text), literal(text.toUpperCase()));
  const orSpecial = (part: PatternPart): PatternPart =>
    either(part, word('nan'), sequence(oneOf('-+', 0, 1), word('inf')));
  const whole = figures('0-9');
  const fraction = sequence(literal('.'), digits());
  const exponent = sequence(oneOf('eE'), oneOf('-+', 0, 1), digits());

  switch (type) {
    case 'd': {
      const prefixed = Object.entries(RADIXES).map(([letter, { members }]) =>
        sequence(sign, prefix(letter), figures(members, width)),
      );
      return { part: either(signed(figures('0-9', width)), ...prefixed), convert: toAnyInteger };
    }
    case 'b':
    case 'o':
    case 'x': {
      const { radix, members } = RADIXES[type];
      return { part: signed(optional(prefix(type)), figures(members)), convert: (text) => toInteger(text, radix) };
    }
    case 'n':
      return { part: signed(digits(1, 3), many(oneOf(',.'), digits(3, 3))), convert: (text) => toInteger(text, 10) };
    case '%':
      return {
        part: signed(whole, optional(fraction), literal('%')),
        convert: (text) => toFloat(text, FROM_DIGIT) / 100,
      };
    case 'f':
    case 'F':
      return { part: signed(optional(whole), fraction), convert: (text) => toFloat(text, FROM_POINT) };
    case 'e':
      return {
        part: orSpecial(signed(optional(whole), fraction, exponent)),
        convert: (text) => toFloat(text, FROM_POINT),
      };
    case 'g':
      return {
        part: orSpecial(signed(whole, optional(fraction), optional(exponent))),
        convert: (text) => toFloat(text, FROM_DIGIT),
      };
  }
  return undefined;
}

function toAnyInteger(text: string): number {
  const plain = text.length <= SAFE_DIGITS ? wholeNumber(text) : NaN;
  if (plain >= 0) return plain;
  const signed = Number(text);
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(signed)) return signed + 0;
  const letter = /^[-+ ]?0([box])/i.exec(text)?.[1].toLowerCase() as Prefix | undefined;
  return toInteger(text, letter ? RADIXES[letter].radix : 10);
}

/** Whatever is no digit of the radix is a sign, a prefix, a separator or fill. */
function toInteger(text: string, radix: number): number {
  const figures = [...text.toLowerCase()].filter((char) => parseInt(char, radix) >= 0).join('');
  const size = parseInt(figures, radix);
  const exact = Number.isSafeInteger(size) || figures.replace(/^0+/, '') === (2 ** 53).toString(radix);
  if (!exact) throw new RangeError('is past 2^53, beyond which a number cannot hold every integer');
  return text.startsWith('-') ? 0 - size : size;
}

function toFloat(text: string, number: RegExp): number {
  const figures = number.exec(text)?.[0].replace(/[,_]/g, '');
  const size = figures ? parseFloat(figures) : /inf/i.test(text) ? Infinity : NaN;
  return text.startsWith('-') ? -size : size;
}
