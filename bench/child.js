// Measures one thing in a process of its own, and prints the result as JSON.
import { GROWTH, MEMORY } from './limits.js';
import { ROWS } from './rows/index.js';
import { warmUp } from './warm-up.js';

/** The fastest of as many calls as start within 0.6 seconds. Noise only ever adds time. */
async function time(job, prepare) {
  let ms = Infinity;
  let answer;
  for (const began = performance.now(); performance.now() - began < 600;) {
    const input = prepare();
    const start = performance.now();
    answer = await job(input);
    ms = Math.min(ms, performance.now() - start);
  }
  return { ms, answer };
}

const TASKS = {
  speed(name, side, warmed) {
    const { input, prepare = (given) => given, ours, peers } = ROWS.find((row) => row.name === name);
    if (warmed) warmUp();
    const given = input();
    return time(side === 'ours' ? ours : peers[side][1], () => prepare(given));
  },
  memory: async (name) => ({ answer: await MEMORY[name]() }),
  async growth(name, factor) {
    const [size, input, job] = GROWTH[name];
    const given = input(size * factor);
    return { ms: (await time(job, () => given)).ms };
  },
};

const [task, ...args] = JSON.parse(process.argv[2]);
console.log(JSON.stringify(await TASKS[task](...args)));
