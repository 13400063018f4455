export interface Encoder {
  /** Finds the characters that the encoding has no bytes for. */
  readonly unfit: RegExp;
  /** The bytes of a text that has none of those. */
  readonly encode: (text: string) => Uint8Array;
}

/** The encoder for a canonical name, if there is one. The platform writes UTF-8 alone. */
export function encoderFor(encoding: string): Encoder | undefined {
  const loneSurrogate = /\p{Cs}/gu;
  if (encoding === 'utf-8') {
    const utf8 = new TextEncoder();
    return { unfit: loneSurrogate, encode: (text) => utf8.encode(text) };
  }
  if (encoding === 'utf-16le') return { unfit: loneSurrogate, encode: (text) => twoBytesEach(text, true) };
  if (encoding === 'utf-16be') return { unfit: loneSurrogate, encode: (text) => twoBytesEach(text, false) };
  if (encoding === 'latin-1') return { unfit: /[^\0-\xff]/gu, encode: oneByteEach };
  return encoding === 'ascii' ? { unfit: /\P{ASCII}/gu, encode: oneByteEach } : undefined;
}

function oneByteEach(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function twoBytesEach(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}
