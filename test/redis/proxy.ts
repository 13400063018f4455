import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Whether a request runs that script, by its text or by its digest. */
export function runs(request, script) {
  return request.includes(script) || request.includes(createHash('sha1').update(script).digest('hex'));
}

/**
 * A loopback relay in front of the test's server. It awaits `cut(request, reply)` for each reply, and on `true` drops
 * the connection in its place: Redis has then done what it was asked, and the client cannot know.
 * Each new connection goes to `portOf()`.
 */
export async function startProxy(redis, cut, portOf = () => redis.server.port) {
  const sockets = new Set();
  const proxy = createServer((inner) => {
    const outer = connect(portOf(), '127.0.0.1');
    let request = '';
    inner.on('data', (data) => {
      request += data;
      outer.write(data);
    });
    outer.on('data', async (data) => {
      const verdict = cut(request, String(data));
      request = '';
      outer.pause();
      if (await verdict) inner.destroy();
      else inner.write(data);
      outer.resume();
    });
    for (const socket of [inner, outer]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {}).on('close', () => [inner, outer].forEach((each) => each.destroy()));
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  redis.afterTest(() => {
    proxy.close();
    for (const socket of sockets) socket.destroy();
  });
  return `redis://127.0.0.1:${proxy.address().port}`;
}
