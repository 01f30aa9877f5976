// node node.cjs svgpath|svgo|usvg|usvg-text INPUT OUTPUT [FONTS] does svgnorm's job with a peer, on a file or a folder.
'use strict';
const fs = require('node:fs');
const path = require('node:path');

/** @typedef {(svg: string) => string} Converter */

/** @returns {Converter} */
function withoutArcs() {
  const svgpath = require('svgpath');
  return data => svgpath(data).unarc().round(3).toString();
}

/** Each loads only its own library. @type {Record<string, () => Converter>} */
const peers = {
  svgpath() {
    const convert = withoutArcs();
    return svg => svg.replace(/ d="([^"]*)"/g, (_, data) => ` d="${convert(data)}"`);
  },
  svgo() {
    const {optimize} = require('svgo');
    const convert = withoutArcs();
    /** @type {(node: {attributes: Record<string, string>}) => void} */
    const enter = ({attributes}) => {
      if (attributes.d) attributes.d = convert(attributes.d);
    };
    return svg => optimize(svg, {plugins: [{name: 'unarc', fn: () => ({element: {enter}})}]}).data;
  },
  usvg() {
    const {Resvg} = require('@resvg/resvg-js');
    return svg => {
      try {
        return new Resvg(svg, {font: {loadSystemFonts: false}}).toString();
      } catch { // a file that it refuses costs it less than it does svgnorm
        return '';
      }
    };
  },
  // It has no way to keep fonts from one file to the next, so it is given only the two that are needed.
  'usvg-text'() {
    const {Resvg} = require('@resvg/resvg-js');
    const font = {loadSystemFonts: false, fontDirs: [process.argv[5]], defaultFontFamily: 'Liberation Sans'};
    return svg => new Resvg(svg, {font}).toString();
  },
};

/** @type {(convert: Converter, input: string, output: string, isFolder: boolean) => void} */
function run(convert, input, output, isFolder) {
  if (!isFolder) {
    fs.writeFileSync(output, convert(fs.readFileSync(input, 'utf8')));
    return;
  }
  fs.mkdirSync(output);
  for (const entry of fs.readdirSync(input, {withFileTypes: true})) {
    run(convert, path.join(input, entry.name), path.join(output, entry.name), entry.isDirectory());
  }
}

const [peer, input, output] = process.argv.slice(2);
run(peers[peer](), input, output, fs.statSync(input).isDirectory());
