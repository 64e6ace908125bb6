export * from './catalog';
export * from './configure';
export type { ConfiguredChannel } from './configure-channel';
export * from './container';
export * from './listen';
export * from './logger';
export * from './tokens';
