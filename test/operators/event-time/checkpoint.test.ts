import { concat, defer, identity, NEVER, of, retry, Subject, take, throwError } from 'rxjs';
import * as k from '../../../src/index.js';
import { HandClock } from '../../support/clock.js';
import { record, run } from '../../support/run.js';

const timestamp = identity;
const tens = (checkpoint, more = {}, aggregate = k.sum()) =>
  k.perWindow({ time: 10, timestamp, checkpoint, ...more }, aggregate);
const viaJson = (data) => JSON.parse(JSON.stringify(data));
const valuesOf = (results) => results.map(({ value }) => value);

/** A checkpoint whose operator got these things, and was then unsubscribed. */
function after(things, operatorOf = tens) {
  const kept = k.checkpoint();
  record(concat(things, NEVER).pipe(operatorOf(kept))).stop();
  return kept;
}

describe('format 1', () => {
  const SAMPLES = [
    [
      (kept) => tens(kept, { every: 5, empty: 2, key: (t) => [t % 2] }),
      [1, 6, 12],
      `{"format":1,"operator":"perWindow","bounds":{"time":10,"every":5,"offset":0,"key":true},"aggregate":"sum()",
        "progress":{"latest":12,"streamTime":12,"watermark":12,"idleTime":0},
        "open":{"next":1,"shares":[{"start":10,"key":[0],"state":{"total":12}}],
          "runs":[{"shares":[{"start":5,"key":[0],"state":{"total":6}}],"older":0,"emitted":false}],
          "quiet":[{"key":[1],"empties":0,"emitted":false},{"key":[0],"empties":0,"emitted":false}]}}`,
      [18, 0, 12, 0],
    ],
    [
      (kept) => k.perWindow({ calendar: 'day', timeZone: 'Europe/Oslo', timestamp, checkpoint: kept }, k.median()),
      [1, 3],
      `{"format":1,"operator":"perWindow","bounds":{"calendar":"day","timeZone":"Europe/Oslo","key":false},
        "aggregate":"median(p=0.5)","progress":{"latest":3,"streamTime":3,"watermark":3,"idleTime":0},
        "open":{"next":0,"shares":[{"start":-3600000,"key":{"$":"undefined"},"state":{"values":[1,3]}}],
          "runs":[],"quiet":null}}`,
      [2],
    ],
    [
      (kept) => k.perSession({ gap: 5, grace: Infinity, timestamp, checkpoint: kept }, k.size()),
      [20, 1, 4],
      `{"format":1,"operator":"perSession","bounds":{"gap":5,"key":false},"aggregate":"size()",
        "progress":{"latest":20,"streamTime":20,"watermark":{"$":"number","value":"-Infinity"},"idleTime":0},
        "open":{"sessions":[{"start":20,"end":20,"key":{"$":"undefined"},"things":1,"state":{"count":1}},
          {"start":1,"end":4,"key":{"$":"undefined"},"things":2,"state":{"count":2}}]}}`,
      [2, 1],
    ],
  ];

  test.each(SAMPLES)('sample %# is written and read', (operatorOf, things, text, values) => {
    expect(after(things, operatorOf).save()).toStrictEqual(JSON.parse(text));
    expect(k.checkpoint(JSON.parse(text)).save()).toStrictEqual(JSON.parse(text));
    expect(valuesOf(run([], operatorOf(k.checkpoint(JSON.parse(text)))))).toEqual(values);
  });

  test.each(SAMPLES)('sample %# is refused without any one of its fields', (operatorOf, _, text) => {
    const saved = JSON.parse(text);
    const visit = (holder) => {
      for (const [name, value] of Object.entries(holder)) {
        if (!Array.isArray(holder)) {
          delete holder[name];
          expect(() => operatorOf(k.checkpoint(saved))).toThrow(/checkpoint/);
          holder[name] = value;
        }
        if (typeof value === 'object' && value && !value.$) visit(value);
      }
    };
    visit(saved);
  });

  test.each([
    [0, '"next":1', '"next":3', 'next'],
    [0, '"next":1', '"next":-1', 'runs'],
    [0, '"start":10', '"start":11', 'start'],
    [0, '"older":0', '"older":2', 'runs'],
    [0, '"total":12', '"total":"12"', 'total'],
    [0, '"streamTime":12', '"streamTime":3', 'streamTime'],
    [2, '"end":4', '"end":16', 'sessions'],
    [2, '"end":4', '"end":0', 'sessions'],
  ])('sample %d is refused if %s becomes %s', (sample, sound, damaged, name) => {
    const [operatorOf, , text] = SAMPLES[sample];
    expect(() => operatorOf(k.checkpoint(JSON.parse(text.replace(sound, damaged))))).toThrow(
      `checkpoint: the data cannot be read: "${name}" is missing or damaged`,
    );
  });

  test('one that was never used fits any operator', () => {
    expect(k.checkpoint().save()).toEqual({ format: 1, unused: true });
    expect(valuesOf(run([1], tens(k.checkpoint({ format: 1, unused: true }))))).toEqual([1]);
  });

  test.each([
    [{ format: 2 }, 'the data has format 2, and this version reads format 1'],
    [null, 'the saved data must be what save() gave'],
    ['{"format":1}', 'the saved data must be what save() gave, not its JSON text, so call JSON.parse first'],
  ])('%j is refused', (saved, message) => expect(() => k.checkpoint(saved)).toThrow(message));
});

