// A worker in a process of its own, on the built library. It tells its parent of each batch and of its own misfortune.
import { writeSync } from 'node:fs';
import { streamJob } from 'rxjs-knife/redis';
import CLIENTS from './clients.cjs';
import { ordersJob } from './orders.js';

const { kind, url, stream, options, harm } = JSON.parse(process.argv[2]);
const say = (line) => writeSync(1, `${line}\n`);

let calls = 0;
/** Sends itself `harm.signal` at call number `harm.call` of the hook `harm.during`. */
function maybeHarm(during) {
  if (harm?.during !== during || ++calls !== (harm.call ?? 1)) return;
  say('harmed');
  process.kill(process.pid, harm.signal);
}

const definition = ordersJob({
  onRead(fields) {
    if (fields.poison) process.kill(process.pid, 'SIGKILL');
    maybeHarm('read');
  },
  onMerge: () => maybeHarm('merge'),
});
CLIENTS[kind].connect({ url }).then((client) => {
  streamJob(client, { stream, name: 'job', ...definition })
    .work(options)
    .subscribe(({ entries }) => say(`committed ${entries}`));
  say('started');
});

// It must not outlive the test.
process.stdin.on('close', () => process.exit()).resume();
