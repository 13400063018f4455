// Windows PowerShell writes a file as UTF-16, and most other programs then append UTF-8 to it. Nothing marks the
// place. But every line of UTF-16 has NUL bytes and UTF-8 has none, so the UTF-8 begins after the last NUL that comes
// before a date in single bytes.
const DATE = /\[\d\d\/[A-Za-z]{3}\/\d{4}:/;
const LINE_FEED = 0x0a;
const MOST_HELD = 1_000_000;

/** Passes on the bytes of a UTF-16 file. From where UTF-8 was appended, it gives that as text. */
export async function* withAppendedUtf8(chunks) {
  // The bytes since the last NUL, which may be either. They start at an even position in the file.
  let held = Buffer.alloc(0);
  let utf8;
  for await (const chunk of chunks) {
    if (utf8) {
      yield utf8.decode(chunk, { stream: true });
      continue;
    }
    held = Buffer.concat([held, chunk]);
    const date = held.toString('latin1').search(DATE);
    const length = utf16Length(date < 0 ? held : held.subarray(0, date + 1));
    yield held.subarray(0, length);
    held = held.subarray(length);
    if (date >= 0) {
      utf8 = new TextDecoder();
      yield utf8.decode(held, { stream: true });
    }
  }
  if (utf8) yield utf8.decode();
  // What was appended may have no date, but its last line end gives it away.
  else yield held.at(-1) === LINE_FEED ? held.toString() : held;
}

/** How many of these bytes are taken for UTF-16: the pairs up to the last that has a NUL. */
function utf16Length(bytes) {
  const paired = bytes.subarray(0, bytes.length - (bytes.length % 2));
  const length = paired.lastIndexOf(0) + 1;
  return paired.length - length > MOST_HELD ? paired.length : length + (length % 2);
}
