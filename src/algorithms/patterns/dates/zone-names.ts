import type { TimeZone } from '../../time-zone.js';
import { noDigitAfter, WORD } from '../field.js';
import { notBefore, sequence, type PatternPart } from '../parts.js';

/** The zones that RFC 2822 names, and UTC, in hours east of UTC. A name stands before any that is the start of it. */
export const MAIL_ZONES: Readonly<Partial<Record<string, number>>> = {
  UTC: 0,
  UT: 0,
  GMT: 0,
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};

/** The offset that e-mail gives a zone's name, in seconds east of UTC. */
export function mailOffsetOf(name: string): number | undefined {
  const hours = MAIL_ZONES[name.toUpperCase()];
  return hours === undefined ? undefined : hours * 3600;
}

const SUMMER_NAMES = ['CEST', 'EEST', 'WEST', 'MESZ', 'AEDT', 'ACDT', 'NZDT', 'AKDT', 'ADT', 'NDT'];
const STANDARD_NAMES = ['CET', 'EET', 'WET', 'MEZ', 'AEST', 'ACST', 'NZST', 'AKST', 'AST', 'NST'];

/** Cuba's CDT and CST are an hour ahead of those of e-mail. */
const CUBA = ['America/Havana', 'Cuba'];

/** Which of its two instants a local time in a repeated hour is, if the name beside it tells. */
export function instantNamed(name: string, local: number, zone: TimeZone): number | undefined {
  const earlier = zone.earlier(local);
  const later = zone.later(local);
  if (earlier === later || SUMMER_NAMES.includes(name)) return earlier;
  if (STANDARD_NAMES.includes(name)) return later;
  if ((name === 'CDT' || name === 'CST') && CUBA.includes(zone.name)) return name === 'CDT' ? earlier : later;
  const named = local - (mailOffsetOf(name) ?? NaN) * 1000;
  return named === earlier || named === later ? named : undefined;
}

/** What must follow a zone's name at the end of a search, so that neither ESTIMATE nor GMT+2 passes for one. */
export function endOfZoneName(): PatternPart {
  return sequence(notBefore(WORD), noDigitAfter('-+'));
}
