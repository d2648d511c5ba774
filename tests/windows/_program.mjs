// The programs that only the Windows tests run: `_program.mjs SCENARIO ARGUMENT...`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, renameSync, truncateSync } from "node:fs";
import { resolve, toNamespacedPath } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import * as plinth from "plinth";
import { openLogFile } from "plinth/log/file";
import { runCases } from "./_cases.mjs";

const say = (value) => console.log(`\n${JSON.stringify(value)}`);

/** Starts Node with Windows' own pipes. */
const start = (...args) => spawn(process.execPath, args);

const scenarios = {
  async cases() {
    const topics = {};
    for (const file of readdirSync("cases")) {
      topics[file] = (await import(`./cases/${file}`)).default;
    }
    say({ platform: process.platform, ...await runCases(plinth, topics) });
  },

  /** Passes on what another program writes to a pipe, which is read late, or closed early. */
  async pipe(reader, ...args) {
    const child = start(...args);
    const closed = once(child, "close");
    child.stderr.pipe(process.stderr);
    await once(child.stdout, "readable");
    if (reader === "closed") child.stdout.destroy();
    else await sleep(200).then(() => child.stdout.pipe(process.stdout));
    [process.exitCode] = await closed;
  },
  flood() {
    plinth.logging.setDefaultHandler(plinth.jsonHandler());
    for (let i = 0; i < 3000; i++) plinth.getLogger().info({ text: "é€😀" }, "%d", i);
    process.exit(0);
  },
  text: () => plinth.getLogger().info("naïve €"),

  paths() {
    const path = "a folder/é€/app.log";
    const absolute = resolve(path);
    const forms = [path, path.replaceAll("/", "\\"), absolute, absolute.toUpperCase()];
    [...forms, toNamespacedPath(absolute), pathToFileURL(absolute)].forEach((form, i) => {
      const file = openLogFile(form, { mkdir: true, maxBytes: 2, mode: 0o600 });
      file.write(`${i}\n`);
      file.close();
    });
    const { write } = openLogFile("\\\\.\\nul", { maxBytes: 2 });
    for (const line of ["a\n", "b\n"]) write(line);
  },
  async movedAndCut(path) {
    appendFileSync(path, "half");
    const { write } = openLogFile(path);
    write("moved\n");
    renameSync(path, `${path}.1`);
    await sleep(20);
    write("cut\n");
    truncateSync(path);
    write("kept\n");
  },
  /** The idle file holds the oldest one open, as a quiet process of a cluster would. */
  heldOpen(path) {
    const [idle, busy] = [0, 1].map(() => openLogFile(path, { maxBytes: 2, keep: 1 }));
    for (const letter of "abcd") busy.write(`${letter}\n`);
    idle.write("e\n");
  },
  async terminate(path) {
    const child = start(process.argv[1], "serve", path);
    await once(child.stdout, "data");
    child.kill("SIGTERM");
    await once(child, "exit");
    say(readFileSync(path, "utf8"));
  },
  /** Listens for the signals that the manual names. */
  serve(path) {
    const file = openLogFile(path, { buffer: 4096 });
    process.on("SIGHUP", file.reopen).once("SIGTERM", plinth.logging.flush);
    file.write("served\n");
    setInterval(() => console.log("ready"), 10);
  },
};

await scenarios[process.argv[2]](...process.argv.slice(3));
