import { runInNewContext } from 'node:vm';
import { concat, identity, NEVER, retry, Subject, take } from 'rxjs';
import * as k from '../../../src/index.js';
import { HandClock } from '../../support/clock.js';
import { even, numbers, record, run } from '../../support/run.js';

const timestamp = identity;
const zero = () => 0;
const scan = (calls, options) =>
  k.scanByKey({ key: zero, timestamp, ...options }, { initial: zero, next: () => {}, ...calls });
const join = (options) => k.joinWithin({ left: even, key: zero, after: 5, timestamp, ...options });
const EACH = {
  reorder: (options) => k.reorder({ timestamp, ...options }),
  scanByKey: (options) => scan({}, options),
  joinWithin: join,
  perSession: (options) => k.perSession({ gap: 1, timestamp, ...options }, k.size()),
  perWindow: (options) => k.perWindow({ time: 1, timestamp, ...options }, k.size()),
};

/** A checkpoint of an operator that got these things, and was then unsubscribed. */
function after(things, make) {
  const kept = k.checkpoint();
  record(concat(things, NEVER).pipe(make({ checkpoint: kept }))).stop();
  return kept;
}

describe.each(Object.entries(EACH))('%s', (name, make) => {
  test('names the thing that made another late', () => {
    expect(() => run([1, 777e9, 777e9, 2], make())).toThrow(
      new RangeError(
        `${name}: the thing at index 3 is late, 776999999998 ms behind stream time; raise grace (now 0) to wait for such ` +
          'things, or give onLate to take them. The thing at index 1 set stream time to 777000000000',
      ),
    );
    expect(() => run([2], make({ checkpoint: after([50], make) }))).toThrow(
      'A thing of an earlier run set stream time to 50',
    );
  });

  test('says when the clock made a thing late', () => {
    const [source, scheduler] = [new Subject(), new HandClock()];
    const log = record(source.pipe(make({ idle: 10, scheduler })));
    source.next(1);
    scheduler.pass(30);
    source.next(2);
    expect(log.ending.error.message).toMatch(/index 0 set stream time to 1, and the clock moved it on to 31$/);
  });

  test('takes a Date of any realm as a timestamp, and nothing else', () => {
    const foreign = (t) => runInNewContext(`new Date(${t})`);
    expect(run([1, 2, 9], make({ timestamp: foreign }))).toEqual(run([1, 2, 9], make()));
    expect(() => run([1, '2'], make())).toThrow(
      `${name}: expected a timestamp that is a finite number or a valid Date at index 1`,
    );
  });

  test('with a checkpoint, is neither a step nor a select', () => {
    const subject = new k.KnifeSubject();
    expect(() => subject.step(make({ checkpoint: k.checkpoint() }))).toThrow('checkpoint');
    expect(() => subject.select(make({ checkpoint: k.checkpoint() }))).toThrow('checkpoint');
  });

  test('reopens nothing after completion', () => {
    const checkpoint = k.checkpoint();
    run([10], make({ grace: 9, checkpoint }));
    expect(() => run([9], make({ grace: 9, checkpoint }))).toThrow('an earlier run with this checkpoint completed');
  });

  test("refuses another operator's checkpoint", () => {
    const other = name === 'reorder' ? 'joinWithin' : 'reorder';
    const checkpoint = k.checkpoint(after([1], EACH[other]).save());
    expect(() => make({ checkpoint })).toThrow(
      `${name}: the checkpoint was made with ${other}, and cannot go on with ${name}; give each operator its own`,
    );
  });
});

test.each([
  [() => k.reorder(), TypeError, 'reorder: timestamp must be a function, got undefined'],
  [() => k.reorder({ timestamp, key: zero }), TypeError, 'reorder: unknown option "key"'],
  [() => k.reorder({ timestamp, grace: -1 }), RangeError, 'reorder: grace must be a number from 0'],
  [() => k.reorder({ timestamp }, k.sum()), TypeError, 'reorder: got an argument too many'],
  [() => scan({}, { key: undefined }), TypeError, 'scanByKey: key must be a function'],
  [() => k.scanByKey({ key: zero }), TypeError, 'scanByKey: the callbacks must be a plain object'],
  [() => scan({ initial: 0 }), TypeError, 'scanByKey: initial must be a function, got 0'],
  [() => scan({ next: undefined }), TypeError, 'scanByKey: next must be a function'],
  [() => scan({ expires: zero }), TypeError, 'unknown option "expires"; it takes initial, next, expire'],
  [() => join({ left: undefined }), TypeError, 'joinWithin: left must be a function'],
  [() => join({ key: undefined }), TypeError, 'joinWithin: key must be a function'],
  [() => join({ after: undefined }), TypeError, 'joinWithin: after must be a finite number from 0'],
  [() => join({ after: Infinity }), RangeError, 'joinWithin: after must be a finite number from 0'],
  [() => join({ before: -1 }), RangeError, 'joinWithin: before must be a finite number from 0'],
])('a bad argument: %s', (build, Kind, message) => {
  expect(build).toThrow(Kind);
  expect(build).toThrow(message);
});

