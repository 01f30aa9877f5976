import {convertPath} from 'svgnorm';

import imported from './imported.svg';
import raw from './raw.svg?raw';

document.querySelector('img').src = imported;
document.querySelector('pre').textContent = raw + convertPath('M0 0A10 10 0 0 1 10 10').data;
