import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { TDigest } from 'tdigest';
import { fractions, last, MILLION, numbers } from '../support.js';

const timestamp = (event) => event.at;
const key = (event) => event.key;
const value = (event) => event.value;

/** One event a millisecond, of 20 keys. */
const events = () => numbers(MILLION, 20_000).map((n, at) => ({ at, key: n % 20, value: Math.floor(n / 20) }));
const weigh = (window) => window.value * (window.key + 1) * (window.start + 1);
const weighed = (source, operator) => last(source, operator, k.sum(weigh, { precision: true }));

/** Log-normal, as response times are. */
function latencies() {
  const random = fractions(2 * MILLION).map((n) => n / 1000);
  const normal = (i) => Math.sqrt(-2 * Math.log(random[2 * i])) * Math.cos(2 * Math.PI * random[2 * i + 1]);
  return Array.from({ length: MILLION }, (_, i) => 100 * Math.exp(normal(i)));
}

const sketchP99 = (values) => last(values, k.approxQuantile(0.99));

function tdigestP99(values) {
  const sketch = new TDigest();
  rx.from(values).subscribe((n) => sketch.push(n));
  return sketch.percentile(0.99);
}

/** The sides' estimates differ, so what they must agree on is the value to one figure. */
const roughly = (estimate) => (values) => estimate(values).toPrecision(1);

/** The peer's name, with each side's error. It is worked out only when the table is printed. */
const tdigestWithErrors = {
  toString() {
    const values = latencies();
    const exact = last(values, k.quantile(0.99));
    const errorOf = (estimate) => `${(100 * Math.abs(estimate(values) / exact - 1)).toPrecision(2)}%`;
    return `tdigest (off by ${errorOf(tdigestP99)}; ours by ${errorOf(sketchP99)})`;
  },
};

/** Every key comes five times, `open` ms apart, and then never again: so about `open` sessions are open at a time. */
function visits(open) {
  return Array.from({ length: MILLION }, (_, at) => ({
    at,
    key: (at % open) + open * Math.floor(at / (5 * open)),
    value: 1,
  }));
}

const inSessions = (source, gap) => last(source, k.perSession({ gap, timestamp, key }, k.sum(value)), k.sum(value));
const inWindows = (source, time, every) =>
  last(source, k.perWindow({ time, every, timestamp, key }, k.sum(value)), k.sum(value)) / (time / every);

const DAY = 86_400_000;
/** The same events over a year, from a midnight. */
const yearOfEvents = () => events().map((event) => ({ ...event, at: Date.UTC(2024, 0) + event.at * 31_536 }));
const inDays = (source, days) => last(source, k.perWindow({ ...days, timestamp, key }, k.sum(value)), k.sum(value));

export default [
  {
    name: 'perWindow(sum), 20 keys',
    input: events,
    ours: (source) => weighed(source, k.perWindow({ time: 10_000, timestamp, key }, k.sum(value))),
    peers: [
      [
        'groupBy, mergeMap, reduce',
        (source) =>
          weighed(
            source,
            rx.pipe(
              rx.groupBy((event) => Math.floor(event.at / 10_000) * 20 + event.key),
              rx.mergeMap((group) =>
                group.pipe(
                  rx.reduce((total, event) => total + event.value, 0),
                  rx.map((total) => ({
                    start: Math.floor(group.key / 20) * 10_000,
                    key: group.key % 20,
                    value: total,
                  })),
                ),
              ),
            ),
          ),
        1.5,
      ],
    ],
  },
  {
    name: 'perWindow(sum), 20 keys, overlapping 200 times',
    input: events,
    ours: (source) => inWindows(source, 200_000, 1000),
    peers: [
      ['our own with no overlap, as frequent', (source) => inWindows(source, 1000, 1000), 0.5],
      ['our own with no overlap, as long', (source) => inWindows(source, 200_000, 200_000), 0.5],
    ],
  },
  {
    name: 'perWindow(sum), 20 keys, a year of calendar days in a zone',
    input: yearOfEvents,
    ours: (source) => inDays(source, { calendar: 'day', timeZone: 'Europe/Berlin' }),
    peers: [['our own with fixed days', (source) => inDays(source, { time: DAY }), 0.7]],
  },
  {
    name: 'approxQuantile(0.99)',
    input: latencies,
    ours: roughly(sketchP99),
    peers: [[tdigestWithErrors, roughly(tdigestP99), 2]],
  },
  {
    name: 'running(approxQuantile(0.99))',
    input: latencies,
    ours: (values) => last(values, k.running(k.approxQuantile(0.99))),
    peers: [['our own approxQuantile', sketchP99, 0.1]],
  },
  {
    name: 'perSession(sum), 100,000 open sessions',
    input: () => ({ many: visits(100_000), few: visits(10_000) }),
    ours: ({ many }) => inSessions(many, 100_000),
    peers: [['our own with 10,000', ({ few }) => inSessions(few, 10_000), 0.34]],
  },
];

const sketches = k.summary({ p99: k.approxQuantile(0.99, value), users: k.approxDistinct(timestamp) });
const stream = (length, keyOf) =>
  rx.range(0, length).pipe(rx.map((at) => ({ at, key: keyOf(at), value: (at * 7919) % 100_003 })));

export const MEMORY = {
  'perWindow with 20 keys and both sketches on 4M events': () =>
    last(
      stream(4 * MILLION, (at) => at % 20),
      k.perWindow({ time: 60_000, grace: 5_000, timestamp, key }, sketches),
    ),
  'perWindow with empty 1 on 1M ever-new keys': () =>
    last(stream(MILLION, rx.identity), k.perWindow({ time: 1000, empty: 1, timestamp, key }, k.sum(value))),
  'unique with a time that holds 10,000 on 4M ever-new keys': () =>
    last(stream(4 * MILLION, String), k.unique(key, { time: 10_000, timestamp })),
  'perKey with an idle that holds 1,000 on 300,000 ever-new keys': () => {
    const scheduler = new rx.VirtualTimeScheduler();
    const tick = rx.tap(({ at }) => (scheduler.frame = at));
    return last(stream(300_000, String), tick, k.perKey(key, k.sum(value), { idle: 1000, scheduler }));
  },
  'perSession with both sketches on 1M short sessions': () =>
    last(
      stream(2 * MILLION, (at) => at >> 1),
      k.perSession({ gap: 1000, timestamp, key }, sketches),
    ),
};
