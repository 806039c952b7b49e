// Answers a fixed list of addresses. No part of a request ever becomes a path.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname } from "node:path";
import { pipeline } from "node:stream";
import { InputError } from "../../text/diagnostic.js";
import { HERD_ROLES, NAMED_MARK, NAMED_PATH, SUPPLIED_FILE, WORK_PAGE } from "../../web/protocol.js";
import { type FollowedFiles, requireFile } from "./named-files.js";

export const LOOPBACK = "127.0.0.1";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};
const HEADERS = new Map([
  ["Cache-Control", "no-store"],
  ["Content-Security-Policy", "frame-ancestors 'none'"],
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["Referrer-Policy", "no-referrer"],
  ["X-Content-Type-Options", "nosniff"],
]);

type Route = (response: ServerResponse) => void;

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "Content-Type": TYPES[".txt"] }).end(`${reason}\n`);
}

function pageRoutes(page: ReadonlyMap<string, Uint8Array>, hasProgram: boolean): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const [name, bytes] of page) {
    const isIndex = name === "index.html";
    const isMarked = hasProgram && (isIndex || name === WORK_PAGE);
    const body = isMarked ? Buffer.from(bytes).toString().replace("<html", `<html ${NAMED_MARK}`) : bytes;
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    const route: Route = (response) => response.writeHead(200, { "Content-Type": type }).end(body);
    for (const path of isIndex ? ["", name] : [name]) routes.set(`/${path}`, route);
  }
  return routes;
}

function sendFile(response: ServerResponse, path: string): void {
  try {
    requireFile(path);
    response.writeHead(200, { "Content-Type": "application/octet-stream" });
    // A read that fails breaks the connection, so the page never takes half a herd for the whole.
    pipeline(createReadStream(path), response, () => undefined);
  } catch (error) {
    refuse(response, 404, (error as Error).message);
  }
}

function namedRoutes(files: FollowedFiles): Map<string, Route> {
  const listeners = new Set<ServerResponse>();
  const notify = (listener: ServerResponse): boolean => listener.write(`retry: 1000\ndata: ${files.state}\n\n`);
  files.onChange = () => listeners.forEach(notify);
  const routes = new Map<string, Route>().set(`/${NAMED_PATH}`, (response) => {
    listeners.add(response.writeHead(200, { "Content-Type": "text/event-stream" }));
    response.on("close", () => listeners.delete(response));
    notify(response);
  });
  for (const role of HERD_ROLES) {
    const path = files.paths[role];
    if (path !== undefined) routes.set(`/${NAMED_PATH}/${role}`, (response) => sendFile(response, path));
  }
  return routes;
}

/** Another site can point its own name at 127.0.0.1, but cannot make the browser send ours. */
function isOurHost({ headers, socket }: IncomingMessage): boolean {
  const [, port = "80"] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? "") ?? [undefined, ""];
  return port === String(socket.localPort);
}

function isFromAnotherSite({ headers }: IncomingMessage): boolean {
  const site = headers["sec-fetch-site"] ?? "none";
  const isForeignOrigin = headers.origin !== undefined && headers.origin !== `http://${headers.host}`;
  return isForeignOrigin || (site !== "none" && site !== "same-origin");
}

export function webServer(page: ReadonlyMap<string, Uint8Array>, files: FollowedFiles | undefined): Server {
  const named = files ? namedRoutes(files) : new Map<string, Route>();
  const routes = new Map([...pageRoutes(page, files !== undefined), ...named]);
  return createServer((request, response) => {
    const [path] = (request.url ?? "").split("?");
    const route = routes.get(path);
    const isPrivate = named.has(path) || path === `/${SUPPLIED_FILE}`;
    response.setHeaders(HEADERS);
    if (!isOurHost(request)) refuse(response, 403, `Open this page as ${LOOPBACK} or localhost.`);
    else if (request.method !== "GET" && request.method !== "HEAD")
      refuse(response.setHeader("Allow", "GET, HEAD"), 405, "This server only reads.");
    else if (!route) refuse(response, 404, "There is nothing here.");
    else if (isPrivate && isFromAnotherSite(request)) refuse(response, 403, "Only the page may ask for this.");
    else route(response);
  });
}

/** Listens on the first of the ports that is free. */
export async function listen(server: Server, ports: readonly number[]): Promise<void> {
  let cause = "";
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), "listening");
      return;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      cause = code === "EADDRINUSE" ? "it is in use" : code === "EACCES" ? "permission is denied" : message;
    }
  }
  throw new InputError(`cannot listen on port ${ports[0]}: ${cause}. Choose another with --listen`);
}
