// Packs the VS Code extension: npm run vsix -- [FILE]
// A .vsix is a zip archive of the extension and two XML files. manifest.json becomes its package.json.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { strToU8, zipSync } from "fflate";
import { writeOutput } from "../cli/files.js";
import { FIXED_TIME } from "../herd/files/xlsx/write.js";
import { escapedText } from "../herd/files/xlsx/xml.js";

interface Manifest {
  name: string;
  displayName: string;
  description: string;
  publisher: string;
  version: string;
  engines: { vscode: string };
  categories: string[];
}

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FOLDER = join(ROOT, "editors/vscode");
const COPIED = ["README.md", "language-configuration.json", "hds.tmLanguage.generated.json"];
const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';
const CONTENT_TYPES = {
  json: "application/json",
  js: "application/javascript",
  md: "text/markdown",
  txt: "text/plain",
  vsixmanifest: "text/xml",
};

const text = (...path: string[]): string => readFileSync(join(...path), "utf8");

function vsixManifest({ name, displayName, description, publisher, version, engines, categories }: Manifest): string {
  const asset = (type: string, file: string): string =>
    `<Asset Type="Microsoft.VisualStudio.${type}" Path="extension/${file}" Addressable="true"/>`;
  return `${DECLARATION}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${escapedText(displayName)}</DisplayName>
    <Description xml:space="preserve">${escapedText(description)}</Description>
    <Categories>${categories.join()}</Categories>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/></Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    ${asset("Code.Manifest", "package.json")}
    ${asset("Services.Content.Details", "README.md")}
    ${asset("Services.Content.License", "LICENSE.txt")}
  </Assets>
</PackageManifest>
`;
}

/** The licences of the packages whose files went into the bundle. */
function notices(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const licences = [...folders].flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((file) => /^licen[cs]e/i.test(file))
      .map((file) => `${folder.replace(/^.*node_modules\//, "")}\n\n${text(ROOT, folder, file)}`),
  );
  return licences.join("\n\n");
}

export function packExtension(): Uint8Array {
  const { version } = JSON.parse(text(ROOT, "package.json")) as { version: string };
  const manifest: Manifest = { ...JSON.parse(text(FOLDER, "manifest.json")), version };
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [join(FOLDER, "extension.ts")],
    bundle: true,
    external: ["vscode"],
    format: "cjs",
    platform: "node",
    target: "node20",
    minify: true,
    metafile: true,
    write: false,
  });
  const types = Object.entries(CONTENT_TYPES).map(
    ([ending, type]) => `<Default Extension=".${ending}" ContentType="${type}"/>`,
  );
  const files = {
    "extension.vsixmanifest": vsixManifest(manifest),
    "[Content_Types].xml": `${DECLARATION}\n<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>\n`,
    "extension/package.json": JSON.stringify(manifest, null, 2),
    "extension/extension.js": outputFiles[0].text,
    "extension/LICENSE.txt": text(ROOT, "LICENSE"),
    "extension/ThirdPartyNotices.txt": notices(Object.keys(metafile.inputs)),
    ...Object.fromEntries(COPIED.map((name) => [`extension/${name}`, text(FOLDER, name)])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, strToU8(content)])), {
    mtime: FIXED_TIME,
  });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [path = "hds.vsix"] = process.argv.slice(2);
  writeOutput(path, packExtension());
  console.log(`Wrote ${path}. Install it with: code --install-extension ${path}`);
}
