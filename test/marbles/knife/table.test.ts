import * as k from '../../../src/index.js';
import { DIGITS, inVirtualTime } from '../../support/marbles.js';

/** In the calls, a digit sets the control to that number. */
const CALLS = {
  ...DIGITS,
  _: (subject, least) => least.reset(),
  d: (subject) => subject.delete(1),
  u: (subject) => subject.undo(),
  r: (subject) => subject.redo(),
  m: (subject) => subject.snapshot(),
  b: (subject) => subject.baseline(),
  o: (subject) => subject.original(),
  c: (subject) => subject.clear(),
  x: (subject) => subject.unsubscribe(),
};

const WATCHED = {
  subscribe: (subject) => subject,
  snapshots$: (subject) => subject.snapshots$.pipe(k.map((now) => now.toArray().join(''))),
  sum: (subject) => subject.select(k.sum()),
  all: (subject) => subject.selectAll().pipe(k.invoke('join', '')),
  topTwo: (subject) => subject.selectAll(k.sort({ reverse: true }), k.first(2)).pipe(k.invoke('join', '')),
  value$: (subject, least) => least.value$,
  atBaseline$: (subject) => subject.atBaseline$,
};

/** Lists are drawn as letters; `lists` has the things of each, as digits. */
function story(name, options, { source, calls = '', subscription, ...expected }, lists = {}) {
  test(name, () =>
    inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
      const source$ = cold(source, DIGITS);
      const subject = k.KnifeSubject.from(source$, options);
      const least = subject.control('least', (bound) => k.filter((n) => n >= bound));
      cold(calls, CALLS).subscribe((call) => (typeof call === 'number' ? least.set(call) : call(subject, least)));
      if (subscription) expectSubscriptions(source$.subscriptions).toBe(subscription);
      for (const [watched, diagram] of Object.entries(expected)) {
        const values = { ...DIGITS, _: undefined, T: true, F: false, e: '', ...lists };
        expectObservable(WATCHED[watched](subject, least)).toBe(diagram, values);
      }
    }));
}

const parity = (n) => n % 2;

story('values leave by age, also after completion', { windowTime: 5 }, {
  source:       '-1-2|-----',
  subscription: '^---!-----',
  subscribe:    '-1-2|-----',
  snapshots$:   'ea-b--c-e-',
  sum:          '01-3--2-0-',
}, { a: '1', b: '12', c: '2' });

story('values of one age leave together', { windowTime: 3, initial: [1, 2] }, {
  source:      '------',
  snapshots$:  'a--e--',
  atBaseline$: 'T-----',
}, { a: '12' });

story('a replacement keeps its place, and starts a new age', { windowTime: 5, key: parity }, {
  source: '-12-3------',
  all:    'eab-c--d-e-',
}, { a: '1', b: '12', c: '32', d: '3' });

story('timestamps come in any order, and one that is too old never shows', { windowTime: 4, timestamp: (n) => n }, {
  source:    '-63---1-----',
  subscribe: '-63---1-----',
  all:       'eab----a--e-',
}, { a: '6', b: '63' });

story('no rewind brings an expired value back', { windowTime: 6 }, {
  source:     '-1--2-------',
  calls:      '-----u--r---',
  snapshots$: 'ea--ba-ec-e-',
}, { a: '1', b: '12', c: '2' });

story('a value that undo brings back expires at its own time', { windowTime: 6, key: parity }, {
  source: '-1-------',
  calls:  '--d-u----',
  all:    'eae-a--e-',
}, { a: '1' });

story('selectAll emits only when its list differs', { rewind: 'steps' }, {
  source: '-5-3-1-4-----',
  calls:  '--------2-5-u',
  topTwo: 'ea-b---c--a-c',
}, { a: '5', b: '53', c: '54' });

story('a tombstone reaches subscribe alone', { key: parity, tombstone: (n) => n > 7 }, {
  source:     '-1-2-9-9-3',
  subscribe:  '-1-2-9-9-3',
  snapshots$: 'ea-b-c---d',
}, { a: '1', b: '12', c: '2', d: '23' });

story('value$ follows sets and rewinds', { rewind: 'steps' }, {
  source: '--1---------2---',
  calls:  '-3-3-5u-r_u-o4c-',
  value$: '_3---53-5_5-_4_-',
});

story('a drag is one change, and a pause starts another', { rewind: 'steps', coalesce: 3 }, {
  source: '--9-------------',
  calls:  '-1-2-3--4-5-u-u-',
  value$: '_1-2-3--4-5-3-_-',
});

story("under 'all', a value or a control leaves the baseline", { key: parity, initial: [1] }, {
  source:      '-1-2---------',
  calls:       '-----m-3-_du-b',
  atBaseline$: 'TF---T-F-TFT--',
});

story("under 'steps', only a control does", { rewind: 'steps' }, {
  source:      '-1-----2---',
  calls:       '---3-4---b-u',
  atBaseline$: 'T--F-----T-F',
});

story('all outlive completion, and complete at unsubscribe', {}, {
  source:      '-1|----',
  calls:       '---2-ux',
  all:         'ea-e-a|',
  value$:      '_--2-_|',
  atBaseline$: 'TF----|',
}, { a: '1' });

story('an error ends selectAll, but not value$ or atBaseline$', { rewind: 'steps' }, {
  source:      '-1#----',
  calls:       '---2-ux',
  all:         'ea#----',
  value$:      '_--2-_|',
  atBaseline$: 'T--F-T|',
}, { a: '1' });
