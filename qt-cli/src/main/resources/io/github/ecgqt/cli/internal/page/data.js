// What the report holds of one result, as the class ReviewData writes it.
/* exported parseBeats, nearestBeat, numberIn, orElse */

/**
 * A beat that the panel offers.
 * @typedef {object} Place
 * @property {number} beat
 * @property {string} label
 * @property {string} scope that with which other beats follow it: template or window
 * @property {number | null} from
 * @property {number | null} to
 * @property {boolean} together whether they do so at first
 * @property {number} window the index of the trend's window that it stands for, or -1
 */

/** @typedef {Span & {label: string, clock: string, middleSeconds: number}} TrendWindow */
/** @typedef {{key: string, label: string, text: string}} Note */
/** @typedef {{leastMs: number, shareOfQt: number}} UncertaintyLimit */

/**
 * @typedef {object} ReviewData
 * @property {number} fs
 * @property {number} length
 * @property {number} from the first sample of the part that was measured
 * @property {number} to the sample after its last
 * @property {string[]} leads
 * @property {boolean} learns whether the method learns from a template
 * @property {Record<string, {label: string, tier: number, onceMarked: string}>} statuses
 * @property {number} lastTier
 * @property {number} mostSpreadMs
 * @property {number} intervalsPerSide
 * @property {number} farthestSeconds from a line's R peak to its beat's
 * @property {number} sameSamples marks that are no further apart have not moved
 * @property {Record<string, number>} limits those of SummaryLimit
 * @property {Record<string, UncertaintyLimit>} uncertainty
 * @property {number[]} worklistLimitsMs
 * @property {{limitMs: number, byBazett: boolean, source: string}} category
 * @property {Note[]} notes all that there are
 * @property {string} beats the automatic ones; also those outside the part, if one of them leads others
 * @property {string} taught the part's beats as the command gave them, if its method has learnt from a template
 * @property {Span} whole
 * @property {TrendWindow[]} windows
 * @property {Place[]} places
 */

/** @param {string | undefined} cell */
const numberIn = cell => cell ? Number(cell.replace(',', '.')) : NaN;

/** @type {(value: number, otherwise: number) => number} */
const orElse = (value, otherwise) => Number.isNaN(value) ? otherwise : value;

/** @type {(rows: string, data: ReviewData) => Beat[]} */
function parseBeats(rows, data) {
  const statuses = Object.keys(data.statuses);
  return rows.split(';').filter(Boolean).map(row => {
    const [r, status, shape, flags, doubtMs, cycleMs, lagMs, ...offsets] = row.split(' ').map(numberIn);
    const [onset, end, tangentEnd, firstEnd, pOnset, pPeak, qrsEnd] = offsets.map(offset => r + offset);
    return {
      r, onset, end, status: statuses[status], shape, doubtMs, cycleMs, laggedMs: orElse(cycleMs, 0) + lagMs,
      pOnset, pPeak, qrsEnd, tangentEnd, firstEnd, hasUWave: Boolean(flags & 1), byHand: Boolean(flags & 2),
    };
  });
}

/**
 * The index of the beat that a sample means, or -1.
 * @type {(beats: Beat[], sample: number, data: ReviewData) => number}
 */
function nearestBeat(beats, sample, data) {
  let [low, high] = [0, beats.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = sample - beats[middle].r <= beats[middle + 1].r - sample ? [low, middle] : [middle + 1, high];
  }
  return beats.length > 0 && Math.abs(beats[low].r - sample) <= data.farthestSeconds * data.fs ? low : -1;
}
