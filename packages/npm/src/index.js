import {makeApi} from './api.js';
import {gzipHost} from './gzip-host.js';
import {moduleFor, readModule} from './module-file.js';
import {readingHost} from './node-host.js';

export {SvgnormError} from './api.js';
export const {convert, convertPath, placeAt} = makeApi(moduleFor, readModule, engine => ({...readingHost(engine), ...gzipHost(engine)}));
