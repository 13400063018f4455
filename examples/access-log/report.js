// Reports the requests, errors, sizes and clients of access logs, hour by hour.
import { parseArgs } from 'node:util';
import { catchError, concat, EMPTY, from, lastValueFrom, toArray } from 'rxjs';
import { perHour } from './hours.js';
import { chunksOf, nameOf, reasonOf } from './input.js';
import { requests } from './requests.js';
import { printReport } from './table.js';
import { warn, wipeProgress } from './terminal.js';

const USAGE = `Usage: node examples/access-log/report.js [options] [file...]

Reads logs in the Common or Combined Log Format, plain or gzipped. With no file, or -, it reads standard input.
A line may start with Apache's virtual host, with or without its port, or with what docker logs -t or Docker Compose
put before it.

  --unmatched      List each line that is passed over, on standard error
  --encoding name  The logs' encoding, if it is not UTF-8 or UTF-16
  -h, --help       Show this`;

const OPTIONS = { unmatched: { type: 'boolean' }, encoding: { type: 'string' }, help: { type: 'boolean', short: 'h' } };

function fail(message) {
  warn(message);
  process.exitCode = 1;
}

async function report(paths, options) {
  let unmatchedLines = 0;
  let firstUnmatched;

  function requestsIn(path) {
    const unmatched = (line, index) => {
      if (line.trim() === '') return;
      unmatchedLines++;
      // JSON keeps a line's control characters from the terminal.
      const quoted = () => `${nameOf(path)}:${index + 1}: ${JSON.stringify(line.slice(0, 200))}`;
      firstUnmatched ??= quoted();
      if (options.unmatched) warn(quoted());
    };
    return from(chunksOf(path, options.encoding)).pipe(
      requests({ encoding: options.encoding, unmatched }),
      // What was read so far still counts, and so do the other files.
      catchError((error) => {
        fail(`Cannot read ${nameOf(path)}: ${reasonOf(error)}`);
        return EMPTY;
      }),
    );
  }

  const hours = await lastValueFrom(concat(...paths.map(requestsIn)).pipe(perHour, toArray()));
  wipeProgress();
  if (hours.length > 0) printReport(hours, unmatchedLines);
  else if (firstUnmatched) {
    fail(`No line is in the Common or Combined Log Format. The first of ${unmatchedLines} is ${firstUnmatched}`);
  } else if (!process.exitCode) fail('The input is empty');
}

try {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) console.log(USAGE);
  else if (positionals.length > 0) await report(positionals, values);
  else if (process.stdin.isTTY) fail(USAGE);
  else await report(['-'], values);
} catch (error) {
  fail(reasonOf(error));
}
