import { spawnSync } from 'node:child_process';
import { tap } from 'rxjs';
import { auctionEvents, MOST_DELAY } from '../../examples/nexmark/events.js';
import * as queries from '../../examples/nexmark/queries.js';
import { expectEqual, numbers, run } from '../support/run.js';

jest.mock('rxjs-knife', () => jest.requireActual('../../src/index.js'), { virtual: true });

const DAY = 86_400_000;
const sum = (values) => values.reduce((total, n) => total + n, 0);
const mean = (values) => sum(values) / values.length;
const floor = (time, step) => Math.floor(time / step) * step;
const greatest = (rows, of) => rows.reduce((best, row) => (of(row) > of(best) ? row : best));
const prices = (bids) => bids.map((bid) => bid.price);

/** `[key, rows]` for each key, compared as JSON. */
function groups(rows, keyOf) {
  const found = new Map();
  for (const row of rows) {
    const id = JSON.stringify(keyOf(row));
    if (!found.has(id)) found.set(id, [keyOf(row), []]);
    found.get(id)[1].push(row);
  }
  return [...found.values()];
}

/** Each query as its definition reads, on whole arrays. */
function answersFor(events) {
  const [persons, auctions, bids] = ['person', 'auction', 'bid'].map((kind) => events.filter((e) => e.kind === kind));
  const inTime = bids.toSorted((a, b) => a.at - b.at);
  const sales = auctions
    .toSorted((a, b) => a.expires - b.expires || a.at - b.at)
    .map((auction) => [
      auction,
      inTime.filter((b) => b.auction === auction.id && b.at >= auction.at && b.at <= auction.expires),
    ])
    .filter(([, valid]) => valid.length > 0)
    .map(([auction, valid]) => ({ auction, bid: greatest(valid, (bid) => bid.price) }));
  const averages = (field, depth) =>
    sales.map(({ auction }, n) => {
      const same = sales.slice(0, n + 1).filter((sale) => sale.auction[field] === auction[field]);
      return [auction[field], mean(same.slice(-depth).map((sale) => sale.bid.price))];
    });
  const byPrice = (rows, measure) => ({
    all: measure(rows),
    low: measure(rows.filter(({ price }) => price < 1e4)),
    middle: measure(rows.filter(({ price }) => price >= 1e4 && price < 1e6)),
    high: measure(rows.filter(({ price }) => price >= 1e6)),
  });
  const activity = (rows) => ({
    bids: byPrice(rows, (some) => some.length),
    bidders: byPrice(rows, (some) => new Set(some.map((bid) => bid.bidder)).size),
    auctions: byPrice(rows, (some) => new Set(some.map((bid) => bid.auction)).size),
  });
  const windows = (time, timeOf, keyOf, valueOf) =>
    groups(bids, (bid) => [floor(timeOf(bid), time), keyOf?.(bid)]).map(([[start, key], rows]) => ({
      start,
      end: start + time,
      ...(keyOf && { key }),
      value: valueOf(rows),
    }));
  const at = (event) => event.at;
  const soFar = (keyOf, valueOf) =>
    groups(bids, keyOf).flatMap(([key, rows]) =>
      rows.map((_, n) => ({
        start: 0,
        end: Number.MAX_SAFE_INTEGER,
        key,
        value: valueOf(rows.slice(0, n + 1)),
        final: false,
      })),
    );

  return {
    q0: () => bids,
    q1: () => bids.map((bid) => ({ ...bid, price: 0.908 * bid.price })),
    q2: () => bids.filter((bid) => bid.auction % 123 === 0).map((bid) => [bid.auction, bid.price]),
    q3: () =>
      persons
        .filter(({ state }) => /OR|ID|CA/.test(state))
        .flatMap(({ id, state }) =>
          auctions
            .filter((a) => a.seller === id && a.category === 10)
            .map((a) => ({ person: id, state, auction: a.id })),
        ),
    q4: () => averages('category', Infinity),
    q5: () =>
      groups(
        bids.flatMap((bid) => numbers(5).map((n) => ({ start: floor(bid.at, 2000) - 2000 * n, id: bid.auction }))),
        ({ start }) => start,
      ).map(([start, rows]) => {
        const counts = groups(rows, ({ id }) => id).map(([id, same]) => [id, same.length]);
        return { start, hottest: counts.filter(([, n]) => n === greatest(counts, ([, n]) => n)[1]) };
      }),
    q6: () => averages('seller', 10),
    q7: () => windows(10_000, at, undefined, (rows) => rows.filter((bid) => bid.price === Math.max(...prices(rows)))),
    q8: () =>
      persons
        .filter((person) =>
          auctions.some((a) => a.seller === person.id && floor(a.at, 10_000) === floor(person.at, 10_000)),
        )
        .map((person) => [floor(person.at, 10_000), person.id]),
    q9: () => sales,
    q10: () =>
      groups(bids, (bid) => new Date(bid.at).toJSON().slice(0, 16)).map(([file, rows]) => ({ file, bids: rows })),
    q11: () =>
      groups(inTime, (bid) => bid.bidder).flatMap(([key, rows]) => {
        const sessions = [];
        for (const { at } of rows) {
          if (!(at - sessions.at(-1)?.end <= 10_000)) sessions.push({ start: at, end: at, key, value: 0 });
          Object.assign(sessions.at(-1), { end: at, value: sessions.at(-1).value + 1 });
        }
        return sessions;
      }),
    q12: () =>
      windows(
        10_000,
        (bid) => 10 * events.indexOf(bid),
        (bid) => bid.bidder,
        (rows) => rows.length,
      ),
    q13: () => bids.map((bid) => ({ bid, label: `label ${bid.auction % 10_000}` })),
    // All these events are within an hour of midnight.
    q14: () =>
      bids
        .map((bid) => ({ bid, euros: 0.908 * bid.price, part: 'night', cs: bid.extra.match(/c/g)?.length ?? 0 }))
        .filter(({ euros }) => euros > 1e6 && euros < 5e7),
    q15: () => windows(DAY, at, undefined, activity),
    q16: () =>
      windows(
        DAY,
        at,
        (bid) => bid.channel,
        (rows) => ({ ...activity(rows), latest: greatest(rows, at) }),
      ),
    q17: () =>
      windows(
        DAY,
        at,
        (bid) => bid.auction,
        (rows) => ({
          bids: byPrice(rows, (some) => some.length),
          least: greatest(rows, (bid) => -bid.price),
          most: greatest(rows, (bid) => bid.price),
          mean: mean(prices(rows)),
          total: sum(prices(rows)),
        }),
      ),
    q18: () =>
      soFar(
        (bid) => [bid.bidder, bid.auction],
        (rows) => greatest(rows, at),
      ),
    q19: () =>
      soFar(
        (bid) => bid.auction,
        (rows) => rows.sort((a, b) => b.price - a.price).slice(0, 10),
      ),
    q20: () =>
      auctions
        .filter((a) => a.category === 10)
        .flatMap((a) => bids.filter((b) => b.auction === a.id).map((b) => [a, b])),
    q21: () =>
      bids.flatMap((bid) => {
        const known = ['Apple', 'Google', 'Facebook', 'Baidu'].indexOf(bid.channel);
        const channelId = known >= 0 ? String(known) : new URL(bid.url).searchParams.get('channel_id');
        return channelId === null ? [] : [{ bid, channelId }];
      }),
    q22: () => bids.map((bid) => ({ bid, folders: new URL(bid.url).pathname.split('/').slice(1, -1) })),
  };
}

