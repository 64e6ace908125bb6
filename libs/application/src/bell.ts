/** Wakes one waiter. A ring is remembered until it is heard, and many rings in one tick wake it once. */
export class Bell {
  private rung = false;
  private wake?: () => void;

  readonly ring = (): void => {
    this.rung = true;
    this.wake?.();
  };

  /** With `isEager`, it does not wait for the other rings of the tick. */
  async next(isEager = false): Promise<void> {
    if (!this.rung) await new Promise<void>((resolve) => (this.wake = resolve));
    if (!isEager) await new Promise((resolve) => setImmediate(resolve));
    this.rung = false;
    this.wake = undefined;
  }
}
