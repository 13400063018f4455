import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { auctionEvents, MOST_DELAY } from '../../examples/nexmark/events.js';
import { last, MILLION } from '../support.js';

const timestamp = (event) => event.at;
const timing = { timestamp, grace: MOST_DELAY };
const isBid = (event) => event.kind === 'bid';
const isAuction = (event) => event.kind === 'auction';
const auctionId = (event) => (isAuction(event) ? event.id : event.auction);

const events = () => auctionEvents({ count: MILLION, seed: 77 });
const results = (source, ...operators) => last(source, ...operators, k.size());

/** The peer that gives the unit of time. It is another job, so it has no answer to compare. */
function withinUnits(most) {
  const windows = k.perWindow({ ...timing, time: 10_000, every: 2000, key: auctionId }, k.size());
  const run = (source) => void results(source, k.filter(isBid), windows);
  return ['our own bids for each auction, in 10 s every 2 s', run, Number((1 / most).toFixed(2))];
}

const bestBids = k.scanByKey(
  { ...timing, key: auctionId },
  {
    initial: () => undefined,
    next: (best, event) => {
      if (isAuction(event)) return { state: 0, until: event.expires };
      if (best !== undefined && event.price > best) return { state: event.price };
    },
    expire: (best) => ({ emit: [best] }),
  },
);

/** One key, whose things are all held at once and come in the worst order. Each left has one partner. */
function busyKey(count) {
  const prepare = () => Array.from({ length: count }, (_, n) => ({ at: -(n >> 1), isLeft: n % 2 === 0 }));
  const join = k.joinWithin({ left: (thing) => thing.isLeft, key: () => 0, after: 0, timestamp, grace: Infinity });
  return { prepare, run: (source) => results(source, join) / count, count };
}

export default [
  {
    name: 'reorder, 1M auction events',
    input: events,
    ours: (source) => results(source, k.reorder(timing)),
    peers: [withinUnits(1)],
  },
  {
    name: "scanByKey, each auction's best bid when it expires",
    input: events,
    ours: (source) =>
      results(
        source,
        k.filter((event) => event.kind !== 'person'),
        bestBids,
      ),
    peers: [withinUnits(1.8)],
  },
  {
    name: 'joinWithin, auctions with their bids from 10 ms before to 500 after',
    input: events,
    ours: (source) =>
      results(
        source,
        k.joinWithin({ ...timing, left: isAuction, right: isBid, key: auctionId, before: 10, after: 500 }),
      ),
    peers: [withinUnits(2.5)],
  },
  {
    name: 'joinWithin, for each of 500,000 things held for one key',
    input: () => undefined,
    ours: busyKey(500_000),
    peers: [['our own with 50,000', busyKey(50_000), 0.34]],
  },
];

/** A fifth of these come 40 ms late. */
const stream = (keyOf) =>
  rx.range(0, 3 * MILLION).pipe(rx.map((n) => ({ at: n % 5 === 0 ? n - 40 : n, key: keyOf(n), isLeft: n % 2 === 0 })));
const keyed = { timestamp, grace: 100, key: (event) => event.key };
const counting = (span) => ({
  initial: () => 0,
  next: (count, _, time) => ({ state: count + 1, until: time + span }),
  expire: (count) => ({ emit: [count] }),
});

export const MEMORY = {
  'reorder on 3M events': () => results(stream(String), k.reorder({ timestamp, grace: 100 })),
  'scanByKey on 3M ever-new keys': () => results(stream(String), k.scanByKey(keyed, counting(1000))),
  'scanByKey with 100,000 live keys whose deadlines move 3M times': () =>
    results(
      stream((n) => `key ${n % 100_000}`),
      k.scanByKey(keyed, counting(10 * MILLION)),
    ),
  'joinWithin on 3M events with ever-new keys': () =>
    results(
      stream((n) => String(n >> 1)),
      k.joinWithin({ ...keyed, left: (event) => event.isLeft, before: 1000, after: 1000 }),
    ),
};
