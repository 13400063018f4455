// Rules of single operators that neither a marble diagram nor a naive model shows.
import * as k from '../../src/index.js';
import { run } from '../support/run.js';

describe('switch blocks', () => {
  test('only the chosen result is evaluated, and a function can be emitted', () => {
    const other = jest.fn();
    expect(
      run(
        [1],
        k.binarySwitch(Boolean, () => Math.max, other),
      ),
    ).toEqual([Math.max]);
    expect(other).not.toHaveBeenCalled();
  });

  test('methods leave a block as it was', () => {
    const base = k.switchBlock().case(1, 'one');
    const blocks = [base.case(2, 'two'), base.default('other'), base];
    expect(blocks.map((block) => block.resolve(2))).toEqual(['two', 'other', undefined]);
    expect(k.binarySwitch()).not.toHaveProperty('case');
  });

  test('a block is a result in another', () => {
    const sign = k.binarySwitch(
      (n) => n > 0,
      'plus',
      k.switchCase((n) => n, { 0: 'zero' }, 'minus'),
    );
    expect(k.apply(sign, new Set([1, 0, -1]))).toEqual(['plus', 'zero', 'minus']);
  });

  test('the keys of a plain table match what prints so, and nothing inherited', () => {
    const block = k.switchBlock().cases({ 1: 'a', '01': 'b', true: 'c', NaN: 'd', ['__proto__']: 'e', null: 'f' });
    const keys = [1, '1', '01', true, NaN, '__proto__', 'toString', null, [1]];
    expect(k.apply(block, keys)).toEqual(['a', 'a', 'b', 'c', 'd', 'e', undefined, undefined, undefined]);
  });

  test('a null key of a Map is the default, and a predicate gets key and item', () => {
    const table = new Map([
      [null, 'rest'],
      [(key, item) => key + item.length === 'a2', 'short'],
    ]);
    expect(k.apply(k.switchBlock((word) => word[0]).cases(table), ['an', 'and'])).toEqual(['short', 'rest']);
  });

  test('an explicit undefined is a fallback; with none the error carries key and item', () => {
    expect(k.switchCase('type', {}, undefined).resolve({ type: 'x' })).toBeUndefined();
    expect(() => k.switchCase('type', {}).resolve({ type: 'x' })).toThrow(
      expect.objectContaining({ name: 'UnmatchedError', key: 'x', item: { type: 'x' } }),
    );
  });

  test('applyKeys and applyValues give back the kind of dictionary they got', () => {
    const block = k.fmap(() => '__proto__');
    expect(Object.entries(k.applyKeys(block, { a: 1 }))).toEqual([['__proto__', 1]]);
    expect(k.applyValues(block, new Map([[1, 2]]))).toEqual(new Map([[1, '__proto__']]));
  });
});

test('key and value functions get the thing alone, once', () => {
  for (const name of ['sum', 'median', 'max', 'minmax', 'count', 'all', 'duality', 'unique', 'sort', 'group']) {
    const key = jest.fn((n) => n);
    run([2, 1, 3], k[name](key));
    expect([name, key.mock.calls]).toEqual([name, [[2], [1], [3]]]);
  }
});

test('results iterate in field order, through an iterator that does not show', () => {
  const [result] = run([2, 1], k.minmax());
  expect([[...result], { ...result }]).toEqual([[1, 2], { min: 1, max: 2 }]);
});

test('a result that has been emitted is not changed afterwards', () => {
  const tables = run(['a', 'a'], k.running(k.count()), k.attrs('overall'));
  expect(tables).toEqual([[['a', 1]], [['a', 2]]]);
  const [first, second] = run([1], k.repeat(2));
  expect(first).not.toBe(second);
});

test('attrs sees inherited properties, and items does not', () => {
  const child = Object.create({ inherited: 1 });
  expect([run([child], k.attrs('inherited')), run([child], k.items('inherited'))]).toEqual([[1], []]);
});

test('traverse names classes, and stays out of a scope that fails the test', () => {
  class Config {
    static level = 1;
    static Inner = class {
      static since = new Date(0);
    };
    static secret = { key: 'x' };
  }
  expect(
    run(
      [Config],
      k.traverse(([name]) => name !== 'secret'),
      k.merge(),
    ),
  ).toEqual([
    { classname: 'Config', level: 1 },
    { classname: 'Inner', since: new Date(0) },
  ]);
});

test('flatten leaves strings and byte arrays whole', () => {
  expect(run([['ab', Buffer.of(1), Float64Array.of(2)]], k.flatten())).toEqual(['ab', Buffer.of(1), 2]);
});

test('copy keeps classes, and shares only what cannot be copied', () => {
  class Registry extends Map {
    label = ['x'];
  }
  class Failure extends Error {}
  const copied = [
    new Registry([[1, 2]]),
    new Failure('no'),
    /a/g,
    Buffer.of(1),
    Object.freeze([[]]),
    new ArrayBuffer(2),
  ];
  const shared = [Math.max, Promise.resolve(), new WeakSet()];
  run(copied, k.copy()).forEach((copy, i) => {
    expect(copy).toStrictEqual(copied[i]);
    expect(copy).not.toBe(copied[i]);
  });
  run(shared, k.copy()).forEach((copy, i) => expect(copy).toBe(shared[i]));
  run([copied[3]], k.copy())[0].fill(9);
  expect(copied[3][0]).toBe(1);
});

test.each([
  ['{:th}', '1/nov/2011:0:7 -130', new Date('2011-11-01T01:37Z')],
  ['{:ti}', '2011-11-21', new Date('2011-11-21T00:00Z')],
  ['{:ti}', '2011-11-21 10:21:36.9999 +01:00', new Date('2011-11-21T09:21:36.999Z')],
  ['{:ti}', '2011-11-21-0500', new Date('2011-11-21T05:00Z')],
  ['{:d}', '-0x1F', -31],
  ['{:d}', '-0', 0],
  ['{:d}', '9007199254740992', 2 ** 53],
  ['{:*=d}', '-**12', -12],
  ['{:%}', '12.5%', 0.125],
  ['{:g}', '-inf', -Infinity],
  ['{:w}', 'Ærø_1', 'Ærø_1'],
  ['{{{}}}', '{a}', 'a'],
])('%s reads %s', (template, line, value) => expect(run([line], k.parse(template))).toEqual([{ 0: value }]));

test('parse minds case only when asked, and takes any name', () => {
  expect(run(['get 1', 'GET 2'], k.parse('GET {:d}', { caseSensitive: true }))).toEqual([{ 0: 2 }]);
  expect(run(['get 1'], k.parse('GET {__proto__:d}')).map(Object.entries)).toEqual([[['__proto__', 1]]]);
});
