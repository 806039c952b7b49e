// The gallery of examples and of the user's own programs.
import { useEffect, useState } from "preact/hooks";
import { WORK_PAGE } from "../protocol.js";
import { startScreenOf } from "../state/design.js";
import { closeDialog } from "../state/layout.js";
import { warn } from "../state/notices.js";
import { examples, onDisk, onSite, ownProjects } from "../state/origins.js";
import { type Origin, open, projectId, saveNow } from "../state/project.js";
import { forgetWork, loadWork } from "../state/storage.js";
import { chooseFiles, chooseSpreadsheet } from "../state/uploads.js";
import { Lcd } from "./lcd.js";
import { Button, Dialog, DocsLink, Icon } from "./parts.js";

function Card({ project, summary, onForget }: { project: Origin; summary: string; onForget?(): void }) {
  const [frame, setFrame] = useState<Uint8Array>();
  const [work] = useState(() => loadWork(project.id));
  useEffect(() => {
    startScreenOf(project.source).then(setFrame, warn);
  }, [project.id]);
  const choose = (): void => {
    closeDialog();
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
    if (
      !confirm(
        `Forget ${source.file}, with your edits, scans and earlier versions in this browser? This cannot be undone.`,
      )
    )
      return;
    forgetWork(id).then(() => setOwn(ownProjects()), warn);
  };
  return (
    <Dialog title="Choose a program" onClose={closeDialog}>
      <p class="lead">Write a program, and try it on a simulated reader. Your herd never leaves this device.</p>
      <div class="starts">
        <button type="button" class="start primary" onClick={chooseSpreadsheet}>
          <Icon name="sheet" />
          <strong>Start from a spreadsheet</strong>
          <span class="about">Choose a CSV or .xlsx file, and get a program that fits it.</span>
        </button>
        <button type="button" class="start" onClick={() => chooseFiles()}>
          <Icon name="open" />
          <strong>Open your own program</strong>
          <span class="about">Choose it with its herd files, or drop them on the page.</span>
        </button>
        <a class="start" href={WORK_PAGE}>
          <Icon name="read" />
          <strong>Work in the yards</strong>
          <span class="about">Record tags and weights with a stick reader and a scale.</span>
        </a>
      </div>
      <ul class="cards">
        {onDisk.value && <Card project={onDisk.value} summary="The file on disk, followed as it changes." />}
        {onSite && <Card project={onSite} summary="The program that came with this page." />}
        {own.map((project) => (
          <Card key={project.id} project={project} summary="Kept in this browser." onForget={() => remove(project)} />
        ))}
        {examples.map((example) => (
          <Card key={example.id} project={example} summary={example.summary} />
        ))}
      </ul>
      <footer>
        <DocsLink page="tutorial.html">Tutorial</DocsLink>
        <DocsLink page="web.html">How this page works</DocsLink>
        <DocsLink page="index.html">All docs</DocsLink>
        <span class="spacer" />
        <a href="licenses.txt" target="_blank" rel="noreferrer">
          Licences
        </a>
      </footer>
    </Dialog>
  );
}
