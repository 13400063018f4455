// Stored checkpoints must keep opening, so these samples are never edited.
import { concat, identity, NEVER, take } from 'rxjs';
import * as k from '../../../src/index.js';
import { even, record, run } from '../../support/run.js';

const timestamp = identity;
const calls = {
  initial: () => 0,
  next: (total, t) => ({ state: total + t, until: even(t) ? t + 10 : undefined, emit: t === 3 ? ['a', 'b'] : [] }),
  expire: (total) => ({ emit: [total] }),
};

const SAMPLES = {
  reorder: {
    make: (options) => k.reorder({ timestamp, grace: 3, ...options }),
    things: [6, 5, 3],
    saved: {
      format: 1,
      operator: 'reorder',
      bounds: {},
      progress: { latest: 6, streamTime: 6, watermark: 3, idleTime: 0 },
      open: {
        waiting: [
          { time: 6, thing: 6 },
          { time: 5, thing: 5 },
        ],
      },
    },
    rest: [5, 6, 7],
  },
  scanByKey: {
    make: (options) => k.scanByKey({ key: even, timestamp, grace: 3, ...options }, calls),
    things: [2, 3, 6],
    saved: {
      format: 1,
      operator: 'scanByKey',
      bounds: {},
      progress: { latest: 6, streamTime: 6, watermark: 3, idleTime: 0 },
      open: {
        waiting: [{ time: 6, key: true, thing: 6 }],
        keys: [
          { key: true, state: 2, until: 12 },
          { key: false, state: 3, until: { $: 'number', value: 'Infinity' } },
        ],
        unsent: [{ key: false, value: 'b' }],
      },
    },
    rest: [
      [false, 'b'],
      [true, 8],
    ],
  },
  joinWithin: {
    make: (options) => k.joinWithin({ left: even, key: (t) => t > 1, after: 3, before: 4, timestamp, ...options }),
    things: [1, 2, 4, 5],
    saved: {
      format: 1,
      operator: 'joinWithin',
      bounds: { after: 3, before: 4 },
      progress: { latest: 5, streamTime: 5, watermark: 5, idleTime: 0 },
      open: {
        held: [
          { side: 'right', time: 1, key: false, thing: 1, paired: false },
          { side: 'left', time: 2, key: true, thing: 2, paired: true },
          { side: 'left', time: 4, key: true, thing: 4, paired: true },
          { side: 'right', time: 5, key: true, thing: 5, paired: true },
        ],
        unsent: [{ key: true, left: 4, right: 5 }],
      },
    },
    rest: [
      { kind: 'pair', key: true, left: 4, right: 5 },
      { kind: 'right', key: false, right: 1, ended: false },
      { kind: 'pair', key: true, left: 4, right: 7 },
    ],
  },
};

/** A checkpoint of an operator whose subscriber left at the first result, or else after the things. */
function stopped(things, make) {
  const checkpoint = k.checkpoint();
  record(concat(things, NEVER).pipe(make({ checkpoint }), take(1))).stop();
  return checkpoint;
}

/** Each copy of some data that lacks one field of one object in it. */
function* withAFieldLess(data) {
  if (typeof data !== 'object' || '$' in data) return;
  for (const [name, inner] of Object.entries(data)) {
    const replaced = (value) => Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [name]: value });
    if (!Array.isArray(data)) yield JSON.parse(JSON.stringify(replaced(undefined)));
    for (const damaged of withAFieldLess(inner)) yield replaced(damaged);
  }
}

describe.each(Object.entries(SAMPLES))('format 1 of %s', (_, { make, things, saved, rest }) => {
  test('is what is written', () => expect(stopped(things, make).save()).toEqual(saved));

  test('opens', () => expect(run([7], make({ checkpoint: k.checkpoint(saved) }))).toEqual(rest));

  test('is refused if any field is missing', () => {
    for (const damaged of withAFieldLess(saved))
      expect(() => make({ checkpoint: k.checkpoint(damaged) })).toThrow(TypeError);
  });

  test('is refused if a thing is ahead of stream time', () => {
    expect(() => k.checkpoint({ ...saved, progress: { ...saved.progress, latest: 4 } })).toThrow(
      '"time" is missing or damaged',
    );
  });

  test('cannot hold a thing that JSON would lose', () => {
    const checkpoint = stopped([new Set()], (options) => make({ ...options, timestamp: () => 0 }));
    expect(() => checkpoint.save()).toThrow(
      `cannot save what ${saved.operator} holds: JSON would lose a value of type Set`,
    );
  });
});

test.each(['scanByKey', 'joinWithin'])('%s cannot save a key that is compared by identity', (name) => {
  const checkpoint = stopped([1], (options) => SAMPLES[name].make({ ...options, key: () => ({}) }));
  expect(() => checkpoint.save()).toThrow('JSON would lose the identity of the key {}');
});

test('a key cannot have two states', () => {
  const { make, saved } = SAMPLES.scanByKey;
  const open = { ...saved.open, keys: [...saved.open.keys, saved.open.keys[0]] };
  expect(() => make({ checkpoint: k.checkpoint({ ...saved, open }) })).toThrow('"keys" is missing or damaged');
});

test('a join cannot go on with other spans', () => {
  const { make, saved } = SAMPLES.joinWithin;
  const checkpoint = k.checkpoint(saved);
  expect(() => make({ checkpoint, after: 9 })).toThrow('made with after 3, and cannot go on with after 9');
  expect(() => make({ checkpoint, before: undefined })).toThrow('made with before 4, and cannot go on with before 0');
});

describe('on a runtime that gives a zone by the name that it was asked for', () => {
  beforeAll(() => {
    const { DateTimeFormat } = Intl;
    jest
      .spyOn(Intl, 'DateTimeFormat')
      .mockImplementation((locale, options) =>
        Object.assign(new DateTimeFormat(locale, options), { resolvedOptions: () => options }),
      );
  });
  afterAll(() => jest.restoreAllMocks());

  const days = (timeZone) => (options) => k.perWindow({ calendar: 'day', timeZone, timestamp, ...options }, k.size());
  const goOn = (from, to) => run([2], days(to)({ checkpoint: stopped([1], days(from)) }), k.attrs('value'));

  test('two names of one zone are the same bounds', () => {
    expect(stopped([1], days('Asia/Kolkata')).save().bounds.timeZone).toBe('Asia/Kolkata');
    expect(goOn('Asia/Calcutta', 'Asia/Kolkata')).toEqual([2]);
    expect(goOn('US/Eastern', 'America/New_York')).toEqual([2]);
  });

  test('zones that only agree today are not', () => {
    expect(() => goOn('Asia/Colombo', 'Asia/Kolkata')).toThrow('made with timeZone "Asia/Colombo"');
    expect(() => goOn('Europe/Paris', 'Europe/Berlin')).toThrow('made with timeZone "Europe/Paris"');
  });
});
