// Starts a Redis server, two workers and a producer, kills one worker, and prints windows and the job's status.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { firstValueFrom, from, take, tap, toArray } from 'rxjs';
import { perWindow } from 'rxjs-knife';
import { aggregate, connect, window } from './job.js';
import { kill, startServer } from './server.js';

const COUNTRIES = ['NO', 'PT', 'JP'];
const OPENING = Date.UTC(2026, 0, 5, 9);

/** Five minutes of generated orders, each up to four seconds out of order. */
const orders = Array.from({ length: 60_000 }, (_, i) => ({
  at: OPENING + i * 5 - (i > 1000 ? Math.floor(Math.random() * 4000) : 0),
  country: COUNTRIES[Math.floor(Math.random() ** 1.5 * COUNTRIES.length)],
  user: Math.floor(Math.random() * 5000),
  cents: 100 + Math.floor(Math.random() * 9900),
}));

async function produce(client, some) {
  for (let i = 0; i < some.length; i += 100) {
    await client.xAdd('orders', '*', { orders: JSON.stringify(some.slice(i, i + 100)) });
    await sleep(5);
  }
}

const clockTime = (time) => new Date(time).toISOString().slice(11, 16);

function print({ start, key, value }) {
  const figures = [value.orders, Math.round(value.cents / 100), value.buyers];
  const columns = figures.map((figure) => figure.toLocaleString('en').padStart(10));
  console.log(`${clockTime(start)}   ${key}     ${columns.join('')}`);
}

async function printStatus(job) {
  const { waiting, pending, workers, closedUntil } = await job.status();
  const closed = closedUntil === undefined ? 'nothing closed' : `closed until ${clockTime(closedUntil)}`;
  console.log(`-- Status: ${waiting} waiting, ${pending} pending, ${workers} workers, ${closed}.`);
}

const byWindow = (windows) => new Map(windows.map(({ start, key, value }) => [`${start} ${key}`, value]));

const server = await startServer().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
const { client, job } = await connect(server.url);
const workers = [1, 2].map(() => fork(new URL('worker.js', import.meta.url), [server.url]));
const started = workers.map((worker) => once(worker, 'message'));
const [doomed] = workers;

const alone = await firstValueFrom(from(orders).pipe(perWindow(window, aggregate), toArray()));
console.log(`Redis is at ${server.url}, with two workers.\n\nMinute  Country    Orders     Sales    Buyers`);
const shared = firstValueFrom(job.results().pipe(tap(print), take(alone.length), toArray()));

await Promise.all(started);
const reporter = setInterval(() => printStatus(job), 700);
await produce(client, orders.slice(0, 30_000));
// Frozen while it waits for entries, it is given one more, and dies holding it.
doomed.kill('SIGSTOP');
await produce(client, orders.slice(30_000, 31_000));
await kill(doomed);
console.log('-- One worker is killed. The other takes over what it held. The status counts it for a minute more.');
await printStatus(job);
await produce(client, orders.slice(31_000));
await job.flush();
clearInterval(reporter);

const same = isDeepStrictEqual(byWindow(await shared), byWindow(alone));
await printStatus(job);
console.log(`-- Trimmed ${await job.trim()} entries that are done.`);
console.log(same ? `\nAll ${alone.length} windows are as one process gives them.` : '\nThe windows differ!');
process.exitCode = same ? 0 : 1;

await Promise.all(workers.map(kill));
await client.close();
await server.stop();
