// The gallery of examples and of the user's own programs.
import { useEffect, useState } from "preact/hooks";
import { startScreenOf } from "../state/design.js";
import { dialog } from "../state/layout.js";
import { warn } from "../state/notices.js";
import { examples, forget, onDisk, ownProjects } from "../state/origins.js";
import { type Origin, open, projectId, saveNow } from "../state/project.js";
import { loadWork } from "../state/storage.js";
import { chooseFiles } from "../state/uploads.js";
import { Lcd } from "./lcd.js";
import { Button, Dialog } from "./parts.js";

function Card({ project, summary, onForget }: { project: Origin; summary: string; onForget?(): void }) {
  const [frame, setFrame] = useState<Uint8Array>();
  const [work] = useState(() => loadWork(project.id));
  useEffect(() => {
    startScreenOf(project.source).then(setFrame, warn);
  }, [project.id]);
  const choose = (): void => {
    dialog.value = undefined;
    open(project).catch(warn);
  };
  return (
    <li>
      <button type="button" class="card" aria-current={project.id === projectId.value} onClick={choose}>
        <Lcd frame={frame} label="" />
        <strong>
          {project.source.file} {work && work.source.text !== work.base.text && <span class="chip edited">Edited</span>}
        </strong>
        <span class="hint">{summary}</span>
      </button>
      {onForget && project.id !== projectId.value && (
        <Button look="quiet" icon="close" label={`Forget ${project.source.file}`} onClick={onForget} />
      )}
    </li>
  );
}

export function Programs() {
  const [own, setOwn] = useState(() => {
    saveNow();
    return ownProjects();
  });
  const remove = ({ id, source }: Origin): void => {
    if (!confirm(`Forget ${source.file}, with your edits to it in this browser?`)) return;
    forget(id).then(() => setOwn(ownProjects()), warn);
  };
  return (
    <Dialog title="Choose a program">
      <p class="lead">
        Write an HDS program and see its screens as you type. Then try it on a simulated reader, with your own herd,
        which never leaves this machine.
      </p>
      <ul class="cards">
        {onDisk.value && <Card project={onDisk.value} summary="The file on disk, followed as it changes." />}
        {own.map((project) => (
          <Card key={project.id} project={project} summary="Kept in this browser." onForget={() => remove(project)} />
        ))}
        {examples.map((example) => (
          <Card key={example.id} project={example} summary={example.summary} />
        ))}
      </ul>
      <footer>
        <Button icon="open" onClick={chooseFiles}>
          Open your own…
        </Button>
        <span class="hint">or drop a program and its herd files on the page.</span>
        <span class="spacer" />
        <a href="licenses.txt" target="_blank" rel="noreferrer">
          Licences
        </a>
      </footer>
    </Dialog>
  );
}
