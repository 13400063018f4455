/** The text in which each byte is the character of that number. It needs no `TextDecoder`, which jsdom lacks. */
export function latin1Text(bytes: Uint8Array): string {
  let text = '';
  // In pieces, since a call takes only so many arguments.
  for (let from = 0; from < bytes.length; from += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(from, from + 4096)) as string;
  }
  return text;
}
