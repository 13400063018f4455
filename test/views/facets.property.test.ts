// Random controls, facets, steps and rewinds, held to plain arrays.
import fc from 'fast-check';
import * as k from '../../src/index.js';
import { watchFreshRuns } from '../support/fresh-runs.js';
import { holds, numbers, record, seeded } from '../support/run.js';
import { CONTROLS, POISON, randomRow, SELECTS, STEPS } from './facets-model.js';

const freshRuns = watchFreshRuns();
beforeEach(() => {
  freshRuns.take();
});

const seed = fc.integer({ min: 1, max: 1e6 });
const index = fc.nat(5);

/** The subject, as a full copy of each state. */
class Model {
  past = [];
  future = [];

  constructor(rows, names, rewind) {
    Object.assign(this, { names, rewind, state: { rows, settings: {}, steps: [] } });
  }

  change(fields) {
    this.past.push(this.state);
    this.future = [];
    this.state = { ...this.state, ...fields };
  }

  setRows(rows) {
    if (this.rewind === 'all') this.change({ rows });
    else this.state = { ...this.state, rows };
  }

  set(name, value) {
    const { settings } = this.state;
    if (JSON.stringify(value) !== JSON.stringify(settings[name]))
      this.change({ settings: { ...settings, [name]: value } });
  }

  travel(from, to) {
    if (from.length === 0) return;
    to.push(this.state);
    this.state = { ...from.pop(), ...(this.rewind === 'steps' && { rows: this.state.rows }) };
  }

  things(ignored = []) {
    const { rows, settings, steps } = this.state;
    const acting = this.names.filter((name) => settings[name] !== undefined && !ignored.includes(name));
    const plains = [
      ...acting.map((name) => CONTROLS[name].plain(settings[name])),
      ...steps.map((name) => STEPS[name].plain),
    ];
    return [...plains.reduce((things, plain) => plain(things), rows)];
  }
}

function attempt(read) {
  try {
    return [...read()];
  } catch (error) {
    return error.message;
  }
}

/** A select that stays subscribed, and subscribes again when it has failed. */
function watched(list$) {
  let log = record(list$);
  return () => {
    if (log.ending) log = record(list$);
    return log.ending?.error.message ?? log.values.at(-1);
  };
}

const set = fc.record({ set: index, to: fc.option(fc.nat(9), { nil: undefined, freq: 4 }) });
const edit = fc.oneof(
  fc.record({ put: fc.constantFrom(1, 1, 3, 40) }),
  fc.record({ remove: fc.constantFrom(1, 1, 40) }),
);
const action = fc.oneof(
  { weight: 7, arbitrary: set },
  { weight: 4, arbitrary: edit },
  { weight: 3, arbitrary: fc.record({ together: fc.tuple(edit, set) }) },
  { weight: 4, arbitrary: fc.record({ travel: fc.constantFrom('undo', 'undo', 'redo') }) },
  { weight: 1, arbitrary: fc.record({ step: fc.constantFrom(...Object.keys(STEPS)) }) },
  {
    weight: 3,
    arbitrary: fc.record({
      select: fc.constantFrom(...Object.keys(SELECTS)),
      without: fc.array(index, { maxLength: 2 }),
    }),
  },
);

