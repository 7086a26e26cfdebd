// Between a line of the corrections file and a correction.
/* global numberIn, orElse, nearestBeat, fits, leads */
/* exported correctionOf, rowOf, keyOf, isSameLine */

/** @typedef {Record<string, string>} Row a line of the CSV file, by column */

/**
 * Throws if the row does not fit the recording.
 * @type {(row: Row, beats: Beat[], data: ReviewData) => Correction}
 */
function correctionOf(row, beats, data) {
  const cells = [row.r_peak, row.qrs_onset, row.t_end, row.from, row.to];
  const [r, onset, end, from, to] = cells.map(numberIn);
  const scope = row.scope.toLowerCase();
  const line = {beat: -1, scope, onset, end, from: orElse(from, 0), to: orElse(to, Infinity), reader: row.reader || '', row};
  if (scope === 'accept') {
    return line;
  }
  const beat = nearestBeat(beats, r, data);
  const reach = data.farthestSeconds * data.fs;
  const isElsewhere = (data.from > 0 && r < data.from + reach) || (data.to < data.length && r > data.to - reach);
  const fault = [
    !['beat', 'template', 'window', 'reject'].includes(scope) && 'the scope must be beat, template, window, reject or accept',
    cells.some(cell => cell && Number.isNaN(numberIn(cell))) && 'a sample is no number',
    (scope === 'window') !== Boolean(row.from || row.to) && 'from and to belong to the scope window, which needs one of them',
    beat < 0 && !isElsewhere && `no beat lies within ${1000 * data.farthestSeconds} ms of its R peak`,
    !(line.from <= r && r < line.to) && 'its R peak lies outside its window',
    scope !== 'reject' && beat >= 0 && !((onset >= 0 || end >= 0) && fits(beats, data.length, beat, onset, end))
      && 'the marks are missing or out of order',
    leads(line) && beat >= 0 && ((onset >= 0 && !(beats[beat].onset >= 0)) || (end >= 0 && !(beats[beat].end >= 0)))
      && 'this beat has no automatic mark to move the others from',
  ].find(Boolean);
  if (fault) {
    throw new Error(fault);
  }
  return {...line, beat};
}

/**
 * A line that was loaded goes back as it came.
 * @type {(correction: Correction, beats: Beat[]) => Row}
 */
function rowOf({beat, scope, onset, end, from, to, reader, row}, beats) {
  /** @param {number} sample */
  const cell = sample => Number.isFinite(sample) ? String(Number(sample.toFixed(2))) : '';
  return row || {
    r_peak: beat < 0 ? '' : cell(beats[beat].r), qrs_onset: cell(onset), t_end: cell(end), scope, reader: reader || '',
    from: scope === 'window' ? cell(from) : '', to: cell(to),
  };
}

/**
 * Two corrections with one key are the same, or contradict each other. Each reader may accept.
 * @type {(correction: Target & {reader?: string, row?: Row}) => string}
 */
const keyOf = ({beat, scope, from, to, reader, row}) => JSON.stringify(
  scope === 'accept' ? [scope, reader || ''] : [beat < 0 && row ? row.r_peak : beat, scope, from, to]);

/**
 * Whether two corrections with one key are saved alike.
 * @type {(one: Correction, other: Correction) => boolean}
 */
function isSameLine(one, other) {
  const [first, second] = [one, other].map(({onset, end, reader}) => [onset.toFixed(2), end.toFixed(2), reader].join());
  return first === second;
}
