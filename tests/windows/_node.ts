/** Node for Windows: the machine's own there, and conda-forge's under Wine elsewhere. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { outputOf, temporaryFolder } from "../_process.ts";

export const isWine = Deno.build.os !== "windows";

const NO_WINE = "Wine is missing. On Debian, run: " +
  "apt-get install --no-install-recommends wine wine64";
const NO_MICROMAMBA = "micromamba is missing, and fetches Node for Windows. Install it from " +
  "conda-forge: https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html";
/** Ends a program that hangs. */
const TIMEOUT_MILLISECONDS = 120_000;

const temporary = temporaryFolder();
const home = resolve(Deno.env.get("PLINTH_SCRATCH") || temporary.path, "windows");
const env = {
  ...Deno.env.toObject(),
  WINEPREFIX: `${home}/wine`,
  WINEARCH: "win64",
  WINEDEBUG: "-all",
  // Wine would otherwise offer to download .NET and a browser, and add itself to the desktop's menus.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  // Wine reads arguments and file names in the locale's encoding.
  LC_ALL: "C.UTF-8",
};
let runs = 0;
let isServerStarted = false;

addEventListener("unload", () => {
  // This stops only the server of the prefix above.
  if (isServerStarted) new Deno.Command("wineserver", { args: ["-k"], env }).outputSync();
  temporary[Symbol.dispose]();
});

/** All three streams are files: Node cannot use a Unix pipe, and Wine's services would hold one open. */
async function runRedirected(command, args, cwd) {
  const paths = ["in", "out", "err"].map((name) => `${temporary.path}/${runs}.${name}`);
  runs++;
  const stdio = paths.map((path) => openSync(path, "w+"));
  const child = spawn(command, args, { cwd, env, stdio, timeout: TIMEOUT_MILLISECONDS });
  const [code] = await once(child, "exit").finally(() => stdio.forEach((fd) => closeSync(fd)));
  const [, stdout, stderr] = paths.map((path) => readFileSync(path, "utf8"));
  return { code, stdout, stderr };
}

/** Runs `steps` unless an earlier run has finished them. */
async function setUpOnce(name, steps) {
  if (existsSync(`${home}/${name}.done`)) return;
  await steps();
  Deno.writeTextFileSync(`${home}/${name}.done`, "");
}

async function need(command, advice) {
  await outputOf(command, ["--version"], { env }).catch((cause) => {
    throw new Error(advice, { cause });
  });
}

async function runStep(command, ...args) {
  const { code, stdout, stderr } = await runRedirected(command, args);
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} gave ${code}:\n${stdout}${stderr}`);
}

async function setUpWine() {
  await need("wine", NO_WINE);
  if (!existsSync(`${home}/node.done`)) await need("micromamba", NO_MICROMAMBA);
  Deno.mkdirSync(env.WINEPREFIX, { recursive: true });
  const fetchNode = () =>
    runStep(
      "micromamba",
      ...["create", "--yes", "--prefix", `${home}/node`, "--override-channels"],
      ...["--channel", "conda-forge", "--platform", "win-64", "nodejs=22"],
    );
  const makePrefix = async () => {
    await runStep("wineboot", "-i");
    await runStep("wine", "winecfg", "-v", "win10");
  };
  isServerStarted = true;
  await Promise.all([setUpOnce("node", fetchNode), setUpOnce("wine", makePrefix)]);
  return ["wine", `${home}/node/node.exe`];
}

const [command, ...flags] = isWine ? await setUpWine() : ["node"];

/** Gives `{ code, stdout, stderr }`. */
export function runNode(args, cwd) {
  return runRedirected(command, [...flags, ...args], cwd);
}

/** Runs Node on a Windows console, which Wine makes of the terminal that `script` gives it. */
export function runNodeOnConsole(args, cwd) {
  const line = [command, ...flags, ...args].map((word) => `'${word}'`).join(" ");
  return runRedirected("script", ["-qec", line, "/dev/null"], cwd);
}
