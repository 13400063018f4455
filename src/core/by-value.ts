import { checkBoolean, type Checks } from './arguments.js';

export interface ByValueOptions {
  /** Compare keys that are arrays or dates by value. Of equal keys, the first one seen is emitted. */
  readonly byValue?: boolean;
}

export const byValueChecks: Checks<ByValueOptions> = { byValue: checkBoolean };
