import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import test from 'node:test';
import {gzipSync} from 'node:zlib';

import {convert, convertPath, convertSource, placeAt, SvgnormError} from 'svgnorm';
import {svgnorm} from 'svgnorm/svgo';
import {optimize} from 'svgo';

const ARC = 'M0 0A10 10 0 0 1 10 10';
const CUBIC = 'M0 0C5.519 0 10 4.481 10 10';
const drawing = data => `<svg xmlns="http://www.w3.org/2000/svg"><path id="é😀" d="${data}"/></svg>`;

test('both kinds of import give one module', () => {
  const require = createRequire(import.meta.url);
  assert.equal(require('svgnorm').convert(drawing(ARC)).data, drawing(CUBIC));
  assert.equal(require('svgnorm').SvgnormError, SvgnormError);
  assert.equal(require('svgnorm/svgo').svgnorm, svgnorm);
});

test('a result has the data, the warnings and the counts', () => {
  const {data, changed, warnings, counts} = convert(`\n${drawing(`${ARC}L1`)}`);
  assert.equal(data, `\n${drawing(`${CUBIC}L1`)}`);
  assert.deepEqual([changed, counts.arcs, warnings.length, warnings[0].line], [true, 1, 1, 2]);
  assert.match(warnings[0].message, /^bad path/);
});

test('path data is converted in a fragment and in source', () => {
  assert.equal(convert(`<path d="${ARC}"/>`).data, `<path d="${CUBIC}"/>`);
  assert.equal(convertSource(`let é = '${ARC}';`).data, `let é = '${CUBIC}';`);
  assert.equal(convertSource('let nothing;').changed, false);
  assert.throws(() => convert('let nothing;'), /not SVG/);
  assert.throws(() => convertSource(`'${ARC}'`, {plain: true}), /`plain` needs an SVG document/);
});

test('a plugin cannot give a drawable', () => {
  assert.throws(() => svgnorm({for: 'android'}), /cannot take the format android/);
});

test('under strict a warning is an error with its code', () => {
  assert.throws(() => convert(drawing(`${ARC}L1`), {strict: true}), {name: 'SvgnormError', code: 'bad-path', line: 1});
  assert.equal(convert(drawing(`${ARC}L1`), {strict: true, allow: ['bad-path']}).data, drawing(`${CUBIC}L1`));
});

test('a refusal is an error with a code, which can be allowed', () => {
  const wide = '<svg viewBox="0 0 40 1"><path d="M0 0h40v1z"/></svg>';
  assert.throws(() => convert(wide, {for: 'truetype'}), {code: 'unsound', kind: 'input', message: /`allow: \['unsound'\]` writes it/});
  assert.match(convert(wide, {for: 'truetype', allow: ['unsound']}).data, /40000/);
  assert.throws(() => convert('<svg>'), {code: null});
});

test('path data', () => {
  assert.equal(convertPath(ARC).data, CUBIC);
  assert.equal(convertPath('M0 0\nA10 10 0 0 1\n10 10').data, 'M0 0 C5.519 0 10 4.481 10 10');
  assert.equal(convertPath('M0 0\nh1').data, 'M0 0\nh1');
  assert.equal(convertPath('').data, '');
  assert.match(convertPath(ARC, {to: 'line', tolerance: 1}).data, /^M0 0L[^A-KM-Z]+$/);
});

test('bytes keep their encoding, and a string has none', () => {
  const wide = data => Buffer.from(`\ufeff${drawing(data)}`, 'utf16le');
  assert.deepEqual(Buffer.from(convert(wide(ARC)).data), wide(CUBIC));
  assert.equal(Buffer.from(convert(gzipSync(drawing(ARC))).data).toString(), drawing(CUBIC));
  const declared = data => `<?xml version="1.0" encoding="Shift_JIS"?>${drawing(data)}`;
  assert.equal(convert(declared(ARC)).data, declared(CUBIC));
  assert.match(convert(declared(ARC), {flatten: true}).data, /id="é😀"/);
});

