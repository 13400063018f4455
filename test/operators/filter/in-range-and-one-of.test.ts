import * as k from '../../../src/index.js';
import { record, run } from '../../support/run.js';

/** What passes in a pipe, once it is known that a control which is moved there from `from` agrees. */
function passing(things, make, from, value) {
  const piped = run(things, make(value));
  const subject = new k.KnifeSubject({ rewind: 'steps', initial: things });
  const control = subject.control('lookup', make);
  const lists = record(subject.selectAll());
  control.set(from);
  control.set(value);
  expect(lists.values.at(-1)).toEqual(piped);
  return piped;
}

describe('inRange', () => {
  test.each([
    [[1, 2, 3, 4], { min: 2, max: 3 }, [2, 3]],
    [[1, 2, 3, 4], { max: 3, below: 3, min: null }, [1, 2]],
    [[1, 2, 3, 4], { min: 3, max: 2 }, []],
    [[1, null, undefined, NaN], {}, [1, null, undefined, NaN]],
    [[1, null, undefined, NaN, -Infinity], { min: -Infinity }, [1, -Infinity]],
    [[0, -0], { min: 0 }, [0, -0]],
    [['fig', 'pear', 'Yam'], { min: 'a', below: 'g' }, ['fig']],
    [[1n, 2n], { min: 2 }, [2n]],
    [[new Date(1), new Date(5)], { min: new Date(5) }, [new Date(5)]],
    [
      [
        [1, 9],
        [2, 0],
        [2, 1],
      ],
      { max: [2, 0] },
      [
        [1, 9],
        [2, 0],
      ],
    ],
  ])('%p within %p', (things, bounds, expected) => expect(passing(things, k.inRange(), {}, bounds)).toEqual(expected));

  test.each([
    [{ from: 1 }, 'unknown bound "from"'],
    [{ min: NaN }, 'min must be'],
    [{ min: 1, max: 'z' }, 'max must be a number'],
    [[1, 2], 'the bounds must be'],
  ])('refuses the bounds %p', (bounds, message) => expect(() => k.inRange()(bounds)).toThrow(message));
});

describe('oneOf', () => {
  test.each([
    [['a', 'b', 'c'], new Set(['c', 'a']), ['a', 'c']],
    [['a'], [], []],
    [
      [1, '1', NaN, null, undefined],
      [NaN, null, 1],
      [1, NaN, null],
    ],
    [
      [[1, 'x'], [2, 'x'], new Date(1)],
      [[2, 'x'], new Date(1)],
      [[2, 'x'], new Date(1)],
    ],
  ])('%p among %p', (things, keys, expected) => expect(passing(things, k.oneOf(), ['b'], keys)).toEqual(expected));

  test('refuses a string, whose letters would pass for keys', () => {
    expect(() => k.oneOf()('ab')).toThrow('oneOf: the keys must be an array or a Set, got "ab"');
  });
});
