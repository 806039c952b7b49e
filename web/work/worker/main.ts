// The page starts this twice, so that a long merge or export never holds up a scan.
import { expose } from "comlink";
import { WorkHost } from "./host.js";
import { commonAncestor } from "./lineage.js";
import { mergeInto, repackIfUsed } from "./merge.js";
import * as tools from "./tools.js";

const services = { host: new WorkHost(), tools: { ...tools, commonAncestor, mergeInto, repackIfUsed } };

export type WorkServices = typeof services;

expose(services);
