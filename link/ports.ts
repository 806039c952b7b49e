import * as fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import type { SerialPort } from "serialport";
import { InputError } from "../text/diagnostic.js";

export interface PortFormat {
  baudRate: number;
  /** 8 data bits, no parity and one stop bit, unless given. */
  dataBits?: 5 | 6 | 7 | 8;
  parity?: "none" | "even" | "odd";
  stopBits?: 1 | 2;
}

export type Framing = Omit<PortFormat, "baudRate">;

/** An open serial port. */
export interface ByteStream {
  /** Bytes come cut anywhere. Those that came before the first listener are kept for it. */
  onData(listener: (bytes: Uint8Array) => void): void;
  /** Resolves when the system has taken the bytes, and rejects with an `InputError` if the port is gone. */
  write(bytes: Uint8Array): Promise<void>;
  /** Resolves after `close`, or when the device goes away. */
  readonly closed: Promise<void>;
  close(): Promise<void>;
}

export interface PortInfo {
  path: string;
  /** What the system knows of the device; often nothing. */
  description: string;
}

const HANG_UP_CHECK_MS = 250;
const RETRY_MS = 250;

// serialport has a native part, which only the commands that use a port should load, or fail on.
async function loadDriver(): Promise<typeof SerialPort> {
  try {
    return (await import("serialport")).SerialPort;
  } catch (error) {
    throw new InputError(`serial ports cannot be used on this system: ${(error as Error).message.split("\n")[0]}`);
  }
}

const MISSING = "there is no such port; connect the reader, and see `hds ports`";
const BUSY = "another program is using it; close that program";
const NO_PORT = "it is not a serial port; see `hds ports`";

// The driver gives no error codes, only the system's words. On Windows, "Access denied" means that the port is taken.
const CAUSES: [RegExp, string][] = [
  [/no such (file|device)|not found|not a directory/i, MISSING],
  [/busy|cannot lock|access (is )?denied/i, BUSY],
  [/permission denied|not permitted/i, "permission is denied; on Linux, join the group dialout and log in again"],
  [/inappropriate ioctl|is a directory/i, NO_PORT],
];

export function openingError(path: string, driverMessage: string): InputError {
  const cause = CAUSES.find(([words]) => words.test(driverMessage))?.[1] ?? driverMessage.replace(/^Error:? /, "");
  return new InputError(`cannot open ${path}: ${cause}`);
}

/** After a hang-up the driver may read nothing for ever, without an error. The descriptor is then no terminal. */
function hasHungUp(port: SerialPort): boolean {
  const descriptor = port.port?.fd;
  return process.platform !== "win32" && typeof descriptor === "number" && !isatty(descriptor);
}

function streamOf(port: SerialPort): ByteStream {
  const shut = (): void => {
    if (port.isOpen) port.close();
  };
  const watch = setInterval(() => hasHungUp(port) && shut(), HANG_UP_CHECK_MS);
  const closed = new Promise<void>((resolve) => {
    port.once("close", () => resolve());
    port.on("error", () => {
      shut();
      resolve();
    });
  }).finally(() => clearInterval(watch));
  const write = (bytes: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => {
      const lost = (): void => reject(new InputError(`${port.path} was disconnected`));
      // The driver would hold the bytes until the port opens again.
      if (!port.isOpen) return lost();
      port.write(bytes, (error) => (error ? lost() : resolve()));
    });
  return {
    onData: (listener) => port.on("data", listener),
    write,
    closed,
    close() {
      shut();
      return closed;
    },
  };
}

/** Throws an `InputError` that says why a port is missing, busy or forbidden. */
export async function openPort(path: string, format: PortFormat): Promise<ByteStream> {
  if (path === "") throw new InputError("the port's name is empty; see `hds ports`");
  const Driver = await loadDriver();
  const port = new Driver({ ...format, path, autoOpen: false });
  await new Promise<void>((resolve, reject) => {
    port.open((error) => (error ? reject(openingError(path, error.message)) : resolve()));
  });
  return streamOf(port);
}

/** Waits for a port that has gone away. Undefined once the signal is given. */
export async function reopen(open: () => Promise<ByteStream>, signal: AbortSignal): Promise<ByteStream | undefined> {
  while (!signal.aborted) {
    await sleep(RETRY_MS);
    try {
      return await open();
    } catch (error) {
      // A port that is coming back is missing, then forbidden or busy for a moment.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** For a Linux without udev, as in a container, where the driver cannot list. */
function portsInDev(): PortInfo[] {
  const names = fs.readdirSync("/dev").filter((name) => /^(tty(S|USB|ACM|AMA)|rfcomm)\d+$/.test(name));
  return names.map((name) => ({ path: `/dev/${name}`, description: "" }));
}

/** Linux makes dozens of /dev/ttyS files, whether or not there is a chip behind them. */
function isPlaceholder(path: string): boolean {
  const type = path.replace(/^\/dev\/(ttyS\d+)$/, "/sys/class/tty/$1/type");
  return type !== path && fs.existsSync(type) && fs.readFileSync(type, "utf8").trim() === "0";
}

export async function listPorts(): Promise<PortInfo[]> {
  const Driver = await loadDriver();
  const ports = await Driver.list().then(
    (found) =>
      found.map(({ path, manufacturer, vendorId, productId, serialNumber }) => ({
        path,
        description: [manufacturer, vendorId && `USB ${vendorId}:${productId}`, serialNumber]
          .filter(Boolean)
          .join(", "),
      })),
    (error: Error) => {
      if (process.platform === "linux") return portsInDev();
      throw new InputError(`cannot list the serial ports: ${error.message}`);
    },
  );
  return ports
    .filter(({ path }) => !isPlaceholder(path))
    .sort((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
}