test('bad input throws with its position, any number of times', () => {
  for (let round = 0; round < 20_000; round++) {
    assert.throws(() => convert('<svg>\n  <g></h>\n</svg>'), {name: 'SvgnormError', kind: 'input', line: 2, column: 8});
  }
  assert.equal(convert(drawing(ARC)).data, drawing(CUBIC));
});

test('bad options throw', () => {
  for (const [options, message] of [[{fit: 'best'}, /`fit`: .*minimax/], [{frob: true}, /unknown option "frob"/],
    [{inPlace: true}, /unknown option/], [{tolerance: NaN}, /`tolerance`/], [{tolerance: ''}, /tolerance/],
    [{tolerance: 1e-6, precision: 1}, /precision/], [{measure: 'yes'}, /measure/],
    [{dpi: 72}, /`dpi` needs `units`/], [{flatten: 'yes'}, /`flatten`: expected true or false/], [{size: true}, /`size`: expected a value/]]) {
    assert.throws(() => convert(drawing(ARC), options), {name: 'SvgnormError', kind: 'options', line: null, message});
    assert.equal(convertPath(ARC).data, CUBIC);
  }
  assert.throws(() => convert(undefined), TypeError);
});

test('bad input is the input\'s fault, also without a position', () => {
  assert.throws(() => convert(Uint8Array.of(0x1f, 0x8b)), {kind: 'input', line: null});
});

test('the error is measured on request', () => {
  assert.equal('max_error' in convert(drawing(ARC)), false);
  for (const {max_error: error} of [convert(drawing(ARC), {measure: true}), convertPath(ARC, {measure: true})]) {
    assert.ok(error > 1.96e-3 && error < 2.5e-3, `${error}`);
  }
  assert.equal(convert(drawing(CUBIC), {measure: true}).max_error, 0);
  assert.equal('max_error' in convertPath(ARC, {measure: false}), false);
});

test('deep nesting is refused or converted, and the module goes on', () => {
  const deep = depth => `<svg xmlns="http://www.w3.org/2000/svg">${'<g opacity=".5">'.repeat(depth)}<path d="${ARC}"/>${'</g>'.repeat(depth)}</svg>`;
  assert.equal(convert(deep(100_000)).counts.arcs, 1);
  assert.equal(convert(deep(150), {flatten: true}).counts.arcs, 1);
  assert.throws(() => convert(deep(100_000), {flatten: true}), SvgnormError);
  assert.equal(convertPath(ARC).data, CUBIC);
});

test('the svgo plugin passes warnings on, and keeps text as text', () => {
  const heard = [];
  const source = data => `<svg xmlns="http://www.w3.org/2000/svg"><text> &lt;a&gt; &amp; </text><path d="${data}L1"/></svg>`;
  const plugin = svgnorm({}, ({message}, path) => heard.push(`${path}: ${message}`));
  assert.equal(optimize(source(ARC), {path: 'a.svg', plugins: [plugin]}).data, source(CUBIC));
  assert.match(heard.join('\n'), /^a.svg: bad path.*$/);
});

