/** The Redis keys that a job uses, in the order in which the scripts take them. */
export type JobKeys = Record<'stream' | 'job' | 'log' | 'cells' | 'panes' | 'lease' | 'results' | 'rejects', string>;

/** A cluster places a key by what stands between its first `{` and the next `}`, unless that is empty. */
const HASH_TAG = /^[^{]*\{[^}]+\}/;

export function keysOf(stream: string, name: string): JobKeys {
  const prefix = `${inSlotOf(stream)}:${name}`;
  return {
    stream,
    job: `${prefix}:job`,
    log: `${prefix}:log`,
    cells: `${prefix}:cells`,
    panes: `${prefix}:panes`,
    lease: `${prefix}:lease`,
    results: `${prefix}:results`,
    rejects: `${prefix}:rejects`,
  };
}

/** A start of a key that puts it in the stream's cluster slot. */
function inSlotOf(stream: string): string {
  if (HASH_TAG.test(stream)) return stream;
  if (!stream.includes('}')) return `{${stream}}`;
  throw new RangeError(`streamJob: no key can share the slot of "${stream}", which has a "}" but no hash tag`);
}
