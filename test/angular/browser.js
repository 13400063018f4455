import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, delimiter, extname, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };

export function launch() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROME_BIN ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error(`None of ${NAMES.join(', ')} is on PATH. Install one, or set CHROME_BIN.`);
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return chromium.launch({ executablePath, args });
}

/** Serves the files of a flat folder on a free local port. Any other request goes to `answer`. */
export async function serve(folder, answer = (_, response) => response.writeHead(404).end()) {
  const server = createServer((request, response) => {
    const file = join(folder, basename(request.url) || 'index.html');
    if (existsSync(file)) response.writeHead(200, { 'content-type': TYPES[extname(file)] }).end(readFileSync(file));
    else answer(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
