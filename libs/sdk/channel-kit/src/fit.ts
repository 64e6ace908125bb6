// In index.ts, a named re-export would make esbuild put the whole kit, and undici with it, into every provider.
export { type Fitted, type Unit, codeUnits, fit, jsonBytes } from '@tocsin/rich-text';
