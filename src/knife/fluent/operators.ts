import { difference } from '../../operators/compare/difference.js';
import { intersection } from '../../operators/compare/intersection.js';
import { union } from '../../operators/compare/union.js';
import { unique } from '../../operators/compare/unique.js';
import { attrs } from '../../operators/filter/attrs.js';
import { duality } from '../../operators/filter/duality.js';
import { filter } from '../../operators/filter/filter.js';
import { items } from '../../operators/filter/items.js';
import { members } from '../../operators/filter/members.js';
import { traverse } from '../../operators/filter/traverse.js';
import { moving } from '../../operators/live/moving.js';
import { perKey } from '../../operators/live/per-key.js';
import { perList } from '../../operators/live/per-list.js';
import { running } from '../../operators/live/running.js';
import { map } from '../../operators/map/map.js';
import { mapping } from '../../operators/map/mapping.js';
import { all } from '../../operators/math/all.js';
import { any } from '../../operators/math/any.js';
import { average } from '../../operators/math/average.js';
import { count } from '../../operators/math/count.js';
import { max } from '../../operators/math/max.js';
import { median } from '../../operators/math/median.js';
import { min } from '../../operators/math/min.js';
import { minmax } from '../../operators/math/minmax.js';
import { quantile } from '../../operators/math/quantile.js';
import { range } from '../../operators/math/range.js';
import { stdev } from '../../operators/math/stdev.js';
import { sum } from '../../operators/math/sum.js';
import { variance } from '../../operators/math/variance.js';
import { group } from '../../operators/order/group.js';
import { reverse } from '../../operators/order/reverse.js';
import { shuffle } from '../../operators/order/shuffle.js';
import { sort } from '../../operators/order/sort.js';
import { flatten } from '../../operators/reduce/flatten.js';
import { merge } from '../../operators/reduce/merge.js';
import { zip } from '../../operators/reduce/zip.js';
import { combinate } from '../../operators/repeat/combinate.js';
import { copy } from '../../operators/repeat/copy.js';
import { permutate } from '../../operators/repeat/permutate.js';
import { at } from '../../operators/slice/at.js';
import { choice } from '../../operators/slice/choice.js';
import { dice } from '../../operators/slice/dice.js';
import { first } from '../../operators/slice/first.js';
import { initial } from '../../operators/slice/initial.js';
import { last } from '../../operators/slice/last.js';
import { rest } from '../../operators/slice/rest.js';
import { sample } from '../../operators/slice/sample.js';
import { slice } from '../../operators/slice/slice.js';
import { binaryRoute } from '../../switch/binary-route.js';
import { route } from '../../switch/route.js';

/** The operators whose methods pass their arguments straight on. */
export const PLAIN = {
  sum,
  average,
  median,
  quantile,
  variance,
  stdev,
  minmax,
  range,
  count,
  running,
  moving,
  perKey,
  perList,
  route,
  binaryRoute,
  attrs,
  items,
  union,
  intersection,
  difference,
  reverse,
  shuffle,
  flatten,
  merge,
  zip,
  combinate,
  permutate,
  copy,
  first,
  last,
  initial,
  rest,
  at,
  slice,
  dice,
  choice,
  sample,
};

/** The operators for which the worker serves where the callback is left out. */
export const WORKING = { map, mapping, filter, duality, members, traverse, all, any, unique, min, max, sort, group };
