// A summary's intervals, as QtSummary has them. The limits come as data, and a browser test holds the two together.
/* exported summarize, qtMs, median, fixed, inMs */

/**
 * Positions are samples, and what is absent is NaN.
 * @typedef {object} Beat
 * @property {number} r
 * @property {number} onset
 * @property {number} end
 * @property {string} status
 * @property {number} shape shared by beats of like shape; -1 for none
 * @property {number} doubtMs the T end's uncertainty
 * @property {number} cycleMs the interval before it
 * @property {number} laggedMs the interval that corrects its QT
 * @property {number} pOnset
 * @property {number} pPeak
 * @property {number} qrsEnd
 * @property {number} tangentEnd
 * @property {number} firstEnd
 * @property {boolean} hasUWave
 * @property {boolean} byHand whether a reader gave its own T end
 * @property {Correction} [leader] the correction that gives it its marks
 */

/**
 * The beats of a result or of a window, with what no correction changes.
 * @typedef {object} Span
 * @property {number} first the index of its first beat
 * @property {number} end that after its last
 * @property {number} needed how many beats are enough; more than there are if they cover too little
 * @property {boolean} isHighPassed
 * @property {boolean} isSlowed
 * @property {string[]} rhythmNotes those that hold once there is a rate
 * @property {number | null} rrChangeMs from one beat to the next
 * @property {string[]} notes as the command gave them
 */

/** @type {(value: number, decimals: number) => string} */
const fixed = (value, decimals) => Number.isNaN(value) ? '-' : value.toFixed(decimals);

/** @param {number} value */
const inMs = value => Number.isNaN(value) ? '-' : `${fixed(value, 0)} ms`;

/** @type {(beat: Beat, data: ReviewData) => number} */
const qtMs = (beat, data) => (beat.end - beat.onset) * 1000 / data.fs;

/** @param {number[]} values */
function median(values) {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** @param {number[]} values */
function robustSd(values) {
  const middle = median(values);
  return 1.4826 * median(values.map(value => Math.abs(value - middle)));
}

/**
 * The indices of the beats that count, and the tier that they reach into.
 * @type {(beats: Beat[], needed: number, data: ReviewData) => {indices: number[], tier: number}}
 */
function counted(beats, needed, data) {
  const {leastMs, shareOfQt} = data.uncertainty.guess;
  /** @param {number} tier */
  const upTo = tier => [...beats.keys()].filter(i => data.statuses[beats[i].status].tier <= tier
    && qtMs(beats[i], data) >= (beats[i].doubtMs > leastMs ? beats[i].doubtMs / shareOfQt : 0));
  for (let tier = 0; tier <= data.lastTier; tier++) {
    const indices = upTo(tier);
    if (indices.length >= needed
        && (tier < data.lastTier || robustSd(indices.map(i => qtMs(beats[i], data))) <= data.mostSpreadMs)) {
      return {indices, tier};
    }
  }
  return {indices: upTo(data.lastTier).filter(i => beats[i].byHand), tier: 0};
}

/**
 * The median, over some beats, of the mean interval around each.
 * @type {(intervals: number[], indices: number[], perSide: number) => number}
 */
const prevailing = (intervals, indices, perSide) => median(indices.map(i => {
  const near = intervals.slice(Math.max(0, i - perSide + 1), i + perSide + 1).filter(Number.isFinite);
  return near.reduce((sum, interval) => sum + interval, 0) / near.length;
}));

/** @typedef {ReturnType<typeof summarize>} Summary */

/**
 * @param {Beat[]} everyBeat
 * @param {Span} span
 * @param {ReviewData} data
 */
function summarize(everyBeat, span, data) {
  const all = everyBeat.slice(span.first, span.end);
  const {indices, tier} = counted(all, span.needed, data);
  const beats = indices.map(i => all[i]);
  const hasRate = span.needed <= all.length && 4 * all.filter(({status}) => status === 'noisy').length < all.length;
  const timed = beats.length === 0 && hasRate ? [...all.keys()] : indices;
  const laggedSeconds = prevailing(all.map(beat => beat.laggedMs), timed, data.intervalsPerSide) / 1000;
  /** @type {(samples: (beat: Beat) => number, leastShare?: number) => number} */
  const typicalMs = (samples, leastShare = 0) => {
    const known = beats.map(samples).filter(Number.isFinite);
    return known.length < leastShare * beats.length ? NaN : median(known) * 1000 / data.fs;
  };
  const qt = typicalMs(beat => beat.end - beat.onset);
  return {
    span, all, beats, tier, qt, qtcf: qt / Math.cbrt(laggedSeconds), qtcb: qt / Math.sqrt(laggedSeconds),
    rr: prevailing(all.map(beat => beat.cycleMs), timed, data.intervalsPerSide),
    qrs: typicalMs(beat => beat.qrsEnd - beat.onset),
    jt: typicalMs(beat => beat.end - beat.qrsEnd),
    pr: typicalMs(beat => beat.onset - beat.pOnset, data.limits.least_share_with_p),
    tangentQt: typicalMs(beat => beat.tangentEnd - beat.onset, 0.5),
    firstQt: typicalMs(beat => beat.firstEnd - beat.onset, 0.5),
    doubt: median(beats.map(beat => beat.doubtMs)),
  };
}
