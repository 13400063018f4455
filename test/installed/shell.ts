import { execFile, spawnSync } from 'node:child_process';

/** Runs a command to its end and gives all it printed. A failure throws, with that output. */
export function sh(cwd, command, ...args) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', timeout: 600_000 });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed: ${error ?? ''}\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** As `sh`, for tests that run side by side. */
export function shAsync(cwd, command, ...args) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, timeout: 600_000 }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout + stderr);
    });
  });
}
