// Runs the property tests on many cases from a fresh seed. `SEED` and `RUNS` override those, and arguments go to Jest.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const { SEED = String(randomInt(2, 2 ** 31 - 1)), RUNS = '2000' } = process.env;

const isRandom = (path) => path.includes('.property.') || /\b(holds\(|SEED\b|RUNS\b)/.test(readFileSync(path, 'utf8'));
const files = readdirSync('test', { recursive: true })
  .map((name) => join('test', name))
  .filter((path) => path.endsWith('.test.ts') && isRandom(path));

const given = process.argv.slice(2);
const chosen = given.some((argument) => !argument.startsWith('-')) ? given : [...files, ...given];
const sayHowToRepeat = () => console.log(`To repeat this run: SEED=${SEED} RUNS=${RUNS} npm run test:long`);

sayHowToRepeat();
const { status } = spawnSync(process.execPath, [jest, '--testTimeout=3600000', ...chosen], {
  stdio: 'inherit',
  env: { ...process.env, SEED, RUNS },
});
sayHowToRepeat();
process.exit(status ?? 1);
