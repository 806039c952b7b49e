// The conformance suite: the cases written from the specification, and the scenarios for the functions of HDS.
import { scenarioVectors } from "../../conformance/cases/vectors.js";
import { specifiedVectors } from "../../conformance/specified/index.js";
import { SUITE_FILE, vectorLine } from "../../conformance/vectors.js";

export async function generate(): Promise<Record<string, string>> {
  const lines = [specifiedVectors(), scenarioVectors()].flatMap((vectors) =>
    Array.from(vectors, ([label, recording]) => vectorLine(label, recording)),
  );
  return { [SUITE_FILE]: lines.join("") };
}
