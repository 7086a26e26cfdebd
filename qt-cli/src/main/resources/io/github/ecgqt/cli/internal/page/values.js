// What the review panel says beside its beat: how far a mark reaches, and the values before and after.
/* global summarize, corrector, qtMs, fixed */
/* exported describeReach, showValues */

/**
 * The line is that which is there, or that which a move would make.
 * @type {(review: Review, line: Correction) => string}
 */
function describeReach(review, line) {
  const {data} = review;
  const beat = review.beats[line.beat];
  const {label, tier} = data.statuses[beat.status];
  const counts = review.summary.beats.includes(beat);
  return (line.scope === 'beat' ? 'A mark moves in this beat alone.' : describeFollowers(review, line))
    + (counts || review.whyUnknown() ? '' : ` It does not count${tier > 0 ? ` (${label})` : ''}.`)
    + (Number.isNaN(beat.onset + beat.end) ? ' It lacks a mark, so a caliper stands at a usual place until you move it.' : '');
}

/** @type {(review: Review, line: Correction) => string} */
function describeFollowers(review, line) {
  const {data, beats} = review;
  if (review.whyUnknown() || (data.learns && line.scope === 'template')) {
    return 'Beats of this shape follow this one, as the command will show.';
  }
  const {window} = data.places[review.place];
  const {span, beats: countedBeats} = window < 0 ? review.summary : review.summaryOf(window);
  const counted = new Set(countedBeats);
  const beatAt = corrector(review.automatic, data, [...review.without(line), line]);
  const followers = beats.slice(span.first, span.end)
    .filter((beat, i) => counted.has(beat) && beatAt(span.first + i).leader === line).length;
  return `${followers} of the ${counted.size} counted beats${window < 0 ? '' : ' of this window'} follow this one.`
    + (beatAt(line.beat).leader === line ? '' : ' This beat keeps its own marks.');
}

/** @type {(table: HTMLTableElement, review: Review) => void} */
function showValues(table, review) {
  const {summary: now, automaticSummary: before, automatic, beats, data} = review;
  const {beat, window} = data.places[review.place];
  const unknown = review.whyUnknown();
  /** @type {(name: string, automaticValue: number, read: number, decimals?: number) => string[]} */
  const row = (name, automaticValue, read, decimals = 1) =>
    [name, fixed(automaticValue, decimals), unknown ? '-' : fixed(read, decimals)];
  const rows = [
    ['', 'Auto', 'Reader'],
    ['QT of this beat, ms', fixed(qtMs(automatic[beat], data), 1),
      unknown && !beats[beat].byHand ? '-' : fixed(qtMs(beats[beat], data), 1)],
    row('QT, ms', before.qt, now.qt), row('QTcF, ms', before.qtcf, now.qtcf), row('QTcB, ms', before.qtcb, now.qtcb),
    row('Beats counted', before.beats.length, now.beats.length, 0),
  ];
  if (window >= 0) {
    const [own, read] = [summarize(automatic, data.windows[window], data), review.summaryOf(window)];
    rows.push(row('Window\'s QT, ms', own.qt, read.qt), row('Window\'s QTcF, ms', own.qtcf, read.qtcf));
  }
  table.replaceChildren();
  for (const cells of rows) {
    const shown = table.insertRow();
    cells.forEach((text, column) => {
      const cell = shown.appendChild(document.createElement(cells[0] ? 'td' : 'th'));
      cell.textContent = text;
      cell.className = column === 0 ? 'text' : column === 2 && cells[0] && cells[1] !== text ? 'changed' : '';
    });
  }
}
