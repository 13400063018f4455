// The job that the tests share with their worker processes.
import { approxDistinct, approxQuantile, fold, median, size, sum, summary } from 'rxjs-knife';

export const GRACE = 300;

/** The hooks let a worker come to harm at a chosen point: while it reads an entry, or while it combines. */
export function ordersJob({ onRead = () => {}, onMerge = () => {} } = {}) {
  return {
    read(fields) {
      onRead(fields);
      return JSON.parse(fields.things);
    },
    window: { time: 1000, every: 500, grace: GRACE, timestamp: (o) => o.at, key: (o) => o.shop },
    aggregate: summary({
      orders: size(),
      cents: sum((o) => o.cents),
      median: median((o) => o.cents),
      p90: approxQuantile(0.9, (o) => o.cents),
      buyers: approxDistinct((o) => o.user),
      // An order that is lost, or counted twice, changes this whatever else happens.
      checksum: fold({
        initial: () => 0,
        add: (total, o) => total + o.serial ** 2,
        merge(earlier, later) {
          onMerge();
          return earlier + later;
        },
      }),
    }),
  };
}
