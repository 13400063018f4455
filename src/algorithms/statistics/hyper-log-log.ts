import { latin1Text } from '../encodings/latin-1.js';
import type { Mergeable, Removable } from './accumulator.js';
import { GREATEST_RANK, isHash, rankOf, registerOf } from './key-hash.js';
import { checkState, field, listOf } from './state.js';

/** A saved register is the character this far past `0`. */
const ZERO = 48;

/** Up to this many hashes are kept and counted as they are. They take about the room of the registers. */
function mostHashes(precision: number): number {
  return (1 << precision) / 16;
}

/** How many registers hold each rank, which is all that an estimate needs. */
class Census {
  private readonly registersAt = new Array<number>(GREATEST_RANK + 1).fill(0);
  private cached: number | undefined;

  constructor(private readonly precision: number) {
    this.registersAt[0] = 2 ** precision;
  }

  move(from: number, to: number): void {
    this.registersAt[from]--;
    this.registersAt[to]++;
    this.cached = undefined;
  }

  /** Ertl's improved estimator, less its correction for ranks that overflow, which takes some 2^40 keys to matter. */
  estimate(): number {
    if (this.cached !== undefined) return this.cached;
    const { registersAt, precision } = this;
    const registers = 2 ** precision;
    let weight = 0;
    for (let rank = GREATEST_RANK; rank > 0; rank--) weight = (weight + registersAt[rank]) / 2;
    weight += registers * sigma(registersAt[0] / registers);
    const estimate = Math.round(registers ** 2 / (2 * Math.LN2 * weight));
    return (this.cached = Math.max(estimate, mostHashes(precision) + 1));
  }
}

/** x + Σ x^(2^k) · 2^(k−1), for the share x of registers that are empty. */
function sigma(share: number): number {
  let sum = share;
  for (let power = share * share, factor = 1; sum + power * factor !== sum; power *= power, factor *= 2) {
    sum += power * factor;
  }
  return sum;
}

/** The greatest rank among the hashes of each register. */
class Registers {
  readonly ranks: Uint8Array;
  readonly census: Census;

  constructor(precision: number) {
    this.ranks = new Uint8Array(2 ** precision);
    this.census = new Census(precision);
  }

  raise(register: number, rank: number): void {
    if (rank <= this.ranks[register]) return;
    this.census.move(this.ranks[register], rank);
    this.ranks[register] = rank;
  }
}

/** The number of distinct hashes: counted while they are few, and then estimated by HyperLogLog. O(1). */
export class HyperLogLog implements Mergeable<number, number> {
  private readonly hashes = new Set<number>();
  private registers: Registers | undefined = undefined;

  constructor(private readonly precision: number) {}

  add(hash: number): void {
    if (this.registers) this.registers.raise(registerOf(hash, this.precision), rankOf(hash));
    else if (this.hashes.add(hash).size > mostHashes(this.precision)) this.toRegisters();
  }

  merge(later: HyperLogLog): void {
    for (const hash of later.hashes) this.add(hash);
    if (!later.registers) return;
    const registers = this.toRegisters();
    const { ranks } = later.registers;
    for (let register = 0; register < ranks.length; register++) registers.raise(register, ranks[register]);
  }

  result(): number {
    return this.registers ? this.registers.census.estimate() : this.hashes.size;
  }

  save(): unknown {
    if (!this.registers) return { hashes: Array.from(Int32Array.from(this.hashes).sort()) };
    return { registers: latin1Text(this.registers.ranks.map((rank) => ZERO + rank)) };
  }

  load(state: unknown): void {
    const { registers: text } = Object(state) as { registers?: unknown };
    if (text === undefined) return field(state, 'hashes', listOf(isHash)).forEach((hash) => this.add(hash));
    checkState(typeof text === 'string' && text.length === 2 ** this.precision && /[^0]/.test(text), 'registers');
    const registers = this.toRegisters();
    for (let register = 0; register < text.length; register++) {
      const rank = text.charCodeAt(register) - ZERO;
      checkState(rank >= 0 && rank <= GREATEST_RANK, 'registers');
      registers.raise(register, rank);
    }
  }

  private toRegisters(): Registers {
    this.registers ??= new Registers(this.precision);
    for (const hash of this.hashes) this.add(hash);
    this.hashes.clear();
    return this.registers;
  }
}

/** Gives what `HyperLogLog` would for the hashes that it holds now, by counting each of them. O(1). */
export class RemovableHyperLogLog implements Removable<number, number> {
  private readonly copies = new Map<number, number>();
  /** For each register in use, how many distinct hashes have each rank. The last of these counts is never 0. */
  private readonly registers = new Map<number, number[]>();
  private readonly census: Census;

  constructor(private readonly precision: number) {
    this.census = new Census(precision);
  }

  add(hash: number): void {
    const copies = this.copies.get(hash) ?? 0;
    this.copies.set(hash, copies + 1);
    if (copies === 0) this.change(hash, 1);
  }

  remove(hash: number): void {
    const copies = this.copies.get(hash) as number;
    if (copies > 1) {
      this.copies.set(hash, copies - 1);
      return;
    }
    this.copies.delete(hash);
    this.change(hash, -1);
  }

  result(): number {
    const { size } = this.copies;
    return size > mostHashes(this.precision) ? this.census.estimate() : size;
  }

  private change(hash: number, by: number): void {
    const register = registerOf(hash, this.precision);
    const rank = rankOf(hash);
    const counts = this.registers.get(register) ?? [];
    const before = counts.length;
    while (counts.length < rank) counts.push(0);
    counts[rank - 1] += by;
    while (counts.at(-1) === 0) counts.pop();
    if (counts.length === before) return;
    this.census.move(before, counts.length);
    if (counts.length > 0) this.registers.set(register, counts);
    else this.registers.delete(register);
  }
}
