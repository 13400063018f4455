import fc from 'fast-check';
import { SortedList } from '../../src/algorithms/sorted-list/sorted-list.js';
import { holds, seeded } from '../support/run.js';

const order = (a, b) => a.place - b.place;

/** Sizes on both sides of the point where a patch rebuilds the list, in trees of up to three levels. */
const amount = fc.constantFrom(0, 1, 1, 2, 5, 40, 700);
const edit = fc.record({ from: fc.nat(), remove: amount, add: amount, cut: fc.constantFrom(0, 0, 0, 1, 50) });

test('a sorted list is as an array, and the lists that it came from stay as they were', () =>
  holds(fc.array(edit, { maxLength: 14, size: 'max' }), fc.integer({ min: 1, max: 1e6 }), (edits, seed) => {
    const random = seeded(seed);
    const versions = [{ list: SortedList.of(), array: [] }];
    for (const { from, remove, add, cut } of edits) {
      const base = versions.at(from % 3 === 0 ? from % versions.length : -1);
      const removed = base.array.filter(() => random() < remove / base.array.length);
      const replacements = removed.slice(0, add).map(({ place }) => ({ place }));
      const added = [...replacements, ...Array.from({ length: add }, () => ({ place: random() }))].sort(order);
      const gone = new Set(removed);
      const array = [...base.array.filter((item) => !gone.has(item)), ...added].sort(order);
      const end = Math.max(array.length - cut, 0);
      versions.push({ list: base.list.patch(removed, added).slice(cut, end), array: array.slice(cut, end) });
    }

    const same = (a, b) => a.length === b.length && a.every((item, index) => item === b[index]);
    const without = (a, b) => ((others) => a.filter((item) => !others.has(item)))(new Set(b));
    versions.forEach(({ list, array }, index) => {
      const before = versions[Math.max(index - 1 - (seed % 2), 0)];
      const { removed, added } = list.changesSince(before.list);
      const byPlace = new Map(array.map((item) => [item.place, item]));
      const middle = array.length >> 1;
      expect([
        same(list.toArray(), array),
        same([list.at(-1), list.at(middle), list.last], [undefined, array[middle], array.at(-1)]),
        same(removed, without(before.array, array)),
        same(added, without(array, before.array)),
        before.array.every(({ place }) => list.find(place) === byPlace.get(place)),
      ]).toEqual([true, true, true, true, true]);
    });
  }));

test.each([1, 100])('removing %i items that are not there is an error', (count) => {
  const items = Array.from({ length: 100 }, (_, place) => ({ place }));
  const strangers = items.slice(0, count).map((item) => ({ ...item }));
  expect(() => SortedList.of(items).patch(strangers, [])).toThrow('not where its order puts it');
});
