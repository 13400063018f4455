import { defer, mergeMap, windowCount } from 'rxjs';
import * as k from 'rxjs-knife';

const HOUR = 3_600_000;
const BATCH = 20_000;

const FIGURES = k.summary({
  requests: k.size(),
  clientErrors: k.size((r) => r.status >= 400 && r.status < 500),
  serverErrors: k.size((r) => r.status >= 500),
  p95: k.approxQuantile(0.95, (r) => r.bytes),
  clients: k.approxDistinct((r) => r.client),
});

const partialPerHour = k.perWindow({ time: HOUR, timestamp: (r) => r.at, grace: Infinity }, k.partial(FIGURES));

/**
 * The figures of each hour, as `{ start, value }` in order. Logs come in any order, so no hour is over before the input
 * is. To hold years of them in little memory, only one batch's hours are open. The rest wait as packed partials.
 */
export function perHour(requests) {
  return defer(() =>
    requests.pipe(
      windowCount(BATCH),
      mergeMap(partialPerHour),
      k.reduce(addPartial, new Map()),
      k.merge(),
      k.map(([start, packed]) => ({ start, value: resultOf(k.combine(FIGURES), unpack(packed)) })),
      k.sort((hour) => hour.start),
    ),
  );
}

function addPartial(hours, { start, value }) {
  const earlier = hours.get(start);
  return hours.set(start, pack(earlier ? resultOf(k.partial(k.combine(FIGURES)), unpack(earlier), value) : value));
}

const resultOf = (aggregate, ...things) =>
  k
    .knife(...things)
    .step(aggregate)
    .get();
const pack = (partial) => Buffer.from(JSON.stringify(partial));
const unpack = (bytes) => JSON.parse(bytes.toString());
