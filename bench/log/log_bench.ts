import { deepStrictEqual, strictEqual } from "node:assert";
import {
  COMMON_SECRETS,
  jsonHandler,
  type JsonHandlerOptions,
  type Logger,
  LogRegistry,
} from "@plinth/log";
import pino from "pino";
import { Random } from "../../tests/_random.ts";
import { type Contender, type Contenders, workload } from "../_harness.ts";

const LINES = 1000;

/** The sink of every contender. Reading a character makes each pay for joining its line. */
class Sink {
  count = 0;
  last = "";
  write = (line: string) => {
    if (line.charCodeAt(line.length - 1) === 0x0a) this.count++;
    this.last = line;
  };
}

const { now } = Date;
let ticks = 0;
/** A loop logs thousands of lines in one millisecond. A program seldom logs two, so each call adds one. */
const advancingNow = () => now() + ticks++;

/** A program logs many shapes of field, from several domains, and has debugging on somewhere. */
function warmUp(log: Pick<Logger, "info" | "debug">): void {
  for (let i = 0; i < 2000; i++) {
    log.info({ id: i }, "started");
    log.info({ ratio: i / 7, ok: true }, "%s of %s", "one", "two");
    log.info({ name: "x", tags: ["a", "b"] }, "job %d", i);
    log.info({ peer: { host: "a", port: i }, none: null }, "peer");
    log.info({ a: 1, b: "2", c: 3 }, 'a "quoted" word');
    log.debug({ step: i }, "step %d", i);
    log.debug("step %d", i);
  }
}

interface Job {
  lines: number;
  options?: Pick<JsonHandlerOptions, "shape" | "redact">;
  /** The paths that make pino hide the same fields. */
  pinoRedact?: string[];
  /** Runs before each round, untimed. */
  prepare?(): void;
  // Each has a loop of its own, so that neither's calls are slowed by having seen the other's logger.
  plinth(log: Logger): void;
  pino(log: pino.Logger): void;
}

