// Usage: npm run bench [-- words]. With words, it runs only the rows whose names contain one of them.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { GROWTH, MEMORY } from './limits.js';
import { BYTES, ROWS } from './rows/index.js';
import { header, print, verdict } from './table.js';

const HEAP_MB = 64;
const ROUNDS = Number(process.env.ROUNDS ?? 5);
const CHILD = fileURLToPath(new URL('child.js', import.meta.url));
const words = process.argv.slice(2);
const isWanted = (name) => words.length === 0 || words.some((word) => name.includes(word));

function measure(task, flags = []) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, CHILD, JSON.stringify(task)]);
  if (status === 0) return JSON.parse(stdout);
  if (stderr.includes('out of memory')) return undefined;
  throw new Error(`${task.join(' ')} failed:\n${stderr}`);
}

/** The fastest of several processes for each task. The tasks take turns, so that a slow spell falls on them all. */
function race(tasks) {
  const rounds = Array.from({ length: ROUNDS }, () => tasks.map((task) => measure(task)));
  return rounds.reduce((best, round) => best.map((result, i) => (round[i].ms < result.ms ? round[i] : result)));
}

/** Equal, but for the rounding of sums taken in another order. */
const agree = (a, b) => JSON.stringify(a) === JSON.stringify(b) || Math.abs(a - b) <= 1e-9 * Math.abs(a);
const times = (ratio) => `${ratio >= 100 ? Math.round(ratio) : ratio.toPrecision(ratio < 1 ? 2 : 3)}×`;
const duration = (ms) => (ms < 1 ? `${(ms * 1000).toFixed(1)} µs` : `${ms.toFixed(1)} ms`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);

header('Work', 'Against', 'Fresh', 'Warmed', 'Target', 'Ours, warmed');
for (const { name, peers } of ROWS.filter((row) => isWanted(row.name))) {
  const sides = ['ours', ...peers.keys()];
  const races = [false, true].map((warmed) => race(sides.map((side) => ['speed', name, side, warmed])));
  peers.forEach(([peer, , target], side) => {
    const [fresh, warmed] = races.map(([{ ms, answer }, ...others]) => {
      const theirs = others[side];
      if ('answer' in theirs && !agree(answer, theirs.answer))
        throw new Error(`${name}: we give ${answer}, ${peer} ${theirs.answer}`);
      return theirs.ms / ms;
    });
    const goal = target ? verdict(`${target}×`, warmed >= target) : '';
    print(side === 0 ? name : '', peer, times(fresh), times(warmed), goal, side === 0 ? duration(races[1][0].ms) : '');
  });
}

header('Work', 'Heap', 'Fits');
for (const name of Object.keys(MEMORY).filter(isWanted)) {
  const { heap = HEAP_MB } = MEMORY[name];
  const fits = measure(['memory', name], ['--expose-gc', `--max-old-space-size=${heap}`])?.bytes <= heap * 2 ** 20;
  print(name, `${heap} MB`, verdict(fits ? 'yes' : 'no', fits));
}

header('Work', 'Bytes a row', 'Target', 'Against');
for (const name of Object.keys(BYTES).filter(isWanted)) {
  const { peer, most } = BYTES[name];
  const [ours, theirs] = ['ours', 'peer'].map((side) =>
    Math.round(measure(['bytes', name, side], ['--expose-gc']).bytes),
  );
  print(name, ours, verdict(most, ours <= most), `${peer[0]}: ${theirs}`);
}

header('Work', 'Size', 'Time at ten times the size');
for (const name of Object.keys(GROWTH).filter(isWanted)) {
  const [small, large] = race([1, 10].map((factor) => ['growth', name, factor])).map(({ ms }) => ms);
  print(name, GROWTH[name][0].toLocaleString('en'), times(large / small));
}
