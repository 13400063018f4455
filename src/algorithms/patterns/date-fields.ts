import { digits, oneOf, SPACE, type FieldContext, type FieldType } from './field.js';
import { either, optional, sequence } from './parts.js';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** The calendar repeats after this many milliseconds. */
const FOUR_CENTURIES = 12_622_780_800_000;

/** Takes apart a text that is known to be a date of either type: three date parts, the time, the zone. */
const PIECES =
  /^(\d+)[-/]([^-/]+)[-/](\d+)(?:[^-+\d]+(\d+):(\d+)(?::(\d+)(?:\.(\d+))?)?)?[^-+]*(?:([-+])(\d\d?):?(\d\d))?$/;

/** `ti` (ISO 8601) and `th` (HTTP logs) of Python's `parse`, or `undefined` for another type. */
export function dateField(type: string, { literal }: FieldContext): FieldType | undefined {
  if (type !== 'ti' && type !== 'th') return undefined;
  const [colon, dash, spaces] = [literal(':'), literal('-'), oneOf(SPACE, 1, Infinity)];
  const [short, two, four] = [digits(1, 2), digits(2, 2), digits(4, 4)];
  const time = sequence([short, colon, short, optional(colon, short, optional(literal('.'), digits()))]);
  if (type === 'ti') {
    const offset = sequence([optional(spaces), oneOf('-+'), two, optional(colon), two]);
    const clock = optional(either([spaces, literal('T')]), time);
    const part = sequence([four, dash, two, dash, two, clock, optional(either([literal('Z'), offset]))]);
    return { part, convert: (text) => toDate(text, true) };
  }
  const date = sequence([short, oneOf('-/'), either(MONTHS.map(literal)), oneOf('-/'), four]);
  const part = sequence([date, colon, time, spaces, oneOf('-+'), short, optional(colon), two]);
  return { part, convert: (text) => toDate(text, false) };
}

function toDate(text: string, iso: boolean): Date {
  const pieces = PIECES.exec(text) as string[];
  const year = wholeNumber(pieces[iso ? 1 : 3]);
  const month = iso ? wholeNumber(pieces[2]) - 1 : monthOf(pieces[2]);
  const day = wholeNumber(pieces[iso ? 3 : 1]);
  const hours = wholeNumber(pieces[4]);
  const minutes = wholeNumber(pieces[5]);
  const seconds = wholeNumber(pieces[6]);
  const milliseconds = wholeNumber(pieces[7]?.slice(0, 3).padEnd(3, '0'));
  const offset = wholeNumber(pieces[9]) * 60 + wholeNumber(pieces[10]);

  // `Date.UTC` reads years below 100 as the 1900s, and would roll 30 February over into March.
  const later = year + 400;
  const dayExists =
    month >= 0 && month < 12 && day > 0 && (day < 29 || Date.UTC(later, month, day) < Date.UTC(later, month + 1));
  if (!dayExists || hours > 23 || minutes > 59 || seconds > 59 || offset >= 24 * 60)
    throw new RangeError('is not a real date');
  const utcMinutes = pieces[8] === '-' ? minutes + offset : minutes - offset;
  return new Date(Date.UTC(later, month, day, hours, utcMinutes, seconds, milliseconds) - FOUR_CENTURIES);
}

/** Several times as fast as `Number` on so few digits. */
function wholeNumber(figures = ''): number {
  let value = 0;
  for (let i = 0; i < figures.length; i++) value = value * 10 + figures.charCodeAt(i) - 48;
  return value;
}

function monthOf(name: string): number {
  const exact = MONTHS.indexOf(name);
  return exact >= 0 ? exact : MONTHS.findIndex((month) => month.toLowerCase() === name.toLowerCase());
}