describe('scanByKey', () => {
  test.each([
    [5, '5; expected nothing, or an object'],
    [null, 'null; expected nothing'],
    [[1], '[1]; expected nothing'],
    [Promise.resolve({}), 'Promise; expected nothing'],
    [{ emits: [] }, 'the unknown field "emits"'],
    [{ emit: 'ab' }, 'emit "ab"; expected an array'],
    [{ until: NaN }, 'until NaN'],
    [{ until: '9' }, 'until "9"'],
    [{ until: new Date(NaN) }, 'until Invalid Date'],
    [{ done: 1 }, 'done 1'],
  ])('refuses the answer %p', (answer, fault) => {
    const fails = (calls) => () => run([3, 9], scan(calls));
    expect(fails({ next: () => answer })).toThrow(TypeError);
    expect(fails({ next: () => answer })).toThrow(`scanByKey: for the key 0 at 3, next answered with ${fault}`);
    expect(fails({ next: () => ({ until: 4 }), expire: () => answer })).toThrow(`at 4, expire answered with ${fault}`);
  });

  test('refuses a deadline that does not move on, but for the last', () => {
    const stuck = scan({ next: () => ({ until: 4 }), expire: (_, until) => ({ until, emit: [until] }) });
    expect(() => run([3, 9], stuck)).toThrow(RangeError);
    expect(run([3], stuck)).toEqual([[0, 4]]);
  });

  test('keeps a state of null, and makes a new one for a key that is not held', () => {
    const next = (state, t) => ({ emit: [state], state: t === 2 ? null : undefined });
    let made = 0;
    expect(run([1, 2, 3], scan({ initial: () => ++made, next })).map(([, state]) => state)).toEqual([1, 2, null]);
  });

  test('loses no thing and no deadline to a checkpoint that is saved inside a callback', () => {
    const make = (checkpoint, save) =>
      scan(
        {
          next: (count, time) => (save(), { state: count + 1, until: time + 2, emit: [`thing ${time}`] }),
          expire: (count) => (save(), { emit: [`${count} expired`] }),
        },
        { checkpoint, grace: Infinity },
      );
    const [kept, saved] = [k.checkpoint(), []];
    const all = run(
      [1, 2, 9],
      make(kept, () => saved.push(kept.save())),
    );
    expect(all.map(([, value]) => value)).toEqual(['thing 1', 'thing 2', '2 expired', 'thing 9', '1 expired']);
    expect(saved.map((data) => run([], make(k.checkpoint(data), zero)))).toEqual(all.map((_, from) => all.slice(from)));
  });

  test('stops a long gap for a subscriber who leaves', () => {
    const expire = jest.fn((_, until) => ({ emit: [until], until: until + 1 }));
    expect(run([0, 1e15], scan({ next: () => ({ until: 0 }), expire }), take(3))).toHaveLength(3);
    expect(expire).toHaveBeenCalledTimes(3);
  });

  test('with a checkpoint, loses only the things whose callback threw', () => {
    const next = (total, t) => {
      if (even(t)) throw new Error('even');
      return { state: total + t, emit: [total + t] };
    };
    const source = new Subject();
    const log = record(source.pipe(scan({ next }, { grace: 10, checkpoint: k.checkpoint() }), retry()));
    for (const t of [1, 2, 3, 4, 5, 99]) source.next(t);
    expect(log.values.map(([, total]) => total)).toEqual([1, 4, 9]);
  });

  test('forgets a key whose expire threw', () => {
    const calls = { next: (_, t) => (t === 1 ? { until: 2 } : undefined), expire: () => JSON.parse('{') };
    expect(after([1, 9], (options) => scan(calls, options)).save().open.keys).toEqual([]);
  });
});

describe('joinWithin', () => {
  test('asks each callback once for a thing', () => {
    const [left, right, key] = [jest.fn(even), jest.fn((n) => n > 1), jest.fn(zero)];
    run([2, 3, 1], join({ left, right, key }));
    expect([left, right, key].map(({ mock }) => mock.calls)).toEqual([
      [[2], [3], [1]],
      [[3], [1]],
      [[2], [3]],
    ]);
  });

  test('pairs NaN with NaN, and undefined with nothing', () => {
    const kinds = (key) => run([2, 3], join({ key: () => key })).map(({ kind }) => kind);
    expect([kinds(NaN), kinds(undefined)]).toEqual([['pair'], ['right', 'left']]);
  });

  test('takes the greatest spans and times', () => {
    const vast = join({ left: (t) => t < 1e308, after: Number.MAX_VALUE });
    expect(run([1e307, 1e308], vast)).toEqual([{ kind: 'pair', key: 0, left: 1e307, right: 1e308 }]);
  });

  test('holds a deep run of one key, in either order and at one time', () => {
    for (const timeOf of [identity, (n) => -n, zero]) {
      const lefts = join({ left: () => true, timestamp: timeOf, grace: Infinity });
      expect(run(numbers(30_000), lefts, k.size())).toEqual([30_000]);
    }
  });
});

describe('under empty: Infinity', () => {
  const windows = (options) => k.perWindow({ time: 10, timestamp, empty: Infinity, ...options }, k.size());
  const MOST = 1e9 + 10;

  test('a thing may owe a key 100 million windows, and no more', () => {
    expect(run([1, MOST], windows(), take(3))).toHaveLength(3);
    expect(record(concat([1, MOST + 10]).pipe(windows()))).toEqual({
      values: [],
      ending: {
        error: expect.objectContaining({ name: 'RangeError', message: expect.stringContaining('time 1000000020') }),
      },
    });
  });

  test('such a thing does not move stream time', () => {
    const checkpoint = after([1, 777e9], windows);
    expect(run([2], windows({ checkpoint }))).toEqual([{ start: 0, end: 10, value: 2 }]);
  });

  test('it is refused at once whatever the grace, also from the far past', () => {
    expect(() => run([1, 777e9], windows({ grace: Infinity }))).toThrow('time 777000000000');
    expect(() => run([777e9, 1], windows({ grace: Infinity }))).toThrow('time 1 would owe');
  });

  test('a late thing is just late, and a finite empty has no limit', () => {
    const onLate = jest.fn();
    run([777e9, 1], windows({ onLate }));
    expect(onLate.mock.calls).toEqual([[1]]);
    expect(run([1, 777e9], windows({ empty: 2 }))).toHaveLength(4);
  });
});
