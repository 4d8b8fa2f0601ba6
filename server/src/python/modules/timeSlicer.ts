// An evaluation cannot pause, but most of its time goes into reading and parsing, which are cached.
// So a long one is abandoned and started again, and gets further each time.

const FIRST_SLICE_MS = 12;
/** Each attempt repeats the evaluation so far, so slices grow to keep the total bounded. */
const GROWTH = 1.2;

class Postponed {}

export class TimeSlicer {
  private deadline = Infinity;

  /** Call before work whose result outlives the evaluation. */
  checkpoint(): void {
    if (this.deadline !== Infinity && performance.now() > this.deadline) throw new Postponed();
  }

  /** Yields between attempts. `work` must keep nothing of an attempt that is cut short. */
  *inSlices(work: () => void): Generator<void> {
    for (let slice = FIRST_SLICE_MS; !this.attempt(work, slice); slice *= GROWTH) yield;
  }

  private attempt(work: () => void, slice: number): boolean {
    this.deadline = performance.now() + slice;
    try {
      work();
      return true;
    } catch (signal) {
      if (signal instanceof Postponed) return false;
      throw signal;
    } finally {
      this.deadline = Infinity;
    }
  }
}