describe('another operator', () => {
  const days = (timeZone) => (checkpoint) => k.perWindow({ calendar: 'day', timeZone, timestamp, checkpoint }, k.sum());
  const sessions = (gap) => (checkpoint) => k.perSession({ gap, timestamp, checkpoint }, k.sum());

  test.each([
    [tens, (kept) => tens(kept, { time: 20 }), 'time 10, and cannot go on with time 20'],
    [tens, (kept) => tens(kept, { every: 5 }), 'every 10, and cannot go on with every 5'],
    [tens, (kept) => tens(kept, { offset: 1 }), 'offset 0, and cannot go on with offset 1'],
    [tens, (kept) => tens(kept, { key: identity }), 'no key, and cannot go on with a key'],
    [tens, (kept) => tens(kept, {}, k.size()), 'the aggregate sum(), and cannot go on with size()'],
    [tens, days('UTC'), 'no calendar, and cannot go on with calendar "day"'],
    [days('UTC'), days('Asia/Tokyo'), 'timeZone "UTC", and cannot go on with timeZone "Asia/Tokyo"'],
    [tens, sessions(1), 'perWindow, and cannot go on with perSession'],
    [sessions(1), sessions(2), 'gap 1, and cannot go on with gap 2'],
  ])('is refused (%#), and the checkpoint stays whole', (first, second, message) => {
    const kept = after([1], first);
    expect(() => second(kept)).toThrow(`the checkpoint was made with ${message}`);
    expect(valuesOf(run([], first(kept)))).toEqual([1]);
  });

  test('that was built before the checkpoint was used is refused on subscription', () => {
    const kept = k.checkpoint();
    const twenties = tens(kept, { time: 20 });
    run([1], tens(kept));
    expect(() => run([], twenties)).toThrow('made with time 10');
  });

  test('may spell out a default, or use another name of the zone', () => {
    expect(valuesOf(run([2], tens(after([1]), { every: 10, offset: 0 })))).toEqual([3]);
    for (const timeZone of ['Asia/Kolkata', 'Asia/Calcutta']) {
      const saved = after([1], days('Asia/Kolkata')).save();
      const kept = k.checkpoint({ ...saved, bounds: { ...saved.bounds, timeZone } });
      expect(valuesOf(run([2], days('asia/calcutta')(kept)))).toEqual([3]);
    }
  });

  test('cannot add numbers to a total of bigints', () => {
    const windows = (kept) => tens(kept, { timestamp: Number });
    expect(() => run([2], windows(after([1n], windows)))).toThrow('cannot add a total of numbers to one of bigints');
  });

  test('reopens nothing with more grace, and closes at once with less', () => {
    expect(() => run([2], tens(after([1, 12]), { grace: 100 }))).toThrow('had less grace');
    const kept = after([1, 12], (kept) => tens(kept, { grace: 100 }));
    expect(valuesOf(record(NEVER.pipe(tens(kept))).values)).toEqual([1]);
  });

  test('may have fewer empty windows, or none', () => {
    const withEmpty = (empty) => (kept) => tens(kept, { empty, key: (t) => t < 20 });
    const valuesWith = (empty) => valuesOf(run([60], withEmpty(empty)(after([1, 25], withEmpty(5)))));
    expect([valuesWith(0), valuesWith(1), valuesWith(2)]).toEqual([
      [25, 60],
      [25, 0, 60],
      [25, 0, 0, 0, 60],
    ]);
  });

  test('may add early results, which have the things from before', () => {
    const figures = k.summary({ total: k.sum({ start: 100 }), middle: k.median() });
    const kept = after([1, 2], (kept) => tens(kept, {}, figures));
    expect(valuesOf(run([6], tens(kept, { early: 0 }, figures)))).toEqual(Array(2).fill({ total: 109, middle: 2 }));
  });
});

