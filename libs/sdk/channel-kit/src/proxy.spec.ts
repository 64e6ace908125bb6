import { proxyFor } from './proxy';

const hostFor = (url, environment) => proxyFor(new URL(url), environment)?.host;

it('takes the variable for the scheme, lower case first, and a bare host as http', () => {
  const both = { HTTPS_PROXY: 'https://secure:1', HTTP_PROXY: 'plain:2' };
  expect([hostFor('https://a.io', both), hostFor('http://a.io', both)]).toEqual(['secure:1', 'plain:2']);
  expect(hostFor('https://a.io', { ...both, https_proxy: '"http://lower:3"' })).toBe('lower:3');
  expect(hostFor('https://a.io', { ...both, https_proxy: '' })).toBe('secure:1');
  expect(hostFor('https://a.io', { HTTP_PROXY: 'plain:2' })).toBeUndefined();
});

it.each([
  ['*', 'https://a.io', true],
  ['a.io', 'https://a.io', true],
  ['A.io', 'https://api.a.io', true],
  ['b.io, .a.io', 'https://a.io', true],
  ['*.a.io', 'https://api.a.io', true],
  ['a.io', 'https://banana.io', false],
  ['a.io:443', 'https://a.io', true],
  ['a.io:8443', 'https://a.io', false],
  [' , ', 'https://a.io.', false],
  ['10.0.0.0/8', 'https://10.1.2.3', true],
  ['10.0.0.0/8', 'https://11.1.2.3', false],
  ['10.0.0.0/99', 'https://10.1.2.3', false],
  ['2.3', 'https://10.1.2.3', false],
  ['::1', 'https://[::1]:8443', true],
  ['[::1]:8443', 'https://[::1]:8443', true],
  ['fd00::/8', 'https://[fd12::1]', true],
])('with NO_PROXY=%s, goes straight to %s: %s', (NO_PROXY, url, isDirect) => {
  expect(hostFor(url, { HTTPS_PROXY: 'proxy:1', NO_PROXY })).toBe(isDirect ? undefined : 'proxy:1');
});

it.each(['socks5://ops:hush@proxy:1080', 'http://ops:hush/hush@proxy', 'http://ops:123#hush@proxy'])(
  'refuses %s by the name of its variable, without repeating it',
  (HTTPS_PROXY) => {
    expect(() => hostFor('https://a.io', { HTTPS_PROXY })).toThrow(/^HTTPS_PROXY must be an http(?!.*hush)/);
  },
);
