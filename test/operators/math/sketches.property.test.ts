import fc from 'fast-check';
import { LogScale } from '../../../src/algorithms/statistics/log-scale.js';
import * as k from '../../../src/index.js';
import { holds, numbers, run, seeded } from '../../support/run.js';

const random = seeded();
const partialOf = (aggregate, things) => run(things, k.partial(aggregate))[0];
const errorOf = (estimate, truth) => (estimate === truth ? 0 : Math.abs(estimate / truth - 1));

describe('approxQuantile', () => {
  const DATA = {
    skewed: numbers(5000).map(() => random() ** -3),
    negative: numbers(5000).map(() => -Math.exp(40 * random() - 20)),
    sequential: numbers(5000),
    extreme: [Number.MIN_VALUE, 1e-310, 1e-200, 1, 1e200, Number.MAX_VALUE, Number.MAX_VALUE],
  };

  test.each(Object.entries(DATA))('is within its accuracy on %s data', (_, values) => {
    for (const accuracy of [0.5, 0.05, 0.01, 1e-4, 1e-9]) {
      for (const p of [0, 0.001, 0.25, 0.5, 0.99, 1]) {
        const [{ about, exact }] = run(
          values,
          k.summary({ about: k.approxQuantile(p, { accuracy }), exact: k.quantile(p) }),
        );
        expect(errorOf(about, exact)).toBeLessThanOrEqual(accuracy);
      }
    }
  });

  test('is within its accuracy after every value, as values of both signs come and go', () => {
    const value = fc.oneof(fc.integer({ min: -300, max: 300 }), fc.constantFrom(0, Infinity, -Infinity));
    holds(fc.array(value, { maxLength: 40, size: 'max' }), fc.nat(4), (values, rank) => {
      // Of five values, these quantiles need no interpolation across signs.
      const both = k.summary({ about: k.approxQuantile(rank / 4), exact: k.quantile(rank / 4) });
      const errors = run(values, k.moving(5, both))
        .slice(4)
        .map(({ about, exact }) => errorOf(about, exact));
      expect(Math.max(0, ...errors)).toBeLessThanOrEqual(0.01);
    });
  });

  test('is NaN while a NaN is there, unless that is skipped', () => {
    expect(run([0, NaN, 0, 0], k.moving(2, k.approxQuantile(0.5)))).toEqual([0, NaN, NaN, 0]);
    expect(run([0, NaN, null], k.approxQuantile(0.5, { skipMissing: true }))).toEqual([0]);
  });

  test('puts every power of two at the top of its bucket', () => {
    const scale = new LogScale(0.01);
    const places = numbers(2098).map((n) => n + 1);
    expect(places.map((place) => scale.bucketOf(2 ** (place - 1075)) / 64)).toEqual(places);
  });

  test('grows with the range of the values, not their number', () => {
    const values = numbers(50_000).map(() => 1 + random());
    expect(partialOf(k.approxQuantile(0.5), values).state.buckets).toHaveLength(64);
  });
});

describe('approxDistinct', () => {
  const KEYS = {
    sequential: (n) => n,
    negative: (n) => -n / 8,
    skewed: (n) => n ** 3,
    strings: (n) => `user ${n}`,
    arrays: (n) => [n % 100, new Date(Math.floor(n / 100))],
  };

  test.each(Object.entries(KEYS))('has its standard error, and no bias, on %s keys', (_, key) => {
    const standardError = 1.04 / Math.sqrt(2 ** 8);
    const estimate = (from) =>
      run(
        numbers(2000),
        k.approxDistinct((n) => key(from + n), { precision: 8 }),
      )[0];
    const errors = numbers(50).map((trial) => estimate(trial * 2000) / 2000 - 1);
    const [{ bias, spread }] = run(errors, k.summary({ bias: k.average(), spread: k.stdev() }));
    expect(Math.abs(bias)).toBeLessThan(standardError / 2);
    expect(spread).toBeLessThan(standardError * 1.3);
  });

  test('by default is exact for few keys, and within three standard errors at every size', () => {
    const estimates = run(numbers(200_000), k.running(k.approxDistinct(KEYS.strings)));
    expect(estimates.slice(0, 1024)).toEqual(numbers(1025).slice(1));
    expect(estimates.filter((estimate, n) => !Number.isInteger(estimate) || errorOf(estimate, n + 1) > 0.025)).toEqual(
      [],
    );
  });

  test('tells keys apart as byValue does', () => {
    const keys = () => [
      0,
      -0,
      NaN,
      1,
      1n,
      '1',
      'NaN',
      true,
      'true',
      null,
      undefined,
      [],
      [[]],
      [1],
      ['1'],
      'n1,',
      new Date(1),
    ];
    expect(run([...keys(), ...keys()], k.approxDistinct())).toEqual([16]);
    expect(run([...keys(), ...keys()], k.unique({ byValue: true }), k.size())).toEqual([16]);
  });

  test('in a moving window gives what one pass over the window gives', () => {
    const keys = numbers(600).map((n) => Math.floor(random() * (n % 200 < 100 ? 3 : 500)));
    const sketch = k.approxDistinct({ precision: 6 });
    const expected = keys.flatMap((_, index) => run(keys.slice(Math.max(0, index - 49), index + 1), sketch));
    expect(run(keys, k.moving(50, sketch))).toEqual(expected);
  });
});

test.each([k.approxQuantile(0.9), k.approxDistinct({ precision: 8 })])(
  'partials of a sketch combine identically in any order: %#',
  (sketch) => {
    holds(fc.array(fc.array(fc.integer(), { maxLength: 25, size: 'max' }), { maxLength: 4 }), (parts) => {
      const partials = parts.map((part) => partialOf(sketch, part)).reverse();
      expect(partialOf(k.combine(sketch), partials)).toEqual(partialOf(sketch, parts.flat()));
      expect(run(partials, k.combine(sketch))).toEqual(run(parts.flat(), sketch));
    });
  },
);
