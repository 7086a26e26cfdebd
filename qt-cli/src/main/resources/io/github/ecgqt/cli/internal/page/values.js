// What the review panel says beside its beat: how far a mark reaches, and the values before and after.
/* global summarize, corrector, qtMs, fixed */
/* exported describeReach, showValues */

/**
 * The line is that which is there, or that which a move would make.
 * @type {(reading: Reading, line: Correction) => string}
 */
function describeReach(reading, line) {
  const {data} = reading;
  const beat = reading.beats[line.beat];
  const {label, tier} = data.statuses[beat.status];
  const counts = reading.summary.beats.includes(beat);
  return (line.scope === 'beat' ? 'A mark moves in this beat alone.' : describeFollowers(reading, line))
    + (counts || reading.whyUnknown() ? '' : ` It does not count${tier > 0 ? ` (${label})` : ''}.`)
    + (Number.isNaN(beat.onset + beat.end) ? ' It lacks a mark, so a caliper stands at a usual place until you move it.' : '');
}

/** @type {(reading: Reading, line: Correction) => string} */
function describeFollowers(reading, line) {
  const {data, beats} = reading;
  if (reading.whyUnknown() || (data.learns && line.scope === 'template')) {
    return 'Beats of this shape follow this one, as the command will show.';
  }
  const {window} = data.places[reading.place];
  const {span, beats: countedBeats} = window < 0 ? reading.summary : reading.summaryOf(window);
  const counted = new Set(countedBeats);
  const beatAt = corrector(reading.automatic, data, [...reading.without(line), line]);
  const followers = beats.slice(span.first, span.end)
    .filter((beat, i) => counted.has(beat) && beatAt(span.first + i).leader === line).length;
  return `${followers} of the ${counted.size} counted beats${window < 0 ? '' : ' of this window'} follow this one.`
    + (beatAt(line.beat).leader === line ? '' : ' This beat keeps its own marks.');
}

/** @type {(table: HTMLTableElement, reading: Reading) => void} */
function showValues(table, reading) {
  const {summary: now, automaticSummary: before, automatic, beats, data} = reading;
  const {beat, window} = data.places[reading.place];
  const unknown = reading.whyUnknown();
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
    const [own, read] = [summarize(automatic, data.windows[window], data), reading.summaryOf(window)];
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
