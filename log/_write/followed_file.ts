/** Appends to whichever file a path leads to, while other programs move, cut or delete it. */
import { Batch } from "./batch.ts";
import { holdLimit, isSameFile } from "./descriptor.ts";
import { createFile, endsInHalfALine, EXACT, statusAt, targetOf } from "./file_system.ts";
import { complain, writeStderr } from "./output.ts";
import { Rotation } from "./rotation.ts";
import {
  attempt,
  builtIn,
  type FileStatus,
  type FileSystem,
  isPermitted,
  isWindows,
} from "./runtime.ts";
import { MAX_BYTES_PER_UNIT, utf8Length } from "./utf8.ts";
import { createWriter } from "./writer.ts";

interface FileSettings {
  /** What a report calls the file. */
  readonly name: string;
  readonly maxBytes: number;
  readonly keep: number;
  readonly mkdir: boolean;
  readonly mode: number | undefined;
}

const LOOK_MILLISECONDS = 10;
/** Other processes may be filling the file too, so each looks again after this share of the room. */
const SHARE_OF_ROOM = 1 / 8;

export class FollowedFile {
  readonly #fs: FileSystem;
  readonly #settings: FileSettings;
  readonly #path: string;
  readonly #rotation: Rotation;
  #rotates: boolean;
  readonly #mayRead: boolean;
  /** Missing only on Windows, while the path cannot be opened. */
  #descriptor: number | undefined;
  #status!: FileStatus;
  #size = 0;
  #lookedAt = Date.now();
  #lookAtSize = Infinity;
  /** Nothing has been written to this file yet, and an earlier run may have left half a line. */
  #mayBeTorn = true;
  #write!: (text: string) => void;
  /** What has been reported, and has not worked since. */
  readonly #failing = new Set<"reopen" | "rotate">();

  /** `path` is absolute. Throws if it cannot be opened. */
  constructor(fs: FileSystem, path: string, settings: FileSettings) {
    this.#fs = fs;
    this.#settings = settings;
    // A device or a pipe has no size to keep down, and must never be renamed.
    this.#rotates = settings.maxBytes !== Infinity && statusAt(fs, path)?.isFile() !== false;
    this.#path = this.#rotates ? targetOf(fs, path) : path;
    this.#rotation = new Rotation(fs, this.#path);
    this.#mayRead = isPermitted({ name: "read", path: this.#path });
    this.#open();
    if (this.#rotates && !this.#mayRead) {
      // Deno's refusal comes now, and not at the first rotation.
      this.close();
      fs.statSync(this.#path, EXACT);
    }
  }

  createBatch(): Batch {
    const findLimit = () => holdLimit(this.#status);
    return new Batch((line) => this.append(line), findLimit, (lines) => this.#appendAll(lines));
  }

  append(line: string): void {
    let text = this.#prepare(line);
    if (this.#lacksRoom(this.#size, text)) {
      this.#try("rotate", "it keeps growing", () => this.#rotate(text));
      text = this.#prepare(line);
    }
    this.#put(text);
  }

  /** In one write, unless a rotation falls among them. */
  #appendAll(lines: string[]): void {
    const text = this.#prepare(lines.join(""));
    // An empty file takes a line of any length, but not several.
    if (this.#lacksRoom(this.#size || 1, text)) lines.forEach((line) => this.append(line));
    else this.#put(text);
  }

  reopen(): void {
    if (!this.#status.isFile()) return;
    this.#try("reopen", `its lines go to ${isWindows() ? "stderr" : "the old file"}`, () => {
      if (isWindows()) this.close();
      this.#open();
    });
  }

  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) this.#fs.closeSync(descriptor);
  }

