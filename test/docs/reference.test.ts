import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as k from '../../src/index.js';
import * as redisEntry from '../../src/redis/index.js';

test('the reference is what `npm run docs` writes, and has every export', () => {
  const reference = readFileSync('docs/reference.md', 'utf8');
  expect(reference).toBe(execFileSync(process.execPath, ['scripts/reference.js'], { encoding: 'utf8' }));
  const isListed = (name) => reference.includes(`### \`${name}\``) || reference.includes(`exported as \`${name}\``);
  expect(Object.keys({ ...k, ...redisEntry }).filter((name) => !isListed(name))).toEqual([]);
});
