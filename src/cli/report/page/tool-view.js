// A result as a machine follows it, for the preview and the web page.
import {contoursOf, dotsAt, doubledData} from './tool-lines.js';
import {counted, htmlElement, svgElement, textElement} from './viewer.js';

/**
 * @import {ToolContour} from './tool-lines.js'
 * @typedef {{line: number | null, column: number | null, message: string, code?: string}} Message
 * @typedef {{layer: string, color: string, role: string, width: number | null, opacity: number | null, length: number, contours: number}} ToolOperation
 * @typedef {{width: number, height: number, unit: string, length: number, travel: number, open: number, closed: number, operations: ToolOperation[]}} ToolFigures
 * @typedef {ToolOperation & {own: number[], lines: SVGElement, shade: SVGElement, isHidden: boolean}} ShownOperation `own` are its contours
 */

const NUMBER_PIXELS = 11;
// A number needs this much room around it, and a contour this large to stand beside.
const NUMBER_ROOM = 44;
const PLAY_SECONDS = 10;
const MOST_LISTED = 200;
const MOST_MESSAGES = 100;

/** Very light lines would not show on the sheet. @type {(color: string) => string} */
const shownColor = color => `oklch(from ${/^#[\da-f]+$/.test(color) ? color : '#000'} min(l, 0.62) c h)`;

/** @type {(className: string, d?: string) => SVGElement} */
const marks = (className, d = '') => svgElement('path', {class: className, d});

/** @type {(value: number) => string} */
const figureText = value => value.toLocaleString('en', {maximumFractionDigits: 1});

/** @type {(contour: ToolContour) => number[]} */
const startOf = ({steps}) => steps[0].from;
/** @type {(contour: ToolContour) => number[]} */
const endOf = ({steps}) => steps[steps.length - 1].to;

/** The farthest of its points from its start. @type {(contour: ToolContour) => number} */
function reachOf(contour) {
  const [x, y] = startOf(contour);
  return contour.steps.reduce((most, {to}) => Math.max(most, Math.hypot(to[0] - x, to[1] - y)), 0);
}

/** A job as drawn may change operations too often to list, and then each is listed once. @type {(operations: ToolOperation[], count: number) => ShownOperation[]} */
function shownOperations(operations, count) {
  const comesBack = operations.length > MOST_LISTED;
  /** @type {Map<string | number, ShownOperation>} */
  const shown = new Map();
  let next = 0;
  operations.forEach((operation, place) => {
    const {layer, color, role, width, opacity} = operation;
    const key = comesBack ? JSON.stringify([layer, color, role, width, opacity]) : place;
    const one = shown.get(key) ?? {...operation, length: 0, contours: 0, own: [], isHidden: false,
      lines: svgElement('path', {class: `tool-line tool-${role === 'line' ? 'cut' : 'edge'}`, style: `stroke:${shownColor(color)}`}),
      shade: svgElement('g', {class: 'tool-engraving', style: `color:${shownColor(color)}`})};
    shown.set(key, one);
    one.length += operation.length;
    one.contours += operation.contours;
    for (const end = Math.min(next + operation.contours, count); next < end; next++) one.own.push(next);
  });
  return [...shown.values()];
}

/** The sheet in an svg element, with a list of operations and a slider under it. */
export class JobView {
  #travel = marks('tool-travel');
  #ahead = marks('tool-ahead');
  #doubled = marks('tool-doubled');
  #open = marks('tool-open');
  #head = marks('tool-head');
  #numbers = svgElement('g', {});
  #slider = htmlElement('input', {type: 'range', id: 'job-time', min: '0', ariaLabel: 'Contours done'});
  #play = htmlElement('button', {id: 'job-play'}, ['Play']);
  #progress = htmlElement('output', {id: 'job-progress'});
  #isPlaying = false;
  /** The contours that are done and not hidden. @type {number[]} */
  #shown = [];
  /** @type {{x: number, y: number, width: number, height: number}} */
  #box;

