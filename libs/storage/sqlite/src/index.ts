export * from './sqlite-ledger';
