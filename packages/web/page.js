import {byId, counted, input, markCurrent, textElement} from '../../src/report/page/viewer.js';
import {wordsFor} from '../npm/src/api.js';
import {Converter} from './converter.js';
import {addFonts, fontWords, isFont, showWantedFonts} from './fonts.js';
import {fit, showOutcome} from './outcome-view.js';
import {zipped} from './zip.js';

/**
 * @import {Options} from '../npm/types/index.js'
 * @import {Outcome} from './worker.js'
 * @typedef {{file: File, name: string, button: HTMLElement, status: HTMLElement, outcome?: Outcome}} Item
 */

/** @type {Record<string, Options>} */
const JOBS = {arcs: {}, normalize: {normalize: true}, flatten: {flatten: true}, plain: {plain: true}, font: {for: 'truetype'},
  cutter: {for: 'cutter'}, laser: {for: 'laser'}, plotter: {for: 'plotter'}, cad: {for: 'cad'}};

const converter = new Converter();
/** @type {Map<string, Item>} by the name in lower case, which a folder may not hold twice */
const items = new Map();
/** @type {Item | undefined} */
let current;
let options = chosenOptions();

/** @returns {Options} */
function chosenOptions() {
  const job = new FormData(/** @type {HTMLFormElement} */ (byId('options'))).get('job');
  const base = JOBS[`${job}`];
  byId('sizes').hidden = !base.for && !base.flatten && !base.plain;
  byId('dpi-label').hidden = !base.for || base.for === 'truetype';
  const given = (/** @type {string} */ id) => (input(id).closest('[hidden]') ? '' : input(id).value.trim()) || undefined;
  return {...base, tolerance: given('tolerance'), width: given('width'), height: given('height'), dpi: given('dpi')};
}

/** @returns {void} */
function show() {
  byId('empty').hidden = current !== undefined;
  byId('workspace').hidden = byId('batch').hidden = current === undefined;
  const outlinesText = options.plain || (options.for && options.for !== 'cutter');
  if (current) showOutcome(current.name, [...wordsFor(options), ...(outlinesText ? fontWords() : [])], current.outcome);
  showWantedFonts(current?.outcome);
}

/** @type {(item: Item, outcome?: Outcome) => void} */
function setOutcome(item, outcome) {
  const warnings = outcome?.result?.warnings.length;
  item.outcome = outcome;
  item.status.textContent = !outcome ? '…' : !outcome.result ? 'error' : warnings ? counted(warnings, 'warning') : 'done';
  if (item === current) show();
}

/** The file that is shown goes first. @returns {void} */
function convertNext() {
  if (converter.isBusy) return;
  const all = [...items.values()];
  const item = current && !current.outcome ? current : all.find(({outcome}) => !outcome);
  input('download-all').disabled = item !== undefined || !all.some(({outcome}) => outcome?.output);
  if (!item) return;
  converter.start(item.file, options, outcome => {
    setOutcome(item, outcome);
    convertNext();
  });
}

/** @type {(item: Item) => void} */
function select(item) {
  current = item;
  markCurrent('#files button', item.button);
  fit();
  show();
}

/** @type {(file: File) => Item} */
function addItem(file) {
  const plain = file.name.replace(/[/\\]/g, '_');
  let name = plain;
  for (let copy = 2; items.has(name.toLowerCase()); copy++) name = plain.replace(/((\.svg)?\.[^.]*)?$/i, `-${copy}$1`);
  /** @type {Item} */
  const item = {file, name, button: document.createElement('button'), status: textElement('span', '…')};
  item.button.append(textElement('span', name), item.status);
  item.button.onclick = () => select(item);
  byId('files').appendChild(document.createElement('li')).append(item.button);
  items.set(name.toLowerCase(), item);
  return item;
}

/** @returns {void} */
function convertAllAgain() {
  converter.stop();
  for (const item of items.values()) setOutcome(item);
  convertNext();
}

/** @type {(files: Iterable<File>) => void} */
function addFiles(files) {
  const fonts = [...files].filter(isFont);
  if (fonts.length > 0) addFonts(fonts, convertAllAgain);
  const [first] = [...files].filter(file => !isFont(file)).map(addItem);
  if (first) select(first);
  convertNext();
}

/** @type {(event: Event, data: DataTransfer | null) => void} */
function receive(event, data) {
  const text = data?.getData('text/plain') ?? '';
  const files = data?.files.length ? data.files : text.includes('<') ? [new File([text], 'pasted.svg')] : [];
  if (files.length > 0 || event.type === 'drop') event.preventDefault();
  addFiles(files);
}

/** The blob has no type, so it can be saved but not opened as a page. @type {(name: string, blob: Blob) => void} */
function download(name, blob) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([blob], {type: 'application/octet-stream'}));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @type {(event: Event) => void} */
function applyOptions(event) {
  event.preventDefault();
  if (JSON.stringify(options) !== JSON.stringify(options = chosenOptions())) convertAllAgain();
}

byId('options').onchange = byId('options').onsubmit = applyOptions;
byId('choose').onclick = () => byId('picker').click();
byId('picker').onchange = () => {
  addFiles(input('picker').files ?? []);
  input('picker').value = '';
};
byId('example').onclick = () => {
  addFiles([new File([input('example-file').value], 'example.svg')]);
  current?.button.focus();
};
byId('clear').onclick = () => {
  converter.stop();
  items.clear();
  byId('files').replaceChildren();
  current = undefined;
  show();
  byId('choose').focus();
};
byId('download').onclick = () => current?.outcome?.output && download(current.name, current.outcome.output);
byId('download-dxf').onclick = () => {
  if (!current) return;
  const name = `${current.name.replace(/(\.svgz?)?(\.gz)?$/i, '')}.dxf`;
  const own = new Converter();
  own.start(new File([current.file], name), {...options, format: 'dxf'}, ({output, failure}) => {
    own.close();
    if (output) download(name, output);
    else alert(`Cannot make a DXF file: ${failure}.`);
  });
};
byId('download-all').onclick = () =>
  zipped([...items.values()].flatMap(({name, outcome}) => (outcome?.output ? [{name, blob: outcome.output}] : [])))
    .then(archive => download('converted.zip', archive), error => alert(`Cannot download all: ${error.message}.`));
document.onpaste = event => receive(event, event.clipboardData);
document.ondragover = event => {
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = event => {
  document.body.classList.remove('dragging');
  receive(event, event.dataTransfer);
};
