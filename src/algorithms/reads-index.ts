const STRINGS_AND_COMMENTS = /(['"])(?:\\.|(?!\1)[^\\])*\1|\/\*[^]*?\*\/|\/\/.*/g;

/** Built-in functions show no source. These are known to look at one argument. */
const UNARY: readonly unknown[] = [
  Boolean,
  Number,
  String,
  BigInt,
  parseFloat,
  isNaN,
  isFinite,
  Array.isArray,
  Number.isInteger,
  Number.isFinite,
  Number.isNaN,
];

/**
 * Whether a callback may look at its second argument. `length` cannot tell, since it counts neither `i = 0` nor
 * `...rest`, so this reads the source. In doubt it says yes, which costs time but never a wrong index.
 */
export function readsIndex(callback: (...args: never[]) => unknown): boolean {
  if (callback.length > 1) return true;
  if (UNARY.includes(callback) || Math[callback.name as 'abs'] === callback) return false;
  const source = Function.prototype.toString.call(callback);
  if (/\barguments\b|\[native code\]/.test(source)) return true;
  const code = source.replace(STRINGS_AND_COMMENTS, '');
  if (/^[^(,[]*?=>/.test(code)) return false;
  const head = /^[^([]*\(/.exec(code);
  return !head || hasSecondParameter(code.slice(head[0].length));
}

function hasSecondParameter(parameters: string): boolean {
  let depth = 0;
  for (const [token] of parameters.matchAll(/[([{}\])/`]|\.{3}|,(?!\s*\))/g)) {
    // A regular expression or a template could hide a bracket.
    if (token === '/' || token === '`') return true;
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    else if (depth === 0) return true;
    if (depth < 0) return false;
  }
  return true;
}
