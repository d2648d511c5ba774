// `nest.mjs pino|plinth [ERROR_KEY]`: a NestJS application asks itself for two pages, and prints the
// lines that it logged. The decorators are called by hand, so that nothing needs compiling.
import "reflect-metadata";
import { once } from "node:events";
import process from "node:process";
import { Controller, Get, Logger, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import * as nestjsPino from "nestjs-pino";
import pino from "pino";
import { getLogger, jsonHandler, logging } from "@plinth/log";
import { asPino } from "@plinth/log/pino";

const [contender, err] = process.argv.slice(2);
const lines = [];
const write = (line) => lines.push(JSON.parse(line));
logging.setDefaultHandler(jsonHandler({ write, shape: "pino" }));
const logger = contender === "pino" ? pino({ base: null }, { write }) : asPino(getLogger());

function declined() {
  const error = Object.assign(new RangeError("declined"), { code: 51 });
  return Object.assign(error, { stack: "RangeError: declined\n    at charge" });
}

class Orders {
  logger = new Logger("Orders");

  pay() {
    this.logger.log("paying");
    this.logger.debug("off");
    this.logger.warn("%d of %s left", 2, "three");
    this.logger.log({ order: 7 }, "with fields");
    this.logger.log({ msg: "in a field", order: 7 });
    this.logger.error("payment failed");
    this.logger.error("with a stack", declined().stack);
    this.logger.error(declined());
    if (err === "err") this.logger.error({ err: { message: "not an Error" } });
    this.logger.fatal("goes on");
    return "paid";
  }

  fail() {
    throw declined();
  }
}
for (const name of ["pay", "fail"]) {
  Get(name)(Orders.prototype, name, Object.getOwnPropertyDescriptor(Orders.prototype, name));
}
Controller()(Orders);

class App {}
const pinoHttp = { logger, level: 30, customAttributeKeys: { err } };
Module({ imports: [nestjsPino.LoggerModule.forRoot({ pinoHttp })], controllers: [Orders] })(App);

const app = await NestFactory.create(App, { bufferLogs: true });
app.useLogger(app.get(nestjsPino.Logger));
app.useGlobalInterceptors(new nestjsPino.LoggerErrorInterceptor());
const server = await app.listen(0, "127.0.0.1");
for (const page of ["pay", "fail"]) {
  const logged = once(server, "request").then(([, res]) => once(res, "close"));
  await (await fetch(`http://127.0.0.1:${server.address().port}/${page}`)).text();
  await logged;
}
await app.close();
console.log(JSON.stringify(lines));
