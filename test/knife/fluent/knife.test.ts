import { identity, Subject } from 'rxjs';
import * as k from '../../../src/index.js';
import { ROWS } from '../../contract/rows.js';
import { even, record, run } from '../../support/run.js';

const NOT_METHODS = [
  ...['binarySwitch', 'switchBlock', 'fmap', 'switchCase', 'parse', 'lines', 'perWindow', 'perSession'],
  ...['size', 'summary', 'fold', 'approxQuantile', 'approxDistinct', 'partial', 'combine'],
  ...['largest', 'smallest', 'collect', 'where'],
];
const negate = (n) => -n;

test('every operator is a method, but for switch blocks, reading text, windows and what serves them', () => {
  const names = Object.keys(ROWS).filter((name) => name in k);
  expect(names.filter((name) => typeof k.knife()[name] !== 'function')).toEqual(
    names.filter((name) => NOT_METHODS.includes(name)),
  );
});

describe.each([
  ['active', k.knife],
  ['lazy', k.__],
])('%s', (mode, make) => {
  test.each([
    ['quantile', [0.75]],
    ['moving', [2, k.sum()]],
    ['perKey', [even, k.sum()]],
    ['binaryRoute', [even, k.sum(), identity]],
    ['route', [even, { true: k.sum() }, identity]],
    ['filter', [even, { invert: true }]],
    ['sort', [{ reverse: true }]],
    ['slice', [1, 3]],
    ['dice', [3, 0]],
    ['at', [9, 0]],
    ['permutate', [2]],
    ['repeat', [2, Math.max]],
    ['reduce', [(a, b) => a - b]],
  ])('%s takes the arguments of its operator, and is one step', (name, args) => {
    const chain = make(3, 1, 4, 2)[name](...args);
    expect(chain.toArray()).toEqual(run([3, 1, 4, 2], k[name](...args)));
    expect([chain.undo().toArray(), chain.canUndo]).toEqual([[3, 1, 4, 2], false]);
  });

  test.each(['map', 'filter', 'duality', 'all', 'any', 'unique', 'min', 'max', 'sort', 'group'])(
    'the worker serves %s',
    (name) => {
      expect(make(3, 2, 1).worker(even)[name]().toArray()).toEqual(run([3, 2, 1], k[name](even)));
    },
  );

  test.each(['sum', 'average', 'minmax', 'range', 'count'])('the worker does not serve %s', (name) => {
    const chain = make(1, 3).worker((n) => n * 9);
    expect(chain[name]().toArray()).toEqual(run([1, 3], k[name]()));
  });

  test('the worker serves before options, and gives way to a callback', () => {
    expect(make(1, 2).worker(even).filter({ invert: true }).map(negate).get()).toBe(-1);
    expect(make({ a: 1 }).worker(negate).mapping({ values: true }).get()).toBe(-1);
    expect(
      make({ a: 1, b: 2 })
        .worker(([, n]) => n > 1)
        .members()
        .get(),
    ).toEqual(['b', 2]);
    expect(make('a.ts', 'b.js').pattern('*.js', { type: 'glob' }).filter().get()).toBe('b.js');
  });

  test('a step keeps the worker it was made with', () => {
    expect(make(1, 2).worker(negate).map().worker(String).get()).toEqual([-1, -2]);
  });

  test('params and keywords', () => {
    const list = (...args) => args;
    expect(make([1]).apply(list, 2).argmap().get()).toEqual([1]);
    expect(
      make([1])
        .apply(list, 3)
        .argmap({ merge: true, params: [2] })
        .get(),
    ).toEqual([1, 2, 3]);
    expect(make([1]).params(2).worker(list).argmap({ merge: true }).get()).toEqual([1]);
    expect(
      make([[1], { a: 1 }])
        .apply(list, 2)
        .keywords({ b: 2 })
        .kwargmap({ merge: true })
        .get(),
    ).toEqual([1, 2, { a: 1, b: 2 }]);
    expect(make('a-b').params('-').invoke('split').invoke('join', '+').get()).toBe('a+b');
  });

  test('reduce and repeat', () => {
    expect(
      make('a', 'b')
        .reduce((x, y) => x + y, { initial: '>', reverse: true })
        .get(),
    ).toBe('ba>');
    expect(make(1, 2).worker(Math.max).repeat(2, { call: true }).get()).toEqual([2, 2]);
  });

  test.each(['undo', 'redo', 'baseline', 'original', 'clear'])('%s resets worker and wrapper', (name) => {
    expect(make().worker(even).wrap(String)[name]().append(1, 0, 3).filter().get()).toEqual([1, 3]);
  });

  test('a refused rewind and a failed batch keep them', () => {
    const chain = make(1, 2).worker(even);
    expect(() => chain.undo(1)).toThrow(RangeError);
    expect(() => chain.batch(() => chain.worker(negate).map().undo(2))).toThrow(RangeError);
    expect(chain.filter().get()).toBe(2);
  });

  test('a wrapper lasts for one read', () => {
    const chain = make(1, 2);
    expect([chain.wrap(String).get(), chain.oneach().wrap(String).peek(), chain.get()]).toEqual([
      '1,2',
      ['1', '2'],
      [1, 2],
    ]);
    expect(chain.wrap(String).oneach().oneach().get()).toBe('1,2');
    expect(
      make(1)
        .wrap((things) => things)
        .get(),
    ).toEqual([1]);
  });

  test('a conversion applies to what get would give, or to each thing', () => {
    expect([make('é').ascii().get(), make(1, 2).unicode().get()]).toEqual([Uint8Array.of(0xe9), '[1,2]']);
    expect(make(1, 2).bytes().oneach().get()).toEqual([Uint8Array.of(49), Uint8Array.of(50)]);
  });

  test('pipe and back hand over state, history and worker', () => {
    const [home, away] = [make(1, 2).worker(negate).map(), k[mode].mapknife()];
    expect(home.pipe(away)).toBe(away);
    expect(() => away.pipe(home)).toThrow('return it with back()');
    expect(away.map().append(3).back()).toBe(home);
    expect([home.get(), home.undo(2).get(), home.undo().get()]).toEqual([
      [1, 2, 3],
      [-1, -2],
      [1, 2],
    ]);
  });

  test('a step runs once per thing', () => {
    const fn = jest.fn(negate);
    const chain = make(1, 2).map(fn).sort(fn);
    expect(fn).toHaveBeenCalledTimes(mode === 'lazy' ? 0 : 4);
    expect([chain.first().get(), chain.undo().get(), record(chain).values, chain.undo().get()]).toEqual([
      -1,
      [-1, -2],
      [-1, -2],
      [-1, -2],
    ]);
    expect(fn).toHaveBeenCalledTimes(4);
  });
});

