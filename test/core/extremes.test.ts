import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { numbers, record, run } from '../support/run.js';

const nested = (depth, wrap) => numbers(depth).reduce(wrap, 'leaf');
const nothing = k.filter(() => false);

describe('wide and deep input', () => {
  test('flatten', () => {
    expect(run([numbers(500_000)], k.flatten(), k.last())).toEqual([499_999]);
    expect(run([nested(50_000, (inner) => [inner])], k.flatten())).toEqual(['leaf']);
  });

  test('traverse, copy and array keys', () => {
    const deep = nested(50_000, (inner) => ({ inner }));
    expect(run([deep], k.copy(), k.traverse(), k.items(-1))).toEqual([{ classname: 'inner', inner: 'leaf' }]);
    const keys = [0, 1].map((n) => [nested(50_000, (inner) => [inner]), -n]);
    expect(run(keys, k.sort(), k.items(1))).toEqual([-1, -0]);
  });

  test('more arguments than a call takes is a clear error', () => {
    expect(() => run([numbers(500_000)], k.argmap(Math.max))).toThrow('argmap: 500000 arguments at index 0');
    expect(() => run(numbers(500_000), k.repeat(1, Math.max))).toThrow('repeat: 500000 arguments');
  });

  test('a source that re-enters 100,000 times', () => {
    const source = new rx.Subject();
    const log = record(
      source.pipe(
        k.running(k.sum()),
        rx.tap((n) => (n < 100_000 ? source.next(1) : source.complete())),
        k.last(),
      ),
    );
    source.next(1);
    expect(log.values).toEqual([100_000]);
  });

  test('50,000 cases, and 50,000 keys', () => {
    expect(
      numbers(50_000)
        .reduce((block, n) => block.case(n, -n), k.switchBlock())
        .resolve(7),
    ).toBe(-7);
    expect(run(numbers(50_000), k.perKey(Number, k.sum()))).toHaveLength(50_000);
  });
});

describe('cycles', () => {
  test('flatten refuses one, but not an iterable that comes twice', () => {
    const twice = [1];
    const cycle = [twice, [twice]];
    expect(run([cycle], k.flatten())).toEqual([1, 1]);
    cycle[1].push(cycle);
    expect(() => run([0, cycle], k.flatten())).toThrow('flatten: the thing at index 1 has a cycle');
  });

  test('traverse enters each scope once', () => {
    const cycle = { id: 1, child: { id: 2 } };
    cycle.child.parent = cycle;
    expect(run([cycle], k.traverse(), k.merge(), k.attrs('id'))).toEqual([1, 2]);
  });

  test('copy keeps them', () => {
    const cycle = { members: new Set() };
    cycle.members.add(cycle);
    const [copy] = run([cycle], k.copy());
    expect([copy.members.has(copy), copy.members.has(cycle)]).toEqual([true, false]);
  });
});

describe('endless output stops with its subscriber', () => {
  function* endless(onClose) {
    try {
      for (let n = 0; ; n++) yield n;
    } finally {
      onClose();
    }
  }

  test.each(['flatten', 'merge', 'union', 'zip'])('%s closes the iterator', (name) => {
    const onClose = jest.fn();
    expect(run([endless(onClose)], k[name](), rx.take(2)).flat()).toEqual([0, 1]);
    expect(onClose).toHaveBeenCalledTimes(1);
  });

  test('permutate and combinate', () => {
    expect(run(numbers(30), k.permutate(30), rx.take(2), k.items(-1))).toEqual([29, 28]);
    expect(run(numbers(60), k.combinate(30), rx.take(40))).toHaveLength(40);
  });
});

describe('long lines that do not match', () => {
  test.each([
    ['{} '.repeat(11) + '{}!', 'a '],
    ['{}'.repeat(12) + '!', 'a'],
    ['{:d}{:w}{:S}'.repeat(4) + '!', '1'],
    ['{:^}{:>3}{:.9}'.repeat(4) + '!', ' '],
    ['{:n}{:g}{:x}'.repeat(4) + '!', '1,000'],
    ['{} {:ti}'.repeat(6) + '!', '2020-01-01      '],
  ])('%s', (template, unit) => {
    const line = unit.repeat(100_000 / unit.length);
    expect(run([line], k.parse(template))).toEqual([]);
    expect(run([line], k.pattern(template))).toEqual([]);
  });

  test('a glob of many stars', () => {
    const line = 'a'.repeat(100_000);
    expect(run([line, `${line}b`], k.pattern('*a'.repeat(20) + '*b', { type: 'glob' }))).toEqual([`${line}b`]);
  });
});

