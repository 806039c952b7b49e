// Conflicts as data, and the decisions that settle them.
import { CRC16_START, crc16, crc32 } from "../../image/store/checksum.js";

export interface Choice {
  /** The name of a side, or of the base. */
  side: string;
  /** What the result has if this is chosen, in words. */
  value: string;
}

export interface Conflict {
  /** The same whenever the same values conflict, so that a decision cannot settle a later, different conflict. */
  id: string;
  /**
   * `field`: changed two ways. `delete`: edited on one side and deleted on another. `unique`: one value for two
   * records. `lost`: a side lacks much of a table or a column. `stale`: a side undoes changes that the base already has.
   */
  kind: "field" | "delete" | "unique" | "lost" | "stale";
  table: "table" | "log" | "globals" | "settings";
  /** "" where the conflict is not about a record. */
  animal: string;
  column: string;
  message: string;
  /** The base is always the last. */
  choices: Choice[];
}

export interface Decisions {
  /** Names of sides or of the base. The first that is among a conflict's choices settles it. */
  prefer?: readonly string[];
  /** From a conflict's id to the chosen side. These come before `prefer`. */
  decisions?: Readonly<Record<string, string>>;
}

function idOf({ kind, table, animal, column, message, choices }: Omit<Conflict, "id">): string {
  const values = choices.map(({ value }) => value).sort();
  const bytes = new TextEncoder().encode(JSON.stringify([kind, table, animal, column, message, values]));
  // The letter keeps a spreadsheet from reading the id as a number.
  return `c${(crc16(CRC16_START, bytes) * 2 ** 32 + crc32(0, bytes)).toString(36)}`;
}

export class Resolver {
  readonly open: Conflict[] = [];
  readonly settled: (Conflict & { chosen: string })[] = [];

  constructor(
    readonly base: string,
    private readonly given: Decisions,
  ) {}

  /** Gives the chosen side. Without a decision it lists the conflict, and gives the base so that the merge can go on. */
  resolve(described: Omit<Conflict, "id">): string {
    const conflict = { id: idOf(described), ...described };
    const { prefer = [], decisions = {} } = this.given;
    const isChoice = (name: string | undefined): boolean => conflict.choices.some(({ side }) => side === name);
    // Where one side is at odds with the base alone, to prefer any other side is to overrule that one.
    const isAgainstAll = conflict.kind === "lost" || conflict.kind === "stale";
    const preferred = prefer.map((name) => (isAgainstAll && !isChoice(name) ? this.base : name));
    const chosen = [decisions[conflict.id], ...preferred].find(isChoice);
    if (chosen === undefined) this.open.push(conflict);
    else this.settled.push({ ...conflict, chosen });
    return chosen ?? this.base;
  }
}
