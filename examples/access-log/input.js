import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { createGunzip } from 'node:zlib';
import { showProgress } from './terminal.js';

export const nameOf = (path) => (path === '-' ? 'standard input' : path);

/** The bytes of a file, or of standard input for `-`. Gzip is known by its first two bytes, and is decompressed. */
export async function* chunksOf(path) {
  const stored = storedChunks(path);
  let head = Buffer.alloc(0);
  while (head.length < 2) {
    const { done, value } = await stored.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole() {
    yield head;
    yield* stored;
  }
  const isGzip = head[0] === 0x1f && head[1] === 0x8b;
  // An error also ends the stream that `pipeline` returns, so its callback has nothing to do.
  yield* isGzip ? pipeline(whole, createGunzip({ chunkSize: 65_536 }), () => {}) : whole();
}

async function* storedChunks(path) {
  // A pipe has no size.
  const size = path === '-' ? 0 : (await stat(path)).size;
  let read = 0;
  for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
    read += chunk.length;
    const share = size >= read ? `, ${Math.floor((100 * read) / size)}%` : '';
    showProgress(`${basename(nameOf(path))}: ${(read / 1e6).toFixed(1)} MB${share}`);
    yield chunk;
  }
}

/** An error's cause, without the name of the call that met it. */
export function reasonOf({ code, errno, message }) {
  if (code?.startsWith('Z_')) return `damaged gzip data: ${message}`;
  return getSystemErrorMap().get(errno)?.[1] ?? message.replace(/^unicode: /, '');
}
