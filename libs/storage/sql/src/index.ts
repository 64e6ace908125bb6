export * from './database';
export * from './ledger';
export * from './migrations';
export * from './sql';
export * from './storable';
