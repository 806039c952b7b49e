import { useLayoutEffect, useRef } from "preact/hooks";
import { editor } from "../editor/editor.js";
import { downloadProgram } from "../state/downloads.js";
import { diskProblem } from "../state/origins.js";
import { inConflict, isEdited, keepEdits, projectId, source } from "../state/project.js";
import { revert } from "../state/versions.js";
import { sentence } from "./format.js";
import { Button } from "./parts.js";

export function ProgramPane() {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.append(editor.dom), []);
  const { file } = source.value;
  const isOnDisk = projectId.value?.startsWith("disk:") ?? true;
  const problem = isOnDisk ? diskProblem.value : undefined;
  return (
    <section class="pane program" aria-label="Editor">
      <header>
        <h2>{file}</h2>
        {isEdited.value && file && <span class="chip edited">Edited</span>}
        {!isEdited.value && isOnDisk && !problem && <span class="chip">Following the disk</span>}
        <span class="spacer" />
        {isEdited.value && (
          <Button look="quiet" onClick={revert}>
            Revert
          </Button>
        )}
        <Button look="quiet" icon="download" label="Download the program (Ctrl-S)" onClick={downloadProgram} />
      </header>
      {problem && (
        <p class="banner" role="alert">
          {sentence(problem)}.
        </p>
      )}
      {inConflict.value && file && (
        <div class="banner" role="alert">
          <span>{file} has changed since you edited it here.</span>
          <Button onClick={revert}>Load the new file</Button>
          <Button onClick={keepEdits}>Keep my edits</Button>
        </div>
      )}
      {/* Without its key, this element could be used again for a banner, with the editor still in it. */}
      <div key="editor" class="editor" ref={holder} />
    </section>
  );
}
