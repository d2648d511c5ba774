// @ts-nocheck: tests are untyped, and pass wrong types on purpose.

/** A clock that moves only when told to. It stands in for the global timers until it is disposed. */
export class FakeTime {
  time = 0;
  timers = new Set();
  #real = { setTimeout, clearTimeout };

  constructor() {
    globalThis.clearTimeout = (timer) => void this.timers.delete(timer);
    globalThis.setTimeout = (action, delay) => {
      // Real timers take a delay that is too long for 1.
      const timer = { action, due: this.time + (delay < 2 ** 31 ? delay : 1) };
      this.timers.add(timer);
      return timer;
    };
  }

  now = () => this.time;

  /** Moves the clock, fires each timer at its own time, and lets the promises settle. */
  async pass(milliseconds = 0) {
    const end = this.time + milliseconds;
    for (;;) {
      for (let turn = 0; turn < 6; turn++) await undefined;
      const [timer] = [...this.timers].sort((a, b) => a.due - b.due);
      if (timer === undefined || timer.due > end) break;
      this.timers.delete(timer);
      this.time = timer.due;
      timer.action();
    }
    this.time = end;
  }

  [Symbol.dispose]() {
    Object.assign(globalThis, this.#real);
  }
}

/** An `AbortController` that counts the listeners on its signal. */
export function countingController() {
  const controller = Object.assign(new AbortController(), { listeners: new Set() });
  const { signal, listeners } = controller;
  for (const [method, change] of [["addEventListener", "add"], ["removeEventListener", "delete"]]) {
    signal[method] = (type, listener, options) => {
      listeners[change](listener);
      EventTarget.prototype[method].call(signal, type, listener, options);
    };
  }
  return controller;
}