test('under multipass the svgo plugin keeps its bound, and warns once for each file', () => {
  const heard = [];
  const plugins = ['preset-default', svgnorm({flatten: true}, ({message}) => heard.push(message))];
  const eye = 'M15 12a3 3 0 1 1-6 0 3 3 0 0 1 6 0z';
  for (const round of [1, 2]) {
    optimize(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><text y="9">a</text><path d="${eye}"/></svg>`, {multipass: true, plugins});
    assert.equal(heard.length, round, heard.join('\n'));
  }
  const {data} = optimize(drawing(eye), {multipass: true, plugins: ['preset-default', svgnorm({absolute: true})]});
  const numbers = / d="M([^"]*)"/.exec(data)[1].match(/-?[\d.]+/g).map(Number);
  assert.equal(numbers.length, 2 + 4 * 6);
  for (let start = 0; start + 8 <= numbers.length; start += 6) {
    for (let t = 0; t <= 1; t += 1 / 16) {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const [x, y] = [0, 1].map(axis => weights.reduce((sum, weight, i) => sum + weight * numbers[start + 2 * i + axis], 0));
      assert.ok(Math.abs(Math.hypot(x - 12, y - 12) - 3) <= 3 * 2.5e-4, data);
    }
  }
});

test('fonts are given as bytes', () => {
  const label = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99"><text y="50" font-family="DejaVu Serif">Ab</text></svg>';
  const fonts = [readFileSync('/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf')];
  const {data, warnings} = convert(label, {plain: true, fonts});
  assert.match(data, /<path aria-label="Ab" d="M/);
  assert.deepEqual(warnings, []);
  assert.equal(convert(label, {plain: true, fonts}).data, data);
  assert.deepEqual(convert(label, {text: 'outline'}).counts.missing_fonts, {'DejaVu Serif': 1});
  assert.throws(() => convert(label, {plain: true, fonts: [fonts[0].subarray(0, 999)]}), /font number 1 is cut off/);
  for (const options of [{fonts: ['a.ttf']}, {font: 'a.ttf'}]) assert.throws(() => convert(label, options), {kind: 'options', message: /bytes/});
});

const sheet = body => `<svg xmlns="http://www.w3.org/2000/svg" width="9mm" height="9mm" viewBox="0 0 9 9">${body}</svg>`;

test('false takes a step out of a target', () => {
  const corner = sheet('<path d="M1 1H5M5 1V5" fill="none" stroke="red"/>');
  const contours = options => convert(corner, {for: 'laser', ...options}).data.match(/M/g).length;
  assert.deepEqual([contours({}), contours({join: false}), contours({noJoin: true})], [1, 2, 2]);
});

test('a message has a code that can be allowed, and advice in the words of the API', () => {
  const label = sheet('<path d="M0 0H1V1Z"/><text y="5">a</text>');
  const [kept] = convert(label, {flatten: true}).warnings;
  assert.equal(kept.code, 'kept-text');
  assert.match(kept.message, /text: 'outline'/);
  assert.deepEqual(convert(label, {flatten: true, allow: ['kept-text']}).warnings, []);
  assert.match(convert(label, {plain: true}).warnings[0].message, /give it the bytes of a font file/);
  assert.throws(() => convert(label, {allow: ['shadwo']}), {kind: 'options', message: /did you mean shadow/});
});

test('the svgo plugin refuses DXF, and can be strict', () => {
  assert.throws(() => svgnorm({format: 'dxf'}), /cannot take the format dxf/);
  assert.throws(() => optimize(drawing(`${ARC}L1`), {plugins: [svgnorm({strict: true})]}), /\[bad-path\]/);
});

test('a job lists its operations', () => {
  const {counts} = convert(sheet('<rect x="1" y="1" width="5" height="5" stroke="red"/>'), {for: 'laser', keep: 'fill', sort: 'none'});
  assert.deepEqual(counts.toolpath.operations.map(({role, length}) => [role, length]), [['engraving', 20], ['line', 20]]);
});

test('parts, and paths as values', () => {
  const two = sheet('<g id="a,b"><path d="M1 1H4V5" fill="none" stroke="red"/></g><g id="c"><circle cx="5" cy="5" r="2"/></g>');
  const {parts, drawing: whole} = convert(two, {format: 'json', to: 'arc', splitBy: 'layer', only: ['layer:a,b', 'layer:c']});
  assert.deepEqual(parts.map(({name, label, drawing: {paths}}) => [name, label, paths.length]), [['a_b', 'a,b', 1], ['c', 'c', 1]]);
  assert.deepEqual(JSON.parse(parts[0].data), parts[0].drawing);
  assert.deepEqual([-1, 4, 99].map(length => placeAt(whole.paths[0], length)),
    [{point: [1, 1], tangent: [1, 0]}, {point: [4, 2], tangent: [0, 1]}, {point: [4, 5], tangent: [0, 1]}]);
  const {point: [x, y], tangent: [dx, dy]} = placeAt(whole.paths[1], 1);
  assert.ok(Math.abs(Math.hypot(x - 5, y - 5) - 2) + Math.abs((x - 5) * dx + (y - 5) * dy) < 1e-3);
  assert.throws(() => svgnorm({splitBy: 'layer'}), /cannot take splitBy/);
});