describe('subscriptions', () => {
  test('a second one at once fails, and the first goes on', () => {
    const source = new Subject();
    const results = source.pipe(tens(k.checkpoint()));
    const first = record(results);
    source.next(1);
    expect(record(results).ending.error.message).toMatch('its checkpoint already has a subscription');
    expect(record(results).ending.error.message).toMatch('its checkpoint already has a subscription');
    source.next(12);
    expect(valuesOf(first.values)).toEqual([1]);
  });

  test('one that leaves between two results loses neither the second nor the thing', () => {
    const windows = tens(k.checkpoint(), { grace: 20 });
    expect(valuesOf([...run([1, 12, 45], windows, take(1)), ...run([], windows)])).toEqual([1, 12, 45]);
  });

  test('a retry goes on, as does a subscription from the error handler', () => {
    const failing = (n) => concat(of(n), throwError(identity));
    const attempts = [failing(1), failing(2), of(3)];
    expect(
      valuesOf(
        run(
          defer(() => attempts.shift()),
          tens(k.checkpoint()),
          retry(2),
        ),
      ),
    ).toEqual([6]);

    const windows = tens(k.checkpoint());
    let second;
    failing(1)
      .pipe(windows)
      .subscribe({ error: () => (second = record(of(2).pipe(windows))) });
    expect(valuesOf(second.values)).toEqual([3]);
  });

  test('a thing whose callback throws still closes what it closes, and counts nowhere', () => {
    const kept = k.checkpoint();
    const windows = tens(
      kept,
      {},
      k.sum((t) => (t === 12 ? 'bad' : t)),
    );
    const log = record(of(1, 12).pipe(windows));
    expect([valuesOf(log.values), log.ending.error.name, run([], windows)]).toEqual([[1], 'TypeError', []]);
  });

  test.each([
    ['windows', (kept) => tens(kept, { grace: 100 })],
    ['sessions', (checkpoint) => k.perSession({ gap: 5, timestamp, checkpoint }, k.sum())],
  ])('completion closes %s for good', (_, operatorOf) => {
    const kept = k.checkpoint();
    run([1], operatorOf(kept));
    const resumed = () => operatorOf(k.checkpoint(viaJson(kept.save())));
    expect(() => run([2], resumed())).toThrow('an earlier run with this checkpoint completed');
    expect(valuesOf(run([10], resumed()))).toEqual([10]);
  });
});

