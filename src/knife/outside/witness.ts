// A change leaves the history once outside changes have left nothing of it. Comparing two states in full is dear, so
// each kept state remembers a witness that it differs from its neighbour: one key whose values differ, or two keys that
// are in opposite orders. Only an edit of those keys, or their expiry, calls for another search.
import { valueId } from '../../algorithms/value-map.js';
import type { Override, Patch } from '../history/patch.js';
import type { Buffer } from '../state/buffer.js';
import type { Row, Values } from '../state/values.js';
import type { Editor } from './editor.js';

/** The witness as the edits leave it, if it still is one. */
export function carriedWitness(
  witness: readonly Override[],
  editor: Editor,
  buffer: Buffer,
  now: number,
): readonly Override[] | undefined {
  const hasExpired = (row: Row | undefined): boolean => row !== undefined && buffer.ages.hasExpired(row, now);
  if (witness.some(({ own, neighbour }) => hasExpired(own) || hasExpired(neighbour))) return undefined;
  if (!witness.some(({ id }) => editor.edits(id))) return witness;
  const edited = witness.map(editor.override);
  return isWitness(edited, buffer) ? edited : undefined;
}

/** `neighbour` gives the neighbour's values, which are needed only for a row that has moved and kept its value. */
export function findWitness(patch: Patch, neighbour: () => Values, buffer: Buffer): Override[] | undefined {
  // An app often goes through its keys in order. A witness from the middle is then hit O(log n) times, not each time.
  const { size } = patch.overrides;
  for (let n = 0; n < size; n++) {
    const override = patch.overrides.at((n + (size >> 1)) % size) as Override;
    if (isWitness([override], buffer)) return [override];
    const crossed = findCrossed(override, patch, neighbour);
    if (crossed) return [override, crossed];
  }
  return undefined;
}

/** If two orders differ, some moved row has crossed one beside it. A row further off makes a more lasting witness. */
function findCrossed(moved: Override, patch: Patch, neighbour: () => Values): Override | undefined {
  const [from, to] = [(moved.own as Row).place, (moved.neighbour as Row).place];
  if (from === to) return undefined;
  const { rows } = neighbour();
  const index = rows.indexOf(to);
  const overrideOf = (row: Row, id = valueId(row.key)): Override => patch.find(id) ?? { id, own: row, neighbour: row };
  return [(rows.indexOf(from) + index) >> 1, index - 1, index + 1]
    .flatMap((other) => rows.at(other) ?? [])
    .map((row) => overrideOf(row))
    .find((other) => areCrossed(moved, other));
}

function isWitness([first, second]: readonly Override[], buffer: Buffer): boolean {
  return second ? areCrossed(first, second) : !buffer.isUnchanged(first.own, first.neighbour);
}

function areCrossed(a: Override, b: Override): boolean {
  if (!a.own || !b.own || !a.neighbour || !b.neighbour) return false;
  return a.own.place < b.own.place !== a.neighbour.place < b.neighbour.place;
}