test('the error of a lazy step surfaces at the read, and undo removes it', () => {
  const chain = k.__(1, 'x').sum();
  expect(() => chain.get()).toThrow('sum: expected a number at index 1');
  expect(chain.undo().get()).toEqual([1, 'x']);
});

test('values that arrive between pipe and back are kept', () => {
  const source = new Subject();
  const home = k.Knife.from(source, { rewind: 'steps' });
  const away = home.pipe(k.active.mathknife()).sum();
  source.next(1);
  source.next(2);
  expect(away.get()).toBe(3);
  away.back();
  source.next(4);
  expect([home.get(), away.get()]).toEqual([7, 3]);
});

test.each([
  ['completion', (source) => source.complete(), { values: [3], ending: 'complete' }],
  ['an error', (source) => source.error('down'), { values: [], ending: { error: 'down' } }],
])('a completed knife that a live one pipes into stays live until %s', (_, end, expected) => {
  const source = new Subject();
  const log = record(k.Knife.from(source).pipe(k.active.mathknife()).sum());
  source.next(1);
  source.next(2);
  expect(log.ending).toBeUndefined();
  end(source);
  expect(log).toEqual(expected);
});

test('a live knife that another pipes into hears of its error, and outlives its completion', () => {
  const source = new Subject();
  const log = record(k.Knife.from(source).pipe(new k.Knife()));
  source.error('down');
  expect(log.ending).toEqual({ error: 'down' });
  const live = k.knife(1).pipe(new k.Knife());
  live.next(2);
  expect(live.get()).toEqual([1, 2]);
});

test('a knife is a KnifeSubject, under each of its names', () => {
  for (const make of [k.activeknife, k.lazyknife, ...Object.values(k.active), ...Object.values(k.lazy)]) {
    expect([make() instanceof k.Knife, make() instanceof k.KnifeSubject]).toEqual([true, true]);
  }
  expect(Object.keys(k.active).join(' ')).toBe(
    'cmpknife filterknife mapknife mathknife orderknife reduceknife repeatknife sliceknife',
  );
});
