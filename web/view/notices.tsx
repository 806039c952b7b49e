import { dismiss, notices, question } from "../state/notices.js";
import { sentence } from "./format.js";
import { Button, Dialog } from "./parts.js";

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

export function QuestionDialog() {
  if (!question.value) return null;
  const { title, text, choices, answer } = question.value;
  return (
    <Dialog title={title} onClose={() => answer(undefined)}>
      <p class="lead">{text}</p>
      <footer>
        {choices.map((choice) => (
          <Button key={choice.label} onClick={() => answer(choice)}>
            {choice.label}
          </Button>
        ))}
      </footer>
    </Dialog>
  );
}
