import {zipSync} from 'fflate';

import {byId, counted, htmlElement, input, markCurrent, textElement} from '../../src/cli/report/page/viewer.js';
import {wordsFor} from '../npm/src/api.js';
import {Converter} from './converter.js';
import {addFonts, fontWords, isFont, showWantedFonts} from './fonts.js';
import {chosenOptions, flattens, isForAMachine, showFault} from './form.js';
import {forgetPicks, showOffer} from './offer.js';
import {fit, showOutcome} from './outcome-view.js';

/**
 * @import {Options} from '../npm/types/index.js'
 * @import {Outcome} from './worker.js'
 * @typedef {{file: File, name: string, button: HTMLElement, status: HTMLElement, outcome?: Outcome, dxf?: Outcome,
 *   allowed?: string[]}} Item
 */

const converter = new Converter();
/** @type {Map<string, Item>} by the name in lower case, which a folder may not hold twice */
const items = new Map();
/** @type {Item | undefined} */
let current;
/** Those that were last read. */
let options = chosenOptions() ?? {};
/** The field that was last changed, which is to blame if the engine refuses the options. @type {Element | null} */
let lastChanged = null;
/** Downloads that were asked for while their files were still being converted. @type {{needed: Item[], save: () => void}[]} */
let waiting = [];

/** With the refusals that were overruled for this file. @type {(item: Item, asked?: Options) => Options} */
const optionsFor = ({allowed}, asked = options) => ({...asked, allow: allowed});

/** @returns {void} */
function show() {
  byId('empty').hidden = current !== undefined;
  byId('workspace').hidden = byId('batch').hidden = current === undefined;
  if (current) showOutcome(current, options, [...wordsFor({...optionsFor(current), without: current.outcome?.without}), ...(current.outcome?.plan?.usesFonts ? fontWords() : [])]);
  if (!document.querySelector('[aria-invalid=true]')) showFault(current?.outcome?.isOptionFault ? `${current.outcome.failure}` : '', lastChanged);
  showWantedFonts(current?.outcome);
  if (current?.outcome || !current || !flattens(options)) showOffer(current?.outcome?.offer);
}

/** @returns {void} */
function showBatch() {
  const all = [...items.values()];
  const failures = all.flatMap(({name, outcome, dxf}) => (outcome?.failure !== undefined ? [`${name}: ${outcome.failure}`]
    : dxf?.failure !== undefined ? [`${name}: cannot make a DXF file: ${dxf.failure}`] : []));
  const left = all.filter(({outcome}) => !outcome).length;
  byId('batch-bar').hidden = all.length < 2;
  const home = byId(all.length < 2 ? 'batch' : 'batch-bar'); // for a batch, the buttons stay in view
  if (byId('batch-actions').parentElement !== home) home.append(byId('batch-actions'));
  byId('batch-status').classList.toggle('failed', failures.length > 0);
  byId('batch-status').replaceChildren(
    textElement('b', [`${all.length - left - failures.length} done`, failures.length > 0 && `${failures.length} failed`, left > 0 && `${left} to go`].filter(Boolean).join(', ')),
    ...failures.map(failure => textElement('div', failure)));
}

/** @type {(item: Item, outcome?: Outcome) => void} */
function setOutcome(item, outcome) {
  const warnings = outcome?.result?.warnings.length;
  item.outcome = outcome;
  item.dxf = undefined;
  item.status.textContent = !outcome ? '…' : !outcome.result ? 'error' : warnings ? counted(warnings, 'warning') : 'done';
  if (item === current) show();
}

