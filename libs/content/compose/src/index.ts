export * from './composer';
export * from './signed-links';
