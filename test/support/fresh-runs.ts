import * as running from '../../src/views/rerun/run.js';

/**
 * Counts the fresh runs of real operators from now on. A stage that gives up leaves the result right, so only this
 * count shows whether the stages answered.
 */
export function watchFreshRuns() {
  const spy = jest.spyOn(running, 'runOperator');
  return {
    /** How many there have been since the last call. */
    take() {
      const count = spy.mock.calls.length;
      spy.mockClear();
      return count;
    },
  };
}
