export { apply, applyKeys, applyValues } from './switch/apply.js';
export { binaryRoute } from './switch/binary-route.js';
export { binarySwitch, type BinaryBlock } from './switch/binary-switch.js';
export type { Block, Resolved, Resolver, Result } from './switch/block.js';
export { UnmatchedError } from './switch/cases.js';
export { fmap } from './switch/fmap.js';
export { route } from './switch/route.js';
export { switchBlock, type SwitchBlock } from './switch/switch-block.js';
export { switchCase } from './switch/switch-case.js';

export { sum, type SumOptions } from './operators/math/sum.js';
export { average } from './operators/math/average.js';
export { median } from './operators/math/median.js';
export { quantile } from './operators/math/quantile.js';
export { variance, type VarianceOptions } from './operators/math/variance.js';
export { stdev } from './operators/math/stdev.js';
export { min, min as minBy } from './operators/math/min.js';
export { max, max as maxBy } from './operators/math/max.js';
export { minmax, type MinMax } from './operators/math/minmax.js';
export { largest } from './operators/math/largest.js';
export { smallest } from './operators/math/smallest.js';
export { range, range as span } from './operators/math/range.js';
export { count, count as frequencies, type Counts } from './operators/math/count.js';
export { all } from './operators/math/all.js';
export { any } from './operators/math/any.js';
export { size } from './operators/math/size.js';
export { histogram } from './operators/math/histogram.js';
export { summary, type Summarized } from './operators/math/summary.js';
export { where } from './operators/math/where.js';
export { collect } from './operators/math/collect.js';
export { fold, type FoldOptions } from './operators/math/fold.js';
export { approxQuantile, type ApproxQuantileOptions } from './operators/math/approx-quantile.js';
export { approxDistinct, type ApproxDistinctOptions } from './operators/math/approx-distinct.js';
export { partial } from './operators/math/partial.js';
export type { PartialResult } from './operators/math/partial-format.js';
export { combine, type Combined } from './operators/math/combine.js';

export { running } from './operators/live/running.js';
export { moving, type MovingOptions } from './operators/live/moving.js';
export { perKey, type PerKeyOptions } from './operators/live/per-key.js';
export { perList } from './operators/live/per-list.js';
export { perWindow } from './operators/event-time/windows/per-window.js';
export type { PerWindowOptions } from './operators/event-time/windows/window-options.js';
export { perSession, type PerSessionOptions } from './operators/event-time/windows/per-session.js';
export { reorder } from './operators/event-time/reorder.js';
export { scanByKey } from './operators/event-time/scan-by-key.js';
export type { ScanAnswer } from './operators/event-time/scan-answer.js';
export { joinWithin } from './operators/event-time/join-within.js';
export type { JoinWithinResult } from './operators/event-time/join-logic.js';
export { checkpoint } from './operators/event-time/checkpoint.js';
export type { Checkpoint, SavedCheckpoint } from './operators/event-time/options.js';
export type {
  ClosingOptions,
  KeyedWindowResult,
  WindowResult,
} from './operators/event-time/windows/closing-options.js';

export { map } from './operators/map/map.js';
export { argmap, type ArgmapOptions } from './operators/map/argmap.js';
export { kwargmap, type KwargmapOptions } from './operators/map/kwargmap.js';
export { invoke } from './operators/map/invoke.js';
export { mapping, type MappingOptions } from './operators/map/mapping.js';

export { filter, type FilterOptions } from './operators/filter/filter.js';
export { inRange, type Bounds } from './operators/filter/in-range.js';
export { oneOf } from './operators/filter/one-of.js';
export { duality, type Duality } from './operators/filter/duality.js';
export { attrs } from './operators/filter/attrs.js';
export { items } from './operators/filter/items.js';
export { members } from './operators/filter/members.js';
export { traverse } from './operators/filter/traverse.js';

export { unique, type UniqueOptions } from './operators/compare/unique.js';
export { union } from './operators/compare/union.js';
export { intersection } from './operators/compare/intersection.js';
export { difference, type DifferenceOptions } from './operators/compare/difference.js';

export { sort, type SortOptions } from './operators/order/sort.js';
export { group, type Group } from './operators/order/group.js';
export { reverse } from './operators/order/reverse.js';
export { shuffle } from './operators/order/shuffle.js';

export { reduce } from './operators/reduce/reduce.js';
export { flatten } from './operators/reduce/flatten.js';
export { merge, merge as flattenOnce } from './operators/reduce/merge.js';
export { zip, zip as transpose } from './operators/reduce/zip.js';

export { combinate } from './operators/repeat/combinate.js';
export { permutate } from './operators/repeat/permutate.js';
export { repeat, repeat as replicate } from './operators/repeat/repeat.js';
export { copy } from './operators/repeat/copy.js';

export { first } from './operators/slice/first.js';
export { last } from './operators/slice/last.js';
export { initial } from './operators/slice/initial.js';
export { rest } from './operators/slice/rest.js';
export { at } from './operators/slice/at.js';
export { slice } from './operators/slice/slice.js';
export { dice } from './operators/slice/dice.js';
export { choice } from './operators/slice/choice.js';
export { sample, sample as sampleSize } from './operators/slice/sample.js';
export { append } from './operators/slice/append.js';
export { prepend } from './operators/slice/prepend.js';

export { wrap } from './operators/output/wrap.js';
export { oneach } from './operators/output/oneach.js';
export { pull } from './operators/output/pull.js';

export { matcher, type MatcherOptions } from './operators/text/matcher.js';
export { pattern, type PatternOptions } from './operators/text/pattern.js';
export { parse, type ParseOptions } from './operators/text/parse.js';
export { bytes } from './operators/text/bytes.js';
export { ascii } from './operators/text/ascii.js';
export { unicode } from './operators/text/unicode.js';
export { lines, type LinesOptions } from './operators/text/lines.js';
export { multiline, type MultilineOptions } from './operators/text/multiline.js';

export { KnifeSubject } from './knife/knife-subject.js';
export { leftJoin } from './knife/left-join.js';
export { groupRows, type GroupRow } from './knife/group-rows.js';
export { syncRows, type RowSync, type SyncOptions } from './knife/sync/sync-rows.js';
export type { JoinOptions } from './knife/derived/derived-subject.js';
export { UndoSubject, type UndoStatus } from './knife/undo/undo-subject.js';
export type { UndoSubjectOptions } from './knife/undo/options.js';
export { findReruns, type Rerun } from './views/find-reruns.js';
export { __, __ as lazyknife, active, Knife, knife, knife as activeknife, lazy } from './knife/knife.js';

export type { Scope } from './algorithms/scopes.js';
export type { Aggregate, DefiniteAggregate } from './core/aggregate.js';
export type { ByValueOptions } from './core/by-value.js';
export type { RandomOptions } from './core/random.js';
export type { Chain, Context, Family } from './knife/fluent/chain-types.js';
export type { KnifeOptions } from './knife/fluent/fluent-knife.js';
export type { FamilyKnife } from './knife/knife.js';
export type { Control, ControlOptions } from './knife/control.js';
export type { BatchOptions, Gesture } from './knife/batch.js';
export type { Changes, RowChange } from './knife/outputs/changes.js';
export type { KnifeSubjectOptions } from './knife/options.js';
export type { SavedSubject, SaveOptions } from './knife/saving/format.js';
export type { Snapshot } from './knife/snapshot.js';
export type { StatisticOptions } from './operators/math/numbers.js';
export type { EncodingOptions, ErrorsOptions } from './operators/text/conversion.js';
export type { Parsed, ParsedByAny } from './operators/text/parsed.js';
