// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** A naive LRU cache: an array of entries from the least recently used, searched from end to end. */

export class ModelCache {
  hits = 0;
  misses = 0;
  #entries = [];
  /** By the key's id, the loads that may still store their value. */
  #loads = new Map();
  #options;
  #idOf;

  constructor(options, idOf) {
    const limits = { maxSize: Infinity, maxWeight: Infinity, ttl: Infinity };
    this.#options = { ...limits, staleWhileRevalidate: 0, staleIfError: 0, ...options };
    this.#idOf = idOf;
  }

  get size() {
    return this.#entries.length;
  }

  get weight() {
    return this.#entries.reduce((sum, entry) => sum + entry.weight, 0);
  }

  set maxSize(maxSize) {
    this.#options.maxSize = maxSize;
    this.#trim([]);
  }

  set maxWeight(maxWeight) {
    this.#options.maxWeight = maxWeight;
    this.#trim([]);
  }

  has(key) {
    return this.#isLive(this.#find(key));
  }

  peek(key) {
    return this.has(key) ? this.#find(key).value : undefined;
  }

  timeLeft(key) {
    return this.has(key) ? this.#find(key).deadline - this.#options.now() : undefined;
  }

  get(key) {
    const entry = this.#find(key);
    if (!this.#isLive(entry)) {
      this.misses++;
      if (entry && !this.#isKept(entry)) this.#report([[this.#remove(entry), "expired"]]);
      return undefined;
    }
    this.hits++;
    if (this.#options.renewOnRead) entry.deadline = this.#options.now() + entry.ttl;
    this.#entries.push(this.#remove(entry));
    return entry.value;
  }

  getOrInsert(key, value) {
    if (this.has(key)) return this.get(key);
    this.get(key);
    this.set(key, value);
    return value;
  }

  set(key, value, { ttl = this.#options.ttl } = {}) {
    const { weigh = () => 1, maxSize, maxWeight, now } = this.#options;
    const weight = weigh(value, key);
    if (weight > maxWeight || ttl === 0 || maxSize === 0) return void this.delete(key);
    const id = this.#idOf(key);
    this.#loads.delete(id);
    const old = this.#find(key);
    const dropped = old ? [[this.#remove(old), this.#isLive(old) ? undefined : "expired"]] : [];
    this.#entries.push({ id, key: old ? old.key : key, value, weight, ttl, deadline: now() + ttl });
    this.#trim(dropped);
  }

  take(key) {
    this.#loads.delete(this.#idOf(key));
    const entry = this.#find(key);
    if (entry && this.#isLive(this.#remove(entry))) return entry.value;
    if (entry) this.#report([[entry, "expired"]]);
  }

  delete(key) {
    const entry = this.has(key) ? this.#find(key) : undefined;
    this.take(key);
    if (entry) this.#report([[entry]]);
    return entry !== undefined;
  }

  prune() {
    const count = this.#entries.filter((entry) => !this.#isKept(entry)).length;
    this.#trim([]);
    return count;
  }

  clear() {
    this.#loads.clear();
    this.#report(this.#entries.splice(0).map((entry) => [entry]));
  }

  entries() {
    return this.#walk(this.#entries.map(({ key }) => key));
  }

  getOrLoad(key, loader, options) {
    const { signal, timeout, ttl } = options ?? {};
    if (signal?.aborted) return Promise.reject(signal.reason);
    if (this.has(key)) return Promise.resolve(this.get(key));
    this.get(key);
    const stale = this.#useStale(key, this.#options.staleWhileRevalidate);
    const id = this.#idOf(key);
    const isNew = !this.#loads.has(id);
    const controller = new AbortController();
    if (isNew) this.#loads.set(id, { id, key, ttl, controller, callers: [], timers: [] });
    const load = this.#loads.get(id);
    if (timeout !== undefined) {
      const error = new DOMException("", "TimeoutError");
      const expire = () => (this.#fail(load, error), load.controller.abort(error));
      load.timers.push(setTimeout(expire, timeout));
    }
    const answer = stale ? Promise.resolve(stale.value) : this.#wait(load, signal);
    if (isNew) {
      (options ? loader(key, { signal: controller.signal }) : loader(key)).then(
        (value) => load.isOver || this.#succeed(load, value),
        (error) => load.isOver || this.#fail(load, error),
      );
    }
    return answer;
  }

  #wait(load, signal) {
    const caller = Promise.withResolvers();
    const giveUp = () => {
      caller.reject(signal.reason);
      load.callers = load.callers.filter((other) => other !== caller);
      if (load.callers.length > 0) return;
      this.#end(load);
      load.controller.abort(signal.reason);
    };
    load.callers.push(caller);
    signal?.addEventListener("abort", giveUp);
    return caller.promise.finally(() => signal?.removeEventListener("abort", giveUp));
  }

  #succeed(load, value) {
    const { key, ttl, callers } = load;
    if (this.#end(load)) this.set(key, value, { ttl: ttl instanceof Function ? ttl(value) : ttl });
    for (const caller of callers) caller.resolve(value);
  }

  #fail(load, error) {
    const stale = this.#end(load) && this.#useStale(load.key, this.#options.staleIfError);
    if (stale || load.callers.length === 0) this.#options.onLoadError(error, load.key);
    for (const caller of load.callers) stale ? caller.resolve(stale.value) : caller.reject(error);
  }

  /** Gives whether the load was still its key's. */
  #end(load) {
    load.isOver = true;
    for (const timer of load.timers) clearTimeout(timer);
    return this.#loads.get(load.id) === load && this.#loads.delete(load.id);
  }

  #useStale(key, window) {
    const entry = this.#find(key);
    if (entry) this.#entries.push(this.#remove(entry));
    return this.#isLive(entry, window) ? entry : undefined;
  }

  *#walk(keys) {
    for (const key of keys) if (this.has(key)) yield [key, this.peek(key)];
  }

  #find(key) {
    const id = this.#idOf(key);
    return this.#entries.find((entry) => entry.id === id);
  }

  #isLive(entry, extra = 0) {
    return entry !== undefined && this.#options.now() < entry.deadline + extra;
  }

  #isKept(entry) {
    const { staleWhileRevalidate, staleIfError } = this.#options;
    return this.#isLive(entry, staleWhileRevalidate) || this.#isLive(entry, staleIfError);
  }

  #remove(entry) {
    return this.#entries.splice(this.#entries.indexOf(entry), 1)[0];
  }

  #trim(dropped) {
    const tooOld = this.#entries.filter((entry) => !this.#isKept(entry));
    tooOld.sort((a, b) => a.deadline - b.deadline);
    for (const entry of tooOld) dropped.push([this.#remove(entry), "expired"]);
    while (this.size > this.#options.maxSize) dropped.push([this.#entries.shift(), "size"]);
    while (this.weight > this.#options.maxWeight) dropped.push([this.#entries.shift(), "weight"]);
    this.#report(dropped);
  }

  #report(dropped) {
    const errors = [];
    const attempt = (call) => {
      try {
        call();
      } catch (error) {
        errors.push(error);
      }
    };
    for (const [{ key, value }, reason] of dropped) {
      if (reason) attempt(() => this.#options.onEvict?.(value, key, reason));
      attempt(() => this.#options.dispose?.(value));
    }
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors);
  }
}
