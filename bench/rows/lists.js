import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { fractions, last, MILLION } from '../support.js';
import { writeLog } from './logs.js';

const priceOf = (bid) => bid.price;
const bids = () => fractions(MILLION).map((price, id) => ({ id, price }));
const topTen = rx.map((all) => all.sort((a, b) => b.price - a.price).slice(0, 10));

export default [
  {
    name: 'largest(10) of 1M objects',
    input: bids,
    ours: (input) => last(input, k.largest(10, priceOf)),
    peers: [["RxJS's toArray and a sort", (input) => last(input, rx.toArray(), topTen), 3]],
  },
];

export const MEMORY = {
  'largest(10) of 10M rising values': () => last(rx.range(0, 10 * MILLION), k.largest(10)),
  'pull of 500 MB of lines into a slow sink': async () => {
    let written = 0;
    for await (const lines of k.pull(createReadStream(writeLog(500)), k.lines())) {
      await sleep(1);
      written += lines.length;
    }
    return written;
  },
};
