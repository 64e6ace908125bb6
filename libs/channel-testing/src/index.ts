export * from '@tocsin/stand-ins';
export * from './contract';
export * from './open-channel';
export * from './vendor-spec';
