// Users edit at random, while a simulated server delays, reorders, refuses, trims, makes ids and echoes.
import { isDeepStrictEqual } from 'node:util';
import * as k from '../../../src/index.js';
import { expectEqual, numbers, record, RUNS, SEED, seeded } from '../../support/run.js';
import { SimulatedClient } from './simulated-client.js';
import { overTheWire, pick, SimulatedServer } from './simulated-server.js';

const IDS = [1, 2, 3, 4];
const STEPS = 120;
const byId = (rows) => [...rows].sort((a, b) => a.id - b.id);

// An error that has no caller, such as one in a call that waited its turn, would otherwise pass unseen.
beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** Runs a story for each of many seeds, with a subject's options at random but for those that `fixed` gives. */
function simulate(fixed, story) {
  for (const run of numbers(RUNS)) {
    const seed = 1 + ((SEED * 7919 + run * 104_729) % 2_147_483_646);
    const random = seeded(seed);
    const either = () => random() < 0.5;
    numbers(3).forEach(random);
    const setUp = {
      ...{ version: either(), equals: either(), copy: either(), tombstone: either(), arrayKeys: either() },
      ...{ rewind: pick(random, ['all', 'all', 'steps']), coalesce: pick(random, [0, 0, 100]) },
      ...{ refusals: pick(random, [0, 0.2, 0.5]), atOnce: pick(random, [0, 0, 0.3, 1]) },
      ...{ echoes: true, silentReplies: pick(random, [0, 0.5]), interruptions: pick(random, [0, 0.3]) },
      ...fixed,
    };
    const server = new SimulatedServer(random, setUp);
    for (const id of IDS.slice(1)) server.store(id, { text: 'a', x: 0 });
    try {
      story({ random, server, setUp });
      jest.runAllTimers();
    } catch (error) {
      error.message = `With the seed ${seed} and ${JSON.stringify(setUp)}:\n${error.message}`;
      throw error;
    }
  }
}

function check(clients) {
  for (const client of clients) {
    client.checkPending();
    expectEqual(client.faults, []);
  }
}

/** Lets everything through, in a random order. Then every screen must show the server's rows. */
function settle(clients, random) {
  for (const client of clients) client.interrupt = () => {};
  for (const client of clients) client.endGesture();
  while (!clients.every((client) => client.isIdle)) {
    pick(random, clients).step(pick(random, ['request', 'answer', 'news']));
    check(clients);
  }
  for (const { subject, server, counts } of clients) {
    expectEqual(byId(subject.values()), byId(server.list()));
    expectEqual(counts.at(-1), 0);
  }
}

