import * as k from '../../../src/index.js';
import { DIGITS, inVirtualTime } from '../../support/marbles.js';

const parity = (n) => n % 2;
const digits = k.invoke('join', '');

/** Makes the calls of a diagram on a subject. A digit is emitted. */
function play(cold, subject, calls) {
  let gesture;
  const CALLS = {
    g: () => (gesture = subject.gesture('G')),
    e: () => gesture.end(),
    c: () => gesture.cancel(),
    u: () => subject.undo(),
    r: () => subject.redo(),
    d: () => subject.delete(1),
    l: () => subject.replaceAll(subject.values().reverse()),
    o: () => subject.batch(() => subject.next(8), { undoable: false }),
    x: () => subject.unsubscribe(),
  };
  cold(calls).subscribe((call) => (call in CALLS ? CALLS[call]() : subject.next(Number(call))));
}

describe('changes$', () => {
  const told = ({ cause, rows }) => [cause, ...rows.map(({ before = '', after = '' }) => `${before}>${after}`)].join(' ');

  function story(name, options, { source = '', calls = '', changes }, values) {
    test(name, () =>
      inVirtualTime(({ cold, expectObservable }) => {
        const subject = k.KnifeSubject.from(cold(source, DIGITS), { key: parity, ...options });
        play(cold, subject, calls);
        expectObservable(subject.changes$.pipe(k.map(told))).toBe(changes, values);
      }));
  }

  story('is silent at first, outlives completion, and completes at unsubscribe', { initial: [1] }, {
    source:  '-3-|------',
    calls:   '-----u-r-x',
    changes: '-a---b-c-|',
  }, { a: 'change 1>3', b: 'undo 3>1', c: 'redo 1>3' });

  story('outlives an error', {}, {
    source:  '-1-#---',
    calls:   '-----u-',
    changes: '-a---b-',
  }, { a: 'change >1', b: 'undo 1>' });

  story('keeps the timer running, and an echo only puts expiry off', { windowTime: 4, equals: true }, {
    source:  '-12-1-----',
    changes: '-ab---c-d-',
  }, { a: 'change >1', b: 'change >2', c: 'expiry 2>', d: 'expiry 1>' });

  story('has no rows for a new order, and tells of outside changes', { initial: [1, 2], equals: true }, {
    calls:   '-l-u-o-d-d',
    changes: '-a-b-c-d--',
  }, { a: 'change', b: 'undo', c: 'outside 2>8', d: 'change 1>' });
});

describe('leftJoin', () => {
  /** Each digit on the left is multiplied by the one of its parity on the right, or else by 0. */
  function story(name, { left, right, calls = '', subscriptions, heard, lists }, values, rightOptions = {}) {
    test(name, () =>
      inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
        const left$ = cold(left, DIGITS);
        const rightSide = k.KnifeSubject.from(cold(right, DIGITS), { key: parity, ...rightOptions });
        const join = k.leftJoin(k.KnifeSubject.from(left$), rightSide, parity, (n, match = 0) => n * match);
        play(cold, join, calls);
        expectObservable(join).toBe(heard, DIGITS);
        expectObservable(join.selectAll().pipe(digits)).toBe(lists, { e: '', ...values });
        expectSubscriptions(left$.subscriptions).toBe(subscriptions);
      }));
  }

  story('follows both sides, and outlives their completion', {
    left:          '-1-2---3|--',
    right:         '--3--2----|',
    subscriptions: '^-------!--',
    heard:         '-030-4-9---',
    lists:         'eabc-d-f---',
  }, { a: '0', b: '3', c: '30', d: '34', f: '349' });

  story('follows expiry', {
    left:          '-1------',
    right:         '--3-----',
    subscriptions: '^-------',
    heard:         '-03---0-',
    lists:         'eab---a-',
  }, { a: '0', b: '3' }, { windowTime: 4 });

  story('fails with one side, and the other goes on', {
    left:          '-1---2-|',
    right:         '---#----',
    subscriptions: '^------!',
    heard:         '-0-#----',
    lists:         'ea-#----',
  }, { a: '0' });

  story('ends at unsubscribe, and the sides go on', {
    left:          '-1---2-|',
    right:         '----3---',
    calls:         '---x----',
    subscriptions: '^------!',
    heard:         '-0------',
    lists:         'ea-|----',
  }, { a: '0' });
});

describe('gesture', () => {
  function story(name, options, { calls, lists, label, clean }, values) {
    test(name, () =>
      inVirtualTime(({ cold, expectObservable }) => {
        const subject = new k.KnifeSubject({ key: parity, initial: [1, 2], ...options });
        play(cold, subject, calls);
        expectObservable(subject.selectAll().pipe(digits)).toBe(lists, { s: '12', ...values });
        expectObservable(subject.snapshots$.pipe(k.attrs('undoLabel'))).toBe(label, { G: 'G', _: undefined });
        expectObservable(subject.atBaseline$).toBe(clean, { T: true, F: false });
      }));
  }

  story('shows each change, publishes nothing as it begins or ends, and is undone as one', {}, {
    calls: '-g-3-4-e-u-r',
    lists: 's--a-b---s-b',
    label: '_--G-G---_-G',
    clean: 'T--F-----T-F',
  }, { a: '32', b: '34' });

  story('is cancelled in one snapshot, and then can be neither ended nor cancelled', {}, {
    calls: '-g-3-4-c-5-c-e',
    lists: 's--a-b-s-c----',
    label: '_--G-G-_-_----',
    clean: 'T--F---T-F----',
  }, { a: '32', b: '34', c: '52' });

  story('lets an outside change through, which cancel keeps', {}, {
    calls: '-g-3-o-5-c',
    lists: 's--a-b-c-d',
    label: '_--G-G-G-_',
    clean: 'T--F-----T',
  }, { a: '32', b: '38', c: '58', d: '18' });

  story('has nothing to undo once it is back where it began, and then ends as if cancelled', { equals: true }, {
    calls: '-g-3-1-e-u',
    lists: 's--a-s----',
    label: '_--G-_-_--',
    clean: 'T--F-T----',
  }, { a: '32' });
});