describe('a subject', () => {
  test('takes 100,000 appends and prepends', () => {
    const subject = k.KnifeSubject.from([0], { snapshots: Infinity });
    for (let n = 1; n <= 50_000; n++) subject.append(n).prepend(-n);
    expect([subject.length, subject.current.at(0), record(subject).values.at(-1)]).toEqual([100_001, -50_000, 50_000]);
    expect(subject.undo(99_999).toArray()).toEqual([0, 1]);
  });

  test.each([
    ['ours', k.map],
    ["RxJS's", rx.map],
  ])('takes 1,000 steps of %s, and no more', (_, map) => {
    const subject = new k.KnifeSubject();
    subject.next(0);
    for (let n = 0; n < 1000; n++) subject.step(map((x) => x + 1)).append();
    const log = record(subject);
    subject.next(1);
    subject.complete();
    expect([log, subject.toArray()]).toEqual([{ values: [1000, 1001], ending: 'complete' }, [1000, 1001]]);
    expect(() => subject.step(map(String))).toThrow(RangeError);
  });

  test.each([1, 8, 1000])('takes 1,000 operators that each use many frames, %i to a step', (size) => {
    const subject = new k.KnifeSubject();
    subject.next(0);
    for (let n = 0; n < 1000; n += size) subject.step(...Array(size).fill(rx.concatMap((x) => [x + 1])));
    const log = record(subject);
    subject.next(1);
    expect([log.values, subject.toArray()]).toEqual([
      [1000, 1001],
      [1000, 1001],
    ]);
  });

  test('takes 100,000 values, each from inside a subscriber', () => {
    const subject = new k.KnifeSubject();
    subject.subscribe((n) => n < 100_000 && subject.next(n + 1));
    subject.next(1);
    expect(subject.length).toBe(100_000);
  });

  test('draws from a vast step only what later steps want, and refuses an endless one', () => {
    expect(
      k
        .__(...numbers(30))
        .permutate(30)
        .items(-1)
        .first(2)
        .get(),
    ).toEqual([29, 28]);
    expect(run(k.__(...numbers(30)).permutate(30), rx.take(2))).toHaveLength(2);
    expect(k.knife(1).step(k.repeat(), k.first(2)).get()).toEqual([[1], [1]]);
    expect(() => k.knife(1).step(k.repeat())).toThrow('never ends');
  });

  test('calls the function of a long lazy repeat once for each thing', () => {
    let calls = 0;
    expect(
      k
        .__(1)
        .repeat(20_000, () => ++calls)
        .first(3)
        .get(),
    ).toEqual([1, 2, 3]);
  });

  test('gives each subscriber the things of a vast step that it has worked out already', () => {
    let calls = 0;
    const pairs = k
      .knife(0, 0)
      .map(() => ++calls)
      .combinate(2);
    expect([run(pairs), run(pairs)]).toEqual([[[1, 2]], [[1, 2]]]);
  });
});

describe('a hopeless request is a RangeError, and leaves no trace', () => {
  test.each([
    ['permutate(13) of 13 things', 13, (knife) => knife.permutate(13)],
    ['combinate(30) of 60 things', 60, (knife) => knife.combinate(30)],
    ['repeat(1e12)', 3, (knife) => knife.repeat(1e12)],
    ['repeat() of 10,000 things', 10_000, (knife) => knife.step(k.repeat())],
    ['repeat(), reverse()', 3, (knife) => knife.step(k.repeat(), k.reverse())],
    ['repeat(), size()', 3, (knife) => knife.step(k.repeat(), k.size())],
    ['repeat(), filter(() => false)', 3, (knife) => knife.step(k.repeat(), nothing)],
    ['repeat(), filter(() => false), first()', 10_000, (knife) => knife.step(k.repeat(), nothing, k.first())],
  ])('%s', (_, size, request) => {
    const knife = k.Knife.from(numbers(size));
    expect(() => request(knife)).toThrow(RangeError);
    expect([knife.length, knife.canUndo]).toEqual([size, false]);
  });
});
