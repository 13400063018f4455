// The recipes of streams.md and windows.md, as they are printed there, with events out of order and with restarts.
import * as rx from 'rxjs';
import ts from 'typescript';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { numbers, record, run } from '../support/run.js';
import { EXAMPLES } from './examples.js';

/** What an example exports under this name, when it imports these operators. */
function recipe(name, operators = k) {
  const { code } = EXAMPLES.find(({ code }) => new RegExp(`^export (const|async function) ${name}\\b`, 'm').test(code));
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  // The demonstration at its end would use up the checkpoints.
  const { outputText } = ts.transpileModule(code.replace(/^of\(.*/ms, ''), { compilerOptions });
  const exports = {};
  Function('require', 'exports', outputText)((from) => (from === 'rxjs' ? rx : operators), exports);
  return exports[name];
}

/** A recipe in which each operator has a checkpoint of its own, and a function that saves them all. */
function withCheckpoints(name, saved = []) {
  const kept = [];
  const operators = { ...k };
  for (const operator of ['reorder', 'scanByKey', 'joinWithin', 'perWindow']) {
    operators[operator] = (options, ...rest) => {
      kept.push(k.checkpoint(saved[kept.length]));
      return k[operator]({ ...options, checkpoint: kept.at(-1) }, ...rest);
    };
  }
  return { operator: recipe(name, operators), save: () => JSON.parse(JSON.stringify(kept.map((one) => one.save()))) };
}

const reading = (id, seconds, value = 0) => ({ id, at: seconds * 1000, value });
const call = (id, seconds, isRequest) => ({ id, at: seconds * 1000, isRequest });
const tick = (symbol, seconds, price, isQuote) => ({ symbol, at: seconds * 1000, price, isQuote });

const RECIPES = {
  // The reading at 30 s is held up, and still in time.
  silences: {
    events: [reading('a', 0), reading('b', 1), reading('c', 31.5), reading('a', 30), reading('c', 59)],
    gives: [['b', 31_000]],
  },
  alerts: {
    events: [reading('a', 2, 60), reading('a', 1, 95), reading('a', 4, 91), reading('a', 5, 80), reading('a', 9, 99)],
    gives: [
      ['a', 'on'],
      ['a', 'off'],
      ['a', 'on'],
    ],
  },
  // In order of arrival, the 20 would look like a reset.
  rises: {
    events: [reading('a', 1, 10), reading('a', 3, 25), reading('a', 2, 20), reading('b', 7, 5), reading('a', 8, 3)],
    gives: [
      ['a', 10],
      ['a', 5],
      ['a', 3],
    ],
  },
  timeouts: {
    events: [
      call(1, 1),
      call(1, 0, true),
      call(2, 1, true),
      call(3, 2, true),
      call(2, 6.5),
      call(3, 6),
      call(4, 9, true),
    ],
    show: ({ key }) => key,
    gives: [2],
  },
  quoted: {
    events: [
      tick('x', 1, 7),
      tick('x', 2, 8, true),
      tick('x', 5, 9, true),
      tick('x', 4, 8),
      tick('x', 8, 9),
      tick('x', 7, 6, true),
    ],
    show: ([, { trade, quote }]) => [trade.at, quote?.price],
    gives: [
      [1000, undefined],
      [4000, 8],
      [8000, 6],
    ],
  },
  candles: {
    events: [
      tick('x', 2, 5),
      tick('x', 1, 4),
      tick('x', 30, 9),
      tick('x', 60.5, 7),
      tick('x', 59.5, 3),
      tick('x', 59, 1),
    ],
    show: ({ final, value }) => final && Object.values(value).map(({ price }) => price),
    gives: [
      [4, 9, 1, 3],
      [7, 7, 7, 7],
    ],
  },
};

describe.each(Object.entries(RECIPES))('%s', (name, { events, show = rx.identity, gives }) => {
  const shown = (results) => results.map(show).filter(Boolean);

  test('is right for events out of order', () => expect(shown(run(events, recipe(name)))).toEqual(gives));

  test('is right after a restart at any point', () => {
    for (const n of numbers(events.length + 1)) {
      const first = withCheckpoints(name);
      const before = record(rx.concat(events.slice(0, n), rx.NEVER).pipe(first.operator));
      before.stop();
      const after = run(events.slice(n), withCheckpoints(name, first.save()).operator);
      expect(shown([...before.values, ...after])).toEqual(gives);
    }
  });

  test('fails aloud for an event that is later than its grace', () => {
    expect(() => run([...events, events[0]], recipe(name))).toThrow('is late');
  });
});

describe('the log service', () => {
  const LOG = Buffer.from(
    [
      '2024-03-01 12:00:10 ERROR No stock',
      '\tat shop.Orders.place',
      '2024-03-01 12:01:02 INFO Paid',
      '2024-03-01 12:00:59 ERROR Held up',
      '2024-03-01 12:01:30 ERROR No card',
      '\tat shop.Cards.charge',
      '2024-03-01 12:00:20 ERROR Too late',
      '2024-03-01 12:03:30 INFO Sent',
      '2024-03-01 12:04:30 ERROR Lost',
      '2024-03-01 12:05:30 INFO Found',
    ].join('\n'),
  );
  const chunks = (length) =>
    numbers(Math.ceil(LOG.length / length)).map((n) => LOG.subarray(n * length, (n + 1) * length));
  beforeAll(() => jest.spyOn(console, 'warn').mockImplementation(() => {}));
  afterAll(() => jest.restoreAllMocks());

  test.each([7, 50, 120])(
    'stores each minute once if every second commit fails, in chunks of %d bytes',
    async (length) => {
      const countErrors = recipe('countErrors');
      const stored = { minutes: [], state: undefined };
      let [commits, crashes] = [0, 0];
      const commit = async (minutes, state) => {
        await rx.firstValueFrom(rx.timer(1));
        if (++commits % 2 === 0) throw new Error('down');
        stored.minutes.push(...minutes);
        stored.state = JSON.parse(JSON.stringify(state));
      };
      const start = () => countErrors(chunks(length), commit, stored.state);
      await rx.lastValueFrom(rx.defer(start).pipe(rx.tap({ error: () => crashes++ }), rx.retry(9)));

      expect(crashes).toBeGreaterThan(0);
      const minutes = [2, 1, 0, 0, 1, 0].map((errors, n) => [Date.UTC(2024, 2, 1, 11, n), errors]);
      expect(stored.minutes.map(({ start, value }) => [start, value])).toEqual(minutes);
    },
  );
});

describe('what the page warns of', () => {
  const ones = (options) => k.perWindow({ time: 1, timestamp: rx.identity, ...options }, k.size());

  test('a checkpoint that is saved behind concatMap counts queued results as done', async () => {
    const checkpoint = k.checkpoint();
    const write = async (window) => [window.start, checkpoint.save()];
    const slow = rx.concatMap((window) => Promise.resolve(window).then(write));
    const [written, saved] = await rx.firstValueFrom(rx.concat([1, 2, 3], rx.NEVER).pipe(ones({ checkpoint }), slow));
    expect([written, ...run([], ones({ checkpoint: k.checkpoint(saved) }), k.attrs('start'))]).toEqual([1, 3]);
  });

  test('perKey cannot hold a checkpoint', () => {
    expect(() => run([1, 2], k.perKey(rx.identity, ones({ checkpoint: k.checkpoint() })))).toThrow(
      'already has a subscription; give each operator its own',
    );
  });

  test('an input that throws at its end leaves two operators open for the next run', async () => {
    const kept = [k.checkpoint(), k.checkpoint()];
    const [a, b] = [ones({ checkpoint: kept[0] }), ones({ time: 5, checkpoint: kept[1] })];
    const both = rx.connect((events) => rx.merge(events.pipe(a), events.pipe(b)));
    function* paused() {
      yield* [1, 2];
      throw new Error('pause');
    }
    const sizes = [];
    const read = async (input) => {
      for await (const windows of k.pull(input, both)) sizes.push(...windows.map(({ value }) => value));
    };
    await expect(read(paused())).rejects.toThrow('pause');
    await read([2]);
    expect(sizes).toEqual([1, 2, 3]);
  });

  test('idle makes values late while the sink stalls', async () => {
    const scheduler = new HandClock();
    const read = async () => {
      for await (const windows of k.pull([1, 2, 3], ones({ idle: 10, scheduler }))) scheduler.pass(50 * windows.length);
    };
    await expect(read()).rejects.toThrow('index 2 is late');
  });

  test('an expire that always sets a new deadline runs for each period of a gap', () => {
    const calls = {
      initial: () => 0,
      next: (_, t) => ({ until: t + 10 }),
      expire: (_, t) => ({ until: t + 10, emit: [t] }),
    };
    expect(run([0, 995], k.scanByKey({ key: () => 0, timestamp: rx.identity }, calls))).toHaveLength(100);
  });
});
