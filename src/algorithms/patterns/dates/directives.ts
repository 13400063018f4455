import { digits, wholeNumber } from '../field.js';
import { capitals, capture, either, literal, oneOf, optional, sequence, type PatternPart } from '../parts.js';
import type { Units } from './calendar.js';
import { mailOffsetOf } from './zone-names.js';

/** One piece of a date, such as `%d`: what it matches, and what that text says. */
export interface Directive {
  readonly part: PatternPart;
  readonly read: (text: string, units: Units) => void;
  /** For a number whose leading zeros may be left out: the values that it can have. */
  readonly range?: NumberRange;
}

export interface NumberRange {
  readonly least: number;
  readonly most: number;
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const abbreviated = (name: string): string => name.slice(0, 3);
const SHORT_MONTHS = MONTHS.map(abbreviated);

const DAY = counted({ least: 1, most: 31 }, (day, units) => (units.day = day));
const SIXTIETHS = sequence(optional(literal(':')), oneOf('0-5'), digits(1, 1));
const OFFSET = either(literal('Z'), sequence(oneOf('-+'), digits(2, 2), optional(SIXTIETHS, optional(SIXTIETHS))));

/** The directives of `strptime`, by letter. Every type of date is laid out from these. */
export const DIRECTIVES = {
  Y: { part: digits(4, 4), read: (text, units) => (units.year = wholeNumber(text)) },
  y: { part: digits(2, 2), read: (text, units) => (units.year = withCentury(wholeNumber(text))) },
  m: counted({ least: 1, most: 12 }, (month, units) => (units.month = month)),
  b: { part: names(SHORT_MONTHS), read: readMonthName },
  B: { part: names(MONTHS), read: readMonthName },
  d: DAY,
  e: { ...DAY, part: sequence(oneOf(' ', 0, 1), DAY.part), read: (text, units) => DAY.read(text.trimStart(), units) },
  j: counted({ least: 1, most: 366 }, (day, units) => (units.dayOfYear = day)),
  a: { part: names(WEEKDAYS.map(abbreviated)), read: () => {} },
  A: { part: names(WEEKDAYS), read: () => {} },
  H: counted({ least: 0, most: 23 }, (hour, units) => (units.hour = hour)),
  I: counted({ least: 1, most: 12 }, (hour, units) => (units.hour = hour % 12)),
  p: { part: names(['AM', 'PM']), read: (text, units) => (units.isPm = text.toUpperCase() === 'PM') },
  M: counted({ least: 0, most: 59 }, (minute, units) => (units.minute = minute)),
  S: counted({ least: 0, most: 60 }, (second, units) => (units.second = second)),
  f: { part: digits(1, 9), read: (text, units) => (units.millisecond = wholeNumber(text.slice(0, 3).padEnd(3, '0'))) },
  z: { part: OFFSET, read: (text, units) => (units.zone = zoneSeconds(text)) },
  Z: { part: either(capitals(2, 5), names(['UTC', 'GMT']), OFFSET), read: readZoneName },
  s: { part: sequence(oneOf('-', 0, 1), digits()), read: (text, units) => (units.epoch = Number(text)) },
} satisfies Record<string, Directive>;

export type Letter = keyof typeof DIRECTIVES;

/** A directive in a layout, which may be stricter or looser about what it matches. */
export function directive(letter: Letter, part: PatternPart = DIRECTIVES[letter].part): PatternPart {
  return capture(part, letter);
}

/** It matches a number past its range too, so that month 13 is an impossible date and not a line of another kind. */
function counted(range: NumberRange, store: (value: number, units: Units) => void): Directive {
  const { least, most } = range;
  const read = (text: string, units: Units): void => {
    const value = wholeNumber(text);
    store(value >= least && value <= most ? value : NaN, units);
  };
  return { part: digits(1, String(most).length), read, range };
}

export function names(list: readonly string[]): PatternPart {
  return either(...list.map(literal));
}

function readMonthName(text: string, units: Units): void {
  let index = SHORT_MONTHS.indexOf(text);
  if (index < 0) index = SHORT_MONTHS.findIndex((name) => text.toUpperCase().startsWith(name.toUpperCase()));
  units.month = index + 1;
}

/** An offset from `%z` counts for more, whichever comes first. */
function readZoneName(text: string, units: Units): void {
  if (/^(?:UTC|GMT|Z|[-+].*)$/i.test(text)) units.zone ??= zoneSeconds(text);
  else units.zoneName = text;
}

/** As POSIX has it, 69 is 1969 and 68 is 2068. */
function withCentury(year: number): number {
  return year + (year < 69 ? 2000 : 1900);
}

/** Reads `Z`, a name that e-mail has, or a sign and hours with or without minutes and seconds. */
function zoneSeconds(text: string): number {
  if (text[0] !== '+' && text[0] !== '-') return text.length === 1 ? 0 : (mailOffsetOf(text) ?? NaN);
  let clock = 0;
  let figures = 0;
  for (let at = 1; at < text.length; at++) {
    if (text[at] === ':') continue;
    clock = clock * 10 + text.charCodeAt(at) - 48;
    figures++;
  }
  // As HHMMSS. Hours have one digit or two, so 530 is 053000.
  clock *= figures <= 2 ? 10_000 : figures <= 4 ? 100 : 1;
  const seconds = Math.trunc(clock / 10_000) * 3600 + (Math.trunc(clock / 100) % 100) * 60 + (clock % 100);
  if (seconds >= 24 * 3600) return NaN;
  return text[0] === '-' ? -seconds : seconds;
}
