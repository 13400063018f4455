// What one event costs a live view: the event, then a read, on a full buffer.
import { D2, MultiSet, orderByWithFractionalIndex, output } from '@tanstack/db-ivm';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { fractions, MILLION, numbers } from '../support.js';

const LARGE = 100_000;
const SMALL = 10_000;
const EVENTS = 20_000;
/** Every side answers with what it shows after this many events. */
const COMPARED = 20;

const price = (order) => order.price;
const isDear = (order) => order.price >= 500;
const ids = (orders) => orders.map(({ id }) => id);
/** The peers' totals drift in their last digits. */
const cents = (total) => Math.round(total * 100);

/** `size` orders, and events that either bring new ones or update them at random. */
function orders(size, updates) {
  const prices = fractions(size + EVENTS);
  const targets = numbers(size + 2 * EVENTS, size).slice(-EVENTS);
  const all = prices.map((price, n) => {
    const id = updates && n >= size ? targets[n - size] : n;
    return { id, shop: id % 20, price };
  });
  return { rows: all.slice(0, size), events: all.slice(size), updates };
}

/** A side of a race. `open` fills a table and gives `apply`, which takes an event and reads, and `answer`. */
function side(open, count, size = LARGE) {
  return {
    count,
    prepare: (input) => ({ ...open(input[size]), events: input[size].events }),
    run({ apply, answer, events }) {
      for (let n = 0; n < COMPARED; n++) apply(events[n]);
      const shown = answer();
      for (let n = COMPARED; n < count; n++) apply(events[n]);
      return size === LARGE ? shown : undefined;
    },
  };
}

const ours = (watch, simplify) => (table) => {
  const limit = table.updates ? { key: ({ id }) => id } : { bufferSize: table.rows.length };
  const subject = new k.KnifeSubject({ rewind: 'steps', initial: table.rows, ...limit });
  let latest;
  watch(subject).subscribe((shown) => (latest = shown));
  return { apply: (order) => subject.next(order), answer: () => simplify(latest) };
};

/** Says which order each event pushes out. */
function leaver({ rows, updates }) {
  const byId = [...rows];
  return (order) => {
    const leaving = byId[updates ? order.id : order.id - rows.length];
    byId[order.id] = order;
    return leaving;
  };
}

function topTenByDbIvm(table) {
  const graph = new D2();
  const input = graph.newInput();
  const top = new Map();
  const take = (changes) => {
    for (const [[, [order]], weight] of changes.getInner()) {
      if (top.set(order, (top.get(order) ?? 0) + weight).get(order) === 0) top.delete(order);
    }
  };
  input.pipe(orderByWithFractionalIndex(price, { limit: 10, comparator: (a, b) => b - a }), output(take));
  graph.finalize();
  const send = (changes) => {
    input.sendData(new MultiSet(changes.map(([order, weight]) => [[order.id, order], weight])));
    graph.run();
  };
  // Its list is an array, which fills fastest in order.
  send(table.rows.toSorted((a, b) => b.price - a.price).map((order) => [order, 1]));
  const leavingFor = leaver(table);
  return {
    apply: (order) =>
      send([
        [leavingFor(order), -1],
        [order, 1],
      ]),
    answer: () => ids([...top.keys()].sort((a, b) => b.price - a.price)),
  };
}

const VIEWS = {
  'filter and sum': { ours: ours((subject) => subject.select(k.filter(isDear), k.sum(price)), cents) },
  'top ten': {
    ours: ours((subject) => subject.selectAll(k.sort(price, { reverse: true }), k.first(10)), ids),
    dbIvm: topTenByDbIvm,
  },
  'sum per key': {
    ours: ours((subject) => subject.selectAll(k.perKey(({ shop }) => shop, k.sum(price))), rx.identity),
  },
  median: { ours: ours((subject) => subject.select(k.median(price)), cents) },
  'a page of 50 from the middle, sorted': {
    ours: ours((subject) => {
      const middleOf = (now) => now.slice(now.length / 2, now.length / 2 + 50);
      return subject.step(k.sort(price)).snapshots$.pipe(rx.map(middleOf));
    }, ids),
  },
};

