/** The encodings that are handled here rather than by the platform, which reads the first two as windows-1252. */
const OWN = /* @__PURE__ */ new Map([
  ['latin1', 'latin-1'],
  ['iso88591', 'latin-1'],
  ['l1', 'latin-1'],
  ['ascii', 'ascii'],
  ['usascii', 'ascii'],
  ['utf8', 'utf-8'],
  ['utf8sig', 'utf-8'],
  ['utf16', 'utf-16'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
]);

/** The usual name of an encoding, ignoring case, `-` and `_`; `undefined` if the platform does not know it either. */
export function canonicalEncoding(name: string): string | undefined {
  const bare = name.toLowerCase().replace(/[-_]/g, '');
  if (OWN.has(bare)) return OWN.get(bare);
  // The platform lists no labels and wants its own hyphens, which in the usual names number two at most.
  const labels = [name, name.replaceAll('_', '-'), bare];
  if (bare.length <= 16) labels.push(...hyphenated(bare), ...hyphenated(bare).flatMap(hyphenated));
  for (const label of new Set(labels)) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      continue;
    }
  }
  return undefined;
}

function hyphenated(name: string): string[] {
  return Array.from(name, (_, at) => `${name.slice(0, at)}-${name.slice(at)}`);
}
