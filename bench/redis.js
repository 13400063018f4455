// Usage: npm run bench:redis [-- singly packed memory keys]. It starts a redis-server of its own.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { Redis } from 'ioredis';
import { createClient } from 'redis';
import { firstValueFrom, take, toArray } from 'rxjs';
import { approxDistinct, approxQuantile, size, sum, summary } from 'rxjs-knife';
import { streamJob } from 'rxjs-knife/redis';
import { kill, startServer } from '../examples/redis/server.js';
import { MILLION } from './support.js';
import { header, print, verdict } from './table.js';

const HEAP_MB = 64;
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const BATCH_SIZE = 200;
const TARGET = 0.5;
const LONGEST_SCRIPT_MS = 100;

const price = (order) => order.price;
const AGGREGATES = {
  sum: summary({ n: size(), total: sum(price) }),
  sketches: summary({ n: size(), p95: approxQuantile(0.95, price), buyers: approxDistinct((order) => order.user) }),
};

/** A thousand orders a second from 20 shops, in windows of a minute. */
const orderAt = (i) => ({ at: i - (i % 7) * 100, shop: `shop ${i % 20}`, user: (i * 7919) % 50_000, price: i % 997 });
const read = (fields) => JSON.parse(fields.orders);
const window = { time: 60_000, grace: 1000, timestamp: (order) => order.at, key: (order) => order.shop };

/** The other sides, and the bare loop, use the `redis` package. */
const ON_IOREDIS = 'sum, on ioredis';

const jobOf = (client, name, side) =>
  streamJob(client, {
    stream: 'orders',
    name,
    read,
    window,
    aggregate: AGGREGATES[side === ON_IOREDIS ? 'sum' : side],
  });

/** One worker, or the loop that it is measured against. It starts at the parent's word. */
async function child({ url, name, side }) {
  const client = side === ON_IOREDIS ? new Redis(url) : await createClient({ url }).connect();
  process.on('disconnect', () => process.exit());
  process.send('ready');
  await once(process, 'message');
  if (side !== 'bare') return jobOf(client, name, side).work({ batchSize: BATCH_SIZE }).subscribe();

  let things = 0;
  for (;;) {
    const reply = await client.xReadGroup(name, `${process.pid}`, { key: 'orders', id: '>' }, { COUNT: BATCH_SIZE });
    if (!reply) return process.send(things);
    const [{ messages }] = reply;
    for (const { message } of messages) things += read(message).length;
    await client.xAck(
      'orders',
      name,
      messages.map(({ id }) => id),
    );
  }
}

async function fill(client, events, packed) {
  await client.flushAll();
  for (let from = 0; from < events; from += 20_000) {
    const added = Array.from({ length: 20_000 / packed }, (_, entry) => {
      const orders = Array.from({ length: packed }, (_, i) => orderAt(from + entry * packed + i));
      return client.xAdd('orders', '*', { orders: JSON.stringify(orders) });
    });
    await Promise.all(added);
  }
}

/** The CPU time of the thread that runs commands, in ms. */
async function redisTime(client) {
  const times = (await client.info('cpu')).matchAll(/^used_cpu_(?:sys|user)_main_thread:(.*)$/gm);
  return [...times].reduce((total, [, seconds]) => total + seconds * 1000, 0);
}

/** Looks at a job's lease now and then. The function that it gives stops that, and tells how often it was held. */
function watchLease(client, name) {
  const looks = [];
  const timer = setInterval(() => looks.push(client.exists(`{orders}:${name}:lease`)), 10);
  return async () => {
    clearInterval(timer);
    return (await Promise.all(looks)).filter(Boolean).length / looks.length;
  };
}

let runs = 0;

/** Works through the whole stream, up to the last stored result. It gives `undefined` if a worker dies. */
async function measure({ client, url }, { side, workers, events }, execArgv = []) {
  const name = `run${++runs}`;
  const task = JSON.stringify({ url, name, side });
  const children = Array.from({ length: workers }, () =>
    fork(new URL(import.meta.url), ['--child', task], { execArgv }),
  );
  await Promise.all(children.map((each) => once(each, 'message')));
  if (side === 'bare') await client.xGroupCreate('orders', name, '0');

  const before = { ms: performance.now(), redisMs: await redisTime(client) };
  const leaseShare = watchLease(client, name);
  for (const each of children) each.send('go');
  const done =
    side === 'bare' ? Promise.all(children.map((each) => once(each, 'message'))) : jobOf(client, name, side).flush();
  const counts = await Promise.race([done, ...children.map((each) => once(each, 'exit').then(() => 'died'))]);
  const spent = { ms: performance.now() - before.ms, redisMs: (await redisTime(client)) - before.redisMs };
  const combining = await leaseShare();
  await Promise.all(children.map(kill));
  if (counts === 'died') return undefined;

  const counted = side === 'bare' ? counts.map(([things]) => things) : await countsOf(client, name, side);
  const total = counted.reduce((a, b) => a + b);
  if (total !== events) throw new Error(`${side} counted ${total} of ${events} events`);
  return { ...spent, combining };
}