/** The definitions leave open the order of results, and that of the hottest auctions among themselves. */
const unordered = (results) =>
  results
    .map((result) => JSON.stringify(result, (name, value) => (name === 'hottest' ? value.toSorted() : value)))
    .sort();

describe.each([
  ['across a midnight', { count: 4000, perSecond: 40, seed: 1 }],
  ['with many in each millisecond', { count: 4000, perSecond: 20_000, seed: 2 }],
])('on events %s', (_, options) => {
  const events = auctionEvents(options);
  const answers = answersFor(events);
  afterEach(() => jest.restoreAllMocks());

  test('many come out of order, and none too late', () => {
    let latest = 0;
    const delays = events.map(({ at }) => (latest = Math.max(latest, at)) - at);
    expect(delays.filter((delay) => delay > 0).length).toBeGreaterThan(events.length / 10);
    expect(Math.max(...delays)).toBeLessThanOrEqual(MOST_DELAY);
  });

  test.each(numbers(23))('q%d gives what arrays do', (n) => {
    // For q12, an event comes every 10 ms of the clock.
    let now = -10;
    if (n === 12) jest.spyOn(Date, 'now').mockImplementation(() => now);
    const results = run(
      events,
      tap(() => (now += 10)),
      queries[`q${n}`],
    );
    expect(results).not.toEqual([]);
    expectEqual(unordered(results), unordered(answers[`q${n}`]()));
  });
});

test('q9 counts the bids from the first millisecond of an auction to its last', () => {
  const bid = (auction, at, price) => ({ kind: 'bid', auction, at, price });
  const auction = (id) => ({ kind: 'auction', id, at: 5, expires: 9 });
  const events = [bid(1, 4, 99), bid(1, 5, 7), auction(1), auction(2), bid(2, 10, 99), bid(2, 9, 8), bid(1, 6, 3)];
  expect(run(events, queries.q9).map((sale) => sale.bid.price)).toEqual([7, 8]);
});

test('q14 names the parts of the day', () => {
  const bids = [6, 7, 8, 18, 19, 20].map((hour) => ({ kind: 'bid', at: hour * 3_600_000, price: 2e6, extra: '' }));
  expect(run(bids, queries.q14).map(({ part }) => part)).toEqual(['night', 'other', 'day', 'day', 'other', 'night']);
});

describe('the command', () => {
  const command = (...args) => spawnSync(process.execPath, ['examples/nexmark/main.js', ...args], { encoding: 'utf8' });

  test('prints the events a second of each query, and says which are unbounded', () => {
    const rows = command('--events=1000').stdout.trim().split('\n').slice(1);
    const cells = rows.map((row) => /^(q\d+) +[\d,]+ +[\d,]+( {2}unbounded)?$/.exec(row));
    expect(cells.map(([, name]) => name)).toEqual(numbers(23).map((n) => `q${n}`));
    expect(cells.filter((cell) => cell[2]).map(([, name]) => name)).toEqual(['q3', 'q6', 'q18', 'q19', 'q20']);
  });

  test.each([
    ['q23', 'There is no query q23'],
    ['--events=many', '--events must be a whole number'],
    ['--fast', "Unknown option '--fast'"],
  ])('refuses %s', (argument, message) => {
    expect(command(argument)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
