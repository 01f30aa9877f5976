import {svgnorm} from 'svgnorm/vite';

export default {plugins: [svgnorm()]};
