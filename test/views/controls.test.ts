// What moving a control costs, as counts of callbacks, and what a facet shows.
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { counted } from '../support/counted.js';
import { numbers, record } from '../support/run.js';

const SIZE = 500;
const table = (initial = numbers(SIZE), options = {}) => new k.KnifeSubject({ rewind: 'steps', initial, ...options });
const total = (values) => values.reduce((a, b) => a + b, 0);

describe.each([
  ['inRange', k.inRange, (n) => ({ min: n, below: 9 })],
  ['oneOf', k.oneOf, (n) => numbers(9).slice(n)],
])('%s', (_, make, from) => {
  test('reads each key once, however it is set, reset and rewound', () => {
    const key = counted((n) => n % 10);
    const subject = table();
    const control = subject.control('digit', make(key));
    const sizes = record(subject.select(k.size()));
    for (const n of [1, 4, 2]) control.set(from(n));
    subject.undo(3).redo();
    control.reset();
    subject.next(5);
    control.set(from(5));
    expect(sizes.values).toEqual([500, 400, 250, 350, 500, 400, 500, 501, 201]);
    expect(key.calls).toBe(SIZE + 1);
  });
});

test('a plain filter tests each row once for each value', () => {
  let tests = 0;
  const subject = table();
  const least = subject.control('least', (least) => k.filter((n) => (tests++, n >= least)));
  for (const select of [k.sum(), k.size(), k.max()]) record(subject.select(select));
  for (const n of [10, 20, 30]) least.set(n);
  expect(tests).toBe(3 * SIZE);
});

test.each([
  ['before', ['range', 'even', 'order']],
  ['after', ['order', 'even', 'range']],
])('a row that a range hides and shows again runs no callback, with the range %s the others', (_, names) => {
  const [isEven, key, value] = [counted((n) => n % 2 === 0), counted((n) => -n), counted(rx.identity)];
  const makes = { range: k.inRange(), even: () => k.filter(isEven), order: () => k.sort(key) };
  const subject = table();
  const controls = Object.fromEntries(names.map((name) => [name, subject.control(name, makes[name])]));
  controls.even.set(true);
  controls.order.set(true);
  const [sums, pages] = [record(subject.select(k.sum(value))), record(subject.selectAll(k.first(2)))];
  const before = [isEven.calls, key.calls, value.calls];
  for (const max of [100, 7, 300]) controls.range.set({ max });
  subject.undo();
  expect([sums.values.at(-1), pages.values.at(-1)]).toEqual([12, [6, 4]]);
  expect([isEven.calls, key.calls, value.calls]).toEqual(before);
});

describe('a new sort', () => {
  function sortedBy(select) {
    let comparisons = 0;
    const subject = table(numbers(20_000).map((n) => (n * 7919) % 20_000));
    const order = subject.control('order', () => k.sort({ compare: (a, b) => (comparisons++, b - a) }));
    const shown = record(select(subject));
    order.set(true);
    return { shown: shown.values.at(-1), perRow: comparisons / 20_000 };
  }

  // A full sort takes over a dozen comparisons a row. Each of ours asks the comparer both ways.
  test('finds the first page in a scan', () => {
    const { shown, perRow } = sortedBy((subject) => subject.selectAll(k.first(3)));
    expect(shown).toEqual([19_999, 19_998, 19_997]);
    expect(perRow).toBeLessThan(5);
  });

  test("finds a snapshot's first page in a scan", () => {
    const { shown, perRow } = sortedBy((subject) => subject.snapshots$.pipe(rx.map((now) => now.slice(0, 2))));
    expect(shown).toEqual([19_999, 19_998]);
    expect(perRow).toBeLessThan(5);
  });

  test('does not sort for a sum', () => {
    const { shown, perRow } = sortedBy((subject) => subject.select(k.sum()));
    expect(shown).toBe(total(numbers(20_000)));
    // Each key is compared once, to learn whether a fresh run would throw.
    expect(perRow).toBeLessThanOrEqual(1);
  });
});

test('there is no limit on the number of controls', () => {
  const subject = table(numbers(100));
  const controls = numbers(70).map((n) => subject.control(`not ${n}`, () => k.filter((thing) => thing !== n)));
  for (const control of controls) control.set(true);
  const lists = record(subject.without(controls[33], controls[69]).selectAll(k.first(3)));
  expect([subject.length, lists.values]).toEqual([30, [[33, 69, 70]]]);
});

describe('without', () => {
  function shirts() {
    const subject = table(['red S', 'red M', 'blue S', 'green L']);
    const [colourOf, sizeOf] = [0, 1].map((word) => (shirt) => shirt.split(' ')[word]);
    const [colour, size] = [subject.control('colour', k.oneOf(colourOf)), subject.control('size', k.oneOf(sizeOf))];
    return { subject, colour, size };
  }

  test('ignores those controls, heeds the others, and follows undo', () => {
    const { subject, colour, size } = shirts();
    const lists = record(subject.without(colour).selectAll());
    colour.set(['red']);
    size.set(['S']);
    subject.undo();
    expect(lists.values.map(({ length }) => length)).toEqual([4, 2, 4]);
    expect(subject.toArray()).toEqual(['red S', 'red M']);
  });

  test('still applies steps', () => {
    const { subject, colour } = shirts();
    colour.set(['green']);
    subject.step(k.first(1));
    expect(record(subject.without(colour).selectAll()).values).toEqual([['red S']]);
  });

  test.each([
    ['a name', 'colour'],
    ["another subject's control", shirts().colour],
    ['nothing', undefined],
  ])('refuses %s', (_, control) => expect(() => shirts().subject.without(control)).toThrow(TypeError));
});

describe('a throw in a control', () => {
  const rows = [{ n: 1 }, null, { n: 2 }];
  const known = () => k.filter((row) => row !== null);

  test('does not count for a row that an earlier control hides', () => {
    const subject = table(rows);
    subject.control('known', known).set(true);
    subject
      .control(
        'range',
        k.inRange((row) => row.n),
      )
      .set({ min: 2 });
    expect(subject.toArray()).toEqual([{ n: 2 }]);
  });

  test('counts for a row that only a later control hides', () => {
    const subject = table(rows);
    const range = subject.control(
      'range',
      k.inRange((row) => row.n),
    );
    subject.control('known', known).set(true);
    expect(() => range.set({ min: 2 })).toThrow(/null/);
  });

  test('fails a read through a later step that makes things', () => {
    const subject = table([]);
    subject
      .control(
        'range',
        k.inRange((row) => row.n),
      )
      .set({ min: 2 });
    subject.step(k.map((row) => ({ ...row }))).next(null);
    expect(() => subject.toArray()).toThrow(/null/);
  });
});

test('a select on an ended subject stops as early as a pipe does', () => {
  const project = counted(rx.identity);
  const lists = record(k.KnifeSubject.from(numbers(SIZE)).selectAll(k.map(project), k.first(2)));
  expect([lists.values, project.calls]).toEqual([[[0, 1]], 2]);
});
