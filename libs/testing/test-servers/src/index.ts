export * from './alertmanager';
export * from './describe-with';
export * from './in-this-run';
export * from './postgres';
export * from './programs';
export * from './rabbitmq';
export * from './redis';
export * from './server-process';
