// One result's review panel: moving marks, stepping and rejecting.
/* global fits, corrector, overrides, keyOf, orElse, presentReader, listenToCalipers, describeReach, showValues */
/* exported Editor */

/** @typedef {'onset' | 'end'} Mark */

/** @type {Mark[]} */
const MARKS = ['onset', 'end'];

/** @type {Record<string, string>} */
const KEYS = {
  n: 'next', p: 'previous', x: 'reject', o: 'onset', t: 'end', r: 'reset', l: 'lead', arrowleft: 'earlier', arrowright: 'later',
};

class Editor {
  /**
   * @param {HTMLElement} panel
   * @param {Review} review
   */
  constructor(panel, review) {
    this.panel = panel;
    this.review = review;
    this.data = review.data;
    /** @type {Mark} */
    this.mark = 'end';
    this.together = /** @type {HTMLInputElement} */ (this.find('[name=template]'));
    this.lead = /** @type {HTMLSelectElement} */ (this.find('[name=lead]'));
    this.places = /** @type {HTMLSelectElement} */ (this.find('[name=place]'));
    /** By place, the beat's drawing, and for a window its strip. */
    this.drawings = [this.find('.stage'), ...Array.from(panel.querySelectorAll('template'), template => template.content)]
      .map(parent => /** @type {HTMLElement[]} */ (Array.from(parent.children)));
    this.shownPlace = -1;
    this.lead.append(...['all leads', ...this.data.leads].map(name => new Option(name)));
    this.places.append(...this.data.places.map(({label}) => new Option(label)));
    /** @type {HTMLElement} */ (this.lead.closest('label')).hidden = this.data.leads.length < 2;
    /** @type {Record<string, (ms: number) => void>} */
    this.actions = {
      next: () => this.go(review.place + 1), previous: () => this.go(review.place - 1),
      reject: () => review.toggle(this.line('reject', NaN, NaN)), reset: () => this.reset(),
      onset: () => this.choose('onset'), end: () => this.choose('end'), lead: () => this.nextLead(),
      earlier: ms => this.nudge(-ms), later: ms => this.nudge(ms),
    };
    panel.querySelectorAll('button').forEach(button => button.addEventListener('click', () => this.actions[button.name](1)));
    [this.together, this.lead].forEach(input => input.addEventListener('change', () => this.show()));
    this.places.addEventListener('change', () => this.go(this.places.selectedIndex));
    listenToCalipers(this.find('.stage'), this);
    this.find('.controls').hidden = false;
  }

  /** @param {string} selector */
  find(selector) {
    return /** @type {HTMLElement} */ (this.panel.querySelector(selector));
  }

  /**
   * Returns whether the key means something here.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const action = KEYS[event.key.toLowerCase()];
    if (action) {
      this.actions[action](event.shiftKey ? 10 : 1);
    }
    return Boolean(action);
  }

  place() {
    return this.data.places[this.review.place];
  }

  drawing() {
    return this.drawings[this.review.place][0];
  }

  /**
   * The present reader's line about this beat.
   * @type {(scope: string, onset: number, end: number) => Correction}
   */
  line(scope, onset, end) {
    const {beat, from, to} = this.place();
    const bounds = scope === 'window' ? {from: from ?? 0, to: to ?? Infinity} : {from: 0, to: Infinity};
    return {beat, scope, onset, end, ...bounds, reader: presentReader()};
  }

  /** That which a move makes or changes. */
  target() {
    return this.line(this.together.checked ? this.place().scope : 'beat', NaN, NaN);
  }

  /** Where the calipers stand. They show nothing that overrides the target, and absent marks get usual places. */
  marks(corrections = this.review.corrections) {
    const target = this.target();
    const below = corrections.filter(one => overrides(one, target, this.data) <= 0);
    const beat = corrector(this.review.automatic, this.data, below)(target.beat);
    const shown = target.scope === 'beat' && corrections === this.review.corrections ? this.review.beats[target.beat] : beat;
    const usual = this.drawing().dataset;
    return {r: beat.r, onset: orElse(shown.onset, Number(usual.onset)), end: orElse(shown.end, Number(usual.end))};
  }

  /** @param {Mark} mark */
  choose(mark) {
    this.mark = mark;
    this.show();
  }

