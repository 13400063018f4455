// The 23 queries of NEXMark. Each is an operator on the stream of all events.
import { pipe } from 'rxjs';
import * as k from 'rxjs-knife';
import { MOST_DELAY } from './events.js';

const timing = { timestamp: (event) => event.at, grace: MOST_DELAY };
const FOR_EVER = Number.MAX_SAFE_INTEGER;

const isPerson = (event) => event.kind === 'person';
const isAuction = (event) => event.kind === 'auction';
const isBid = (event) => event.kind === 'bid';
const inCategory10 = (event) => isAuction(event) && event.category === 10;
const personId = (event) => (isPerson(event) ? event.id : event.seller);
const auctionId = (event) => (isAuction(event) ? event.id : event.auction);
const price = (bid) => bid.price;
const euros = (bid) => 0.908 * bid.price;

const bids = k.filter(isBid);

/** All pairs of one key, however far apart in time. */
const joinAll = (sides) =>
  pipe(
    k.joinWithin({ ...timing, ...sides, before: FOR_EVER, after: FOR_EVER }),
    k.filter(({ kind }) => kind === 'pair'),
  );

/** After each bid, the aggregate of all the bids so far that have its key. */
const soFar = (key, aggregate) =>
  pipe(
    bids,
    k.perWindow({ ...timing, time: FOR_EVER, early: 0, key }, aggregate),
    k.filter(({ final }) => !final),
  );

/** The aggregate of each day's bids. */
const daily = (aggregate, key) => pipe(bids, k.perWindow({ ...timing, calendar: 'day', key }, aggregate));

/** An aggregate of all bids, and of those in each of three ranges of price. */
const byPrice = (aggregate) =>
  k.summary({
    all: aggregate,
    low: k.where((bid) => bid.price < 10_000, aggregate),
    middle: k.where((bid) => bid.price >= 10_000 && bid.price < 1_000_000, aggregate),
    high: k.where((bid) => bid.price >= 1_000_000, aggregate),
  });

/** Passes through. */
export const q0 = bids;

/** Prices in euros. */
export const q1 = pipe(
  bids,
  k.map((bid) => ({ ...bid, price: euros(bid) })),
);

/** The bids on some auctions. */
export const q2 = pipe(
  bids,
  k.filter((bid) => bid.auction % 123 === 0),
  k.attrs('auction', 'price'),
);

/** Who sells in category 10 from three states? */
export const q3 = pipe(
  joinAll({ left: (e) => isPerson(e) && ['OR', 'ID', 'CA'].includes(e.state), right: inCategory10, key: personId }),
  k.map(({ left: person, right: auction }) => ({ person: person.id, state: person.state, auction: auction.id })),
);

/** The winning bid of each auction, when that expires. Queries 4 and 6 build on it. */
export const q9 = pipe(
  k.filter((event) => !isPerson(event)),
  k.scanByKey(
    { ...timing, key: auctionId },
    {
      initial: () => ({}),
      next: ({ auction, bid }, event, time) => {
        if (isAuction(event)) return { state: { auction: event, bid }, until: event.expires };
        // A bid with no auction still counts if that opens in the same millisecond.
        if (!bid || event.price > bid.price)
          return { state: { auction, bid: event }, until: auction ? undefined : time };
      },
      expire: (sale) => ({ emit: sale.auction && sale.bid ? [sale] : [] }),
    },
  ),
  k.items(1),
);

/** The average winning price of each category. */
export const q4 = pipe(
  q9,
  k.perKey((sale) => sale.auction.category, k.running(k.average((sale) => sale.bid.price))),
);

/** The auctions with the most bids in the last 10 seconds, every 2 seconds. */
export const q5 = pipe(
  bids,
  k.perWindow({ ...timing, time: 10_000, every: 2000 }, k.count(auctionId)),
  k.map(({ start, value: { overall } }) => ({ start, hottest: overall.filter(([, n]) => n === overall[0][1]) })),
);

/** The average price of each seller's last 10 sales. */
export const q6 = pipe(
  q9,
  k.perKey(
    (sale) => sale.auction.seller,
    k.moving(
      10,
      k.average((sale) => sale.bid.price),
    ),
  ),
);

/** The highest bids of each 10 seconds. */
export const q7 = pipe(bids, k.perWindow({ ...timing, time: 10_000 }, k.largest(1, price, { ties: true })));

