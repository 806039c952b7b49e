// The README and docs/ as HTML pages, which ship with the page and so can be read offline.
import * as fs from "node:fs";
import { join, posix } from "node:path";
import { Marked, type Tokens } from "marked";
import { WORK_PAGE } from "../../web/protocol.js";

const INDEX = "README.md";
const POLICY = "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src 'self'; font-src data:; base-uri 'none'";

const plainText = (html: string): string => html.replace(/<[^>]*>/g, "");
const pageName = (path: string): string => (path === INDEX ? "docs/index.html" : path.replace(/\.md$/, ".html"));

/** As GitHub names it, so that the same links work in both places. */
function anchorOf(heading: string): string {
  const words = plainText(heading).replace(/&#?\w+;/g, "");
  return words
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
}

function render(path: string, markdown: string): string {
  /** Undefined for a file of the repository that is not among the docs. */
  const addressOf = (href: string): string | undefined => {
    if (/^(#|https?:)/.test(href)) return href;
    const [file, anchor] = href.split(/(?=#)/);
    const target = posix.join(posix.dirname(path), file);
    return target === INDEX || target.startsWith("docs/")
      ? posix.relative("docs", pageName(target)) + (anchor ?? "")
      : undefined;
  };
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }: Tokens.Heading): string {
        const text = this.parser.parseInline(tokens);
        return `<h${depth} id="${anchorOf(text)}">${text}</h${depth}>\n`;
      },
      link({ href, tokens }: Tokens.Link): string {
        const [address, text] = [addressOf(href), this.parser.parseInline(tokens)];
        return address === undefined ? text : `<a href="${address}">${text}</a>`;
      },
    },
  });
  const html = marked.parse(markdown, { async: false });
  const body = html.replace(/(?<=<img [^>]*?src=")[^"]*/g, (source) => addressOf(source) ?? source);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${plainText(/<h1.*/.exec(body)?.[0] ?? path)} · HDS docs</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../docs.css">
<nav><a href="index.html">HDS docs</a><a href="../index.html">Simulator</a><a href="../${WORK_PAGE}">Work view</a></nav>
<article>
${body}</article>
`;
}

export function docsPages(root: string): Map<string, Uint8Array> {
  const listed = (folder: string): string[] => fs.readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  const pages = [INDEX, ...listed("docs").filter((path) => path.endsWith(".md"))];
  const images = listed("docs/images");
  const read = (path: string): Buffer => fs.readFileSync(join(root, path));
  return new Map([
    ...pages.map((path) => [pageName(path), Buffer.from(render(path, read(path).toString()))] as const),
    ...images.map((path) => [path, read(path)] as const),
  ]);
}
