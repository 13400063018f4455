import * as k from '../../src/index.js';
import { even } from './run.js';

/** A damaged partial may give a fold any state, and what its own callbacks then throw is not the library's to explain. */
const joinTexts = (...states) => states.filter((state) => typeof state === 'string').join('');

const skipMissing = true;

/** One of each aggregate. On small whole numbers, their results do not depend on how the things are grouped. */
export const EXACT = {
  size: k.size(even),
  sum: k.sum({ start: 100 }),
  'exact sum': k.sum((n) => n / 10, { precision: true }),
  'sum of bigints': k.sum(BigInt, { start: 5n }),
  median: k.median(),
  quantile: k.quantile(0.25),
  min: k.min(),
  max: k.max((n) => [n % 3, n]),
  minmax: k.minmax((n) => new Date(n)),
  range: k.range(),
  largest: k.largest(3),
  'smallest with ties': k.smallest(2, (n) => (n % 5 === 0 ? null : [n % 3]), { ties: true }),
  first: k.first(),
  last: k.last(),
  collect: k.collect((n) => -n),
  where: k.where(even, k.summary({ total: k.sum({ start: 7 }), middle: k.median(), open: k.first() })),
  'where, which may have no result': k.where((n) => n % 3 === 0, k.max()),
  histogram: k.histogram([-5, 0, 3, 8]),
  count: k.count((n) => [n % 3], { byValue: true }),
  all: k.all(),
  any: k.any((n) => n % 7 === 0),
  fold: k.fold({
    initial: () => '',
    add: (text, n) => `${text}${n};`,
    merge: joinTexts,
    result: (text) => `<${text}>`,
  }),
  approxQuantile: k.approxQuantile(0.7),
  approxDistinct: k.approxDistinct({ precision: 5 }),
  summary: k.summary({
    total: k.sum({ start: 1 }),
    evenMedian: k.median((n) => (even(n) ? n : null), { skipMissing }),
    inner: k.summary({ top: k.max(), keys: k.count(), any: k.any(even) }),
  }),
  'partial of a sum': k.partial(k.sum({ start: 3 })),
  'partial of a count': k.partial(k.summary({ keys: k.count() })),
};

/** The others, whose last digits do. */
export const INEXACT = { average: k.average(), variance: k.variance(), stdev: k.stdev({ population: true }) };

export const AGGREGATES = { ...EXACT, ...INEXACT };

/** What the named aggregate's result should be, but for its last digits where those may differ. */
export function like(name, result) {
  return name in INEXACT && result !== undefined ? expect.closeTo(result, 8) : result;
}
