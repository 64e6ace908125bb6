export * from './alert-group';
export * from './inbound-notification';
export * from './lenient';
export type * from './way-in';
