export * from './address';
export * from './email';
export * from './phone';
