import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { InputError } from "../../text/diagnostic.js";

/** An answer that carries the largest EEPROM twice over, in hex. */
const MAX_ANSWER_CHARACTERS = 2 ** 27;
const KEPT_STDERR_CHARACTERS = 4000;
/** For the last words of a process that has ended, whose children may hold its pipes open. */
const LAST_WORDS_MS = 500;

/** A VM's process has ended, stays silent, or does not keep to the protocol. */
export class ProcessFailure extends InputError {}

export class NoAnswer extends ProcessFailure {}

export const excerpt = (line: string): string => JSON.stringify(line.length > 60 ? `${line.slice(0, 60)}…` : line);

/** A child process that answers each line with one line. After a failure it is stopped, and stays failed. */
export class Conversation {
  failure: ProcessFailure | undefined;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly name: string;
  private waiting: { resolve(answer: string): void; reject(failure: Error): void } | undefined;
  private request = "";
  private answer = "";
  private stderr = "";

  /** A command that is one string goes through the shell. */
  constructor(
    command: string | readonly string[],
    private readonly timeoutMs: number,
  ) {
    this.name = [command].flat().join(" ");
    // In a group of its own, so that stopping a shell also stops what it has started.
    const shell = { shell: true, detached: process.platform !== "win32" };
    const child = typeof command === "string" ? spawn(command, shell) : spawn(command[0], command.slice(1));
    this.child = child;
    child.stdout.setEncoding("latin1").on("data", (chunk: string) => this.hear(chunk));
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => {
      if (this.stderr.length < KEPT_STDERR_CHARACTERS) this.stderr += chunk;
    });
    // A closed pipe is reported as the process's end, or as its silence.
    child.stdin.on("error", () => undefined);
    child.on("error", (error) => this.fail(`could not be started (${error.message})`));
    const ended = (): unknown =>
      this.fail(child.signalCode ? `was ended by ${child.signalCode}` : `ended with status ${child.exitCode}`);
    child.on("close", ended).on("exit", () => setTimeout(ended, LAST_WORDS_MS).unref());
    // Only the timer of an open request keeps Node alive. The child ends when its input does.
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket, child.stderr as Socket]) handle.unref();
  }

  async ask(request: string): Promise<string> {
    if (this.failure) throw this.failure;
    if (this.waiting) throw new Error("an event was applied before the last one had been answered");
    this.request = request;
    // Input that came while this process was busy is read first.
    const giveUp = (): unknown =>
      this.waiting && this.fail(`gave no answer within ${this.timeoutMs / 1000} s`, request, NoAnswer);
    const timer = setTimeout(() => setImmediate(() => this.request === request && giveUp()), this.timeoutMs);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.child.stdin.write(`${request}\n`);
      });
    } finally {
      clearTimeout(timer);
      this.request = "";
    }
  }

  fail(cause: string, request = this.request, Failure = ProcessFailure): ProcessFailure {
    if (this.failure) return this.failure;
    const during = request === "" ? "" : ` at the request ${excerpt(request)}`;
    const said = this.stderr.slice(0, KEPT_STDERR_CHARACTERS).trimEnd();
    this.failure = new Failure(`the VM "${this.name}"${during} ${cause}${said && `; it said:\n${said}`}`);
    this.waiting?.reject(this.failure);
    this.waiting = undefined;
    this.stop();
    return this.failure;
  }

  stop(): void {
    const { child } = this;
    for (const pipe of [child.stdin, child.stdout, child.stderr]) pipe.destroy();
    if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      child.kill("SIGKILL");
    }
  }

  private hear(chunk: string): void {
    const { waiting } = this;
    const end = chunk.indexOf("\n");
    this.answer += chunk;
    if (!waiting || (end >= 0 && end < chunk.length - 1))
      this.fail(`wrote more than one line for a request: ${excerpt(this.answer)}`);
    else if (this.answer.length > MAX_ANSWER_CHARACTERS) this.fail("wrote a line without end");
    else if (end >= 0) {
      waiting.resolve(this.answer);
      this.waiting = undefined;
      this.answer = "";
    }
  }
}
