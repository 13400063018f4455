import fc from 'fast-check';
import * as k from '../../../src/index.js';
import { run } from '../../support/run.js';
import { changesIn, clockOf, HOUR, ZONE_YEARS } from '../../support/zones.js';

const textOf = (local) => new Date(local).toISOString().slice(0, -1);
const read = (locals, timeZone) =>
  run(locals.map(textOf), k.parse('{at:ti}', { timeZone })).map(({ at }) => at.getTime());

const CHANGES = ZONE_YEARS.flatMap(([timeZone, year]) => {
  const localAt = clockOf(timeZone);
  return changesIn(timeZone, year).map((change) => [timeZone, textOf(change.at), { ...change, localAt }]);
});

/** Distances from a change: at its edges, within the hour, and within the day. */
const distance = fc.oneof(
  fc.integer({ min: -2, max: 2 }),
  fc.integer({ min: -2 * HOUR, max: 2 * HOUR }),
  fc.integer({ min: -30 * HOUR, max: 30 * HOUR }),
);

const YEARS = Array.from({ length: 70 }, (_, n) => 1968 + n);

test.each([
  ...['Europe/Dublin', 'America/Sao_Paulo', 'Australia/Lord_Howe', 'Africa/Casablanca'].map((zone) => [zone, YEARS]),
  ...ZONE_YEARS.map(([zone, year]) => [zone, [year]]),
])(
  'in %s, a local time is the first instant at which Intl shows it, or has the offset before its gap',
  (timeZone, years) => {
    const localAt = clockOf(timeZone);
    const operator = k.parse('{at:ti}', { timeZone });
    const changes = years.flatMap((year) => changesIn(timeZone, year));
    expect(changes).not.toEqual([]);
    changes.forEach(({ at, before, after }, seed) => {
      const distances = fc.sample(distance, { seed, numRuns: 12 });
      const locals = distances.flatMap((ms) => [at + before + ms, at + after + ms]);
      const expected = locals.map((local) => {
        const shown = [local - before, local - after].filter((instant) => localAt(instant) === local);
        return shown.length > 0 ? Math.min(...shown) : local - before;
      });
      // A subscription for each, so that no date has one before it.
      expect(locals.map((local) => run([textOf(local)], operator)[0].at.getTime())).toEqual(expected);
    });
  },
);

describe.each(CHANGES)('around the change of %s at %s', (timeZone, _, { at, before, after, localAt }) => {
  test('a log that Intl writes every few minutes reads back as the instants that it was written at', () => {
    const reach = Math.abs(after - before) + HOUR;
    // A step must be over a minute shorter than the clocks go back, or nothing shows that they did.
    const step = Math.min(Math.abs(after - before) / 2, 7 * 60_000 + 1);
    const instants = Array.from({ length: Math.ceil((2 * reach) / step) }, (_, n) => at - reach + n * step);
    expect(read(instants.map(localAt), timeZone)).toEqual(instants);
  });
});
