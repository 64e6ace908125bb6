export * from './accept';
export * from './attempt';
export * from './lane';
