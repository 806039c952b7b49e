import { warn } from "../../state/notices.js";
import { dateAndTime } from "../../view/format.js";
import { Button, Dialog, Empty, Offer } from "../../view/parts.js";
import { closeDialog, dialog } from "../state/dialog.js";
import { downloadBackup } from "../state/downloads.js";
import { backups, refreshBackups, replaceImage, storage } from "../state/reader.js";
import type { Backup } from "../worker/storage.js";

export const BACKUP_KINDS: Record<Backup["kind"], string> = {
  opened: "As it was opened, built or merged",
  sent: "Sent to a reader",
  received: "Received for a merge",
  replaced: "This device, before it was replaced",
  overwritten: "A reader, before it was loaded",
};

async function restore({ time, name, lineage }: Backup): Promise<void> {
  await replaceImage({ name, lineage, image: await storage.backupImage(time) });
  await storage.markCopied(time);
  await refreshBackups();
  closeDialog();
}

async function remove({ time, kind, isOnlyCopy }: Backup): Promise<void> {
  const isBase = kind === "sent" || kind === "opened";
  const risk = isOnlyCopy
    ? " Its records may exist nowhere else."
    : isBase
      ? " A reader that was loaded with it needs it for a merge."
      : "";
  if (!confirm(`Delete this backup for good?${risk}`)) return;
  await storage.deleteBackup(time);
  await refreshBackups();
}

function Line({ backup }: { backup: Backup }) {
  const { time, name, kind, isOnlyCopy } = backup;
  const about = (
    <>
      {BACKUP_KINDS[kind]} {isOnlyCopy && <span class="chip edited">Only copy</span>}
    </>
  );
  return (
    <Offer name={`${dateAndTime(time)} · ${name}`} about={about}>
      {kind !== "opened" && kind !== "sent" && (
        <Button onClick={() => (dialog.value = { kind: "merge", side: backup })}>Merge</Button>
      )}
      <Button onClick={() => restore(backup).catch(warn)}>Restore</Button>
      <Button icon="download" label="Download this backup" onClick={() => downloadBackup(backup).catch(warn)} />
      <Button look="quiet" icon="close" label="Delete this backup" onClick={() => remove(backup).catch(warn)} />
    </Offer>
  );
}

export function Backups() {
  return (
    <Dialog title="Backups" onClose={closeDialog}>
      <p class="lead">
        These images are kept on this device until you delete them. Restoring one keeps the present image here too.
      </p>
      {backups.value.length === 0 && <Empty title="No backups yet" />}
      <ul class="offers wide">
        {backups.value.map((backup) => (
          <Line key={backup.time} backup={backup} />
        ))}
      </ul>
    </Dialog>
  );
}
