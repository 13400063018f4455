// The differences from knife that docs/from-python.md lists without an example.
import { active, knife } from '../../../src/index.js';

test('params keeps the keywords', () => {
  const echo = knife({ echo: (...args) => args }).keywords({ a: 1 });
  expect(echo.params(2).invoke('echo').get()).toEqual([2, { a: 1 }]);
});

test('pipe and back do not hand the wrapper over', () => {
  expect(knife(1, 2).wrap(String).pipe(active.mathknife()).get()).toEqual([1, 2]);
  expect(knife(1, 2).pipe(active.mathknife()).wrap(String).back().get()).toEqual([1, 2]);
});

test('oneach with no wrapper, and undo with no history, do nothing', () => {
  expect(knife('ab', 'c').oneach().get()).toEqual(['ab', 'c']);
  expect(knife(1, 2).undo().get()).toEqual([1, 2]);
});

test('traverse skips inherited members', () => {
  const child = Object.assign(Object.create({ inherited: 1 }), { own: 2 });
  expect(knife(child).traverse().get()).toEqual([{ classname: 'Object', own: 2 }]);
});

test('sample repeats no thing', () => {
  expect(knife(1, 2, 3).sample(9).sort().get()).toEqual([1, 2, 3]);
});

test('sum refuses booleans', () => {
  expect(() => knife(true, true).sum()).toThrow(TypeError);
  expect(knife(true, false, true).sum(Number).get()).toBe(2);
});

test('members takes invert', () => {
  const isA = ([name]) => name === 'a';
  expect(knife({ a: 1, b: 2 }).members(isA, { invert: true }).get()).toEqual(['b', 2]);
  expect(() => knife({}).members({ inverse: true })).toThrow('unknown option "inverse"; it takes invert');
});
