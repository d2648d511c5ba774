// The adapters fit the real packages' types, with no cast.
import { logs } from "@opentelemetry/api-logs";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import Fastify from "fastify";
import { AsyncLocalStorage } from "node:async_hooks";
import { pinoHttp } from "pino-http";
import { bindContext, getLogger, logging } from "@plinth/log";
import { otelHandler } from "@plinth/log/otel";
import { asPino } from "@plinth/log/pino";

export function compiles(): void {
  const logger = asPino(getLogger("http"));
  const app = Fastify({ loggerInstance: logger });
  app.get("/", (request) => request.log.info({ id: 1 }, "hello"));
  pinoHttp({ logger });
  pinoHttp({
    logger: logger.child({}, { serializers: { user: (user: { id: number }) => user.id } }),
  });
  logger.child({}, { level: 20, serializers: { req: undefined } });
  // @ts-expect-error: a logger of Plinth's own is not pino's.
  pinoHttp({ logger: getLogger("http") });
  // @ts-expect-error: the same.
  Fastify({ loggerInstance: getLogger("http") });

  otelHandler(new LoggerProvider(), { redact: ["pin"] });
  otelHandler(logs.getLoggerProvider());
  // @ts-expect-error: it takes the provider, not one of its loggers.
  otelHandler(logs.getLogger("app"));
}

export function bindsContexts(lines: AsyncGenerator<string, number>, body: ReadableStream<number>) {
  logging.setAsyncLocalStorage(AsyncLocalStorage);
  // @ts-expect-error: it takes the class.
  logging.setAsyncLocalStorage(new AsyncLocalStorage());
  bindContext(<T>(value: T) => value)(1) satisfies number;
  bindContext(lines).next() satisfies Promise<IteratorResult<string, number>>;
  ReadableStream.from(bindContext(body)) satisfies ReadableStream<number>;
  // @ts-expect-error: a promise has started already.
  bindContext(Promise.resolve());
}
