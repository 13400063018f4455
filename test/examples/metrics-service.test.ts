import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const folder = mkdtempSync(join(tmpdir(), 'metrics-service-'));
const started = [];
afterAll(() => {
  for (const child of started) child.kill();
  rmSync(folder, { recursive: true, maxRetries: 3 });
});

function start(name, seconds) {
  const args = ['examples/metrics-service/service.js', '--port=0', `--state=${join(folder, name)}`];
  const child = spawn(process.execPath, [...args, `--seconds=${seconds}`], { stdio: ['ignore', 'pipe', 'inherit'] });
  started.push(child);
  const lines = [];
  const reader = createInterface({ input: child.stdout }).on('line', (line) => lines.push(line));
  const closed = once(child, 'close');
  return {
    lines,
    /** The first line that has this text, once it has come. */
    async line(text) {
      const failed = closed.then(() => Promise.reject(new Error(`the service ended without "${text}"`)));
      failed.catch(() => {});
      while (!lines.some((line) => line.includes(text))) await Promise.race([once(reader, 'line'), failed]);
      return lines.find((line) => line.includes(text));
    },
    async get(path) {
      const address = (await this.line('Listening on')).split(' ').at(-1);
      await (await fetch(address + path)).text();
    },
    stop() {
      child.kill('SIGTERM');
      return closed;
    },
  };
}

test('it shows the open window, and goes on with it after SIGTERM', async () => {
  const forever = 1e10;
  const first = start('open.json', forever);
  await first.get('/a');
  await first.get('/b');
  await first.line('so far {"requests":2,"paths":2}');
  expect(await first.stop()).toEqual([0, null]);

  const second = start('open.json', forever);
  await second.get('/a');
  expect(await second.line('so far')).toBe('1970-01-01T00:00:00.000Z so far {"requests":3,"paths":2}');
  await second.stop();
});

test('it writes each quiet window once, those of its downtime too', async () => {
  const lines = [];
  for (let run = 0; run < 2; run++) {
    const service = start('quiet.json', 0.05);
    await service.line('Listening on');
    await service.line('closed');
    await service.stop();
    lines.push(...service.lines.filter((line) => line.includes('closed')));
  }
  const first = Date.parse(lines[0].split(' ')[0]);
  const zero = (_, n) => `${new Date(first + 50 * n).toISOString()} closed {"requests":0,"paths":0}`;
  expect(lines).toEqual(lines.map(zero));
});
