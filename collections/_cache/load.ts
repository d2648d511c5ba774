/** One run of a loader: the callers that wait for it, its time limit and its signal. */
import { startTimer, timeoutError } from "./host.ts";

export type Outcome<V> = { value: V } | { error: unknown };

export class Load<V> {
  /** True while the loader's first lines run, up to its first `await`. */
  isStarting = false;
  declare readonly controller: AbortController | undefined;
  /** What answers each caller. One that gives up leaves a gap, and no longer counts in `#waiting`. */
  readonly #callers: (((outcome: Outcome<V>) => void) | undefined)[] = [];
  #waiting = 0;
  /** Cleared when the load ends, so that whatever the loader does later is ignored. */
  #onEnd: ((outcome?: Outcome<V>) => void) | undefined;
  #shortestTimeout = Infinity;
  readonly #timers: (() => void)[] = [];

  /** `onEnd` is called once, and must call `answer`. It gets no outcome if all have given up. */
  constructor(controller: AbortController | undefined, onEnd: (outcome?: Outcome<V>) => void) {
    this.controller = controller;
    this.#onEnd = onEnd;
  }

  start(loader: () => V | PromiseLike<V>): void {
    let result;
    this.isStarting = true;
    try {
      result = Promise.resolve(loader());
    } catch (error) {
      result = Promise.reject(error);
    }
    this.isStarting = false;
    result.then((value) => this.#end({ value }), (error) => this.#end({ error }));
  }

  /** Adds a caller, which gives up when `signal` aborts. */
  wait(signal: AbortSignal | undefined): Promise<V> {
    return new Promise((resolve, reject) => {
      const answer = (outcome: Outcome<V>) => {
        signal?.removeEventListener("abort", giveUp);
        if ("value" in outcome) resolve(outcome.value);
        else reject(outcome.error);
      };
      const giveUp = () => {
        answer({ error: signal!.reason });
        this.#callers[at] = undefined;
        if (--this.#waiting === 0) this.#abort(signal!.reason);
      };
      const at = this.#callers.push(answer) - 1;
      this.#waiting++;
      // The signal may have aborted in a callback since `getOrLoad` looked at it.
      if (signal?.aborted) giveUp();
      else signal?.addEventListener("abort", giveUp);
    });
  }

  /** Gives the outcome to the callers that still wait, and says whether there were any. */
  answer(outcome: Outcome<V>): boolean {
    for (const answer of this.#callers) answer?.(outcome);
    return this.#waiting > 0;
  }

  /** Fails the load unless it ends within `timeout` milliseconds from now. */
  limit(timeout: number): void {
    // A timer that starts later and is no shorter could never be the first to fire.
    if (timeout >= this.#shortestTimeout) return;
    this.#shortestTimeout = timeout;
    this.#timers.push(startTimer(timeout, () => {
      const error = timeoutError(`Cannot load a value: it took over ${timeout} ms`);
      this.#abort(error, { error });
    }));
  }

  #abort(reason: unknown, outcome?: Outcome<V>): void {
    if (!this.#onEnd) return;
    // The load ends first, so that a listener on its signal finds the key free.
    this.#end(outcome);
    this.controller?.abort(reason);
  }

  #end(outcome: Outcome<V> | undefined): void {
    const onEnd = this.#onEnd;
    this.#onEnd = undefined;
    for (const cancel of this.#timers) cancel();
    onEnd?.(outcome);
  }
}
