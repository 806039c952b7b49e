// The page starts this three times, so that a long build holds up neither the preview nor the reader.
import { expose } from "comlink";
import { buildImage } from "./builder.js";
import { Designer, startScreenOf } from "./designer.js";
import { outlineOf } from "./outline.js";
import { ReaderHost } from "./reader.js";
import { starterFor } from "./starter.js";

const services = {
  buildImage,
  outlineOf,
  starterFor,
  startScreenOf,
  designer: new Designer(),
  reader: new ReaderHost(),
};

export type Services = typeof services;

expose(services);