function compareWithModel({ rewind, size, mayBePoisoned }, names, actions, seed) {
  const random = seeded(seed);
  const someId = () => Math.floor(random() * size * 1.5);
  const initial = numbers(size).map((id) => randomRow(random, id, mayBePoisoned));
  const subject = new k.Knife({ rewind, key: ({ id }) => id, initial, snapshots: Infinity, lazy: true });
  const controls = Object.fromEntries(names.map((name) => [name, subject.control(name, CONTROLS[name].make)]));
  const model = new Model(initial, names, rewind);
  const nameAt = (index) => names[index % names.length];
  const selects = [];

  function act(action) {
    const { rows, steps } = model.state;
    if (action.together) {
      const changes = model.past.length;
      subject.batch(() => action.together.forEach(act));
      model.past.splice(changes + 1);
    } else if ('set' in action) {
      const name = nameAt(action.set);
      const value = action.to === undefined ? undefined : (CONTROLS[name].toValue?.(action.to) ?? action.to);
      controls[name].set(value);
      model.set(name, value);
    } else if (action.put) {
      const arrivals = numbers(action.put).map(() => randomRow(random, someId(), mayBePoisoned));
      subject.batch(() => arrivals.forEach((row) => subject.next(row)));
      model.setRows([...new Map([...rows, ...arrivals].map((row) => [row.id, row])).values()]);
    } else if (action.remove) {
      const ids = numbers(action.remove).map(someId);
      subject.batch(() => ids.forEach((id) => subject.delete(id)));
      if (rows.some(({ id }) => ids.includes(id))) model.setRows(rows.filter(({ id }) => !ids.includes(id)));
    } else if (action.travel) {
      subject[action.travel]();
      if (action.travel === 'undo') model.travel(model.past, model.future);
      else model.travel(model.future, model.past);
    } else if (action.step) {
      subject.step(...STEPS[action.step].operators);
      model.change({ steps: [...steps, action.step] });
    } else {
      const ignored = action.without.map(nameAt);
      const { operators, plain } = SELECTS[action.select];
      const list$ = subject.without(...ignored.map((name) => controls[name])).selectAll(...operators);
      selects.push({ read: watched(list$), expected: () => plain(model.things(ignored)) });
    }
  }

  for (const action of actions) {
    act(action);
    // The things are read only now and then, since reading them puts them all in order.
    const reads =
      random() < 0.3 ? [...selects, { read: () => attempt(() => subject), expected: () => model.things() }] : selects;
    for (const { read, expected } of reads) {
      const [actual, wanted] = [read(), attempt(expected)];
      if (JSON.stringify(actual) !== JSON.stringify(wanted)) expect(actual).toEqual(wanted);
    }
    const isPoisoned = model.state.rows.some(({ qty }) => qty === POISON);
    if (freshRuns.take() > 0 && !isPoisoned) throw new Error('the stages gave up');
  }
}

test.each([
  { rewind: 'steps', size: 6, mayBePoisoned: true },
  { rewind: 'all', size: 6, mayBePoisoned: true },
  { rewind: 'steps', size: 80, mayBePoisoned: false },
  { rewind: 'all', size: 30, mayBePoisoned: false },
])('controls, facets and steps are as plain arrays, and the stages answer: %j', (options) =>
  holds(
    fc.shuffledSubarray(Object.keys(CONTROLS), { minLength: 1, maxLength: 5 }),
    fc.array(action, { maxLength: 30, size: 'max' }),
    seed,
    (names, actions, seed) => compareWithModel(options, names, actions, seed),
  ),
);

describe('a comparer that lies changes only the order', () => {
  const COMPARERS = {
    'NaN for a missing price': () => (a, b) => a.price - b.price,
    'a circle': () => (a, b) => [0, 1, -1][(a.qty - b.qty + 21) % 3],
    'always first': () => () => -1,
    chance: (random) => () => random() - 0.5,
  };
  const ids = (rows) => rows.map(({ id }) => id).sort((a, b) => a - b);
  const move = fc.constantFrom('put', 'put', 'change in place', 'delete', 'filter', 'sort', 'undo');

  test.each(Object.entries(COMPARERS))('%s', (_, comparer) =>
    holds(fc.array(move, { maxLength: 12 }), fc.constantFrom(5, 5, 5, 70), seed, (moves, size, seed) => {
      const random = seeded(seed);
      const someId = () => Math.floor(random() * size * 1.2);
      const sort = () => k.sort({ compare: comparer(random) });
      const initial = numbers(size).map((id) => randomRow(random, id));
      const subject = new k.KnifeSubject({ rewind: 'steps', key: ({ id }) => id, initial });
      const order = subject.control('order', sort, { initial: 0 });
      const least = subject.control(
        'least',
        k.inRange(({ id }) => id),
        { initial: { min: 0 } },
      );
      const [all, page, rest, ends] = [[], [k.slice(1, 4)], [sort(), k.rest()], [sort(), k.last(3)]].map((operators) =>
        watched(subject.selectAll(...operators)),
      );
      for (const move of moves) {
        const id = someId();
        if (move === 'put') subject.next(randomRow(random, id));
        else if (move === 'change in place')
          subject.next(Object.assign(subject.lookup(id) ?? {}, randomRow(random, id)));
        else if (move === 'delete') subject.delete(id);
        else if (move === 'filter') least.set({ min: id / 2 });
        else if (move === 'sort') order.set(id);
        else subject.undo();

        const expected = ids(subject.values()).filter((id) => id >= least.value.min);
        expect([ids(all()), ids(subject.toArray())]).toEqual([expected, expected]);
        const { length } = expected;
        const sizes = [page(), rest(), ends()].map(
          (rows) => new Set(ids(rows).filter((id) => expected.includes(id))).size,
        );
        expect(sizes).toEqual([Math.min(Math.max(length - 1, 0), 3), Math.max(length - 1, 0), Math.min(length, 3)]);
      }
      expect(freshRuns.take()).toBe(0);
    }),
  );
});
