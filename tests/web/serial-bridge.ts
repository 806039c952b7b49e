// Web Serial for a page under test, with pseudo-terminals behind it. Chromium's own lists only real devices.
// It follows the Web Serial specification where the page can tell: ports are granted by requestPort and stay granted,
// an open port cannot be opened or closed while its streams are locked, and a device that comes back is a new port.
import { existsSync } from "node:fs";
import type { BrowserContext, Page } from "playwright-core";
import { type ByteStream, openPort } from "../../link/ports.js";

function installInPage(): void {
  const call = (...args) => window.serialBridge(...args);
  const ports = new Map<string, BridgedPort>();

  class BridgedPort {
    readable: ReadableStream | null = null;
    writable: WritableStream | null = null;
    isOpen = false;
    controller: ReadableStreamDefaultController | undefined;

    constructor(readonly path: string) {}

    // Two adapters of one make look alike to a page.
    getInfo() {
      return { usbVendorId: 0x0403, usbProductId: 0x6001 };
    }

    async open({ baudRate }) {
      if (this.isOpen) throw new DOMException("The port is already open.", "InvalidStateError");
      if (ports.get(this.path) !== this || !(await call("open", this.path, baudRate)))
        throw new DOMException("Failed to open serial port.", "NetworkError");
      this.isOpen = true;
      this.readable = new ReadableStream({
        start: (controller) => {
          this.controller = controller;
        },
        cancel: () => {
          this.controller = undefined;
        },
      });
      this.writable = new WritableStream({ write: (bytes) => call("write", this.path, [...bytes]) });
    }

    async close() {
      if (this.readable?.locked || this.writable?.locked) throw new TypeError("Cannot cancel a locked stream");
      Object.assign(this, { isOpen: false, readable: null, writable: null, controller: undefined });
      await call("close", this.path);
    }
  }

  const portAt = (path: string) => ports.get(path) ?? ports.set(path, new BridgedPort(path)).get(path);
  const serial = {
    getPorts: async () => (await call("granted")).map(portAt),
    async requestPort() {
      const path = await call("request");
      if (!path) throw new DOMException("No port selected by the user.", "NotFoundError");
      return portAt(path);
    },
  };
  Object.defineProperty(Navigator.prototype, "serial", { get: () => serial, configurable: true });
  window.serialEvent = (path: string, bytes?: number[]) => {
    const port = ports.get(path);
    if (bytes) return port?.controller?.enqueue(Uint8Array.from(bytes));
    ports.delete(path);
    if (port) port.readable = null;
    port?.controller?.error(new DOMException("The device has been lost.", "NetworkError"));
  };
}

export class SerialBridge {
  /** What the user picks in the browser's list of ports. */
  nextChoice: string | undefined;
  private readonly granted = new Set<string>();
  private readonly open = new Map<string, ByteStream>();

  private async openFor(page: Page, path: string, baudRate: number): Promise<boolean> {
    const stream = this.open.has(path) ? undefined : await openPort(path, { baudRate }).catch(() => undefined);
    if (!stream) return false;
    this.open.set(path, stream);
    let delivered: Promise<unknown> = Promise.resolve();
    const deliver = (bytes?: number[]) => {
      const send = () => page.evaluate(([path, bytes]) => window.serialEvent(path, bytes), [path, bytes] as const);
      delivered = delivered.then(send).catch(() => undefined);
    };
    stream.onData((bytes) => deliver([...bytes]));
    stream.closed.then(() => this.open.get(path) === stream && this.open.delete(path) && deliver());
    return true;
  }

  private async close(path: string): Promise<void> {
    const stream = this.open.get(path);
    this.open.delete(path);
    await stream?.close();
  }

  /** As the system does when the browser dies. */
  async closeAll(): Promise<void> {
    for (const path of [...this.open.keys()]) await this.close(path);
  }

  async install(context: BrowserContext): Promise<void> {
    await context.exposeBinding("serialBridge", ({ page }, call, path, value) => {
      if (call === "open") return this.openFor(page, path, value);
      if (call === "write") return this.open.get(path)?.write(Uint8Array.from(value));
      if (call === "close") return this.close(path);
      if (call === "granted") return [...this.granted].filter((one) => existsSync(one));
      if (this.nextChoice) this.granted.add(this.nextChoice);
      return this.nextChoice;
    });
    // A bundler may have wrapped the function's parts in a helper that names them.
    await context.addInitScript(`{ const __name = (part) => part; (${installInPage})(); }`);
  }
}