/** Who joined and opened an auction within the same 10 seconds? */
export const q8 = pipe(
  k.filter((event) => !isBid(event)),
  k.perWindow(
    { ...timing, time: 10_000, key: personId },
    k.summary({ isNew: k.any(isPerson), sells: k.any(isAuction) }),
  ),
  k.filter(({ value }) => value.isNew && value.sells),
  k.attrs('start', 'key'),
);

/** The bids as a file for each minute. Writing them is left to the reader of the results. */
export const q10 = pipe(
  bids,
  k.perWindow({ ...timing, time: 60_000 }, k.collect()),
  k.map(({ start, value }) => ({ file: new Date(start).toISOString().slice(0, 16), bids: value })),
);

/** How many bids each bidder makes in a session. */
export const q11 = pipe(bids, k.perSession({ ...timing, gap: 10_000, key: (bid) => bid.bidder }, k.size()));

/** How many bids each bidder makes in 10 seconds of the clock. */
export const q12 = pipe(bids, k.perWindow({ time: 10_000, key: (bid) => bid.bidder }, k.size()));

const labels = new k.KnifeSubject({
  key: (row) => row.id,
  initial: Array.from({ length: 10_000 }, (_, id) => ({ id, label: `label ${id}` })),
});

/** Each bid with its row of a fixed table. */
export const q13 = pipe(
  bids,
  k.map((bid) => ({ bid, label: labels.lookup(bid.auction % 10_000).label })),
);

const partOfDay = k
  .switchBlock((bid) => new Date(bid.at).getUTCHours())
  .case((hour) => hour >= 8 && hour <= 18, 'day')
  .case((hour) => hour <= 6 || hour >= 20, 'night')
  .default('other');

/** Some sums and text for the bids in a range of price. */
export const q14 = pipe(
  bids,
  k.filter((bid) => euros(bid) > 1_000_000 && euros(bid) < 50_000_000),
  k.map((bid) => ({ bid, euros: euros(bid), part: partOfDay.resolve(bid), cs: bid.extra.split('c').length - 1 })),
);

/** The distinct keys are counted exactly. `approxDistinct` would hold a few kB in their place. */
const activity = {
  bids: byPrice(k.size()),
  bidders: byPrice(k.count((bid) => bid.bidder)),
  auctions: byPrice(k.count(auctionId)),
};
const distinct = (counts) =>
  k.applyValues(
    k.fmap(({ overall }) => overall.length),
    counts,
  );
const withDistinct = k.map(({ value, ...day }) => ({
  ...day,
  value: { ...value, bidders: distinct(value.bidders), auctions: distinct(value.auctions) },
}));

/** Each day's bids, bidders and auctions, by price. */
export const q15 = pipe(daily(k.summary(activity)), withDistinct);

/** The same for each channel, with its latest bid. */
export const q16 = pipe(
  daily(k.summary({ ...activity, latest: k.max((bid) => bid.at) }), (bid) => bid.channel),
  withDistinct,
);

/** Each day's bids and prices for each auction. */
export const q17 = daily(
  k.summary({
    bids: byPrice(k.size()),
    least: k.min(price),
    most: k.max(price),
    mean: k.average(price),
    total: k.sum(price),
  }),
  auctionId,
);

/** Each bidder's latest bid on each auction. */
export const q18 = soFar(
  (bid) => [bid.bidder, bid.auction],
  k.max((bid) => bid.at),
);

/** The 10 highest bids on each auction. */
export const q19 = soFar(auctionId, k.largest(10, price));

/** The bids in category 10, each with its auction. */
export const q20 = pipe(joinAll({ left: inCategory10, right: isBid, key: auctionId }), k.attrs('left', 'right'));

const channelId = k.switchCase(
  (bid) => bid.channel.toLowerCase(),
  { apple: '0', google: '1', facebook: '2', baidu: '3' },
  (bid) => /(?:&|^)channel_id=([^&]*)/.exec(bid.url)?.[1],
);

/** The id of each bid's channel, from its name or else from the URL. */
export const q21 = pipe(
  bids,
  k.map((bid) => ({ bid, channelId: channelId.resolve(bid) })),
  k.filter((row) => row.channelId !== undefined),
);

/** The three folders of each bid's URL. */
export const q22 = pipe(
  bids,
  k.map((bid) => ({ bid, folders: bid.url.split('/').slice(3, 6) })),
);

/** These must remember every key that they have met, so their memory grows with the stream. */
export const UNBOUNDED = ['q3', 'q6', 'q18', 'q19', 'q20'];
