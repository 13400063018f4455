import * as k from '../../../src/index.js';
import { run } from '../../support/run.js';

/** The hour and minute in UTC of a local time with each of these names, read in this order. */
function read(timeZone, local, names) {
  const lines = names.map((name) => `${local} ${name}`);
  return run(lines, k.parse('{at:%Y-%m-%d %H:%M %Z}', { timeZone })).map(({ at }) => at.toISOString().slice(11, 16));
}

test.each([
  ['Europe/Berlin', '2024-10-27 02:30', 'CEST', '00:30', 'CET', '01:30'],
  ['Europe/Berlin', '2024-10-27 02:30', 'MESZ', '00:30', 'MEZ', '01:30'],
  ['Europe/Helsinki', '2024-10-27 03:30', 'EEST', '00:30', 'EET', '01:30'],
  ['Europe/Lisbon', '2024-10-27 01:30', 'WEST', '00:30', 'WET', '01:30'],
  ['Australia/Sydney', '2024-04-07 02:30', 'AEDT', '15:30', 'AEST', '16:30'],
  ['Australia/Adelaide', '2024-04-07 02:30', 'ACDT', '16:00', 'ACST', '17:00'],
  ['Pacific/Auckland', '2024-04-07 02:30', 'NZDT', '13:30', 'NZST', '14:30'],
  ['America/Anchorage', '2024-11-03 01:30', 'AKDT', '09:30', 'AKST', '10:30'],
  ['America/Halifax', '2024-11-03 01:30', 'ADT', '04:30', 'AST', '05:30'],
  ['America/St_Johns', '2024-11-03 01:30', 'NDT', '04:00', 'NST', '05:00'],
  ['America/Havana', '2024-11-03 00:30', 'CDT', '04:30', 'CST', '05:30'],
  ['Cuba', '2024-11-03 00:30', 'CDT', '04:30', 'CST', '05:30'],
  ['America/Chicago', '2024-11-03 01:30', 'CDT', '06:30', 'CST', '07:30'],
  // These two moved west, so there the offset of the name decides.
  ['America/Cancun', '1998-08-02 01:30', 'EDT', '05:30', 'CDT', '06:30'],
  ['America/Ciudad_Juarez', '2022-11-29 23:30', 'CST', '05:30', 'MST', '06:30'],
])('in %s, %s %s is %s and %s is %s, in any order', (zone, local, first, earlier, second, later) => {
  expect(read(zone, local, [second, first, second])).toEqual([later, earlier, later]);
});

test('outside a repeated hour, the name changes nothing', () => {
  expect(read('Europe/Berlin', '2024-07-01 12:00', ['CEST', 'CET'])).toEqual(['10:00', '10:00']);
  expect(read('Europe/Berlin', '2024-03-31 02:30', ['CEST', 'CET'])).toEqual(['01:30', '01:30']);
});
