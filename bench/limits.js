import { createReadStream } from 'node:fs';
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { TOPIC_MEMORY } from './rows/index.js';
import { TEMPLATE, writeLog } from './rows/logs.js';
import { fractions, last, MILLION, numbers } from './support.js';

/** Jobs that must finish in a small heap, or in one of `heap` MB. Each holds on to its state to the end. */
export const MEMORY = {
  ...TOPIC_MEMORY,
  'sum of 10M values': () => last(rx.range(0, 10 * MILLION), k.sum()),
  'average of 10M values': () => last(rx.range(0, 10 * MILLION), k.average()),
  'moving(1000, median()) on 10M rising values': () => last(rx.range(0, 10 * MILLION), k.moving(1000, k.median())),
  'perKey with maxKeys 1,000 on 10M new keys': () =>
    last(rx.range(0, 10 * MILLION), k.perKey(rx.identity, k.sum(), { maxKeys: 1000 })),
  'lines, parse, binarySwitch, sum on a 300 MB log': () =>
    rx.lastValueFrom(
      rx.from(createReadStream(writeLog(300))).pipe(
        k.lines(),
        k.parse(TEMPLATE, { search: true }),
        k.binarySwitch((r) => r.status >= 500, 1, 0),
        k.sum(),
      ),
    ),
  '5M objects through bufferSize 1,000, with a baseline, a step and subscribers': () => {
    const subject = new k.KnifeSubject({ bufferSize: 1000 });
    subject.next({ n: -1 });
    subject.snapshot().step(k.filter(({ n }) => n % 2 === 0));
    subject.subscribe(() => {});
    subject.snapshots$.subscribe((snapshot) => snapshot.canUndo);
    for (let n = 0; n < 5 * MILLION; n++) {
      subject.next({ n, label: `event ${n}` });
      if (n % 1000 === 0) subject.toArray();
    }
    return [subject.length, subject.baseline().length];
  },
};

const UNDO_ALL = { snapshots: Infinity };

/** Jobs that are timed at a size and at ten times that size: `[size, input, job]`. */
export const GROWTH = {
  'flatten, wide': [50_000, (n) => [numbers(n)], (input) => last(input, k.flatten())],
  'flatten, deep': [5_000, (n) => [numbers(n).reduce((inner) => [inner], 0)], (input) => last(input, k.flatten())],
  last: [100_000, numbers, (input) => last(input, k.last(input.length / 2))],
  sort: [100_000, fractions, (input) => last(input, k.sort())],
  'adding cases to a switch': [
    10_000,
    numbers,
    (input) => input.reduce((block, _, n) => block.case(n, n), k.switchBlock()).resolve(1),
  ],
  'twelve fields, no match': [
    10_000,
    (n) => [`${'a '.repeat(n / 2)}!`],
    (input) => last(input, k.parse(`${'{} '.repeat(11)}{:d}!`)),
  ],
  'nine stars, no match': [
    10_000,
    (n) => ['a'.repeat(n)],
    (input) => last(input, k.pattern(`${'*a'.repeat(8)}*b`, { type: 'glob' })),
  ],
  'multiline, the lines of one entry': [
    10_000,
    (n) => numbers(n).map((frame) => `  at frame ${frame}`),
    (input) => last(input, k.multiline(/^\S/, { maxLength: Infinity })).length,
  ],
  'save and restore, each value undoable': [
    5_000,
    (n) => numbers(n).reduce((subject, value) => (subject.next(value), subject), new k.KnifeSubject(UNDO_ALL)),
    (subject) => new k.KnifeSubject(UNDO_ALL).restore(subject.save()).length,
  ],
  append: [10_000, numbers, (input) => input.reduce((subject, n) => subject.append(n), new k.KnifeSubject()).toArray()],
};
