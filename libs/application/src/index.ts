export * from './accept';
export * from './attempt';
export * from './guarded-channel';
export * from './lane';
