import { fingerprint, type Identify } from '../fingerprint.js';

// Partials store these hashes: a change to anything here needs a new format number.

/** So that a number, a string and the fingerprint of another key never share their input. */
const SEEDS = { number: 1, string: 2, other: 3 };

const ADDRESS_BITS = 25;
const RANK_BITS = 6;
export const GREATEST_RANK = 33;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * A key's hash, as HyperLogLog needs it: 25 even bits of address, then 6 bits that hold a rank, which is r with a
 * chance of 2^−r. They come from two lanes of 32 bits, each mixed in the manner of MurmurHash3.
 */
export function hashKey(key: unknown, identify: Identify): number {
  if (typeof key === 'number') return hashNumber(key);
  return typeof key === 'string' ? hashText(key, SEEDS.string) : hashText(fingerprint(key, identify), SEEDS.other);
}

function hashNumber(key: number): number {
  // NaN has many patterns of bits, and zero has two.
  if (Number.isNaN(key)) return hashText('NaN', SEEDS.number);
  bits.setFloat64(0, key === 0 ? 0 : key);
  const high = bits.getInt32(0);
  const low = bits.getInt32(4);
  return conclude(mixLeft(mixLeft(SEEDS.number, high), low), mixRight(mixRight(SEEDS.number, high), low));
}

function hashText(text: string, seed: number): number {
  let left = mixLeft(seed, text.length);
  let right = mixRight(seed, text.length);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    left = mixLeft(left, unit);
    right = mixRight(right, unit);
  }
  return conclude(left, right);
}

function mixLeft(lane: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(lane ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function mixRight(lane: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xab0e9789), 16), 0x38b34ae5);
  return (Math.imul(rotate(lane ^ scrambled, 17), 5) + 0x0bcaa747) | 0;
}

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

function conclude(left: number, right: number): number {
  const first = avalanche(left + avalanche(right));
  const rank = Math.clz32(avalanche(right + first)) + 1;
  return ((first >>> (32 - ADDRESS_BITS)) << RANK_BITS) | rank;
}

function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

export function rankOf(hash: number): number {
  return hash & (2 ** RANK_BITS - 1);
}

/** Which of 2^`precision` registers a hash belongs to. */
export function registerOf(hash: number, precision: number): number {
  return hash >>> (ADDRESS_BITS + RANK_BITS - precision);
}

export function isHash(value: unknown): value is number {
  if (typeof value !== 'number' || value !== (value | 0) || value < 0) return false;
  return rankOf(value) >= 1 && rankOf(value) <= GREATEST_RANK;
}
