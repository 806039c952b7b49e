// What comes with the static files. It is checked here, so that a mistake shows in the office and not in the yards.
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { optionsOf, type Settings, type Supplied } from "../../web/protocol.js";
import { openImageFile } from "../image-file.js";
import { readHerdFile } from "../import-options.js";
import { reportDiagnostics } from "../report.js";
import { type Paths, readPortableSource } from "./named-files.js";
import { suppliedFile } from "./site.js";

export const isImagePath = (path: string): boolean => /\.img$/i.test(path);

export function suppliedImage(path: string): Supplied {
  return {
    image: suppliedFile(
      path,
      openImageFile(path, (file) => openImage(file) && file),
    ),
  };
}

export function suppliedProgram(paths: Paths, settings: Settings): Supplied {
  const source = readPortableSource(paths.program, settings.codepage);
  const [table, log] = [paths.table, paths.log].map((path) => (path === undefined ? undefined : readHerdFile(path)));
  reportDiagnostics(build(source, { ...optionsOf(settings), table, log }).diagnostics);
  const files = Object.entries({ table, log }).flatMap(([role, file]) =>
    file ? [[role, suppliedFile(file.name, file.bytes)]] : [],
  );
  return { source, herd: Object.fromEntries(files), settings };
}
