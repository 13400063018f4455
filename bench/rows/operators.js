import { appendFileSync, createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import sortBy from 'lodash/sortBy.js';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { logLines } from '../../examples/access-log/generate.js';
import { digest, fractions, MILLION, numbers } from '../support.js';

export const TEMPLATE = '{ip} {} {} [{at:th}] "{request}" {status:d} {size}';
const LINE = /^(\S+) (\S+) (\S+) \[(\d+)\/(\w+)\/(\d+):(\d+):(\d+):(\d+) ([-+])(\d\d)(\d\d)\] "(.*?)" (\d+) (.+)$/;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function parseByHand(line) {
  const m = LINE.exec(line);
  if (!m) return undefined;
  const offset = (m[10] === '-' ? -1 : 1) * (m[11] * 60 + +m[12]);
  const at = new Date(Date.UTC(+m[6], MONTHS.indexOf(m[5]), +m[4], +m[7], m[8] - offset, +m[9]));
  return { 0: m[2], 1: m[3], ip: m[1], at, request: m[13], status: +m[14], size: m[15] };
}

const weigh = ({ ip, at, request, status, size }) => ip.length + (at % 1e6) + request.length + status + size.length;
const idOf = (record) => record.id;
const keyOf = (record) => record.key;
const records = (keys) => keys.map((key, id) => ({ id, key }));

export function writeLog(megabytes) {
  const folder = mkdtempSync(join(tmpdir(), 'rxjs-knife-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const path = join(folder, 'access.log');
  const block = logLines(10_000).join('\n') + '\n';
  for (let size = 0; size < megabytes * MILLION; size += block.length) appendFileSync(path, block);
  return path;
}

export default [
  {
    name: 'last(100_000) on 200,000 values',
    input: () => numbers(200_000),
    ours: (values) => digest(values, k.last(100_000)),
    peers: [['RxJS takeLast', (values) => digest(values, rx.takeLast(100_000)), 20]],
  },
  {
    name: 'sort(key) on 1M records',
    input: () => records(fractions(MILLION)),
    ours: (all) => digest(all, k.sort(keyOf), idOf),
    peers: [
      [
        'toArray and lodash sortBy',
        (all) =>
          digest(
            all,
            rx.pipe(
              rx.toArray(),
              rx.mergeMap((list) => sortBy(list, keyOf)),
            ),
            idOf,
          ),
        1,
      ],
    ],
  },
  {
    name: 'group(key) on 1M records',
    input: () => records(numbers(MILLION)),
    ours: (all) =>
      digest(
        all,
        rx.pipe(
          k.group(keyOf),
          k.sum(({ values }) => values.length * values[0].id),
        ),
      ),
    peers: [
      [
        'groupBy, mergeMap, toArray',
        (all) =>
          digest(
            all,
            rx.pipe(
              rx.groupBy(keyOf),
              rx.mergeMap((group) => group.pipe(rx.toArray())),
              k.sum((values) => values.length * values[0].id),
            ),
          ),
        1.5,
      ],
    ],
  },
  {
    name: 'lines() on a 100 MB file',
    input: () => writeLog(100),
    ours: async (path) => {
      let total = 0;
      await rx
        .from(createReadStream(path))
        .pipe(k.lines())
        .forEach((line) => (total += line.length + 1));
      return total;
    },
    peers: [
      [
        "Node's readline",
        async (path) => {
          let total = 0;
          const lines = createInterface({ input: createReadStream(path), crlfDelay: Infinity });
          await once(
            lines.on('line', (line) => (total += line.length + 1)),
            'close',
          );
          return total;
        },
        1,
      ],
    ],
  },
  {
    name: 'parse on 200,000 access-log lines',
    input: () => logLines(200_000).join('\n').split('\n'),
    ours: (lines) => digest(lines, k.parse(TEMPLATE), weigh),
    peers: [
      [
        'a RegExp with conversions',
        (lines) => digest(lines, rx.pipe(rx.map(parseByHand), rx.filter(Boolean)), weigh),
        0.33,
      ],
    ],
  },
];
