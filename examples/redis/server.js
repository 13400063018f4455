// A redis-server of one's own, on a free loopback port and with its files in a temporary folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Ends a child process, and waits until it has gone. */
export async function kill(child) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** Starts a server with these settings, such as `{ appendonly: 'yes' }`. Given the lines for one, it is a sentinel. */
export async function startServer(settings = {}, sentinelLines = undefined) {
  const dir = mkdtempSync(join(tmpdir(), 'rxjs-knife-redis-'));
  const port = await freePort();
  const all = { bind: '127.0.0.1', port, dir, ...(sentinelLines ? {} : { save: '' }), ...settings };
  const args = Object.entries(all).flatMap(([name, value]) => [`--${name}`, String(value)]);
  if (sentinelLines) {
    writeFileSync(join(dir, 'sentinel.conf'), sentinelLines.join('\n'));
    args.unshift(join(dir, 'sentinel.conf'), '--sentinel');
  }

  let child;
  const cleanUp = () => {
    child.kill('SIGKILL');
    rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  };
  const server = {
    port,
    url: `redis://127.0.0.1:${port}`,
    start: () => untilReady((child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] }))),
    /** Kills it and keeps its files, for another `start`. */
    crash: () => kill(child),
    async stop() {
      await kill(child);
      process.off('exit', cleanUp);
      cleanUp();
    },
  };
  process.on('exit', cleanUp);
  await server.start();
  return server;
}

function untilReady(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (text) => {
      log += text;
      if (/Ready to accept connections|Sentinel ID is/.test(log)) resolve();
    });
    child.on('error', (cause) => reject(new Error('Cannot run redis-server. Is it installed?', { cause })));
    child.on('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
  });
}
