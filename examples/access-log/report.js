// Counts the server errors in an access log of any size, in constant memory.
import { createReadStream } from 'node:fs';
import { getSystemErrorMap, parseArgs } from 'node:util';
import { from, lastValueFrom, tap } from 'rxjs';
import { binarySwitch, lines, parse, sum, unicode } from 'rxjs-knife';

const USAGE =
  'Usage: node examples/access-log/report.js [--encoding name] [file]; with no file, or -, it reads standard input';

async function report(path, encoding) {
  let read = 0;
  let matched = 0;
  const serverErrors = await lastValueFrom(
    from(path === '-' ? process.stdin : createReadStream(path)).pipe(
      unicode({ encoding }),
      lines(),
      tap(() => read++),
      parse('{ip} {} {} [{at:th}] "{request}" {status:d} {size}', { search: true }),
      tap(() => matched++),
      binarySwitch((r) => r.status >= 500, 1, 0),
      sum(),
    ),
  );
  console.log(`Requests:        ${matched}`);
  console.log(`Server errors:   ${serverErrors}`);
  console.log(`Unmatched lines: ${read - matched}`);
}

try {
  const { values, positionals } = parseArgs({
    options: { encoding: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    allowPositionals: true,
  });
  if (positionals.length > 1) throw new Error(USAGE);
  const [path = '-'] = positionals;
  if (values.help) console.log(USAGE);
  else {
    await report(path, values.encoding).catch((error) => {
      const reason =
        getSystemErrorMap().get(error.errno)?.[1] ??
        error.message.replace(/name it first.*/, 'name it with --encoding');
      throw new Error(`Cannot read ${path === '-' ? 'standard input' : path}: ${reason}`);
    });
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
