import fc from 'fast-check';
import { Stack } from '../../src/algorithms/stack.js';
import { Watched } from '../support/reachable.js';
import { expectEqual, holds, numbers } from '../support/run.js';

const call = fc.constantFrom('push', 'push', 'push', 'pop', 'pop', 'pushWithNoLimit');

test('a stack and all its earlier versions are as arrays are', () =>
  holds(fc.constantFrom(0, 1, 2, 7), fc.array(call, { maxLength: 60, size: 'max' }), (limit, calls) => {
    const versions = [[new Stack(), []]];
    calls.forEach((name, item) => {
      const [stack, items] = versions.at(-1);
      if (name === 'push') versions.push([stack.push(item, limit), limit ? [...items, item].slice(-limit) : []]);
      else if (name === 'pushWithNoLimit') versions.push([stack.push(item), [...items, item]]);
      else if (items.length > 0) versions.push([stack.pop(), items.slice(0, -1)]);
    });
    for (const [stack, items] of versions) {
      expectEqual([stack.size, stack.top, stack.toArray()], [items.length, items.at(-1), items]);
      for (const count of numbers(items.length + 1))
        expectEqual(stack.toArray(count), items.slice(items.length - count));
    }
  }));

test('an item past the limit is not held', async () => {
  const watched = new Watched();
  const stack = numbers(9).reduce((below, n) => below.push(watched.add({ n }), 5), new Stack());
  expect(await watched.reachable()).toEqual(stack.toArray());
});
