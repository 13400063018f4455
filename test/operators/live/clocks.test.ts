import { identity, map, pipe, Subject, take, VirtualTimeScheduler } from 'rxjs';
import * as k from '../../../src/index.js';
import { record } from '../../support/run.js';

/** Runs `[frame, action]` pairs against an operator, on a clock that can be set. Gives `[frame, value]` pairs. */
function play(make, script, onValue = () => {}) {
  const virtual = new VirtualTimeScheduler();
  let shift = 0;
  const scheduler = { now: () => virtual.frame + shift, schedule: (...args) => virtual.schedule(...args) };
  const source = new Subject();
  const seen = [];
  source.pipe(make(scheduler)).subscribe({
    next: (result) => {
      seen.push([virtual.frame, result.value ?? result]);
      onValue(source, seen.length);
    },
    error: (error) => seen.push([virtual.frame, error]),
  });
  for (const [frame, action] of script) {
    virtual.schedule(() => (typeof action === 'number' ? source.next(action) : (shift -= action.setBack)), frame);
  }
  virtual.flush();
  return seen;
}

const TIMED = {
  moving: (scheduler, aggregate = k.sum()) => k.moving({ time: 100, scheduler }, aggregate),
  perWindow: (scheduler, aggregate = k.sum()) => k.perWindow({ time: 100, scheduler }, aggregate),
  perSession: (scheduler, aggregate = k.sum()) => k.perSession({ gap: 99, scheduler }, aggregate),
  'perWindow with idle': (scheduler, aggregate = k.sum()) =>
    k.perWindow({ time: 100, idle: 10, timestamp: () => 0, onLate: identity, scheduler }, aggregate),
};

describe.each(Object.entries(TIMED))('%s', (_, make) => {
  test.each([40, 3_600_000])('closes on time though the clock is set back by %d ms', (setBack) => {
    expect(
      play(make, [
        [0, 1],
        [50, { setBack }],
      ]),
    ).toEqual(play(make, [[0, 1]]));
    expect(play(make, [[0, 1]]).at(-1)[0]).toBe(100);
  });

  test('makes an error notification of a throw on its timer', () => {
    const boom = new Error('boom');
    let results = make === TIMED.moving ? 1 : 0;
    const result = (n) => {
      if (results-- === 0) throw boom;
      return n;
    };
    const throwing = k.fold({ initial: () => 0, add: Math.max, merge: Math.max, result });
    expect(play((scheduler) => make(scheduler, throwing), [[0, 1]]).at(-1)).toEqual([100, boom]);
  });

  test('keeps one timer, and none once it has ended', () => {
    for (const end of [(source) => source.complete(), (source) => source.error('boom'), (_, log) => log.stop()]) {
      const scheduler = new VirtualTimeScheduler();
      const source = new Subject();
      const log = record(source.pipe(make(scheduler), take(9)));
      [1, 2, 3].forEach((n) => source.next(n));
      expect(scheduler.actions).toHaveLength(1);
      end(source, log);
      expect(scheduler.actions).toHaveLength(0);
    }
  });
});

test('windows go on from where they were after the clock is set back', () => {
  expect(
    play(TIMED.perWindow, [
      [0, 1],
      [150, { setBack: 3_600_000 }],
      [200, 2],
      [500, 4],
    ]),
  ).toEqual([
    [100, 1],
    [300, 2],
    [600, 4],
  ]);
});

describe.each([
  ['an hour', 3_600_000],
  ['less than has passed since the last thing', 50],
])('when the clock is set back by %s, and a thing then comes', (_, setBack) => {
  const script = [
    [0, 1],
    [80, { setBack }],
    [90, 2],
  ];
  const framesOf = (make) => play(make, script).map(([frame]) => frame);
  const same = () => 'key';

  test('moving keeps the new thing for its whole time, and the old one no longer', () => {
    expect(play(TIMED.moving, script)).toEqual([
      [0, 1],
      [90, 3],
      [100, 2],
      [190, 0],
    ]);
  });

  test('a window closes on time', () => {
    expect(play(TIMED.perWindow, script)).toEqual([[100, 3]]);
  });

  test.each(
    Object.entries({
      perSession: TIMED.perSession,
      'perWindow with idle': (scheduler) =>
        k.perWindow({ time: 10, idle: 100, timestamp: identity, scheduler }, k.sum()),
      'perKey with idle': (scheduler) => k.perKey(same, k.sum(), { idle: 100, scheduler }),
      'multiline with idle': (scheduler) => pipe(map(String), k.multiline(/1/, { idle: 100, scheduler })),
      scanByKey: (scheduler) =>
        k.scanByKey(
          { key: same, scheduler },
          { initial: () => 0, next: (_, __, time) => ({ until: time + 99 }), expire: () => ({ emit: ['silent'] }) },
        ),
    }),
  )('%s waits its whole time after that thing', (_, make) => {
    expect(framesOf(make)).toEqual([190]);
  });

  test('reorder with idle does not make the next thing late', () => {
    const make = (scheduler) => k.reorder({ timestamp: identity, grace: 5, idle: 100, scheduler });
    expect(play(make, [...script, [150, 0]])).toEqual([0, 1, 2].map((thing) => [250, thing]));
  });

  test('joinWithin still finds its partner', () => {
    const make = (scheduler) =>
      pipe(
        k.joinWithin({ left: (n) => n > 0, key: Math.abs, after: 99, scheduler }),
        map(({ kind, key }) => `${kind} ${key}`),
      );
    expect(play(make, [...script, [185, -2]])).toContainEqual([185, 'pair 2']);
  });
});

test('a wait ends on time if the clock is set back after the last thing', () => {
  const script = [
    [0, 1],
    [10, 2],
    [80, { setBack: 3_600_000 }],
  ];
  expect(play(TIMED.perSession, script)).toEqual([[110, 3]]);
  expect(play(TIMED.moving, script).map(([frame]) => frame)).toEqual([0, 10, 100, 110]);
});

test('a subscriber may feed the source while a timer closes windows', () => {
  const make = (scheduler) => k.perWindow({ time: 100, key: identity, scheduler }, k.sum());
  const feed = (source, seen) => seen === 1 && source.next(7);
  expect(
    play(
      make,
      [
        [0, 1],
        [0, 2],
      ],
      feed,
    ),
  ).toEqual([
    [100, 1],
    [100, 2],
    [200, 7],
  ]);
});

test('an error that a subscriber sends then follows the things that it sent before', () => {
  const make = (scheduler) => k.perWindow({ time: 100, idle: 10, timestamp: identity, scheduler }, k.sum());
  const feed = (source, seen) => {
    if (seen > 1) return;
    source.next(150);
    source.next(250);
    source.error('boom');
  };
  expect(play(make, [[0, 1]], feed).map(([, value]) => value)).toEqual([1, 150, 'boom']);
});

test('a window longer than any timer closes on time', () => {
  const time = 2 ** 33;
  expect(play((scheduler) => k.perWindow({ time, scheduler }, k.sum()), [[0, 1]])).toEqual([[time, 1]]);
});

test('idle closes windows at fractional and at huge timestamps', () => {
  const closeAt = (at, make, options) =>
    play((scheduler) => make({ ...options, idle: 1, grace: 0.3, timestamp: identity, scheduler }, k.size()), [[0, at]]);
  expect(closeAt(0.1, k.perWindow, { time: 10 })).toEqual([[expect.closeTo(10.2), 1]]);
  expect(closeAt(1.7e18, k.perSession, { gap: 100 })).toEqual([[expect.any(Number), 1]]);
});
