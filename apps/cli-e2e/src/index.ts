export * from './installation';
export * from './providers';
