import { posix } from "node:path";
import { expect, it } from "vitest";
import { docsPages } from "../../cli/web/docs.js";
import { completeSite, readSite, writeSite } from "../../cli/web/site.js";
import { ROOT, Workspace } from "../support/cli.js";

const files = new Map(
  Object.entries({ "index.html": "page", "docs/a.html": "docs", "offline.js": "code" }).map(([name, text]) => [
    name,
    Buffer.from(text),
  ]),
);
const image = (base64: string) => ({ image: { name: "a.img", base64, version: base64 } });

it("changes the service worker whenever a file changes, and replaces its own earlier copy", () => {
  const workspace = new Workspace({ "site/CNAME": "mine" });
  const workers = [image("AA=="), image("AQ=="), image("AQ==")].map((supplied) => {
    writeSite(workspace.path("site"), completeSite(readSite(workspace.path("site")) ?? files, supplied));
    return workspace.text("site/offline.js");
  });
  expect(workers[0]).toMatch(/^const OFFLINE = \{.*"docs\/a.html","supplied.js"\]\};\ncode$/);
  expect(new Set(workers).size).toBe(2);
  expect(workspace.text("site/CNAME")).toBe("mine");
});

it("replaces no file of the user's", () => {
  const workspace = new Workspace({ "docs/a.html": "mine" });
  expect(() => writeSite(workspace.folder, completeSite(files))).toThrow("a.html is not from hds web");
  expect([workspace.text("docs/a.html"), workspace.has("index.html")]).toEqual(["mine", false]);
});

it("ships docs in which every link leads to a page, a heading or a picture", () => {
  const docs = docsPages(ROOT);
  const text = (name: string): string => Buffer.from(docs.get(name)).toString();
  const links = [...docs.keys()]
    .filter((name) => name.endsWith(".html"))
    .flatMap((name) =>
      Array.from(text(name).matchAll(/ (?:href|src)="(?!https?:|\.\.\/)([^"#]*)#?([^"]*)"/g), ([, file, anchor]) => ({
        name,
        file: file ? posix.join("docs", file) : name,
        anchor,
      })),
    );
  expect(links.length).toBeGreaterThan(50);
  expect(
    links.filter(
      ({ file, anchor }) => !docs.has(file) || (anchor && !text(file).includes(` id="${decodeURI(anchor)}"`)),
    ),
  ).toEqual([]);
  expect(text("docs/yards.html")).toContain('id="connecting-a-tag-reader"');
});
