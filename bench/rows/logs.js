import { appendFileSync, createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { logLines } from '../../examples/access-log/generate.js';
import { digest, last, MILLION } from '../support.js';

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

const PLAIN_TEMPLATE = '{ip} {} {} [{at}] "{request}" {status:d} {size:d}';
const PLAIN_LINE = /^(\S+) (\S+) (\S+) \[([^\]]+)\] "([^"]*)" (\d+) (\d+)$/;

function parsePlainByHand(line) {
  const m = PLAIN_LINE.exec(line);
  return m && { 0: m[2], 1: m[3], ip: m[1], at: m[4], request: m[5], status: +m[6], size: +m[7] };
}

const QUOTED_TEMPLATE = PLAIN_TEMPLATE.replace('{request}', '{request:q}');
const QUOTED_LINE = /^(\S+) (\S+) (\S+) \[([^\]]+)\] "([^"\\]*(?:\\.[^"\\]*)*)" (\d+) (\d+)$/;

function parseQuotedByHand(line) {
  const m = QUOTED_LINE.exec(line);
  if (!m) return undefined;
  const request = m[5].includes('\\') ? m[5].replace(/\\(["\\])/g, '$1') : m[5];
  return { 0: m[2], 1: m[3], ip: m[1], at: m[4], request, status: +m[6], size: +m[7] };
}

const accessLines = () => logLines(200_000).join('\n').split('\n');
const weighPlain = ({ ip, at, request, status, size }) => ip.length + at.length + request.length + status + size;
const weigh = ({ ip, at, request, status, size }) => ip.length + (at % 1e6) + request.length + status + size.length;

const localLines = () =>
  Array.from(
    { length: 200_000 },
    (_, n) => `${new Date(Date.UTC(2024, 0) + n * 157_000).toISOString().slice(0, 19)} up`,
  )
    .join('\n')
    .split('\n');
const weighMinutes = ({ at }) => at % 3_600_000;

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
        1.5,
      ],
    ],
  },
  {
    name: 'parse on 200,000 access-log lines',
    input: accessLines,
    ours: (lines) => digest(lines, k.parse(TEMPLATE), weigh),
    peers: [
      [
        'a RegExp with conversions',
        (lines) => digest(lines, rx.pipe(rx.map(parseByHand), rx.filter(Boolean)), weigh),
        0.8,
      ],
    ],
  },
  {
    name: 'parse on 200,000 access-log lines, the date left as text',
    input: accessLines,
    ours: (lines) => digest(lines, k.parse(PLAIN_TEMPLATE), weighPlain),
    peers: [
      ['a RegExp', (lines) => digest(lines, rx.pipe(rx.map(parsePlainByHand), rx.filter(Boolean)), weighPlain), 0.7],
    ],
  },
  {
    name: 'parse on 200,000 access-log lines, the request read with q',
    input: accessLines,
    ours: (lines) => digest(lines, k.parse(QUOTED_TEMPLATE), weighPlain),
    peers: [
      ['a RegExp', (lines) => digest(lines, rx.pipe(rx.map(parseQuotedByHand), rx.filter(Boolean)), weighPlain), 0.7],
    ],
  },
  {
    name: 'parse with timeZone on 200,000 dates of a year',
    input: localLines,
    // The sides differ by whole hours, which the weight leaves out.
    ours: (lines) => digest(lines, k.parse('{at:ti} {text}', { timeZone: 'Europe/London' }), weighMinutes),
    peers: [['our own without', (lines) => digest(lines, k.parse('{at:ti} {text}'), weighMinutes), 0.7]],
  },
];

/** 2,000 chunks of 64 kB, each with a session of its own. */
function* sessionChunks() {
  for (let session = 0; session < 2000; session++) {
    const line = `session=${String(session).padStart(32, '0')} GET /api/orders/1042 200\n`;
    yield Buffer.from(line.repeat(65_536 / line.length));
  }
}

function* endlessLine() {
  const zeros = Buffer.alloc(65_536);
  for (let chunk = 0; chunk < 5000; chunk++) yield zeros;
  yield '\nend';
}

export const MEMORY = {
  'lines, parse, count of 2,000 sessions in a 130 MB log': () =>
    last(
      sessionChunks(),
      k.lines(),
      k.parse('session={session} {request}'),
      k.count((r) => r.session),
    ).overall.length,
  'multiline on 5M lines of which none starts an entry': () =>
    last(
      rx.range(0, 5 * MILLION),
      k.map((n) => `  at frame ${n}`),
      k.multiline(/^\S/),
    ).length,
  'lines that skips a line of 330 MB': () => last(endlessLine(), k.lines({ overlong: 'skip' })),
  'lines with a separator, on 330 MB of CRs': () =>
    last(Array.from({ length: 5000 }).fill('\r'.repeat(65_536)), k.append('\nend'), k.lines({ separator: '\n' })),
  'lines that truncates a line of 330 MB': () => last(endlessLine(), k.lines({ overlong: 'truncate' })),
};
