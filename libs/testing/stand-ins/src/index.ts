export * from './certificate';
export * from './closing-after-each';
export * from './http-stand-in';
export * from './loopback';
export * from './proxy-stand-in';
export * from './smtp-stand-in';
export * from './stand-in';
export * from './vendors';
