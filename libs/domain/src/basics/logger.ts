export type ILogger = Record<'debug' | 'info' | 'warn' | 'error', (fields: object, message: string) => void>;
