const PROXY_VARIABLE = /^(https?|no)_proxy$/i;

/** Runs `open` with these proxy variables and no others. A channel reads them when it is made, and only then. */
export function withProxyVariables<T>(variables: Readonly<Record<string, string>>, open: () => T): T {
  const before = process.env;
  const others = Object.entries(before).filter(([name]) => !PROXY_VARIABLE.test(name));
  process.env = { ...Object.fromEntries(others), ...variables };
  try {
    return open();
  } finally {
    process.env = before;
  }
}
