import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {files: ['src/**/*.js', 'packages/web/*.js', 'tests/packages/npm/main.mjs'], languageOptions: {globals: globals.browser}},
  {files: ['bench/**/*.cjs', 'packages/*.js', 'packages/npm/**/*.js', 'tests/**/*.{cjs,mjs}'], languageOptions: {globals: globals.node}},
];
