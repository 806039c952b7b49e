// The flock in DuckDB: in memory, on one thread, with declared column types and no index.
import { join } from "node:path";
import { loadPeer } from "./peers.js";

interface Connection {
  run(sql: string): Promise<unknown>;
  runAndReadAll(sql: string): Promise<{ getColumns(): (number | bigint)[][] }>;
  closeSync(): void;
}

interface Api {
  DuckDBInstance: {
    create(path: string, options: { threads: string }): Promise<{ connect(): Promise<Connection>; closeSync(): void }>;
  };
}

/** A tag's 23 digits fit no 64-bit number, so tags are text. */
const COLUMNS = {
  table: `EID VARCHAR, VID VARCHAR, DOB DATE, SEX VARCHAR, BREED VARCHAR, DAM VARCHAR, WEIGHT DECIMAL(4, 1),
    PEN TINYINT, NOTE TINYINT`,
  log: "LEID VARCHAR, EVENT TINYINT, VALUE DECIMAL(4, 1), LDATE DATE, LTIME TIME",
};
const CSV = "FORMAT csv, HEADER false, DELIMITER ',', DATEFORMAT '%d/%m/%Y'";

export const TABLES = ["table", "log"] as const;

const quoted = (path: string): string => `'${path.replaceAll("'", "''")}'`;

export interface DuckFlock {
  /** Replaces both tables with the folder's table.csv and log.csv. */
  load(folder: string): Promise<void>;
  /** Writes both tables, as duckdb-table.csv and duckdb-log.csv. */
  copyTo(folder: string): Promise<void>;
  /** The first column of a query's answer. */
  column(sql: string): Promise<(number | bigint)[]>;
  close(): void;
}

export async function openDuckFlock(): Promise<DuckFlock> {
  const instance = await (loadPeer("@duckdb/node-api") as Api).DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await instance.connect();
  return {
    async load(folder) {
      for (const name of TABLES) {
        await connection.run(`CREATE OR REPLACE TABLE "${name}" (${COLUMNS[name]})`);
        await connection.run(`COPY "${name}" FROM ${quoted(join(folder, `${name}.csv`))} (${CSV})`);
      }
    },
    async copyTo(folder) {
      for (const name of TABLES)
        await connection.run(`COPY "${name}" TO ${quoted(join(folder, `duckdb-${name}.csv`))} (${CSV})`);
    },
    column: async (sql) => (await connection.runAndReadAll(sql)).getColumns()[0],
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}
