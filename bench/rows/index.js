import { readdirSync } from 'node:fs';

const files = readdirSync(new URL('.', import.meta.url)).filter((file) => file !== 'index.js');
const topics = await Promise.all(files.map((file) => import(`./${file}`)));

/**
 * A row has a `name`, an `input`, `ours`, and `peers` as `[name, function, least ratio?]`. Each function gives an
 * answer, and all must agree. `prepare` makes fresh state for each timed call.
 *
 * A side may also be `{ prepare, run, count }`, with a set-up of its own; its time is then per one of `count` events.
 * A peer that works on other data gives no answer.
 */
export const ROWS = topics.flatMap((topic) => topic.default);

/** Jobs that must finish in a small heap, which a topic exports beside its rows. */
export const TOPIC_MEMORY = Object.assign({}, ...topics.map((topic) => topic.MEMORY));

/** What is held for each row of the `input` by `ours`, which may take `most` bytes, and by a `peer`. */
export const BYTES = Object.assign({}, ...topics.map((topic) => topic.BYTES));