  /** @param {number} place */
  go(place) {
    this.review.place = Math.max(0, Math.min(this.drawings.length - 1, place));
    this.review.onChange();
  }

  nextLead() {
    this.lead.selectedIndex = (this.lead.selectedIndex + 1) % this.lead.length;
    this.show();
  }

  /** @param {number} ms */
  nudge(ms) {
    this.review.remember();
    this.move(this.marks()[this.mark] + ms * this.data.fs / 1000);
  }

  /** @param {number} sample where the chosen mark is to go; it stays on the drawing and in order */
  move(sample) {
    const {start, scale} = this.drawing().dataset;
    const last = Number(start) + parseFloat(this.drawing().getAttribute('width') || '') / Number(scale);
    const moved = {...this.marks(), [this.mark]: Math.max(Number(start), Math.min(last, sample))};
    const line = {...this.target(), onset: moved.onset, end: moved.end};
    if (fits(this.review.automatic, this.data.length, line.beat, line.onset, line.end)) {
      this.put(line);
    }
  }

  /** Takes the chosen mark out of the target. */
  reset() {
    const old = this.review.find(this.target());
    if (old) {
      this.review.remember();
      this.put({...this.target(), onset: old.onset, end: old.end, [this.mark]: NaN});
    }
  }

  /**
   * Marks that are back where they would be are no correction, and those back at an earlier line are that line.
   * @param {Correction} line
   */
  put(line) {
    const {review} = this;
    const others = review.without(line);
    const plain = this.marks(others);
    /** @param {{onset: number, end: number}} marks */
    const isAt = marks => MARKS.every(mark =>
      Math.abs(orElse(line[mark], plain[mark]) - orElse(marks[mark], plain[mark])) <= this.data.sameSamples);
    if (isAt(plain)) {
      review.set(others);
    } else {
      const earlier = review.history.flatMap(({corrections}) =>
        corrections.filter(one => one.beat === line.beat && keyOf(one) === keyOf(line) && isAt(one)));
      review.add([earlier[0] || line]);
    }
  }

  /** Puts another place's drawings on the stage. */
  enter() {
    const {beat, label, scope, together, window} = this.place();
    const [drawing, ...strips] = this.drawings[this.review.place];
    this.shownPlace = this.places.selectedIndex = this.review.place;
    this.find('.stage').replaceChildren(drawing);
    this.find('.context').replaceChildren(...strips);
    this.find('h2').textContent = label;
    this.find('.reach').textContent = scope === 'template' ? '' : window < 0 ? ' in this part' : ' in this window';
    const {onset, end, shape} = this.review.automatic[beat];
    this.together.disabled = Number.isNaN(onset + end) || shape < 0;
    this.together.checked = together && !this.together.disabled;
  }

  show() {
    const {review} = this;
    if (this.shownPlace !== review.place) {
      this.enter();
    }
    const drawing = this.drawing();
    const marks = this.marks();
    const rejected = review.beats[this.place().beat].status === 'rejected';
    drawing.classList.toggle('rejected', rejected);
    drawing.classList.toggle('alone', this.lead.selectedIndex > 0);
    drawing.querySelectorAll('.faint').forEach((trace, i) => trace.classList.toggle('chosen', i + 1 === this.lead.selectedIndex));
    for (const mark of MARKS) {
      const caliper = this.find(`[data-mark=${mark}]`);
      const x = (marks[mark] - Number(drawing.dataset.start)) * Number(drawing.dataset.scale);
      caliper.setAttribute('transform', `translate(${x})`);
      caliper.setAttribute('role', 'slider');
      caliper.setAttribute('aria-valuenow', ((marks[mark] - marks.r) * 1000 / this.data.fs).toFixed(0));
      caliper.classList.toggle('chosen', mark === this.mark);
      this.find(`[name=${mark}]`).setAttribute('aria-pressed', String(mark === this.mark));
    }
    this.find('.place').textContent = describeReach(review, review.find(this.target()) || this.target());
    this.find('[name=reject]').textContent = rejected ? 'Count' : 'Reject';
    showValues(/** @type {HTMLTableElement} */ (this.find('.values')), review);
  }
}
