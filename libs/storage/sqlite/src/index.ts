export * from './sqlite-database';
export * from './sqlite-file';
export * from './with-tables';
