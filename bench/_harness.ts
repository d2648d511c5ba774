/** Describes benchmarks once, for `deno bench` and for the runtimes that lack it. */
import { deepStrictEqual } from "node:assert";

/**
 * One timed run. It must last over 10 µs, so loop over small jobs, and return what it computed, or a
 * promise of that.
 */
export type Run = () => unknown;

/** A run, or one that needs fresh state each time: `prepare` is not timed. */
export type Contender = Run | { prepare(): Run };

export interface Contenders {
  plinth: Contender;
  /** By name. The name starts with the npm package's, if it has one. */
  rivals: Record<string, Contender>;
  /** Throws on a wrong answer. Without it, every rival's answer must equal Plinth's. */
  check?: (answer: unknown, contender: string) => void;
}

export interface Goals {
  /** The rivals' names. */
  rivals: readonly string[];
  /**
   * The speed wanted, as a multiple of the best rival's. It makes the workload a job of the
   * performance page. One without it is a micro-benchmark, which a comment in the source must cite.
   */
  target?: number;
}

export interface Workload extends Goals {
  name: string;
  setUp(): Contenders;
}

export const PLINTH = "plinth";

export const workloads: Workload[] = [];

/** The last answer, kept so that the compiler cannot drop the work behind it. */
export let sink: unknown;

/**
 * Registers a benchmark group. `setUp` runs only once the group is reached, so that one group's
 * data does not burden the collector in another. That is why the rivals are also named up front.
 */
export function workload(
  name: string,
  goals: Goals,
  setUp: () => Contenders,
): void {
  const entry = { name, ...goals, setUp };
  workloads.push(entry);
  if (typeof Deno === "undefined") return;
  for (const contender of [PLINTH, ...goals.rivals]) {
    const options = { name: `${name} | ${contender}`, group: name, baseline: contender === PLINTH };
    Deno.bench(options, async (timer) => {
      const run = ready((await checked(entry))[contender]);
      timer.start();
      sink = run();
      if (sink instanceof Promise) sink = await sink;
      timer.end();
    });
  }
}

let current: { entry: Workload; contenders: Record<string, Contender> } | undefined;

/** A workload's contenders by name, each of which has given the right answer once. */
export async function checked(entry: Workload): Promise<Record<string, Contender>> {
  if (current?.entry === entry) return current.contenders;
  current = undefined;
  const { plinth, rivals, check } = entry.setUp();
  const contenders: Record<string, Contender> = { [PLINTH]: plinth };
  for (const name of entry.rivals) {
    if (!rivals[name]) throw new Error(`${entry.name}: no rival is called ${name}`);
    contenders[name] = rivals[name];
  }
  let expected;
  for (const [name, contender] of Object.entries(contenders)) {
    const answer = await ready(contender)();
    if (answer === undefined) throw new Error(`${entry.name}: ${name} gave no answer`);
    if (name === PLINTH) expected = answer;
    if (check) check(answer, name);
    else deepStrictEqual(answer, expected, `${entry.name}: ${name} disagrees with Plinth`);
  }
  current = { entry, contenders };
  return contenders;
}

/** The mean nanoseconds of a run, over about `budget` milliseconds. */
function time(contender: Contender, budget: number): number {
  let runs = 0;
  let spent = 0;
  for (const deadline = performance.now() + budget; runs === 0 || performance.now() < deadline;) {
    const run = ready(contender);
    const start = performance.now();
    sink = run();
    spent += performance.now() - start;
    runs++;
  }
  return spent * 1e6 / runs;
}

/** As `time`, for a contender that may answer with a promise. */
export async function timeAwaited(contender: Contender, budget: number): Promise<number> {
  const first = ready(contender)();
  if (!(first instanceof Promise)) return time(contender, budget);
  await first;
  const start = performance.now();
  let runs = 0;
  let preparing = 0;
  for (; runs === 0 || performance.now() < start + budget; runs++) {
    const before = performance.now();
    const run = ready(contender);
    preparing += performance.now() - before;
    sink = await run();
  }
  return (performance.now() - start - preparing) * 1e6 / runs;
}

function ready(contender: Contender): Run {
  return typeof contender === "function" ? contender : contender.prepare();
}
