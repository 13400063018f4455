import kernel from './kernel.js';
import live from './live.js';
import operators from './operators.js';
import subject from './subject.js';

/**
 * A row has a `name`, an `input`, `ours`, and `peers` as `[name, function, least ratio?]`. Each function gives an
 * answer, and all must agree. `prepare` makes fresh state for each timed call.
 */
export const ROWS = [...kernel, ...operators, ...subject, ...live];
