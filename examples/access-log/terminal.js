// Standard error: messages and, on a terminal, one line of progress below them.
const WIPE = '\r\x1b[K';
const REDRAW_MS = 100;

let shownAt = -Infinity;

export function showProgress(text) {
  if (!process.stderr.isTTY || performance.now() - shownAt < REDRAW_MS) return;
  shownAt = performance.now();
  // A line that wraps could not be wiped.
  process.stderr.write(WIPE + text.slice(1 - (process.stderr.columns || 80)));
}

export function wipeProgress() {
  if (shownAt > -Infinity) process.stderr.write(WIPE);
  shownAt = -Infinity;
}

export function warn(message) {
  wipeProgress();
  console.error(message);
}
