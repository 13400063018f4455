import fc from 'fast-check';
import { Log } from '../../src/knife/subject/log.js';
import { arrayOf } from '../../src/knife/subject/things.js';
import { holds, numbers } from '../support/run.js';

test('every version of a log stays as it was made, across chunks, trims and branches', () => {
  const edit = fc.record({ from: fc.nat(), pops: fc.nat(3), pushes: fc.constantFrom(0, 1, 2, 7, 1023, 1500) });
  holds(fc.constantFrom(0, 1, 2, 5, 16, 1100, Infinity), fc.array(edit), (limit, edits) => {
    const versions = [[new Log(), []]];
    let fresh = 0;
    for (const { from, pops, pushes } of edits) {
      let [log, array] = versions[from % versions.length];
      for (let i = 0; i < pops && array.length > 0; i++) [log, array] = [log.pop(), array.slice(0, -1)];
      const added = numbers(pushes).map(() => fresh++);
      log = log.push(added, limit);
      versions.push([log, limit === 0 ? [] : [...array, ...added].slice(-limit)]);
    }
    for (const [log, array] of versions) expect(arrayOf(log).join()).toBe(array.join());
  });
});
