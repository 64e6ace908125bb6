export * from './check-templates';
export * from './file-templates';