  /** Looks at the path if that is due, and ends any half line that an earlier run left. */
  #prepare(text: string): string {
    if (
      // The clock may have been set back.
      Math.abs(Date.now() - this.#lookedAt) >= LOOK_MILLISECONDS ||
      this.#size + text.length * MAX_BYTES_PER_UNIT >= this.#lookAtSize ||
      this.#descriptor === undefined
    ) this.#look();
    if (!this.#mayBeTorn || !this.#mayRead || !this.#status.isFile()) return text;
    return attempt(() => endsInHalfALine(this.#fs, this.#path)) ? `\n${text}` : text;
  }

  /**
   * Without permission to read, opening the path again is the only way to see where it leads. So it
   * is on Windows, where a deleted file can keep its name until it is closed.
   */
  #look(): void {
    this.#lookedAt = Date.now();
    const status = this.#mayRead && !isWindows() && statusAt(this.#fs, this.#path);
    if (status && isSameFile(status, this.#status)) this.#note(status);
    else this.reopen();
  }

  #note(status: FileStatus): void {
    this.#status = status;
    const size = this.#size = Number(status.size);
    if (this.#rotates) this.#lookAtSize = size + (this.#settings.maxBytes - size) * SHARE_OF_ROOM;
  }

  #lacksRoom(size: number, text: string): boolean {
    if (!this.#rotates || size === 0) return false;
    const room = this.#settings.maxBytes - size;
    return text.length * MAX_BYTES_PER_UNIT > room && utf8Length(text) > room;
  }

  #put(text: string): void {
    if (this.#descriptor === undefined) return writeStderr(text);
    this.#mayBeTorn = false;
    this.#write(text);
  }

  readonly #writeBytes = (bytes: Uint8Array, start: number, end: number): number => {
    let count;
    try {
      count = this.#fs.writeSync(this.#descriptor!, bytes, start, end - start);
    } catch (error) {
      // Deno throws even if the disk had room for a part, and only the size then tells.
      const before = this.#size;
      this.#note(this.#fs.fstatSync(this.#descriptor!, EXACT));
      count = this.#size - before;
      if (count > 0 && count < end - start) return count;
      throw error;
    }
    this.#size += count;
    return count;
  };

  #rotate(text: string): void {
    this.#rotation.takeTurn(() => {
      // Another process may have made room meanwhile.
      const status = statusAt(this.#fs, this.#path);
      if (status?.isFile() && this.#lacksRoom(Number(status.size), text)) {
        this.#rotation.shift(this.#settings.keep);
      }
      this.#use(this.#create(status));
    });
  }

  #open(): void {
    const fs = this.#fs;
    const { O_WRONLY, O_APPEND } = fs.constants;
    let descriptor = attempt(() => fs.openSync(this.#path, O_WRONLY | O_APPEND));
    if (descriptor === undefined && this.#rotates && this.#mayRead) {
      // The file may be missing because a rotation is under way, or was cut short.
      attempt(() =>
        this.#rotation.takeTurn((dropped) => {
          descriptor = this.#create(this.#predecessor() ?? dropped);
        })
      );
    }
    this.#use(descriptor ?? this.#create());
  }

  #create(replaced = this.#predecessor()): number {
    const create = () => createFile(this.#fs, this.#path, this.#settings.mode, replaced);
    // The folder is made only if need be, since Deno may allow writing to the file alone.
    const descriptor = this.#settings.mkdir ? attempt(create) : create();
    if (descriptor !== undefined) return descriptor;
    this.#fs.mkdirSync(builtIn("node:path")!.dirname(this.#path), { recursive: true });
    return create();
  }

  /** The file whose mode and owner a new one takes. */
  #predecessor(): FileStatus | undefined {
    if (this.#descriptor !== undefined) return this.#fs.fstatSync(this.#descriptor, EXACT);
    return this.#rotates ? statusAt(this.#fs, `${this.#path}.1`) : undefined;
  }

  /** The old file stays open until there is a new one, so that a failure leaves somewhere to write. */
  #use(descriptor: number): void {
    const status = this.#fs.fstatSync(descriptor, EXACT);
    if (!isSameFile(status, this.#status)) {
      // A rotation makes an empty file, so half a line there is one that is still being written.
      if (this.#status) this.#mayBeTorn = !this.#rotates;
      this.#write = createWriter(this.#settings.name, this.#writeBytes, complain);
    }
    this.#rotates &&= status.isFile();
    this.#note(status);
    try {
      this.close();
    } finally {
      this.#descriptor = descriptor;
    }
  }

  /** Of a run of failures, reports the first. */
  #try(action: "reopen" | "rotate", outcome: string, step: () => void): void {
    try {
      step();
      this.#failing.delete(action);
    } catch (error) {
      if (this.#failing.has(action)) return;
      this.#failing.add(action);
      complain(`Cannot ${action} ${this.#settings.name}, so ${outcome}`, error);
    }
  }
}
