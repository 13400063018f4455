import { digits, oneOf, SPACE, type FieldContext, type FieldType } from './field.js';
import { either, optional, sequence } from './parts.js';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Takes apart a text that is known to be a date of either type: three date parts, the time, the zone. */
const PIECES =
  /^(\d+)[-/](\w+?)[-/](\d+)(?:[^-+\d]+(\d+):(\d+)(?::(\d+)(?:\.(\d+))?)?)?[^-+]*(?:([-+])(\d\d?):?(\d\d))?$/;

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
  const pieces = PIECES.exec(text) ?? [];
  const number = (place: number): number => Number(pieces[place] ?? 0);
  const [year, day] = iso ? [number(1), number(3)] : [number(3), number(1)];
  const month = iso ? number(2) - 1 : monthOf(pieces[2] ?? '');
  const [hours, minutes, seconds] = [number(4), number(5), number(6)];
  const milliseconds = pieces[7] ? Number(pieces[7].slice(0, 3).padEnd(3, '0')) : 0;
  const offset = (number(9) * 60 + number(10)) * (pieces[8] === '-' ? -1 : 1);

  // Not `Date.UTC`, which reads years below 100 as the 1900s. Both would roll 30 February over into March.
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month, day);
  const exists = date.getUTCMonth() === month && hours < 24 && minutes < 60 && seconds < 60;
  if (!exists || Math.abs(offset) >= 24 * 60) throw new RangeError('is not a real date');
  date.setTime(midnight + ((hours * 60 + minutes - offset) * 60 + seconds) * 1000 + milliseconds);
  return date;
}

function monthOf(name: string): number {
  const exact = MONTHS.indexOf(name);
  return exact >= 0 ? exact : MONTHS.findIndex((month) => month.toLowerCase() === name.toLowerCase());
}
