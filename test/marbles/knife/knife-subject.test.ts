import { connectable, share } from 'rxjs';
import * as k from '../../../src/index.js';
import { DIGITS, inVirtualTime } from '../../support/marbles.js';

const CALLS = {
  s: (subject) => subject.step(k.map((n) => n * 2)),
  u: (subject) => subject.undo(),
  r: (subject) => subject.redo(),
  m: (subject) => subject.snapshot(),
  b: (subject) => subject.baseline(),
  o: (subject) => subject.original(),
  c: (subject) => subject.clear(),
  x: (subject) => subject.unsubscribe(),
};

/** Snapshots are drawn as letters; `lists` has the things of each, as digits. */
function story(name, rewind, [source, subscription, calls, values, snapshots, greatest], lists) {
  test(`${name}, under '${rewind}'`, () =>
    inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
      const source$ = cold(source, DIGITS);
      const subject = k.KnifeSubject.from(source$, { rewind });
      cold(calls, CALLS).subscribe((call) => call(subject));
      expectSubscriptions(source$.subscriptions).toBe(subscription);
      expectObservable(subject).toBe(values, DIGITS);
      expectObservable(subject.snapshots$.pipe(k.map((now) => now.toArray().join('')))).toBe(snapshots, lists);
      expectObservable(subject.select(k.max())).toBe(greatest, { ...DIGITS, _: undefined });
    }));
}

story('undo and redo', 'all', [
  '-1---2-------3-|', // source
  '^--------------!', // subscription
  '---s---u-u-r----', // calls
  '-1---4-------6-|', // subscribe
  'ea-b-c-b-a-b-d--', // snapshots$
  '_1-2-4-2-1-2-6--', // select(max())
], { e: '', a: '1', b: '2', c: '24', d: '26' });

story('undo and redo', 'steps', [
  '-1---2---3---4-|',
  '^--------------!',
  '---s---u---r----',
  '-1---4---3---8-|',
  'ea-b-c-d-f-g-h--',
  '_1-2-4-2-3-6-8--',
], { e: '', a: '1', b: '2', c: '24', d: '12', f: '123', g: '246', h: '2468' });

story('baseline', 'all', [
  '-1-----2---3-|',
  '^------------!',
  '---m-s---b----',
  '-1-----4---3-|',
  'ea---b-c-a-d--',
  '_1---2-4-1-3--',
], { e: '', a: '1', b: '2', c: '24', d: '13' });

story('baseline', 'steps', [
  '-1-----2---3-|',
  '^------------!',
  '---m-s---b----',
  '-1-----4---3-|',
  'ea---b-c-d-f--',
  '_1---2-4-2-3--',
], { e: '', a: '1', b: '2', c: '24', d: '12', f: '123' });

story('original, once to no effect, and clear', 'all', [
  '-1---2-------3-',
  '^--------------',
  '---s---o-o-c---',
  '-1---4-------3-',
  'ea-b-c-d---e-f-',
  '_1-2-4-2---_-3-',
], { e: '', a: '1', b: '2', c: '24', d: '12', f: '3' });

story('steps and rewinds after completion', 'steps', [
  '-1-|------',
  '^--!------',
  '-----s-u-x',
  '-1-|------',
  'ea---b-a-|',
  '_1---2-1-|',
], { e: '', a: '1', b: '2' });

story('an error', 'all', [
  '-1-#',
  '^--!',
  '----',
  '-1-#',
  'ea-#',
  '_1-#',
], { e: '', a: '1' });

story('unsubscribe releases the source', 'all', [
  '-1---2',
  '^--!--',
  '---x--',
  '-1----',
  'ea-|--',
  '_1-|--',
], { e: '', a: '1' });

test('as the connector of share, it replays to a late subscriber', () =>
  inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
    const source = cold('-1-2-3------4-|', DIGITS);
    const shared = source.pipe(share({ connector: () => new k.KnifeSubject({ bufferSize: 2 }) }));
    expectObservable(shared).toBe('-1-2-3------4-|', DIGITS);
    expectObservable(shared, '-------^').toBe('-------(23)-4-|', DIGITS);
    expectSubscriptions(source.subscriptions).toBe('^-------------!');
  }));

test('as the connector of connectable, its steps apply', () =>
  inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
    const source = cold('-1-2-3-|', DIGITS);
    const connected = connectable(source, { connector: () => new k.KnifeSubject().step(k.running(k.sum())) });
    expectObservable(connected).toBe('-1-3-6-|', DIGITS);
    connected.connect();
    expectSubscriptions(source.subscriptions).toBe('^------!');
  }));
