// The programs that the log tests run in each runtime: `_log_program.mjs SCENARIO ARGUMENT...`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs, { appendFileSync, readFileSync, rmSync, writeSync } from "node:fs";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { getLogger, jsonHandler, logging, textHandler } from "plinth/log";
import { openLogFile } from "plinth/log/file";

const [scenario, ...args] = isMainThread ? process.argv.slice(2) : workerData;
const log = getLogger("app");
const FLAGS = globalThis.Deno ? ["run", "-A", "--no-lock", "--node-modules-dir=manual"] : [];
const LONG = "x".repeat(300_000);
const useJson = (options) => logging.setDefaultHandler(jsonHandler(options));
const say = (value) => writeSync(1, `${JSON.stringify(value)}\n`);
const block = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);

// A program that cannot end must fail its test, and not hang it.
setTimeout(() => process.kill(process.pid, "SIGKILL"), 120_000).unref();

const ENDINGS = {
  return() {},
  exit: () => process.exit(0),
  ownExit: () => (globalThis.Deno ?? process).exit(0),
  throw() {
    throw new Error("uncaught");
  },
  reject: () => void Promise.reject(new Error("unhandled")),
  fatal() {
    logging.setFatalAction(() => process.kill(process.pid, "SIGKILL"));
    logging.addHandler("other", -1, () => {});
    getLogger("other").fatal("end");
  },
  terminate() {
    process.once("SIGTERM", () => {
      log.info("100");
      logging.flush();
      process.kill(process.pid, "SIGTERM");
    });
    process.kill(process.pid, "SIGTERM");
    setTimeout(() => {}, 10_000);
  },
  exitFromWrite: () => process.stdout.write("", () => process.exit(0)),
};

/** Unlike Windows, Wine lets two appends overwrite each other. Rotations still run side by side. */
function writeInTurn(lock) {
  fs.writeSync = (...parts) => {
    for (;;) {
      try {
        fs.mkdirSync(lock);
        break;
      } catch {
        block(1);
      }
    }
    const count = writeSync(...parts);
    fs.rmdirSync(lock);
    return count;
  };
}

