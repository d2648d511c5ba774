/** The server that `server.ts` measures. It runs on Deno, Node and Bun. */
import process from "node:process";
import { getLogger, jsonHandler, logging } from "@plinth/log";
import { openLogFile } from "@plinth/log/file";
import { asPino } from "@plinth/log/pino";
import Fastify, { type FastifyBaseLogger } from "fastify";
import pino from "pino";

const BUFFER_BYTES = 4096;

function plinthLogger(path: string, buffer: number): FastifyBaseLogger {
  const { write } = openLogFile(path, buffer > 0 ? { buffer } : {});
  logging.setDefaultHandler(jsonHandler({ write, shape: "pino" }));
  return asPino(getLogger("http"));
}

/** With a name in place of the process id and the host, as Plinth writes its domain. */
function pinoLogger(dest: string, minLength: number, sync: boolean): FastifyBaseLogger {
  const file = pino.destination({ dest, minLength, sync });
  process.on("exit", () => file.flushSync());
  return pino({ base: { name: "http" } }, file);
}

const LOGGERS = {
  "no logger": () => undefined,
  "pino": (path: string) => pinoLogger(path, 0, true),
  "asPino": (path: string) => plinthLogger(path, 0),
  "pino, buffered": (path: string) => pinoLogger(path, BUFFER_BYTES, true),
  "pino, asynchronous": (path: string) => pinoLogger(path, BUFFER_BYTES, false),
  "asPino, buffered": (path: string) => plinthLogger(path, BUFFER_BYTES),
};

export type Contender = keyof typeof LOGGERS;

/**
 * Prints its port, and answers each line on stdin with the microseconds of CPU that all its threads
 * have used. It ends when stdin does, so it cannot outlive the client.
 */
export async function serve(): Promise<void> {
  const [contender, path] = process.argv.slice(2);
  const app = Fastify({ loggerInstance: LOGGERS[contender as Contender](path) });
  app.get<{ Params: { id: string } }>("/orders/:id", ({ params: { id } }, reply) => {
    reply.code(id.endsWith("00") ? 404 : 200).send({ id });
  });
  const address = await app.listen({ host: "127.0.0.1", port: 0 });
  console.log(new URL(address).port);
  process.stdin.on("end", () => app.close()).on("data", () => {
    const { user, system } = process.cpuUsage();
    console.log(`${user + system}`);
  });
}
