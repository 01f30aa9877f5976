import {JobView, messageItems, toolSummary} from './tool-view.js';
import {byId, Camera, counted, htmlElement, input, markCurrent, svgElement, textElement} from './viewer.js';

/**
 * @import {Message} from './tool-view.js'
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{source: string, result: string, sourceMatrix: number[], resultMatrix: number[]}} Outline
 * @typedef {object} Arc
 * @property {number} line
 * @property {string} id
 * @property {number | null} degrees null for a Bézier curve
 * @property {number} count
 * @property {number} error
 * @property {number[]} pieces four points for each piece
 * @property {number[]} gaps x, y, and the way from there to the result, for each sample
 * @typedef {object} Drawing
 * @property {string} path
 * @property {number} arcCount
 * @property {number} curveCount
 * @property {number} pieceCount
 * @property {number} error
 * @property {Box | null} view
 * @property {string | null} source a data URL: as an image, it can run no script
 * @property {number[]} fromSource the matrix that puts the source's page, as a unit square, into the view
 * @property {string | null} result
 * @property {Message | null} failure
 * @property {Message[]} warnings
 * @property {Message[]} notes
 * @property {boolean} isPartial
 * @property {Outline[]} outlines
 * @property {Arc[]} arcs the worst first
 * @property {Machine | null} machine
 * @typedef {object} Machine
 * @property {import('./tool-view.js').ToolFigures} figures
 * @property {string[]} lines
 * @property {boolean} isPartial
 */

const COLOURS = ['#2b83ba', '#2fa3a6', '#5cb85c', '#b5c335', '#f2b01e', '#f2801e', '#e04b26', '#b3123c'];
const TABLE_ROWS = 100;
// At full magnification the largest error takes this share of the view.
const LARGEST_SHARE = 0.1;

/** @type {{fileCount: number, files: Drawing[]}} */
const data = JSON.parse(byId('data').textContent ?? '');
const camera = new Camera(['overlay', 'source', 'result', 'tool'].map(byId), frameAll, isZoomed => {
  job?.look(camera.box);
  if (isZoomed) drawErrors();
});
/** @type {JobView | undefined} */
let job;
let showsError = false;
let drawing = data.files[0];

/** @type {(value: number) => string} */
const short = value => (value !== 0 && value < 1e-4 ? value.toExponential(2) : `${+value.toPrecision(3)}`);
/** @type {(numbers: number[], size: number) => number[][]} */
const inGroups = (numbers, size) =>
  Array.from({length: numbers.length / size}, (_, i) => numbers.slice(i * size, (i + 1) * size));

/** @returns {void} */
function drawErrors() {
  const side = Math.max(camera.box.width, camera.box.height);
  const greatest = drawing.error > 0 ? Math.max(1, (LARGEST_SHARE * side) / drawing.error) : 1;
  const factor = +(greatest ** (input('magnify').valueAsNumber / 100)).toPrecision(2);
  byId('magnification').textContent = `×${factor < 1e7 ? factor.toLocaleString('en') : factor.toExponential()}`;

  const edges = COLOURS.map(() => '');
  const teeth = COLOURS.map(() => '');
  for (const arc of drawing.arcs) {
    let previous = '';
    for (const [x, y, dx, dy] of inGroups(arc.gaps, 4)) {
      const share = Math.hypot(dx, dy) / drawing.error || 0;
      const colour = Math.min(COLOURS.length - 1, Math.floor(share * COLOURS.length));
      const tip = `${x + dx * factor} ${y + dy * factor}`;
      edges[colour] += `M${previous || tip}L${tip}`;
      teeth[colour] += `M${x} ${y}L${tip}`;
      previous = tip;
    }
  }
  byId('errors').replaceChildren(...COLOURS.flatMap((stroke, i) => [
    svgElement('path', {class: 'teeth', stroke, d: teeth[i]}),
    svgElement('path', {class: 'edge', stroke, d: edges[i]})]));
}

/** @returns {void} */
function drawPoints() {
  const pieces = drawing.arcs.flatMap(arc => inGroups(arc.pieces, 8));
  /** @type {(id: string, toggle: string, spell: (p: number[]) => string) => void} */
  const draw = (id, toggle, spell) => byId(id).setAttribute('d', input(toggle).checked ? pieces.map(spell).join('') : '');
  draw('joints', 'show-joints', p => `M${p[0]} ${p[1]}h0M${p[6]} ${p[7]}h0`);
  draw('controls', 'show-handles', p => `M${p[2]} ${p[3]}h0M${p[4]} ${p[5]}h0`);
  draw('handles', 'show-handles', p => `M${p.slice(0, 4).join(' ')}M${p.slice(4).join(' ')}`);
}

/** @returns {void} */
function frameAll() {
  camera.frame(drawing.view ?? {x: 0, y: 0, width: 1, height: 1}, job ? 0.02 : 0.06);
}

/** @type {(arc: Arc, row: HTMLElement) => void} */
function jumpTo(arc, row) {
  const points = inGroups(arc.gaps, 4).map(gap => gap.slice(0, 2));
  const [xs, ys] = [0, 1].map(axis => points.map(point => point[axis]));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  camera.frame({x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y}, 0.25);
  byId('selection').setAttribute('d', `M${points.flat().join(' ')}`);
  markCurrent('#arcs tr', row);
}

