export * from './health-server';
export * from './worker';
