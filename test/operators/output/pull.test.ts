import { PassThrough, Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../../src/index.js';
import { even, numbers, run, RUNS, SEED } from '../../support/run.js';

const boom = new Error('boom');
const DONE = { done: true, value: undefined };
const iteratorOf = (iterable) => iterable[Symbol.asyncIterator]();
const failAt = (bad) =>
  k.map((n) => {
    if (n === bad) throw boom;
    return n;
  });

/** The arrays of a loop, and then its error, if it has one. */
async function arraysOf(iterable) {
  const arrays = [];
  try {
    for await (const array of iterable) arrays.push(array);
  } catch (error) {
    arrays.push(error);
  }
  return arrays;
}

/** An endless input that notes what is done to it. */
async function* counting(log) {
  try {
    for (let n = 1; ; n++) {
      log.push(`read ${n}`);
      yield n;
    }
  } finally {
    await turn();
    log.push('closed');
  }
}

test('each array has what one item gave, and is never empty', async () => {
  expect(await arraysOf(k.pull(Readable.from(['a\nb', 'c', '\nd\ne']), k.lines()))).toEqual([
    ['a'],
    ['bc', 'd'],
    ['e'],
  ]);
  expect(await arraysOf(k.pull([]))).toEqual([]);
  expect(await arraysOf(k.pull([1], k.prepend(0), k.append(2, 3)))).toEqual([[0], [1], [2, 3]]);
});

test('it reads only while the loop waits, and break closes the input', async () => {
  const log = [];
  const evens = k.pull(counting(log), k.filter(even));
  await turn();
  for await (const [n] of evens) {
    await turn();
    log.push(`wrote ${n}`);
    if (n === 4) break;
  }
  expect(log).toEqual(['read 1', 'read 2', 'wrote 2', 'read 3', 'read 4', 'wrote 4', 'closed']);
});

test.each([
  ['ends early', k.first(2), [[1], [2]]],
  ['ends early, and answers later', rx.pipe(k.first(2), k.sum(), rx.delay(5)), [[3]]],
  ['fails', failAt(2), [[1], boom]],
])('an operator that %s closes the input', async (_, operator, arrays) => {
  const log = [];
  expect(await arraysOf(k.pull(counting(log), operator))).toEqual(arrays);
  expect(log).toEqual(['read 1', 'read 2', 'closed']);
});

describe('errors', () => {
  function* failing() {
    yield 1;
    throw boom;
  }

  test('one comes after the results before it, and only once', async () => {
    const arrays = iteratorOf(k.pull([[1, 2, 3]], k.merge(), failAt(3)));
    expect((await arrays.next()).value).toEqual([1, 2]);
    await expect(arrays.next()).rejects.toBe(boom);
    expect(await arrays.next()).toEqual(DONE);
  });

  test('a loop that leaves before one does not get it', async () => {
    const arrays = iteratorOf(k.pull([[1, 2]], k.merge(), failAt(2)));
    await arrays.next();
    expect(await arrays.return()).toEqual(DONE);
  });

  test('that of the input goes through the operators', async () => {
    const rescue = rx.catchError(() => rx.of(0));
    expect(await arraysOf(k.pull(failing()))).toEqual([[1], boom]);
    expect(await arraysOf(k.pull(failing(), rescue))).toEqual([[1], [0]]);
    expect(await arraysOf(k.pull(new ReadableStream({ pull: (stream) => stream.error(boom) }), rescue))).toEqual([[0]]);
  });

  test('a failure to close is thrown, unless there is another error', async () => {
    const stuck = new Error('stuck');
    const input = {
      [Symbol.asyncIterator]: () => ({ next: () => ({ value: 1 }), return: () => Promise.reject(stuck) }),
    };
    expect(await arraysOf(k.pull(input, k.first()))).toEqual([[1], stuck]);
    expect(await arraysOf(k.pull(input, failAt(1)))).toEqual([boom]);
  });

  test('a Node stream that fails before its first read does not end the process', async () => {
    const [waiting, closed] = [0, 1].map(() => new Readable({ construct: (done) => done(boom) }));
    const arrays = iteratorOf(k.pull(waiting, k.prepend('heading')));
    expect((await arrays.next()).value).toEqual(['heading']);
    expect(await arraysOf(k.pull(closed, k.first(0)))).toEqual([]);
    await turn();
    await expect(arrays.next()).rejects.toBe(boom);
  });

  test('a web stream that fails behind the last item that was wanted is no error', async () => {
    const input = new ReadableStream({ start: (stream) => stream.enqueue(1), pull: (stream) => stream.error(boom) });
    expect(await arraysOf(k.pull(input, k.first()))).toEqual([[1]]);
  });

  test('bad arguments are named', async () => {
    expect(() => k.pull(rx.of(1))).toThrow('pull: the input must be an iterable, an async iterable or a stream');
    expect(() => k.pull([], 5)).toThrow('pull: an operator must be a function, got 5');
    const stream = new PassThrough();
    expect((await arraysOf(k.pull(stream, () => 5)))[0].message).toMatch('pull: expected an operator');
    expect(stream.destroyed).toBe(true);
  });
});

describe.each([
  [
    'a Node stream',
    () => {
      const input = new PassThrough({ objectMode: true });
      return { input, send: (n) => input.write(n), isClosed: () => input.destroyed };
    },
  ],
  [
    'a web stream',
    () => {
      let [controller, isCancelled] = [undefined, false];
      const input = new ReadableStream({ start: (given) => (controller = given), cancel: () => (isCancelled = true) });
      return { input, send: (n) => controller.enqueue(n), isClosed: () => isCancelled && !input.locked };
    },
  ],
])('%s that has gone quiet', (_, open) => {
  test('gives what a timer emits, loses no later item, and is closed by break', async () => {
    const { input, send, isClosed } = open();
    const seen = [];
    send(1);
    for await (const [n] of k.pull(input, rx.delay(1))) {
      seen.push(n);
      if (n === 2) break;
      send(2);
      await turn();
    }
    expect([seen, isClosed()]).toEqual([[1, 2], true]);
  });

  test.each([
    ['at once', k.first(0)],
    ['during a read', rx.takeUntil(rx.timer(1))],
  ])('is closed by an operator that ends %s', async (_, operator) => {
    const { input, isClosed } = open();
    expect([await arraysOf(k.pull(input, operator)), isClosed()]).toEqual([[], true]);
  });

  test('is closed by return, which ends a pending next', async () => {
    const { input, isClosed } = open();
    const arrays = iteratorOf(k.pull(input));
    expect([await Promise.all([arrays.next(), arrays.return()]), isClosed()]).toEqual([[DONE, DONE], true]);
  });
});

test('a generator that never answers does not hold up the end', async () => {
  async function* silent() {
    yield await new Promise(() => {});
  }
  for (const input of [silent(), ReadableStream.from(silent())]) {
    expect(await arraysOf(k.pull(input, rx.takeUntil(rx.timer(1))))).toEqual([]);
  }
});

test('one branch of a web stream is left without waiting for the other', async () => {
  const [one, other] = ReadableStream.from([1, 2, 3, 4, 5]).tee();
  expect(await arraysOf(k.pull(one, k.first()))).toEqual([[1]]);
  expect(await arraysOf(k.pull(other, k.sum()))).toEqual([[15]]);
});

test('a web stream is unlocked once it has ended or failed', async () => {
  const [ending, failing] = [ReadableStream.from([1, 2]), new ReadableStream({ pull: (stream) => stream.error(boom) })];
  expect([await arraysOf(k.pull(ending)), await arraysOf(k.pull(failing))]).toEqual([[[1], [2]], [boom]]);
  expect([ending.locked, failing.locked]).toEqual([false, false]);
});

test('no item is lost while the operators are away from their source', async () => {
  const late = (source) => rx.concat(rx.timer(1).pipe(rx.ignoreElements()), source);
  expect(await arraysOf(k.pull([1, 2], late))).toEqual([[1], [2]]);

  const [leave, comeBack, input] = [new rx.Subject(), new rx.Subject(), new PassThrough({ objectMode: true })];
  const arrays = arraysOf(k.pull(input, rx.takeUntil(leave), rx.repeat({ count: 2, delay: () => comeBack })));
  leave.next();
  input.end(7);
  await turn();
  comeBack.next();
  expect(await arrays).toEqual([[7]]);
});

test('each loop is a new subscription, and calls of next are answered in turn', async () => {
  const totals = k.pull([1, 2], k.running(k.sum()));
  expect(await arraysOf(totals)).toEqual([[1], [3]]);
  const again = iteratorOf(totals);
  const answers = await Promise.all([again.next(), again.next(), again.next()]);
  expect(answers.map(({ value }) => value)).toEqual([[1], [3], undefined]);
});

test('a checkpoint that is saved between two arrays loses and repeats nothing', async () => {
  const windows = (checkpoint) => k.perWindow({ time: 6, every: 2, timestamp: rx.identity, checkpoint }, k.collect());
  const times = [0, 1, 3, 9, 10, 11, 30, 31];
  const written = [];
  let [saved, position] = [undefined, 0];
  function* unread() {
    while (position < times.length) yield times[position++];
  }
  while (position < times.length) {
    const checkpoint = k.checkpoint(saved);
    for await (const results of k.pull(unread(), windows(checkpoint))) {
      await turn();
      written.push(...results);
      saved = JSON.parse(JSON.stringify(checkpoint.save()));
      break;
    }
  }
  expect(written).toEqual(run(times, windows()));
});

test('any chain gives what a pipe does', async () => {
  const operator = fc.constantFrom(
    k.filter(even),
    k.first(4),
    k.last(3),
    k.prepend(7),
    k.running(k.sum()),
    rx.concatMap((n) => [n, n]),
    rx.concatMap(async (n) => n + 1),
  );
  const property = fc.asyncProperty(fc.nat(12), fc.array(operator, { maxLength: 4 }), async (count, operators) => {
    const arrays = await arraysOf(k.pull(numbers(count), ...operators));
    expect(arrays).not.toContainEqual([]);
    expect(arrays.flat()).toEqual(await rx.firstValueFrom(rx.from(numbers(count)).pipe(...operators, rx.toArray())));
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS });
});
