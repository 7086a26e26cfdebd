// A summary's notes, confidence and category, as SummaryNotes, Confidence and QtcLimits have them.
/* global qtMs, median, fixed, inMs */
/* exported notesOf, isConfident, categoryOf, reasonsOf */

/** @type {(limit: UncertaintyLimit, summary: Summary) => boolean} */
const isPassed = ({leastMs, shareOfQt}, {doubt, qt}) => doubt > Math.max(leastMs, shareOfQt * qt);

/** @param {Summary} summary */
const hasUWave = ({beats}) => 2 * beats.filter(beat => beat.hasUWave).length > beats.length;

/** @type {(summary: Summary, data: ReviewData) => boolean} */
function earnsConfidence(summary, data) {
  const {all, beats, span, rr} = summary;
  const {limits} = data;
  /** @type {(...statuses: string[]) => number} */
  const count = (...statuses) => all.filter(({status}) => statuses.includes(status)).length;
  const whole = all.filter(({status}) => status !== 'incomplete');
  const hasPlenty = count('ok') >= Math.max(limits.plenty, limits.plenty_share * all.length);
  const noisy = count('noisy', 'rate_out_of_range');
  const scatter = median(beats.slice(1).map((beat, i) => Math.abs(qtMs(beat, data) - qtMs(beats[i], data))));
  return rr > 0 && 3 * whole.filter(({onset}) => onset >= 0).length >= 2 * whole.length
    && !span.notes.includes('leads_disagree')
    && (hasPlenty || noisy + count('ectopic') / 2 <= limits.most_share_disturbed * all.length)
    && noisy + count('uncertain', 'no_t_wave') <= limits.most_share_doubtful * all.length
    && !isPassed(data.uncertainty.confident, summary) && !hasUWave(summary) && !span.isHighPassed
    && (beats.length === 1 || scatter <= (hasPlenty ? limits.most_scatter_of_plenty_ms : limits.most_scatter_ms))
    && summary.qt < rr && (60000 / rr <= limits.fastest_pacing_bpm || !span.notes.includes('paced'));
}

/** @type {(summary: Summary, data: ReviewData) => boolean} */
const isImplausible = ({qtcf, qtcb, qrs, pr, rr, span, beats}, {limits}) => (beats.length > 0 && span.isSlowed)
  || (qtcb < limits.too_short_qtcb_ms && qtcf < limits.too_short_qtcf_ms
    && (qrs < limits.too_short_qrs_ms || pr < limits.too_short_pr_ms))
  || (qtcf > limits.too_long_qtcf_ms && qrs > limits.too_long_qrs_ms && 60000 / rr < limits.too_slow_bpm);

/** @type {(summary: Summary, data: ReviewData) => boolean} */
const isConfident = (summary, data) =>
  summary.beats.length > 0 && summary.tier < data.lastTier && earnsConfidence(summary, data) && !isImplausible(summary, data);

/**
 * Those that no correction changes stay as the command gave them.
 * @type {(summary: Summary, data: ReviewData) => Note[]}
 */
function notesOf(summary, data) {
  const hasQt = summary.beats.length > 0;
  /** @type {Record<string, boolean>} */
  const holds = {
    ...Object.fromEntries(summary.span.rhythmNotes.map(key => [key, summary.rr > 0])),
    irregular_rhythm: (summary.span.rrChangeMs ?? 0) > data.limits.irregular_share * summary.rr,
    wide_qrs: summary.qrs >= data.limits.wide_qrs_ms,
    includes_beats_after_ectopic: summary.tier === data.statuses.after_ectopic.tier,
    low_confidence: hasQt && (summary.tier === data.lastTier || !earnsConfidence(summary, data)),
    tangent_differs: summary.tangentQt - summary.firstQt > data.limits.tangent_later_ms,
    implausible: isImplausible(summary, data),
    high_pass: hasQt && summary.span.isHighPassed,
    u_wave: hasUWave(summary),
    corrected: summary.all.some(beat => beat.leader || beat.status === 'rejected'),
  };
  return data.notes.filter(({key}) => holds[key] ?? summary.span.notes.includes(key));
}

/**
 * The category with its value, or why there is none.
 * @type {(summary: Summary, data: ReviewData) => string}
 */
function categoryOf(summary, data) {
  const {limits, category: {limitMs, byBazett}} = data;
  const excess = Math.max(0, summary.qrs - limits.wide_qrs_ms) || 0;
  const whole = byBazett ? summary.qtcb : summary.qtcf;
  const [qtc, other] = [summary.qt, summary.tangentQt].map(qt => Math.round(qt * whole / summary.qt - excess));
  const confident = isConfident(summary, data);
  const whyNone = [
    Number.isNaN(qtc) && 'there is no QTc',
    isImplausible(summary, data) && 'the sampling rate is in doubt',
    qtc < limitMs && !confident && 'QT is in doubt, and may be longer',
    qtc < limitMs - limits.borderline_ms && other >= limitMs && `by the T wave's other end it would be prolonged, at ${other} ms`,
  ].find(Boolean);
  const name = [
    qtc >= limits.very_long_qtc_ms && 'Very long', qtc >= limitMs && 'Prolonged',
    qtc >= limitMs - limits.borderline_ms && 'Borderline', qtc > limits.short_qtc_ms && 'Normal', 'Short',
  ].find(Boolean);
  return whyNone ? `None, as ${whyNone}.` : `${name}, at ${qtc} ms`
    + (excess > 0 ? ` without what the QRS complex lasts beyond ${limits.wide_qrs_ms} ms` : '')
    + (confident ? '.' : ', but QT is in doubt.');
}

/**
 * Why a result needs a reader, as the worklist says it.
 * @type {(summary: Summary, data: ReviewData) => string}
 */
function reasonsOf(summary, data) {
  const limit = data.worklistLimitsMs.find(ms => summary.qtcf > ms);
  return [
    limit && `QTcF over ${limit} ms`,
    summary.beats.length === 0 && 'not measurable',
    isPassed(data.uncertainty.review, summary) && 'T end uncertain',
    ...notesOf(summary, data).map(({key, label}) =>
      key === 'tangent_differs' ? `two T ends, ${fixed(summary.firstQt, 0)} or ${inMs(summary.tangentQt)}` : label),
  ].filter(Boolean).join('; ');
}