  /**
   * @param {HTMLElement} view
   * @param {HTMLElement} controls
   * @param {string[]} paths
   * @param {ToolFigures} figures
   */
  constructor(view, controls, paths, figures) {
    const {width, height} = figures;
    this.view = view;
    this.figures = figures;
    this.contours = contoursOf(paths);
    this.reaches = this.contours.map(reachOf);
    this.operations = shownOperations(figures.operations, this.contours.length);
    this.#box = {x: 0, y: 0, width, height};
    // A fill is shaded once its last contour is done.
    this.fills = this.operations.flatMap(({role, own, shade}) => own
      .filter(index => role !== 'line' && this.contours[index].path !== this.contours[index + 1]?.path)
      .map(last => ({last, shape: shade.appendChild(svgElement('path', {d: paths[this.contours[last].path]}))})));
    const drawing = svgElement('g', {class: 'tool-view'});
    drawing.append(svgElement('rect', {class: 'tool-sheet', width, height}), ...this.operations.map(({shade}) => shade),
      this.#doubled, this.#ahead, this.#travel, ...this.operations.map(({lines}) => lines), this.#open,
      marks('tool-first', dotsAt(this.contours.slice(0, 1).map(startOf))), this.#head, this.#numbers);
    view.replaceChildren(drawing);
    controls.replaceChildren(this.#player(), this.#operationList(), toolLegend());
    this.#markDoubled();
    this.#draw();
  }

  /** Numbers keep their size at any zoom, and stand only where there is room. @param {{x: number, y: number, width: number, height: number}} box */
  look(box) {
    this.#box = box;
    const perPixel = Math.max(box.width / this.view.clientWidth, box.height / this.view.clientHeight);
    if (!Number.isFinite(perPixel)) return;
    const room = NUMBER_ROOM * perPixel;
    const [middleX, middleY] = [box.x + box.width / 2, box.y + box.height / 2];
    /** @type {number[][]} */
    const taken = [];
    const ends = [...this.#shown.slice(0, 1), ...this.#shown.slice(1).slice(-1)];
    const numbered = [...ends, ...this.#shown.slice(1, -1).filter(index => this.reaches[index] >= room)].filter(index => {
      const [x, y] = startOf(this.contours[index]);
      const hasRoom = Math.abs(x - middleX) < (perPixel * this.view.clientWidth) / 2 && Math.abs(y - middleY) < (perPixel * this.view.clientHeight) / 2 &&
        taken.every(other => Math.abs(other[0] - x) > room || Math.abs(other[1] - y) > room / 2);
      if (hasRoom) taken.push([x, y]);
      return hasRoom;
    });
    this.#numbers.setAttribute('font-size', `${NUMBER_PIXELS * perPixel}`);
    this.#numbers.replaceChildren(...numbered.sort((a, b) => a - b).map(index => {
      const [x, y] = startOf(this.contours[index]);
      return svgElement('text', {class: 'tool-number', x, y, dx: '0.5em', dy: '-0.5em'}, [`${index + 1}`]);
    }));
  }

  /** @returns {HTMLElement} */
  #player() {
    this.#slider.max = `${this.contours.length}`;
    this.#slider.value = this.#slider.max;
    this.#slider.oninput = () => {
      this.#setPlaying(false);
      this.#draw();
    };
    this.#play.onclick = () => this.#setPlaying(!this.#isPlaying);
    return htmlElement('div', {className: 'bar tool-player'}, [this.#play, this.#slider, this.#progress]);
  }

  /** @param {boolean} isPlaying */
  #setPlaying(isPlaying) {
    this.#isPlaying = isPlaying;
    this.#play.textContent = isPlaying ? 'Pause' : 'Play';
    const count = this.contours.length;
    const [from, since] = [this.#slider.valueAsNumber % count, performance.now()];
    const step = () => {
      if (!this.#isPlaying || !this.#slider.isConnected) return;
      const perSecond = Math.max(2, count / PLAY_SECONDS);
      const done = Math.min(count, Math.floor(from + (perSecond * (performance.now() - since)) / 1000));
      if (done !== this.#slider.valueAsNumber) {
        this.#slider.valueAsNumber = done;
        this.#draw();
      }
      if (done < count) requestAnimationFrame(step);
      else this.#setPlaying(false);
    };
    step();
  }

  /** @returns {HTMLElement} */
  #operationList() {
    const items = this.operations.slice(0, MOST_LISTED).map((operation, place) => {
      const {layer, color, role, width, length, contours} = operation;
      const box = htmlElement('input', {type: 'checkbox', checked: true});
      box.onchange = () => {
        operation.isHidden = !box.checked;
        this.#markDoubled();
        this.#draw();
      };
      const key = htmlElement('i', {className: `key key-${role}`});
      key.style.color = shownColor(color);
      const label = htmlElement('label', {}, [box, key, textElement('b', `${place + 1}. ${role === 'line' ? 'Line' : 'Engraving'}`),
        textElement('span', [layer, color, width && `${width} wide`, `${figureText(length)} ${this.figures.unit || 'units'}`, counted(contours, 'contour')].filter(Boolean).join(' · '))]);
      return htmlElement('li', {}, [label]);
    });
    return htmlElement('div', {className: 'tool-views'}, [textElement('b', 'Operations, in order'),
      htmlElement('p', {className: 'note'}, ['Hiding one changes only this view, not the file.']),
      htmlElement('ol', {className: 'tool-operations', ariaLabel: 'Operations, in order'}, items)]);
  }

  /** @returns {void} */
  #markDoubled() {
    const side = Math.max(this.figures.width, this.figures.height);
    const harmless = {mm: 0.5, in: 0.02}[this.figures.unit] ?? side / 500;
    const lines = this.operations.flatMap(({own, isHidden, role}) => (isHidden || role !== 'line' ? [] : own.map(index => this.contours[index])));
    this.#doubled.setAttribute('d', doubledData(lines, side * 2e-5, harmless));
  }

  /** @returns {void} */
  #draw() {
    const {contours} = this;
    const done = this.#slider.valueAsNumber;
    /** @type {(indices: number[]) => string} */
    const dataOf = indices => indices.map(index => contours[index].data).join('');
    const visible = this.operations.flatMap(({own, isHidden}) => (isHidden ? [] : own)).sort((a, b) => a - b);
    this.#shown = visible.filter(index => index < done);
    for (const {own, lines, shade, isHidden} of this.operations) {
      lines.setAttribute('d', isHidden ? '' : dataOf(own.filter(index => index < done)));
      shade.style.display = isHidden ? 'none' : '';
    }
    for (const {last, shape} of this.fills) shape.style.display = last < done ? '' : 'none';
    this.#ahead.setAttribute('d', dataOf(visible.filter(index => index >= done)));
    this.#travel.setAttribute('d', this.#shown.filter(index => index > 0)
      .map(index => `M${endOf(contours[index - 1]).join(' ')}L${startOf(contours[index]).join(' ')}`).join(''));
    this.#open.setAttribute('d', dotsAt(this.#shown.map(index => [startOf(contours[index]), endOf(contours[index])])
      .filter(([start, end]) => `${start}` !== `${end}`).flat()));
    this.#head.setAttribute('d', dotsAt(done > 0 ? [endOf(contours[done - 1])] : []));
    this.#progress.textContent = `${done.toLocaleString('en')} of ${counted(contours.length, 'contour')}`;
    this.look(this.#box);
  }
}

