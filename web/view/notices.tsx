import { dismiss, notices } from "../state/notices.js";
import { sentence } from "./format.js";
import { Button } from "./parts.js";

/** As a popover, it lies above an open dialog too. */
export function Notices() {
  const show = (element: HTMLElement | null): void => {
    element?.hidePopover();
    element?.showPopover();
  };
  if (notices.value.length === 0) return null;
  return (
    <div class="notices" popover="manual" ref={show}>
      {notices.value.map((text) => (
        <p key={text} role="alert">
          <span>{sentence(text)}</span>
          <Button look="quiet" icon="close" label="Dismiss" onClick={() => dismiss(text)} />
        </p>
      ))}
    </div>
  );
}