/** What a user and the network may do, in lists to pick from. Few values are used, so that edits often collide. */
function actionsOf(client, random) {
  const { subject, server, setUp, keyOf, connection } = client;
  let lastDraft = 0;
  const anyId = () => pick(random, [...IDS, ...subject.values().map(({ id }) => id)]);
  const text = () => pick(random, ['a', 'b', ' b ', 'c ']);
  const fields = () =>
    pick(random, [{ text: text() }, { x: pick(random, [0, 1, 2]) }, { tags: pick(random, [undefined, ['new']]) }]);
  const remove = (id) => (setUp.tombstone ? subject.next({ id, isGone: true }) : subject.delete(keyOf(id)));
  const edits = [
    () => subject.patch(keyOf(anyId()), fields()),
    () => subject.patch(keyOf(anyId()), fields()),
    () => subject.next({ id: pick(random, IDS), text: text(), x: 0 }),
    () => subject.next({ id: --lastDraft, text: text(), x: 0 }),
    () => remove(anyId()),
  ];
  const network = ['request', 'answer', 'news', 'news'].map((kind) => () => client.step(kind));
  const anywhere = [...edits, ...network, () => client.refresh()];
  const several = () => numbers(3).forEach(() => pick(random, anywhere)());
  const rewind = (name) => () => {
    client.endGesture();
    subject[name]();
  };
  const failing = () => {
    several();
    throw new Error('taken back');
  };
  const price = subject.control(
    'x',
    k.inRange((row) => row.x),
  );
  const atTop = [
    ...[...edits, ...network, ...network, ...network, () => client.refresh()],
    ...['undo', 'undo', 'redo', 'snapshot'].map(rewind),
    () => subject.baseline(),
    () => subject.batch(several),
    () => expect(() => subject.batch(failing)).toThrow('taken back'),
    () => subject.replaceAll(subject.values().reverse().slice(0, 4)),
    () => price.set({ min: pick(random, [0, 1]) }),
    ...[() => client.beginGesture(), () => client.endGesture(), () => client.cancelGesture()],
  ];

  /** Each is done on the server too, after any write of that row. */
  const outside = (id, row, change) => {
    if (connection.requests.some((request) => request.id === id)) return;
    const stored = server.store(id, row);
    subject.batch(() => change(overTheWire(stored)), { undoable: false });
  };
  let saved;
  const reset = (change) => {
    client.endGesture();
    for (const request of connection.requests.splice(0)) request.arrive(true);
    const earlier = client.writing;
    const { interrupt } = client;
    client.interrupt = () => {};
    client.writing = new Set();
    change();
    client.interrupt = interrupt;
    for (const id of new Set([...server.rows.keys(), ...earlier, ...subject.values().map((row) => row.id)]))
      server.store(id, subject.lookup(keyOf(id)));
  };
  const byTheApp = [
    (id = pick(random, IDS)) => outside(id, { text: text(), x: 1 }, (row) => subject.next(row)),
    (id = pick(random, IDS)) => outside(id, undefined, () => remove(id)),
    (id = pick(random, IDS), row = server.rows.get(id)) =>
      row && outside(id, { ...row, x: 7 }, () => subject.patch(keyOf(id), { x: 7 })),
    () => subject.values().every(({ id }) => id > 0) && (saved = JSON.stringify(subject.save())),
    () => reset(() => (saved && random() < 0.7 ? subject.restore(JSON.parse(saved)) : subject.clear())),
  ];

  let depth = 0;
  client.interrupt = () => {
    if (depth > 2 || random() >= setUp.interruptions) return;
    depth++;
    pick(random, anywhere)();
    depth--;
  };
  return { atTop, byTheApp };
}

test('two users and the server converge, and so do their selects, groups and joins', () =>
  simulate({}, ({ random, server, setUp }) => {
    const clients = [0, 1].map(() => new SimulatedClient(server, setUp));
    const actions = clients.map((client) => actionsOf(client, random).atTop);
    const { subject } = clients[0];
    const counts = k.groupRows(subject, (row) => row.text, k.size());
    const joined = k.leftJoin(
      subject,
      counts,
      (row) => row.text,
      (row, count) => [row, count?.value],
    );
    const [shown, shownJoined] = [subject, joined].map((table) => record(table.selectAll()).values);
    for (const client of setUp.silentReplies ? [] : clients) {
      client.onWrite = ({ before }) =>
        client.demand(!before || server.past.some((row) => isDeepStrictEqual(row, before)), 'never had', before);
    }
    for (let step = 0; step < STEPS; step++) {
      pick(random, pick(random, actions))();
      check(clients);
    }
    settle(clients, random);
    const visible = subject.toArray();
    const countOf = ({ text }) => visible.filter((row) => row.text === text).length || undefined;
    expectEqual(shown.at(-1), visible);
    expectEqual(
      shownJoined.at(-1),
      subject.values().map((row) => [row, countOf(row)]),
    );
  }));

test('they converge when the server counts versions afresh for a row that is inserted again', () =>
  simulate({ countsAfresh: true, version: true, tombstone: false, silentReplies: 0 }, ({ random, server, setUp }) => {
    const clients = [0, 1].map(() => new SimulatedClient(server, setUp));
    // A stale list's row from before a removal would look newer.
    for (const client of clients) client.refresh = () => {};
    const actions = clients.map((client) => actionsOf(client, random).atTop);
    for (let step = 0; step < STEPS; step++) pick(random, pick(random, actions))();
    settle(clients, random);
  }));

