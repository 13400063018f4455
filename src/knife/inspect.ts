/** Node's `console.log` and `util.inspect` call a method of this name. Being registered, it needs no Node API. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export type Inspect = (
  depth: number | null,
  options: object,
  inspect?: (value: unknown, options: object) => string,
) => string;

const SHOWN = 10;

/** How many things there are and the first few of them, or why they cannot be read. */
export function showThings(
  name: string,
  things: { readonly length: number; slice(start: number, end: number): unknown[] },
  ...[depth, options, inspect = String]: Parameters<Inspect>
): string {
  try {
    const shown = things.slice(0, SHOWN);
    // The rest are holes, of which Node says only how many there are.
    shown.length = things.length;
    return `${name}(${things.length}) ${inspect(shown, { ...options, depth, maxArrayLength: SHOWN })}`;
  } catch (error) {
    return `${name} <${String(error)}>`;
  }
}
