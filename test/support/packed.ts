/** The text "a\n" as Python's zipfile and bz2 write it, and their files with nothing in them. */
export const PACKED = {
  zip: Buffer.from(
    'UEsDBBQAAAAAAAAAIQAHoerdAgAAAAIAAAABAAAAYWEKUEsBAhQDFAAAAAAAAAAhAAeh6t0CAAAAAgAAAAEAAAAAAAAAAAAAAIABAAAAAGFQSwUGAAAAAAEAAQAvAAAAIQAAAAAA',
    'base64',
  ),
  emptyZip: Buffer.from('UEsFBgAAAAAAAAAAAAAAAAAAAAAAAA==', 'base64'),
  bzip2: Buffer.from('QlpoOTFBWSZTWWM+1uIAAADBAAAQIAAgACEAgrF3JFOFCQYz7W4g', 'base64'),
  emptyBzip2: Buffer.from('QlpoORdyRThQkAAAAAA=', 'base64'),
};