/** The file that is shown goes first. @returns {void} */
function convertNext() {
  const ready = waiting.filter(({needed}) => needed.every(({outcome}) => outcome));
  waiting = waiting.filter(one => !ready.includes(one));
  for (const {save} of ready) save();
  showBatch();
  if (converter.isBusy) return;
  const all = [...items.values()];
  const item = current && !current.outcome ? current : all.find(({outcome}) => !outcome);
  input('download-all').disabled = all.every(({outcome}) => outcome?.failure !== undefined);
  if (!item) return;
  converter.start(item.file, optionsFor(item), outcome => {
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
  byId('files').append(htmlElement('li', {}, [item.button]));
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
  if (first) {
    select(first);
    scrollTo(0, 0); // in a small window the result comes before the options
  }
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
  const href = URL.createObjectURL(new Blob([blob], {type: 'application/octet-stream'}));
  htmlElement('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @typedef {{name: string, blob: Blob}} Saved */

/** Its parts, if it has any. @type {(name: string, outcome?: Outcome) => Saved[]} */
function filesOf(name, outcome) {
  if (outcome?.drawable && outcome.output) {
    const {drawable, output, result} = outcome;
    return result?.parts?.map(part => ({name: `${drawable.name}_${part.name}.xml`, blob: part.data})) ?? [{name: `${drawable.name}.xml`, blob: output}];
  }
  const stem = name.replace(/\.(svgz?|dxf)(\.gz)?$/i, '');
  const ending = name.endsWith('.dxf') ? 'dxf' : 'svg';
  const parts = outcome?.result?.parts?.map(part => ({name: `${stem}-${part.name}.${ending}`, blob: part.data}));
  return parts ?? (outcome?.output ? [{name, blob: outcome.output}] : []);
}

/** The parts of two drawings may have one name. @type {(name: string, files: Saved[]) => Promise<void>} */
async function downloadZip(name, files) {
  const taken = new Set();
  /** @type {import('fflate').Zippable} */
  const distinct = {};
  for (const file of files) {
    let own = file.name;
    while (taken.has(own.toLowerCase())) own = own.replace(/(\.[^.]*)?$/, '_$1');
    taken.add(own.toLowerCase());
    distinct[own] = new Uint8Array(await file.blob.arrayBuffer());
  }
  // unzip reads the names of an archive from MS-DOS in a code page, so this one is from Unix.
  const zip = zipSync(distinct, {level: 0, os: 3, attrs: 0o100644 << 16});
  download(name, new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (zip)]));
}

/** @type {(item: Item, files: Saved[], kind?: string) => void} */
function downloadFiles({name}, files, kind = '') {
  if (options.splitBy && files.length > 0) void downloadZip(`${name.replace(/\.[^.]*$/, '')}-parts${kind}.zip`, files);
  else files.forEach(file => download(file.name, file.blob));
}

/** @type {(needed: Item[], save: () => void) => void} */
function downloadWhenDone(needed, save) {
  const faulty = document.querySelector('[aria-invalid=true]');
  if (faulty instanceof HTMLElement) return faulty.focus();
  waiting.push({needed, save});
  return convertNext();
}

/** The DXF files that could be made. Their messages are shown with each file. @type {(sources: Item[]) => Promise<Saved[]>} */
async function dxfFilesOf(sources) {
  const own = new Converter();
  const [asked, files] = [options, /** @type {Saved[]} */ ([])];
  for (const item of sources) {
    const stem = item.name.replace(/(\.svgz?)?(\.gz)?$/i, '');
    const name = `${files.some(file => file.name.toLowerCase() === `${stem.toLowerCase()}.dxf`) ? item.name : stem}.dxf`;
    /** @type {Outcome} */
    const outcome = await new Promise(resolve => own.start(new File([item.file], name), {...optionsFor(item, asked), format: 'dxf'}, resolve));
    if (asked === options) item.dxf = outcome;
    files.push(...filesOf(name, outcome));
  }
  own.close();
  show();
  showBatch();
  return files;
}

/** @returns {Promise<void>} */
async function downloadAll() {
  const done = [...items.values()].filter(({outcome}) => outcome?.output);
  const drawings = done.flatMap(({name, outcome}) => filesOf(name, outcome));
  await downloadZip('converted.zip', [...drawings, ...(isForAMachine(options) ? await dxfFilesOf(done) : [])]);
}

/** @type {(event: Event) => void} */
function applyOptions(event) {
  event.preventDefault();
  if (event.type === 'change') lastChanged = /** @type {Element} */ (event.target);
  const chosen = chosenOptions() ?? options;
  if (JSON.stringify(chosen) === JSON.stringify(options)) return;
  options = chosen;
  convertAllAgain();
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
  waiting = [];
  forgetPicks();
  options = chosenOptions() ?? {...options, without: undefined};
  show();
  showBatch();
  byId('choose').focus();
};
byId('allow').onclick = () => {
  if (current?.outcome?.refusal === undefined) return;
  current.allowed = [...(current.allowed ?? []), current.outcome.refusal];
  setOutcome(current);
  convertNext();
};
byId('download').onclick = () => {
  const item = current;
  if (item) downloadWhenDone([item], () => downloadFiles(item, filesOf(item.name, item.outcome)));
};
byId('download-dxf').onclick = () => {
  const item = current;
  if (item) downloadWhenDone([], () => dxfFilesOf([item]).then(files => downloadFiles(item, files, '-dxf')));
};
byId('download-all').onclick = () =>
  downloadWhenDone([...items.values()], () => downloadAll().catch(error => alert(`Cannot download all: ${error.message}.`)));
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
