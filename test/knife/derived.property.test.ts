// Random networks of joins and groups over three tables, whose subscribers change the tables, hold to plain arrays.
import fc from 'fast-check';
import { deepStrictEqual as equal } from 'node:assert';
import * as k from '../../src/index.js';
import { holds } from '../support/run.js';

const KEYS = 4;

const byKey = (rows) => [...rows].sort((a, b) => a.key - b.key);
const combine = (row, match) => ({ key: row.key, value: (row.value + 2 * (match?.value ?? 1)) % 7 });
const refer = ({ value }) => value % KEYS;

function naiveGroups(rows) {
  const keys = [...new Set(rows.map(refer))];
  return keys.map((key) => ({
    key,
    value: rows.reduce((total, row) => total + (refer(row) === key ? row.value : 0), 0),
  }));
}

/** Each node is a subject, with what its values must be and the least value that its control lets through. */
function networkOf(links) {
  const nodeOf = (subject, expected) => ({
    subject,
    expected,
    least: subject.control(
      'least',
      k.inRange(({ value }) => value),
    ),
  });
  const nodes = [0, 1, 2].map(() => {
    const subject = new k.KnifeSubject({ key: ({ key }) => key, initial: [{ key: 0, value: 1 }] });
    return nodeOf(subject, () => subject.values());
  });
  for (const [isJoin, ...indices] of links) {
    const [left, right] = indices.map((index) => nodes[index % nodes.length]);
    const joined = () =>
      left.expected().map((row) =>
        combine(
          row,
          right.expected().find(({ key }) => key === refer(row)),
        ),
      );
    const grouped = () => naiveGroups(left.expected().filter(({ value }) => value >= (left.least.value?.min ?? 0)));
    if (isJoin) nodes.push(nodeOf(k.leftJoin(left.subject, right.subject, refer, combine), joined));
    else
      nodes.push(
        nodeOf(
          k.groupRows(
            left.subject,
            refer,
            k.sum(({ value }) => value),
          ),
          grouped,
        ),
      );
  }
  return nodes;
}

function perform(nodes, [name, index, key, value, inner]) {
  const table = nodes[index % 3].subject;
  const node = nodes[index % nodes.length];
  if (name === 'next') table.next({ key, value });
  else if (name === 'delete') table.delete(key);
  else if (name === 'undo') table.undo();
  else if (name === 'filter') node.least.set({ min: key });
  else if (name === 'read') node.subject.toArray();
  else node.subject.batch(() => inner.forEach((call) => perform(nodes, call)));
}

const index = fc.nat(11);
const callOf = (names, inner) => fc.tuple(fc.constantFrom(...names), index, fc.nat(KEYS - 1), fc.nat(6), inner);
const simple = callOf(['next', 'next', 'next', 'delete', 'undo', 'filter', 'read'], fc.constant([]));
const call = fc.oneof(simple, simple, callOf(['batch'], fc.array(simple, { maxLength: 3 })));
const links = fc.array(fc.tuple(fc.constantFrom(true, true, false), index, index), { minLength: 1, maxLength: 6 });
const reactions = fc.array(fc.tuple(index, fc.array(call, { maxLength: 4 })), { maxLength: 4 });

test('every change ends, and every subscriber is left with the right rows', () =>
  holds(links, reactions, fc.array(call, { maxLength: 12 }), (links, reactions, calls) => {
    const nodes = networkOf(links);
    const last = nodes.map(({ subject }) => {
      const seen = { rows: [] };
      subject.snapshots$.subscribe((snapshot) => (seen.rows = snapshot.values()));
      return seen;
    });
    for (const [index, answers] of reactions) {
      const left = [undefined, ...answers];
      nodes[index % nodes.length].subject.snapshots$.subscribe(() => {
        const answer = left.shift();
        if (answer) perform(nodes, answer);
      });
    }
    for (const call of calls) {
      perform(nodes, call);
      // Subscribers first, since a read would make a subject catch up.
      nodes.forEach(({ expected }, at) => equal(byKey(last[at].rows), byKey(expected())));
      for (const { subject, expected } of nodes) equal(byKey(subject.values()), byKey(expected()));
    }
  }));
