// One result with the readers' corrections, whether it is on show or not.
/* global summarize, parseBeats, correctionOf, corrector, keyOf, leads */
/* exported Review */

class Review {
  /**
   * @param {ReviewData} data
   * @param {Row[]} applied the lines that the command was given
   * @param {() => void} onChange
   */
  constructor(data, applied, onChange) {
    this.data = data;
    this.onChange = onChange;
    this.automatic = parseBeats(data.beats, data);
    this.automaticSummary = summarize(this.automatic, data.whole, data);
    /** The corrections that the page was drawn with. */
    this.drawn = applied.map(row => correctionOf(row, this.automatic, data));
    this.corrections = this.drawn;
    this.beats = this.corrected();
    this.summary = summarize(this.beats, data.whole, data);
    /** @type {Summary[]} */
    this.windowSummaries = [];
    /** @type {{corrections: Correction[], place: number}[]} */
    this.history = [];
    this.place = 0;
  }

  corrected() {
    const {automatic, data} = this;
    const beatAt = corrector(automatic, data, this.corrections);
    const taught = this.isEdited() ? [] : parseBeats(data.taught, data);
    return automatic.map((_, i) => taught[i - data.whole.first] || beatAt(i));
  }

  /** @param {Correction[]} corrections */
  set(corrections) {
    this.corrections = corrections;
    this.beats = this.corrected();
    this.summary = summarize(this.beats, this.data.whole, this.data);
    this.windowSummaries = [];
    this.onChange();
  }

  /** @param {number} index of a window of the trend */
  summaryOf(index) {
    this.windowSummaries[index] = this.windowSummaries[index] || summarize(this.beats, this.data.windows[index], this.data);
    return this.windowSummaries[index];
  }

  /** @type {(target: Target & {reader?: string}) => Correction | undefined} */
  find(target) {
    return this.corrections.find(old => keyOf(old) === keyOf(target));
  }

  /** @type {(target: Target & {reader?: string}) => Correction[]} */
  without(target) {
    return this.corrections.filter(old => keyOf(old) !== keyOf(target));
  }

  /**
   * Each replaces any other with its key.
   * @param {Correction[]} added
   */
  add(added) {
    this.set([...new Map([...this.corrections, ...added].map(one => [keyOf(one), one])).values()]);
  }

  /** Keeps the state for undo, once. */
  remember() {
    const last = this.history[this.history.length - 1];
    if (!last || last.corrections !== this.corrections) {
      this.history.push({corrections: this.corrections, place: this.place});
    }
  }

  undo() {
    const last = this.history.pop();
    if (last) {
      this.place = last.place;
      this.set(last.corrections);
    }
  }

  /**
   * Rejects a beat or accepts the result, or takes that back.
   * @param {Correction} line
   */
  toggle(line) {
    this.remember();
    this.set(this.find(line) ? this.without(line) : [...this.corrections, line]);
  }

  /**
   * Gives the lines that have no reader yet their name, for good.
   * @param {string} reader
   */
  sign(reader) {
    const unsigned = this.corrections.filter(one => one.reader === undefined);
    [...unsigned, ...this.history.flatMap(({corrections}) => corrections)].forEach(one => {
      one.reader = one.reader ?? reader;
    });
    if (unsigned.length > 0) {
      this.onChange();
    }
  }

  /** Whether its marks differ from those that the page was drawn with. */
  isEdited() {
    /** @param {Correction[]} list */
    const marks = list => list.filter(({scope}) => scope !== 'accept').map(one => [keyOf(one), one.onset, one.end]).sort().join();
    return marks(this.corrections) !== marks(this.drawn);
  }

  /** Why only the command can tell the new values; empty if the page can. */
  whyUnknown() {
    const {learns, from, to} = this.data;
    const why = [
      learns && this.corrections.some(({scope, end}) => scope === 'template' && end >= 0)
        && 'the method learns from the template',
      this.corrections.some(one => one.beat < 0 && leads(one) && one.from < to && one.to > from)
        && 'a template or window is marked outside this part',
    ].find(Boolean);
    return why && this.isEdited() ? why : '';
  }
}
