/** Gives the arrangements of `n` things one by one, each as a new array. */
export type Arrange = <T>(things: readonly T[], n: number) => Iterable<T[]>;

/** The ways to choose `n` things, in lexicographic order of their positions. O(n) each. */
export function* combinations<T>(things: readonly T[], n: number): Iterable<T[]> {
  if (n > things.length) return;
  const chosen = Array.from({ length: n }, (_, place) => place);
  for (;;) {
    yield chosen.map((position) => things[position]);
    let place = n - 1;
    while (place >= 0 && chosen[place] === things.length - n + place) place--;
    if (place < 0) return;
    chosen[place]++;
    while (++place < n) chosen[place] = chosen[place - 1] + 1;
  }
}

/** The ways to line up `n` things, in lexicographic order of their positions. Amortised O(n) each. */
export function* permutations<T>(things: readonly T[], n: number): Iterable<T[]> {
  if (n > things.length) return;
  const taken = new Uint8Array(things.length);
  const chosen: number[] = [];
  for (let candidate = 0; ;) {
    while (taken[candidate]) candidate++;
    if (chosen.length === n) yield chosen.map((position) => things[position]);
    else if (candidate < things.length) {
      chosen.push(candidate);
      taken[candidate] = 1;
      candidate = 0;
      continue;
    }
    const last = chosen.pop();
    if (last === undefined) return;
    taken[last] = 0;
    candidate = last + 1;
  }
}

/** How many `combinations` there are, up to the greatest number. */
export function countCombinations(size: number, n: number): number {
  if (n > size) return 0;
  let count = 1;
  for (let chosen = 0; chosen < Math.min(n, size - n); chosen++) count = (count * (size - chosen)) / (chosen + 1);
  return Math.min(count, Number.MAX_VALUE);
}

/** How many `permutations` there are, up to the greatest number. */
export function countPermutations(size: number, n: number): number {
  if (n > size) return 0;
  let count = 1;
  for (let chosen = 0; chosen < n; chosen++) count *= size - chosen;
  return Math.min(count, Number.MAX_VALUE);
}
