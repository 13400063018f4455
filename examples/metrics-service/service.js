// A web server that counts its own requests by the minute. It shows the open minute as it fills, writes a zero for a
// quiet one, and after a restart goes on where it stopped.
//
// Usage: node examples/metrics-service/service.js [--port 8080] [--state metrics.json] [--seconds 60]
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { parseArgs } from 'node:util';
import { Subject } from 'rxjs';
import { approxDistinct, checkpoint, perWindow, size, summary } from 'rxjs-knife';

const { values: options } = parseArgs({
  options: {
    port: { type: 'string', default: '8080' },
    state: { type: 'string', default: 'metrics.json' },
    seconds: { type: 'string', default: '60' },
  },
});

const kept = checkpoint(existsSync(options.state) ? JSON.parse(readFileSync(options.state, 'utf8')) : undefined);

function save() {
  // A rename replaces the file at once, so a crash cannot leave half of one.
  writeFileSync(`${options.state}.new`, JSON.stringify(kept.save()), { flush: true });
  renameSync(`${options.state}.new`, options.state);
}

const requests = new Subject();
const counting = requests
  .pipe(
    perWindow(
      { time: options.seconds * 1000, empty: Infinity, early: 250, checkpoint: kept },
      summary({ requests: size(), paths: approxDistinct((request) => request.url) }),
    ),
  )
  .subscribe(({ start, value, final }) => {
    console.log(new Date(start).toISOString(), final ? 'closed' : 'so far', JSON.stringify(value));
    // Saving here too means that a crash loses only the open minute.
    if (final) save();
  });

const server = createServer((request, response) => {
  requests.next(request);
  response.end('Counted\n');
});
server.listen(Number(options.port), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});

function stop() {
  server.close();
  server.closeAllConnections();
  // Completing `requests` would close the open minute for good. Unsubscribing leaves it in the checkpoint.
  counting.unsubscribe();
  save();
}
process.once('SIGTERM', stop).once('SIGINT', stop);