async function countsOf(client, name, side) {
  const windows = await client.xLen(`{orders}:${name}:results`);
  const results = await firstValueFrom(jobOf(client, name, side).results().pipe(take(windows), toArray()));
  return results.map(({ value }) => value.n);
}

const rounded = (n) => Number(n.toPrecision(3)).toLocaleString('en');

async function speed(redis, { packed, events, sides }) {
  const batches = events / packed / BATCH_SIZE;
  const before = await redisTime(redis.client);
  await fill(redis.client, events, packed);
  const adding = ((await redisTime(redis.client)) - before) / batches;
  console.log(`\nEvents an entry: ${packed}. Adding a batch of entries takes Redis ${adding.toFixed(2)} ms of CPU.`);

  header('Workers', 'Work', 'Events a second', 'Of the bare loop', "Redis's CPU a batch", 'Time spent combining');
  for (const workers of [1, 2]) {
    // The best of several rounds. The sides take turns, so that a slow spell falls on them all.
    const best = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const side of sides) {
        const spent = await measure(redis, { side, workers, events });
        if (!spent) throw new Error(`A worker of ${side} died`);
        if (!best[side] || spent.ms < best[side].ms) best[side] = spent;
      }
    }
    for (const [side, { ms, redisMs, combining }] of Object.entries(best)) {
      const ratio = best.bare.ms / ms;
      const hasTarget = packed > 1 && side === 'sum';
      print(
        workers,
        side,
        rounded((events / ms) * 1000),
        verdict(`${ratio.toFixed(2)}×`, !hasTarget || ratio >= TARGET),
        `${(redisMs / batches).toFixed(1)} ms`,
        side === 'bare' ? '' : `${Math.round(100 * combining)}%`,
      );
    }
  }
}

const singly = (redis) => speed(redis, { packed: 1, events: 200_000, sides: ['bare', 'sum', ON_IOREDIS] });
const packed = (redis) =>
  speed(redis, { packed: 100, events: 4 * MILLION, sides: ['bare', 'sum', ON_IOREDIS, 'sketches'] });

async function memory(redis) {
  header('A backlog of five million events', `A worker fits a ${HEAP_MB} MB heap`);
  const events = 5 * MILLION;
  await fill(redis.client, events, 100);
  for (const side of Object.keys(AGGREGATES)) {
    const fits = !!(await measure(redis, { side, workers: 1, events }, [`--max-old-space-size=${HEAP_MB}`]));
    print(side, verdict(fits ? 'yes' : 'no', fits));
  }
}

/** One window with an order from each of many shops. */
async function keys({ client }) {
  const shops = 100_000;
  header('A window of 100,000 keys', 'Keys an entry', 'Longest script', 'Seconds in all');
  await client.configSet({ 'slowlog-log-slower-than': '1000', 'slowlog-max-len': '100000' });
  for (const [side, packed] of [
    ['sum', 500],
    ['sketches', 500],
    ['sum', shops],
    ['sketches', shops],
  ]) {
    await client.flushAll();
    for (let from = 0; from < shops; from += packed) {
      const orders = Array.from({ length: packed }, (_, i) => ({ ...orderAt(from + i), at: 0, shop: from + i }));
      await client.xAdd('orders', '*', { orders: JSON.stringify(orders) });
    }
    await client.sendCommand(['SLOWLOG', 'RESET']);
    const job = jobOf(client, 'keys', side);
    const started = performance.now();
    const worker = job.work({ batchSize: BATCH_SIZE }).subscribe();
    await job.flush();
    const seconds = (performance.now() - started) / 1000;
    worker.unsubscribe();

    const slow = await client.sendCommand(['SLOWLOG', 'GET', '-1']);
    const longest = Math.max(...slow.map(([, , microseconds]) => microseconds / 1000));
    const counts = await countsOf(client, 'keys', side);
    if (counts.length !== shops || counts.some((n) => n !== 1)) throw new Error(`${side} has wrong counts`);
    print(side, rounded(packed), verdict(`${longest.toFixed(0)} ms`, longest <= LONGEST_SCRIPT_MS), seconds.toFixed(1));
  }
}

async function main(words) {
  const server = await startServer();
  const client = await createClient({ url: server.url }).connect();
  const [version] = /(?<=redis_version:).*/.exec(await client.info('server'));
  console.log(`Node ${process.version}, Redis ${version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const part of [singly, packed, memory, keys]) {
    if (words.length === 0 || words.includes(part.name)) await part({ client, url: server.url });
  }
  client.destroy();
  await server.stop();
}

const args = process.argv.slice(2);
await (args[0] === '--child' ? child(JSON.parse(args[1])) : main(args));
