import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { createGunzip } from 'node:zlib';
import { lastValueFrom, of } from 'rxjs';
import { unicode } from 'rxjs-knife';
import { withAppendedUtf8 } from './appended.js';
import { showProgress } from './terminal.js';

export const nameOf = (path) => (path === '-' ? 'standard input' : path);

/** Enough to tell any format by. */
const HEAD_LENGTH = 16;

/** The contents of a file, or of standard input for `-`, as chunks for `unicode`. Gzip is decompressed. */
export async function* chunksOf(path, encoding) {
  let { head, chunks } = await withHead(storedChunks(path));
  if (head[0] === 0x1f && head[1] === 0x8b) {
    // An error also ends the stream that `pipeline` returns, so its callback has nothing to do.
    const unzipped = pipeline(chunks, createGunzip({ chunkSize: 65_536 }), () => {});
    ({ head, chunks } = await withHead(unzipped[Symbol.asyncIterator]()));
  }
  // This throws for an archive or other compressed data, which `unicode` names only when it is given no encoding.
  await lastValueFrom(of(head).pipe(unicode({ errors: 'replace' })));
  const isUtf16 = encoding ? /^utf[-_]?16/i.test(encoding) : ['fffe', 'feff'].includes(head.toString('hex', 0, 2));
  yield* isUtf16 ? withAppendedUtf8(chunks) : chunks;
}

/** The first bytes of a stream, and all of its chunks. */
async function withHead(iterator) {
  let start = Buffer.alloc(0);
  while (start.length < HEAD_LENGTH) {
    const { done, value } = await iterator.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* whole() {
    yield start;
    yield* iterator;
  }
  return { head: start.subarray(0, HEAD_LENGTH), chunks: whole() };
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
