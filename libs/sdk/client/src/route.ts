import type { Routes } from './generated';

export type Route = keyof Routes;

export type QueryOf<R extends Route> = Routes[R] extends { query: infer Query extends object } ? Query : never;
export type BodyOf<R extends Route> = Routes[R] extends { body: infer Body extends object } ? Body : never;
export type AnswerOf<R extends Route> = Routes[R] extends { answer: infer Answer } ? Answer : unknown;
