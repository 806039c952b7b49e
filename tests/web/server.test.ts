import { renameSync, rmSync } from "node:fs";
import { type IncomingMessage, type RequestOptions, request } from "node:http";
import type { AddressInfo } from "node:net";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { beforeAll, expect, it } from "vitest";
import { FollowedFiles } from "../../cli/web/named-files.js";
import { listen, webServer } from "../../cli/web/server.js";
import { completeSite } from "../../cli/web/site.js";
import { Workspace } from "../support/cli.js";
import { LONG, longIt } from "../support/long.js";
import { FLOCK, serve } from "./serving.js";

const HERD = "982 000000000001,A1,,,,,,,\n";
const workspace = new Workspace({ "app.hds": FLOCK, "herd.csv": HERD, "private.txt": "private", "log.csv": "private" });
let port: string;
let server;

function open(path: string, options: RequestOptions = {}): Promise<IncomingMessage> {
  return new Promise((resolve, reject) =>
    request({ host: "127.0.0.1", port, path, agent: false, ...options }, resolve)
      .on("error", reject)
      .end(),
  );
}

async function ask(path: string, options?: RequestOptions): Promise<{ status: number; body: string }> {
  const response = await open(path, options);
  return { status: response.statusCode, body: await text(response) };
}

const PAGE = new Map([["index.html", Buffer.from("<html>")]]);

// Starting `hds web` bundles the page, so only the long run does that.
beforeAll(async () => {
  if (LONG) {
    const served = await serve(workspace, "app.hds", "--table", "herd.csv", "--null", "NA", "--map", "EID=#1");
    server = served.server;
    port = new URL(served.address).port;
    return undefined;
  }
  const paths = { program: workspace.path("app.hds"), table: workspace.path("herd.csv") };
  const own = webServer(completeSite(PAGE), new FollowedFiles(paths, { nullText: "NA", map: "EID=#1" }));
  await listen(own, [0]);
  port = String((own.address() as AddressInfo).port);
  return () => own.close().closeAllConnections();
});

it("binds the loopback address alone", async () => {
  const bare = webServer(new Map(), undefined);
  await listen(bare, [Number(port), 0]);
  expect(bare.address()).toMatchObject({ address: "127.0.0.1" });
  bare.close();
});

it("serves the page and the herd file that was named", async () => {
  expect((await ask("/?anything")).body).toContain("<html data-named");
  expect(await ask("/named/table", { headers: { host: `localhost:${port}` } })).toEqual({ status: 200, body: HERD });
});

longIt("serves the licences, the work view and the docs", async () => {
  expect((await ask("/licenses.txt")).body).toMatch(/@codemirror\/view [\d.]+ \(MIT\)\n\nMIT License/);
  expect((await ask("/work.html")).body).toContain("<html data-named");
  expect((await open("/docs/images/work.png")).resume().headers["content-type"]).toBe("image/png");
});

it.each([
  "/private.txt",
  "/app.hds",
  "/named/log",
  "/named/../private.txt",
  "/named/table/../../private.txt",
  "/%2e%2e/package.json",
  "/..\\package.json",
  "/package.json",
  "/main.tsx",
  "/constructor",
  "/%",
])("has nothing at %s", async (path) => {
  expect(await ask(path)).toEqual({ status: 404, body: "There is nothing here.\n" });
});

it.each(["example.test:PORT", "127.0.0.1.example.test:PORT", "localhost.example.test", "127.0.0.1:1", "127.0.0.1"])(
  "refuses a request with the Host %s",
  async (host) => {
    for (const path of ["/", "/named", "/named/table"])
      expect((await ask(path, { headers: { host: host.replace("PORT", port) } })).status).toBe(403);
  },
);

it("gives the named files to no other site, and changes nothing", async () => {
  for (const headers of [
    { origin: "http://example.test" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ])
    for (const path of ["/named/table", "/supplied.js"]) expect((await ask(path, { headers })).status).toBe(403);
  for (const method of ["POST", "PUT", "DELETE", "OPTIONS"])
    expect((await ask("/named/table", { method })).status).toBe(405);
});

it("tells of each change on disk, however it is made", async () => {
  const response = await open("/named");
  const lines = createInterface(response)[Symbol.asyncIterator]();
  const until = async (isWanted: (files) => unknown) => {
    for (;;) {
      const { value } = await lines.next();
      const files = value.startsWith("data: ") && JSON.parse(value.slice(6));
      if (files && isWanted(files)) return files;
    }
  };
  const first = await until(() => true);
  expect(first).toMatchObject({
    program: { file: "app.hds", text: FLOCK },
    settings: { nullText: "NA", map: "EID=#1" },
  });

  workspace.write("new.tmp", "// renamed over it\r\nGL_file\r\n");
  renameSync(workspace.path("new.tmp"), workspace.path("app.hds"));
  expect((await until(({ program }) => program.text !== FLOCK)).program.text).toBe("// renamed over it\nGL_file\n");
  for (const globals of ["1:Hill", "1:Shed"]) {
    workspace.write("global in.txt", globals);
    await until(({ program }) => program.globalsFile?.text === globals);
  }
  rmSync(workspace.path("app.hds"));
  expect((await until(({ program }) => program.problem)).program.problem).toContain("there is no such file");
  workspace.write("app.hds", FLOCK);
  await until(({ program }) => program.text === FLOCK);
  workspace.write("herd.csv", HERD + HERD);
  await until(({ herd }) => herd.table.version !== first.herd.table.version);
  response.destroy();
});

longIt.each([
  [["missing.hds"], 1, "cannot read missing.hds: there is no such file"],
  [["app.hds", "--log", "."], 1, "not a plain file"],
  [["--table", "herd.csv"], 2, "need a program"],
  [["--memory", "1m"], 2, "need a program"],
  [["app.img", "--table", "herd.csv"], 2, "need a program"],
  [["-o", "site"], 2, "listens on no port"],
  [["--listen", "70000"], 2, "A port is a number"],
])("refuses %j", (args, status, message) => {
  expect(workspace.hds("web", "--listen", "0", ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

longIt("writes no site for a program that does not build", () => {
  const { status, stderr } = workspace.hds("web", "app.hds", "--table", "private.txt", "-o", "site");
  expect([status, stderr, workspace.has("site")]).toEqual([1, expect.stringContaining("private.txt:1"), false]);
});

longIt("says that a port is taken, and stops at Ctrl-C with a page connected", async () => {
  expect(workspace.hds("web", "--listen", port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("it is in use"),
  });
  (await open("/named")).on("error", () => undefined);
  expect((await server.stop()).status).toBe(0);
});
