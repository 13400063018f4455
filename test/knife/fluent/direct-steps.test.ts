// A completed knife runs its first steps by a plain loop. That must show in nothing but the time it takes.
import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../../src/index.js';
import { Source } from '../../../src/views/source.js';
import { counted } from '../../support/counted.js';
import { even, expectEqual, holds, numbers, record } from '../../support/run.js';

const fail = (n) => {
  throw new Error(`no ${n}`);
};

const OPERATORS = {
  map: k.map((n) => (n * 7) % 23),
  indexed: k.map((n, index) => n + index),
  filter: k.filter(even),
  throwing: k.map((n) => (n === 13 ? fail(n) : n)),
  stopsShort: rx.pipe(
    k.map((n) => (n === 5 ? fail(n) : n)),
    k.first(3),
  ),
  generators: k.map((n) => [n, 1].values()),
  merged: k.flatten(),
  none: k.first(0),
  first: k.first(4),
  last: k.last(3),
  at: k.at(2, -1),
  unique: k.unique(),
  sort: k.sort(),
  append: k.append(13),
  sum: k.sum(),
  max: k.max(),
  any: rx.pipe(k.any(even), k.map(Number)),
  reduce: k.reduce((a, b) => a * 2 + b, 0),
  foreign: rx.skip(1),
};

const call = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...Object.keys(OPERATORS)) },
  { weight: 4, arbitrary: fc.constantFrom('undo', 'redo', 'original', 'baseline', 'snapshot', 'read', 'select') },
);

/** What a call gives or throws, with each iterator drawn. */
function outcomeOf(act) {
  try {
    return JSON.stringify(act(), (_, value) => (value?.next ? [...value] : value));
  } catch (error) {
    return error.message;
  }
}

test.each([false, true])('a knife with lazy %s is as one whose values have rows already', (lazy) =>
  holds(fc.array(fc.nat(15), { maxLength: 40 }), fc.array(call, { maxLength: 14, size: 'max' }), (values, calls) => {
    const knives = [k.Knife.from(values, { lazy }), k.Knife.from(values, { lazy, bufferSize: 1000 })];
    const sizes = [[], []];
    for (const name of [...calls, 'read']) {
      const [direct, staged] = knives.map((knife, side) =>
        outcomeOf(() => {
          if (name === 'read') return knife.toArray();
          if (name === 'select') return void sizes[side].push(record(knife.select(k.size())));
          if (name in OPERATORS) knife.step(OPERATORS[name]);
          else knife[name]();
        }),
      );
      expectEqual(direct, staged);
    }
    expectEqual(sizes[0], sizes[1]);
  }),
);

test.each([false, true])('with lazy %s, each callback runs once for each value, whatever follows', (lazy) => {
  const [test, project, key] = [counted(even), counted((n) => ({ n })), counted(({ n }) => -n)];
  const knife = k.Knife.from(numbers(100), { lazy }).filter(test);
  expect(knife.length).toBe(50);
  const made = knife.map(project).toArray();
  expect(knife.sort(key).first(2).get()).toEqual([{ n: 98 }, { n: 96 }]);
  const sizes = record(knife.select(k.size()));
  expect(
    knife
      .undo(3)
      .redo()
      .toArray()
      .every((thing, index) => thing === made[index]),
  ).toBe(true);
  expect([test.calls, project.calls, key.calls, sizes.values]).toEqual([100, 50, 50, [2, 50, 50]]);
});

test('a knife that was read while it was live goes on with its stages', () => {
  const test = counted(even);
  const knife = new k.Knife({ initial: numbers(10) }).filter(test);
  knife.complete();
  expect([knife.sum().get(), test.calls]).toEqual([20, 10]);
});

test('neither a chain nor a replay gives its values slots', () => {
  const show = jest.spyOn(Source.prototype, 'show');
  expect(
    k.Knife.from(numbers(100))
      .filter(even)
      .map((n) => n * 3)
      .sum()
      .get(),
  ).toBe(7350);
  expect(record(k.KnifeSubject.from([1, 2]).current.replay()).values).toEqual([1, 2]);
  expect(show).not.toHaveBeenCalled();
  show.mockRestore();
});

describe('a list that is taken whole', () => {
  test('is copied, holes and all', () => {
    const list = Object.assign(new Array(3), { 0: 1, 2: 3 });
    const subjects = [k.KnifeSubject.from(list), new k.KnifeSubject({ initial: list })];
    list.fill(0);
    for (const subject of subjects) {
      subject.toArray().fill(9);
      subject.values().fill(9);
      expect(subject.step(k.map(String)).toArray()).toEqual(['1', 'undefined', '3']);
    }
  });

  test('comes after the initial values, and none of them can be undone', () => {
    const subject = k.KnifeSubject.from([3], { initial: [1, 2] });
    expect([subject.toArray(), subject.canUndo, subject.isStopped]).toEqual([[1, 2, 3], false, true]);
  });

  test("still goes through a subclass's own next, and to a subscriber that its constructor has added", () => {
    class Doubling extends k.KnifeSubject {
      next(n) {
        super.next(2 * n);
      }
    }
    class Logging extends k.KnifeSubject {
      log = record(this);
    }
    expect([Doubling.from([1, 2]).toArray(), Logging.from([1, 2]).log.values]).toEqual([
      [2, 4],
      [1, 2],
    ]);
  });
});
