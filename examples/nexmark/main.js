// Runs the queries of NEXMark on generated events, and prints how many events a second each takes.
//
// Usage: node examples/nexmark/main.js [--events 500000] [q5 q7 ...]
import { parseArgs } from 'node:util';
import { from, lastValueFrom } from 'rxjs';
import { size } from 'rxjs-knife';
import { auctionEvents } from './events.js';
import * as queries from './queries.js';

const ALL = Array.from({ length: 23 }, (_, n) => `q${n}`);

function refuse(message) {
  console.error(`${message}\nUsage: node examples/nexmark/main.js [--events 500000] [q5 q7 ...]`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ options: { events: { type: 'string', default: '500000' } }, allowPositionals: true });
  } catch (error) {
    refuse(error.message);
  }
}

const { values, positionals } = readArguments();
const count = Number(values.events);
if (!Number.isInteger(count) || count < 1) refuse(`--events must be a whole number from 1, got ${values.events}`);
for (const name of positionals) if (!ALL.includes(name)) refuse(`There is no query ${name}. They are q0 to q22.`);

const figure = (n) => Math.round(n).toLocaleString('en');
const print = (name, results, rate, note) =>
  console.log(`${name.padEnd(5)} ${results.padStart(10)} ${rate.padStart(16)}  ${note}`.trimEnd());

const events = auctionEvents({ count });
print('Query', 'Results', 'Events a second', '');
for (const name of positionals.length > 0 ? positionals : ALL) {
  const start = performance.now();
  const results = await lastValueFrom(from(events).pipe(queries[name], size()));
  const seconds = (performance.now() - start) / 1000;
  print(name, figure(results), figure(count / seconds), queries.UNBOUNDED.includes(name) ? 'unbounded' : '');
}
