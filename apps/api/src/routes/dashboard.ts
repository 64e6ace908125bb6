import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { FastifyReply } from 'fastify';
import { HttpProblem } from '../http-problem';
import { PAGE } from '../pages/page';
import { type Route, route } from '../route';

const HTML = 'text/html; charset=utf-8';
const NOTHING_ELSE = "default-src 'none'; base-uri 'none'; form-action 'none'";
const PAGE_POLICY = `${NOTHING_ELSE}; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; frame-src 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'`;
/** An email's styles are inline, which the page's policy forbids. So it gets a document of its own, without scripts. */
const EMAIL_POLICY = `${NOTHING_ELSE}; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; sandbox allow-same-origin`;

interface File {
  readonly name: string;
  readonly type: string;
  readonly policy?: string;
}

const FILES: readonly File[] = [
  { name: 'app.js', type: 'text/javascript; charset=utf-8' },
  { name: 'app.css', type: 'text/css; charset=utf-8' },
  { name: 'icon.svg', type: 'image/svg+xml' },
  { name: 'email.html', type: HTML, policy: EMAIL_POLICY },
];

interface Loaded {
  readonly bytes: Buffer;
  readonly etag: string;
}

/** The files hold no data, so they need no key. Each is read when it is first asked for. */
export function dashboardRoutes(): Route[] {
  const loaded: Partial<Record<string, Loaded>> = {};

  async function send(reply: FastifyReply, { name, type, policy = PAGE_POLICY }: File): Promise<FastifyReply> {
    const { bytes, etag } = (loaded[name] ??= await load(name));
    reply.type(type).headers({
      etag,
      'cache-control': 'no-cache',
      'content-security-policy': policy,
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
    });
    return reply.request.headers['if-none-match']?.includes(etag) ? reply.code(304).send() : reply.send(bytes);
  }

  return [
    route({
      ...PAGE,
      id: 'showDashboard',
      route: 'GET /',
      summary: 'Open the dashboard',
      handle: ({ reply }) => send(reply, { name: 'index.html', type: HTML }),
    }),
    route({
      id: 'getDashboardFile',
      route: 'GET /dashboard/{file}',
      summary: 'Load a file of the dashboard',
      key: 'none',
      answer: '*/*',
      handle({ params, reply }) {
        const file = FILES.find(({ name }) => name === params.file);
        if (!file) throw new HttpProblem(404, `There is no route GET /dashboard/${params.file}`);
        return send(reply, file);
      },
    }),
  ];
}

async function load(name: string): Promise<Loaded> {
  // The build puts the folder beside the bundle that holds this code.
  const bytes = await readFile(new URL(`dashboard/${name}`, import.meta.url)).catch((error: unknown) => {
    const isMissing = error instanceof Object && 'code' in error && error.code === 'ENOENT';
    throw isMissing ? new HttpProblem(404, 'The dashboard is not built; run "npm run build"') : error;
  });
  return { bytes, etag: `"${hash('sha256', bytes, 'base64url')}"` };
}
