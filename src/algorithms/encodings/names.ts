/**
 * Names without case, `-` or `_`. The platform reads Latin-1 and ASCII as windows-1252 under any of its labels for
 * them, and lacks the names that Python and Windows give to some code pages.
 */
const ALIASES = {
  'latin-1': 'latin1 latin l1 iso88591 iso88591:1987 isoir100 cp819 ibm819 csisolatin1',
  ascii: 'ascii usascii us ansix3.41968 ansix3.41986 iso646us isoir6 cp367 ibm367 csascii',
  'utf-8': 'utf8 utf8sig cp65001',
  'utf-16': 'utf16',
  'utf-16le': 'utf16le',
  'utf-16be': 'utf16be',
  shift_jis: 'cp932',
  gbk: 'cp936 ms936',
  big5: 'cp950 ms950',
  'windows-874': 'cp874',
};

/** The usual name of an encoding, ignoring case, `-` and `_`; `undefined` if the platform does not know it either. */
export function canonicalEncoding(name: string): string | undefined {
  const bare = name.trim().toLowerCase().replace(/[-_]/g, '');
  for (const [usual, aliases] of Object.entries(ALIASES)) {
    if (aliases.split(' ').includes(bare)) return usual;
  }
  // The platform lists no labels and wants its own hyphens, which in the usual names number two at most.
  const labels = [name, name.replaceAll('_', '-'), bare];
  if (bare.length <= 16) labels.push(...hyphenated(bare), ...hyphenated(bare).flatMap(hyphenated));
  for (const label of new Set(labels)) {
    try {
      return new TextDecoder(label).encoding;
    } catch (error) {
      // A runtime with no `TextDecoder` must not pass for one that lacks this name.
      if (typeof TextDecoder === 'undefined') throw error;
    }
  }
  return undefined;
}

function hyphenated(name: string): string[] {
  return Array.from(name, (_, at) => `${name.slice(0, at)}-${name.slice(at)}`);
}