describe('the clock', () => {
  test('time while stopped is not idle', () => {
    const scheduler = new HandClock();
    const windows = tens(k.checkpoint(), { idle: 20, scheduler });
    const first = record(concat([1], NEVER).pipe(windows));
    scheduler.pass(5);
    first.stop();
    scheduler.pass(1000);
    const { values } = record(NEVER.pipe(windows));
    scheduler.pass(14);
    expect(values).toEqual([]);
    scheduler.pass(1);
    expect(valuesOf(values)).toEqual([1]);
  });

  test('windows that ended while stopped are emitted on subscription, with the empty ones', () => {
    const scheduler = new HandClock();
    const windows = (checkpoint) => k.perWindow({ time: 10, empty: 2, scheduler, checkpoint }, k.sum());
    const kept = after([7], windows);
    scheduler.pass(100);
    expect(valuesOf(record(NEVER.pipe(windows(kept))).values)).toEqual([7, 0, 0]);
  });

  test('one that was set back meanwhile makes nothing late, and still closes windows', () => {
    const [before, since] = [new HandClock(), new HandClock()];
    const windows = (scheduler) => (checkpoint) => k.perWindow({ time: 10, scheduler, checkpoint }, k.sum());
    before.pass(1005);
    const { values } = record(concat([2], NEVER).pipe(windows(since)(after([1], windows(before)))));
    since.pass(5);
    expect(values).toEqual([{ start: 1000, end: 1010, value: 3 }]);
  });
});

describe('what JSON would lose', () => {
  const distinct = k.fold({
    initial: () => new Set(),
    add: (set, n) => new Set([...set, n]),
    merge: (a, b) => new Set([...a, ...b]),
    result: (set) => set.size,
  });
  const user = { name: 'ann' };

  test.each([
    ['a value of type Set', (kept) => tens(kept, {}, distinct), 2],
    ['a value of type Symbol', (kept) => tens(kept, { key: () => Symbol.iterator }), 3],
    ['the identity of the key {"name":"ann"}', (kept) => tens(kept, { key: () => [user] }), 3],
  ])('%s fails save, but not a later subscription', (what, operatorOf, value) => {
    const kept = after([1], operatorOf);
    expect(kept.save).toThrow(TypeError);
    expect(kept.save).toThrow(`JSON would lose ${what}`);
    expect(valuesOf(run([2], operatorOf(kept)))).toEqual([value]);
  });

  const day = new Date(7);

  test.each([
    ['an object', k.count(() => user)],
    ['a date', k.count(() => day)],
    ['an object in an array, by value', k.count(() => [user], { byValue: true })],
    ['an object, in a summary', k.summary({ n: k.size(), inner: k.summary({ users: k.count(() => user) }) })],
    ['an object, in a partial', k.partial(k.count(() => user))],
  ])('is the identity of a counted key that is %s', (_, aggregate) => {
    const operators = [
      (kept) => tens(kept, {}, aggregate),
      (kept) => tens(kept, { every: 5 }, aggregate),
      (checkpoint) => k.perSession({ gap: 10, timestamp, checkpoint }, aggregate),
    ];
    for (const operatorOf of operators) {
      expect(after([1, 6], operatorOf).save).toThrow('JSON would lose the identity of the key');
    }
  });

  test('is not a key that is counted by value', () => {
    const days = k.count(() => [day], { byValue: true });
    const windows = (kept) => tens(kept, {}, days);
    const kept = k.checkpoint(viaJson(after([1], windows).save()));
    expect(run([2], windows(kept))[0].value.overall).toEqual([[[day], 2]]);
  });

  test.each([[NaN], [undefined], [null], [5n], [new Date(7)], [[new Date(7), [-Infinity]]], ['\0']])(
    'is not the key %p',
    (key) => {
      const windows = (kept) => tens(kept, { key: () => key });
      const kept = k.checkpoint(viaJson(after([1], windows).save()));
      expect(run([2], windows(kept))).toEqual([{ start: 0, end: 10, key, value: 3 }]);
    },
  );
});
