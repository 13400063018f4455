import { TimeZone } from '../algorithms/time-zone.js';
import { badArgument } from './errors.js';

/** The zone that an operator's `timeZone` option names. */
export function zoneOption(operator: string, name: string): TimeZone {
  try {
    return new TimeZone(name);
  } catch (error) {
    // The platform's error may be of another realm, so `instanceof` would not do.
    if ((error as Error).name !== 'RangeError') throw error;
    throw badArgument(operator, 'timeZone', 'an IANA time zone, such as "Europe/Oslo"', name, RangeError);
  }
}
