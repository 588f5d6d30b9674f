// Usage: node themeCheck.js PACKAGE THEME
import { createRequire } from 'node:module';

const [folder, theme] = process.argv.slice(2);
const { check } = createRequire(import.meta.url)(folder);
console.log((await check(theme)).length);
