export * from './statements/database';
export * from './ledger';
export * from './migrations';
export * from './statements/sql';
export * from './statements/storable';
