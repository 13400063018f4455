import { TimeZone } from '../../src/algorithms/time-zone.js';
import { changesIn, DAY, HOUR, ZONE_YEARS } from '../support/zones.js';

test.each(ZONE_YEARS)('the changes of %s in %d are found to the millisecond', (name, year) => {
  const zone = new TimeZone(name);
  const changes = changesIn(name, year);
  expect(changes).not.toEqual([]);
  for (const { at, before, after } of changes) {
    expect([zone.localTimeAt(at - 1), zone.localTimeAt(at)]).toEqual([at - 1 + before, at + after]);
  }
});

test('a local time that is skipped, or comes twice', () => {
  const oslo = new TimeZone('Europe/Oslo');
  const readings = (text) =>
    ['earlier', 'later', 'firstReaching'].map((way) =>
      new Date(oslo[way](Date.parse(text))).toISOString().slice(11, 16),
    );
  expect(readings('2024-03-31T02:30Z')).toEqual(['01:30', '01:30', '01:00']);
  expect(readings('2024-10-27T02:30Z')).toEqual(['00:30', '01:30', '00:30']);
  expect(readings('2024-10-27T03:00Z')).toEqual(['02:00', '02:00', '02:00']);
});

test('Intl is asked less than once a day, however many times are read', () => {
  const zone = new TimeZone('Europe/Oslo');
  const format = jest.spyOn(Intl.DateTimeFormat.prototype, 'format', 'get');
  for (let time = 0; time < 365 * DAY; time += HOUR) zone.localTimeAt(Date.UTC(2024, 0) + time);
  const { length } = format.mock.calls;
  format.mockRestore();
  expect(length).toBeGreaterThan(0);
  expect(length).toBeLessThan(365);
});
