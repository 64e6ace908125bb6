/** Opens something, uses it and closes it. */
export async function using<Resource extends { close(): Promise<unknown> }, T>(
  opening: Resource | Promise<Resource>,
  use: (resource: Resource) => Promise<T>,
): Promise<T> {
  const resource = await opening;
  return use(resource).finally(() => resource.close());
}
