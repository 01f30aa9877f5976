import {readFileSync} from 'node:fs';
import {join} from 'node:path';

/** This is bundled as CommonJS, beside the module. @type {() => Uint8Array<ArrayBuffer>} */
export const readModule = () => readFileSync(join(__dirname, 'svgnorm.wasm'));
