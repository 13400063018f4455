import fc from 'fast-check';
import { of } from 'rxjs';
import * as k from '../../../src/index.js';
import { AGGREGATES, like } from '../../support/aggregates.js';
import { holds, numbers, record, run, seeded } from '../../support/run.js';

const sent = (aggregate, things) => JSON.parse(JSON.stringify(run(things, k.partial(aggregate))[0]));
const combined = (aggregate, ...parts) =>
  run(
    parts.map((part) => sent(aggregate, part)),
    k.combine(aggregate),
  );
const keeping = k.fold({ initial: () => [], add: (list, thing) => [...list, thing], merge: (a, b) => [...a, ...b] });

describe.each(Object.entries(AGGREGATES))('%s', (name, aggregate) => {
  const onePass = (things) => run(things, aggregate).map((result) => like(name, result));
  const random = seeded();
  const parts = [0, 3, 1, 0, 7, 2, 9, 1].map((length) => numbers(length).map(() => Math.floor(random() * 40) - 10));
  const partials = parts.map((part) => sent(aggregate, part));
  const lastOf = (list, n, index) => list.slice(Math.max(0, index + 1 - n), index + 1);

  test('partials combine, in order, to what one pass gives', () => {
    holds(fc.array(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 5 }), { maxLength: 4 }), (parts) => {
      expect(combined(aggregate, ...parts)).toEqual(onePass(parts.flat()));
    });
  });

  test('partials combine in stages', () => {
    const halves = [partials.slice(0, 4), partials.slice(4)].map((half) => sent(k.combine(aggregate), half));
    expect(run(halves, k.combine(aggregate))).toEqual(onePass(parts.flat()));
  });

  test.each([
    ['running', Infinity, k.running],
    ['moving', 3, (inner) => k.moving(3, inner)],
  ])('%s works on things and on partials', (_, n, live) => {
    const things = parts.flat();
    expect(run(things, live(aggregate))).toEqual(things.flatMap((_, index) => onePass(lastOf(things, n, index))));
    expect(run(partials, live(k.combine(aggregate)))).toEqual(
      parts.flatMap((_, index) => onePass(lastOf(parts, n, index).flat())),
    );
  });

  test('a damaged partial is a TypeError that says why, or one that works, in stages too', () => {
    const junk = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom(
        undefined,
        -1,
        0.5,
        1e308,
        { $: 'number', value: 'NaN' },
        { $: 'bigint', value: '1' },
        { $: 'date' },
      ),
    );
    // `first` would have its answer from any part with things, and read no further.
    const before = partials[name === 'first' ? 0 : 1];
    holds(fc.constantFrom(...partials), fc.nat(), junk, (sound, place, value) => {
      const damaged = JSON.parse(JSON.stringify(sound));
      const slots = slotsOf(damaged);
      const [owner, name] = slots[place % slots.length];
      owner[name] = value;
      const { values, ending } = record(of(before, damaged).pipe(k.combine(aggregate)));
      if (ending === 'complete') {
        const restaged = sent(k.combine(aggregate), [before, damaged]);
        expect(run([restaged], k.combine(aggregate))).toEqual(values);
        return;
      }
      expect(ending.error).toBeInstanceOf(TypeError);
      expect(ending.error.message).toMatch(
        /^combine: .* at index 1|numbers to one of bigints|cannot order|can be ordered/,
      );
    });
  });

  test('a state that is not there is refused', () => {
    for (const state of [undefined, null, {}, [], 0]) {
      expect(() => run([{ ...partials[1], state }], k.combine(aggregate))).toThrow(
        'combine: the partial at index 0 cannot be read',
      );
    }
  });
});

function slotsOf(data) {
  if (typeof data !== 'object' || data === null) return [];
  return Object.keys(data).flatMap((name) => [[data, name], ...slotsOf(data[name])]);
}

describe('what JSON lacks', () => {
  test('survives', () => {
    const things = [NaN, -Infinity, -0, undefined, null, -(2n ** 70n), new Date(-5), [undefined], { a: undefined }];
    const lookalikes = [{ $: 'undefined' }, { $: 'object', value: { $: 1n } }, JSON.parse('{ "__proto__": 1 }')];
    expect(combined(keeping, things, lookalikes)).toStrictEqual([[...things, ...lookalikes]]);
    expect(combined(keeping, [new Date(NaN)])[0][0].getTime()).toBeNaN();
  });

  test.each([
    [[1, NaN], [2]],
    [[Infinity], [1, 2]],
    [[Infinity], [-Infinity]],
    [[1e308, 1e308], [-1e308]],
  ])('in statistics of %p and %p', (a, b) => {
    const figures = k.summary({
      exact: k.sum({ precision: true }),
      mean: k.average(),
      spread: k.variance(),
      mid: k.median(),
      about: k.approxQuantile(0.5),
      ends: k.minmax(),
      range: k.range(),
    });
    expect(combined(figures, a, b)).toEqual(run([...a, ...b], figures));
  });

  const cycle = [];
  cycle.push(cycle);
  test.each([
    [new Set(), 'JSON would lose a value of type Set'],
    [new (class Order {})(), 'JSON would lose a value of type Order'],
    [{ total: () => 1 }, 'JSON would lose a value of type Function'],
    [Symbol(), 'JSON would lose a value of type Symbol'],
    [{ [Symbol()]: 1 }, 'JSON would lose a member named by a symbol'],
    ['a'.match(/a/), 'JSON would lose the holes or named members of an array'],
    [cycle, 'a value contains itself'],
  ])('is refused otherwise: %#', (thing, message) => {
    const send = () =>
      sent(
        k.max(() => 1),
        [thing],
      );
    expect(send).toThrow(TypeError);
    expect(send).toThrow(`partial: cannot write the state of max(): ${message}`);
  });
});

