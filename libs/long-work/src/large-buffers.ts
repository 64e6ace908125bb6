/** Smaller ones may share their memory with others, and are soon copied. */
const LARGE_BYTES = 64 * 1024;

/** The buffers in a message that are moved to the other thread, and not copied. Their sender is left with empty ones. */
export function largeBuffersIn(message: unknown): ArrayBuffer[] {
  if (!ArrayBuffer.isView(message)) {
    return typeof message === 'object' && message !== null ? Object.values(message).flatMap(largeBuffersIn) : [];
  }
  const { buffer, byteLength } = message;
  return buffer instanceof ArrayBuffer && byteLength > LARGE_BYTES && byteLength === buffer.byteLength ? [buffer] : [];
}