function eventRow(view, updates) {
  const { ours, dbIvm } = VIEWS[view];
  const peers = [
    dbIvm && !updates && ['@tanstack/db-ivm', side(dbIvm, 1000), 10],
    ['itself on 10,000 rows', side(ours, EVENTS, SMALL), 0.333],
  ];
  return {
    name: `${updates ? 'update by key among' : 'one in, one out of'} 100,000 rows: ${view}`,
    input: () => ({ [LARGE]: orders(LARGE, updates), [SMALL]: orders(SMALL, updates) }),
    ours: side(ours, EVENTS),
    peers: peers.filter(Boolean),
  };
}

const THRESHOLDS = [100, 700, 300, 900, 500, 450, 50, 600];

const changingFilter = {
  name: 'change a filter on 100,000 rows, then read a sum and a top ten',
  input: () => orders(LARGE).rows,
  ours: {
    count: THRESHOLDS.length,
    prepare(rows) {
      const subject = new k.KnifeSubject({ rewind: 'steps', bufferSize: LARGE, initial: rows });
      const shown = {};
      subject.select(k.sum(price)).subscribe((total) => (shown.total = total));
      subject.selectAll(k.sort(price, { reverse: true }), k.first(10)).subscribe((top) => (shown.top = top));
      return { shown, least: subject.control('least', (least) => k.filter((order) => order.price >= least)) };
    },
    run: ({ shown, least }) =>
      THRESHOLDS.map((threshold) => (least.set(threshold), [cents(shown.total), ids(shown.top)])),
  },
  peers: [
    [
      "plain arrays' filter, reduce and sort",
      {
        count: THRESHOLDS.length,
        run: (rows) =>
          THRESHOLDS.map((least) => {
            const passed = rows.filter((order) => order.price >= least);
            const total = passed.reduce((sum, order) => sum + order.price, 0);
            return [cents(total), ids(passed.sort((a, b) => b.price - a.price).slice(0, 10))];
          }),
      },
      0.5,
    ],
  ],
};

export default [
  ...Object.keys(VIEWS).map((view) => eventRow(view, false)),
  ...['filter and sum', 'top ten', 'median'].map((view) => eventRow(view, true)),
  changingFilter,
];

/** Sends `count` values, and gives the observables with what each showed last. */
function watched(observables, count, send) {
  const latest = [];
  observables.forEach((observable, index) => observable.subscribe((shown) => (latest[index] = shown)));
  for (let n = 0; n < count; n++) send(n);
  return { observables, latest };
}

export const MEMORY = {
  '1M values through bufferSize 10,000, with a median, a sum per ever-new key and a sorted view': () => {
    const subject = new k.KnifeSubject({ bufferSize: 10_000 });
    const views = [k.median(price), k.perKey(({ id }) => id, k.sum(price)), k.sort(price)];
    const send = (id) => subject.next({ id, price: (id * 7919) % 1009 });
    return watched(
      views.map((view) => subject.select(view)),
      MILLION,
      send,
    );
  },
  "8,000 values, all undoable, under a select of RxJS's map": () => {
    const subject = new k.KnifeSubject({ snapshots: Infinity });
    return watched([subject.select(rx.map((n) => n))], 8000, (n) => subject.next(n));
  },
  '500 undoable moves of a slider before a sort, on 20,000 rows': () => {
    const subject = new k.KnifeSubject({ rewind: 'steps', snapshots: Infinity, initial: orders(20_000).rows });
    const least = subject.control('least', (least) => k.filter((order) => order.price >= least));
    subject.control('sorted', () => k.sort(price)).set(true);
    return watched([subject.select(k.sum(price))], 500, (n) => least.set((n * 37) % 500));
  },
  '2M updates and deletions over 1,000 keys': () => {
    const subject = new k.KnifeSubject({ key: ({ id }) => id });
    return watched([subject.select(k.sum(price))], 2 * MILLION, (n) => {
      const id = (n * 7919) % 1000;
      if (n % 7 === 0) subject.delete(id);
      else subject.next({ id, price: n });
    });
  },
  '4M values through a windowTime that holds 1,000': () => {
    const scheduler = new rx.VirtualTimeScheduler();
    const subject = new k.KnifeSubject({ windowTime: 1000, scheduler });
    return watched([subject.select(k.sum(price))], 4 * MILLION, (n) => {
      scheduler.frame = n;
      subject.next({ price: n });
    });
  },
};
