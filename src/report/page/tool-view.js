// A result as a machine follows it, for the preview and the web page.
import {counted, svgElement, textElement} from './viewer.js';

/**
 * @typedef {{color: string, data: string}} ToolLine a path of absolute M, L, Q, C, A and Z
 * @typedef {{width: number, height: number, unit: string, length: number, travel: number, open: number, closed: number}} ToolFigures
 * @typedef {{from: number[], to: number[], command: string}} ToolStep
 * @typedef {{color: string, data: string, steps: ToolStep[]}} ToolContour
 */

const MOST_NUMBERED = 150;

/** @type {(lines: ToolLine[]) => ToolContour[]} */
const contoursOf = lines => lines.flatMap(({color, data}) => (data.match(/M[^M]*/g) ?? []).map(text => {
  const commands = text.match(/[A-Z][^A-Z]*/g) ?? [];
  const ends = commands.map(command => (command.match(/-?[\d.]+(e-?\d+)?/g) ?? []).slice(-2).map(Number));
  const steps = commands.slice(1).map((command, i) => (command[0] === 'Z'
    ? {from: ends[i], to: ends[0], command: `L${ends[0].join(' ')}`} : {from: ends[i], to: ends[i + 1], command}));
  return {color, data: text, steps};
})).filter(({steps}) => steps.length > 0);

/** Lines that lie along each other, and curves between the same points. @type {(contours: ToolContour[], near: number) => string} */
function doubledData(contours, near) {
  /** @type {Map<string, {low: number, high: number, from: number[], to: number[]}[]>} */
  const lines = new Map();
  const curves = new Set();
  let data = '';
  for (const {steps} of contours) {
    for (const step of steps) {
      const [from, to] = [step.from, step.to].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
      const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      if (step.command[0] === 'L') {
        const key = `${Math.round(angle * 500)} ${Math.round((from[1] * cos - from[0] * sin) / near)}`;
        if (!lines.has(key)) lines.set(key, []);
        lines.get(key)?.push({low: from[0] * cos + from[1] * sin, high: to[0] * cos + to[1] * sin, from, to});
        continue;
      }
      const numbers = step.command.slice(1).trim().split(' ').map(Number);
      const bend = step.command[0] === 'A' ? [numbers[0], numbers[4] ^ +(from === step.from)] : numbers.slice(0, -2).sort((a, b) => a - b);
      const key = `${from} ${to} ${bend}`;
      if (curves.has(key)) data += `M${step.from.join(' ')}${step.command}`;
      curves.add(key);
    }
  }
  for (const parts of lines.values()) {
    let reached = parts.sort((a, b) => a.low - b.low)[0];
    for (const part of parts.slice(1)) {
      const ends = part.high < reached.high ? part : reached;
      if (ends.high - part.low > 10 * near) data += `M${part.from.join(' ')}L${ends.to.join(' ')}`;
      if (part.high > reached.high) reached = part;
    }
  }
  return data;
}

/** Very light lines would not show on the sheet. @type {(color: string) => string} */
const shownColor = color => `oklch(from ${color} min(l, 0.62) c h)`;

/** @type {(points: number[][]) => string} */
const dotsAt = points => points.map(point => `M${point.join(' ')}h0`).join('');

/** @type {(className: string, d: string) => SVGElement} */
const marks = (className, d) => svgElement('path', {class: className, d});

/** @type {(contours: ToolContour[]) => SVGElement[]} */
function hairlines(contours) {
  /** @type {Map<string, string>} */
  const byColor = new Map();
  for (const {color, data} of contours) byColor.set(color, (byColor.get(color) ?? '') + data);
  return [...byColor].map(([color, d]) => svgElement('path', {class: 'tool-line', d, stroke: color, style: `stroke:${shownColor(color)}`}));
}

/** @type {(lines: ToolLine[], width: number, height: number) => SVGElement} */
export function toolView(lines, width, height) {
  const contours = contoursOf(lines);
  const side = Math.max(width, height);
  const starts = contours.map(({steps}) => steps[0].from);
  const ends = contours.map(({steps}) => steps[steps.length - 1].to);
  const every = Math.ceil(contours.length / MOST_NUMBERED);
  const view = svgElement('g', {class: 'tool-view'});
  view.append(svgElement('rect', {class: 'tool-sheet', width, height}),
    marks('tool-doubled', doubledData(contours, side * 2e-5)),
    marks('tool-travel', starts.slice(1).map((start, i) => `M${ends[i].join(' ')}L${start.join(' ')}`).join('')),
    ...hairlines(contours),
    marks('tool-open', dotsAt(starts.flatMap((start, i) => (`${start}` === `${ends[i]}` ? [] : [start, ends[i]])))),
    ...starts.flatMap(([x, y], i) => (i % every !== 0 ? []
      : [Object.assign(svgElement('text', {class: 'tool-number', x, y, dx: '0.3em', dy: '-0.3em'}), {textContent: `${i + 1}`})])));
  return view;
}

/** A glyph's outline, with its points. @type {(lines: ToolLine[], width: number, height: number) => SVGElement} */
export function glyphView(lines, width, height) {
  const steps = contoursOf(lines).flatMap(contour => contour.steps);
  const controls = steps.filter(({command}) => command[0] === 'Q').map(({command}) => command.slice(1).split(' ').slice(0, 2).map(Number));
  const view = svgElement('g', {class: 'tool-view'});
  view.append(svgElement('rect', {class: 'tool-sheet', width, height}), marks('glyph-outline', lines.map(({data}) => data).join('')),
    marks('glyph-controls', dotsAt(controls)), marks('glyph-points', dotsAt(steps.map(({to}) => to))));
  return view;
}

/** Keeps the order's numbers readable at any zoom. @type {(view: Element, box: {width: number, height: number}) => void} */
export function sizeNumbers(view, box) {
  const perPixel = Math.max(box.width / view.clientWidth, box.height / view.clientHeight);
  if (Number.isFinite(perPixel)) view.setAttribute('font-size', `${11 * perPixel}`);
}

/** @type {(figures: ToolFigures) => string} */
export function toolSummary({width, height, unit, length, travel, open, closed}) {
  const text = (/** @type {number} */ value) => value.toLocaleString('en', {maximumFractionDigits: 1});
  const name = unit || 'units';
  return `Sheet ${text(width)} × ${text(height)} ${name}. Lines ${text(length)} ${name}, travel ${text(travel)} ${name}. ` +
    `${counted(closed, 'closed contour')}, ${open.toLocaleString('en')} open.`;
}

/** @returns {HTMLElement[]} */
export const toolLegend = () => Object.entries({line: 'Line, numbered in order', travel: 'Travel', open: 'Open end', doubled: 'Followed twice'})
  .map(([kind, text]) => {
    const entry = textElement('span', text);
    entry.prepend(Object.assign(document.createElement('i'), {className: `key key-${kind}`}));
    return entry;
  });

/** @type {(kind: string, text: string) => HTMLElement} */
export function messageItem(kind, text) {
  const item = textElement('li', ` ${text}`);
  item.className = kind.toLowerCase();
  item.prepend(textElement('b', `${kind}:`));
  return item;
}