/** A glyph's outline, with its points. @type {(paths: string[], width: number, height: number) => SVGElement} */
export function glyphView(paths, width, height) {
  const steps = contoursOf(paths).flatMap(contour => contour.steps);
  const controls = steps.filter(({command}) => command[0] === 'Q').map(({command}) => command.slice(1).split(' ').slice(0, 2).map(Number));
  return svgElement('g', {class: 'tool-view'}, [svgElement('rect', {class: 'tool-sheet', width, height}), marks('glyph-outline', paths.join('')),
    marks('glyph-controls', dotsAt(controls)), marks('glyph-points', dotsAt(steps.map(({to}) => to)))]);
}

/** @type {(figures: ToolFigures) => string} */
export function toolSummary({width, height, unit, length, travel, open, closed}) {
  const name = unit || 'units';
  return `Sheet ${figureText(width)} × ${figureText(height)} ${name}. Lines ${figureText(length)} ${name}, travel ${figureText(travel)} ${name}. ` +
    `${counted(closed, 'closed contour')}, ${open.toLocaleString('en')} open.`;
}

/** @returns {HTMLElement} */
function toolLegend() {
  const entries = Object.entries({first: 'First', head: 'Last so far', travel: 'Travel', open: 'Open end', doubled: 'Followed twice'})
    .map(([kind, text]) => htmlElement('span', {}, [htmlElement('i', {className: `key key-${kind}`}), text]));
  return htmlElement('div', {className: 'bar tool-legend'}, entries);
}

/** @type {(kind: string, text: string) => HTMLElement} */
export const messageItem = (kind, text) => htmlElement('li', {className: kind.toLowerCase()}, [textElement('b', `${kind}:`), ` ${text}`]);

/** @type {(kind: string, messages: Message[]) => HTMLElement[]} */
export const messageItems = (kind, messages) => [
  ...messages.slice(0, MOST_MESSAGES).map(({line, column, message, code}) => messageItem(kind, `${line ? `${line}:${column}: ` : ''}${message}${code ? ` [${code}]` : ''}`)),
  ...(messages.length > MOST_MESSAGES ? [messageItem(kind, `and ${messages.length - MOST_MESSAGES} more`)] : [])];
