import { digits, oneOf, SPACE, type FieldContext, type FieldType } from './field.js';
import { either, optional, sequence } from './parts.js';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** The calendar repeats after this many milliseconds. */
const FOUR_CENTURIES = 12_622_780_800_000;

/** Places among the numbers of a date: three for the day, then the time, then the zone. */
const HOURS = 3;
const MILLISECONDS = 6;
const ZONE = 7;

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
  // The month of `th` is a name, so its day and year take the second and third places.
  const numbers = numbersOf(text, iso ? 0 : 1);
  const year = numbers[iso ? 0 : 2];
  const day = numbers[iso ? 2 : 1];
  const month = iso ? numbers[1] - 1 : monthOf(text[1] < '0' ? text.slice(2, 5) : text.slice(3, 6));
  const [, , , hours, minutes, seconds, milliseconds, zone] = numbers;
  const offset = Math.trunc(zone / 100) * 60 + (zone % 100);

  // `Date.UTC` reads years below 100 as the 1900s, and would roll 30 February over into March.
  const later = year + 400;
  const dayExists =
    month >= 0 && month < 12 && day > 0 && (day < 29 || Date.UTC(later, month, day) < Date.UTC(later, month + 1));
  if (!dayExists || hours > 23 || minutes > 59 || seconds > 59 || Math.abs(offset) >= 24 * 60)
    throw new RangeError('is not a real date');
  return new Date(Date.UTC(later, month, day, hours, minutes - offset, seconds, milliseconds) - FOUR_CENTURIES);
}

/** The numbers of a text that is known to be a date, from `place` on. The zone is one number, as in -530. */
function numbersOf(text: string, place: number): number[] {
  const numbers = [0, 0, 0, 0, 0, 0, 0, 0];
  let inNumber = false;
  let sign = 1;
  let scale = 100;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    const isDigit = digit >= 0 && digit <= 9;
    if (!isDigit) {
      if (inNumber && place < ZONE) place++;
      if (place >= HOURS && (text[at] === '+' || text[at] === '-')) {
        place = ZONE;
        sign = text[at] === '-' ? -1 : 1;
      }
    } else if (place === MILLISECONDS) {
      numbers[place] += digit * scale;
      scale = Math.trunc(scale / 10);
    } else numbers[place] = numbers[place] * 10 + sign * digit;
    inNumber = isDigit;
  }
  return numbers;
}

function monthOf(name: string): number {
  const exact = MONTHS.indexOf(name);
  return exact >= 0 ? exact : MONTHS.findIndex((month) => month.toLowerCase() === name.toLowerCase());
}
