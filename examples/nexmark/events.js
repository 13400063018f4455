// Generates the events of an auction site, in NEXMark's proportions: 1 person to 3 auctions to 46 bids.

/** No event arrives more than this many ms after its time. */
export const MOST_DELAY = 400;

const STATES = ['AZ', 'CA', 'ID', 'OR', 'WA', 'WY'];
const CHANNELS = ['Apple', 'Google', 'Facebook', 'Baidu', 'Mail', 'Shop'];
const FOLDERS = ['art', 'books', 'cars', 'clocks', 'maps', 'toys'];
const NOTES = ['', 'cash', 'call back', 'collects in person'];
const FIRST_ID = 1000;

/** Marsaglia's xorshift. It gives whole numbers from 0 up to a limit. */
function randomFrom(seed) {
  let bits = Math.imul(seed, 0x9e3779b1) || 1;
  return (limit) => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return (bits >>> 0) % limit;
  };
}

/** The events in order of time. They begin a minute before midnight, so that they span two days. */
function* inOrder(count, perSecond, below) {
  const oneOf = (choices) => choices[below(choices.length)];
  const urls = Array.from({ length: 500 }, (_, n) => {
    const query = n % 3 === 0 ? 'q=1' : `q=1&channel_id=${n}`;
    return `https://example.com/${oneOf(FOLDERS)}/${oneOf(FOLDERS)}/${oneOf(FOLDERS)}/item.htm?${query}`;
  });
  // Half of all choices are one hot id. The others are recent, or are about to be made.
  const idAmong = (made, recent) =>
    FIRST_ID + (below(2) ? made - (made % 100) : made + 1 - below(Math.min(recent, made + 2)));
  let persons = 0;
  let auctions = 0;

  for (let n = 0; n < count; n++) {
    const at = Date.UTC(2024, 0, 1, 23, 59) + Math.floor((n * 1000) / perSecond);
    if (n % 50 === 0) {
      yield { kind: 'person', at, id: FIRST_ID + persons++, state: oneOf(STATES) };
    } else if (n % 50 <= 3) {
      const [seller, category, expires] = [idAmong(persons, 1000), 10 + below(5), at + 1 + below(5000)];
      yield { kind: 'auction', at, id: FIRST_ID + auctions++, seller, category, expires };
    } else {
      const [auction, bidder] = [idAmong(auctions, 100), idAmong(persons, 1000)];
      const price = (1 + below(99)) * 10 ** (1 + below(6));
      const [channel, url, extra] = [oneOf(CHANNELS), oneOf(urls), oneOf(NOTES)];
      yield { kind: 'bid', at, auction, bidder, price, channel, url, extra };
    }
  }
}

/** The events in order of arrival. One in five is held up. */
export function auctionEvents({ count, perSecond = 2000, seed = 1 }) {
  const below = randomFrom(seed);
  return Array.from(inOrder(count, perSecond, below), (event) => ({
    event,
    arrival: event.at + (below(5) === 0 ? 1 + below(MOST_DELAY) : 0),
  }))
    .sort((a, b) => a.arrival - b.arrival)
    .map(({ event }) => event);
}