const scenarios = {
  uncaughtFatal(pin) {
    useJson({ redact: ["pin"] });
    log.fatal(new Error("outer", { cause: Object.assign(new Error("inner"), { pin }) }), "end");
  },

  async logrotate(path, signal) {
    const file = openLogFile(path);
    useJson(file);
    if (signal) process.on("SIGHUP", file.reopen);
    for (const message of ["first", "second"]) {
      log.info(message);
      const env = { ...process.env, LOGGER_PID: process.pid };
      execFileSync("/usr/sbin/logrotate", ["-f", "-s", `${path}.state`, `${path}.conf`], { env });
      await sleep(20);
    }
    log.info("third");
    process.exit(0);
  },
  copytruncate(path) {
    useJson(openLogFile(path, { maxBytes: 100 }));
    log.info("first");
    execFileSync("/usr/sbin/logrotate", ["-f", "-s", `${path}.state`, `${path}.conf`]);
    log.info("second");
  },
  async awkwardFile(folder) {
    const path = `${folder}/a/b/app.log`;
    useJson(openLogFile(path, { mkdir: true }));
    log.info("deleted");
    rmSync(`${folder}/a`, { recursive: true });
    await sleep(20);
    log.info("kept");
    appendFileSync(path, '{"half');
    useJson(openLogFile(path));
    log.info("next run");
    say(readFileSync(path, "utf8"));
  },
  /** Starts the writers, and lets them go at the same moment. */
  async cluster(path, ...writers) {
    const children = writers.map((options, id) =>
      spawn(process.execPath, [...FLAGS, process.argv[1], "clusterWriter", path, id, options], {
        stdio: ["pipe", "pipe", "inherit"],
      })
    );
    await Promise.all(children.map(({ stdout }) => once(stdout, "data")));
    const codes = children.map((child) => once(child, "exit").then(([code]) => code));
    for (const { stdin } of children) stdin.end();
    say(await Promise.all(codes));
  },
  async clusterWriter(path, id, json) {
    const { lines, dieAtRename, ...options } = JSON.parse(json);
    const { write } = openLogFile(path, options);
    const { renameSync } = fs;
    if (process.env.WINEPREFIX) writeInTurn(`${path}.writing`);
    let renames = 0;
    fs.renameSync = (from, to) => {
      if (++renames === dieAtRename) process.kill(process.pid, "SIGKILL");
      renameSync(from, to);
    };
    say("ready");
    await once(process.stdin.resume(), "end");
    for (let i = 0; i < lines; i++) write(`${`${id} ${i} `.padEnd(49, ".")}\n`);
  },
  letters(path, options, letters) {
    const { write } = openLogFile(path, JSON.parse(options));
    for (const letter of letters) write(`${letter}\n`);
  },
  async deleted(path) {
    const { write } = openLogFile(path);
    write("deleted\n");
    const remove = `import("node:fs").then((fs) => fs.unlinkSync(${JSON.stringify(path)}))`;
    execFileSync(process.execPath, [globalThis.Deno ? "eval" : "-e", remove], { stdio: "pipe" });
    await sleep(20);
    write("kept\n");
  },
  firstListener() {
    useJson({ buffer: 4096 });
    process.prependListener("beforeExit", () => log.info("first"));
    globalThis.addEventListener?.("beforeunload", () => log.info("first"));
  },
  beforeExit(path) {
    let calls = 0;
    const listen = (message) => process.on("beforeExit", () => log.info(message));
    listen("early");
    process.on("beforeExit", async () => {
      if (++calls === 1) setTimeout(() => log.info("revived"));
      if (calls > 5) process.exit(1);
      await null;
      log.info("awaited");
    });
    useJson(path === "-" ? { buffer: 4096 } : openLogFile(path, { buffer: 4096 }));
    listen("late");
  },
  failingListener(buffer) {
    useJson({ buffer: Number(buffer) });
    let calls = 0;
    process.on("uncaughtException", () => ++calls > 5 ? process.exit(1) : log.info("caught"));
    process.on("beforeExit", ENDINGS[globalThis.Deno ? "reject" : "throw"]);
  },
  exitOverWorker(path) {
    new Worker(new URL(import.meta.url), { workerData: ["busyWorker", path] })
      .on("message", () => process.exit(0));
  },
  busyWorker(path) {
    useJson({ write: openLogFile(path, { buffer: 4096 }).write, buffer: 4096 });
    for (let i = 0; i < 100; i++) log.info("%d", i);
    parentPort.postMessage("logged");
    block(200);
  },
  replaced() {
    const seen = [];
    const { write } = process.stdout;
    process.stdout.write = process.stderr.write = (text) => seen.push(text);
    logging.setDefaultHandler(textHandler({ timestamps: false }));
    log.info("out");
    log.warn("err");
    process.stdout.write = write;
    log.info("restored");
    say(seen);
  },
  wrapped() {
    const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = (...parts) => write(...parts);
    useJson();
    for (let i = 0; i < 3000; i++) log.info("%d", i);
    process.exit(0);
  },
  worker(ending) {
    const worker = new Worker(new URL(import.meta.url), {
      stdout: true,
      workerData: ["three", ending],
    });
    let captured = "";
    worker.stdout.on("data", (chunk) => captured += chunk).on("end", () => say(captured));
  },
  three(ending = "return") {
    useJson();
    for (const message of ["one", "two", "three"]) log.info(message);
    ENDINGS[ending]();
  },
  service() {
    scenarios.three();
    logging.printErr("on stderr\n");
    setInterval(() => {}, 1000);
  },
  afterLongLine(ending, stream) {
    useJson(stream && { write: (line) => logging.printErr("%s", line) });
    process.on("exit", () => log.info("early listener"));
    console.log(LONG);
    log.info("one");
    console.log("between");
    log.info("two");
    process.on("exit", () => log.info("late listener"));
    ENDINGS[ending]();
  },
  ownWrite() {
    useJson();
    log.info("first");
    say(LONG);
  },
  longLines(name) {
    useJson();
    for (let i = 0; i < 1000; i++) log.info(name.repeat(6000));
  },
  colour: () => log.info("plain or not"),
  buffered(path, ending) {
    process.on("exit", () => log.info("early listener"));
    useJson(path === "-" ? { buffer: 4096 } : openLogFile(path, { buffer: 4096 }));
    process.on("exit", () => log.info("late listener"));
    for (let i = 0; i < 100; i++) log.info("%d", i);
    ENDINGS[ending]();
  },
  async contexts() {
    useJson();
    await Promise.all([3, 1, 2].map((id) =>
      logging.withContext({ id }, async () => {
        await sleep(id);
        await logging.withContext({ inner: id }, () => sleep(1).then(() => log.info("%d", id)));
      })
    ));
  },
};

scenarios[scenario](...args);