/** @type {(arc: Arc) => HTMLElement} */
function tableRow(arc) {
  const cells = [`line ${arc.line}${arc.id ? ` · #${arc.id}` : ''}`,
    arc.degrees === null ? 'curve' : `${arc.degrees}°`, `${arc.count}`, short(arc.error)];
  const row = htmlElement('tr', {tabIndex: 0}, cells.map(text => textElement('td', text)));
  row.onclick = () => jumpTo(arc, row);
  row.onkeydown = event => event.key === 'Enter' ? jumpTo(arc, row) : undefined;
  return row;
}

/** @type {(side: 'source' | 'result') => SVGElement[]} */
const outlines = side => drawing.outlines.map(outline => svgElement('path', {
  d: outline[side],
  transform: `matrix(${(side === 'source' ? outline.sourceMatrix : outline.resultMatrix).join(' ')})`}));

/** @type {(side: 'source' | 'result') => SVGElement[]} */
function picture(side) {
  const [href, view] = [drawing[side], drawing.view];
  if (!href || !view) return [];
  if (side === 'result') return [svgElement('rect', {class: 'page-edge', ...view}), svgElement('image', {href, preserveAspectRatio: 'none', ...view})];
  // A browser draws an image at its own size before it transforms it.
  const [a, b, c, d, e, f] = drawing.fromSource;
  const [width, height] = [Math.hypot(a, b), Math.hypot(c, d)];
  return [svgElement('image', {href, preserveAspectRatio: 'none', width, height,
    transform: `matrix(${[a / width, b / width, c / height, d / height, e, f].join(' ')})`})];
}

/** Null for the view of the error. @type {(machine: Machine | null) => void} */
function showMachine(machine) {
  byId('workspace').hidden = machine !== null || drawing.failure !== null || drawing.view === null;
  byId('machine').hidden = byId('tool-controls').hidden = machine === null;
  byId('views').classList.toggle('for-a-tool', machine !== null);
  byId('show-error').hidden = drawing.machine === null;
  byId('show-error').textContent = machine ? 'Show the error' : "Show the tool's lines";
  job = machine ? new JobView(byId('tool'), byId('tool-controls'), machine.lines, machine.figures) : undefined;
  if (machine) byId('summary').textContent = toolSummary(machine.figures) + (machine.isPartial ? ' The file is large, so only its first lines are drawn.' : '');
}

/** @type {(chosen: Drawing) => void} */
function show(chosen) {
  drawing = chosen;
  const unit = drawing.machine?.figures.unit || 'units';
  byId('name').textContent = drawing.path;
  const converted = [counted(drawing.arcCount, 'arc'), counted(drawing.curveCount, 'curve')].filter(text => text[0] !== '0');
  byId('controls-bar').hidden = drawing.failure !== null;
  byId('messages').replaceChildren(...messageItems('Error', drawing.failure ? [drawing.failure] : []),
    ...messageItems('Warning', drawing.warnings), ...messageItems('Note', drawing.notes));
  byId('summary').textContent = drawing.failure ? 'This file was not written.' : `${converted.join(' and ') || 'No arcs'} became ` +
    `${counted(drawing.pieceCount, 'piece')}. The largest error is ${short(drawing.error)} ${unit}.` +
    (drawing.isPartial ? ' The file is large, so only part of it is drawn.' : '');
  byId('legend-top').textContent = `${short(drawing.error)} ${unit}`;
  for (const side of /** @type {const} */ (['source', 'result'])) {
    byId(side).replaceChildren(...(drawing[side] ? picture(side) : outlines(side)));
    byId(`${side}-lines`).replaceChildren(...outlines(side));
  }
  byId('ghost').replaceChildren(...picture('source'));
  byId('selection').setAttribute('d', '');
  byId('arcs').replaceChildren(...drawing.arcs.slice(0, TABLE_ROWS).map(tableRow));
  byId('table-note').textContent = 'Pick one to see it';
  showMachine(showsError || drawing.failure ? null : drawing.machine);
  frameAll();
  drawErrors();
  drawPoints();
}

/** @type {(file: Drawing) => HTMLElement} */
function fileEntry(file) {
  const status = file.failure ? 'error' : file.warnings.length > 0 ? counted(file.warnings.length, 'warning')
    : file.notes.length > 0 ? counted(file.notes.length, 'note') : `± ${short(file.error)}`;
  const button = htmlElement('button', {title: file.path},
    [textElement('span', file.path.slice(file.path.lastIndexOf('/') + 1)), textElement('span', status)]);
  button.setAttribute('aria-current', `${file === drawing}`);
  button.onclick = () => {
    markCurrent('#files button', button);
    show(file);
  };
  return htmlElement('li', {}, [button]);
}

if (drawing) {
  byId('show-error').onclick = () => {
    showsError = !showsError;
    show(drawing);
  };
  byId('batch').hidden = data.fileCount < 2;
  byId('batch-note').textContent = `${data.files.length} of ${counted(data.fileCount, 'file')}`;
  byId('files').append(...data.files.map(fileEntry));
  byId('ramp').style.background = `linear-gradient(to right, ${COLOURS.join()})`;
  byId('magnify').oninput = drawErrors;
  byId('show-joints').onchange = drawPoints;
  byId('show-handles').onchange = drawPoints;
  show(drawing);
}
