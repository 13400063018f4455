// Runs the command of examples/orders, whose two clients talk to its server over loopback.
import { spawnSync } from 'node:child_process';

// The tests have a build already, so the script's own is left out.
const command = (...args) =>
  spawnSync('npm', ['run', '--silent', '--ignore-scripts', 'start:orders', '--', ...args], { encoding: 'utf8' });

/** What the command prints, and the totals that each user sees at the end. */
function run(...args) {
  const { status, stdout, stderr } = command(...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return { stdout, screens: stdout.match(/(?<=^(Ann|Bob) has the server's rows: ).*/gm) };
}

test('as it is given, it ends with two equal screens', () => {
  const { screens } = run();
  expect(screens).toEqual([screens[0], screens[0]]);
});

test('edits are shown at once, undo is written, and only the edit that breaks a rule is taken back', () => {
  const { stdout, screens } = run('--delay=20', '--refuse=0');
  expect(stdout).toMatch(/^Ann: Order no cups +Corner \S+ 45,/m);
  expect(stdout).toContain(`Bob: Undo "Delete the hotel's order"`);
  expect(stdout.match(/.*was refused.*/g)).toEqual(['Ann: cups was refused: 422, a quantity must be at least 1']);
  expect(screens).toEqual(Array(2).fill('Corner Bistro 65, Harbour Hotel 76, Hill School 20'));
});

test('a server that refuses everything leaves both with its first rows', () => {
  const { stdout, screens } = run('--delay=10', '--refuse=1');
  expect(stdout).toContain('The server accepted 0 writes');
  expect(screens).toEqual(Array(2).fill('Corner Café 50, Harbour Hotel 40'));
});

test.each([
  ['--refuse=2', '--refuse must be a share from 0 to 1'],
  ['--fast', "Unknown option '--fast'"],
])('it refuses %s', (argument, message) => {
  expect(command(argument)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
