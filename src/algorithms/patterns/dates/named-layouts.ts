import { digits, noDigitAfter, spaces, WORD } from '../field.js';
import { either, literal, notBefore, oneOf, optional, sequence, type PatternPart } from '../parts.js';
import { directive, names } from './directives.js';
import { endOfZoneName, MAIL_ZONES } from './zone-names.js';

/**
 * The layout of one of Python's named date types, or `undefined` for another type. `following` is the template's next
 * character: a comma or a sign there belongs to the template, not to the time. With `endsSearch`, any text may follow.
 */
export function namedLayout(type: string, following: string, endsSearch: boolean): PatternPart | undefined {
  const [colon, dash, slash, gap] = [literal(':'), literal('-'), oneOf('-/'), spaces()];
  const [year, monthName, day, weekday] = [directive('Y'), directive('b'), directive('d'), directive('a')];
  const month = either(directive('m'), monthName, directive('B'));
  const two = digits(2, 2);

  const hourAndMinute = sequence(directive('H'), colon, directive('M'));
  const fraction = sequence(oneOf(following === ',' ? '.' : '.,'), directive('f', digits()));
  const time = sequence(hourAndMinute, optional(colon, directive('S'), optional(fraction)));
  // At the end of a search, nothing else would keep the start of "amavis" or "pm2" from changing the hour.
  const meridiem = optional(spaces(0), directive('p'), following === '' ? notBefore(WORD) : sequence());

  const offset = (hours: PatternPart): PatternPart =>
    directive('z', sequence(oneOf('-+'), hours, optional(colon), two));
  const zone = sequence(gap, offset(digits(1, 2)));
  const isoZone = either(directive('z', literal('Z')), sequence(spaces(0), offset(two)));
  const freeSigns = ['-', '+'].filter((sign) => sign !== following).join('');
  const hoursAlone = directive('z', sequence(oneOf(freeSigns), two));

  // A time that is not read to its end would be left to the next field, and the date would pass for midnight.
  const isoClock = sequence(either(gap, literal('T')), time, optional(either(isoZone, hoursAlone)));
  const localClock = either(
    sequence(gap, time, meridiem, optional(either(zone, isoZone, hoursAlone))),
    sequence(meridiem, optional(zone)),
  );

  const seconds = optional(directive('S', two), optional(fraction));
  const compactTime = sequence(directive('H', two), directive('M', two), seconds, notBefore('0-9'));
  const compactClock = sequence(literal('T'), compactTime, optional(either(isoZone, hoursAlone)));
  const afterIsoDate = endsSearch
    ? either(isoClock, compactClock, isoZone, noDigitAfter('T'))
    : either(isoClock, optional(isoZone));

  const zoneName = sequence(directive('z', names(Object.keys(MAIL_ZONES))), endsSearch ? endOfZoneName() : sequence());
  const mailZone = either(zone, sequence(gap, zoneName));

  switch (type) {
    case 'ti':
      return sequence(year, dash, directive('m', two), dash, directive('d', two), afterIsoDate);
    case 'th':
      return sequence(day, slash, monthName, slash, year, colon, time, zone);
    case 'te':
      return sequence(optional(weekday, literal(','), gap), day, gap, monthName, gap, year, gap, time, mailZone);
    case 'tc':
      return sequence(weekday, gap, monthName, gap, day, gap, time, gap, year);
    case 'ts':
      return sequence(monthName, gap, day, gap, optional(hourAndMinute, colon, directive('S')));
    case 'tg':
      return sequence(day, slash, month, slash, year, localClock);
    case 'ta':
      return sequence(month, slash, day, slash, year, localClock);
  }
  return undefined;
}
