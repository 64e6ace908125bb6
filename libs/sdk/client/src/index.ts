export type * from './answers';
export * from './client';
export type { CallOptions, ClientOptions } from './connection';
export * from './errors';
export type { Listing } from './listing';
export type * from './requests';
