import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { isFused } from '../../src/core/kernel.js';
import { run } from '../support/run.js';

class Limit {
  most = 2;
  allows(n, index) {
    return n + index <= this.most;
  }
}

function seenThis() {
  return this;
}

test.each([[{ more: 1 }], [new Limit()], [0], [''], [null], [undefined]])('map has %p as this, as in RxJS', (given) => {
  expect(run([1], k.map(seenThis, given))[0]).toBe(run([1], rx.map(seenThis, given))[0]);
});

test('the index comes along with this', () => {
  const limit = new Limit();
  expect(run([1, 2, 0], k.map(limit.allows, limit))).toEqual([true, false, true]);
  expect(run([1, 2, 0], k.filter(limit.allows, limit))).toEqual([1, 0]);
});

test('filter takes any object but a plain one as this', () => {
  expect(run([1, 2, 3], k.filter(Set.prototype.has, new Set([1, 3])))).toEqual([1, 3]);
  expect(run([1, 0], k.filter(Boolean, { invert: true }))).toEqual([0]);
  expect(() => k.filter(Boolean, { invret: true })).toThrow('filter: unknown option "invret"');
  expect(() => k.filter(Boolean, true)).toThrow('filter: options must be a plain object, got true');
  expect(() => k.filter(undefined, new Limit())).toThrow('filter: options must be a plain object');
});

test('the methods of a knife take it too', () => {
  const limit = new Limit();
  expect(k.knife(1, 2, 0).filter(limit.allows, limit).map(seenThis, 'this').get()).toEqual(['this', 'this']);
});

test.each([k.map, k.filter])('%p describes the function as written, since a bound one hides its parameters', (make) => {
  const limit = new Limit();
  const piped = rx.NEVER.pipe(make(limit.allows, limit));
  expect(isFused(piped) && piped.traits.role).toMatchObject({ kind: 'each', getsIndex: limit.allows });
});
