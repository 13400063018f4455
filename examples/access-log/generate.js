// Usage: node examples/access-log/generate.js [lines] > access.log
import { fileURLToPath } from 'node:url';

const PATHS = ['/', '/login', '/search?q=rxjs', '/api/orders', '/api/orders/1042', '/static/app.js'];
const STATUSES = [200, 200, 200, 200, 200, 200, 200, 200, 301, 304, 404, 500, 503];

/** Made-up lines in the Common Log Format, the same on every call. One in fifty is not a request. */
export function logLines(count) {
  let seed = 2024;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (choices) => choices[below(choices.length)];
  return Array.from({ length: count }, (_, index) => {
    if (index % 50 === 49) return '-- log rotated --';
    const [, day, month, year, time] = new Date(Date.UTC(2024, 2, 1) + index * 7000).toUTCString().split(' ');
    const request = `${pick(['GET', 'GET', 'GET', 'POST'])} ${pick(PATHS)} HTTP/1.1`;
    return `192.0.2.${below(255)} - - [${day}/${month}/${year}:${time} +0100] "${request}" ${pick(STATUSES)} ${below(50_000)}`;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(logLines(Number(process.argv[2] ?? 200)).join('\n'));
