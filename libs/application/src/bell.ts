/** Wakes one waiter. A ring is remembered until it is heard, and many rings in one tick wake it once. */
export class Bell {
  private rung = false;
  private wake?: () => void;

  readonly ring = (): void => {
    this.rung = true;
    this.wake?.();
  };

  async next(): Promise<void> {
    if (!this.rung) await new Promise<void>((resolve) => (this.wake = resolve));
    await new Promise((resolve) => setImmediate(resolve));
    this.rung = false;
    this.wake = undefined;
  }
}