/** Both must write `lines` lines, and the same last one but for its times, level and stack frames. */
function againstPino(job: Job): Contenders {
  const { lines, options = { shape: "pino" } } = job;
  const sink = new Sink();
  const registry = new LogRegistry();
  registry.configure("noisy=debug");
  registry.setDefaultHandler(jsonHandler(new Sink()));
  warmUp(registry.getLogger("noisy"));
  registry.setDefaultHandler(jsonHandler({ ...options, write: sink.write }));
  warmUp(pino({ level: "debug" }, new Sink()) as unknown as Logger);
  // In place of its process id and host name, pino gets the domain that Plinth writes.
  const base = { [options.shape ? "name" : "domain"]: "http" };
  const theirs = pino({ base, ...job.pinoRedact && { redact: job.pinoRedact } }, sink);

  const timed = <Log>(run: (log: Log) => void, log: Log): Contender => ({
    prepare() {
      job.prepare?.();
      Object.assign(sink, { count: 0, last: "{}" });
      return () => {
        Date.now = advancingNow;
        run(log);
        Date.now = now;
        return sink;
      };
    },
  });
  let expected: unknown;
  return {
    plinth: timed(job.plinth, registry.getLogger("http")),
    rivals: { pino: timed(job.pino, theirs) },
    check() {
      const line = JSON.parse(sink.last.replace(/\\n {4}at [^"\\]*/g, ""));
      strictEqual(sink.count, lines);
      const steady = { ...line, time: 0, level: 0, responseTime: 0 };
      deepStrictEqual(steady, expected ??= steady);
    },
  };
}

function orders() {
  const random = new Random(7);
  return Array.from({ length: LINES }, () => ({
    user: random.pick(["ada", "grace", "edsger", "barbara"]),
    status: random.pick([200, 201, 404, 500]),
    path: `/api/orders/${random.below(100_000)}`,
    millis: random.below(900),
  }));
}

workload("Log: a JSON line with two fields and two format arguments", {
  rivals: ["pino"],
  target: 2,
}, () => {
  const input = orders();
  return againstPino({
    lines: LINES,
    options: {},
    plinth(log) {
      for (const { user, status, path, millis } of input) {
        log.info({ user, status }, "%s took %d ms", path, millis);
      }
    },
    pino(log) {
      for (const { user, status, path, millis } of input) {
        log.info({ user, status }, "%s took %d ms", path, millis);
      }
    },
  });
});

workload("Log: a request, with its own logger and two lines", {
  rivals: ["pino"],
  target: 1.5,
}, () => {
  const random = new Random(8);
  const input = orders().map(({ status, path }, index) => ({
    reqId: `req-${index.toString(36)}`,
    // Parsed, so that the strings are as separate as those from a socket.
    req: JSON.parse(JSON.stringify({
      method: random.pick(["GET", "GET", "POST"]),
      url: path,
      headers: {
        host: "shop.example.com",
        "user-agent": random.pick(["curl/8.5.0", "Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0"]),
        accept: "application/json",
      },
      remoteAddress: `10.0.${random.below(256)}.${random.below(256)}`,
      remotePort: 32_768 + random.below(28_000),
    })) as object,
    statusCode: status,
  }));
  // As from a clock, no duration comes twice, so no runtime finds its text in a cache.
  const elapsed = () => ticks / 7001;
  return againstPino({
    lines: 2 * LINES,
    plinth(root) {
      for (const { reqId, req, statusCode } of input) {
        const log = root.with({ reqId });
        log.info({ req }, "incoming request");
        log.info({ res: { statusCode }, responseTime: elapsed() }, "request completed");
      }
    },
    pino(root) {
      for (const { reqId, req, statusCode } of input) {
        const log = root.child({ reqId });
        log.info({ req }, "incoming request");
        log.info({ res: { statusCode }, responseTime: elapsed() }, "request completed");
      }
    },
  });
});

workload("Log: a new error each time, from 200 places", { rivals: ["pino"], target: 1.1 }, () => {
  const random = new Random(9);
  // Compiled one by one, so that each has a frame of its own in the stack.
  const places = Array.from(
    { length: 200 },
    (_, index) =>
      new Function(`return function load${index}(path) {
      return Object.assign(new Error("cannot load " + path), { code: "E_${index}" });
    }`)() as (path: string) => Error,
  );
  const input = orders().map(({ path }) => ({ path, fail: random.pick(places) }));
  let errors: Error[] = [];
  return againstPino({
    lines: LINES,
    // Making an error and its stack is the runtime's work, and costs several times what logging does.
    prepare: () => errors = input.map(({ path, fail }) => fail(path)).filter(({ stack }) => stack),
    plinth(log) {
      for (const error of errors) log.error(error, "request failed");
    },
    pino(log) {
      for (const error of errors) log.error(error, "request failed");
    },
  });
});

workload("Log: lines drawn from 1,200 different keys", { rivals: ["pino"], target: 1 }, () => {
  const random = new Random(10);
  const keys = Array.from(
    { length: 1200 },
    (_, index) => `${random.pick(["order", "user_id", "retryCount", "db.pool.size"])}${index}`,
  );
  const input = orders().map((order) =>
    Object.fromEntries(Object.values(order).map((value) => [random.pick(keys), value]))
  );
  return againstPino({
    lines: LINES,
    plinth(log) {
      for (const fields of input) log.info(fields, "measured");
    },
    pino(log) {
      for (const fields of input) log.info(fields, "measured");
    },
  });
});

workload("Log: a line with redaction", { rivals: ["pino"] }, () => {
  const input = orders().map(({ user, status, millis }) => ({
    user: { name: user, password: `secret-${millis}` },
    token: `token-${millis}`,
    status,
  }));
  return againstPino({
    lines: LINES,
    options: { shape: "pino", redact: COMMON_SECRETS },
    pinoRedact: ["token", "user.password"],
    plinth(log) {
      for (const fields of input) log.info(fields, "signed in");
    },
    pino(log) {
      for (const fields of input) log.info(fields, "signed in");
    },
  });
});

workload("Log: a call at a disabled level", { rivals: ["pino"] }, () =>
  againstPino({
    lines: 0,
    plinth(log) {
      for (let i = 0; i < 100_000; i++) log.debug("step %d of %s", i, "import");
    },
    pino(log) {
      for (let i = 0; i < 100_000; i++) log.debug("step %d of %s", i, "import");
    },
  }));
