// The table or the log. Only the rows in sight exist in the page; the rest stay packed in the worker.

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Column, LOG, TABLE } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { counted, figure } from "../../text/numbers.js";
import type { HerdRole } from "../protocol.js";
import { downloadRecords } from "../state/downloads.js";
import { data, reader } from "../state/reader.js";
import { chooseFiles } from "../state/uploads.js";
import { newestOnly } from "../state/workers.js";
import type { Query, Rows } from "../worker/herd-view.js";
import { LeftOut } from "./files.js";
import { Button, Empty, Icon } from "./parts.js";
import { scanTag } from "./tags-and-scale.js";

const ROW_PX = 28;
/** Browsers cap an element's height, so past this a pixel of the scroll bar stands for more. */
const TALLEST_PX = 8_000_000;
/** Rows are fetched in blocks, one before and two after the first in sight, so that scrolling finds them there. */
const BLOCK = 100;

function widthOf(column: Column): number {
  const byType: Partial<Record<Column["type"], number>> = { R: 16, H: 16, D: 10, T: 8, G: 15, M: 18 };
  const usual = byType[column.type] ?? Math.max(column.mask.length, ...column.options.map(({ length }) => length));
  return Math.max(usual, column.name.length + 2);
}

function useRows(query: Query, first: number): Rows | undefined {
  const [rows, setRows] = useState<Rows>();
  const request = useMemo(
    () =>
      newestOnly(async (wanted: { query: Query; start: number }) => {
        if (data.peek()) setRows(await reader.rows(wanted.query, wanted.start, 3 * BLOCK));
      }),
    [],
  );
  const start = Math.max(Math.floor(first / BLOCK) - 1, 0) * BLOCK;
  useEffect(() => request({ query, start }), [query, start, data.value]);
  return rows;
}

function Grid({ role, columns }: { role: HerdRole; columns: readonly Column[] }) {
  const [query, setQuery] = useState<Query>({ role, find: "", descending: false });
  const [view, setView] = useState({ top: 0, height: 0, total: 0 });
  const scroller = useRef<HTMLDivElement>(null);
  const fullHeight = view.total * ROW_PX;
  const height = Math.min(fullHeight, TALLEST_PX);
  const top =
    height < fullHeight ? (view.top * (fullHeight - view.height + ROW_PX)) / (height - view.height + ROW_PX) : view.top;
  const first = Math.floor(top / ROW_PX);
  const rows = useRows(query, first);
  const measure = (): void =>
    setView((old) => ({ ...old, top: scroller.current?.scrollTop ?? 0, height: scroller.current?.clientHeight ?? 0 }));
  useLayoutEffect(() => setView((old) => ({ ...old, total: rows?.total ?? 0 })), [rows?.total]);
  useLayoutEffect(() => scroller.current?.scrollTo({ top: 0 }), [query]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);

  const from = Math.max(first - 10, rows?.start ?? 0);
  const end = first + Math.ceil(view.height / ROW_PX) + 10;
  const shown = rows?.rows.slice(from - rows.start, Math.max(end - rows.start, 0)) ?? [];
  const heading = (name: string | undefined, isNumber: boolean) => {
    const isSorted = query.sort === name;
    return (
      <th
        key={name}
        class={isNumber ? "number" : ""}
        aria-sort={isSorted ? (query.descending ? "descending" : "ascending") : undefined}
      >
        <button
          type="button"
          onClick={() => setQuery({ ...query, sort: name, descending: isSorted && !query.descending })}
        >
          {name ?? "#"}
          {isSorted && <Icon name={query.descending ? "down" : "up"} />}
        </button>
      </th>
    );
  };
  const isNumber = columns.map((column) => fixedPointOf(column) !== undefined);
  const widths = [7, ...columns.map(widthOf), 4].map((characters) => `calc(${characters}ch + 20px)`).join(" ");
  const count = data.value?.counts[role] ?? 0;
  return (
    <>
      <LeftOut use={role} />
      <div class="toolbar">
        <input
          type="search"
          aria-label={`Find in the ${role}`}
          placeholder="Find"
          value={query.find}
          onInput={({ currentTarget }) => setQuery({ ...query, find: currentTarget.value })}
        />
        <span class="hint">
          {query.find && `${figure(view.total)} of `}
          {counted(count, "record")}
        </span>
        <span class="spacer" />
        <Button look="quiet" icon="open" onClick={() => chooseFiles(role)}>
          Load a file
        </Button>
        <Button look="quiet" icon="download" onClick={() => downloadRecords(role, { format: "csv" })}>
          Export
        </Button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div class="scroller" ref={scroller} onScroll={measure} tabIndex={0}>
        <table class="records" aria-rowcount={view.total + 1} style={{ "--columns": widths, "--row": `${ROW_PX}px` }}>
          <thead>
            <tr>
              {heading(undefined, true)}
              {columns.map(({ name }, at) => heading(name, isNumber[at]))}
            </tr>
          </thead>
          <tbody style={{ height: `${height}px` }}>
            {shown.map(({ number, cells, tag }, at) => (
              <tr
                key={number}
                aria-rowindex={from + at + 2}
                style={{ top: `${(from + at) * ROW_PX + view.top - top}px` }}
              >
                <td class="number">{figure(number)}</td>
                {cells.map((cell, place) => (
                  <td key={place} class={isNumber[place] ? "number" : ""}>
                    {cell}
                  </td>
                ))}
                <td>
                  {tag && (
                    <button type="button" class="link" tabIndex={-1} onClick={() => scanTag(tag)}>
                      Scan
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {count === 0 && <Empty title={`The ${role} is empty`}>Drop a herd file on the page, or scan a tag.</Empty>}
      </div>
    </>
  );
}

export function Records({ role }: { role: HerdRole }) {
  const columns = data.value?.schema.tables[role === "log" ? LOG : TABLE];
  if (!columns)
    return <Empty title="No records yet">They appear when the program and its herd files have been built.</Empty>;
  if (columns.length === 0) return <Empty title={`This program has no ${role}`} />;
  return <Grid key={`${role} ${columns.map(({ name }) => name)}`} role={role} columns={columns} />;
}
