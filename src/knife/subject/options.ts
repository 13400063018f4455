import { checkBoolean, limitFrom, oneOf, type Checks } from '../../core/arguments.js';

export interface KnifeSubjectOptions {
  /** How many changes `undo` can take back: 5 by default. 0 and `Infinity` work. */
  readonly snapshots?: number;
  /**
   * What counts as a change. Under `'all'` (the default) each emitted value does, and a rewind restores the exact
   * earlier state. Under `'steps'` only steps do, and a rewind never drops a value.
   */
  readonly rewind?: 'all' | 'steps';
  /** Keep only this many of the latest values. */
  readonly bufferSize?: number;
  /** Deep-copy values on the way in, and let steps work on copies. By default things are held by reference. */
  readonly copy?: boolean;
}

export const subjectChecks: Checks<KnifeSubjectOptions> = {
  snapshots: /* @__PURE__ */ limitFrom(0),
  rewind: /* @__PURE__ */ oneOf('all', 'steps'),
  bufferSize: /* @__PURE__ */ limitFrom(1),
  copy: checkBoolean,
};