test('they converge when the apps also make outside changes, clear and restore', () =>
  simulate({}, ({ random, server, setUp }) => {
    const clients = [0, 1].map(() => new SimulatedClient(server, setUp));
    const actions = clients.map((client) => Object.values(actionsOf(client, random)).flat());
    for (let step = 0; step < STEPS; step++) {
      pick(random, pick(random, actions))();
      check(clients);
    }
    settle(clients, random);
  }));

/** A list that lacks a key ends the memory of its version, so it must not overtake that key's echoes. */
function loneClient(server, setUp) {
  const client = new SimulatedClient(server, setUp);
  if (setUp.echoes) client.refresh = () => {};
  return client;
}

test.each([
  ['no echoes', { echoes: false }],
  ['late echoes that carry versions', { version: true, tombstone: true }],
])("for a lone user with %s, `before` is always the server's row", (_, fixed) =>
  simulate({ ...fixed, silentReplies: 0 }, ({ random, server, setUp }) => {
    const client = loneClient(server, setUp);
    const { atTop } = actionsOf(client, random);
    client.onWrite = ({ id, before }) =>
      client.demand(isDeepStrictEqual(before, server.rows.get(id)), 'another row', before, server.rows.get(id));
    for (let step = 0; step < STEPS; step++) {
      pick(random, atTop)();
      check([client]);
    }
    settle([client], random);
  }),
);

test.each([
  ['no echoes', { echoes: false }],
  ['late echoes that carry versions', { version: true, tombstone: true }],
])("with %s, a lone user's undo walks back through every state of a subject that has no server", (_, fixed) =>
  simulate({ ...fixed, rewind: 'all', refusals: 0, silentReplies: 0 }, ({ random, server, setUp }) => {
    const client = loneClient(server, setUp);
    const { subject, keyOf } = client;
    const twin = new k.KnifeSubject({ ...client.options, initial: server.list() });
    const plain = (table) => table.values().map(({ id, text, x }) => [id, text.trim(), x]);
    const onBoth = (call) => [subject, twin].forEach(call);
    const expectAlike = () => expectEqual(...[subject, twin].map((s) => [plain(s), s.undoLabels, s.redoLabels]));

    // Every value is new, so no change is one that the trimming leaves nothing of.
    const edit = (table, id, n) => {
      if (!table.lookup(keyOf(id))) table.next({ id, text: ` ${n} `, x: n });
      else if (n % 5 === 0) table.delete(keyOf(id));
      else table.patch(keyOf(id), n % 2 ? { text: `${n} ` } : { x: n });
    };
    const drag = (id, n) => {
      const gestures = [subject, twin].map((table) => table.gesture('Drag'));
      for (const x of [-n, n]) {
        onBoth((table) => table.patch(keyOf(id), { x }));
        client.step(pick(random, ['request', 'answer', 'news']));
      }
      for (const gesture of gestures) gesture[n % 3 ? 'end' : 'cancel']();
    };
    const actions = [
      (id, n) => onBoth((table) => table.batch(() => edit(table, id, n), { label: `Edit ${n}` })),
      (id, n) => onBoth((table) => table.batch(() => [id, id + 1].forEach((one) => edit(table, one, n)))),
      (id, n) => onBoth((table) => table.patch(keyOf(id), { x: n })),
      drag,
      () => onBoth((table) => table.undo()),
      () => onBoth((table) => table.redo()),
      () => client.refresh(),
      ...['request', 'answer', 'news'].flatMap((kind) => [0, 1].map(() => () => client.step(kind))),
    ];
    for (let n = 1; n < STEPS; n++) {
      pick(random, actions)(pick(random, IDS), n);
      expectAlike();
    }
    while (twin.canUndo) {
      settle([client], random);
      onBoth((table) => table.undo());
      expectAlike();
    }
    settle([client], random);
  }),
);
