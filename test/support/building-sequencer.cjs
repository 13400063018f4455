// Brings dist up to date before a run in which some test needs it. Of Jest's hooks, only the sequencer learns which
// tests were chosen before any of them starts.
const { execFileSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { dirname, join, sep } = require('node:path');
const { default: Sequencer } = require('@jest/test-sequencer');

const ROOT = join(__dirname, '../..');
/** Tests import src. They reach dist only by its name, through an example or a benchmark, or in another process. */
const REACHES_BUILD = /\b(dist|examples|bench)\/|child_process|worker_threads/;

/** Whether a file of the tests, or one of theirs that it imports, can reach dist. */
function needsBuild(path, seen) {
  if (seen.has(path) || !path.startsWith(join(ROOT, 'test', sep)) || !existsSync(path)) return false;
  seen.add(path);
  const text = readFileSync(path, 'utf8');
  const imported = Array.from(text.matchAll(/from '(\.[^']*)'/g), ([, name]) => join(dirname(path), name));
  const sources = imported.flatMap((name) => [name, name.replace(/(\.js)?$/, '.ts')]);
  return REACHES_BUILD.test(text) || sources.some((source) => needsBuild(source, seen));
}

module.exports = class extends Sequencer {
  sort(tests) {
    const seen = new Set();
    if (tests.some(({ path }) => needsBuild(path, seen))) {
      execFileSync(process.execPath, ['scripts/build.js', '--noCheck'], { cwd: ROOT, stdio: 'inherit' });
    }
    return super.sort(tests);
  }
};
