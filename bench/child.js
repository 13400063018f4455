// Measures one thing in a process of its own, and prints the result as JSON.
import { GROWTH, MEMORY } from './limits.js';
import { BYTES, ROWS } from './rows/index.js';
import { warmUp } from './warm-up.js';

/** The fastest of as many calls as start within 0.6 seconds, and of two at least. Noise only ever adds time. */
async function time(job, prepare) {
  let ms = Infinity;
  let answer;
  for (let calls = 0, began = performance.now(); calls < 2 || performance.now() - began < 600; calls++) {
    const input = prepare();
    const start = performance.now();
    answer = await job(input);
    ms = Math.min(ms, performance.now() - start);
  }
  return { ms, answer };
}

/** What a job gives is kept here, so that it is measured and not collected. */
const held = [];

/** Typed arrays lie outside the heap, and are freed only by a second collection. */
function bytesInUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const TASKS = {
  async speed(name, side, warmed) {
    const row = ROWS.find((row) => row.name === name);
    const job = side === 'ours' ? row.ours : row.peers[side][1];
    const { run = job, prepare = row.prepare ?? ((given) => given), count = 1 } = job;
    if (warmed) warmUp();
    const given = await row.input();
    const { ms, answer } = await time(run, () => prepare(given));
    return { ms: ms / count, answer };
  },
  async memory(name) {
    const { run = MEMORY[name] } = MEMORY[name];
    held.push(await run());
    return { bytes: bytesInUse() };
  },
  bytes(name, side) {
    const { input, ours, peer } = BYTES[name];
    const rows = input();
    const before = bytesInUse();
    held.push(rows, (side === 'ours' ? ours : peer[1])(rows));
    return { bytes: (bytesInUse() - before) / rows.length };
  },
  async growth(name, factor) {
    const [size, input, job] = GROWTH[name];
    const given = input(size * factor);
    return { ms: (await time(job, () => given)).ms };
  },
};

const [task, ...args] = JSON.parse(process.argv[2]);
console.log(JSON.stringify(await TASKS[task](...args)));