describe('two aggregates', () => {
  test.each([
    [k.sum(), k.sum((n) => -n, { precision: false, start: undefined })],
    [k.approxQuantile(0.5), k.approxQuantile(0.5, { accuracy: 0.01 })],
    [k.approxDistinct(), k.approxDistinct({ precision: 14 })],
    [k.sum({ start: 1, precision: true }), k.sum({ precision: true, start: 1 })],
    [k.summary({ a: k.size(), b: k.max() }), k.summary({ b: k.max(), a: k.size() })],
    [k.size(), k.combine(k.size())],
  ])('are the same, whatever their callbacks, defaults and order: %#', (a, b) => {
    expect(JSON.stringify(sent(a, []))).toBe(JSON.stringify(sent(b, [])));
  });

  test.each([
    [k.min(), k.max()],
    [k.sum({ start: 1 }), k.sum({ start: 1n })],
    [k.quantile(0.5), k.quantile(0.9)],
    [k.variance(), k.variance({ population: true })],
    [k.count(), k.count({ byValue: true })],
    [k.summary({ a: k.size() }), k.summary({ b: k.size() })],
    [k.summary({ 'a=size(), b': k.size() }), k.summary({ a: k.size(), b: k.size() })],
  ])('differ by kind, options or members: %#', (a, b) => {
    expect(() => run([sent(a, [])], k.combine(b))).toThrow(/^combine: the partial at index 0 is of .+, not of /);
  });
});

test('parts that one pass would refuse are refused', () => {
  expect(() => combined(k.sum(), [0], [1n])).toThrow('sum: cannot add a total of numbers to one of bigints');
  expect(() => combined(k.max(), [1], ['a'])).toThrow(
    'combine: cannot order a part with string keys against one with number keys',
  );
});

describe.each(['min', 'max', 'minmax'])('parts of %s', (name) => {
  const mixed = /cannot order a part with (date|number) keys against one with (number|date) keys/;

  test('with date keys and with number keys are refused, in either order and at any stage', () => {
    const cases = [
      [k[name](), new Date(5), 7],
      [k[name]((thing) => thing.key), { key: new Date(5) }, { key: 7 }],
      [k[name]((text) => (text === 'date' ? new Date(5) : 7)), 'date', 'number'],
    ];
    for (const [aggregate, date, number] of cases) {
      expect(() => combined(aggregate, [date], [number])).toThrow(mixed);
      expect(() => combined(aggregate, [number], [date])).toThrow(mixed);
      const staged = sent(k.combine(aggregate), [sent(aggregate, [date]), sent(aggregate, [date])]);
      expect(() => run([staged, sent(aggregate, [number])], k.combine(aggregate))).toThrow(mixed);
    }
  });

  test('combine if only their things differ in kind, or if one has an invalid date', () => {
    const byTime = k[name]((thing) => Number(thing));
    expect(combined(byTime, [new Date(5)], [7])).toEqual(run([new Date(5), 7], byTime));
    const orInvalid = k[name]((n) => n || new Date(NaN));
    expect(combined(orInvalid, [7], [0])).toEqual(run([7, 0], orInvalid));
  });

  test('with date keys combine whether or not they are marked as such', () => {
    const aggregate = k[name]((time) => new Date(time));
    const marked = sent(aggregate, [7]);
    const unmarked = JSON.parse(JSON.stringify(sent(aggregate, [5])).replaceAll(',"date":true', ''));
    expect(run([unmarked, marked], k.combine(aggregate))).toEqual(run([5, 7], aggregate));
    expect(run([marked, unmarked], k.combine(aggregate))).toEqual(run([7, 5], aggregate));
  });
});

test('a newer format is refused by name', () => {
  expect(() => run([{ ...sent(k.size(), []), format: 2 }], k.combine(k.size()))).toThrow(
    'has format 2, and this version reads format 1',
  );
});
