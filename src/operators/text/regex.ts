/** A new regular expression, with more flags but without `g` and `y`, by which one test would affect the next. */
export function withoutState(pattern: string | RegExp, flags = ''): RegExp {
  const all = new Set(flags + (typeof pattern === 'string' ? '' : pattern.flags));
  return new RegExp(pattern, [...all].join('').replace(/[gy]/g, ''));
}
