/**
 * What a logger costs a Fastify server, in CPU time for each request. Each contender has a server in
 * a process of its own, which logs to a file, and this process is their keep-alive client.
 *
 *   deno run -A bench/log/server.ts [check|full] [Deno] ["Node 24"] [Bun]
 */
import { deepStrictEqual, strictEqual } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { clearImmediate, setImmediate } from "node:timers";
import { executableOf } from "../../tests/_process.ts";
import { prepare, type Runtime, RUNTIME_NAMES } from "../_report/runtimes.ts";
import type { Contender } from "./_fastify_app.ts";

const CONTENDERS: Contender[] = [
  "no logger",
  "pino",
  "asPino",
  "pino, buffered",
  "pino, asynchronous",
  "asPino, buffered",
];
const CONNECTIONS = 20;
/** How many of each log's first lines are compared: whole rounds, since order varies within one. */
const COMPARED_LINES = 2000;

/** `requests` is for each connection in a round. A run ends at `rounds` or `seconds`. */
const SIZES = {
  check: { requests: 5, warmUps: 1, rounds: 1, seconds: 2 },
  full: { requests: 25, warmUps: 24, rounds: 200, seconds: 17 },
};

/**
 * The server's microseconds of CPU for a request, by contender. A logger's cost is its difference
 * from "no logger". Throws unless every logger wrote the same lines.
 */
export async function measureServer(
  runtime: Runtime,
  size: keyof typeof SIZES,
): Promise<Record<Contender, number>> {
  const { requests, warmUps, rounds, seconds } = SIZES[size];
  using program = await prepare({ files: ["bench/log/_fastify_app.ts"], body: "m0.serve();" });
  const command = runtime === "Deno"
    ? [Deno.execPath(), "run", "-A", "--no-lock", "--node-modules-dir=manual"]
    : [await executableOf(runtime)];
  const deadline = performance.now() + seconds * 1000;
  const servers = CONTENDERS.map((name) => new Server(command, program.path, name));
  let round = 0;
  let spin;
  try {
    await Promise.all(servers.map((server) => server.connect()));
    // The client never sleeps. Waking it would be charged to the server, and most to a slow one.
    (function again() {
      spin = setImmediate(again);
    })();
    for (; round <= warmUps || round < warmUps + rounds && performance.now() < deadline; round++) {
      // Each round starts with another contender, so that none always follows the same one.
      for (let turn = 0; turn < servers.length; turn++) {
        await servers[(round + turn) % servers.length].measureRound(round, requests);
      }
    }
  } finally {
    clearImmediate(spin);
    await Promise.all(servers.map((server) => server.stop()));
  }
  const [first, ...others] = servers.slice(1).map(({ logPath }) => summaryOfLog(logPath));
  strictEqual(first.count, 2 * round * requests * CONNECTIONS);
  for (const other of others) deepStrictEqual(other, first);
  const entries = servers.map(({ name, times }) => [name, middleMean(times.slice(warmUps))]);
  return Object.fromEntries(entries);
}

class Server {
  readonly name: Contender;
  readonly logPath: string;
  /** Microseconds for a request, in each round. */
  readonly times: number[] = [];
  readonly #child;
  readonly #exit;
  readonly #lines;
  #sockets: Socket[] = [];
  #used = 0;

  constructor([command, ...flags]: string[], cwd: string, name: Contender) {
    this.name = name;
    this.logPath = `${cwd}/${name}.log`;
    // The time limit ends a server that hangs, and with it every wait for that server.
    this.#child = spawn(command, [...flags, "main.mjs", name, this.logPath], {
      cwd,
      stdio: ["pipe", "pipe", "inherit"],
      timeout: 120_000,
    });
    this.#exit = once(this.#child, "exit");
    this.#lines = createInterface(this.#child.stdout)[Symbol.asyncIterator]();
  }

  async connect(): Promise<void> {
    const port = await this.#readNumber();
    this.#sockets = Array.from({ length: CONNECTIONS }, () => connect(port, "127.0.0.1"));
  }

  /** It counts all that the server has used since its last round, so that late work counts too. */
  async measureRound(round: number, requests: number): Promise<void> {
    await Promise.all(
      this.#sockets.map((socket, i) => ask(socket, (round * CONNECTIONS + i) * requests, requests)),
    );
    const before = this.#used;
    this.#child.stdin.write("\n");
    this.#used = await this.#readNumber();
    this.times.push((this.#used - before) / (requests * CONNECTIONS));
  }

  async stop(): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    this.#child.stdin.end();
    await this.#exit;
  }

  async #readNumber(): Promise<number> {
    const { done, value } = await this.#lines.next();
    if (done) throw new Error(`The server with ${this.name} has ended`);
    return Number(value);
  }
}

/** Asks for `count` orders from `id` on, each once the last has been answered. */
function ask(socket: Socket, id: number, count: number): Promise<void> {
  const end = id + count;
  return new Promise((resolve, reject) => {
    const onClose = () => reject(new Error("The server closed a connection"));
    const send = () => socket.write(`GET /orders/${id} HTTP/1.1\r\nHost: shop.example\r\n\r\n`);
    socket.on("close", onClose).on("data", function onData(chunk: Uint8Array) {
      // The only closing brace of a response is its last byte.
      if (chunk.at(-1) !== 0x7d) return;
      if (++id < end) return void send();
      socket.off("close", onClose).off("data", onData);
      resolve();
    });
    send();
  });
}

/** The number of lines, and the first ones without what depends on the moment or the connection. */
function summaryOfLog(path: string): { count: number; lines: string[] } {
  const lines = Deno.readTextFileSync(path).split("\n").filter((line) => line.includes('"reqId"'));
  const varying = ["time", "reqId", "remotePort", "responseTime"];
  const plain = (line: string) => {
    const parsed = JSON.parse(line, (key, value) => varying.includes(key) ? typeof value : value);
    return JSON.stringify(Object.entries(parsed).sort(([a], [b]) => a < b ? -1 : 1));
  };
  return { count: lines.length, lines: lines.slice(0, COMPARED_LINES).map(plain).sort() };
}

/** The mean of the middle half, which leaves out the rounds that something else disturbed. */
function middleMean(values: number[]): number {
  const cut = Math.floor(values.length / 4);
  const middle = values.toSorted((a, b) => a - b).slice(cut, values.length - cut);
  return middle.reduce((sum, value) => sum + value) / middle.length;
}

if (import.meta.main) {
  const named = RUNTIME_NAMES.filter((name) => Deno.args.includes(name));
  for (const runtime of named.length > 0 ? named : RUNTIME_NAMES) {
    const micros = await measureServer(runtime, Deno.args.includes("check") ? "check" : "full");
    const cost = (name: Contender) => micros[name] - micros["no logger"];
    const buffered = Math.min(cost("pino, buffered"), cost("pino, asynchronous"));
    console.log(runtime);
    for (const name of CONTENDERS) console.log(`  ${name}: ${micros[name].toFixed(1)} µs`);
    console.log(`  pino's cost over asPino's: ${(cost("pino") / cost("asPino")).toFixed(2)}`);
    console.log(`  the same, buffered: ${(buffered / cost("asPino, buffered")).toFixed(2)}`);
  }
}
