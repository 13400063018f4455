import type { OperatorFunction } from 'rxjs';
import { readOptions } from '../../core/arguments.js';
import { encodingAs } from './bytes.js';
import { checkErrors, type ErrorsOptions } from './conversion.js';

/**
 * `bytes` in Latin-1, which is what knife means by this name. For 7 bits, use `bytes({ encoding: 'ascii' })`.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * of('é€').pipe(ascii({ errors: 'replace' })); // → Uint8Array.of(0xe9, 0x3f)
 */
export function ascii(options?: ErrorsOptions): OperatorFunction<unknown, Uint8Array> {
  const { errors } = readOptions<ErrorsOptions>('ascii', options, { errors: checkErrors });
  return encodingAs('ascii', { encoding: 'latin-1', errors });
}
