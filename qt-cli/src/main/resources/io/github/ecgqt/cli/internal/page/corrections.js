// What a reader's corrections do to the beats, as the class Corrections has it.
/* global orElse */
/* exported fits, leads, overrides, corrector */

/**
 * What a correction is about.
 * @typedef {object} Target
 * @property {number} beat its index; -1 for the scope accept, and for a beat outside the part that was measured
 * @property {string} scope
 * @property {number} from 0 unless it is a window
 * @property {number} to infinite unless it is a window
 */

/**
 * It has no reader until one is named or it is saved, and a row if it was loaded.
 * @typedef {Target & {onset: number, end: number, reader?: string, row?: Row}} Correction
 */

/** In the order in which they are applied. */
const SCOPES = ['template', 'window', 'beat', 'reject'];

/** @param {Target} target */
const leads = ({scope}) => scope === 'template' || scope === 'window';

/** @type {(target: Target, data: ReviewData) => number} */
const widthOf = ({from, to}, data) => Math.min(to, data.length) - from;

/**
 * Above 0 if the one overrides the other: by its scope, or as the narrower window.
 * @type {(one: Target, other: Target, data: ReviewData) => number}
 */
const overrides = (one, other, data) =>
  SCOPES.indexOf(one.scope) - SCOPES.indexOf(other.scope) || widthOf(other, data) - widthOf(one, data);

/**
 * An absent mark fits anywhere.
 * @type {(beats: Beat[], length: number, index: number, onset: number, end: number) => boolean}
 */
function fits(beats, length, index, onset, end) {
  const previous = index > 0 ? beats[index - 1].r : 0;
  const next = index + 1 < beats.length ? beats[index + 1].r : length - 1;
  return !(onset < previous || onset >= beats[index].r || end <= beats[index].r || end > next);
}

/**
 * Returns what gives the corrected beat of an index.
 * @type {(beats: Beat[], data: ReviewData, corrections: Correction[]) => (index: number) => Beat}
 */
function corrector(beats, data, corrections) {
  const ordered = corrections.filter(({beat}) => beat >= 0).sort((one, other) => overrides(one, other, data));
  const [templates, windows] = ['template', 'window'].map(name => ordered.filter(({scope}) => scope === name));
  /** @type {Map<number, Correction[]>} */
  const own = new Map();
  ordered.forEach(one => own.set(one.beat, [...own.get(one.beat) || [], one]));
  return index => {
    const {r, shape} = beats[index];
    /** @type {(leaders: Correction[]) => Correction | undefined} */
    const best = leaders => leaders
      .filter(one => shape >= 0 && beats[one.beat].shape === shape && one.from <= r && r < one.to)
      .sort((a, b) => overrides(b, a, data) || Math.abs(a.beat - index + 0.25) - Math.abs(b.beat - index + 0.25))[0];
    return (own.get(index) || []).reduce(
      (beat, one) => marked(beat, one, data), following(beats, index, best(windows), best(templates), data));
  };
}

/**
 * A mark that the window leaves empty follows the template.
 * @type {(beats: Beat[], index: number, window: Correction | undefined, template: Correction | undefined,
 *   data: ReviewData) => Beat}
 */
function following(beats, index, window, template, data) {
  const beat = beats[index];
  const leader = window || template;
  if (!leader) {
    return beat;
  }
  /** @type {(one: Correction | undefined, mark: Mark) => number} */
  const shift = (one, mark) => one ? one[mark] - beats[one.beat][mark] : NaN;
  /** @param {Mark} mark */
  const by = mark => orElse(shift(window, mark), orElse(shift(template, mark), 0));
  const [onset, end] = [beat.onset + by('onset'), beat.end + by('end')];
  if (!(Math.abs(onset - beat.onset) > data.sameSamples || Math.abs(end - beat.end) > data.sameSamples)) {
    return {...beat, leader};
  }
  const givesEnd = [window, template].some(one => one && one.end >= 0);
  return fits(beats, data.length, index, onset, end)
    ? {...withMarks(beat, onset, givesEnd ? end : NaN), leader}
    : {...beat, end: NaN, doubtMs: NaN, status: 'no_t_wave', leader};
}

/** @type {(beat: Beat, correction: Correction, data: ReviewData) => Beat} */
function marked(beat, leader, data) {
  if (leader.scope === 'reject') {
    return {...beat, status: 'rejected'};
  }
  const moved = {...withMarks(beat, orElse(leader.onset, beat.onset), leader.end), leader};
  const settled = leader.end >= 0 && moved.onset >= 0;
  return settled ? {...moved, doubtMs: NaN, status: data.statuses[beat.status].onceMarked, byHand: true} : moved;
}

/**
 * A reader's T end settles which end holds. Points that would be out of order are dropped.
 * @type {(beat: Beat, onset: number, end: number) => Beat}
 */
function withMarks(beat, onset, end) {
  const ends = end >= 0 && {
    end, firstEnd: NaN, tangentEnd: beat.tangentEnd === beat.end ? end : beat.tangentEnd,
    qrsEnd: beat.qrsEnd >= end ? NaN : beat.qrsEnd,
  };
  return {...beat, ...ends, onset, pOnset: beat.pPeak >= onset ? NaN : beat.pOnset};
}
