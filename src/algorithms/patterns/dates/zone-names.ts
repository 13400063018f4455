import { noDigitAfter, WORD } from '../field.js';
import { notBefore, sequence, type Part } from '../parts.js';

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

/** What must follow a zone's name at the end of a search, so that neither ESTIMATE nor GMT+2 passes for one. */
export function endOfZoneName(): Part {
  return sequence(notBefore(WORD), noDigitAfter('-+'));
}
