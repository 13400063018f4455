import type { Decoded, Decoder } from '../../algorithms/encodings/decoder.js';
import { ByteDecoder, LenientDecoder, StrictDecoder } from '../../algorithms/encodings/legacy-decoders.js';
import { SignatureWatch } from '../../algorithms/encodings/signatures.js';
import { UnicodeDecoder } from '../../algorithms/encodings/unicode-decoder.js';
import type { Input } from '../../core/kernel.js';
import { bytesOf, type EncodingOptions } from './conversion.js';

/**
 * An input that passes `emit` a string for each thing, reading byte chunks as one text. The text before a bad byte
 * goes out ahead of the error, so where the chunks were cut makes no difference.
 */
export function decoding(
  operator: string,
  options: EncodingOptions,
  textOf: (operator: string, thing: unknown, index: number) => string,
  emit: (text: string) => void,
): Required<Pick<Input<unknown>, 'next' | 'flush'>> {
  const decoder = decoderFor(options);
  const signature = new SignatureWatch();
  // In another encoding, the bytes of a signature may be text.
  const heedsSignature = [undefined, 'utf-8', 'utf-16'].includes(options.encoding);
  let index = -1;
  let inBytes = false;
  const check = ({ text, badAt }: Decoded): string => {
    if (badAt === undefined) return text;
    if (text) emit(text);
    const advice =
      signature.cause ??
      `if the text has another encoding, name it first, as in ${operator}({ encoding: 'windows-1252' })`;
    throw new TypeError(
      `${operator}: invalid ${decoder.encoding} at byte position ${badAt} (chunk index ${index}); ${advice}`,
    );
  };
  const endBytes = (): string => {
    if (!inBytes) return '';
    inBytes = false;
    return check(decoder.decode(new Uint8Array(), true));
  };
  return {
    next: (thing) => {
      index++;
      const chunk = bytesOf(thing);
      if (!chunk) return emit(endBytes() + textOf(operator, thing, index));
      inBytes = true;
      signature.see(chunk);
      if (signature.cause && heedsSignature) throw new TypeError(`${operator}: ${signature.cause}`);
      emit(check(decoder.decode(chunk, false)));
    },
    flush: () => {
      const text = endBytes();
      if (text) emit(text);
    },
  };
}

function decoderFor({ encoding, errors = 'strict' }: EncodingOptions): Decoder {
  if (encoding === undefined) return new UnicodeDecoder('utf-8', true, errors);
  if (encoding === 'utf-16') return new UnicodeDecoder('utf-16le', true, errors);
  if (encoding.startsWith('utf-')) return new UnicodeDecoder(encoding, false, errors);
  if (encoding === 'latin-1' || encoding === 'ascii') return new ByteDecoder(encoding, errors);
  return errors === 'strict' ? new StrictDecoder(encoding) : new LenientDecoder(encoding, errors);
}
